namespace Eagre.Numerics;

/// <summary>
/// A few doubles worked on at once. Kernels are written once against this interface, and the JIT makes a copy for each width.
/// A comparison gives a mask, which only the logical operators, <see cref="Select"/> and <see cref="Any"/> understand.
/// </summary>
internal interface ILanes<V> where V : struct, ILanes<V>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2, … in the lanes.</summary>
    static abstract V Indices { get; }

    double this[int lane] { get; }

    static abstract implicit operator V(double value);
    static abstract V operator +(V a, V b);
    static abstract V operator -(V a, V b);
    static abstract V operator *(V a, V b);
    static abstract V operator /(V a, V b);
    static abstract V operator -(V a);
    static abstract V operator <(V a, V b);
    static abstract V operator >(V a, V b);
    static abstract V operator &(V a, V b);
    static abstract V operator |(V a, V b);

    static abstract V Load(ref double source);

    /// <summary>Loads singles, and widens them.</summary>
    static abstract V Load(ref float source);

    static abstract void Store(V value, ref double target);
    static abstract V Select(V mask, V ifTrue, V ifFalse);
    static abstract bool Any(V mask);

    /// <summary>The processor's own minimum, which may drop a NaN.</summary>
    static abstract V Min(V a, V b);

    /// <summary>The processor's own maximum, which may drop a NaN.</summary>
    static abstract V Max(V a, V b);

    static abstract V Abs(V a);
    static abstract V Sqrt(V a);
    static abstract V Exp(V a);
    static abstract V Log(V a);

    /// <summary>a^(−1/3) within 4 %: the bits of a double are nearly its logarithm, so take a third of them from a constant.</summary>
    static abstract V GuessInverseCubeRoot(V a);

    /// <summary>The items at even places of a followed by b.</summary>
    static abstract V Evens(V a, V b);

    /// <summary>The items at odd places of a followed by b.</summary>
    static abstract V Odds(V a, V b);

    /// <summary>The first half of a₀, b₀, a₁, b₁, …</summary>
    static abstract V ZipLow(V a, V b);

    /// <summary>The second half of a₀, b₀, a₁, b₁, …</summary>
    static abstract V ZipHigh(V a, V b);

    static abstract V Reverse(V a);

    /// <summary>The last item of before, then all but the last of a.</summary>
    static abstract V ShiftIn(V before, V a);
}
