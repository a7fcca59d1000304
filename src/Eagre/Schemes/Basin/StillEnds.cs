using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>
/// Finds the level water at rest at both ends of a band of a block's lines, which a sweep can pass over. It reads and writes only cells
/// that have lately been <see cref="BasinState.InUse">in use</see>, and the halo.
/// </summary>
internal sealed class StillEnds<V> where V : struct, ILanes<V>
{
    private const int Band = LineView.Band;

    // A cell feels this many on each side.
    private const int Reach = 2;

    // By row, the columns beyond which the step's two states hold the same still water.
    private readonly (int From, int To)[] stirred = new (int, int)[Block.Size];
    private Block block = new(0, 0, 0, 0, 0);
    private BlockFlow flow;
    private int axis;

    public void Begin(Block next, int along, BlockFlow swept, BasinStep step)
    {
        (block, axis, flow) = (next, along, swept);
        ReadOnlySpan<(int From, int To)> before = step.From.InUse(block), after = step.To.InUse(block);
        for (int y = 0; y < before.Length; y++)
            stirred[y] = (Math.Min(before[y].From, after[y].From), Math.Max(before[y].To, after[y].To));
    }

    /// <summary>The cells along a band that may change, from one up to another.</summary>
    [MethodImpl(AggressiveOptimization)]
    public (int From, int To) Between(int band)
    {
        (int from, int to) = (0, block.Count(axis));
        (double first, double last) = (DepthAt(band, from), DepthAt(band, to - 1));
        if (IsStill(band, Reach - Band, first))
        {
            while (from + Band <= to && IsStill(band, from + Reach, first))
                from += Band;
        }
        if (IsStill(band, to - Reach, last))
        {
            while (from + Band <= to && IsStill(band, to - Band - Reach, last))
                to -= Band;
        }
        return (from, to);
    }

    /// <summary>Hands a still part of a band on to another flow.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Keep(int band, int from, int to, BlockFlow target)
    {
        if (from == to || flow.Depth == target.Depth)
            return;
        (Patch part, double depth) = (Block.Band(axis, band, Band, from, to), DepthAt(band, from == 0 ? 0 : to - 1));
        for (int y = part.FromY; y < part.ToY; y++)
        {
            (int west, int east) = (Math.Max(part.FromX, stirred[y].From), Math.Min(part.ToX, stirred[y].To));
            if (west >= east)
                continue;
            int first = Block.Place(Axis.X, west, y);
            target.Depth.Span.Slice(first, east - west).Fill(depth);
            target.U.Span.Slice(first, east - west).Clear();
            target.V.Span.Slice(first, east - west).Clear();
        }
    }

    public double DepthAt(int band, int cell) => flow.Depth[Block.Place(axis, cell, band)];

    // Whether a square of a band, from a cell on, is at rest at the depth of the still square beside it.
    [MethodImpl(AggressiveOptimization)]
    private bool IsStill(int band, int from, double depth)
    {
        // Cells out of use are level with each other, so one of the neighbour's is enough to give the depth.
        if (from > 0 && from + Band < block.Count(axis) && !IsStirred(Block.Band(axis, band, Band, from - 1, from + Band + 1)))
            return true;
        Row<V> h = flow.Depth.Row<V>(Block.Origin), u = flow.U.Row<V>(Block.Origin), v = flow.V.Row<V>(Block.Origin);
        (V stir, V level) = (0, depth);
        foreach (nint i in Block.Band(axis, band, Band, from, from + Band).By(V.Count))
            stir = V.Max(stir, V.Abs(h[i] - level) + V.Abs(u[i]) + V.Abs(v[i]));
        return !V.Any(stir > 0);
    }

    [MethodImpl(AggressiveInlining)]
    private bool IsStirred(Patch part)
    {
        foreach ((int from, int to) in stirred.AsSpan(part.FromY..part.ToY))
        {
            if (from < part.ToX && to > part.FromX)
                return true;
        }
        return false;
    }
}
