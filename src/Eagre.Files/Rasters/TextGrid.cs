using Eagre.Files.Geography;

namespace Eagre.Files.Rasters;

/// <summary>Reads the grids that are text: ESRI's, GeoClaw's, Surfer's and a bare matrix. Their values may be broken into lines in any way.</summary>
internal static class TextGrid
{
    private static readonly string[] Keywords =
    [
        "ncols", "nrows", "mx", "my", "mt", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "xlower", "ylower", "xll", "yll",
        "cellsize", "dx", "dy", "t0", "dt", "nodata_value", "nodata", "nodataval",
    ];

    /// <summary>Null if the file has no such header.</summary>
    public static Raster? Open(string path)
    {
        using var tokens = new Tokens(path);
        (string Word, int Line)[] head = [.. Enumerable.Range(0, 40).Select(_ => (tokens.Next().ToString().ToLowerInvariant(), tokens.Line))];
        if (head[0].Word == "dsaa")
            return FromSurfer(path, [.. head[1..9].Select(token => Tokens.AsNumber(token.Word) ?? double.NaN)]);

        // Each line of a header has a keyword, before its value or after it.
        (Dictionary<string, double[]> header, int length) = ([], 0);
        foreach (string[] line in head.GroupBy(token => token.Line, token => token.Word).Select(line => line.Where(word => word != "").ToArray()))
        {
            double[] numbers = [.. line.Select(word => Tokens.AsNumber(word)).OfType<double>()];
            if (Array.Find(line, Keywords.Contains) is not { } keyword || numbers.Length == 0)
                break;
            (header[keyword], length) = (numbers, length + line.Length);
        }
        return header.ContainsKey("ncols") || header.ContainsKey("mx") ? FromHeader(path, header, length) : null;
    }

    /// <summary>A matrix with no header, with one row in each line. The origin is its first cell's outer corner.</summary>
    public static Raster OpenMatrix(string path, (double X, double Y) origin, (double X, double Y) spacing)
    {
        using var tokens = new Tokens(path);
        (int columns, int rows, int inLine, int line) = (0, 0, 0, 0);
        for (bool goesOn = true; goesOn; inLine++)
        {
            goesOn = tokens.Next().Length > 0;
            if (goesOn && tokens.Line == line)
                continue;
            if (rows > 1 && inLine != columns)
                throw new InputException(new Place(path, line), $"this row has {inLine} values, and the first has {columns}. Give each row of the matrix one whole line.");
            (columns, rows, inLine, line) = (inLine, rows + (goesOn ? 1 : 0), 0, tokens.Line);
        }
        return Make(path, "matrix", new(origin.X, spacing.X, columns), new(origin.Y, spacing.Y, rows), 0, double.NaN).Checked();
    }

    private static Raster FromSurfer(string path, double[] terms) => Make(
        path, "Surfer grid", SurferGrid.Between(terms[2], terms[3], (int)terms[0]), SurferGrid.Between(terms[4], terms[5], (int)terms[1]), 9, double.NaN);

    // GeoClaw's xlower and xll are centres, and its movements of the bed have several grids, of which the last counts.
    private static Raster FromHeader(string path, Dictionary<string, double[]> header, int length)
    {
        double[]? Find(params string[] keywords) => keywords.Select(header.GetValueOrDefault).FirstOrDefault(found => found is not null);
        double[] Need(params string[] keywords) => Find(keywords) ?? throw new InputException(new Place(path), $"its header lacks {keywords[0]}. Add that line.");
        Run Along(string axis, int count, double step) =>
            Find(axis + "llcenter", axis + "lower", axis + "ll") is [double centre, ..]
            ? Run.FromCentre(centre, step, count)
            : new(Need(axis + "llcorner")[0], step, count);

        Run x = Along("x", (int)Need("ncols", "mx")[0], Need("cellsize", "dx")[0]), y = Along("y", (int)Need("nrows", "my")[0], Need("cellsize", "dy")[^1]);
        double earlier = (Math.Max(Find("mt")?[0] ?? 1, 1) - 1) * x.Count * y.Count, noData = Find("nodata_value", "nodata", "nodataval")?[0] ?? double.NaN;
        string format = header.ContainsKey("xlower") || header.ContainsKey("xll") ? "GeoClaw grid" : "ESRI ASCII grid";
        return Make(path, format, x, new(y.Edge + y.Count * y.Step, -y.Step, y.Count), length + earlier, noData);
    }

    private static Raster Make(string path, string format, Run x, Run y, double skipped, double noData)
    {
        if (!(2 * (skipped + (double)x.Count * y.Count) - 1 <= InputFile.Length(path)))
            throw Raster.Damaged(path, Invariant($"its header claims {x.Count} by {y.Count} values, which is more than it holds"));
        void Read(Window window, RowSink sink)
        {
            using var tokens = new Tokens(path);
            for (long k = 0; k < skipped; k++)
                tokens.Next();
            double[] values = new double[window.Columns];
            for (int row = 0; row < y.Count; row++)
            {
                bool isWanted = row >= window.FromRow && row < window.ToRow;
                for (int column = 0; column < x.Count; column++)
                {
                    ReadOnlySpan<char> token = tokens.Next();
                    if (token.IsEmpty)
                        throw Raster.Damaged(path, Invariant($"it ends in row {row + 1} of the {y.Count} that its header claims"));
                    if (isWanted && column >= window.FromColumn && column < window.ToColumn)
                        values[column - window.FromColumn] = Tokens.AsNumber(token) ?? throw tokens.NoNumber(token);
                }
                Samples.Blank(values, noData);
                sink(row, window.FromColumn, values);
            }
            if (Tokens.AsNumber(tokens.Next()) is not null)
                throw new InputException(new Place(path, tokens.Line), $"there are more values than the {x.Count} by {y.Count} that the header claims. Correct its counts.");
        }
        return new(path, format, x, y, Read) { Crs = Crs.Beside(path) };
    }
}
