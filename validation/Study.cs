using Eagre.Files.Cases;
using Eagre.Files.Results;
using Eagre.Files.Text;

namespace Eagre.Validation;

/// <summary>One comparison with theory or an experiment: what was done, what was found, and a picture.</summary>
internal sealed record Study(string Title, string Text, Check[] Checks, Figure? Figure = null);

/// <summary>A measured figure beside its limit.</summary>
internal sealed record Check(string What, string Found, string Limit, bool IsMet)
{
    public static Check AtMost(string what, double value, double limit) => new(what, Number(value), "at most " + Number(limit), value <= limit);

    public static Check AtLeast(string what, double value, double limit) => new(what, Number(value), "at least " + Number(limit), value >= limit);

    /// <summary>A figure that is given for its own sake, and has no limit.</summary>
    public static Check Stated(string what, double value, string? beside = null) => new(what, Number(value), beside is null ? "none" : $"none; {beside}", double.IsFinite(value));

    public static Check Between(string what, double value, double least, double most) =>
        new(what, Invariant($"{value:G4}"), Invariant($"{least} to {most}"), value >= least && value <= most);

    public static Check Near(string what, double value, double expected, double percent) =>
        new(
            what,
            Invariant($"{value:G4} ({100 * (value / expected - 1):+0.0;−0.0;0} %)"),
            Invariant($"{expected:G4} ± {percent} %"),
            Math.Abs(value / expected - 1) <= percent / 100
        );

    private static string Number(double value) => Math.Abs(value) is < 1e-3 and > 0 ? Invariant($"{value:0.#e0}") : Invariant($"{value:G3}");
}

/// <summary>A run of one of the examples, as a user would get it, with the records of its gauges.</summary>
internal sealed class Example
{
    private readonly List<(double Time, GaugeReading[] Readings)> records = [];

    public Example(string name, params FormattableString[] overrides)
    {
        Case = new(Document(name, overrides), name, lenient: true);
        Run = ((ChannelRun)Case.SetUp(threads: 1)).Channel;
        if (Case.Output.GaugeInterval is double interval)
            Run.AddGauges(Positions, interval, (time, readings) => records.Add((time, readings.ToArray())));
    }

    public ChannelCase Case { get; }

    public Simulation Run { get; }

    public double[] X => [.. Enumerable.Range(0, Run.Grid.Cells).Select(Run.Grid.Centre)];

    /// <summary>The gauges' positions.</summary>
    public double[] Positions => [.. Case.Output.Gauges.Select(spot => spot.X)];

    /// <summary>The surface, with NaN on dry land.</summary>
    public double[] Surface => [.. Run.Depth.ToArray().Select((h, i) => h > 1e-6 ? h + Run.Bed[i] : double.NaN)];

    public double[] Times => [.. records.Select(record => record.Time)];

    public static TableNode Document(string name, params FormattableString[] overrides)
    {
        TableNode document = TomlReader.Parse(new Embedded(typeof(Example))[name + ".toml"], name);
        foreach (FormattableString assignment in overrides)
            Overrides.Apply(document, Invariant(assignment));
        return document;
    }

    public double[] Gauge(int number, Func<GaugeReading, double> field) => [.. records.Select(record => field(record.Readings[number]))];

    public Example To(double? time = null)
    {
        Run.AdvanceTo(time ?? Case.EndTime);
        return this;
    }

    /// <summary>The mean distance of the depth from a known one.</summary>
    public double MeanError(Func<double, double> depth) => X.Zip(Run.Depth.ToArray(), (x, h) => Math.Abs(h - depth(x))).Average();
}
