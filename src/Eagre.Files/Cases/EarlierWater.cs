using Eagre.Files.Rasters;

namespace Eagre.Files.Cases;

/// <summary>
/// The water in an earlier run's results, as a start. There a dry cell's eta is its bed, which must not be taken for
/// water nor blended into it; h tells which cells those are.
/// </summary>
internal sealed class EarlierWater
{
    // Water that is thinner than this share of the bed's fall across its cell has no level that would fit another grid.
    private const double Film = 0.01;

    // Two cells hold one water if their levels differ by no more than the bed's, with some to spare, and this share of
    // the depth.
    private const double SpareFall = 1.5, Wave = 0.2;

    // Water is at rest if its speed squared over its depth is below this, which on Earth is a Froude number of about 0.01.
    private const double Still = 1e-3;

    // Grids are the same if they agree to this share of a cell.
    private const double Rounding = 1e-6;

    private readonly Field eta;
    private readonly Pixels h, z, u, v;
    private readonly bool isSameGrid;

    private EarlierWater(Field eta, Raster[] rasters, Extent extent)
    {
        this.eta = eta;
        h = rasters[0].Open(extent.Box);
        z = rasters[1].Open(extent.Box);
        u = rasters[2].Open(extent.Box);
        v = rasters[3].Open(extent.Box);
        isSameGrid = Matches(h.X, extent.X) && Matches(h.Y, extent.Y!);
    }

    /// <summary>Null unless a key names that variable in the results of a run, and nothing more.</summary>
    public static EarlierWater? Find(Section section, string key, string variable, Field field, Extent extent)
    {
        bool isNamed = (section.Peek(key) as TableNode)?.Find("variable") is TextNode name && name.Value == variable;
        if (!isNamed || field is not { Files: [string path], Zones: [] })
            return null;
        try
        {
            Raster?[] rasters = Array.ConvertAll(["h", "z", "u", "v", "eta"], each => RasterFile.Open(path, each));
            return rasters.All(raster => raster?.Format.StartsWith("NetCDF", StringComparison.Ordinal) == true)
                ? new(field, rasters!, extent)
                : null;
        }
        catch (InputException)
        {
            // The file lacks one of a run's variables, so it is an ordinary raster.
            return null;
        }
    }

    /// <summary>Whether a place lies in a cell that held water.</summary>
    public bool Covers(double x, double y) => IsWet(CellAt(x, y));

    /// <summary>
    /// The level at a place; NaN on dry land. On another grid, water may reach into a cell that was dry: up a shore, or
    /// up to a bank in it.
    /// </summary>
    public double Surface(double x, double y)
    {
        Cell own = CellAt(x, y);
        if (isSameGrid)
            return IsWet(own) ? Level(own) : double.NaN;
        double Distance(Cell cell) => double.Hypot(Offset(h.X, cell.Column, x), Offset(h.Y, cell.Row, y));
        Cell[] wet = [.. Around(own).Where(IsWet).Where(cell => IsWet(own) || Reaches(cell, own)).OrderBy(Distance)];
        if (wet.Length == 0)
            return double.NaN;

        // Bilinear among the cells of one water.
        double level = Level(wet[0]), rise = 0, whole = 0;
        foreach (Cell cell in wet.Where(cell => AreOneWater(cell, wet[0])))
        {
            double weight = Math.Max(0, 1 - Offset(h.X, cell.Column, x)) * Math.Max(0, 1 - Offset(h.Y, cell.Row, y));
            rise += weight * (Level(cell) - level);
            whole += weight;
        }
        return whole > 0 ? level + rise / whole : level;
    }

    private static bool Matches(Run run, Grid grid) =>
        Math.Abs(run.Step / grid.Spacing - 1) * run.Count < Rounding
        && Math.Abs(Math.IEEERemainder(run.Edge - grid.Left, run.Step)) < Rounding * run.Step;

    // The cells between a place and a centre.
    private static double Offset(Run run, int cell, double place) => Math.Abs((place - run.Edge) / run.Step - (cell + 0.5));

    private Cell CellAt(double x, double y) =>
        new((int)Math.Floor((x - h.X.Edge) / h.X.Step), (int)Math.Floor((y - h.Y.Edge) / h.Y.Step));

    private static IEnumerable<Cell> Around(Cell cell) =>
        Enumerable.Range(0, 9).Select(k => new Cell(cell.Column + k % 3 - 1, cell.Row + k / 3 - 1));

    private static double Read(Pixels pixels, Cell cell) =>
        (uint)cell.Column < pixels.X.Count && (uint)cell.Row < pixels.Y.Count ? pixels[cell.Column, cell.Row] : double.NaN;

    private double Level(Cell cell) =>
        eta.At(h.X.Edge + (cell.Column + 0.5) * h.X.Step, h.Y.Edge + (cell.Row + 0.5) * h.Y.Step);

    private bool IsWet(Cell cell) => Read(h, cell) > (isSameGrid ? 0 : Film * Fall(cell));

    // A step on one side does not count.
    private double Fall(Cell cell)
    {
        double Change(int east, int north) => Math.Abs(Read(z, new(cell.Column + east, cell.Row + north)) - Read(z, cell));
        double alongX = double.MinNumber(Change(-1, 0), Change(1, 0));
        double alongY = double.MinNumber(Change(0, -1), Change(0, 1));
        return double.MaxNumber(double.MaxNumber(alongX, alongY), 0);
    }

    // Water that runs towards lower dry land has not reached it yet.
    private bool Reaches(Cell wet, Cell dry)
    {
        double speed = double.Hypot(Read(u, wet), Read(v, wet));
        bool isAtRest = speed * speed < Still * Read(h, wet);
        return Read(z, dry) is var bed && (double.IsNaN(bed) || bed >= Level(wet) || isAtRest);
    }

    private bool AreOneWater(Cell one, Cell other) => Math.Abs(Level(one) - Level(other))
        <= SpareFall * Math.Abs(Read(z, one) - Read(z, other)) + Wave * Math.Min(Read(h, one), Read(h, other));

    private readonly record struct Cell(int Column, int Row);
}
