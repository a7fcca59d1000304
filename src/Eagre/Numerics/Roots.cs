namespace Eagre.Numerics;

internal static class Roots
{
    /// <summary>Where an increasing function passes zero between low and high, to the last bit; or the nearer end if it does not.</summary>
    public static double Bisect(Func<double, double> increasing, double low, double high)
    {
        for (double middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2)
            (low, high) = increasing(middle) < 0 ? (middle, high) : (low, middle);
        return (low + high) / 2;
    }
}
