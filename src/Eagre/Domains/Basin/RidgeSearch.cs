namespace Eagre.Domains;

/// <summary>Searches the bed for the highest ground on the way from one cell's centre to the next along an axis.</summary>
internal sealed class RidgeSearch
{
    // The samples of the whole bed that are searched along each axis, and the fewest and most between two centres.
    private const int Samples = 1 << 20, FewestSamples = 2, MostSamples = 256;

    // A bed need not be defined within this share of a cell from a side.
    private const double Margin = 1e-4;

    private readonly Basin basin;
    private readonly Grid grid;
    private readonly int axis, samples;
    private readonly Func<double, double> line;
    private double across;

    public RidgeSearch(Basin basin, int axis)
    {
        this.basin = basin;
        this.axis = axis;
        grid = basin.Along(axis);
        samples = (int)Math.Clamp(Samples / basin.Cells, FewestSamples, MostSamples);
        line = new Piecewise(along => PlaceAt(along) is var (x, y) ? basin.Bed?.Invoke(x, y) ?? 0 : 0, basin.BedBreaks).At;
    }

    /// <summary>From the centre before a cell to its own, where the higher of the two has a level.</summary>
    public double Before(int cell, double atEnds)
    {
        int place = MoveTo(cell);
        if (place > 0)
            return Between(grid.Centre(place - 1), grid.Centre(place), atEnds);
        double beforeSeam = Between(grid.Centre(grid.Cells - 1), grid.Right - Margin * grid.Spacing, atEnds);
        return Math.Max(beforeSeam, Between(grid.Left + Margin * grid.Spacing, grid.Centre(0), atEnds));
    }

    /// <summary>From a cell's centre to its edge along a way; −∞ if nothing stands above both.</summary>
    public double ToEdge(int cell, int way)
    {
        double centre = grid.Centre(MoveTo(cell));
        double edge = centre + Way.Towards(way).Along(axis) * (0.5 - Margin) * grid.Spacing;
        double atEnds = Math.Max(line(centre), line(edge));
        double highest = Between(Math.Min(centre, edge), Math.Max(centre, edge), atEnds);
        return Ground.IsRidge(highest, atEnds) ? highest : double.NegativeInfinity;
    }

    // Returns the cell's place along the axis.
    private int MoveTo(int cell)
    {
        var site = Site.Of(basin, cell);
        across = basin.Along(Axis.Across(axis)).Centre(site.Along(Axis.Across(axis)));
        return site.Along(axis);
    }

    private Xy PlaceAt(double along) => axis == Axis.X ? new(along, across) : new(across, along);

    private double Between(double from, double to, double atEnds)
    {
        double highest = Ground.Highest(line, from, to, samples, atEnds);
        foreach (Xy place in basin.BedBorders?.Between(new(PlaceAt(from), PlaceAt(to))) ?? [])
            highest = double.MaxNumber(highest, basin.LevelAt(place));
        return highest;
    }
}
