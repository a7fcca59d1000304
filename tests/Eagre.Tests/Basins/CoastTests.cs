using static Eagre.Tests.Basins.Plane;

namespace Eagre.Tests.Basins;

/// <summary>Awkward shapes under dispersive waves.</summary>
public class CoastTests
{
    [Theory]
    [InlineData("sv"), InlineData("isgn")]
    public void Cells_ten_times_as_long_as_wide_give_what_square_ones_give(string model)
    {
        static double Hump(double x, double y) => 1 + 0.1 * Bump(x, y, 2);
        BasinField Run(int rows) => new BasinSimulation(Named(model), Box(12, 12, 36, rows), BasinStart.AtRest(Hump)).To(2).Depth;
        (BasinField square, BasinField flat) = (Run(36), Run(360));
        AtMost(0.02 * 0.1, Enumerable.Range(0, 36 * 36).Max(i => Math.Abs(square[i % 36, i / 36] - (flat[i % 36, i / 36 * 10 + 4] + flat[i % 36, i / 36 * 10 + 5]) / 2)));
    }

    // The wall is a staircase, whose drag is of first order.
    [Theory]
    [InlineData("sv"), InlineData("coastal")]
    public void A_long_wave_along_walls_at_an_angle_to_the_grid_converges_with_its_step_kept(string model)
    {
        (double sin, double cos) = double.SinCosPi(30 / 180.0);
        double Wave(double x, double y) => 0.01 * Bump(x * cos + y * sin + 12, 0, 7);
        double Loss(int fineness)
        {
            Basin canal = Box(60, 44, 60 * fineness, 44 * fineness) with { Bed = (x, y) => Math.Abs(y * cos - x * sin) > 5 ? 2 : -1 };
            BasinStart start = BasinStart.FilledTo(Wave).WithVelocity((x, y) => cos * Wave(x, y), (x, y) => sin * Wave(x, y));
            BasinSimulation run = new BasinSimulation(Named(model), canal, start).To(20);
            AtMost(1.2 * 20 * 1.4 * fineness / 0.9, run.Steps);
            return Math.Abs(1 - run.Read(8 * cos, 8 * sin).Surface / 0.01);
        }
        AtMost(0.6 * Loss(1), Loss(3));
    }

    // Lamb: a long wave onto a shelf of a quarter of the depth grows by 4/3.
    [Fact]
    public void A_dispersive_wave_passes_a_slanting_cliff_with_its_step_kept()
    {
        Basin shelf = Box(60, 6, 240, 24) with { Bed = (x, y) => x + 0.3 * y > 5 ? -0.25 : -1 };
        static double Wave(double x, double y) => 0.004 * Bump(x + 12, 0, 7);
        BasinSimulation run = new BasinSimulation(Named("sgn"), shelf, BasinStart.FilledTo(Wave).WithVelocity(Wave, (_, _) => 0)).To(30);
        Assert.Equal(4.0 / 3, Enumerable.Range(0, 24).Average(row => run.GetEnvelope().HighestSurface[160, row]) / 0.004, 0.07);
        AtMost(1.1 * 30 * 1.4 / (0.9 * 0.25), run.Steps);
    }

    [Fact]
    public void Waves_break_in_a_corner_with_the_step_kept()
    {
        Basin corner = Box(30, 15, 60, 30) with
        {
            Bed = (x, y) => Math.Max(-1, (x + y - 16) / 14),
            Manning = (_, _) => 0.03,
            West = Boundary.Wavemaker(Waves.Regular(0.15, 10).WithDirection(15)),
        };
        BasinSimulation run = new BasinSimulation(Named("coastal"), corner, BasinStart.FilledTo((_, _) => 0)).To(90);
        Assert.InRange(run.GetEnvelope().RunUp!.Value, 0.05, 0.45);
        AtMost(1.6 * 90 * 1.4 / (0.9 * 0.5), run.Steps);
        Assert.Empty(run.Warnings);
    }

    [Fact, Trait("Category", "Long")]
    public void An_hour_of_irregular_sea_on_a_beach_keeps_its_height_its_level_and_its_step()
    {
        Basin beach = Box(200, 30, 40, 6, Boundary.Periodic) with
        {
            Bed = (x, y) => Math.Max(-4, (x - 65) / 30 + 0.2 * Math.Cos(Math.Tau * y / 30)),
            Manning = (_, _) => 0.02,
            West = Boundary.Wavemaker(Waves.Jonswap(0.5, 14)),
            East = Boundary.Wall,
        };
        var run = new BasinSimulation(Model.Coastal(), beach, BasinStart.FilledTo((_, _) => 0));
        var levels = new List<double>();
        run.AddGauges([(-90, 0)], 1, (_, readings) => levels.Add(readings[0].Surface));
        long firstHalf = run.To(1800).Steps;
        Assert.Equal(2, (double)run.To(3600).Steps / firstHalf, 0.05);
        Assert.Equal(levels[300..1500].Average(), levels[2400..].Average(), 0.003);
        AtMost(0.02, Math.Abs(levels.Average()));
        Assert.InRange(4 * Math.Sqrt(levels[2400..].Average(eta => eta * eta)), 0.45, 0.65);
    }

    // For a normal distribution of directions with the deviation σ, ⟨v²⟩/⟨u² + v²⟩ = (1 − exp(−2σ²))/2.
    [Fact]
    public void A_directional_sea_has_its_height_and_its_spread()
    {
        Basin sea = Box(4, 180, 4, 120, Boundary.Periodic) with { West = Boundary.Wavemaker(Waves.Jonswap(0.01, 18).WithSpread(25)), East = Boundary.Open };
        var run = new BasinSimulation(Named("coastal"), sea, BasinStart.AtRest((_, _) => 1));
        var seen = new List<BasinReading>();
        run.To(60).AddGauges(Enumerable.Range(-9, 18).Select(k => (0.0, 10.0 * k)), 2, (_, readings) => seen.AddRange(readings));
        run.To(360);
        Assert.Equal(0.01, 4 * Math.Sqrt(seen.Average(at => Math.Pow(at.Depth - 1, 2))), 0.001);
        double across = seen.Sum(at => at.V * at.V) / seen.Sum(at => at.U * at.U + at.V * at.V);
        Assert.Equal(25, double.RadiansToDegrees(Math.Sqrt(-Math.Log(1 - 2 * across) / 2)), 3.0);
    }

    [Theory]
    [InlineData("sv"), InlineData("coastal")]
    public void A_side_sends_in_the_series_that_it_is_given(string model)
    {
        static double Record(double t) => 0.02 * Bump(t - 25, 0, 6);
        Basin basin = Box(3, 20, 6, 40) with { North = Boundary.Wavemaker(Waves.Series(Record)), South = Boundary.Open };
        var run = new BasinSimulation(Named(model), basin, BasinStart.AtRest((_, _) => 1));
        double worst = 0;
        run.AddGauges([(1, 10)], 0.5, (t, readings) => worst = Math.Max(worst, Math.Abs(readings[0].Depth - 1 - Record(t))));
        run.To(70);
        AtMost(0.03 * 0.02, worst);
    }
}
