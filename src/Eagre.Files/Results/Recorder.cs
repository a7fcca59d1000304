using Eagre.Files.Cases;

namespace Eagre.Files.Results;

/// <summary>The files that grow as a run goes: fields.nc, and the history, the gauges and the sections. They go on from a bookmark.</summary>
internal sealed class Recorder : IDisposable
{
    public const string HistoryName = "history.csv", GaugesName = "gauges.csv", SectionsName = "sections.csv";

    private readonly CaseRun run;
    private readonly double[] sectionRow;
    private readonly FieldsFile fields;
    private readonly SeriesFile history;
    private readonly SeriesFile? gauges, sections;

    public Recorder(ResultFolder folder, CaseRun run, Bookmark from)
    {
        Output output = run.Case.Output;
        (this.run, sectionRow) = (run, new double[1 + 2 * output.Sections.Length]);
        fields = new(folder, run.Snapshots(), from.Snapshots);
        history = new(folder, HistoryName, run.History().Select(column => column.Name), from.HistoryBytes, from.LastSnapshot);
        if (output.GaugeInterval is not double interval)
            return;

        // A reading within rounding of the end gives way to the one at the end itself.
        double last = run.Case.EndTime - Rounding;
        if (output.Gauges.Length > 0)
        {
            gauges = new(folder, GaugesName, SeriesFile.Numbered(output.Gauges.Length, run.GaugeColumns), from.GaugeBytes, from.LastReading);
            run.WatchGauges(interval, row =>
            {
                if (row[0] < last)
                    gauges.Add(row);
            });
        }
        if (output.Sections.Length > 0)
        {
            sections = new(folder, SectionsName, SeriesFile.Numbered(output.Sections.Length, "flow", "volume"), from.SectionBytes, from.LastReading);
            run.Simulation.WatchSections(interval, (time, readings) =>
            {
                if (time < last && !IsAtASnapshot(time))
                    Write(time, readings);
            });
        }
    }

    public double LastSnapshot => history.LastTime;

    private double Interval => run.Case.Output.GaugeInterval!.Value;

    private double Rounding => 1e-6 * Interval;

    /// <summary>Records the run as it is now, unless that has been done.</summary>
    public void Snapshot()
    {
        if (run.Simulation.Time <= LastSnapshot)
            return;
        fields.Append();
        history.Add([run.Simulation.Time, .. run.History().Select(column => column.Value)]);
        if (sections is not null && IsAtASnapshot(run.Simulation.Time) && IsReadingDue(run.Simulation.Time))
            Write(run.Simulation.Time, run.Simulation.ReadSections().ToArray());
        history.Flush();
        gauges?.Flush();
        sections?.Flush();
    }

    /// <summary>Reads the gauges and the sections at the last instant.</summary>
    public void Close()
    {
        gauges?.Add(run.ReadGauges());
        if (sections is not null)
            Write(run.Simulation.Time, run.Simulation.ReadSections().ToArray());
    }

    public Bookmark Mark(double solverSeconds, bool flushToDisk)
    {
        if (flushToDisk)
            fields.FlushToDisk();
        double lastReading = (gauges ?? sections)?.LastTime ?? double.NegativeInfinity;
        return new(history.Flush(flushToDisk), gauges?.Flush(flushToDisk) ?? 0, fields.Records, LastSnapshot, lastReading, solverSeconds)
        {
            SectionBytes = sections?.Flush(flushToDisk) ?? 0,
        };
    }

    public void Dispose()
    {
        fields.Dispose();
        history.Dispose();
        gauges?.Dispose();
        sections?.Dispose();
    }

    // Between snapshots a section's volume is interpolated within a step. At one it is that of the flow that is shown,
    // as it is at the end.
    // So a run that is extended has the same row at the joint as one that never stopped there.
    private bool IsAtASnapshot(double time)
    {
        double[] times = run.Case.Output.Times;
        int place = Array.BinarySearch(times, time - Rounding);
        return time > run.Case.StartTime && (place >= 0 || (~place < times.Length && times[~place] <= time + Rounding));
    }

    private bool IsReadingDue(double time) =>
        Math.Abs(Math.IEEERemainder(time - run.Case.StartTime, Interval)) <= Rounding;

    private void Write(double time, ReadOnlySpan<SectionReading> readings)
    {
        sectionRow[0] = time;
        for (int i = 0; i < readings.Length; i++)
            (sectionRow[2 * i + 1], sectionRow[2 * i + 2]) = readings[i];
        sections!.Add(sectionRow);
    }
}
