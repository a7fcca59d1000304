namespace Eagre.Numerics;

/// <summary>
/// A kernel's window on a <see cref="Field"/>: row[i] is the vector of cells i, i + 1, …
/// Indices are not checked, so a kernel must stay within <see cref="Field.Margin"/> of the field.
/// </summary>
internal readonly ref struct Row<V> where V : struct, ILanes<V>
{
    private readonly ref double first;

    [MethodImpl(AggressiveInlining)]
    public Row(ref double first) => this.first = ref first;

    /// <summary>The same row, with index 0 at another cell.</summary>
    [MethodImpl(AggressiveInlining)]
    public Row<V> From(nint i) => new(ref Unsafe.Add(ref first, i));

    public V this[nint i]
    {
        [MethodImpl(AggressiveInlining)]
        get => V.Load(ref Unsafe.Add(ref first, i));
        [MethodImpl(AggressiveInlining)]
        set => V.Store(value, ref Unsafe.Add(ref first, i));
    }
}
