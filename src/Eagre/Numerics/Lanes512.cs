using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using L = Eagre.Numerics.Lanes512;

namespace Eagre.Numerics;

/// <summary>Eight doubles, on AVX-512. They also run without it, slowly, so that any machine can test this width.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes512(Vector512<double> v) : ILanes<L>
{
    private readonly Vector512<double> v = v;

    public static int Count => 8;
    public static L Indices => new(Vector512<double>.Indices);
    public double this[int lane] => v[lane];

    [MethodImpl(AggressiveInlining)] public static implicit operator L(double value) => new(Vector512.Create(value));
    [MethodImpl(AggressiveInlining)] public static L operator +(L a, L b) => new(a.v + b.v);
    [MethodImpl(AggressiveInlining)] public static L operator -(L a, L b) => new(a.v - b.v);
    [MethodImpl(AggressiveInlining)] public static L operator *(L a, L b) => new(a.v * b.v);
    [MethodImpl(AggressiveInlining)] public static L operator /(L a, L b) => new(a.v / b.v);
    [MethodImpl(AggressiveInlining)] public static L operator &(L a, L b) => new(a.v & b.v);
    [MethodImpl(AggressiveInlining)] public static L operator |(L a, L b) => new(a.v | b.v);
    [MethodImpl(AggressiveInlining)] public static L operator -(L a) => new(-a.v);
    [MethodImpl(AggressiveInlining)] public static L operator <(L a, L b) => new(Vector512.LessThan(a.v, b.v));
    [MethodImpl(AggressiveInlining)] public static L operator >(L a, L b) => new(Vector512.GreaterThan(a.v, b.v));

    [MethodImpl(AggressiveInlining)] public static L Load(ref double source) => new(Vector512.LoadUnsafe(ref source));
    [MethodImpl(AggressiveInlining)] public static L Load(ref float source) => new(Vector512.WidenLower(Vector256.LoadUnsafe(ref source).ToVector512Unsafe()));
    [MethodImpl(AggressiveInlining)] public static void Store(L value, ref double target) => value.v.StoreUnsafe(ref target);
    [MethodImpl(AggressiveInlining)]
    public static L Select(L mask, L ifTrue, L ifFalse) => new(Vector512.ConditionalSelect(mask.v, ifTrue.v, ifFalse.v));
    [MethodImpl(AggressiveInlining)] public static bool Any(L mask) => mask.v.ExtractMostSignificantBits() != 0;
    [MethodImpl(AggressiveInlining)] public static L Min(L a, L b) => new(Vector512.MinNative(a.v, b.v));
    [MethodImpl(AggressiveInlining)] public static L Max(L a, L b) => new(Vector512.MaxNative(a.v, b.v));
    [MethodImpl(AggressiveInlining)] public static L Abs(L a) => new(Vector512.Abs(a.v));
    [MethodImpl(AggressiveInlining)] public static L Sqrt(L a) => new(Vector512.Sqrt(a.v));
    [MethodImpl(AggressiveInlining)] public static L Exp(L a) => new(Vector512.Exp(a.v));
    [MethodImpl(AggressiveInlining)] public static L Log(L a) => new(Vector512.Log(a.v));

    [MethodImpl(AggressiveInlining)]
    public static L GuessInverseCubeRoot(L a) =>
        new(((Vector512.Create(Lanes.CubeRootBias) - ((a.v.AsInt64() >>> 48).AsInt32() * Lanes.Third).AsInt64()) << 32).AsDouble());

    [MethodImpl(AggressiveInlining)] public static L Evens(L a, L b) => Pick(a, b, Vector512.Create(0, 2, 4, 6, 8, 10, 12, 14));
    [MethodImpl(AggressiveInlining)] public static L Odds(L a, L b) => Pick(a, b, Vector512.Create(1, 3, 5, 7, 9, 11, 13, 15));
    [MethodImpl(AggressiveInlining)] public static L ZipLow(L a, L b) => Pick(a, b, Vector512.Create(0, 8, 1, 9, 2, 10, 3, 11));
    [MethodImpl(AggressiveInlining)] public static L ZipHigh(L a, L b) => Pick(a, b, Vector512.Create(4, 12, 5, 13, 6, 14, 7, 15));
    [MethodImpl(AggressiveInlining)] public static L Reverse(L a) => new(Vector512.Shuffle(a.v, Vector512.Create(7, 6, 5, 4, 3, 2, 1, 0)));
    [MethodImpl(AggressiveInlining)] public static L ShiftIn(L before, L a) => Pick(before, a, Vector512.Create(7, 8, 9, 10, 11, 12, 13, 14));

    [MethodImpl(AggressiveInlining)]
    private static L Pick(L a, L b, Vector512<long> places) => Avx512F.IsSupported
        ? new(Avx512F.PermuteVar8x64x2(a.v, places, b.v))
        : new(Vector512.Shuffle(a.v, places) | Vector512.Shuffle(b.v, places - Vector512.Create(8L)));
}
