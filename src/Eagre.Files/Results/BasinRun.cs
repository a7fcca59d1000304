using Eagre.Files.Cases;
using Eagre.Files.Geography;
using Eagre.Files.NetCdf;
using Eagre.Files.Rasters;
using Eagre.Simulations;

namespace Eagre.Files.Results;

/// <summary>A basin's run, and what its files hold. Fields go from the run's own memory to the disk, row by row.</summary>
internal sealed class BasinRun(BasinCase setup, BasinSimulation run) : CaseRun(setup)
{
    public const string FinalName = "final.nc";

    private static readonly string[] Plane = ["y", "x"], Extremes = ["eta_min", "eta_max", "depth_max", "speed_max", "arrival_time"];

    private readonly bool hasMaps = setup.HasTerrain || setup.Extent.Crs is not null;

    public BasinSimulation Basin => run;

    public override ISimulation Simulation => run;

    public override IEnumerable<string> FinalNames => hasMaps ? Extremes.Select(MapName).Append(FinalName) : [FinalName];

    public override string[] GaugeColumns => ["eta", "h", "u", "v"];

    public override double[] Depths() => run.Depth.ToArray();

    public override (string Name, double Value)[] History()
    {
        Budget b = run.Budget;
        return
        [
            ("mass", b.Mass), ("momentum_x", b.Momentum), ("momentum_y", b.MomentumY),
            ("energy", b.Energy), ("internal_energy", b.InternalEnergy), ("max_slope", b.MaxSlope),
            ("mass_in", b.MassIn), ("momentum_x_in", b.MomentumIn), ("momentum_y_in", b.MomentumYIn), ("energy_in", b.EnergyIn),
        ];
    }

    public override Dataset Snapshots()
    {
        IEnumerable<Variable> fields = Case.Output.Fields.Select(name => Describe(name, ["time", .. Plane], Filler(() => Flow(name)), DataType.Float));
        return FieldsFile.AsMesh(Over(new() { ["time"] = 0 }, [Map("z", run.Bed), Time(), .. fields]));
    }

    public override void WatchGauges(double interval, Action<double[]> observer)
    {
        double[] row = new double[1 + 4 * Case.Output.Gauges.Length];
        run.AddGauges(Case.Output.Gauges.Select(Case.Extent.Frame.ToPlane), interval, (time, readings) => observer(Row(time, readings, row)));
    }

    public override double[] ReadGauges() =>
        Row(run.Time, [.. Case.Output.Gauges.Select(Case.Extent.Frame.ToPlane).Select(at => run.Read(at.X, at.Y))], new double[1 + 4 * Case.Output.Gauges.Length]);

    public override void Settle() => _ = run.Depth;

    public override Summary WriteFinal(ResultFolder folder, Summary summary)
    {
        BasinEnvelope seen = run.GetEnvelope();
        BasinField[] extremes = [seen.LowestSurface, seen.HighestSurface, seen.GreatestDepth, seen.GreatestSpeed, seen.ArrivalTime];
        List<Variable> variables =
        [
            Time() with { Dimensions = [] },
            .. ((string[])["h", "u", "v", "eta", "z", "extra_pressure"]).Select(name => Map(name, Flow(name))),
            .. Extremes.Zip(extremes, Map),
        ];
        if (HasStatistics && run.GetStatistics() is var waves)
            variables.AddRange(Map("mean", waves.Mean), Map("hm0", waves.Hm0), Map("height", waves.Height), Map("skewness", waves.Skewness), Map("asymmetry", waves.Asymmetry));
        folder.Write(FinalName, stream => ClassicFile.Create(stream, Over([], variables)));
        foreach ((string name, BasinField field) in Extremes.Zip(hasMaps ? extremes : []))
        {
            string unit = Units.For(Case.Gravity).Short(Quantity.All[name].Length, Quantity.All[name].Time);
            folder.Write(MapName(name), stream => GeoTiffWriter.Write(stream, Case.Extent.X, Case.Extent.Y!, Case.Extent.Crs, unit, seen.WhereWet(field).CopyRow));
        }
        return summary with { MaxRunup = seen.RunUp };
    }

    private static string MapName(string variable) => $"maps/{variable}.tif";

    private static Variable Mapping(Crs crs) =>
        new("crs", [], DataType.Int, CfMapping.Write(crs)) { Fill = (_, values) => values.Clear() };

    private static double[] Row(double time, ReadOnlySpan<BasinReading> readings, double[] row)
    {
        row[0] = time;
        for (int i = 0; i < readings.Length; i++)
            (row[4 * i + 1], row[4 * i + 2], row[4 * i + 3], row[4 * i + 4]) = readings[i];
        return row;
    }

    private Dataset Over(OrderedDictionary<string, long> dimensions, List<Variable> variables)
    {
        (dimensions["y"], dimensions["x"], Crs? crs) = (run.Basin.Y.Cells, run.Basin.X.Cells, Case.Extent.Crs);
        foreach (Variable field in variables.Where(variable => variable.Dimensions.Length > 1))
        {
            if (field.Name == "arrival_time" || run.Basin.Outline is not null)
                field.Attributes["_FillValue"] = new[] { double.NaN };
            if (crs is not null)
                field.Attributes["grid_mapping"] = "crs";
        }
        Variable[] mapping = crs is null ? [] : [Mapping(crs)];
        return new(dimensions, Attributes(), [Axis("x", Case.Extent.X, "longitude", "east"), Axis("y", Case.Extent.Y!, "latitude", "north"), .. mapping, .. variables]);
    }

    private Variable Axis(string name, Grid grid, string angle, string towards)
    {
        (Variable axis, Crs? crs) = (Coordinate(name, grid), Case.Extent.Crs);
        axis.Attributes["standard_name"] = crs?.IsGeographic == true ? angle : $"projection_{name}_coordinate";
        if (crs is not null)
            axis.Attributes["units"] = crs.AxisUnit(towards);
        return axis;
    }

    private BasinField Flow(string name) => name switch
    {
        "h" => run.Depth,
        "u" => run.U,
        "v" => run.V,
        "eta" => run.Surface,
        "z" => run.Bed,
        _ => run.ExtraPressure,
    };

    private Filler Filler(Func<BasinField> field) => (first, values) => field().CopyRow((int)(first / run.Basin.X.Cells), values);

    private Variable Map(string name, BasinField field) => Describe(name, Plane, Filler(() => field));

    private Variable Map(string name, IReadOnlyList<double> cells) => Map(name, run.AsField(cells));
}
