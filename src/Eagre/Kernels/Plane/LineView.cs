namespace Eagre.Kernels;

/// <summary>
/// Shows a block as lines of cells along an axis, so that the channel's kernels can work on them. Rows are seen where they lie. Columns are
/// turned into rows eight at a time, in a work space that stays in the cache, and results are turned back.
/// </summary>
internal sealed class LineView
{
    /// <summary>The lines that are in view at once.</summary>
    public const int Band = 8;

    private const int Slots = 16;

    private readonly Field[] turned = [.. Enumerable.Range(0, Slots).Select(_ => new Field(Band * Block.Stride))];
    private readonly Field?[] targets = new Field?[Slots];
    private Block block = new(0, 0, 0, 0, 0);
    private int axis, firstLine, used;

    /// <summary>What to ask for during a line: the next row, or every fourth cell of the next band of columns.</summary>
    public static Lookahead Ahead(int axis, int line, BlockFlow from, BlockFlow to)
    {
        int first = axis == Axis.X ? Block.Place(axis, 0, line + 1) : Block.Place(axis, line % Band, (line + Band) / Band * Band);
        return new(first, from.Depth, from.U, from.V, to.Depth, to.U, to.V, Block.Step(axis));
    }

    /// <summary>Brings a band of lines into view.</summary>
    public void MoveTo(Block block, int axis, int firstLine) => (this.block, this.axis, this.firstLine, used) = (block, axis, firstLine, 0);

    /// <summary>The place of a line's first cell in every field that is in view.</summary>
    public int First(int line) => axis == Axis.X ? Block.Origin + line * Block.Stride : Block.Halo + (line - firstLine) * Block.Stride;

    /// <summary>A field to read, with its halo along the lines.</summary>
    public Field In(Field field)
    {
        if (axis == Axis.X || field.IsUniform)
            return field;
        Field slot = Take(null);
        Transpose.Copy(ref field[Block.Halo + firstLine], ref slot[0], Band, block.Rows);
        return slot;
    }

    /// <summary>A field to write, whose cells are set by <see cref="Flush"/>.</summary>
    public Field Out(Field field) => axis == Axis.X ? field : Take(field);

    /// <summary>A field to read and write.</summary>
    public Field InAndOut(Field field)
    {
        Field slot = In(field);
        if (axis == Axis.Y)
            targets[used - 1] = field;
        return slot;
    }

    public void Flush()
    {
        for (int k = 0; k < used; k++)
        {
            if (targets[k] is { } target)
                Transpose.Copy(ref turned[k][Block.Halo], ref target[Block.Origin + firstLine], block.Rows - 2 * Block.Halo, Band);
        }
    }

    private Field Take(Field? target)
    {
        targets[used] = target;
        return turned[used++];
    }
}
