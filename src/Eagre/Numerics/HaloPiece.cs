using System.Numerics;

namespace Eagre.Numerics;

/// <summary>Cells in a row or a column of a halo that come from one block, forwards (a sense of 1) or mirrored (−1).</summary>
internal readonly record struct HaloRun(int Start, int Count, int Source, int Sense, bool IsBeyond)
{
    /// <summary>The least of the cells that it comes from.</summary>
    public int Lowest => Sense > 0 ? Source : Source + 1 - Count;

    /// <summary>The part that lies within a depth of a block with so many cells.</summary>
    [MethodImpl(AggressiveInlining)]
    public HaloRun Within(int depth, int cells)
    {
        int start = Math.Max(Start, -depth), end = Math.Min(Start + Count, cells + depth);
        return new(start, end - start, Source + Sense * (start - Start), Sense, IsBeyond);
    }
}

/// <summary>What a mirror does to a field.</summary>
internal enum Parity
{
    /// <summary>The field changes sign across a mirror in x, as u does.</summary>
    OddInX = Axis.X,

    OddInY = Axis.Y,

    Even,

    /// <summary>There is nothing beyond the edge.</summary>
    Zero,
}

/// <summary>A rectangle of a block's halo, and the block that it is copied from.</summary>
internal readonly record struct HaloPiece(Block Source, HaloRun X, HaloRun Y)
{
    /// <summary>Copies what lies within some depths of the block.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Copy<T>(Block block, ReadOnlySpan<T> from, Span<T> to, Parity parity, (int X, int Y) depth) where T : struct, INumber<T>
    {
        (HaloRun x, HaloRun y) = (X.Within(depth.X, block.Width), Y.Within(depth.Y, block.Height));
        int factor = parity switch
        {
            Parity.OddInX => x.Sense,
            Parity.OddInY => y.Sense,
            Parity.Zero when x.IsBeyond || y.IsBeyond => 0,
            _ => 1,
        };
        if (x.Count <= 0 || y.Count <= 0)
            return;
        (int source, int target, int rise) = (Block.Place(Axis.X, x.Source, y.Source), Block.Place(Axis.X, x.Start, y.Start), y.Sense * Block.Stride);
        if (factor != 1 || x.Sense != 1)
            Mirror(from, to[target..], source, (x.Sense, rise), (x.Count, y.Count), T.CreateTruncating(factor));
        else if (x.Count == Block.Halo)
            Repeat(from, to[target..], source, rise, Block.Halo, y.Count);
        else
            Repeat(from, to[target..], source, rise, x.Count, y.Count);
    }

    // Inlined, so that a width that is known makes a few moves and no call, and many rows wait for the memory at once.
    [MethodImpl(AggressiveInlining)]
    private static void Repeat<T>(ReadOnlySpan<T> from, Span<T> to, int source, int rise, int width, int rows)
    {
        for (int target = 0; target < rows * Block.Stride; target += Block.Stride, source += rise)
            from.Slice(source, width).CopyTo(to.Slice(target, width));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Mirror<T>(ReadOnlySpan<T> from, Span<T> to, int source, (int X, int Y) step, (int X, int Y) count, T sign) where T : struct, INumber<T>
    {
        for (int row = 0; row < count.Y; row++)
        {
            Span<T> target = to.Slice(row * Block.Stride, count.X);
            for (int i = 0, at = source + row * step.Y; i < target.Length; i++, at += step.X)
                target[i] = sign * from[at];
        }
    }
}
