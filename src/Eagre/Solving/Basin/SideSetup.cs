using Eagre.Domains;

namespace Eagre.Solving;

/// <summary>One side of a basin as the user has given it: its stretches on the cells, and the water along it at the start.</summary>
internal sealed class SideSetup
{
    private readonly Basin basin;

    /// <summary>The axis is the one across the side. Inward is +1 on the west and the south.</summary>
    public SideSetup(Basin basin, int axis, int inward)
    {
        (this.basin, Normal, Inward, Along) = (basin, axis, inward, basin.Along(Axis.Across(axis)));
        (Name, Boundary boundary) = (axis, inward) switch
        {
            (Axis.X, > 0) => ("west", basin.West),
            (Axis.X, _) => ("east", basin.East),
            (_, > 0) => ("south", basin.South),
            _ => ("north", basin.North),
        };
        Stretches = boundary switch
        {
            WallEnd or PeriodicEnd => [],
            StretchedSide side => [.. side.Parts.Where(part => part.Boundary is not WallEnd).Select(OnCells).OrderBy(part => part.From)],
            _ => [(0, Along.Cells, boundary)],
        };
    }

    public string Name { get; }

    public int Normal { get; }

    public int Inward { get; }

    /// <summary>The cells along the side. Each is the end of a line of cells.</summary>
    public Grid Along { get; }

    /// <summary>By line, before any solitary wave is added.</summary>
    public double[] Depths { get; private set; } = [];

    /// <summary>The parts that are no wall, each from its first line up to its end.</summary>
    public (int From, int To, Boundary Boundary)[] Stretches { get; }

    /// <summary>Takes the water at the start, and checks the stretches against that and the ground.</summary>
    public void Survey(BasinSetup setup, CellField depths)
    {
        Depths = [.. Enumerable.Range(0, Along.Cells).Select(line => depths[Cell(line)])];
        for (int k = 0; k < Stretches.Length; k++)
            Check(setup, Stretches[k], k > 0 ? Stretches[k - 1].To : 0);
    }

    /// <summary>The number of the cell at the end of a line.</summary>
    public int Cell(int line)
    {
        int last = Inward > 0 ? 0 : basin.Along(Normal).Cells - 1, columns = basin.X.Cells;
        return Normal == Axis.X ? line * columns + last : last * columns + line;
    }

    public Spot SpotOf(int line) => basin.Centre(Cell(line));

    /// <summary>The angle from the inward normal to a direction, towards greater x or y along the side, in radians.</summary>
    public double AngleOf(Waves waves)
    {
        (double sin, double cos) = double.SinCosPi((waves.Heading ?? 0) / 180);
        return waves.Heading is null ? 0 : Normal == Axis.X ? Math.Atan2(sin, Inward * cos) : Math.Atan2(cos, Inward * sin);
    }

    // A stretch has the cells whose centres it holds; or, if it is too short for any, the one at its middle.
    private (int From, int To, Boundary Boundary) OnCells((double From, double To, Boundary Boundary) part)
    {
        (double low, double high) = (Math.Min(part.From, part.To), Math.Max(part.From, part.To));
        Require.That(low < high && high > Along.Left && low < Along.Right, Name,
            $"the stretch between {part.From} and {part.To} is not on the {Name} side, which goes from {Along.Left} to {Along.Right}. Give two places on it.");
        Require.That(part.Boundary is not (PeriodicEnd or StretchedSide or null), Name, $"a stretch cannot be periodic, or have stretches. Make the whole side so.");
        int Line(double place) => (int)Math.Clamp(Math.Ceiling((place - Along.Left) / Along.Spacing - 0.5), 0, Along.Cells);
        int middle = Along.CellAt((low + high) / 2);
        return Line(low) < Line(high) ? (Line(low), Line(high), part.Boundary!) : (middle, middle + 1, part.Boundary!);
    }

    private void Check(BasinSetup setup, (int From, int To, Boundary Boundary) part, int endOfLast)
    {
        const double MostAngle = 85;
        IEnumerable<int> lines = Enumerable.Range(part.From, part.To - part.From);
        Require.That(part.From >= endOfLast, Name, $"two stretches share the cell at {SpotOf(part.From)}. Keep them apart.");
        Require.That(lines.Any(line => !setup.Ground.IsWall(Cell(line))), Name,
            $"this part of the {Name} side is all outside the outline, or where the bed has no data. Move it, or use an inflow.");
        Require.That(part.Boundary is not NormalDepthEnd || lines.All(line => setup.Manning(Cell(line)) > 0 || setup.Ground.IsWall(Cell(line))), Name,
            $"a normal depth needs friction, and manning is 0 on the {Name} side. Give manning, or use an outfall.");
        if (part.Boundary is not OpenEnd { Waves: { } waves })
            return;
        Require.That(lines.Any(line => Depths[line] > 0), Name, $"the wavemaker on the {Name} side stands on dry land. Put water there.");
        int straight = (Normal == Axis.X ? 0 : 90) + (Inward > 0 ? 0 : 180);
        Require.That(Math.Abs(double.RadiansToDegrees(AngleOf(waves))) <= MostAngle, Name,
            $"waves towards {waves.Heading} degrees do not enter from the {Name}. A direction is where they travel, anticlockwise from +x: give one within {MostAngle} of {straight}.");
    }
}
