namespace Eagre.Tests.Tool;

/// <summary>Where the grid makes an answer wrong, the run says so; where the answer is right, it is silent.</summary>
public class WarningTests : Workspace
{
    // A long wave of 1 cm comes from a depth of 1,000 m onto a shelf of 20 m, where it is 8.4 km long.
    private const string Shelf = """
        [model]
        name = "sv"
        [domain]
        x = [0, 200000]
        cell-size = 1500
        bed = { points = [[20000, -1000], [80000, -20]] }
        [boundary]
        left = { waves = { amplitude = 0.01, period = 600 } }
        right = "open"
        [initial]
        surface = 0
        [time]
        end = 18000
        [output]
        every = 18000
        gauges = [180000]

        """;

    private const string Dike = """
        [model]
        name = "sv"
        [domain]
        x = [0, 120]
        cell-size = 0.4
        bed = { points = [[0, -2], [80, -2], [92, 1], [98, -0.5], [120, -0.5]] }
        manning = 0.015
        [initial]
        surface = "if(x < 90, 0, -9)"
        [[initial.solitary]]
        amplitude = 0.5
        at = 50
        [time]
        end = 25

        """;

    // By Green's law it is (1000/20)^(1/4) times as high there.
    [Theory]
    [InlineData("sv", 0), InlineData("coastal", 0), InlineData("sv", 0.025)]
    public void A_wave_that_the_grid_erases_gets_a_warning(string model, double manning)
    {
        string[] sets = Sets($"model.name={model}", FormattableString.Invariant($"domain.manning={manning}"));
        string told = Run(Shelf, "coarse", sets).Errors;
        AtMost(0.5 * 0.0266, Column("coarse/gauges.csv", "eta_1").Max());
        Assert.Matches(@"the grid had taken .* near x = 8\.\d+E\+04", told);

        Assert.DoesNotContain("warning", Run(Shelf, "fine", [.. sets, "--set", "domain.cell-size=150"]).Errors);
        Assert.InRange(Column("fine/gauges.csv", "eta_1").Max() / 0.0266, manning > 0 ? 0.8 : 0.9, 1.15);
    }

    [Theory]
    [InlineData("coastal", false), InlineData("sv", false), InlineData("sv", true)]
    public void In_a_basin_a_wave_keeps_its_height_or_gets_a_warning(string model, bool isStaggered)
    {
        string text = Shelf.Replace("left =", "west =").Replace("right =", "east =").Replace("[180000]", "[[180000, 3000]]");
        string told = Run(text, "out", Sets($"model.name={model}", "domain.y=[0,6000]", isStaggered ? "scheme.staggered=true" : "scheme.staggered=false")).Errors;
        double height = Column("out/gauges.csv", "eta_1").Max() / 0.0266;
        Assert.True(Math.Abs(height - 1) < 0.15 || told.Contains("under-resolved", StringComparison.Ordinal), $"{height}: {told}");
    }

    // A dock of 600 by 60 m rocks with Merian's period.
    [Theory]
    [InlineData("sv", 0, "zone"), InlineData("sv", 15, "zone"), InlineData("sv", 45, "zone"), InlineData("sv", 30, "formula")]
    [InlineData("sv", 30, "formula", "domain.manning=0.025"), InlineData("sv", 4, "formula", "scheme.staggered=false")]
    [InlineData("coastal", 0, "zone"), InlineData("coastal", 30, "zone")]
    public void A_slanting_dock_has_its_period_or_a_warning(string model, double degrees, string form, params string[] more)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        string Turned(double along, double across) => FormattableString.Invariant($"[{along * cos - across * sin}, {along * sin + across * cos}]");
        string along = FormattableString.Invariant($"(x*{cos} + y*{sin})"), across = FormattableString.Invariant($"(y*{cos} - x*{sin})");
        string bed = form == "zone"
            ? $"{{ value = 5, zones = [{{ polygon = [{Turned(-300, -30)}, {Turned(300, -30)}, {Turned(300, 30)}, {Turned(-300, 30)}], value = -10 }}] }}"
            : $"\"if(abs{along} < 300 and abs{across} < 30, -10, 5)\"";
        int halfWidth = 10 * (int)(30 * sin + 6);
        string told = Run($"""
            [model]
            name = "{model}"
            [domain]
            x = [-320, 320]
            y = [-{halfWidth}, {halfWidth}]
            cell-size = 10
            bed = {bed}
            [initial]
            surface = "0.01*sin(pi*{along}/600)"
            [time]
            end = 500
            [output]
            every = 500
            gauges = [{Turned(280, 0)}]
            gauge-every = 0.25
            """, "out", Sets(more)).Errors;

        double[] times = Column("out/gauges.csv", "t"), levels = Column("out/gauges.csv", "eta_1");
        double[] falls = [.. times.SkipLast(1).Where((_, i) => levels[i] > 0 && levels[i + 1] <= 0)];
        double error = Math.Abs((falls[2] - falls[0]) / 2 / (1200 / Math.Sqrt(9.81 * 10)) - 1);
        bool isWarned = told.Contains("slant across the cells", StringComparison.Ordinal);
        Assert.True(error < 0.02 || isWarned, $"the period is off by {error}");
        Assert.True(degrees > 0 || !told.Contains("warning", StringComparison.Ordinal), told);
    }

    [Fact]
    public void A_thin_overtopping_says_how_far_it_may_fall_short()
    {
        double Volume(string folder) => (double)Json(folder + "/summary.json")["overtopping"]![0]!["volume"]!;
        string told = Run(Dike, "coarse").Errors;
        Assert.DoesNotContain("warning", Run(Dike, "fine", "--set", "domain.cell-size=0.05").Errors);
        double percent = 100 * (Volume("fine") / Volume("coarse") - 1);
        string stated = System.Text.RegularExpressions.Regex.Match(told, @"greater by (\d+) %").Groups[1].Value;
        Assert.InRange(double.Parse(stated, System.Globalization.CultureInfo.InvariantCulture), percent / 2, 2 * percent);
    }

    [Fact]
    public void A_bank_that_stays_dry_only_on_coarse_cells_gets_a_warning()
    {
        string[] sets = Sets("initial.solitary.amplitude=0.35", "domain.cell-size=0.8");
        Assert.Contains("may yet be overtopped", Run(Dike, "out", sets).Errors);
        Assert.DoesNotContain("warning", Run(Dike, "out", "--set", "initial.solitary.amplitude=0.1").Errors);
    }

    // Slow water brings g η for each unit of volume, and the level is 1 above the bed throughout.
    [Theory]
    [InlineData("left", "domain.cells=20", "inflow.at=5")]
    [InlineData("west", "domain.cells=[20,2]", "inflow.at=[5,0.5]", "domain.y=[0,1]")]
    [InlineData("west", "domain.cells=[20,2]", "inflow.at=[5,0.5]", "domain.y=[0,1]", "scheme.staggered=true")]
    public void The_budget_has_each_side_and_each_source(string side, params string[] assignments)
    {
        Run($$"""
            [model]
            name = "sv"
            [domain]
            x = [0, 10]
            [boundary]
            {{side}} = { flow = 1e-4 }
            [initial]
            depth = 1
            [rain]
            mm-per-hour = 108
            loss-mm-per-hour = 36
            [[inflow]]
            flow = -3e-4
            [time]
            end = 100
            """, "out", Sets(assignments));
        var entered = Json("out/summary.json")["energy_in"]!;
        Assert.Equal(9.81 * 0.01, (double)entered[side]!, 1e-4);
        Assert.Equal(9.81 * 0.02, (double)entered["rain"]!, 2e-4);
        Assert.Equal(9.81 * -0.03, (double)entered["inflows"]!, 3e-4);
    }

    [Fact]
    public void Rain_that_runs_off_a_quay_into_deep_water_gains_no_energy() => Assert.DoesNotContain("warning", Run("""
        [model]
        name = "sv"
        [domain]
        x = [0, 200]
        y = [0, 200]
        cell-size = 10
        bed = { value = "1 + 0.0005*x", zones = [{ polygon = [[-1, -1], [83, -1], [114, 201], [-1, 201]], value = -8 }] }
        manning = 0.02
        [initial]
        surface = 0.9
        [rain]
        mm-per-hour = "if(t < 600, 50, 0)"
        [time]
        end = 1800
        """, "out").Errors);

    // Each unit of volume brings g z, and at most the head of a critical flow of 1.
    [Fact]
    public void Water_that_enters_on_dry_ground_brings_its_energy()
    {
        string told = Run("""
            [model]
            name = "sv"
            [domain]
            x = [0, 10000]
            cells = 100
            bed = "-0.001*x"
            manning = 0.03
            [boundary]
            left = { discharge = { points = [[0, 0], [3001, 0], [3006, 1], [3011, 0], [7200, 0]] } }
            [initial]
            depth = 0
            [time]
            end = 7200
            """, "out").Errors;
        Assert.InRange(Column("out/history.csv", "energy_in")[^1], 5 * 9.81 * 9.9, 5 * (9.81 * 9.9 + 1.5 * Math.Cbrt(9.81 * 9.81)));
        Assert.DoesNotContain("warning", told);
    }
}
