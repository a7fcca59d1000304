namespace Eagre.Numerics;

/// <summary>
/// The Fourier transform of n real values, n a power of two from 16. A spectrum holds the real parts of modes 0 to n/2 − 1, then their
/// imaginary parts; the slot of mode 0's imaginary part holds the real mode n/2. The inverse divides by n.
/// </summary>
internal abstract class Fourier
{
    /// <summary>A transform on the given lanes, if it is long enough to fill them. Every width gives the same bits.</summary>
    public static Fourier Create<V>(int n) where V : struct, ILanes<V> => n >= 16 * V.Count ? new Fourier<V>(n) : new Fourier<Scalar>(n);

    public abstract void Forward(Field values, Field spectrum);

    public abstract void Inverse(Field spectrum, Field values);
}

/// <summary>
/// The even and odd values are the two parts of n/2 complex ones. Those are transformed by Stockham's method, which needs no reordering,
/// and then untangled. The first stage has radix 8, after which whole vectors share each twiddle factor.
/// </summary>
internal sealed class Fourier<V> : Fourier where V : struct, ILanes<V>
{
    private readonly int m;
    private readonly Pair first, second, roots, halfRoots, firstTwiddles;

    public Fourier(int n)
    {
        m = n / 2;
        (first, second, roots, halfRoots, firstTwiddles) = (new(m), new(m), new(m), new(m), new(m));
        for (int k = 0; k < m; k++)
        {
            (roots.Im[k], roots.Re[k]) = double.SinCosPi(-2.0 * k / m);
            (halfRoots.Im[k], halfRoots.Re[k]) = double.SinCosPi(-1.0 * k / m);
            (firstTwiddles.Im[k], firstTwiddles.Re[k]) = double.SinCosPi(-2.0 * (k / (m / 8)) * (k % (m / 8)) / m);
        }
    }

    // X[k] = (Z[k] + Z*[m − k])/2 − i e^(−iπk/m) (Z[k] − Z*[m − k])/2
    [MethodImpl(AggressiveOptimization)]
    public override void Forward(Field values, Field spectrum)
    {
        Row<V> x = values.Row<V>(), modes = spectrum.Row<V>();
        PairRow packed = first.Row();
        nint half = m;
        for (nint k = 0; k < half; k += V.Count)
            packed[k] = new(V.Evens(x[2 * k], x[2 * k + V.Count]), V.Odds(x[2 * k], x[2 * k + V.Count]));

        Pair result = Transform();
        (result.Re[m], result.Im[m]) = (result.Re[0], result.Im[0]);
        PairRow z = result.Row(), turn = halfRoots.Row();
        for (nint k = 0; k < half; k += V.Count)
        {
            Complex here = z[k],
                mirror = z[half - k - (V.Count - 1)].ReversedConjugate(),
                sum = here + mirror + ((here - mirror) * turn[k]).TimesMinusI();
            (modes[k], modes[half + k]) = (0.5 * sum.Re, 0.5 * sum.Im);
        }
        spectrum[m] = result.Re[0] - result.Im[0];
    }

    // The same untangling undoes itself on the conjugates, and so does the transform.
    [MethodImpl(AggressiveOptimization)]
    public override void Inverse(Field spectrum, Field values)
    {
        Row<V> modes = spectrum.Row<V>(), x = values.Row<V>();
        PairRow packed = first.Row(), turn = halfRoots.Row();
        nint half = m;
        for (nint k = 0; k < half; k += V.Count)
        {
            nint back = half - k - (V.Count - 1);
            Complex here = new(modes[k], -modes[half + k]), mirror = new(V.Reverse(modes[back]), V.Reverse(modes[half + back]));
            packed[k] = here + mirror + ((here - mirror) * turn[k]).TimesMinusI();
        }
        (first.Re[0], first.Im[0]) = (spectrum[0] + spectrum[m], spectrum[m] - spectrum[0]);

        PairRow z = Transform().Row();
        V scale = 0.5 / m;
        for (nint k = 0; k < half; k += V.Count)
        {
            V even = scale * z[k].Re, odd = -scale * z[k].Im;
            (x[2 * k], x[2 * k + V.Count]) = (V.ZipLow(even, odd), V.ZipHigh(even, odd));
        }
    }

    private Pair Transform()
    {
        Radix8(first);
        Interleave(first.Re, second.Re);
        Interleave(first.Im, second.Im);
        (Pair from, Pair to) = (second, first);
        for (int stride = 8; stride < m; stride *= 4, (from, to) = (to, from))
        {
            if (2 * stride == m)
                Radix2(from, to);
            else
                Radix4(from, to, stride);
        }
        return from;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Radix8(Pair values)
    {
        PairRow x = values.Row(), w = firstTwiddles.Row();
        V root = Math.Sqrt(0.5);
        for (nint p = 0, n = m / 8; p < n; p += V.Count)
        {
            Complex a0 = x[p], a1 = x[p + 2 * n], a2 = x[p + 4 * n], a3 = x[p + 6 * n];
            Complex b0 = x[p + n], b1 = x[p + 3 * n], b2 = x[p + 5 * n], b3 = x[p + 7 * n];
            Butterfly(ref a0, ref a1, ref a2, ref a3);
            Butterfly(ref b0, ref b1, ref b2, ref b3);
            b1 = new(root * (b1.Re + b1.Im), root * (b1.Im - b1.Re));
            b2 = b2.TimesMinusI();
            b3 = new(root * (b3.Im - b3.Re), -root * (b3.Re + b3.Im));
            x[p] = a0 + b0;
            x[p + n] = (a1 + b1) * w[p + n];
            x[p + 2 * n] = (a2 + b2) * w[p + 2 * n];
            x[p + 3 * n] = (a3 + b3) * w[p + 3 * n];
            x[p + 4 * n] = (a0 - b0) * w[p + 4 * n];
            x[p + 5 * n] = (a1 - b1) * w[p + 5 * n];
            x[p + 6 * n] = (a2 - b2) * w[p + 6 * n];
            x[p + 7 * n] = (a3 - b3) * w[p + 7 * n];
        }
    }

    // Takes one value from each eighth in turn.
    [MethodImpl(AggressiveOptimization)]
    private void Interleave(Field from, Field to)
    {
        Row<V> x = from.Row<V>(), y = to.Row<V>();
        for (nint p = 0, n = m / 8; p < n; p += V.Count)
        {
            V x0 = x[p],
                x1 = x[p + n],
                x2 = x[p + 2 * n],
                x3 = x[p + 3 * n],
                x4 = x[p + 4 * n],
                x5 = x[p + 5 * n],
                x6 = x[p + 6 * n],
                x7 = x[p + 7 * n];
            Interleave(y, 8 * p, V.ZipLow(x0, x4), V.ZipLow(x1, x5), V.ZipLow(x2, x6), V.ZipLow(x3, x7));
            Interleave(y, 8 * p + 4 * V.Count, V.ZipHigh(x0, x4), V.ZipHigh(x1, x5), V.ZipHigh(x2, x6), V.ZipHigh(x3, x7));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Radix4(Pair from, Pair to, nint stride)
    {
        PairRow x = from.Row(), y = to.Row();
        for (nint p = 0, n = m / 4; p < n; p += stride)
        {
            Complex w1 = roots.Broadcast((int)p), w2 = roots.Broadcast(2 * (int)p), w3 = roots.Broadcast(3 * (int)p);
            for (nint i = p, o = 4 * p; i < p + stride; i += V.Count, o += V.Count)
            {
                Complex a = x[i], b = x[i + n], c = x[i + 2 * n], d = x[i + 3 * n];
                Butterfly(ref a, ref b, ref c, ref d);
                y[o] = a;
                y[o + stride] = b * w1;
                y[o + 2 * stride] = c * w2;
                y[o + 3 * stride] = d * w3;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Radix2(Pair from, Pair to)
    {
        PairRow x = from.Row(), y = to.Row();
        for (nint i = 0, n = m / 2; i < n; i += V.Count)
        {
            Complex a = x[i], b = x[i + n];
            y[i] = a + b;
            y[i + n] = a - b;
        }
    }

    // The transform of four values, in place.
    [MethodImpl(AggressiveInlining)]
    private static void Butterfly(ref Complex a, ref Complex b, ref Complex c, ref Complex d)
    {
        Complex evenSum = a + c, evenGap = a - c, oddSum = b + d, oddGap = (b - d).TimesMinusI();
        a = evenSum + oddSum;
        b = evenGap + oddGap;
        c = evenSum - oddSum;
        d = evenGap - oddGap;
    }

    // Stores y0[0], y1[0], y2[0], y3[0], y0[1], …
    [MethodImpl(AggressiveInlining)]
    private static void Interleave(Row<V> row, nint at, V y0, V y1, V y2, V y3)
    {
        V evenLow = V.ZipLow(y0, y2), oddLow = V.ZipLow(y1, y3), evenHigh = V.ZipHigh(y0, y2), oddHigh = V.ZipHigh(y1, y3);
        row[at] = V.ZipLow(evenLow, oddLow);
        row[at + V.Count] = V.ZipHigh(evenLow, oddLow);
        row[at + 2 * V.Count] = V.ZipLow(evenHigh, oddHigh);
        row[at + 3 * V.Count] = V.ZipHigh(evenHigh, oddHigh);
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Complex(V re, V im)
    {
        public readonly V Re = re, Im = im;

        [MethodImpl(AggressiveInlining)] public static Complex operator +(Complex a, Complex b) => new(a.Re + b.Re, a.Im + b.Im);
        [MethodImpl(AggressiveInlining)] public static Complex operator -(Complex a, Complex b) => new(a.Re - b.Re, a.Im - b.Im);
        [MethodImpl(AggressiveInlining)]
        public static Complex operator *(Complex a, Complex b) => new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);
        [MethodImpl(AggressiveInlining)] public Complex TimesMinusI() => new(Im, -Re);
        [MethodImpl(AggressiveInlining)] public Complex ReversedConjugate() => new(V.Reverse(Re), -V.Reverse(Im));
    }

    // Complex values, as a field of real parts and one of imaginary parts.
    private sealed class Pair(int length)
    {
        public Field Re { get; } = new(length);

        public Field Im { get; } = new(length);

        [MethodImpl(AggressiveInlining)] public PairRow Row() => new(Re.Row<V>(), Im.Row<V>());
        [MethodImpl(AggressiveInlining)] public Complex Broadcast(int i) => new(Re[i], Im[i]);
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly ref struct PairRow(Row<V> re, Row<V> im)
    {
        private readonly Row<V> re = re, im = im;

        public Complex this[nint i]
        {
            [MethodImpl(AggressiveInlining)]
            get => new(re[i], im[i]);
            [MethodImpl(AggressiveInlining)]
            set => (re[i], im[i]) = (value.Re, value.Im);
        }
    }
}
