namespace Eagre.Cli.Paper;

/// <summary>Numbers read off profiles.</summary>
internal static class Measures
{
    /// <summary>The steepest fall of a profile, between the cells by a parabola.</summary>
    public static double FrontPosition(double[] x, double[] h) =>
        PeakPosition(x, [.. h.Select((_, i) => i == 0 || i == h.Length - 1 ? 0 : h[i - 1] - h[i + 1])]);

    /// <summary>The highest point of a profile, between the cells by a parabola.</summary>
    public static double PeakPosition(double[] x, double[] y)
    {
        int i = Enumerable.Range(1, y.Length - 2).MaxBy(j => y[j]);
        return x[i] + (x[1] - x[0]) * (y[i + 1] - y[i - 1]) / (2 * (2 * y[i] - y[i - 1] - y[i + 1]));
    }

    /// <summary>The crests that stand more than a given height above the troughs before and after them.</summary>
    public static int Crests(IEnumerable<double> profile, double height)
    {
        (int count, bool rising, double turn) = (0, false, double.PositiveInfinity);
        foreach (double value in profile)
        {
            if (rising ? value < turn - height : value > turn + height)
                (count, rising, turn) = (count + (rising ? 1 : 0), !rising, value);
            turn = rising ? Math.Max(turn, value) : Math.Min(turn, value);
        }
        return count;
    }

    /// <summary>The derivative at the middle of five evenly spaced values, to fourth order.</summary>
    public static double Derivative(Func<int, double> value, double spacing) =>
        (8 * (value(1) - value(-1)) - (value(2) - value(-2))) / (12 * spacing);

    /// <summary>The derivative of a profile; zero in the two cells at each end.</summary>
    public static double[] Slope(double[] y, double dx) => [.. y.Select((_, i) => i < 2 || i >= y.Length - 2 ? 0 : Derivative(k => y[i + k], dx))];
}
