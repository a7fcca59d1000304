namespace Eagre.Stepping;

/// <summary>A row of gauges, read at even intervals from the start.</summary>
internal sealed class Gauges(double[] positions, double start, double interval, GaugeObserver observer)
{
    private readonly GaugeReading[] readings = new GaugeReading[positions.Length];
    private long count;

    public double NextTime { get; private set; }

    /// <summary>Passes over the readings before a time, and the one at it if that has been given already.</summary>
    public void SkipTo(double time, bool inclusive)
    {
        MoveTo(Math.Max(0, (long)((time - start) / interval) - 1));
        while (NextTime < time || (inclusive && NextTime == time))
            MoveTo(count + 1);
    }

    public void ReadUpTo(double time, Solver solver)
    {
        while (NextTime <= time)
        {
            double now = NextTime;
            for (int i = 0; i < positions.Length; i++)
                readings[i] = solver.Read(positions[i], now);
            MoveTo(count + 1);
            observer(now, readings);
        }
    }

    // In decimal where that holds the numbers, so that the third reading at intervals of 0.1 is at 0.3.
    private void MoveTo(long number)
    {
        bool isDecimal = number > 0 && interval is > 1e-12 and < 1e12 && Math.Abs(start) < 1e12 && (double)(decimal)start == start;
        (count, NextTime) = (number, isDecimal ? (double)((decimal)start + number * (decimal)interval) : start + number * interval);
    }
}
