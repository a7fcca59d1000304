using Eagre.Files.Cases;
using Eagre.Files.NetCdf;
using Eagre.Simulations;

namespace Eagre.Files.Results;

/// <summary>A case's simulation, with what its files hold. This is all in which those of a channel and a basin differ.</summary>
internal abstract class CaseRun(Case setup)
{
    public Case Case => setup;

    /// <summary>Those of the case, and those of the run so far.</summary>
    public string[] Warnings => [.. setup.Warnings.Distinct(), .. Simulation.Warnings.Select(warning => setup.Extent.Frame.Restate(warning.Message))];

    public string[] Notes => [.. setup.Notes, .. Simulation.Notes.Select(setup.Extent.Frame.Restate)];

    public abstract ISimulation Simulation { get; }

    /// <summary>The files that <see cref="WriteFinal"/> may write.</summary>
    public abstract IEnumerable<string> FinalNames { get; }

    /// <summary>The names of one gauge's columns.</summary>
    public abstract string[] GaugeColumns { get; }

    /// <summary>The depths now, row after row.</summary>
    public abstract double[] Depths();

    /// <summary>The history's columns after t, with their values now.</summary>
    public abstract (string Name, double Value)[] History();

    /// <summary>The file of snapshots. Its variables give the flow as it is when they are asked.</summary>
    public abstract Dataset Snapshots();

    /// <summary>Hands on a row of t and every gauge's columns, at even intervals.</summary>
    public abstract void WatchGauges(double interval, Action<double[]> observer);

    /// <summary>That row now.</summary>
    public abstract double[] ReadGauges();

    /// <summary>Takes the last, partial step, which is otherwise left until the flow is first looked at.</summary>
    public abstract void Settle();

    /// <summary>Writes the files that show where the run ended, and adds what they tell to its summary.</summary>
    public abstract Summary WriteFinal(ResultFolder folder, Summary summary);

    protected bool HasStatistics => setup.Output.StatisticsFrom < Simulation.Time;

    /// <summary>With a date it is a time coordinate of CF, and without one a plain duration.</summary>
    protected Variable Time()
    {
        Variable time = Describe("time", ["time"], (_, values) => values[0] = Simulation.Time);
        if (setup.Origin is DateTime origin)
            (time.Attributes["units"], time.Attributes["standard_name"]) = (Invariant($"seconds since {origin:yyyy-MM-dd HH:mm:ss.FFF}"), "time");
        return time;
    }

    protected Variable Coordinate(string name, Grid grid)
    {
        Variable variable = Describe(name, [name], (first, values) =>
        {
            for (int i = 0; i < values.Length; i++)
                values[i] = grid.Centre((int)first + i);
        });
        variable.Attributes["axis"] = name.ToUpperInvariant();
        return variable;
    }

    protected Variable Describe(string name, string[] dimensions, Filler fill, DataType type = DataType.Double)
    {
        Quantity quantity = Quantity.All[name];
        string units = (setup.Model.IsGas ? quantity.OfAGas : null) ?? Units.For(setup.Gravity).Symbol(quantity);
        return new(name, dimensions, type, new() { ["long_name"] = quantity.Meaning, ["units"] = units }) { Fill = fill };
    }

    protected OrderedDictionary<string, object> Attributes() => new()
    {
        ["Conventions"] = "CF-1.8",
        ["title"] = $"Eagre run of the model {setup.Model}",
        ["source"] = $"Eagre {Summary.Version}",
        ["comment"] = "The units are those of a case in SI, or in feet if its gravity is. A case in other consistent units has its own.",
        ["case"] = TomlWriter.Write(setup.AsRun),
    };
}
