using Eagre.Files;
using static System.FormattableString;

namespace Eagre.Tests.Terrain;

/// <summary>Roughness, outlines, missing data, inflows, sections and starts on cells that are coarser than the ground.</summary>
public class FineGroundTests : GroundWorkspace
{
    // The river is 10 wide between y = 38 and 48, with a step 1 high and 2 wide on each side.
    private static readonly double NormalDepth = Math.Pow(10 * 0.03 / (10 * Math.Sqrt(0.002)), 0.6);

    // Conveyances add across the flow.
    [Theory]
    [InlineData("auto"), InlineData("10")]
    public void A_smooth_lane_carries_its_share(string subgrid)
    {
        double flow = (8 / 0.015 + 112 / 0.12) * Math.Pow(0.5, 5.0 / 3) * Math.Sqrt(0.001);
        Slope("{ value = 0.12, zones = [{ polygon = [[0, 40], [400, 40], [400, 48], [0, 48]], value = 0.015 }] }", flow, $"domain.subgrid={subgrid}");
        Assert.Equal(0.5, Last("gauges", "h_1"), 0.005);
    }

    // Resistances add along it as n².
    [Theory]
    [InlineData(9), InlineData(0), InlineData(17.5)]
    public void Hedges_across_the_flow_hold_it_back_wherever_they_stand(double offset)
    {
        IEnumerable<string> hedges = Enumerable.Range(-1, 22).Select(k => new Turned(20 * k + offset, 0, 0)).Where(hedge => hedge.X is > -1 and < 401)
            .Select(hedge => hedge.Zone(2, -1, 121, 0.3));
        double manning = Math.Sqrt(0.1 * 0.3 * 0.3 + 0.9 * 0.03 * 0.03);
        Slope($"{{ value = 0.03, zones = [{string.Join(", ", hedges)}] }}", 120 * Math.Pow(0.5, 5.0 / 3) * Math.Sqrt(0.001) / manning);
        Assert.Equal(0.5, Last("gauges", "h_1"), 0.01);
    }

    // A hedge of width w takes a head of w n² q² / h^(10/3), where q is the flow through each unit of its length. The cells cannot
    // turn the flow square to it, so the drag may have the whole speed, which is 1/cos times that.
    [Theory, Trait("Category", "Long")]
    [InlineData(0), InlineData(30), InlineData(45)]
    public void A_slanting_hedge_takes_its_head(double degrees)
    {
        var hedge = new Turned(205, 60, degrees);
        double Head(double manning)
        {
            string zones = $"{{ value = 0.01, zones = [{hedge.Zone(2, -200, 200, manning)}] }}";
            Slope(zones, 12, "domain.bed=0", "initial.depth=1", "boundary.east={ surface = 1 }", "output.gauges=[[50, 60]]");
            return MeanLevel();
        }
        double through = 0.1 * double.CosPi(degrees / 180);
        double head = Head(1) - Head(0.01);
        Assert.InRange(head * Math.Pow(1 + head / 2, 10.0 / 3) / (2 * through * through), 0.9, 1.05 * 0.1 / through);
    }

    [Theory]
    [InlineData(0), InlineData(20), InlineData(45)]
    public void An_outline_holds_its_true_volume_and_rain_at_rest(double degrees)
    {
        Flood($"""
            x = [0, 200]
            y = [0, 200]
            cell-size = 20
            outline = {new Turned(103, 98, degrees).Strip(33, -70, 70)}
            [initial]
            depth = 1
            [rain]
            mm-per-hour = 360
            [time]
            end = 100
            """);
        double[] masses = Column("out/history.csv", "mass");

        // Each edge is placed within half a sample, which is 1 wide.
        Assert.InRange(masses[0], 32 * 139, 34 * 141);
        Assert.Equal(1.01, masses[^1] / masses[0], 1e-6);
        using var results = RunResults.Open(At("out"));
        AtMost(1e-6, results.Final("speed_max").Where(double.IsFinite).Max());
    }

    [Theory]
    [InlineData(198, 200, 0, 80, false), InlineData(142, 146, 34, 52, true), InlineData(138, 142, 0, 80, true)]
    public void Missing_pixels_dam_no_river(double west, double east, double south, double north, bool isAHole)
    {
        string said = River((x, y) => x > west && x < east && y > south && y < north);
        Assert.Equal(NormalDepth, Last("gauges", "h_1"), 0.02);
        Assert.Equal(isAHole, said.Contains("holes in", StringComparison.Ordinal));
    }

    [Fact]
    public void A_hole_that_is_wider_than_a_cell_is_a_wall_with_a_warning()
    {
        Assert.Contains("holes in", River((x, y) => x is > 126 and < 154 && y is > 28 and < 56));
        Assert.InRange(Last("gauges", "h_1"), 1.8, 3);
    }

    [Theory]
    [InlineData("[[100, 34], [100, 52]]", 10), InlineData("[[93, 53], [111, 33]]", -10), InlineData("[[70, 35], [70, 51]]", 10)]
    [InlineData("[[100, 34], [100, 43]]", 5), InlineData("[[100, 20], [100, 34], [120, 52], [120, 58]]", 10)]
    public void A_section_meters_the_part_of_a_river_that_it_crosses(string line, double flow)
    {
        River((_, _) => false, $"output.section=[{{ line = {line} }}]");
        Assert.Equal(flow, Last("sections", "flow_1"), 0.1);
    }

    // The land behind the bank is the lower, so every cell that the bank crosses has its water there.
    [Theory]
    [InlineData(11), InlineData(45), InlineData(-30)]
    public void An_inflow_along_a_bank_stays_on_its_side(double degrees)
    {
        var bank = new Turned(101, 99, degrees);
        Flood($$"""
            x = [0, 200]
            y = [0, 200]
            cell-size = 20
            bed = { value = 'if({{bank.AcrossFormula}} > 0, -1, 0)', zones = [{{bank.Zone(4, -200, 200, 4)}}] }
            manning = 0.03
            [initial]
            depth = 0
            [[inflow]]
            line = [{{bank.Point(-3, -80)}}, {{bank.Point(-3, 80)}}]
            flow = 5
            [time]
            end = 900
            [output]
            gauges = [{{bank.Point(-40, 0)}}, {{bank.Point(40, 0)}}]
            """);
        Assert.Equal(4500, Last("history", "mass"), 1e-6);
        Assert.InRange(Last("gauges", "h_1"), 0.2, 0.3);
        Assert.Equal(0, Last("gauges", "h_2"));
    }

    // The sea has a shore, and a dry polder lies behind a levee.
    [Theory, Trait("Category", "Long")]
    [InlineData(50), InlineData(20), InlineData(100)]
    public void A_start_from_an_earlier_runs_level_is_still_and_has_its_volume(int cell)
    {
        var levee = new Turned(400, 400, 25);
        FormattableString coast = $$"""
            x = [0, 1500]
            y = [0, 800]
            cell-size = 50
            bed = { value = '-10 + 0.0094*x + 0.0034*y + 0.3*sin(x/23)*cos(y/31)', zones = [{{levee.Zone(6, -900, 900, 2)}}] }
            manning = 0.025
            [initial]
            surface = 'if({{levee.AcrossFormula}} > 0, 0, -99)'
            [time]
            end = 100
            """;
        FloodInto("first", coast);
        FloodInto("fresh", coast, Invariant($"domain.cell-size={cell}"));
        Flood(coast, "initial.surface={ file = 'first/final.nc', variable = 'eta' }", Invariant($"domain.cell-size={cell}"));
        using var results = RunResults.Open(At("out"));
        AtMost(1e-9, results.Final("speed_max").Where(double.IsFinite).Max());
        Assert.Equal(1, Last("history", "mass") / Column("fresh/history.csv", "mass")[^1], 1e-9);

        Flood(coast, "initial.surface=", "initial.depth={ file = 'first/final.nc', variable = 'h' }");
        Assert.Equal(1, Last("history", "mass") / Column("first/history.csv", "mass")[^1], 1e-6);
    }

    [Fact]
    public void The_case_as_run_has_the_same_ground_and_a_count_of_one_has_none()
    {
        Flood($$"""
            x = [0, 40]
            y = [0, 40]
            cell-size = 10
            bed = { value = 0, zones = [{ polygon = [[11, 11], [14, 11], [14, 19], [11, 19]], value = 3 }] }
            [initial]
            surface = 1
            [time]
            end = 1
            """);
        Assert.Equal(1600 - 24, Last("history", "mass"), 0.5);
        string asRun = File.ReadAllText(At("out/case.toml"));
        Run(asRun, "again");
        AssertSameFiles("out", "again", "history.csv");
        Run(asRun, "out", Sets("domain.subgrid=1"));
        Assert.Equal(1600, Last("history", "mass"), 1e-9);
    }

    private void Slope(string manning, double flow, params string[] settings) => Flood(
        $$"""
        x = [0, 400]
        y = [0, 120]
        cell-size = 20
        bed = '-0.001*x'
        manning = {{manning}}
        [boundary]
        west = { flow = {{flow}} }
        east = { surface = 0.1 }
        [initial]
        depth = 0.5
        [time]
        end = 6000
        [output]
        gauges = [[110, 90]]
        """,
        settings);

    private string River(Func<double, double, bool> isMissing, params string[] settings)
    {
        double Bed(double x, double y) => isMissing(x, y) ? double.NaN : 3 - 0.002 * x + Math.Clamp(Math.Abs(y - 43) / 2 - 2, 0, 2);
        return Flood(
            $$"""
            bed = {{Raster(Bed, 200, 80, pixel: 2)}}
            cell-size = 20
            manning = 0.03
            [boundary]
            west = { flow = 10 }
            east = { normal-depth = 0.002 }
            [initial]
            depth = 0
            [time]
            end = 1800
            [output]
            gauges = [[70, 43]]
            """,
            settings);
    }
}
