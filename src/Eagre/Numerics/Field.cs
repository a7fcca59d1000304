using System.Runtime.InteropServices;

namespace Eagre.Numerics;

/// <summary>
/// One number for each cell, aligned to a cache line, with a margin on both sides for ghost cells and for the overhang of the last vector.
/// It starts as zeros, and the parts of a long field that are never written take no memory.
/// </summary>
internal sealed class Field
{
    /// <summary>How far an index may reach beyond either end.</summary>
    public const int Margin = 32;

    /// <summary>The longest row that may be taken from a <see cref="Uniform"/> field, unless it is given a reach.</summary>
    public const int UniformRow = 512;

    private const int LineDoubles = 8;
    private readonly double[] storage;
    private readonly int origin;

    // All ones; or zero in a uniform field, where every cell is cell 0.
    private readonly int cellMask;

    public Field(int length) : this(length, Allocate(Room(length)), start: 0)
    {
    }

    /// <summary>A field in part of a larger array, which takes its <see cref="Room"/> from the start on.</summary>
    public Field(int length, double[] storage, int start) : this(length, storage, start + Margin, cellMask: -1)
    {
    }

    private Field(int length, double[] storage, int earliest, int cellMask)
    {
        (Length, this.storage, this.cellMask) = (length, storage, cellMask);
        origin = earliest + (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, earliest) / sizeof(double) & (LineDoubles - 1));
    }

    public int Length { get; }

    public bool IsUniform => cellMask == 0;

    public Span<double> Span => storage.AsSpan(origin, Length);

    public Span<double> WithMargins => storage.AsSpan(origin - Margin, Length + 2 * Margin);

    public ref double this[int i] => ref storage[origin + (i & cellMask)];

    /// <summary>The numbers that a field takes up, with its margins.</summary>
    public static int Room(int length) => length + 2 * Margin + LineDoubles;

    /// <summary>Zeros that stay where they are.</summary>
    public static double[] Allocate(int count)
    {
        double[] storage = GC.AllocateArray<double>(count, pinned: true);
        HugePages.Request(storage);
        return storage;
    }

    /// <summary>A field of any length with one value throughout, which is only read.</summary>
    public static Field Uniform(double value, int reach = UniformRow)
    {
        var field = new Field(reach, Allocate(Block.Origin + Room(reach)), Block.Origin, cellMask: 0);
        if (value != 0)
            Array.Fill(field.storage, value);
        return field;
    }

    /// <summary>Whether some cells, which may reach into the margins, all hold +0.</summary>
    public bool IsZero(int first, int count) => IsUniform ? this[0] == 0 : !MemoryMarshal.Cast<double, long>(storage.AsSpan(origin + first, count)).ContainsAnyExcept(0);

    /// <summary>Where a cell lies in memory, or would lie.</summary>
    public nint AddressOf(int cell) => Marshal.UnsafeAddrOfPinnedArrayElement(storage, origin) + (nint)(cell & cellMask) * sizeof(double);

    /// <summary>The field as vectors, with index 0 at the given cell.</summary>
    [MethodImpl(AggressiveInlining)]
    public Row<V> Row<V>(int first = 0) where V : struct, ILanes<V> => new(ref this[first]);
}
