using Eagre.Files.Geography;
using Eagre.Files.Tables;

namespace Eagre.Files.Rasters;

/// <summary>Values at points, from a table of x, y and a value that may be far too long to hold as text.</summary>
internal sealed class Scatter(string path, double[] x, double[] y, double[] values, string[] names)
{
    public double[] X => x;

    public double[] Y => y;

    public double[] Values => values;

    /// <summary>The three columns, in words.</summary>
    public string Names => Words.List(names, "and");

    public string ValueName => names[2];

    public HeaderUnit? ValueUnit { get; private init; }

    public static Scatter Read(string path, TableOptions options)
    {
        if (Workbook.Is(path))
        {
            string sheet = Workbook.Read(path, options.Sheet);
            return Read(path, sheet, new StringReader(sheet), options);
        }
        using StreamReader reader = TextFile.Open(path);
        return Read(path, TextFile.Head(path, 1 << 19), reader, options);
    }

    /// <summary>The points as a grid, if they fill one. Where they do so several times over, as the times of a moving bed do, the last counts.</summary>
    public Raster? AsRaster()
    {
        if (Along(x) is not Run columns || Along(y) is not Run rows || x.Length % ((long)columns.Count * rows.Count) != 0)
            return null;
        (int Column, int Row) Cell(int k) => ((int)((x[k] - columns.Edge) / columns.Step), (int)((y[k] - rows.Edge) / rows.Step));
        var isFilled = new System.Collections.BitArray(columns.Count * rows.Count);
        for (int k = 0; k < x.Length; k++)
            isFilled[Cell(k).Row * columns.Count + Cell(k).Column] = true;
        void Read(Window window, RowSink sink)
        {
            var isGiven = new System.Collections.BitArray(isFilled.Count);
            for (int k = x.Length - 1; k >= 0; k--)
            {
                (int column, int row) = Cell(k);
                if (!isGiven[row * columns.Count + column])
                    sink(row, column, values.AsSpan(k, 1));
                isGiven[row * columns.Count + column] = true;
            }
        }
        return isFilled.HasAllSet()
            ? new(path, "gridded points of " + Names, columns, rows, Read) { Crs = Crs.Beside(path) }
            : null;
    }

    // The even row of places that holds all of some, if there is one.
    private static Run? Along(double[] places)
    {
        var distinct = new HashSet<double>();
        for (int k = 0; k < places.Length && distinct.Count <= places.Length / 2; k++)
            distinct.Add(places[k]);
        if (distinct.Count < 2 || distinct.Count > places.Length / 2)
            return null;
        (double low, double step) = (distinct.Min(), (distinct.Max() - distinct.Min()) / (distinct.Count - 1));
        return distinct.All(place => Math.Abs(Math.IEEERemainder(place - low, step)) < 0.02 * step) ? Run.FromCentre(low, step, distinct.Count) : null;
    }

    private static Scatter Read(string path, string head, TextReader reader, TableOptions options)
    {
        var layout = new Layout(head, path);
        Column[] columns = ColumnChoice.Choose(layout, options with { Purpose = Purpose.Levels }, path);
        Row[] sample = [.. Cells.Split(head, layout.Separator).Where(row => row.Line >= layout.FirstLine && !row.IsComment).Take(1000)];
        var numbers = new Numbers([.. sample.SelectMany(row => columns.Select(column => column.Of(row)))], layout.Separator, options.DecimalMark);
        (List<double>[] read, double[] point, int line, int? prose) = ([[], [], []], new double[3], 0, null);

        // A first point with a slip in it looks like a header.
        if (Cells.Split(head, layout.Separator).TakeWhile(row => row.Line < layout.FirstLine).LastOrDefault() is { IsComment: false } last
            && last.Cells.Length == sample[0].Cells.Length && columns.Count(column => Numbers.CouldBe(column.Of(last))) == 2 && !columns.Any(column => Cells.IsBlank(column.Of(last))))
        {
            prose = last.Line;
        }
        while (reader.ReadLine() is { } text)
        {
            // The head's lines were counted without the doubled returns of some programs.
            line += text.Length == 0 && line > 0 && line < layout.FirstLine && head.Split('\n', line + 2)[line].Length > 0 ? 0 : 1;
            if (line < layout.FirstLine || !(numbers.IsPlain && TryPlain(text, layout.Separator, columns, point) || TryAny(text.TrimEnd('\x1A', '\0'))))
                continue;
            if (prose is int stray)
                throw new InputException(new Place(path, stray), $"this line has no x and y, and more points follow. Correct it, or start it with #.");
            if (read[0].Count == Limits.Points)
                throw new InputException(new Place(path), $"there are more points than the limit of {Limits.Points}. Grid them first, with gdal_grid for example.");
            for (int k = 0; k < 3; k++)
                read[k].Add(k == 2 && (options.Missing?.Contains(point[k]) == true || Math.Abs(point[k]) > 1e30) ? double.NaN : point[k]);
        }
        if (read[0].Count < 3)
            throw new InputException(new Place(path), $"there are fewer than three points. Check the columns.");
        return new(path, [.. read[0]], [.. read[1]], [.. read[2]], [.. columns.Select(layout.NameOf)])
        {
            ValueUnit = HeaderUnit.Of(columns[2]),
        };

        // Words are a footer if no points follow.
        bool TryAny(string text)
        {
            if (Cells.Split(text, layout.Separator).FirstOrDefault() is not { IsComment: false } row || columns[..2].Any(column => Cells.IsBlank(column.Of(row))))
                return false;
            if (!Numbers.CouldBe(columns[0].Of(row)) && !Numbers.CouldBe(columns[1].Of(row)))
            {
                prose ??= line;
                return false;
            }
            try
            {
                for (int k = 0; k < 3; k++)
                    point[k] = Cells.IsBlank(columns[k].Of(row)) ? double.NaN : numbers.Read(columns[k].Of(row));
                return true;
            }
            catch (FormatException e)
            {
                throw new InputException(new Place(path, line), $"{e.Message}");
            }
        }
    }

    // Most lines are plain numbers, which need no cells made of them.
    private static bool TryPlain(ReadOnlySpan<char> text, char separator, Column[] columns, double[] point)
    {
        Span<Range> cells = stackalloc Range[Math.Min(Math.Max(columns[0].Cell, Math.Max(columns[1].Cell, columns[2].Cell)), 100) + 2];
        int count = separator == Cells.Spaces ? text.SplitAny(cells, " \t", StringSplitOptions.RemoveEmptyEntries) : text.Split(cells, separator);
        for (int k = 0; k < 3; k++)
        {
            if (columns[k].Cell >= count || !double.TryParse(text[cells[columns[k].Cell]], NumberStyles.Float, CultureInfo.InvariantCulture, out point[k]) || !double.IsFinite(point[k]))
                return false;
        }
        return text.TrimStart()[0] is not ('#' or '%' or '!' or '/' or '"');
    }
}
