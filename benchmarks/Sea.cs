using Eagre.Schemes.Basins;
using Eagre.Solving;

namespace Eagre.Benchmarks;

/// <summary>Small waves on a depth of 1 in a square basin, which is flat or has a beach with friction.</summary>
internal sealed record Sea(string Name, Model Model, bool HasBeach = false, bool? IsStaggered = null)
{
    public static readonly Sea Flat = new("`isgn`", Model.ImprovedSerreGreenNaghdi(gravity: 1)), Beach = new("`coastal` on a beach", Model.Coastal(gravity: 1), HasBeach: true);

    public static readonly Sea[] All =
    [
        new("`sv`", Model.SaintVenant(1)),
        new("`sv` on a beach, split", Model.SaintVenant(1), HasBeach: true, IsStaggered: false),
        new("`sv` on a beach, staggered", Model.SaintVenant(1), HasBeach: true, IsStaggered: true),
        new("`rsv`", Model.RegularisedSaintVenant(1, 1)),
        Flat,
        Beach,
    ];

    /// <summary>The cells along each side.</summary>
    public int Side { get; init; } = 256;

    public double CellsInTheDepth { get; init; } = 4;

    public double Cells => (double)Side * Side;

    private static BasinStart Start => BasinStart.FilledTo((x, y) => 0.05 * Math.Cos(0.5 * x) * Math.Cos(0.4 * y));

    public BasinSimulation Begin(SimulationOptions options) => new(Model, Lay(), Start, null, options with { Staggered = IsStaggered });

    /// <summary>Nanoseconds for each cell and step.</summary>
    public double Cost(SimulationOptions options)
    {
        int steps = (int)Math.Max(8, (Model.HasExtraPressure ? 2e6 : 1e7) / Cells);
        return 1e9 / steps / Cells * Clock.Best(() => Advanced(Begin(options), 2), run => Advanced(run, steps));
    }

    /// <summary>The operations in double precision, for each cell and step.</summary>
    public Operations Count()
    {
        const int Steps = 10;
        var solver = new BlockSolver<Tally>(new BasinSetup(Model, Lay(), Start, new() { Staggered = IsStaggered }, (_, _, _) => 0), courant: 0.9);
        return Tally.Of(() =>
        {
            while (solver.Steps < Steps)
            {
                solver.Prepare(needed: true);
                solver.Commit();
            }
        }, Steps * Cells);
    }

    public static BasinSimulation Advanced(BasinSimulation run, int steps)
    {
        for (int step = 0; step < steps; step++)
            run.Step();
        return run;
    }

    // The beach takes the last third, and half of it is dry.
    private Basin Lay()
    {
        double half = Side / CellsInTheDepth / 2, shore = 2 * half / 3;
        var flat = new Basin(Grid.Between(-half, half, Side), Grid.Between(-half, half, Side)) { Bed = (_, _) => -1 };
        return HasBeach ? flat with { Bed = (x, y) => Math.Max(-1, 3 * (x - shore) / half) + 0.1 * Math.Sin(0.3 * y), Manning = (_, _) => 0.003 } : flat;
    }
}
