using Eagre.Domains;
using Eagre.Exact;

namespace Eagre;

/// <summary>The flow at the start of a run in a basin, as functions of x and y that are read at the cells' centres. A start is immutable.</summary>
public sealed record BasinStart
{
    // A pond is new if more than this share of its cells lie on land that was dry.
    private const double MostOnDryLand = 0.4;

    private BasinStart(Func<double, double, double> level, bool isSurface) => (Level, IsSurface) = (level, isSurface);

    /// <summary>Whether a depth is a cell's volume over its whole area, as in a run's results, even where only a part holds water.</summary>
    internal bool IsOverWholeCells { get; init; }

    /// <summary>For the surface of an earlier run, where that had water. Its level may reach beyond, but fills no hollow of its own there.</summary>
    internal Func<double, double, bool>? WasWet { get; init; }

    private Func<double, double, double> Level { get; }

    private bool IsSurface { get; }

    private Func<double, double, double>[] Motion { get; init; } = [];

    private bool IsDischarge { get; init; }

    private (double Amplitude, (double X, double Y) At, double Direction)[] SolitaryWaves { get; init; } = [];

    private (double X, double Y)[] Seeds { get; init; } = [];

    /// <summary>Water at rest with a given depth.</summary>
    /// <param name="depth">The depth at x and y, 0 or more.</param>
    public static BasinStart AtRest(Func<double, double, double> depth) => new(depth ?? throw new ArgumentNullException(nameof(depth)), false);

    /// <summary>Water at rest up to a given surface. Where that is below the bed, the land is dry.</summary>
    /// <param name="surface">The surface's level at x and y, on the bed's datum.</param>
    public static BasinStart FilledTo(Func<double, double, double> surface) => new(surface ?? throw new ArgumentNullException(nameof(surface)), true);

    /// <summary>An exact solution of the channel at time 0, with straight crests.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="direction">Where its +x points, in degrees anticlockwise from the basin's.</param>
    public static BasinStart From(ExactSolution solution, double direction = 0)
    {
        ArgumentNullException.ThrowIfNull(solution);
        (double sin, double cos) = double.SinCosPi(Require.Finite(direction) / 180);
        (double Depth, double Velocity) At(double x, double y) => solution.At(x * cos + y * sin);
        return AtRest((x, y) => At(x, y).Depth).WithVelocity((x, y) => cos * At(x, y).Velocity, (x, y) => sin * At(x, y).Velocity);
    }

    /// <summary>This start, moving with a given velocity.</summary>
    /// <param name="u">Its part towards +x.</param>
    /// <param name="v">Its part towards +y.</param>
    public BasinStart WithVelocity(Func<double, double, double> u, Func<double, double, double> v) => this with { Motion = [u, v], IsDischarge = false };

    /// <summary>This start, moving with a given discharge wherever there is water.</summary>
    /// <param name="hu">Its part towards +x.</param>
    /// <param name="hv">Its part towards +y.</param>
    public BasinStart WithDischarge(Func<double, double, double> hu, Func<double, double, double> hv) => this with { Motion = [hu, hv], IsDischarge = true };

    /// <summary>This start with only the water that is joined to some places. Hollows behind a dike or a ridge stay dry.</summary>
    /// <param name="places">One or more, each under water.</param>
    public BasinStart ConnectedTo(params IEnumerable<(double X, double Y)> places)
    {
        (double, double)[] seeds = [.. places];
        Require.That(seeds.Length > 0, "connectedTo", $"no place is given. Give at least one that is under water.");
        return this with { Seeds = seeds };
    }

    /// <summary>This start with a straight solitary wave added, as <see cref="Start.WithSolitaryWave"/> adds one.</summary>
    /// <param name="amplitude">The crest's height; negative for a trough.</param>
    /// <param name="at">A point of its crest. The wave is the one for the depth there.</param>
    /// <param name="direction">The way that it travels, in degrees anticlockwise from +x.</param>
    public BasinStart WithSolitaryWave(double amplitude, (double X, double Y) at, double direction = 0) =>
        this with { SolitaryWaves = [.. SolitaryWaves, (Require.Finite(amplitude), at, Require.Finite(direction))] };

    /// <summary>The depth at a cell's centre, before the ground has been surveyed; 0 where it is not known.</summary>
    internal double RoughDepth(Basin basin, int cell)
    {
        (double x, double y) = basin.Centre(cell);
        return basin.IsOutlined(cell) && DepthAt(basin, (x, y)) is > 0 and < double.MaxValue and double depth ? depth : 0;
    }

    /// <summary>The depths before any solitary wave is added.</summary>
    internal CellField StillDepths(Chart chart, BasinGround ground)
    {
        var depths = CellField.Of(chart, cell => ground.IsWall(cell) ? 0 : StillDepth(ground, cell));
        if (WasWet is not null)
            DrainNewPonds(chart, ground, depths, WasWet);
        if (Seeds.Length > 0)
            DrainUnconnected(chart, ground, depths);
        return depths;
    }

    /// <summary>The velocity along an axis in a cell, before any solitary wave is added.</summary>
    internal double StillVelocity(BasinGround ground, int axis, int cell, double depth) => Motion.Length == 0 || depth <= 0
        ? 0
        : Basin.Evaluate(Motion[axis], ground.PlaceInside(cell), IsDischarge ? "discharge" : "velocity") / (IsDischarge ? depth : 1);

    /// <summary>The solitary waves, each for the depth under its crest, and the water that it stays in.</summary>
    internal Crest[] Crests(Model model, Chart chart, BasinGround ground, CellField depths)
    {
        if (SolitaryWaves.Length == 0)
            return [];
        (CellField ponds, Basin basin) = (ground.Ponds(depths), chart.Basin);
        Model owner = model.Inertia > 0 ? model : Model.SerreGreenNaghdi(2 * model.Pressure(1));
        return Array.ConvertAll(SolitaryWaves, each =>
        {
            (double pond, double depth) = (ponds.Fetch(ground.CellAt(each.At, "at", "the solitary wave")), DepthAt(basin, each.At));
            Require.That(pond > 0 && depth > 0, "at", $"the solitary wave at {(Spot)each.At} stands on dry land. Put it where there is water.");
            return new Crest(basin, new(owner, depth, each.Amplitude), depth, each.At, each.Direction, cell => ponds[cell] == pond);
        });
    }

    /// <summary>A cell of a pond that one level has filled along with a larger one, perhaps by mistake; null if there is none.</summary>
    internal int? StrayPond(Chart chart, BasinGround ground, CellField depths, double deepest)
    {
        if (!IsSurface || Seeds.Length > 0 || ground.IsFlat || (!ground.HasRidges && !chart.Team.Any(depths.Own.Contains(0))))
            return null;

        // A volume is a whole number, so that its sum has no order.
        (CellField labels, Dictionary<double, Pond> own) = (ground.Ponds(depths), []);
        foreach (int cell in chart.OwnCells.Where(cell => labels[cell] > 0))
        {
            var part = new Pond(labels[cell], (long)(depths[cell] / deepest * (1 << 24)), cell, depths[cell], ground.Level(cell) + depths[cell]);
            own[part.Label] = own.TryGetValue(part.Label, out Pond rest) ? rest.With(part) : part;
        }
        Pond[] byVolume =
        [
            .. chart.Team.Gather([.. own.Values]).GroupBy(part => part.Label, (_, parts) => parts.Aggregate((a, b) => a.With(b)))
                .OrderByDescending(pond => pond.Volume).ThenBy(pond => pond.Label),
        ];
        return byVolume.Skip(1).Where(pond => Math.Abs(pond.Surface - byVolume[0].Surface) < 1e-3 * byVolume[0].Depth).Select(pond => (int?)pond.Cell).FirstOrDefault();
    }

    private double DepthAt(Basin basin, (double X, double Y) at) => Level(at.X, at.Y) - (IsSurface ? basin.Bed?.Invoke(at.X, at.Y) ?? 0 : 0);

    private double StillDepth(BasinGround ground, int cell)
    {
        string name = IsSurface ? "surface" : "depth";
        double given = Basin.Evaluate(Level, ground.PlaceInside(cell), name);
        if (IsSurface)
        {
            // In a cell with a shore or a bank, the level that counts is that where its water gathers.
            double surface = ground.Fine?.Anchor(cell) is var (at, top) && given <= top ? Basin.Evaluate(Level, at, name) : given;
            return Math.Max(0, surface - ground.Level(cell));
        }
        if (given < 0)
        {
            throw new SetupException(name, Invariant(
                $"depth is {given:G6} at {(Spot)ground.PlaceInside(cell)}, but cannot be negative. For dry land, use max(0, …) or give the surface."));
        }

        // The water covers only the ground that is the cell's own.
        return ground.Fine is { } fine ? fine.HeightFor(cell, IsOverWholeCells ? given : given * fine.Share(cell)) : given;
    }

    private static void DrainNewPonds(Chart chart, BasinGround ground, CellField depths, Func<double, double, bool> wasWet)
    {
        CellField ponds = ground.Ponds(depths);
        bool WasDry(int cell) => (ground.Fine?.Anchor(cell).At ?? ground.PlaceInside(cell)) is var (x, y) && !wasWet(x, y);
        (double Pond, int Cells, int Dry)[] own =
        [
            .. chart.OwnCells.Where(cell => ponds[cell] > 0).GroupBy(cell => ponds[cell], (pond, cells) => (pond, cells.Count(), cells.Count(WasDry))),
        ];
        HashSet<double> drained =
        [
            .. chart.Team.Gather(own).GroupBy(part => part.Pond)
                .Where(parts => parts.Sum(part => part.Dry) > MostOnDryLand * parts.Sum(part => part.Cells))
                .Select(parts => parts.Key),
        ];
        Drain(chart, depths, cell => drained.Contains(ponds[cell]));
    }

    private static void Drain(Chart chart, CellField depths, Func<int, bool> isDrained)
    {
        foreach (int cell in chart.OwnCells.Where(isDrained))
            depths[cell] = 0;
        depths.Share();
    }

    private void DrainUnconnected(Chart chart, BasinGround ground, CellField depths)
    {
        CellField ponds = ground.Ponds(depths);
        HashSet<double> kept = [];
        foreach ((double X, double Y) place in Seeds)
        {
            double pond = ponds.Fetch(ground.CellAt(place, "connectedTo", "the place"));
            Require.That(pond > 0, "connectedTo", $"the place at {(Spot)place} is dry at the start. Choose one that is under water.");
            kept.Add(pond);
        }
        Drain(chart, depths, cell => !kept.Contains(ponds[cell]));
    }

    // Some of a pond's cells, with the first of the deepest.
    private readonly record struct Pond(double Label, long Volume, int Cell, double Depth, double Surface)
    {
        public Pond With(Pond other) => (other.Depth > Depth || (other.Depth == Depth && other.Cell < Cell) ? other : this) with { Volume = Volume + other.Volume };
    }
}
