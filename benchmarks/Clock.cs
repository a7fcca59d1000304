using System.Diagnostics;

namespace Eagre.Benchmarks;

internal static class Clock
{
    /// <summary>The least of several times, in seconds. Each trial is set up afresh, and that is not timed.</summary>
    public static double Best<T>(Func<T> setUp, Action<T> work, int trials = 3) => Enumerable.Range(0, trials).Min(_ =>
    {
        T subject = setUp();
        long start = Stopwatch.GetTimestamp();
        work(subject);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });

    /// <summary>Nanoseconds for one call of something quick.</summary>
    public static double Each(Action work, int calls = 5000) => 1e9 / calls * Best(() => work, action =>
    {
        for (int i = 0; i < calls; i++)
            action();
    }, trials: 7);
}
