using Eagre.Boundaries;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>
/// What a gauge reads in a basin. Within one body of water it interpolates, by cubics where the step of fourth order has smooth water.
/// It never blends across a shore, a step or a ridge: there it keeps to its own cell.
/// </summary>
internal readonly struct BasinProbe
{
    private const int S = Block.Stride;

    // A step or a ridge above this share of the depth parts two cells.
    private const double HighStep = 0.05;

    private readonly Region region;
    private readonly Block block;
    private readonly BlockTerrain terrain;

    // The place of the centre to the south-west, that of the gauge's own cell, and how far the gauge is on the way to the next centres.
    private readonly int corner, own;
    private readonly double alongX, alongY;

    // Over fine ground, the bed at the gauge itself.
    private readonly double? fineBed;

    public BasinProbe(Region region, (double X, double Y) at, int owner)
    {
        (double x, double y) = ((at.X - region.Basin.X.Left) / region.Spacing(Axis.X) - 0.5, (at.Y - region.Basin.Y.Left) / region.Spacing(Axis.Y) - 0.5);
        (int column, int row) = ((int)Math.Floor(x) + region.Offset(Axis.X), (int)Math.Floor(y) + region.Offset(Axis.Y));
        (this.region, block, alongX, alongY) = (region, region.Layout.At(Math.Max(column, 0), Math.Max(row, 0)), x - Math.Floor(x), y - Math.Floor(y));
        (terrain, corner) = (region.Terrains[block.Number], Block.Place(Axis.X, column - block.X, row - block.Y));
        if (!block.IsOwn)
            return;

        // The nearest cell; but beside a cliff, the one on whose level the gauge stands. On a face it is the upper one, as in a GIS.
        (double level, double best) = (region.Basin.Bed?.Invoke(at.X, at.Y) - region.Levels[block.Number] ?? 0, double.PositiveInfinity);
        for (int k = 0; k < 4; k++)
        {
            int place = corner + k % 2 + k / 2 * S;
            double offLevel = Math.Abs(terrain.X.Height[place] - level) is var gap && gap > region.Basin.CellSize && !region.Setup.Ground.HasRidges ? 2 : 0;
            double distance = double.Hypot(k % 2 - alongX, k / 2 - alongY) + offLevel;
            (own, best) = distance <= best ? (place, distance) : (own, best);
        }
        if (region.Setup.Ground.Fine is not { } fine)
            return;
        own = Block.Place(Axis.X, Near(Axis.X, owner % region.Basin.X.Cells, column), Near(Axis.Y, owner / region.Basin.X.Cells, row));

        // A level cell's own depth holds for a sheet of water too.
        bool isLevel = fine.Bases[owner] == fine.Means[owner] && owner == region.Basin.CellAt(at, "gauges", "the gauge");
        fineBed = isLevel || !double.IsFinite(level) ? null : level;
    }

    /// <summary>The reading at a share of the way through a step of a given length; at a share of 0 the later state is not read.</summary>
    public BasinReading Read(BasinState before, BasinState after, double share, double dt)
    {
        if (!block.IsOwn)
            return default;
        after = share == 0 ? before : after;
        bool isSmooth = region.Model.IsDispersive && IsSmooth(before) && IsSmooth(after);
        BasinReading line = BasinReading.Between(isSmooth ? Cubic(before) : Linear(before), isSmooth ? Cubic(after) : Linear(after), share);

        if (fineBed is double bed)
        {
            bool isWet = line.Depth > 0 && line.Surface > bed;
            return isWet ? line with { Surface = line.Surface + region.Levels[block.Number], Depth = line.Surface - bed } : new(bed + region.Levels[block.Number], 0, 0, 0);
        }

        // The rate of rise at both ends of the step gives the curvature in time.
        double bulge = isSmooth ? share * (1 - share) / 2 * dt * (Rise(before) - Rise(after)) : 0;
        return line with { Surface = line.Surface + bulge + region.Levels[block.Number], Depth = line.Depth + bulge };
    }

    // Lagrange's cubic is the line through the inner two, moved away from that through the outer two.
    private static BasinReading Cubic(BasinReading a, BasinReading b, BasinReading c, BasinReading d, double along) =>
        BasinReading.Between(BasinReading.Between(b, c, along), BasinReading.Between(a, d, (along + 1) / 3), -along * (1 - along) / 2);

    // A cell's place in the block. Across a periodic seam, it is that of its image near another cell.
    private int Near(int axis, int cell, int other) =>
        (Math.Abs(cell - other) > 2 ? cell - Math.Sign(cell - other) * region.Layout.Count(axis) : cell) - block.First(axis);

    private BasinReading Cell(BasinState state, int i)
    {
        (BlockFlow flow, double h) = (state.Flow.Read(block), state.Seen.Read(block)[i]);
        return new(h + terrain.X.Height[i], h, flow.U[i], flow.V[i]);
    }

    private BasinReading Linear(BasinState state)
    {
        if ((own - corner) is not (0 or 1 or S or S + 1))
            return Cell(state, own);
        bool isEast = (own - corner) % S == 1;
        (int ownRow, int ownColumn) = (own - (isEast ? 1 : 0), corner + (isEast ? 1 : 0));
        return !IsJoined(state, Axis.Y, ownColumn + S) ? InRow(state, ownRow, isEast) : BasinReading.Between(InRow(state, corner, isEast), InRow(state, corner + S, isEast), alongY);
    }

    private BasinReading InRow(BasinState state, int west, bool isEast) =>
        IsJoined(state, Axis.X, west + 1) ? BasinReading.Between(Cell(state, west), Cell(state, west + 1), alongX) : Cell(state, isEast ? west + 1 : west);

    private BasinReading Cubic(BasinState state) =>
        Cubic(CubicRow(state, corner - S), CubicRow(state, corner), CubicRow(state, corner + S), CubicRow(state, corner + 2 * S), alongY);

    private BasinReading CubicRow(BasinState state, int i) => Cubic(Cell(state, i - 1), Cell(state, i), Cell(state, i + 1), Cell(state, i + 2), alongX);

    private double Rise(BasinState state)
    {
        (Field h, Field u, Field v) = state.Flow.Read(block);
        return (h[own - 1] * u[own - 1] - h[own + 1] * u[own + 1]) / (2 * terrain.X.Dx) + (h[own - S] * v[own - S] - h[own + S] * v[own + S]) / (2 * terrain.Y.Dx);
    }

    private bool IsJoined(BasinState state, int axis, int face)
    {
        (Field h, Field z, int s) = (state.Flow.Depth.Read(block), terrain.X.Height, Block.Step(axis));
        double least = Math.Min(h[face - s], h[face]), change = Math.Abs(z[face] - z[face - s]);
        double around = Math.Abs(z[face - s] - z[face - 2 * s]) + Math.Abs(z[face + s] - z[face]);
        return least > terrain.X.ShallowDepth && change < least && terrain[axis].Ridge[face] + (change > 2 * around ? change : 0) < HighStep * least;
    }

    private bool IsSmooth(BasinState state)
    {
        double third = 0, variation = 0;
        for (int k = 0; k < 8; k++)
        {
            (int axis, int s) = (k / 4, Block.Step(k / 4));
            int i = corner + (k % 4 - 1) * Block.Step(Axis.Across(axis));
            if (!IsJoined(state, axis, i) || !IsJoined(state, axis, i + s) || !IsJoined(state, axis, i + 2 * s))
                return false;
            (double a, double b, double c, double d) = (Cell(state, i - s).Surface, Cell(state, i).Surface, Cell(state, i + s).Surface, Cell(state, i + 2 * s).Surface);
            third += Math.Abs(d - a - 3 * (c - b));
            variation += Math.Abs(b - a) + Math.Abs(c - b) + Math.Abs(d - c);
        }
        return third <= 0.5 * variation;
    }
}
