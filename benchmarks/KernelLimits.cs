using Eagre.Kernels;
using Eagre.Models;

namespace Eagre.Benchmarks;

/// <summary>
/// How near each kernel of rsv comes to the processor's limit. A kernel's operations are counted by running it on lanes that only count.
/// The limit is the time that the arithmetic units, or else the divider, need for them at the best rate measured here.
/// </summary>
internal static class KernelLimits
{
    private const int Turns = 2000;

    public static void Report()
    {
        Action report = Lanes.WidestBits switch { 512 => Report<Lanes512>, 256 => Report<Lanes256>, _ => Report<Lanes128> };
        report();
    }

    private static void Report<V>() where V : struct, ILanes<V>
    {
        double simple = Clock.Each(() => Arithmetic<V>(1.0001), 50) / (16 * Turns);
        double division = Clock.Each(() => Divider<V>(1.0001, roots: false), 50) / (8 * Turns),
            root = Clock.Each(() => Divider<V>(1.0001, roots: true), 50) / (8 * Turns);
        Console.WriteLine(
            $"For a vector of {V.Count}: {simple:F2} ns a simple operation, {division:F2} ns a division, {root:F2} ns a square root.\n"
        );
        Console.WriteLine(
            "| Kernel | Operations for each cell | Divisions and roots | ns for each cell | Share of the limit |\n|---|---|---|---|---|"
        );
        foreach (((string name, Action timed), (_, Action counted)) in Of<V>().Zip(Of<Tally>()))
        {
            Tally.Reset();
            counted();
            (double operations, double divisions, double roots) = (Tally.Simple / Tile.Size, Tally.Divisions / Tile.Size, Tally.Roots / Tile.Size);
            double cost = Clock.Each(timed) / Tile.Size, limit = Math.Max(operations * simple, divisions * division + roots * root) / V.Count;
            Console.WriteLine($"| {name} | {operations:F0} | {divisions + roots:F0} | {cost:F2} | {100 * limit / cost:F0} % |");
        }
    }

    private static (string Name, Action Run)[] Of<V>() where V : struct, ILanes<V>
    {
        const double Dx = 0.1, Dt = 0.01;
        (var model, var water, var family) = (Model.RegularisedSaintVenant(1, 1), new Water(1), new Family(1, 1, 1));
        (State from, State to, Tile tile, CyclicReduction<V> solver) = (new(model, Tile.Size), new(model, Tile.Size), new(), new(Tile.Size));
        tile.MoveTo(0, Tile.Size, isLevel: true);
        for (int i = -Tile.Halo; i < Tile.Size + Tile.Halo; i++)
            from.Depth[i] = 1.25 - 0.25 * Math.Sin(i * Dx);
        return
        [
            ("Limit and predict", () => Reconstruction<V>.Plain<Water, Off>(tile, from.Flow, from.Push, water, Dt, Dx, halo: 1)),
            ("Fluxes and update", () =>
            {
                LimitedFlux<V>.Plain<Water, Off>(tile, water);
                OneStageUpdate<V>.TransportPlain<Off>(tile, from.Flow, to.Flow, Dt / Dx);
            }),
            ("Assemble and solve for the pressure", () =>
            {
                PlainPressure<V>.Assemble(tile, water, family, Dx, PlainPressure<V>.StrainLimit(1, Dx));
                solver.SolveRing(tile.Rows, Tile.Size, tile.Pressure);
            }),
            ("Apply it, and find the fastest wave", () => OneStageUpdate<V>.FinishPlain<Water, Family>(tile, to, water, Dt, Dx)),
        ];
    }

    // Sixteen operations a turn, in eight chains that do not wait for each other.
    private static double Arithmetic<V>(V x) where V : struct, ILanes<V>
    {
        V a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8;
        for (int i = 0; i < Turns; i++)
            (a, b, c, d, e, f, g, h) = (a * x + x, b * x + x, c * x + x, d * x + x, e * x + x, f * x + x, g * x + x, h * x + x);
        return (a + b + c + d + e + f + g + h)[0];
    }

    private static double Divider<V>(V x, bool roots) where V : struct, ILanes<V>
    {
        V a = 1.1, b = 2.1, c = 3.1, d = 4.1, e = 5.1, f = 6.1, g = 7.1, h = 8.1;
        for (int i = 0; i < Turns && !roots; i++)
            (a, b, c, d, e, f, g, h) = (a / x, b / x, c / x, d / x, e / x, f / x, g / x, h / x);
        for (int i = 0; i < Turns && roots; i++)
            (a, b, c, d, e, f, g, h) = (
                V.Sqrt(a + x),
                V.Sqrt(b + x),
                V.Sqrt(c + x),
                V.Sqrt(d + x),
                V.Sqrt(e + x),
                V.Sqrt(f + x),
                V.Sqrt(g + x),
                V.Sqrt(h + x)
            );
        return (a + b + c + d + e + f + g + h)[0];
    }
}
