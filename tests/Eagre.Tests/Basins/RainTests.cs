namespace Eagre.Tests.Basins;

/// <summary>Rain and losses on ground that is finer than the cells.</summary>
public class RainTests
{
    private const double Rain = 60e-3 / 3600;

    private static readonly Model Sv = Model.SaintVenant(9.81);

    private static readonly BasinStart Dry = BasinStart.AtRest((_, _) => 0);

    // Until the wave from the top arrives, the sheet is as deep as the rain that has fallen, and runs at Manning's speed.
    [Theory]
    [InlineData(0.35, 0), InlineData(0.05, 0), InlineData(0.35, 30), InlineData(0.15, 45)]
    public void A_sheet_on_a_plane_is_the_kinematic_wave(double slope, double degrees)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        var basin = new Basin(Grid.Between(0, 300, 15), Grid.Between(0, 300, 15))
        {
            Bed = (x, y) => -slope * (x * cos + y * sin),
            Subgrid = 10,
            Manning = (_, _) => 0.05,
            Rain = _ => Rain,
            East = Boundary.Outfall,
            North = Boundary.Outfall,
        };
        BasinSimulation run = new BasinSimulation(Sv, basin, Dry, options: new() { SectionLines = [[(240, 200), (240, 240)]] }).To(200);
        Assert.Equal(1, run.ReadSections()[0].Flow / (40 * cos * Math.Sqrt(slope) / 0.05 * Math.Pow(Rain * 200, 5.0 / 3)), degrees == 0 ? 0.05 : 0.12);
        Assert.Equal(1, run.Depth[11, 11] / (Rain * 200), 0.01);
        Assert.Equal(run.Depth[11, 11], run.GetEnvelope().GreatestDepth[11, 11], 1e-6);
    }

    [Theory, Trait("Category", "Long")]
    [InlineData(1, 0.03, 1), InlineData(2, 0.08, 0.3), InlineData(3, 0.2, 1), InlineData(4, 0.4, 1), InlineData(5, 0.1, 2)]
    public void A_shower_runs_off_a_rough_hillside_alike_on_coarse_cells_and_fine(int seed, double slope, double roughness)
    {
        Func<double, double, double> rough = RoughCoast.Bumps(new(seed), roughness * slope, 20, 120);
        (double Peak, double HalfTime) Runoff(int samples)
        {
            var basin = new Basin(Grid.Between(0, 240, 120 / samples), Grid.Between(0, 80, 40 / samples))
            {
                Bed = (x, y) => rough(x, y) - slope * x,
                Subgrid = samples,
                Manning = (_, _) => 0.08,
                Rain = t => t < 480 ? Rain : 0,
                East = Boundary.Outfall,
            };
            var run = new BasinSimulation(Sv, basin, Dry, options: new() { SectionLines = [[(240, 0), (240, 80)]] });
            List<(double Time, SectionReading At)> seen = [];
            run.WatchSections(10, (time, readings) => seen.Add((time, readings[0])));
            run.To(2400);
            return (seen.Max(each => each.At.Flow), seen.First(each => each.At.Volume > seen[^1].At.Volume / 2).Time);
        }
        var (fine, coarse) = (Runoff(1), Runoff(10));
        Assert.Equal(1, coarse.Peak / fine.Peak, 0.2);
        Assert.Equal(1, coarse.HalfTime / fine.HalfTime, 0.2);
    }

    // The ditch's own rate lowers it, whatever the field beside it takes. Rain on that field is all lost.
    [Theory]
    [InlineData(50, 0), InlineData(10, 0), InlineData(50, 20)]
    public void A_ditch_soaks_away_only_under_its_water(double inDitch, double rain)
    {
        const double MmPerHour = 1e-3 / 3600;
        static bool IsInDitch(double y) => Math.Abs(y - 46) < 2;
        var basin = new Basin(Grid.Between(0, 100, 5), Grid.Between(0, 100, 5))
        {
            Bed = (_, y) => IsInDitch(y) ? 0 : 2,
            Subgrid = 10,
            Manning = (_, _) => 0.03,
            Loss = (_, y) => (IsInDitch(y) ? inDitch : 50) * MmPerHour,
            Rain = rain > 0 ? _ => rain * MmPerHour : null,
        };
        BasinSimulation run = new BasinSimulation(Sv, basin, BasinStart.FilledTo((_, _) => 1)).To(3600);
        Assert.Equal(1 + (rain - inDitch) * 1e-3, run.Read(50, 46).Surface, 1e-3);
    }

    [Fact]
    public void Sheets_keep_their_mass_and_their_bits_across_blocks_threads_and_a_restart()
    {
        Func<double, double, double> rough = RoughCoast.Bumps(new(1), 2, 20, 200);
        var basin = new Basin(Grid.Between(0, 1400, 140), Grid.Between(0, 80, 8))
        {
            Bed = (x, y) => rough(x, y) - 0.15 * x,
            Subgrid = 4,
            Outline = (x, y) => double.Hypot(x - 1280, y) > 25,
            Manning = (_, _) => 0.05,
            Rain = t => t < 200 ? 2 * Rain : 0,
            Loss = (x, _) => x < 300 ? 3 * Rain : 0,
            North = Boundary.Outfall,
        };
        BasinSimulation Begin(int threads) => new(Sv, basin, Dry, options: new() { Threads = threads, SectionLines = [[(1280, 0), (1280, 80)]] });
        (BasinSimulation run, BasinSimulation other, MemoryStream saved) = (Begin(1), Begin(2), new());
        run.To(150).Save(saved);
        saved.Position = 0;
        other.Restore(saved);
        Assert.Equal(run.To(500).H(), other.To(500).H());
        Assert.Equal(run.GetEnvelope().GreatestDepth.ToArray(), other.GetEnvelope().GreatestDepth.ToArray());
        Assert.Equal(run.ReadSections(), other.ReadSections());
        Assert.Equal(1, run.Budget.MassIn / run.Budget.Mass, 1e-11);
        Assert.Equal(1, run.H().Where(double.IsFinite).Sum() * 100 / run.Budget.Mass, 1e-11);
    }
}
