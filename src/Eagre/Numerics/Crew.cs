using System.Diagnostics;

namespace Eagre.Numerics;

/// <summary>
/// Runs the shares of a short job side by side, without allocating. Helpers are borrowed from the thread pool, spin between jobs that
/// follow closely, and go home when none comes. The caller does any share that no helper has taken, so a busy pool cannot stall it.
/// </summary>
internal sealed class Crew(int size) : IThreadPoolWorkItem
{
    // Long enough for the system to move a helper that woke on the caller's own core.
    private static readonly long Patience = Stopwatch.Frequency / 50;

    private readonly long[] takenInRound = new long[size];
    private Action<int>? job;
    private long round;
    private int unfinished, helpers;

    public int Size => size;

    /// <summary>Calls the job once for each share, 0 to <see cref="Size"/> − 1, and returns when all are done. It must not throw.</summary>
    public void Run(Action<int> share)
    {
        job = share;
        unfinished = size;
        long now = Interlocked.Increment(ref round);
        while (Volatile.Read(ref helpers) < size - 1)
        {
            Interlocked.Increment(ref helpers);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }
        for (int k = 0; k < size; k++)
            Take(k, now);
        for (SpinWait wait = default; Volatile.Read(ref unfinished) > 0;)
            wait.SpinOnce(sleep1Threshold: -1);
    }

    void IThreadPoolWorkItem.Execute()
    {
        long seen = 0, idleSince = Stopwatch.GetTimestamp();
        while (Stopwatch.GetTimestamp() - idleSince < Patience)
        {
            long now = Volatile.Read(ref round);
            if (now == seen)
            {
                Thread.SpinWait(4);
                continue;
            }
            for (int k = size - 1; k > 0; k--)
                Take(k, now);
            (seen, idleSince) = (now, Stopwatch.GetTimestamp());
        }
        Interlocked.Decrement(ref helpers);
    }

    private void Take(int share, long now)
    {
        if (Interlocked.CompareExchange(ref takenInRound[share], now, now - 1) != now - 1)
            return;
        job!(share);
        Interlocked.Decrement(ref unfinished);
    }
}
