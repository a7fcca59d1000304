using System.Runtime.InteropServices;
using FftFlat;

namespace Eagre.Spectral;

/// <summary>
/// The Fourier transform of n real values, n a power of two. A spectrum holds the real parts of modes 0 to n/2 − 1, then their imaginary
/// parts; the slot of mode 0's imaginary part holds the real mode n/2. The inverse divides by n.
/// </summary>
internal sealed class Fourier(int n)
{
    private readonly RealFourierTransform fft = new(n);
    private readonly Field work = new(n + 2);

    [MethodImpl(AggressiveOptimization)]
    public void Forward(Field values, Field spectrum)
    {
        values.Span[..n].CopyTo(work.Span);
        fft.Forward(work.Span);
        work[1] = work[n];
        Row<Lanes256> w = work.Row<Lanes256>(), s = spectrum.Row<Lanes256>();
        for (nint j = 0; j < n / 2; j += 4)
            (s[j], s[n / 2 + j]) = (Lanes256.Evens(w[2 * j], w[2 * j + 4]), Lanes256.Odds(w[2 * j], w[2 * j + 4]));
    }

    [MethodImpl(AggressiveOptimization)]
    public void Inverse(Field spectrum, Field values)
    {
        Row<Lanes256> w = work.Row<Lanes256>(), s = spectrum.Row<Lanes256>();
        for (nint j = 0; j < n / 2; j += 4)
            (w[2 * j], w[2 * j + 4]) = (Lanes256.ZipLow(s[j], s[n / 2 + j]), Lanes256.ZipHigh(s[j], s[n / 2 + j]));
        (work[n], work[n + 1], work[1]) = (work[1], 0, 0);
        fft.Inverse(MemoryMarshal.Cast<double, System.Numerics.Complex>(work.Span));
        work.Span[..n].CopyTo(values.Span);
    }
}
