using Eagre.Files.Cases;
using Eagre.Files.Results;

namespace Eagre.Validation;

/// <summary>A finished run of a basin's case, with the records of its gauges.</summary>
internal sealed class BasinExample
{
    private readonly List<(double Time, BasinReading[] Readings)> records = [];

    public BasinExample(string name, params FormattableString[] overrides) : this(new BasinCase(Example.Document(name, overrides), name))
    {
    }

    public BasinExample(BasinCase setup)
    {
        Run = ((BasinRun)setup.SetUp(Environment.ProcessorCount)).Basin;
        if (setup.Output.GaugeInterval is double interval)
            Run.AddGauges(setup.Output.Gauges.Select(setup.Extent.Frame.ToPlane), interval, (time, readings) => records.Add((time, readings.ToArray())));
        if (setup.Output.Sections.Length > 0)
            Run.WatchSections((setup.EndTime - setup.StartTime) / 200, (time, readings) => Flows.Add((time, Math.Abs(readings[0].Flow))));
        Run.AdvanceTo(setup.EndTime);
    }

    public BasinSimulation Run { get; }

    /// <summary>Through the first section.</summary>
    public List<(double Time, double Flow)> Flows { get; } = [];

    public double[] Times => [.. records.Select(record => record.Time)];

    public double[] Levels(int gauge) => [.. records.Select(record => record.Readings[gauge].Surface)];

    public double[] Depths(int gauge) => [.. records.Select(record => record.Readings[gauge].Depth)];

    /// <summary>A value for each cell, between the four centres round a place.</summary>
    public double At(IReadOnlyList<double> values, double x, double y)
    {
        static (int First, double Share) Around(Grid grid, double place)
        {
            double cells = (place - grid.Left) / grid.Spacing - 0.5;
            int first = Math.Clamp((int)cells, 0, grid.Cells - 2);
            return (first, cells - first);
        }
        ((int column, double east), (int row, double north), int columns) = (Around(Run.Basin.X, x), Around(Run.Basin.Y, y), Run.Basin.X.Cells);
        double InRow(int j) => double.Lerp(values[j * columns + column], values[j * columns + column + 1], east);
        return double.Lerp(InRow(row), InRow(row + 1), north);
    }

    public Panel Map(string label, IEnumerable<double> values, Colour[] ramp, params Curve[] marks)
    {
        (Grid x, Grid y, double[] all) = (Run.Basin.X, Run.Basin.Y, values.ToArray());
        var land = new Land(new(x.Left, x.Right), new(y.Left, y.Right), x.Cells, y.Cells, Run.Bed.ToArray());
        return new("", "x (m)", "y (m)", marks) { Map = new(label, land, all, ColourScale.For(all, ramp, low: 0)) };
    }
}
