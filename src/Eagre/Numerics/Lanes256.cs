using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using L = Eagre.Numerics.Lanes256;

namespace Eagre.Numerics;

/// <summary>Four doubles, on AVX2.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes256(Vector256<double> v) : ILanes<L>
{
    private readonly Vector256<double> v = v;

    public static int Count => 4;
    public static L Indices => new(Vector256<double>.Indices);
    public double this[int lane] => v[lane];

    [MethodImpl(AggressiveInlining)] public static implicit operator L(double value) => new(Vector256.Create(value));
    [MethodImpl(AggressiveInlining)] public static L operator +(L a, L b) => new(a.v + b.v);
    [MethodImpl(AggressiveInlining)] public static L operator -(L a, L b) => new(a.v - b.v);
    [MethodImpl(AggressiveInlining)] public static L operator *(L a, L b) => new(a.v * b.v);
    [MethodImpl(AggressiveInlining)] public static L operator /(L a, L b) => new(a.v / b.v);
    [MethodImpl(AggressiveInlining)] public static L operator &(L a, L b) => new(a.v & b.v);
    [MethodImpl(AggressiveInlining)] public static L operator |(L a, L b) => new(a.v | b.v);
    [MethodImpl(AggressiveInlining)] public static L operator -(L a) => new(-a.v);
    [MethodImpl(AggressiveInlining)] public static L operator <(L a, L b) => new(Vector256.LessThan(a.v, b.v));
    [MethodImpl(AggressiveInlining)] public static L operator >(L a, L b) => new(Vector256.GreaterThan(a.v, b.v));

    [MethodImpl(AggressiveInlining)] public static L Load(ref double source) => new(Vector256.LoadUnsafe(ref source));
    [MethodImpl(AggressiveInlining)] public static L Load(ref float source) => new(Avx.ConvertToVector256Double(Vector128.LoadUnsafe(ref source)));
    [MethodImpl(AggressiveInlining)] public static void Store(L value, ref double target) => value.v.StoreUnsafe(ref target);
    [MethodImpl(AggressiveInlining)]
    public static L Select(L mask, L ifTrue, L ifFalse) => new(Vector256.ConditionalSelect(mask.v, ifTrue.v, ifFalse.v));
    [MethodImpl(AggressiveInlining)] public static bool Any(L mask) => mask.v.ExtractMostSignificantBits() != 0;
    [MethodImpl(AggressiveInlining)] public static L Min(L a, L b) => new(Vector256.MinNative(a.v, b.v));
    [MethodImpl(AggressiveInlining)] public static L Max(L a, L b) => new(Vector256.MaxNative(a.v, b.v));
    [MethodImpl(AggressiveInlining)] public static L Abs(L a) => new(Vector256.Abs(a.v));
    [MethodImpl(AggressiveInlining)] public static L Sqrt(L a) => new(Vector256.Sqrt(a.v));
    [MethodImpl(AggressiveInlining)] public static L Exp(L a) => new(Vector256.Exp(a.v));
    [MethodImpl(AggressiveInlining)] public static L Log(L a) => new(Vector256.Log(a.v));

    [MethodImpl(AggressiveInlining)]
    public static L GuessInverseCubeRoot(L a) =>
        new(((Vector256.Create(Lanes.CubeRootBias) - ((a.v.AsInt64() >>> 48).AsInt32() * Lanes.Third).AsInt64()) << 32).AsDouble());

    [MethodImpl(AggressiveInlining)] public static L Evens(L a, L b) => new(SwapMiddle(Avx.UnpackLow(a.v, b.v)));
    [MethodImpl(AggressiveInlining)] public static L Odds(L a, L b) => new(SwapMiddle(Avx.UnpackHigh(a.v, b.v)));
    [MethodImpl(AggressiveInlining)] public static L ZipLow(L a, L b) => new(Avx.UnpackLow(SwapMiddle(a.v), SwapMiddle(b.v)));
    [MethodImpl(AggressiveInlining)] public static L ZipHigh(L a, L b) => new(Avx.UnpackHigh(SwapMiddle(a.v), SwapMiddle(b.v)));
    [MethodImpl(AggressiveInlining)] public static L Reverse(L a) => new(Avx2.Permute4x64(a.v, 0b00_01_10_11));
    [MethodImpl(AggressiveInlining)] public static L ShiftIn(L before, L a) => new(Avx.Shuffle(Avx.Permute2x128(before.v, a.v, 0x21), a.v, 0b0101));

    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> SwapMiddle(Vector256<double> a) => Avx2.Permute4x64(a, 0b11_01_10_00);
}
