using static Eagre.Tests.Basins.Plane;

namespace Eagre.Tests.Basins;

public class SideTests
{
    private static readonly BasinStart Still = BasinStart.AtRest((_, _) => 1);

    // A packet of waves meets the east side. What it leaves behind is compared with a basin so long that nothing returns.
    [Theory, Trait("Category", "Long")]
    [InlineData("sv", 0), InlineData("sv", 30), InlineData("sv", 45), InlineData("isgn", 45)]
    [InlineData("sv", 0, true), InlineData("sv", 45, true)]
    public void An_open_side_reflects_little_of_an_oblique_wave(string model, double degrees, bool isStaggered = false)
    {
        const double K = 1, Height = 1e-4, Dx = 0.3;
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        double c = model == "sv" ? 1 : Math.Sqrt((1 + 1.0 / 15) / 1.4), width = degrees > 0 ? 2 * Math.PI / (K * sin) : 1;
        double Wave(double x, double y) => Height * Bump(x + 39, 0, 14) * Math.Cos(K * (cos * x + sin * y));
        BasinField Run(int more)
        {
            Basin basin = new(Grid.Between(-300 * Dx, more * Dx, 300 + more), Grid.Between(0, width, (int)(width / Dx)))
            {
                East = Boundary.Open,
                South = Boundary.Periodic,
                North = Boundary.Periodic,
            };
            BasinStart start = BasinStart.AtRest((x, y) => 1 + Wave(x, y)).WithVelocity((x, y) => c * cos * Wave(x, y), (x, y) => c * sin * Wave(x, y));
            return new BasinSimulation(Named(model), basin, start, options: new() { Staggered = isStaggered }).To(60 / (cos * c * c * c)).Depth;
        }
        (BasinField open, BasinField endless) = (Run(0), Run(200));
        AtMost(model == "sv" ? 0.02 : 2e-4, Enumerable.Range(0, 300 * open.Rows).Max(i => Math.Abs(open[i % 300, i / 300] - endless[i % 300, i / 300])) / Height);
    }

    [Theory]
    [InlineData("sv", 30), InlineData("sv", 30, true), InlineData("coastal", 30)]
    public void A_wavemaker_makes_the_oblique_waves_that_it_is_asked_for(string model, double degrees, bool isStaggered = false)
    {
        const double Amplitude = 1e-3;
        double omega = model == "sv" ? 1 : Math.Sqrt(Math.Tanh(1));
        Basin basin = Box(30, 4 * Math.PI, 120, 48, Boundary.Periodic) with
        {
            West = Boundary.Wavemaker(Waves.Regular(Amplitude, 2 * Math.PI / omega).WithDirection(degrees)),
            East = Boundary.Open,
        };
        BasinSimulation run = new BasinSimulation(Named(model), basin, Still, options: new() { Staggered = isStaggered }).To(90);
        double[] eta = [.. run.Surface.ToArray().Select(level => level - 1)];
        AtMost(0.03, Math.Abs(Math.Sqrt(2 * eta.Average(e => e * e)) / Amplitude - 1));
        double Flux(BasinField velocity) => eta.Zip(velocity.ToArray(), (e, u) => e * u).Sum();
        AtMost(1, Math.Abs(double.Atan2Pi(Flux(run.V), Flux(run.U)) * 180 - degrees));
    }

    [Theory]
    [InlineData("sv"), InlineData("coastal")]
    public void An_open_side_stays_calm_where_the_bed_slopes_along_it(string model)
    {
        Basin coast = Box(20, 20, 24, 24, Boundary.Open) with { Bed = (x, y) => -0.7 + y / 10 + x / 80, Manning = (_, _) => 0.01 };
        BasinSimulation run = new BasinSimulation(Named(model), coast, BasinStart.FilledTo((x, y) => 0.05 * Bump(x, y + 3, 2))).To(150);
        AtMost(0.001, run.Surface.ToArray().Zip(run.H(), (eta, h) => h > 0.01 ? Math.Abs(eta) : 0).Max());
    }

    [Theory]
    [InlineData("sv"), InlineData("sgn")]
    public void A_level_side_holds_its_corner_cells_too(string model)
    {
        Basin dock = Box(10, 10, 20, 20) with { West = Boundary.Surface(t => 1 + 0.1 * Math.Min(t / 200, 1)), Manning = (_, _) => 0.05 };
        BasinField h = new BasinSimulation(Named(model), dock, Still).To(100).Depth;
        Assert.Equal(1.05, h[0, 10], 0.001);
        Assert.Equal(h[0, 10], h[0, 0], 1e-6);
        Assert.Equal(h[0, 10], h[0, 19], 1e-6);
    }

    [Theory]
    [InlineData("sv"), InlineData("isgn")]
    public void Stretches_rain_and_inflows_deliver_their_volumes_and_a_section_meters_them(string model)
    {
        Basin pool = Box(20, 10, 40, 20) with
        {
            South = Boundary.Stretches((-8, -5, Boundary.Flow(_ => 0.2))),
            Rain = _ => 1e-4,
            Inflows = [new([(-4, 1), (-2, 3)], t => 0.01 * t)],
        };
        var run = new BasinSimulation(Named(model), pool, Still, options: new() { SectionLines = [[(0, -5), (0, 5)]] });
        Assert.Equal(200 + 0.2 * 20 + 200 * 1e-4 * 20 + 0.005 * 400, run.To(20).Budget.Mass, 1e-9);
        double east = run.H().Where((_, i) => i % 40 >= 20).Sum() * 0.25;
        Assert.Equal(east - 100 - 100 * 1e-4 * 20, run.ReadSections()[0].Volume, 1e-9);
    }

    [Fact]
    public void A_river_settles_at_its_normal_depth()
    {
        Basin river = Box(8, 200, 4, 50) with
        {
            Bed = (_, y) => -0.001 * y,
            Manning = (_, _) => 0.03,
            South = Boundary.Flow(_ => 8),
            North = Boundary.NormalDepth(0.001),
        };
        double[] h = new BasinSimulation(Model.SaintVenant(9.81), river, BasinStart.AtRest((_, _) => 0)).To(3000).H();
        AtMost(0.01, h.Max(depth => Math.Abs(depth / Math.Pow(0.03 / Math.Sqrt(0.001), 0.6) - 1)));
    }
}
