using static Eagre.Tests.Basins.Plane;

namespace Eagre.Tests.Basins;

/// <summary>The staggered step against theory.</summary>
public class StaggeredTests
{
    private const double G = 9.81;

    private static readonly SimulationOptions Staggered = new() { Staggered = true };

    // In a simple wave each depth travels at 3√h − 2, plus the current, and u = 2√h − 2.
    [Theory]
    [InlineData(0, 0), InlineData(1, 0), InlineData(1, 0.3)]
    public void A_steepening_wave_converges_at_second_order_in_depth_and_velocity(int slant, double current)
    {
        double length = double.Hypot(1, slant);
        double Exact(double x, double y, double t)
        {
            double h = 1;
            for (int round = 0; round < 60; round++)
                h = 1 + 0.05 * double.SinPi(2 * (x + slant * y - length * (3 * Math.Sqrt(h) - 2 + current) * t));
            return h;
        }
        double Speed(double x, double y, double t) => (2 * Math.Sqrt(Exact(x, y, t)) - 2 + current) / length;
        (double Depth, double Velocity) Errors(int cells)
        {
            Basin basin = Box(1, 1, cells, cells, Boundary.Periodic);
            BasinStart start = BasinStart.AtRest((x, y) => Exact(x, y, 0)).WithVelocity((x, y) => Speed(x, y, 0), (x, y) => slant * Speed(x, y, 0));
            BasinSimulation run = new BasinSimulation(Named("sv"), basin, start, options: Staggered).To(0.5);
            return (MeanGap(basin.Values((x, y) => Exact(x, y, 0.5)), run.H()), MeanGap(basin.Values((x, y) => Speed(x, y, 0.5)), run.U.ToArray()));
        }
        var (coarse, fine) = (Errors(40), Errors(80));
        Assert.InRange(Math.Log2(coarse.Depth / fine.Depth), 1.8, 2.5);
        Assert.InRange(Math.Log2(coarse.Velocity / fine.Velocity), 1.8, 2.5);
    }

    // A hump at a wall sends half of its height off, at √(gd). It is 8 cells wide, and travels 160.
    [Theory]
    [InlineData(25), InlineData(100), InlineData(10)]
    public void A_long_wave_keeps_its_speed_and_its_height_on_cells_of_any_shape(double across)
    {
        var basin = new Basin(Grid.Between(0, 6000, 240), Grid.Between(0, 4 * across, 4)) { Bed = (_, _) => -10 };
        var run = new BasinSimulation(Model.SaintVenant(G), basin, BasinStart.FilledTo((x, _) => 0.02 * Bump(x, 0, 200)));
        (double Level, double Time) crest = default;
        run.AddGauges([(4000, 2 * across)], 0.5, (time, readings) => crest = readings[0].Surface > crest.Level ? (readings[0].Surface, time) : crest);
        run.To(450);
        Assert.Equal(1, crest.Time * Math.Sqrt(G * 10) / 4000, 0.005);
        Assert.Equal(1, crest.Level / 0.01, 0.05);
    }

    [Theory]
    [InlineData(0.7, 0), InlineData(0.3, 0), InlineData(0.02, 0), InlineData(0.6, 37)]
    public void A_bore_is_sharp_and_has_Stokers_height_and_speed(double low, double degrees)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        int rows = degrees == 0 ? 1 : 120;
        BasinStart start = BasinStart.AtRest((x, y) => x * cos + y * sin < 0 ? 1 : low);
        BasinField depth = new BasinSimulation(Named("sv"), Box(160, rows, 160, rows), start, options: Staggered).To(30).Depth;
        double[] found = [.. Enumerable.Range(90, 50).Select(column => depth[column, rows / 2])];

        // The plateau joins the fan to the bore.
        double plateau = Numerics.Roots.Bisect(h => (h - low) * Math.Sqrt((h + low) / (2 * h * low)) - 2 * (1 - Math.Sqrt(h)), low, 1);
        double front = 30 * Math.Sqrt(plateau * (plateau + low) / (2 * low));
        double[] risen = Array.ConvertAll(found, h => (h - low) / (plateau - low));
        int first = Array.FindLastIndex(risen, share => share > 0.5) - 6;
        Assert.Equal(front, (10 + first + risen[first..].Sum()) * cos + 0.5 * sin, 0.5);
        AtMost(1.04, risen[first..].Max());
        AtMost(3, risen.Count(share => share is > 0.1 and < 0.9));
    }

    [Fact]
    public void A_dam_breaks_onto_dry_land_as_Ritter_found()
    {
        Basin basin = Box(200, 1, 400, 1);
        BasinSimulation run = new BasinSimulation(Named("sv"), basin, BasinStart.AtRest((x, _) => x < 0 ? 1 : 0), options: Staggered).To(40);
        AtMost(0.002, MeanGap(basin.Values((x, _) => Math.Pow(Math.Clamp((2 - x / 40) / 3, 0, 1), 2)), run.H()));
    }

    // The flow is Manning's, summed across the section. Its flood plains, 2 m up, must stand no higher than the river.
    [Theory]
    [InlineData(0, 4, 2.4), InlineData(30, 4, 2.2), InlineData(23, 1, 2.5), InlineData(32, 4, 1.5), InlineData(13, 4, 1.35)]
    public void A_river_with_flood_plains_finds_Mannings_level_at_any_angle(double degrees, int subgrid, double stage)
    {
        const double Slope = 0.003, Manning = 0.04;
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        double Section(double across) => 2 * Math.Pow(double.SinPi(Math.Clamp((Math.Abs(across) - 15) * subgrid / 60, 0, 1) / 2), 2) + Math.Max(0, (Math.Abs(across) - 90) / 8);
        double flow = Enumerable.Range(-600, 1200).Sum(k => Math.Pow(Math.Max(0, stage - Section(k / 4.0 + 0.125)), 5.0 / 3) / 4) * Math.Sqrt(Slope) / Manning;
        int rows = (int)(30 + 90 * sin / cos);
        Basin basin = Box(900, 10 * rows, 90, rows) with
        {
            Bed = (x, y) => Section(y * cos - x * sin) - Slope * (x * cos + y * sin),
            Subgrid = subgrid,
            Manning = (_, _) => Manning,
            West = Boundary.Flow(_ => flow),
            East = Boundary.NormalDepth(Slope),
        };
        BasinSimulation run = new BasinSimulation(Model.SaintVenant(G), basin, BasinStart.AtRest((_, _) => 0)).To(2000);
        double[] places = stage > 2 ? [0, -75, 75] : [0];
        Assert.All(places, across => Assert.Equal(1, run.Read(-across * sin, across * cos).Surface / stage, 0.04));
    }

    // The front of a dam break is √2 times as fast as a free fall.
    [Theory]
    [InlineData(1, 1), InlineData(2, 1), InlineData(3, 4)]
    public void Without_friction_water_is_no_faster_than_its_fall_allows(int seed, int subgrid)
    {
        Func<double, double, double> rough = RoughCoast.Bumps(new(seed), 0.2, 60, 300);
        var basin = new Basin(Grid.Between(0, 480, 24), Grid.Between(0, 360, 18)) { Bed = (x, y) => 10 - 0.02 * x + rough(x, y), Subgrid = subgrid };
        var run = new BasinSimulation(Model.SaintVenant(G), basin, BasinStart.FilledTo((x, _) => x < 120 ? 11 : -99));
        double first = run.Budget.Energy;
        Assert.InRange(run.To(1500).GetEnvelope().GreatestSpeed.Greatest() / Math.Sqrt(2 * G * 11), 0.7, Math.Sqrt(2));
        AtMost(first, run.Budget.Energy);
    }
}
