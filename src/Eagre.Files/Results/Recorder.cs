using Eagre.Files.Cases;

namespace Eagre.Files.Results;

/// <summary>The files that grow as a run goes: history.csv, gauges.csv and fields.nc. Each is cut back to a bookmark when it is opened.</summary>
internal sealed class Recorder : IDisposable
{
    public const string HistoryName = "history.csv", GaugesName = "gauges.csv";

    private readonly Simulation run;
    private readonly double[] positions, row;
    private readonly FileStream historyStream;
    private readonly FileStream? gaugeStream;
    private readonly Csv history;
    private readonly Csv? gauges;
    private readonly FieldsFile fields;
    private readonly double lastRegularReading;
    private double lastReading;

    public Recorder(ResultFolder folder, Case setup, Simulation run, Bookmark from)
    {
        (this.run, positions, LastSnapshot, lastReading) = (run, setup.Output.Gauges, from.LastSnapshot, from.LastReading);
        row = new double[1 + 3 * positions.Length];
        fields = new(folder, run, TomlWriter.Write(setup.AsRun), from.Snapshots);
        history = new(historyStream = Open(folder, HistoryName, from.HistoryBytes));
        if (from.HistoryBytes == 0)
            history.Line("t,mass,momentum,energy,internal_energy,max_slope,mass_in,momentum_in,energy_in");
        if (setup.Output is not { Gauges.Length: > 0, GaugeInterval: double interval })
            return;

        gauges = new(gaugeStream = Open(folder, GaugesName, from.GaugeBytes));
        if (from.GaugeBytes == 0)
            gauges.Line(
                "t"
                    + string.Concat(
                        positions.Select(
                            (_, i) =>
                                (run.Model.IsGas ? ",p_#,rho_#,u_#" : ",eta_#,h_#,u_#").Replace(
                                    "#",
                                    Invariant($"{i + 1}"),
                                    StringComparison.Ordinal
                                )
                        )
                    )
            );

        // A reading within rounding of the end gives way to the one at the end itself.
        lastRegularReading = setup.EndTime - 1e-6 * interval;
        run.AddGauges(positions, interval, (time, readings) =>
        {
            if (time < lastRegularReading)
                Write(time, readings);
        });
    }

    public double LastSnapshot { get; private set; }

    /// <summary>Records the run as it is now, unless that has been done.</summary>
    public void Snapshot()
    {
        if (run.Time <= LastSnapshot)
            return;
        fields.Append(run);
        Budget b = run.Budget;
        history.Row(run.Time, b.Mass, b.Momentum, b.Energy, b.InternalEnergy, b.MaxSlope, b.MassIn, b.MomentumIn, b.EnergyIn);
        history.Flush();
        gauges?.Flush();
        LastSnapshot = run.Time;
    }

    /// <summary>Reads the gauges at the last instant.</summary>
    public void CloseGauges()
    {
        if (gauges is not null)
            Write(run.Time, Array.ConvertAll(positions, run.Read));
        gauges?.Flush();
    }

    public Bookmark Mark(double solverSeconds, bool flushToDisk)
    {
        gauges?.Flush();
        if (flushToDisk)
        {
            historyStream.Flush(flushToDisk);
            gaugeStream?.Flush(flushToDisk);
            fields.FlushToDisk();
        }
        return new(historyStream.Position, gaugeStream?.Position ?? 0, fields.Records, LastSnapshot, lastReading, solverSeconds);
    }

    public void Dispose()
    {
        fields.Dispose();
        historyStream.Dispose();
        gaugeStream?.Dispose();
    }

    private static FileStream Open(ResultFolder folder, string name, long length)
    {
        string path = folder.Claim(name);
        if (length > 0 && !(File.Exists(path) && new FileInfo(path).Length >= length))
            throw new InvalidDataException($"{name} has lost rows");
        var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
        stream.SetLength(length);
        stream.Position = length;
        return stream;
    }

    private void Write(double time, ReadOnlySpan<GaugeReading> readings)
    {
        if (time <= lastReading)
            return;
        row[0] = lastReading = time;
        for (int i = 0; i < readings.Length; i++)
        {
            (double surface, double h, double u) = readings[i];
            (row[3 * i + 1], row[3 * i + 2], row[3 * i + 3]) = (run.Model.IsGas ? run.Model.Pressure(h) : surface, h, u);
        }
        gauges!.Row(row);
    }
}
