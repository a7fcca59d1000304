namespace Eagre.Benchmarks;

/// <summary>The best rates that one core and its memory reach here.</summary>
internal static class Machine
{
    private const int Turns = 2000;

    /// <summary>Nanoseconds for each operation on one of the widest vectors.</summary>
    public static Operations Costs { get; } = Lanes.WidestBits switch { 512 => Time<Lanes512>(), 256 => Time<Lanes256>(), _ => Time<Lanes128>() };

    /// <summary>The bytes that are read or written in a nanosecond, in a copy far too large for the cache.</summary>
    public static double Bandwidth()
    {
        const int Doubles = 1 << 25;
        (Field from, Field to) = (new(Doubles), new(Doubles));
        from.Span.Fill(1);
        return 2e-9 * sizeof(double) * Doubles / Clock.Best(() => from, source => source.Span.CopyTo(to.Span), trials: 5);
    }

    /// <summary>The nanoseconds that the arithmetic units, or else the divider beside them, need for a cell's operations.</summary>
    public static double Limit(Operations counts)
    {
        double divider = counts.Divisions * Costs.Divisions + counts.Roots * Costs.Roots;
        return Math.Max(counts.Simple * Costs.Simple, divider) / (Lanes.WidestBits / 64);
    }

    private static Operations Time<V>() where V : struct, ILanes<V> => new(
        Clock.Each(() => Arithmetic<V>(1.0001), 50) / (16 * Turns),
        Clock.Each(() => Divider<V>(1.0001, roots: false), 50) / (8 * Turns),
        Clock.Each(() => Divider<V>(1.0001, roots: true), 50) / (8 * Turns));

    // Sixteen operations a turn, in eight chains that do not wait for each other.
    private static double Arithmetic<V>(V x) where V : struct, ILanes<V>
    {
        V a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8;
        for (int i = 0; i < Turns; i++)
            (a, b, c, d, e, f, g, h) = (a * x + x, b * x + x, c * x + x, d * x + x, e * x + x, f * x + x, g * x + x, h * x + x);
        return (a + b + c + d + e + f + g + h)[0];
    }

    private static double Divider<V>(V x, bool roots) where V : struct, ILanes<V>
    {
        V a = 1.1, b = 2.1, c = 3.1, d = 4.1, e = 5.1, f = 6.1, g = 7.1, h = 8.1;
        for (int i = 0; i < Turns && !roots; i++)
            (a, b, c, d, e, f, g, h) = (a / x, b / x, c / x, d / x, e / x, f / x, g / x, h / x);
        for (int i = 0; i < Turns && roots; i++)
            (a, b, c, d, e, f, g, h) = (
                V.Sqrt(a + x),
                V.Sqrt(b + x),
                V.Sqrt(c + x),
                V.Sqrt(d + x),
                V.Sqrt(e + x),
                V.Sqrt(f + x),
                V.Sqrt(g + x),
                V.Sqrt(h + x)
            );
        return (a + b + c + d + e + f + g + h)[0];
    }
}
