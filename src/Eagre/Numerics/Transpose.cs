using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Eagre.Numerics;

/// <summary>Turns columns of a block into rows, and back.</summary>
internal static class Transpose
{
    /// <summary>Both counts are multiples of four.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Copy(ref double from, ref double to, int columns, int rows, nint fromStride = Block.Stride, nint toStride = Block.Stride)
    {
        for (nint y = 0; y < rows; y += 4)
        {
            for (nint x = 0; x < columns; x += 4)
                Square(ref Unsafe.Add(ref from, y * fromStride + x), ref Unsafe.Add(ref to, x * toStride + y), fromStride, toStride);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Square(ref double from, ref double to, nint fromStride, nint toStride)
    {
        if (!Avx.IsSupported)
        {
            for (int k = 0; k < 16; k++)
                Unsafe.Add(ref to, k % 4 * toStride + k / 4) = Unsafe.Add(ref from, k / 4 * fromStride + k % 4);
            return;
        }
        ref double second = ref Unsafe.Add(ref from, fromStride), third = ref Unsafe.Add(ref second, fromStride), fourth = ref Unsafe.Add(ref third, fromStride);
        Vector256<double> evenLeft = Halves(ref from, ref third, 0), oddLeft = Halves(ref second, ref fourth, 0);
        Vector256<double> evenRight = Halves(ref from, ref third, 2), oddRight = Halves(ref second, ref fourth, 2);
        Avx.UnpackLow(evenLeft, oddLeft).StoreUnsafe(ref to);
        Avx.UnpackHigh(evenLeft, oddLeft).StoreUnsafe(ref to, (nuint)toStride);
        Avx.UnpackLow(evenRight, oddRight).StoreUnsafe(ref to, (nuint)(2 * toStride));
        Avx.UnpackHigh(evenRight, oddRight).StoreUnsafe(ref to, (nuint)(3 * toStride));
    }

    // Two numbers from each of two rows.
    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> Halves(ref double lower, ref double upper, nuint at) =>
        Vector256.Create(Vector128.LoadUnsafe(ref lower, at), Vector128.LoadUnsafe(ref upper, at));
}
