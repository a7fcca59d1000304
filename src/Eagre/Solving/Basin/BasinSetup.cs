using Eagre.Domains;

namespace Eagre.Solving;

/// <summary>A run's model, basin and start, checked against each other and sampled on the cells.</summary>
internal sealed class BasinSetup
{
    // Null without friction, and where that is the same in every cell.
    private readonly CellField? mannings;
    private (CellField Depths, Crest[] Crests)? still;

    /// <summary>The last argument gives the cells of the layer behind a side's boundary, in a depth.</summary>
    public BasinSetup(Model model, Basin basin, BasinStart start, SimulationOptions options, Func<Boundary, SideSetup, double, int> layerCells)
    {
        (Model, Basin, Start, Options) = (model, basin, start, options);
        (StartTime, Threads) = (Require.Finite(options.StartTime, "startTime"), (int)Require.AtLeast(1, options.Threads, "threads"));
        CheckModel(model, "model");
        Require.That(basin.Subgrid is >= 1 and <= Basin.MostSubgrid, "subgrid", $"subgrid is {basin.Subgrid}, but must be from 1 to {Basin.MostSubgrid}.");
        Footprint.Check(model, basin.X.Cells, basin.Y.Cells, options, subgrid: basin.SubgridForMemory);
        Gravity = 2 * model.Pressure(1);

        bool mayStagger = model.Family is not null && !model.HasExtraPressure;
        Require.That(mayStagger || options.Staggered != true, "staggered", $"only sv has a staggered step, and {model} has not. Use sv, or leave this out.");
        CheckSides();
        Sides = [new(basin, Axis.X, +1), new(basin, Axis.X, -1), new(basin, Axis.Y, +1), new(basin, Axis.Y, -1)];
        Chart = Planner.Lay(this, layerCells);
        IsStaggered = options.Staggered ?? (mayStagger && !basin.IsLevel);
        Ground = new(Chart, takesFineGround: IsStaggered && !options.TakesMeanGround);
        mannings = basin.Manning is null ? null : SampleFriction(basin.Manning);
        CheckBasin();

        CellField depths = start.StillDepths(Chart, Ground);
        Crest[] crests = start.Crests(model, Chart, Ground, depths);
        double deepest = Team.Max(depths.Own.DefaultIfEmpty().Max());
        (still, StrayPond) = ((depths, crests), start.StrayPond(Chart, Ground, depths, deepest));
        TallWaves = [.. crests.Where(crest => crest.Amplitude > crest.Depth).Select(crest => (crest.Amplitude, (Spot)crest.At, crest.Depth))];
        if (model.Family is null && Team.Min(Chart.OwnCells.FirstOrDefault(cell => depths[cell] == 0, int.MaxValue)) is < int.MaxValue and double dry)
        {
            throw new SetupException("depth", Invariant(
                $"there is no water at {(Spot)basin.Centre((int)dry)}, and {model} needs some everywhere. For dry land use sv, rsv, sgn, isgn, coastal or gsgn."));
        }
        foreach (SideSetup side in Sides)
            side.Survey(this, depths);

        // A basin that starts dry gives no depth, so a slender share of its length stands in.
        DepthScale = deepest > 0 ? deepest : 1e-3 * Math.Max(basin.X.Length, basin.Y.Length);
        double speed = model.WaveSpeed(DepthScale);
        Require.That(
            DepthScale is > 1e-15 and < 1e15 && speed is > 1e-15 and < 1e15 && basin.CellSize is > 1e-15 and < 1e15,
            "depth",
            $"depths of {DepthScale:G3}, speeds of {speed:G3} and cells of {basin.CellSize:G3} must all be between 1e-15 and 1e15. Change the units.");
    }

    public Model Model { get; }

    public Basin Basin { get; }

    public BasinStart Start { get; }

    public SimulationOptions Options { get; }

    public double StartTime { get; }

    public int Threads { get; }

    public double Gravity { get; }

    public Team Team => Options.Team;

    public Chart Chart { get; }

    public BasinGround Ground { get; }

    /// <summary>See <see cref="SimulationOptions.Staggered"/>.</summary>
    public bool IsStaggered { get; }

    /// <summary>See <see cref="SheetShapes"/>.</summary>
    public bool HasRainSheets => Ground.Fine is not null && Basin.HasRainOnFineBed;

    /// <summary>Whether Manning's n differs from cell to cell.</summary>
    public bool HasUnevenFriction => mannings is not null;

    /// <summary>West, east, south and north.</summary>
    public SideSetup[] Sides { get; }

    /// <summary>The greatest Manning's n and where it is; 0 without friction.</summary>
    public (double Value, Spot At) Roughest { get; private set; }

    /// <summary>A cell of a separate pond that the start has filled, perhaps by mistake.</summary>
    public int? StrayPond { get; }

    /// <summary>The solitary waves that are taller than the water under them.</summary>
    public (double Amplitude, Spot At, double Depth)[] TallWaves { get; }

    /// <summary>The greatest depth at the start. It scales the bounds on a step, and no threshold.</summary>
    public double DepthScale { get; }

    /// <summary>The time in which a wave of that depth crosses a cell.</summary>
    public double CrossingTime => Basin.CellSize / (Model.WaveSpeed(DepthScale) * Model.SpeedFactor);

    /// <summary>The depth of a film on level ground.</summary>
    public double LevelFilm => 1e-7 * Basin.CellSize;

    /// <summary>Returns a model, or refuses it by the name of a setting.</summary>
    public static Model CheckModel(Model model, string setting)
    {
        Require.That(model.RunsInABasin, setting, $"{model} runs only in a channel. In a basin use sv, rsv, sgn, isgn, coastal, gsgn or igr.");
        return model;
    }

    /// <summary>The depth up to which a cell holds only a film, which does not count as wet in any result.</summary>
    public double Film(int cell) => LevelFilm + Setup.FilmShare * Ground.Fall(cell);

    public double Manning(int cell) => mannings?[cell] ?? Roughest.Value;

    /// <summary>The water in a cell at the start.</summary>
    public (double H, double U, double V) WaterAt(int cell)
    {
        (CellField depths, Crest[] crests) = still ?? throw new InvalidOperationException("The flow at the start has been taken.");
        double h = depths[cell], u = Start.StillVelocity(Ground, Axis.X, cell, h), v = Start.StillVelocity(Ground, Axis.Y, cell, h);
        foreach (Crest crest in crests)
        {
            (double height, double waveU, double waveV) = crest.In(cell);
            (h, u, v) = (Math.Max(0, h + height), u + waveU, v + waveV);
        }
        return h > 0 ? (h, u, v) : default;
    }

    /// <summary>Frees the flow at the start, once the solver has it.</summary>
    public void ReleaseStart() => still = null;

    private void CheckSides()
    {
        Require.That(Basin.West is PeriodicEnd == Basin.East is PeriodicEnd, Basin.West is PeriodicEnd ? "west" : "east",
            $"only one of west and east is periodic. Make both periodic, or neither.");
        Require.That(Basin.South is PeriodicEnd == Basin.North is PeriodicEnd, Basin.South is PeriodicEnd ? "south" : "north",
            $"only one of south and north is periodic. Make both periodic, or neither.");
    }

    private CellField? SampleFriction(Func<double, double, double> manning)
    {
        (double least, double greatest, int roughest) = (double.MaxValue, 0, 0);
        var field = CellField.Of(Chart, cell =>
        {
            double n = Ground.IsWall(cell) ? 0 : Basin.Evaluate(manning, Ground.PlaceInside(cell), "manning");
            if (n < 0)
                throw new SetupException("manning", Invariant($"manning is {n:G6} at {(Spot)Basin.Centre(cell)}, but must be 0 or more."));
            least = Ground.IsWall(cell) ? least : Math.Min(least, n);
            (greatest, roughest) = n > greatest ? (n, cell) : (greatest, roughest);
            return n;
        });
        (greatest, long at) = Team.Greatest(greatest, roughest);
        Roughest = (greatest, Basin.Centre((int)at));
        return Team.Min(least) < greatest ? field : null;
    }

    private void CheckBasin()
    {
        Setup.CheckModel(Model, Ground.IsFlat, Roughest.Value > 0, Basin.Inflows.Count > 0 ? "inflows" : Basin.HasSources ? "rain" : null);
        Require.That(Options.Sections.Count == 0, "sections", $"a basin's sections are lines. Give them as SectionLines.");
        Require.AtLeast(0, Options.ArrivalHeight, "arrivalHeight");
    }
}
