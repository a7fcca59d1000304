using Eagre.Files;

namespace Eagre.Tests.Tool;

/// <summary>The cases of Faults/basins, each of which once gave a wrong answer without a word.</summary>
public class BasinFaultTests : Workspace
{
    private const double G = 9.81;

    // Each begins as a hump of 1 m.
    [Theory]
    [InlineData("open-one-side"), InlineData("open-corner"), InlineData("open-ocean")]
    public void An_open_sea_grows_calm(string name)
    {
        using RunResults run = Fault(name);
        AtMost(1, AtSea(run, "eta_max").Max());
        AtMost(0.01, AtSea(run, "eta").Max(Math.Abs));
    }

    [Fact]
    public void A_slow_tide_on_two_sides_fills_the_basin_to_its_level()
    {
        using RunResults run = Fault("level-corner");
        Assert.All(run.Final("eta"), level => Assert.Equal(1, level, 0.003));
    }

    // Waves of 1 m come back from the shore, so at the side they stand 2 m high at most, and a little more as they steepen.
    [Fact]
    public void No_ripple_grows_along_a_wavemaker()
    {
        using RunResults run = Fault("wavemaker-side");
        Assert.InRange(run.Final("eta_max")[^run.X.Count..].Max(), 1, 2.6);
    }

    [Fact]
    public void A_crest_on_oblong_cells_comes_on_time()
    {
        using RunResults run = Fault("oblong-cells");
        double time = run.Column("gauges.csv", "t").Zip(run.Column("gauges.csv", "eta_1")).MaxBy(reading => reading.Second).First;
        Assert.Equal(4000 / Math.Sqrt(G * 10), time, 2.0);
    }

    [Fact]
    public void A_flood_without_friction_does_not_run_away()
    {
        using RunResults run = Fault("runaway");
        AtMost(2 * Math.Sqrt(G * 11), run.Final("speed_max").Where(double.IsFinite).Max());
    }

    // The wave has steepened into a bore by the gauge. A channel of fine cells gives its height.
    [Fact]
    public void An_island_beyond_the_gauge_and_a_trace_of_friction_change_nothing()
    {
        double Peak(params string[] settings)
        {
            using RunResults run = Fault("far-island", settings);
            return run.Column("gauges.csv", "eta_1").Max();
        }
        var channel = new Simulation(Model.SaintVenant(G), new(Grid.Between(0, 6000, 6000)), Start.AtRest(x => 10 + Math.Exp(-Math.Pow((x - 600) / 150, 2))));
        double fine = channel.To(480).GetEnvelope().HighestSurface[4500] - 10, peak = Peak();
        Assert.Equal(1, peak / fine, 0.06);
        Assert.Equal(peak, Peak("domain.manning=0"), 1e-6);
        Assert.Equal(peak, Peak("domain.bed=-10 + 0*x"), 1e-3);
    }

    // Manning's formula, summed over the channel and its plains, gives 2.70 m and 2.04 m/s.
    [Theory]
    [InlineData("flood-plain"), InlineData("flood-plain-shed")]
    public void A_river_with_flood_plains_has_Mannings_depth_with_or_without_a_shed(string name)
    {
        using RunResults run = Fault(name);
        Assert.Equal(2.70, run.Column("gauges.csv", "h_1")[^1], 0.03);
        Assert.Equal(2.70, run.Column("gauges.csv", "h_2")[^1], 0.03);
        Assert.Equal(2.04, run.Column("gauges.csv", "u_2")[^1], 0.04);
    }

    [Fact]
    public void Rain_runs_off_a_steep_plane_as_a_kinematic_wave()
    {
        using RunResults run = Fault("rain-steep");
        double flow = 40 * Math.Sqrt(0.35) / 0.05 * Math.Pow(60e-3 / 3600 * 200, 5.0 / 3);
        Assert.Equal(1, run.Column("sections.csv", "flow_1")[^1] / flow, 0.03);
    }

    [Theory, Trait("Category", "Long")]
    [InlineData("rain-rough"), InlineData("rain-rolling")]
    public void Rain_runs_off_uneven_ground_as_it_does_on_the_rasters_own_cells(string name)
    {
        (double Peak, double Held) Runoff(params string[] settings)
        {
            using RunResults run = Fault(name, settings);
            return (run.Column("sections.csv", "flow_1").Max(), run.Column("history.csv", "mass").Max());
        }
        var (coarse, fine) = (Runoff(), Runoff("domain.cell-size=2"));
        Assert.Equal(1, coarse.Peak / fine.Peak, 0.2);
        Assert.Equal(1, coarse.Held / fine.Held, 0.1);
    }

    [Fact]
    public void A_ditch_loses_only_the_depth_that_soaks_away()
    {
        using RunResults run = Fault("loss-in-ditch");
        Assert.Equal(0.95, run.Column("gauges.csv", "eta_1")[^1], 1e-6);
    }

    private static IEnumerable<double> AtSea(RunResults run, string field) =>
        run.Final(field).Zip(run.Final("z")).Where(cell => cell.Second < -4).Select(cell => cell.First);

    private RunResults Fault(string name, params string[] settings) =>
        CaseFile.Load(Path.Combine(Root, "tests/Eagre.Tests/Faults/basins", name + ".toml"), settings).Run(At(Path.GetRandomFileName()), threads: 1);
}
