using System.Runtime.Intrinsics;
using L = Eagre.Numerics.Lanes128;

namespace Eagre.Numerics;

/// <summary>Two doubles, on SSE or Arm Neon.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes128(Vector128<double> v) : ILanes<L>
{
    private readonly Vector128<double> v = v;

    public static int Count => 2;
    public static L Indices => new(Vector128<double>.Indices);
    public double this[int lane] => v[lane];

    [MethodImpl(AggressiveInlining)] public static implicit operator L(double value) => new(Vector128.Create(value));
    [MethodImpl(AggressiveInlining)] public static L operator +(L a, L b) => new(a.v + b.v);
    [MethodImpl(AggressiveInlining)] public static L operator -(L a, L b) => new(a.v - b.v);
    [MethodImpl(AggressiveInlining)] public static L operator *(L a, L b) => new(a.v * b.v);
    [MethodImpl(AggressiveInlining)] public static L operator /(L a, L b) => new(a.v / b.v);
    [MethodImpl(AggressiveInlining)] public static L operator &(L a, L b) => new(a.v & b.v);
    [MethodImpl(AggressiveInlining)] public static L operator |(L a, L b) => new(a.v | b.v);
    [MethodImpl(AggressiveInlining)] public static L operator -(L a) => new(-a.v);
    [MethodImpl(AggressiveInlining)] public static L operator <(L a, L b) => new(Vector128.LessThan(a.v, b.v));
    [MethodImpl(AggressiveInlining)] public static L operator >(L a, L b) => new(Vector128.GreaterThan(a.v, b.v));

    [MethodImpl(AggressiveInlining)] public static L Load(ref double source) => new(Vector128.LoadUnsafe(ref source));
    [MethodImpl(AggressiveInlining)] public static L Load(ref float source) => new(Vector128.Create(source, (double)Unsafe.Add(ref source, 1)));
    [MethodImpl(AggressiveInlining)] public static void Store(L value, ref double target) => value.v.StoreUnsafe(ref target);
    [MethodImpl(AggressiveInlining)]
    public static L Select(L mask, L ifTrue, L ifFalse) => new(Vector128.ConditionalSelect(mask.v, ifTrue.v, ifFalse.v));
    [MethodImpl(AggressiveInlining)] public static bool Any(L mask) => mask.v.ExtractMostSignificantBits() != 0;
    [MethodImpl(AggressiveInlining)] public static L Min(L a, L b) => new(Vector128.MinNative(a.v, b.v));
    [MethodImpl(AggressiveInlining)] public static L Max(L a, L b) => new(Vector128.MaxNative(a.v, b.v));
    [MethodImpl(AggressiveInlining)] public static L Abs(L a) => new(Vector128.Abs(a.v));
    [MethodImpl(AggressiveInlining)] public static L Sqrt(L a) => new(Vector128.Sqrt(a.v));
    [MethodImpl(AggressiveInlining)] public static L Exp(L a) => new(Vector128.Exp(a.v));
    [MethodImpl(AggressiveInlining)] public static L Log(L a) => new(Vector128.Log(a.v));

    [MethodImpl(AggressiveInlining)]
    public static L GuessInverseCubeRoot(L a) =>
        new(((Vector128.Create(Lanes.CubeRootBias) - ((a.v.AsInt64() >>> 48).AsInt32() * Lanes.Third).AsInt64()) << 32).AsDouble());

    [MethodImpl(AggressiveInlining)] public static L Evens(L a, L b) => new(a.v.WithElement(1, b.v[0]));
    [MethodImpl(AggressiveInlining)] public static L Odds(L a, L b) => new(b.v.WithElement(0, a.v[1]));
    [MethodImpl(AggressiveInlining)] public static L ZipLow(L a, L b) => Evens(a, b);
    [MethodImpl(AggressiveInlining)] public static L ZipHigh(L a, L b) => Odds(a, b);
    [MethodImpl(AggressiveInlining)] public static L Reverse(L a) => new(Vector128.Shuffle(a.v, Vector128.Create(1, 0)));
    [MethodImpl(AggressiveInlining)] public static L ShiftIn(L before, L a) => new(Vector128.Create(before.v[1], a.v[0]));
}
