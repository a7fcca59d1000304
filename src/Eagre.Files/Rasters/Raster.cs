using Eagre.Files.Geography;

namespace Eagre.Files.Rasters;

/// <summary>A raster's cells along x or y, as they are stored: the first one's outer edge, a step that may be negative, and their count.</summary>
internal readonly record struct Run(double Edge, double Step, int Count)
{
    public double Low => Math.Min(Edge, Edge + Count * Step);

    public double High => Math.Max(Edge, Edge + Count * Step);

    public static Run FromCentre(double centre, double step, int count) => new(centre - step / 2, step, count);

    /// <summary>The cells between two places, and one more on each side.</summary>
    public (int From, int To) Between(double low, double high)
    {
        (double first, double last) = ((low - Edge) / Step, (high - Edge) / Step);
        return ((int)Math.Clamp(Math.Floor(Math.Min(first, last)) - 1, 0, Count), (int)Math.Clamp(Math.Ceiling(Math.Max(first, last)) + 1, 0, Count));
    }
}

/// <summary>A range of a raster's stored columns and rows.</summary>
internal readonly record struct Window(int FromColumn, int ToColumn, int FromRow, int ToRow)
{
    public int Columns => ToColumn - FromColumn;

    /// <summary>With its columns and rows exchanged.</summary>
    public Window Turned => new(FromRow, ToRow, FromColumn, ToColumn);

    /// <summary>A cell's number in it, row after row; null outside it.</summary>
    public int? Place(int column, int row) => column >= FromColumn && column < ToColumn && row >= FromRow && row < ToRow
        ? (row - FromRow) * Columns + column - FromColumn
        : null;
}

/// <summary>Takes some stored values of a row, from a column on, with NaN for no data. Those outside the window are passed over.</summary>
internal delegate void RowSink(int row, int column, ReadOnlySpan<double> values);

/// <summary>A grid in a file. Its header is read at once, and its values for the window that is asked for.</summary>
internal sealed record Raster(string Path, string Format, Run X, Run Y, Action<Window, RowSink> ReadStored)
{
    public Crs? Crs { get; init; }

    /// <summary>The file's own packing: a value is the stored one times the scale, plus the offset.</summary>
    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>The values' unit and direction, if the file tells them apart from its coordinate system.</summary>
    public Heights? Heights { get => field ?? Crs?.Heights; init; }

    /// <summary>
    /// Whether it has no system, but axes that GDAL has called longitude and latitude, as it does for any such grid.
    /// </summary>
    public bool IsLabelledDegrees { get; init; }

    /// <summary>A stored value that stands for no data, besides those that the format itself names.</summary>
    public double? NoData { get; init; }

    /// <summary>False if the file says nothing of where it lies.</summary>
    public bool IsPlaced { get; init; } = true;

    /// <summary>Whether each stored row runs along y.</summary>
    public bool IsTransposed { get; init; }

    public Box Bounds => new(X.Low, X.High, Y.Low, Y.High);

    public static InputException Damaged(string path, string problem) =>
        new(new Place(path), $"this file is damaged or cut short: {problem.TrimEnd('.')}. Fetch or export it again.");

    public static InputException Unsupported(string path, string kind, string command = "gdal_translate -co COMPRESS=DEFLATE") =>
        new(new Place(path), $"Eagre does not read {kind}. Convert it with: {command} \"{path}\" converted.tif");

    /// <summary>Refuses a size or a place that no grid can have.</summary>
    public Raster Checked() => X.Count > 0 && Y.Count > 0 && X.Low < X.High && Y.Low < Y.High && double.IsFinite(Bounds.Width * Bounds.Height * (Scale + Offset))
        ? this
        : throw Damaged(Path, Invariant($"its header gives {X.Count} by {Y.Count} cells of {X.Step} by {Y.Step}"));

    /// <summary>This with its values in a unit with a name, if that says anything.</summary>
    public Raster In(string? unit) => Heights.In(unit) is { } named && (named.Unit is not null || Heights?.Unit is null)
        ? this with { Heights = named with { IsDownwards = Heights?.IsDownwards == true } }
        : this;

    /// <summary>This with what its format has left unsaid.</summary>
    public Raster With(AuxiliaryFile notes)
    {
        Raster noted = this with
        {
            Crs = Crs ?? notes.Crs,
            Scale = Scale == 1 ? notes.Scale ?? 1 : Scale,
            Offset = Offset == 0 ? notes.Offset ?? 0 : Offset,
            NoData = notes.NoData,
        };
        return noted.In(notes.Unit);
    }

    /// <summary>The stored values round a rectangle, which are read as they are needed. Any of some codes stands for no data.</summary>
    public Pixels Open(Box box, params double[] missing)
    {
        ((int fromX, int toX), (int fromY, int toY)) = (X.Between(box.West, box.East), Y.Between(box.South, box.North));
        (int columns, int rows) = (toX - fromX, toY - fromY);
        if ((long)columns * rows > Limits.RasterValues)
        {
            throw new InputException(new Place(Path),
                $"the domain needs {columns} by {rows} of its values, but the limit is {Limits.RasterValues:G3}. Narrow the domain, or coarsen the file with gdalwarp -tr.");
        }
        double[] codes = NoData is double own ? [own, .. missing] : missing;
        static Run Part(Run run, int from, int to) => new(run.Edge + (run.Step > 0 ? from : to) * run.Step, Math.Abs(run.Step), to - from);
        return new(Part(X, fromX, toX), Part(Y, fromY, toY),
            (window, put) => Read(window, (fromX, toX), (fromY, toY), codes, put));
    }

    // The window counts from the south-west of the given stored ranges.
    private void Read(Window own, (int From, int To) x, (int From, int To) y, double[] missing, Action<int, int, double> put)
    {
        static (int From, int To) Stored(Run run, (int From, int To) all, int from, int to) => run.Step > 0 ? (all.From + from, all.From + to) : (all.To - to, all.To - from);
        ((int fromX, int toX), (int fromY, int toY)) = (Stored(X, x, own.FromColumn, own.ToColumn), Stored(Y, y, own.FromRow, own.ToRow));
        Window window = IsTransposed ? new(fromY, toY, fromX, toX) : new(fromX, toX, fromY, toY);
        void Take(int row, int column, ReadOnlySpan<double> values)
        {
            int end = row >= window.FromRow && row < window.ToRow ? Math.Min(column + values.Length, window.ToColumn) : 0;
            for (int k = Math.Max(column, window.FromColumn); k < end; k++)
            {
                (int i, int j, double value) = IsTransposed ? (row, k, values[k - column]) : (k, row, values[k - column]);
                foreach (double code in missing)
                    Samples.Blank(new(ref value), code);
                put(X.Step > 0 ? i - x.From : x.To - 1 - i, Y.Step > 0 ? j - y.From : y.To - 1 - j, value);
            }
        }
        if (fromX < toX && fromY < toY)
            RasterFile.Guard(Path, () => ReadStored(window, Take));
    }
}
