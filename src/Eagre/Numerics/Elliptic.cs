namespace Eagre.Numerics;

/// <summary>Jacobi's elliptic functions. They take m₁ = 1 − m, since long waves have an m too near 1 for a double to hold.</summary>
internal static class Elliptic
{
    /// <summary>The quarter period K = π/(2 AGM(1, √m₁)).</summary>
    public static double QuarterPeriod(double m1)
    {
        if (m1 == 0)
            return double.PositiveInfinity;
        (double a, double b) = (1, Math.Sqrt(m1));
        while (a - b > 1e-9 * a)
            (a, b) = ((a + b) / 2, Math.Sqrt(a * b));
        return Math.PI / (a + b);
    }

    public static (double Sn, double Cn, double Dn) Jacobi(double u, double m1) =>
        m1 == 0 ? (Math.Tanh(u), 1 / Math.Cosh(u), 1 / Math.Cosh(u)) : Landen(u, Math.Sqrt(m1));

    // The descending Landen transformation (DLMF 22.7.1–3), from the complementary modulus k′ and arranged so that nothing cancels.
    private static (double Sn, double Cn, double Dn) Landen(double u, double complement)
    {
        if (1 - complement < 1e-15)
            return (Math.Sin(u), Math.Cos(u), 1);
        double k = (1 - complement) / (1 + complement);
        (double sn, double cn, double dn) = Landen(u * (1 + complement) / 2, 2 * Math.Sqrt(complement) / (1 + complement));
        double scale = 1 / (1 + k * sn * sn), oneLessK = 2 * complement / (1 + complement);
        double lessened = sn * sn < 0.5 ? 1 - k * sn * sn : cn * cn + oneLessK * sn * sn;
        return ((1 + k) * sn * scale, cn * dn * scale, lessened * scale);
    }
}
