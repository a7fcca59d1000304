namespace Eagre.Stepping;

/// <summary>A row of gauges, read at even intervals from the start.</summary>
internal sealed class Gauges(double[] positions, double start, double interval, GaugeObserver observer)
{
    private readonly GaugeReading[] readings = new GaugeReading[positions.Length];
    private long count;

    // In decimal where that is exact, so that the third reading at intervals of 0.1 is at 0.3.
    private readonly double perUnit = Math.Abs(1 / interval - Math.Round(1 / interval)) < 1e-9 / interval ? Math.Round(1 / interval) : 0;

    public double NextTime => start + (perUnit > 0 ? count / perUnit : count * interval);

    /// <summary>Passes over the readings before a time, and the one at it if that has been given already.</summary>
    public void SkipTo(double time, bool inclusive)
    {
        count = Math.Max(0, (long)((time - start) / interval) - 1);
        while (NextTime < time || (inclusive && NextTime == time))
            count++;
    }

    public void ReadUpTo(double time, Solver solver)
    {
        while (NextTime <= time)
        {
            double now = NextTime;
            for (int i = 0; i < positions.Length; i++)
                readings[i] = solver.Read(positions[i], now);
            count++;
            observer(now, readings);
        }
    }
}
