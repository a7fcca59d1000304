using Eagre.Files.Cases;
using Eagre.Files.NetCdf;
using Eagre.Simulations;

namespace Eagre.Files.Results;

/// <summary>A channel's run, and what its files hold.</summary>
internal sealed class ChannelRun(ChannelCase setup, Simulation run) : CaseRun(setup)
{
    public const string FlowName = "final.csv", EnvelopeName = "envelope.csv", StatisticsName = "statistics.csv";

    private readonly bool isGas = run.Model.IsGas;

    public Simulation Channel => run;

    public override ISimulation Simulation => run;

    public override IEnumerable<string> FinalNames => Case.Output.StatisticsFrom is null ? [FlowName, EnvelopeName] : [FlowName, EnvelopeName, StatisticsName];

    public override string[] GaugeColumns => isGas ? ["p", "rho", "u"] : ["eta", "h", "u"];

    public override double[] Depths() => run.Depth.ToArray();

    public override (string Name, double Value)[] History()
    {
        Budget b = run.Budget;
        return
        [
            ("mass", b.Mass), ("momentum", b.Momentum), ("energy", b.Energy), ("internal_energy", b.InternalEnergy), ("max_slope", b.MaxSlope),
            ("mass_in", b.MassIn), ("momentum_in", b.MomentumIn), ("energy_in", b.EnergyIn),
        ];
    }

    public override Dataset Snapshots()
    {
        Variable[] bed = isGas ? [] : [Describe("z", ["x"], Filler("z"))];
        IEnumerable<Variable> fields = Case.Output.Fields.Select(name => Describe(name, ["time", "x"], Filler(name)));
        return new(new() { ["time"] = 0, ["x"] = run.Grid.Cells }, Attributes(), [Coordinate("x", run.Grid), .. bed, Time(), .. fields]);
    }

    public override void WatchGauges(double interval, Action<double[]> observer)
    {
        double[] row = new double[1 + 3 * Case.Output.Gauges.Length];
        run.AddGauges(Case.Output.Gauges.Select(spot => spot.X), interval, (time, readings) => observer(Row(time, readings, row)));
    }

    public override double[] ReadGauges() =>
        Row(run.Time, Array.ConvertAll(Case.Output.Gauges, spot => run.Read(spot.X)), new double[1 + 3 * Case.Output.Gauges.Length]);

    public override void Settle() => _ = run.ExtraPressure;

    public override Summary WriteFinal(ResultFolder folder, Summary summary)
    {
        Grid grid = run.Grid;
        Csv.Write(folder, FlowName, isGas ? "x,rho,u,p,extra_pressure" : "x,h,u,eta,z,extra_pressure", grid.Cells, (csv, i) =>
        {
            (double p, double h, double u, double z) = (run.ExtraPressure[i], run.Depth[i], run.Velocity[i], run.Bed[i]);
            if (isGas)
                csv.Row(grid.Centre(i), h, u, run.Model.Pressure(h), p);
            else
                csv.Row(grid.Centre(i), h, u, h + z, z, p);
        });
        if (HasStatistics && run.GetStatistics() is var waves)
        {
            Csv.Write(folder, StatisticsName, "x,mean,hm0,height,skewness,asymmetry", grid.Cells,
                (csv, i) => csv.Row(grid.Centre(i), waves.Mean[i], waves.Hm0[i], waves.Height[i], waves.Skewness[i], waves.Asymmetry[i]));
        }
        Envelope seen = run.GetEnvelope();
        Csv.Write(folder, EnvelopeName, isGas ? "x,rho_min,rho_max,speed_max" : "x,eta_min,eta_max,speed_max", grid.Cells,
            (csv, i) => csv.Row(grid.Centre(i), seen.LowestSurface[i], seen.HighestSurface[i], seen.GreatestSpeed[i]));
        return summary with { MaxRunup = seen.RunUp, Overtopping = seen.Overtoppings };
    }

    private Filler Filler(string name) => (first, values) =>
    {
        ReadOnlySpan<double> source = name switch { "z" => run.Bed, "u" => run.Velocity, "extra_pressure" => run.ExtraPressure, _ => run.Depth };
        source.Slice((int)first, values.Length).CopyTo(values);
        ReadOnlySpan<double> z = run.Bed[(int)first..];
        for (int i = 0, count = name is "eta" or "p" ? values.Length : 0; i < count; i++)
            values[i] = isGas ? run.Model.Pressure(values[i]) : values[i] + z[i];
    };

    private double[] Row(double time, ReadOnlySpan<GaugeReading> readings, double[] row)
    {
        row[0] = time;
        for (int i = 0; i < readings.Length; i++)
        {
            (double surface, double h, double u) = readings[i];
            (row[3 * i + 1], row[3 * i + 2], row[3 * i + 3]) = (isGas ? run.Model.Pressure(h) : surface, h, u);
        }
        return row;
    }
}
