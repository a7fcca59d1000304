namespace Eagre.Numerics;

/// <summary>The two directions of a plane. They also index pairs of things.</summary>
internal static class Axis
{
    public const int X = 0, Y = 1;

    public static int Across(int axis) => 1 - axis;
}

/// <summary>
/// A rectangle of cells with a halo, stored row by row. Every block has the same stride, so a neighbour is a constant distance away.
/// A kernel's index is y × stride + x, counted from the block's first cell.
/// </summary>
internal sealed class Block(int number, int x, int y, int width, int height)
{
    /// <summary>The cells along each edge of a full block.</summary>
    public const int Size = 128;

    public const int Halo = 8, Stride = Size + 2 * Halo;

    /// <summary>The depths of a whole halo.</summary>
    public static readonly (int X, int Y) AllRound = (Halo, Halo);

    /// <summary>The place of the first cell in a block's field.</summary>
    public const int Origin = Halo * Stride + Halo;

    /// <summary>The length of a full block's field.</summary>
    public const int FullLength = Stride * Stride;

    public int Number => number;

    /// <summary>The column of the first cell, in the whole plane.</summary>
    public int X => x;

    public int Y => y;

    public int Width => width;

    public int Height => height;

    /// <summary>The rows of a field, which can be turned eight at a time.</summary>
    public int Rows => (height + 7) / 8 * 8 + 2 * Halo;

    public int Length => Rows * Stride;

    /// <summary>The rank that computes it. Other ranks hold copies of the few cells that they need.</summary>
    public int Owner { get; set; }

    /// <summary>Whether that is this rank.</summary>
    public bool IsOwn { get; set; }

    /// <summary>Where the halo comes from.</summary>
    public HaloPiece[] Pieces { get; set; } = [];

    /// <summary>The distance to the next cell along an axis.</summary>
    public static int Step(int axis) => axis == Axis.X ? 1 : Stride;

    /// <summary>The place in a field of a cell, given along and across an axis.</summary>
    public static int Place(int axis, int along, int across) => Origin + along * Step(axis) + across * Step(Axis.Across(axis));

    public int First(int axis) => axis == Axis.X ? x : y;

    public int Count(int axis) => axis == Axis.X ? width : height;

    /// <summary>The cells and a margin around them.</summary>
    public Patch Cells(int margin = 0) => new(-margin, width + margin, -margin, height + margin);

    /// <summary>Part of a band of lines along an axis, from one cell up to another.</summary>
    public static Patch Band(int axis, int firstLine, int lines, int from, int to) =>
        axis == Axis.X ? new(from, to, firstLine, firstLine + lines) : new(firstLine, firstLine + lines, from, to);

    /// <summary>The faces across an axis, with margins along and across it. Face i is the lower face of cell i.</summary>
    public Patch Faces(int axis, int along = 0, int across = 0) => axis == Axis.X
        ? new(-along, width + 1 + along, -across, height + across)
        : new(-across, width + across, -along, height + 1 + along);
}

/// <summary>A rectangle within a block, from its first column and row up to its ends. A kernel's last vector in a row may overhang it.</summary>
internal readonly record struct Patch(int FromX, int ToX, int FromY, int ToY)
{
    /// <summary>The index of each vector of a given length.</summary>
    [MethodImpl(AggressiveInlining)]
    public Walk By(int lanes) => new(FromX < ToX && FromY < ToY ? this : default, lanes);

    public struct Walk(Patch patch, int lanes)
    {
        private readonly nint length = patch.ToX - patch.FromX, end = (nint)patch.ToY * Block.Stride + patch.FromX;
        private nint index = (nint)patch.FromY * Block.Stride + patch.FromX - lanes, rowEnd = (nint)patch.FromY * Block.Stride + patch.ToX;

        public readonly nint Current => index;

        [MethodImpl(AggressiveInlining)]
        public readonly Walk GetEnumerator() => this;

        [MethodImpl(AggressiveInlining)]
        public bool MoveNext()
        {
            index += lanes;
            if (index < rowEnd)
                return true;
            rowEnd += Block.Stride;
            index = rowEnd - length;
            return index < end;
        }
    }
}
