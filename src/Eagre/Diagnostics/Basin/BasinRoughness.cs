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
    private const int Margin = 4;

    // A surface whose range is below this share of the depth is calm.
    private const double CalmShare = 1e-6;

    public static BasinRoughness Of(BasinSolver solver, BasinState state)
    {
        (Region region, Model model, double g) = (solver.Region, solver.Region.Model, solver.Region.Setup.Gravity);
        Sums all = solver.ByBlock(block => Of(region, block, state)).Aggregate((sum, each) => sum.With(each));
        (bool hasShore, Spot spot, double range) = (all.Count < region.Basin.Cells, region.Basin.Centre(all.BendCell), all.High - all.Low);
        if (!(range > CalmShare * all.Deepest))
            return new(0, spot, 0, 0, 0, hasShore, false);
        double energy = (all.Kinetic + g * Math.Max(all.Squares - all.Sum * all.Sum / all.Count, 0)) / 2 * region.Basin.CellArea;
        bool overturns = model is { IsDispersive: true, Breaking: false } && all.Strain * Math.Min(3 * model.Inertia, 1) > g;
        return new(all.Bend, spot, all.Steepest > 0 ? all.Bend / all.Steepest : 0, range, energy, hasShore, overturns);
    }

    [MethodImpl(AggressiveOptimization)]
    private static Sums Of(Region region, Block block, BasinState state)
    {
        ((Field h, Field u, Field v), BlockTerrain terrain, Field fade) = (state.Flow.Read(block), region.Terrains[block.Number], state.Fade.Read(block));
        (Field z, Patch inside, double datum) = (terrain.X.Height, AwayFromSides(region, block), region.Setup.Ground.Lowest);
        var own = new Sums { Low = double.PositiveInfinity, High = double.NegativeInfinity };
        for (int y = inside.FromY; y < inside.ToY && !state.IsDry[block.Number]; y++)
        {
            for (int x = inside.FromX, i = Block.Place(Axis.X, x, y); x < inside.ToX; x++, i++)
            {
                if (!IsOpen(h, terrain, i))
                    continue;
                double eta = h[i] + (z[i] + region.Levels[block.Number] - datum);
                (own.Low, own.High, own.Deepest) = (double.MinNative(own.Low, eta), double.MaxNative(own.High, eta), double.MaxNative(own.Deepest, h[i]));
                own.Sum += eta;
                own.Squares += eta * eta;
                own.Kinetic += h[i] * (u[i] * u[i] + v[i] * v[i]);
                own.Count++;
                for (int axis = 0; axis < 2; axis++)
                {
                    (int s, Field along) = (Block.Step(axis), axis == Axis.X ? u : v);
                    double before = h[i] - h[i - s] + (z[i] - z[i - s]), after = h[i + s] - h[i] + (z[i + s] - z[i]);
                    double squeeze = double.MaxNative(along[i - s] - along[i], 0) / terrain[axis].Dx;
                    (own.Steepest, own.Strain) = (double.MaxNative(own.Steepest, Math.Abs(after)), double.MaxNative(own.Strain, h[i] * squeeze * squeeze));
                    if (Math.Abs(after - before) > own.Bend && fade[i] == 0)
                        (own.Bend, own.BendCell) = (Math.Abs(after - before), region.Chart.Nearest(block.X + x, block.Y + y));
                }
            }
        }
        return own;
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
    private static bool IsOpen(Field h, BlockTerrain terrain, int i)
    {
        double least = double.MinNative(double.MinNative(h[i - Margin], h[i + Margin]), double.MinNative(h[i - Margin * Block.Stride], h[i + Margin * Block.Stride]));
        bool isWet = h[i] > terrain.X.ShallowDepth && 2 * least > h[i];
        return isWet && (terrain.IsLevel || IsGentle(h[i], terrain, i));
    }

    // Along both axes and both diagonals, since the corner of a wall makes a sharp surface all round it.
    private static bool IsGentle(double depth, BlockTerrain terrain, int i)
    {
        Field z = terrain.X.Height;
        foreach (int s in (ReadOnlySpan<int>)[1, Block.Stride, Block.Stride - 1, Block.Stride + 1])
        {
            for (int f = i - (Margin - 1) * s; f <= i + Margin * s; f += s)
            {
                double change = z[f] - z[f - s], ridge = terrain.X.Ridge[f] + terrain.Y.Ridge[f];
                if (8 * Math.Abs(change) > depth || Math.Abs(z[f + s] - z[f] - change) + ridge > 0.02 * depth)
                    return false;
            }
        }
        return true;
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
