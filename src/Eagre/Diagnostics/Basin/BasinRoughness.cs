using Eagre.Boundaries;
using Eagre.Domains;
using Eagre.Kernels;
using Eagre.Schemes.Basins;

namespace Eagre.Diagnostics;

/// <summary>
/// How close a basin's finest features are to the width of a cell, as <see cref="Roughness"/> has it for a channel. Only open water counts:
/// that with no shore, step, ridge or driven side within a few cells, and with all of its extra pressure.
/// </summary>
/// <param name="Bend">The surface's greatest second difference along an axis.</param>
/// <param name="BendAt">Where that is.</param>
/// <param name="Kink">That over the greatest first difference.</param>
/// <param name="Range">The range of the surface.</param>
/// <param name="WaveEnergy">The energy beyond that of level water at rest, roughly.</param>
/// <param name="HasShore">Whether any cell is not open water.</param>
/// <param name="IsOverturning">Whether a dispersive wave is strained so that it has turned into a bore.</param>
internal readonly record struct BasinRoughness(double Bend, Spot BendAt, double Kink, double Range, double WaveEnergy, bool HasShore, bool IsOverturning)
{
    private const int Margin = 4, S = Block.Stride;

    // A surface whose range is below this share of the depth is calm.
    private const double CalmShare = 1e-6;

    public static BasinRoughness Of(BasinSolver solver, BasinState state)
    {
        (Region region, Model model, double g) = (solver.Region, solver.Region.Model, solver.Region.Setup.Gravity);
        Sums all = solver.ByBlock(block => Lanes.WidestBits < 256 ? Of<Lanes128>(region, block, state) : Of<Lanes256>(region, block, state))
            .Aggregate((sum, each) => sum.With(each));
        (bool hasShore, Spot spot, double range) = (all.Count < region.Basin.Cells, region.Basin.Centre(all.BendCell), all.High - all.Low);
        if (!(range > CalmShare * all.Deepest))
            return new(0, spot, 0, 0, 0, hasShore, false);
        double energy = (all.Kinetic + g * Math.Max(all.Squares - all.Sum * all.Sum / all.Count, 0)) / 2 * region.Basin.CellArea;
        bool overturns = model is { IsDispersive: true, Breaking: false } && all.Strain * Math.Min(3 * model.Inertia, 1) > g;
        return new(all.Bend, spot, all.Steepest > 0 ? all.Bend / all.Steepest : 0, range, energy, hasShore, overturns);
    }

    [MethodImpl(AggressiveOptimization)]
    private static Sums Of<V>(Region region, Block block, BasinState state) where V : struct, ILanes<V>
    {
        (BlockFlow flow, BlockTerrain terrain, Patch inside) = (state.Flow.Read(block), region.Terrains[block.Number], AwayFromSides(region, block));
        Row<V> h = flow.Depth.Row<V>(Block.Origin), u = flow.U.Row<V>(Block.Origin), v = flow.V.Row<V>(Block.Origin);
        Row<V> z = terrain.X.Height.Row<V>(Block.Origin), fade = state.Fade.Read(block).Row<V>(Block.Origin);
        V lift = region.Levels[block.Number] - region.Setup.Ground.Lowest, overDx = 1 / terrain.X.Dx, overDy = 1 / terrain.Y.Dx;
        V low = double.PositiveInfinity, high = double.NegativeInfinity, deepest = 0, steepest = 0, strain = 0, sum = 0, squares = 0, kinetic = 0, count = 0;
        (double sharpest, nint place) = (0, 0);
        foreach (nint i in (state.IsDry[block.Number] ? default : inside).By(V.Count))
        {
            V isOpen = (V.Indices < inside.ToX - i % Block.Stride) & IsWet(h, terrain, i);
            if (!terrain.IsLevel && V.Any(isOpen))
                isOpen = Lanes.Unless(IsRugged(h[i], terrain, i), isOpen);
            if (!V.Any(isOpen))
                continue;
            V depth = Lanes.Where(isOpen, h[i]), eta = Lanes.Where(isOpen, h[i] + (z[i] + lift));
            low = V.Min(low, V.Select(isOpen, eta, low));
            high = V.Max(high, V.Select(isOpen, eta, high));
            deepest = V.Max(deepest, depth);
            sum += eta;
            squares += eta * eta;
            kinetic += depth * (u[i] * u[i] + v[i] * v[i]);
            count += Lanes.Where(isOpen, 1);

            V east = Stencil.Rise(h, z, i + 1, 1), north = Stencil.Rise(h, z, i + S, S);
            V squeeze = V.Max(V.Max(overDx * (u[i - 1] - u[i]), overDy * (v[i - S] - v[i])), 0);
            steepest = V.Max(steepest, Lanes.Where(isOpen, V.Max(V.Abs(east), V.Abs(north))));
            strain = V.Max(strain, depth * squeeze * squeeze);
            V bend = Lanes.Where(Lanes.Unless(fade[i] > 0, isOpen), V.Max(V.Abs(east - Stencil.Rise(h, z, i, 1)), V.Abs(north - Stencil.Rise(h, z, i, S))));
            for (int lane = 0; lane < V.Count && V.Any(bend > sharpest); lane++)
                (sharpest, place) = bend[lane] > sharpest ? (bend[lane], i + lane) : (sharpest, place);
        }
        return new()
        {
            Low = Lanes.Least(low),
            High = Lanes.Greatest(high),
            Deepest = Lanes.Greatest(deepest),
            Steepest = Lanes.Greatest(steepest),
            Strain = Lanes.Greatest(strain),
            Sum = Lanes.Sum(sum),
            Squares = Lanes.Sum(squares),
            Kinetic = Lanes.Sum(kinetic),
            Count = Lanes.Sum(count),
            Bend = sharpest,
            BendCell = sharpest > 0 ? region.Chart.Nearest(block.X + (int)place % S, block.Y + (int)place / S) : 0,
        };
    }

    private static Patch AwayFromSides(Region region, Block block)
    {
        Patch inside = region.Chart.Inside(block);
        foreach (Side side in region.Sides)
        {
            if (!Array.Exists(side.Stretches, stretch => stretch is not OpenStretch))
                continue;
            int edge = region.Offset(side.Normal) + (side.Inward > 0 ? Margin : region.Basin.Along(side.Normal).Cells - Margin) - block.First(side.Normal);
            inside = (side.Normal, side.Inward) switch
            {
                (Axis.X, > 0) => inside with { FromX = Math.Max(inside.FromX, edge) },
                (Axis.X, _) => inside with { ToX = Math.Min(inside.ToX, edge) },
                (_, > 0) => inside with { FromY = Math.Max(inside.FromY, edge) },
                _ => inside with { ToY = Math.Min(inside.ToY, edge) },
            };
        }
        return inside;
    }

    [MethodImpl(AggressiveInlining)]
    private static V IsWet<V>(Row<V> h, BlockTerrain terrain, nint i) where V : struct, ILanes<V>
    {
        V least = V.Min(V.Min(h[i - Margin], h[i + Margin]), V.Min(h[i - Margin * S], h[i + Margin * S]));
        return (h[i] > terrain.X.ShallowDepth) & (2 * least > h[i]);
    }

    // Along both axes and both diagonals, since the corner of a wall makes a sharp surface all round it.
    [MethodImpl(AggressiveOptimization)]
    private static V IsRugged<V>(V depth, BlockTerrain terrain, nint i) where V : struct, ILanes<V>
    {
        Row<V> z = terrain.X.Height.Row<V>(Block.Origin), ridgeX = terrain.X.Ridge.Row<V>(Block.Origin), ridgeY = terrain.Y.Ridge.Row<V>(Block.Origin);
        V steepest = 0, sharpest = 0;
        foreach (nint s in (ReadOnlySpan<int>)[1, S, S - 1, S + 1])
        {
            for (nint f = i - (Margin - 1) * s; f <= i + Margin * s; f += s)
            {
                V change = Stencil.Change(z, f, s);
                steepest = V.Max(steepest, V.Abs(change));
                sharpest = V.Max(sharpest, V.Abs(Stencil.Change(z, f + s, s) - change) + (ridgeX[f] + ridgeY[f]));
            }
        }
        return (8 * steepest > depth) | (sharpest > 0.02 * depth);
    }

    // The sums and the extremes over some open water.
    private struct Sums
    {
        public double Low, High, Deepest, Steepest, Strain, Bend, Sum, Squares, Kinetic, Count;
        public int BendCell;

        public readonly Sums With(Sums other) => (other.Bend > Bend ? other : this) with
        {
            Low = Math.Min(Low, other.Low),
            High = Math.Max(High, other.High),
            Deepest = Math.Max(Deepest, other.Deepest),
            Steepest = Math.Max(Steepest, other.Steepest),
            Strain = Math.Max(Strain, other.Strain),
            Sum = Sum + other.Sum,
            Squares = Squares + other.Squares,
            Kinetic = Kinetic + other.Kinetic,
            Count = Count + other.Count,
        };
    }
}
