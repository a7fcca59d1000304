namespace Eagre.Tests.Terrain;

/// <summary>Levees, gaps and weirs at any angle to the cells. No opening passes more than the critical flow for its true width.</summary>
public class BankTests : GroundWorkspace
{
    [Theory]
    [InlineData("sv", 3, 11), InlineData("sv", 1, 45), InlineData("sv", 0.02, -33), InlineData("sv", 0.3, 0)]
    [InlineData("coastal", 0.02, 27), InlineData("rsv", 1, -45)]
    public void A_drawn_levee_holds_however_thin(string model, double thickness, double degrees)
    {
        var levee = new Turned(103, 58, degrees);
        string[] settings = model == "rsv" ? ["model.name=rsv", "model.epsilon=0.1"] : [$"model.name={model}"];
        Pool(levee, $"{{ value = 0, zones = [{levee.Zone(thickness, -200, 200, 3)}] }}", [.. settings, "time.end=200"]);
        Assert.Equal(0, Last("sections", "volume_1"));
        Assert.Equal(1, Last("gauges", "eta_1"), 0.1);
    }

    [Theory]
    [InlineData("sv"), InlineData("coastal")]
    public void So_does_one_on_a_raster_that_is_too_coarse_for_it(string model)
    {
        var levee = new Turned(101, 60, -11);
        Raster((_, _) => 0, 200, 120, pixel: 5);
        Pool(levee, $"{{ file = 'dem.asc', zones = [{levee.Zone(3, -200, 200, 3)}] }}", $"model.name={model}", "time.end=200");
        Assert.Equal(0, Last("sections", "volume_1"));
    }

    // The jet contracts, so the flow is less than the critical one.
    [Theory]
    [InlineData(1), InlineData(2), InlineData(3), InlineData(4), InlineData(5), InlineData(6)]
    public void A_gap_in_a_drawn_levee_passes_a_weirs_flow_and_a_section_across_it_reads_that(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        var levee = new Turned(Between(90, 110), Between(50, 70), seed % 3 == 0 ? 45 : Between(-45, 45));
        double thickness = Between(0.2, 8);
        double gap = Between(1, 9);
        Pool(levee, $"{{ value = 0, zones = [{levee.Zone(thickness, -200, -gap / 2, 3)}, {levee.Zone(thickness, gap / 2, 200, 3)}] }}");
        Assert.InRange(MeanFlow(1) / (gap * Critical(1)), 0.75, 1);
        Assert.Equal(1, MeanFlow(2) / MeanFlow(1), 0.02);
    }

    [Theory]
    [InlineData(6, 100), InlineData(3, 100), InlineData(3, 104)]
    public void So_does_a_slot_through_a_broad_one(double gap, double y)
    {
        var levee = new Turned(100, y - 40, 0);
        Raster((_, _) => 0, 200, 120, pixel: 5);
        Pool(levee, $"{{ file = 'dem.asc', zones = [{levee.Zone(20, -200, 200, 3)}, {levee.Zone(30, -gap / 2, gap / 2, 0)}] }}");
        Assert.InRange(MeanFlow(1) / (gap * Critical(1)), 0.7, 1);
    }

    // The notch's sides slope at 45°, so its critical flow is the greatest of (b + y) y √(2 g (1 − y)).
    [Theory]
    [InlineData(2.2, 41), InlineData(4.5, 45), InlineData(6.4, -16)]
    public void So_does_a_notch_in_a_raster(double gap, double degrees)
    {
        var levee = new Turned(102.5, 61.4, degrees);
        double Bed(double x, double y) => Math.Clamp(Math.Min(4 - Math.Abs(levee.Across(x, y)), Math.Abs(levee.Along(x, y)) - gap / 2), 0, 2);
        Pool(levee, Raster(Bed, 200, 120, pixel: 1));
        double critical = Enumerable.Range(0, 100).Select(k => k / 100.0).Max(y => (gap + y) * y * Math.Sqrt(2 * G * (1 - y)));
        Assert.InRange(MeanFlow(1) / critical, 0.7, 1);
    }

    // Friction takes a little on the crest, which is twice the top wide.
    [Theory]
    [InlineData(0.26, 3, 20, 20), InlineData(0.74, 3, 20, 20), InlineData(1, 5, 20, 20), InlineData(0.5, 4, 10, 10)]
    [InlineData(0.12, 3, 10, 10), InlineData(0.4, 9, 20, 20)]
    public void A_slanting_weir_passes_the_critical_flow_for_its_true_length(double lean, double top, int cell, int subgrid)
    {
        var weir = new Turned(200, 50, -double.RadiansToDegrees(Math.Atan(lean)));
        string bed = Raster((x, y) => Math.Clamp(2 - (Math.Abs(weir.Across(x, y)) - top) / 2, 0, 2), 400, 100, pixel: 1);
        Assert.InRange(ShareOverAWeir(bed, lean, cell, subgrid), 0.87, 1.02);
    }

    // The staircase alone would pass 1.21 to 1.41 times as much. Its slant is judged from three cells, which leaves a third of that.
    [Theory, Trait("Category", "Long")]
    [InlineData(0.25), InlineData(0.5), InlineData(1)]
    public void So_does_a_ridge_between_level_cells(double lean)
    {
        var weir = new Turned(201, 50, -double.RadiansToDegrees(Math.Atan(lean)));
        Assert.InRange(ShareOverAWeir($"'if(abs({weir.AcrossFormula}) < 0.1, 2, 0)'", lean, cell: 5, subgrid: 1), 0.92, 1.07);
    }

    // The levee runs along the seam between two blocks, and its gaps lie across that and the periodic one.
    [Fact]
    public void Gaps_on_the_seams_keep_the_mass()
    {
        var levee = new Turned(1280.5, 0, 3);
        Flood($$"""
            x = [0, 1400]
            y = [0, 60]
            cell-size = 10
            bed = { value = 0, zones = [{{levee.Zone(2, 2, 27, 3)}}, {{levee.Zone(2, 32, 58, 3)}}] }
            manning = 0.02
            [boundary]
            south = 'periodic'
            north = 'periodic'
            [initial]
            surface = 'if({{levee.AcrossFormula}} < 0, 1, 0)'
            [time]
            end = 100
            [[output.section]]
            at = 1300
            """);
        double[] masses = Column("out/history.csv", "mass");
        Assert.Equal(1, masses[^1] / masses[0], 1e-13);
        Assert.InRange(Last("sections", "volume_1"), 300, 100 * 9 * Critical(1));
    }

    // Water 1 deep stands before a levee. The first section lies far behind it, and the second along it.
    private void Pool(Turned levee, string bed, params string[] settings) => Flood(
        $$"""
        x = [0, 200]
        y = [0, 120]
        cell-size = 10
        bed = {{bed}}
        manning = 0.02
        [boundary]
        west = { surface = 1 }
        east = 'outfall'
        [initial]
        surface = 'if({{levee.AcrossFormula}} < 0, 1, -1)'
        [time]
        end = 1600
        [output]
        gauges = [[15, 60]]
        [[output.section]]
        at = 190
        [[output.section]]
        line = [{{levee.Point(0, -8)}}, {{levee.Point(0, 8)}}]
        """,
        settings);

    private double ShareOverAWeir(string bed, double lean, int cell, int subgrid)
    {
        Flood($$"""
            x = [0, 400]
            y = [0, 100]
            cell-size = {{cell}}
            subgrid = {{subgrid}}
            bed = {{bed}}
            manning = 0.015
            [boundary]
            west = { flow = 50 }
            east = 'outfall'
            [initial]
            surface = 'if(x < 200 + {{lean}}*(y - 50), 2.4, 0)'
            [time]
            end = 1500
            [output]
            gauges = [[100, 50]]
            """);
        double level = MeanLevel();
        double head = level - 2 + Math.Pow(0.5 / level, 2) / (2 * G);
        return 50 / (100 * double.Hypot(1, lean) * Critical(head));
    }
}
