using L = Eagre.Numerics.Scalar;

namespace Eagre.Numerics;

/// <summary>One double: the lanes of a processor without vectors, and of work on single cells. A mask is 1 or 0.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Scalar(double value) : ILanes<L>
{
    public readonly double Value = value;

    public static int Count => 1;
    public static L Indices => 0;
    public double this[int lane] => Value;

    [MethodImpl(AggressiveInlining)] public static implicit operator L(double value) => new(value);
    [MethodImpl(AggressiveInlining)] public static L operator +(L a, L b) => a.Value + b.Value;
    [MethodImpl(AggressiveInlining)] public static L operator -(L a, L b) => a.Value - b.Value;
    [MethodImpl(AggressiveInlining)] public static L operator *(L a, L b) => a.Value * b.Value;
    [MethodImpl(AggressiveInlining)] public static L operator /(L a, L b) => a.Value / b.Value;
    [MethodImpl(AggressiveInlining)] public static L operator &(L a, L b) => a.Value * b.Value;
    [MethodImpl(AggressiveInlining)] public static L operator |(L a, L b) => Max(a, b);
    [MethodImpl(AggressiveInlining)] public static L operator -(L a) => -a.Value;
    [MethodImpl(AggressiveInlining)] public static L operator <(L a, L b) => a.Value < b.Value ? 1 : 0;
    [MethodImpl(AggressiveInlining)] public static L operator >(L a, L b) => a.Value > b.Value ? 1 : 0;

    [MethodImpl(AggressiveInlining)] public static L Load(ref double source) => source;
    [MethodImpl(AggressiveInlining)] public static L Load(ref float source) => source;
    [MethodImpl(AggressiveInlining)] public static void Store(L value, ref double target) => target = value.Value;
    [MethodImpl(AggressiveInlining)] public static L Select(L mask, L ifTrue, L ifFalse) => mask.Value != 0 ? ifTrue : ifFalse;
    [MethodImpl(AggressiveInlining)] public static bool Any(L mask) => mask.Value != 0;
    [MethodImpl(AggressiveInlining)] public static L Min(L a, L b) => double.MinNative(a.Value, b.Value);
    [MethodImpl(AggressiveInlining)] public static L Max(L a, L b) => double.MaxNative(a.Value, b.Value);
    [MethodImpl(AggressiveInlining)] public static L Abs(L a) => Math.Abs(a.Value);
    [MethodImpl(AggressiveInlining)] public static L Sqrt(L a) => Math.Sqrt(a.Value);
    [MethodImpl(AggressiveInlining)] public static L Exp(L a) => Math.Exp(a.Value);
    [MethodImpl(AggressiveInlining)] public static L Log(L a) => Math.Log(a.Value);

    [MethodImpl(AggressiveInlining)]
    public static L GuessInverseCubeRoot(L a) =>
        BitConverter.Int64BitsToDouble((Lanes.CubeRootBias - ((BitConverter.DoubleToInt64Bits(a.Value) >>> 48) * Lanes.Third)) << 32);

    [MethodImpl(AggressiveInlining)] public static L Evens(L a, L b) => a;
    [MethodImpl(AggressiveInlining)] public static L Odds(L a, L b) => b;
    [MethodImpl(AggressiveInlining)] public static L ZipLow(L a, L b) => a;
    [MethodImpl(AggressiveInlining)] public static L ZipHigh(L a, L b) => b;
    [MethodImpl(AggressiveInlining)] public static L Reverse(L a) => a;
    [MethodImpl(AggressiveInlining)] public static L ShiftIn(L before, L a) => before;
}
