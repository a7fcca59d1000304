using MathNet.Numerics;

namespace Eagre.Validation;

internal static class Harmonics
{
    /// <summary>The amplitudes of the first harmonics of a period, fitted with a mean to the part of a record after some time.</summary>
    public static double[] Amplitudes(double[] times, double[] values, double from, double period, int count)
    {
        int first = Array.FindIndex(times, time => time >= from);
        Func<double, double>[] basis =
        [
            .. Enumerable
                .Range(1, count)
                .SelectMany(n =>
                    new Func<double, double>[] { t => Math.Cos(n * Math.Tau * t / period), t => Math.Sin(n * Math.Tau * t / period) }
                ),
            _ => 1,
        ];
        double[] fit = Fit.LinearCombination(times[first..], values[first..], basis);
        return [.. Enumerable.Range(0, count).Select(n => double.Hypot(fit[2 * n], fit[2 * n + 1]))];
    }
}
