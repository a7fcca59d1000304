using Eagre.Diagnostics;
using Eagre.Solving;

namespace Eagre.Simulations;

/// <summary>Steps a solver to the times that are asked for, and reads its instruments on the way.</summary>
/// <param name="solver">The solver.</param>
/// <param name="forgetShown">Called whenever what has been shown no longer holds.</param>
/// <param name="observe">Called after each step, for the observers, which may stop the run.</param>
/// <param name="announce">Called after that.</param>
internal sealed class Driver(Marcher solver, Action forgetShown, Action observe, Action announce)
{
    private readonly List<Sampler> samplers = [];
    private readonly double startTime = solver.Time;

    public double Time { get; private set; } = solver.Time;

    /// <summary>A last partial step counts.</summary>
    public long Steps => solver.Steps + (Time > solver.Time ? 1 : 0);

    /// <summary>Begins to save or restore a simulation of a given shape. Returns the fingerprint of the one that the stream holds.</summary>
    public static long Begin(Archive archive, string shape)
    {
        archive.Expect(BitConverter.ToInt64("EAGRESIM"u8), "This is not a saved simulation.");
        archive.TransferVersion();
        long fingerprint = Fingerprint(shape);
        archive.Transfer(ref fingerprint);
        return fingerprint;
    }

    /// <summary>FNV-1a, which is the same on every machine.</summary>
    public static long Fingerprint(string shape) =>
        shape.Aggregate(unchecked((long)0xCBF29CE484222325), (hash, letter) => (hash ^ letter) * 0x100000001B3);

    public static void CheckShape(long fingerprint, string shape)
    {
        if (fingerprint != Fingerprint(shape))
            throw new InvalidDataException("This state was saved by a simulation with other settings.");
    }

    /// <summary>Puts another solver in the place of the one that it steps, for a state that is about to be restored.</summary>
    public void Replace(Marcher other) => solver = other;

    public void Step()
    {
        forgetShown();
        AdvanceTo(solver.Prepare(needed: true), null, default);
    }

    public void AdvanceTo(double time, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        Require.AtLeast(Time, time);
        (double from, double reported) = (Time, 0);
        while (Time < time)
        {
            cancellationToken.ThrowIfCancellationRequested();
            forgetShown();
            double end = solver.Prepare(needed: false), reached = Math.Min(end, time);
            foreach (Sampler row in samplers)
            {
                if (row.NextTime <= reached)
                    solver.Prepare(needed: true);
                row.ReadUpTo(reached);
            }
            if (end <= time)
            {
                solver.Prepare(needed: true);
                solver.Commit();
            }
            Time = reached;
            if (end <= time)
            {
                observe();
                announce();
            }
            if (progress is not null && (Time - from) / (time - from) is double done && (done >= reported + 1e-3 || done == 1))
                progress.Report(reported = done);
        }
    }

    /// <summary>Reads some instruments at the start time and at even intervals after it, from now on.</summary>
    public void Watch<T>(double interval, int count, Func<int, double, T> read, Action<double, T[]> observer)
    {
        var readings = new T[count];
        var row = new Sampler(startTime, Require.Positive(interval), time =>
        {
            for (int i = 0; i < readings.Length; i++)
                readings[i] = read(i, time);
            observer(time, readings);
        });
        row.SkipTo(Time, inclusive: Time > startTime);
        row.ReadUpTo(Time);
        samplers.Add(row);
    }

    /// <summary>The sections now. Their volumes are those of the flow that is shown, so that they agree with its budget.</summary>
    public IReadOnlyList<SectionReading> ReadSections(double[] volumes)
    {
        PrepareToRead();
        return [.. volumes.Select((volume, i) => solver.ReadMeter(i, Time) with { Volume = volume })];
    }

    public void PrepareToRead()
    {
        if (Time <= solver.Time)
            return;
        forgetShown();
        solver.Prepare(needed: true);
    }

    /// <summary>Saves or restores the time and the solver, after <see cref="Begin"/>.</summary>
    public void Transfer(Archive archive)
    {
        double time = Time;
        archive.Transfer(ref time);
        Time = time;
        solver.Transfer(archive);
        if (!archive.IsReading)
            return;
        forgetShown();
        foreach (Sampler row in samplers)
            row.SkipTo(Time, inclusive: true);
    }
}
