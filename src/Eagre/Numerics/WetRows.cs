using System.Runtime.InteropServices;

namespace Eagre.Numerics;

/// <summary>How far the water reaches along each row of a block and its halo, so that a kernel can pass over the dry land.</summary>
internal sealed class WetRows
{
    /// <summary>The widest ring round the water that a kernel may ask for.</summary>
    public const int Widest = 5;

    /// <summary>The ring within which a step changes the cells.</summary>
    public const int Changed = 2;

    private const int Rows = Block.Stride;

    // By ring, and then by row from the first of the halo: the columns from one up to another.
    private readonly (int From, int To)[] reaches = new (int, int)[(Widest + 1) * Rows];

    /// <summary>Takes the cells whose depth is not zero; or, with no depths, all.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Find(Block block, Field? depths)
    {
        int rows = block.Height + 2 * Block.Halo, columns = block.Width + 2 * Block.Halo;
        for (int row = 0; row < rows; row++)
        {
            Span<long> bits = depths is null ? [] : MemoryMarshal.Cast<double, long>(depths.Span.Slice(row * Block.Stride, columns));
            (int first, int last) = depths is null ? (0, columns - 1) : (bits.IndexOfAnyExcept(0), bits.LastIndexOfAnyExcept(0));
            reaches[row] = first < 0 ? (1000, -1000) : (first - Block.Halo, last + 1 - Block.Halo);
        }
        for (int inner = 0; inner < Widest * Rows; inner += Rows)
        {
            for (int row = 0; row < rows; row++)
            {
                ((int From, int To) below, (int From, int To) own, (int From, int To) above) =
                    (reaches[inner + Math.Max(row - 1, 0)], reaches[inner + row], reaches[inner + Math.Min(row + 1, rows - 1)]);
                int from = Math.Min(Math.Min(below.From, above.From), own.From) - 1, to = Math.Max(Math.Max(below.To, above.To), own.To) + 1;

                // The ring that changes is whole vectors of any width, so that none overhangs it.
                reaches[inner + Rows + row] = inner == (Changed - 1) * Rows ? (from & -8, (to + 7) & -8) : (from, to);
            }
        }
    }

    /// <summary>Sets a block's cells beyond the ring that changes to zero, in fields that were zero beyond the given parts of their rows. Notes the new parts.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void ClearBeyond(Block block, ReadOnlySpan<Field> fields, Span<(int From, int To)> inUse)
    {
        for (int y = 0; y < block.Height; y++)
        {
            ((int From, int To) ring, (int From, int To) before) = (reaches[Changed * Rows + Block.Halo + y], inUse[y]);
            int from = Math.Clamp(ring.From, 0, block.Width), to = Math.Clamp(ring.To, from, block.Width);
            inUse[y] = (from, to);
            foreach (Field field in from > before.From || to < before.To ? fields : [])
            {
                Span<double> row = field.Span.Slice(Block.Place(Axis.X, 0, y), block.Width);
                row[..from].Clear();
                row[to..].Clear();
            }
        }
    }

    /// <summary>The index of each vector of a given length, in the part of a patch that is within a ring of so many cells round the water.</summary>
    [MethodImpl(AggressiveInlining)]
    public Walk By(int lanes, Patch patch, int ring) => new(reaches, ring * Rows + Block.Halo, patch, lanes);

    public struct Walk((int From, int To)[] reaches, int firstRow, Patch patch, int lanes)
    {
        private int y = patch.FromY - 1;
        private nint index, rowEnd;

        public readonly nint Current => index;

        [MethodImpl(AggressiveInlining)]
        public readonly Walk GetEnumerator() => this;

        [MethodImpl(AggressiveInlining)]
        public bool MoveNext()
        {
            for (index += lanes; index >= rowEnd;)
            {
                if (++y >= patch.ToY)
                    return false;
                (int from, int to) = reaches[firstRow + y];
                index = y * Block.Stride + Math.Max(from, patch.FromX);
                rowEnd = y * Block.Stride + Math.Min(to, patch.ToX);
            }
            return true;
        }
    }
}
