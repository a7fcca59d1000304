using System.Text.RegularExpressions;

namespace Eagre.Files.Tables;

/// <summary>Which columns to read, each by name or by number from 1, and how to settle what the table leaves ambiguous.</summary>
internal sealed record TableOptions(IReadOnlyList<object>? Columns = null, char? DecimalMark = null, bool? DayFirst = null)
{
    public Purpose Purpose { get; init; }

    /// <summary>The values that stand for no data; null if the user has not said.</summary>
    public double[]? Missing { get; init; }

    /// <summary>Only rows with these cells in these columns count.</summary>
    public IReadOnlyList<(string Column, string Cell)> Where { get; init; } = [];

    /// <summary>A workbook's sheet, by name or by number from 1.</summary>
    public object? Sheet { get; init; }
}

/// <summary>Two columns of a table, in the file's order, and the count of rows that lacked one. Dates count from the origin.</summary>
internal sealed record TableData(string XName, string YName, double[] X, double[] Y, bool XIsClock, DateTime? Origin, int Incomplete)
{
    public HeaderUnit? XUnit { get; init; }

    public HeaderUnit? YUnit { get; init; }

    public Polyline ToPolyline() => new(X, Y);
}

/// <summary>Reads two columns from a table as people save it.</summary>
internal static partial class TableReader
{
    public static TableData Read(string path, TableOptions options) => Parse(TextOf(path, options), path, options);

    /// <summary>A file of values alone, in one column or one row, which lie a given distance apart from 0 on. The row may be repeated.</summary>
    public static TableData ReadEvenly(string path, TableOptions options, double spacing)
    {
        string text = TextOf(path, options);
        char separator = text.Contains(';', StringComparison.Ordinal) ? ';' : text.Contains(',', StringComparison.Ordinal) && text.Contains('.', StringComparison.Ordinal) ? ',' : Cells.Spaces;
        Row[] rows = [.. Cells.Split(text, separator).Where(row => !row.IsComment).SkipWhile(row => !row.Cells.All(cell => cell == "" || Numbers.CouldBe(cell)))];
        string[][] lines = Array.ConvertAll(rows, row => Array.FindAll(row.Cells, cell => cell != ""));
        bool isColumn = lines.All(line => line.Length == 1);
        if (rows.Length == 0 || (!isColumn && !lines.All(line => line.SequenceEqual(lines[0]))))
            throw new InputException(new Place(path), $"with a spacing, the file must be one column or one row of numbers. Remove the spacing, or for a matrix give y under [domain].");
        List<string> cells = isColumn ? [.. lines.Select(line => line[0])] : [.. lines[0]];
        double[] values = Convert(cells, new(cells, separator, options.DecimalMark), (k, problem) => new InputException(new Place(path, rows[isColumn ? k : 0].Line), $"{problem}"));
        return WithoutMissing(new("the place", "the value", [.. values.Select((_, k) => k * spacing)], values, false, null, 0), options, path);
    }

    public static TableData Parse(string text, string path, TableOptions options)
    {
        text = FormatRow().Replace(text, "", 1);
        var layout = new Layout(text, path);
        Column[] chosen = ColumnChoice.Choose(layout, options, path);
        ((Column x, Column y), (string xName, string yName)) = ((chosen[0], chosen[1]), (layout.NameOf(chosen[0]), layout.NameOf(chosen[1])));
        (Column Column, string Cell)[] conditions = [.. options.Where.Select(each => (ColumnChoice.Find(layout, each.Column, path), each.Cell))];
        bool IsPicked(Row row) => row.Line < layout.FirstLine || conditions.All(each => Cells.AreAlike(each.Column.Of(row), each.Cell));
        List<string> xs = [], ys = [], unused = [];
        List<Row> rows = [];
        (int incomplete, Row? prose, Row? stray, bool hasHeader) = (0, null, null, false);
        foreach (Row row in Cells.Split(text, layout.Separator).Where(row => !row.IsComment && IsPicked(row)))
        {
            (string xCell, string yCell) = (x.Of(row), y.Of(row));
            if (row.Line < layout.FirstLine)
            {
                // A damaged first row of data must not pass for a title.
                bool isHeader = LooksLikeName(xCell) && LooksLikeName(yCell);
                bool isDamaged = !Cells.IsBlank(xCell) && !Cells.IsBlank(yCell) && (hasHeader
                    ? Cells.IsValue(xCell) || Cells.IsValue(yCell) || (xCell + yCell).Any(char.IsDigit)
                    : row.Line == layout.FirstLine - 1 && !LooksLikeName(xCell) && !LooksLikeName(yCell) && (xCell + yCell).Any(char.IsDigit));
                unused.AddRange(hasHeader ? [xCell] : []);
                incomplete += hasHeader && (Cells.IsValue(xCell) || Cells.IsValue(yCell)) ? 1 : 0;
                (stray, hasHeader) = (isHeader ? null : stray ?? (isDamaged ? row : null), hasHeader || (isHeader && x.Names.Contains(xCell)));
            }
            else if (LooksLikeName(xCell) && !Cells.IsValue(xCell) && !(xCell.Any(char.IsDigit) && Cells.IsValue(yCell)))
            {
                // Words are a footer if no data follow. A header may be repeated, as on each page of a report.
                prose ??= x.Names.Contains(xCell) ? null : row;
            }
            else if (Cells.IsBlank(xCell) || Cells.IsBlank(yCell) || xCell.Trim('-', '=', '_', '*').Length == 0)
            {
                incomplete += Cells.IsValue(xCell) || Cells.IsValue(yCell) ? 1 : 0;
                unused.Add(xCell);
            }
            else if (prose is not null)
            {
                throw new InputException(new Place(path, prose.Line),
                    $"{Words.Quote(x.Of(prose))} is not a number, and more data follow. Correct it, or start the line with #.");
            }
            else
            {
                xs.Add(xCell);
                ys.Add(yCell);
                rows.Add(row);
            }
        }
        if (stray is not null && (Cells.IsValue(x.Of(stray)) ? y : x).Of(stray) is var cell && !Cells.IsValue(cell))
            throw new InputException(new Place(path, stray.Line), $"{Words.Quote(cell)} is not a number. Correct it, or start the line with #.");
        if (xs.Count == 0)
            throw new InputException(new Place(path), $"no row has numbers in both {xName} and {yName}. Choose other columns{(conditions.Length > 0 ? ", or check where" : "")}.");

        Exception Fault(int row, string problem) => new InputException(new Place(path, rows[row].Line), $"{problem}");
        bool isClock = xs.Select(cell => (Cell: cell, IsSerial: Times.FromSerial(cell) != cell)).FirstOrDefault(each => !each.IsSerial).Cell is { } lead
            && !Numbers.CouldBe(lead) && Times.CouldBe(lead);
        var numbers = new Numbers(isClock ? ys : xs.Concat(ys), layout.Separator, options.DecimalMark);
        (double[] first, DateTime? origin) = isClock ? ReadTimes(xs, unused, options.DayFirst, Fault) : (Convert(xs, numbers, Fault), null);

        // Series that agree wherever they meet are one.
        bool isAmbiguous = options.Purpose != Purpose.Places && conditions.Length == 0 && first.Zip(ys).Distinct().Count() > first.Distinct().Count();
        if (isAmbiguous && Doubts.Stack(layout.Columns.Except(chosen), rows, first) is var (column, values))
        {
            string name = column.Names.LastOrDefault() is { } own ? Words.Quote(own) : "NAME";
            throw new InputException(new Place(path),
                $"this table holds {values.Length} series, which {layout.NameOf(column)} tells apart: {Words.List(values.Select(Words.Quote), "and")}. Pick one with where = {{ {name} = {Words.Quote(values[0])} }} beside the file's name.");
        }
        var table = new TableData(xName, yName, first, Convert(ys, numbers, Fault), isClock, origin, incomplete)
        {
            XUnit = isClock ? null : HeaderUnit.Of(x),
            YUnit = HeaderUnit.Of(y),
        };
        return WithoutMissing(table, options, path);
    }

    /// <summary>The question about a value that looks like a code for no data.</summary>
    public static InputException Questioned(string path, string name, double code) => new(new Place(path),
        $"{name} has the value {Words.Number(code)}, which looks like a code for no data. Add missing = [{Words.Number(code)}] beside the file's name to leave it out, or missing = [] to keep it.");

    private static string TextOf(string path, TableOptions options) => Workbook.Is(path) ? Workbook.Read(path, options.Sheet)
        : options.Sheet is null ? TextFile.Read(path, Limits.TableBytes)
        : throw new InputException(new Place(path), $"this is no workbook, so it has no sheets. Remove sheet.");

    private static TableData WithoutMissing(TableData table, TableOptions options, string path)
    {
        if (options.Missing is not { } codes)
            return options.Purpose != Purpose.Places && Doubts.Code(table.Y) is double code ? throw Questioned(path, table.YName, code) : table;
        int[] kept = [.. Enumerable.Range(0, table.Y.Length).Where(i => !codes.Contains(table.Y[i]))];
        return kept.Length == 0
            ? throw new InputException(new Place(path), $"every value of {table.YName} is missing. Choose another column.")
            : table with { X = [.. kept.Select(i => table.X[i])], Y = [.. kept.Select(i => table.Y[i])], Incomplete = table.Incomplete + table.Y.Length - kept.Length };
    }

    private static bool LooksLikeName(string cell) =>
        cell.TrimStart('(', '[', '_', '%') is [char first, ..] && char.IsLetter(first) && !Cells.IsBlank(cell);

    private static double[] Convert(List<string> cells, Numbers numbers, Func<int, string, Exception> fault)
    {
        double[] values = new double[cells.Count];
        int i = 0;
        try
        {
            for (; i < values.Length; i++)
                values[i] = numbers.Read(cells[i]);
            return values;
        }
        catch (FormatException e)
        {
            throw fault(i, e.Message);
        }
    }

    // Dates count from the earliest, even if that has no value. A spreadsheet may have turned midnights into its own numbers of days.
    private static (double[] Seconds, DateTime? Origin) ReadTimes(List<string> cells, List<string> unused, bool? dayFirst, Func<int, string, Exception> fault)
    {
        (double[] seconds, DateTime? origin) = Times.Read([.. cells.Concat(unused.Where(Times.CouldBe)).Select(Times.FromSerial)], dayFirst,
            (row, problem) => fault(Math.Min(row, cells.Count - 1), problem));
        return (seconds[..cells.Count], origin);
    }

    // The line under the header of a USGS file gives the columns' widths and types.
    [GeneratedRegex(@"^([0-9]+[sdn]\t)+[0-9]+[sdn]$", RegexOptions.Multiline)]
    private static partial Regex FormatRow();
}
