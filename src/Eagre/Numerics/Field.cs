using System.Runtime.InteropServices;

namespace Eagre.Numerics;

/// <summary>
/// One number for each cell, aligned to a cache line, with a margin on both sides for ghost cells and for the overhang of the last vector.
/// </summary>
internal sealed class Field
{
    /// <summary>How far an index may reach beyond either end.</summary>
    public const int Margin = 32;

    private const int LineDoubles = 8;
    private readonly double[] storage;
    private readonly int origin;

    public Field(int length)
    {
        Length = length;
        storage = GC.AllocateUninitializedArray<double>(length + 2 * Margin + LineDoubles, pinned: true);
        HugePages.Request(storage);
        Array.Clear(storage);
        origin = Margin + (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) / sizeof(double) & (LineDoubles - 1));
    }

    public int Length { get; }

    public Span<double> Span => storage.AsSpan(origin, Length);

    public Span<double> WithMargins => storage.AsSpan(origin - Margin, Length + 2 * Margin);

    public ref double this[int i] => ref storage[origin + i];

    /// <summary>Where a cell lies in memory, or would lie.</summary>
    public nint AddressOf(int cell) => Marshal.UnsafeAddrOfPinnedArrayElement(storage, origin) + (nint)cell * sizeof(double);

    /// <summary>The field as vectors, with index 0 at the given cell.</summary>
    [MethodImpl(AggressiveInlining)]
    public Row<V> Row<V>(int first = 0) where V : struct, ILanes<V> => new(ref storage[origin + first]);
}
