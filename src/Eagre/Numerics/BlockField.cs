namespace Eagre.Numerics;

/// <summary>One number for each cell of a plane, as a field for each block. A block's field is made when it is first asked for.</summary>
internal sealed class BlockField(Patchwork layout, Parity parity = Parity.Even) : IShipped
{
    /// <summary>What stands for a block's field while that is all zeros.</summary>
    public static readonly Field Zeros = Field.Uniform(0, Block.FullLength);

    private readonly Field?[] fields = new Field?[layout.Blocks.Length];
    private readonly Shelf shelf = new(layout.Own.Length);

    public int BytesInACell => sizeof(double);

    /// <summary>The field to write. Only the thread that works on the block may ask.</summary>
    public Field this[Block block] => fields[block.Number] ??= shelf.Take(block.Length);

    public double this[int column, int row] => layout.Find(column, row) is var (block, place) ? Read(block)[place] : 0;

    /// <summary>The field to read, which is uniform if it has never been written.</summary>
    public Field Read(Block block) => fields[block.Number] ?? Zeros;

    /// <summary>The block's field as vectors, from its first cell.</summary>
    [MethodImpl(AggressiveInlining)]
    public Row<V> Row<V>(Block block) where V : struct, ILanes<V> => this[block].Row<V>(Block.Origin);

    public void Clear(Block block) => fields[block.Number]?.Span.Clear();

    public Span<byte> Bytes(Block block, bool make) =>
        make || fields[block.Number] is not null ? System.Runtime.InteropServices.MemoryMarshal.AsBytes(this[block].Span) : [];

    /// <summary>Fills a block's halo to some depths, once other ranks' cells have come. No block's own cells may be written meanwhile.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Pull(Block block, int depthX = Block.Halo, int depthY = Block.Halo)
    {
        foreach (ref readonly HaloPiece piece in block.Pieces.AsSpan())
        {
            Field source = Read(piece.Source);
            if (!source.IsUniform || fields[block.Number] is not null)
                piece.Copy<double>(block, source.Span, this[block].Span, parity, (depthX, depthY));
        }
    }

    /// <summary>Copies part of a row of the plane out, with zeros for the cells of other ranks.</summary>
    public void CopyRow(int row, int firstColumn, Span<double> target)
    {
        foreach (Block block in layout.Along(row))
        {
            (int from, int to) = (Math.Max(block.X, firstColumn), Math.Min(block.X + block.Width, firstColumn + target.Length));
            if (from < to)
                (block.IsOwn ? Read(block) : Zeros).Span.Slice(Block.Place(Axis.X, from - block.X, row - block.Y), to - from).CopyTo(target[(from - firstColumn)..]);
        }
    }

    /// <summary>Sets this rank's cells from their columns and rows. Zeros make no field.</summary>
    public void Fill(Func<int, int, double> valueAt)
    {
        foreach (Block block in layout.Own)
        {
            for (int y = 0; y < block.Height; y++)
            {
                for (int x = 0; x < block.Width; x++)
                {
                    if (valueAt(block.X + x, block.Y + y) is var value && value != 0)
                        this[block][Block.Place(Axis.X, x, y)] = value;
                }
            }
        }
    }

    /// <summary>Takes this rank's cells from a whole row of the plane. Zeros make no field.</summary>
    public void SetRow(int row, ReadOnlySpan<double> values)
    {
        foreach (Block block in layout.Along(row))
        {
            ReadOnlySpan<double> part = values.Slice(block.X, block.Width);
            if (block.IsOwn && (fields[block.Number] is not null || part.ContainsAnyExcept(0.0)))
                part.CopyTo(this[block].Span[Block.Place(Axis.X, 0, row - block.Y)..]);
        }
    }
}
