using Eagre.Kernels;
using Eagre.Models;

namespace Eagre.Benchmarks;

/// <summary>How near each kernel of the one-stage step comes to the processor's limit, with its data in the cache.</summary>
internal static class KernelLimits
{
    // A band of such strips has as many cells as a tile.
    private const int StripLength = Tile.Size / LineView.Band;

    public static void Report()
    {
        Action report = Lanes.WidestBits switch { 512 => Report<Lanes512>, 256 => Report<Lanes256>, _ => Report<Lanes128> };
        report();
    }

    private static void Report<V>() where V : struct, ILanes<V>
    {
        (double simple, double division, double root) = Machine.Costs;
        Console.WriteLine(
            $"For a vector of {V.Count}: {simple:F2} ns a simple operation, {division:F2} ns a division, {root:F2} ns a square root.\n"
        );
        Console.WriteLine(
            "| Kernel | Operations for each cell | Divisions and roots | ns for each cell | Share of the limit |\n|---|---|---|---|---|"
        );
        foreach (((string name, Action timed), (_, Action counted)) in Of<V>().Zip(Of<Tally>()))
        {
            (Operations counts, double cost) = (Tally.Of(counted, Tile.Size), Clock.Each(timed) / Tile.Size);
            Console.WriteLine($"| {name} | {counts.Simple:F0} | {counts.Divisions + counts.Roots:F0} | {cost:F2} | {100 * Machine.Limit(counts) / cost:F0} % |");
        }
    }

    private static (string Name, Action Run)[] Of<V>() where V : struct, ILanes<V>
    {
        const double Dx = 0.1, Dt = 0.01;
        (var model, var water, var family) = (Model.RegularisedSaintVenant(1, 1), new Water(1), new Family(1, 1, 1));
        (State from, State to, Tile tile, CyclicReduction<V> solver) = (new(model, Tile.Size), new(model, Tile.Size), new(), new(Tile.Size));
        (BlockFlow band, BlockFlow swept, PlainStrip<V> strip) = (new(Block.FullLength), new(Block.FullLength), new(water));
        (Strip lines, Strip results) = (new(band.Along(Axis.Y), band.U, Block.Origin, Block.Stride), new(swept.Along(Axis.Y), swept.U, Block.Origin, Block.Stride));
        for (int i = 0; i < Block.FullLength; i++)
            band.Depth[i] = 1.25 - 0.25 * Math.Sin(i * Dx);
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
            ("A strip of `sv` in a basin: limit and predict", () => Strips(lane => strip.Predict(lines.Beside(lane), StripLength, Dt / Dx, default))),
            ("Its fluxes and update", () => Strips(lane => strip.Update(lines.Beside(lane), results.Beside(lane), StripLength, Dt / Dx))),
        ];

        static void Strips(Action<int> sweep)
        {
            for (int lane = 0; lane < LineView.Band; lane += V.Count)
                sweep(lane);
        }
    }
}
