namespace Eagre.Diagnostics;

/// <summary>The greatest of some values that are not negative, and the first cell that has it.</summary>
internal readonly record struct Peak(double Value, long Cell)
{
    public Peak With(Peak other) => other.Value > Value ? other : this;

    /// <summary>Takes in the values of a vector of cells.</summary>
    [MethodImpl(AggressiveInlining)]
    public Peak With<V>(V values, long firstCell) where V : struct, ILanes<V> =>
        V.Any(values > Value) ? Among(values, firstCell) : this;

    [MethodImpl(NoInlining)]
    private Peak Among<V>(V values, long firstCell) where V : struct, ILanes<V>
    {
        Peak peak = this;
        for (int lane = 0; lane < V.Count; lane++)
            peak = peak.With(new(values[lane], firstCell + lane));
        return peak;
    }
}
