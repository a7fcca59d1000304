using Eagre.Numerics;
using static Eagre.Tests.Basins.Plane;

namespace Eagre.Tests.Basins;

public class HardTests
{
    public static TheoryData<string> WaterModels => [.. Water];

    [Theory, Trait("Category", "Long"), MemberData(nameof(WaterModels))]
    public void Any_basin_runs_with_its_mass_and_its_step(string model)
    {
        foreach (int seed in Enumerable.Range(100 * Array.IndexOf(Water, model) + 105, 6))
        {
            var random = new Random(seed);
            double Draw(double low, double high) => low + (high - low) * random.NextDouble();
            (int columns, int rows, double length) = (random.Next(2, 60), random.Next(2, 60), Draw(4, 40));
            double width = length * rows / columns * Math.Pow(10, Draw(-0.5, 0.5));
            (double kx, double ky, double relief, double cliff, double n) = (Draw(0, 15), Draw(0, 15), Draw(0, 1), Draw(-1, 1), Math.Max(0, Draw(-0.05, 0.05)));
            Basin basin = Box(length, width, columns, rows, new[] { Boundary.Wall, Boundary.Periodic, Boundary.Open }[seed % 3]) with
            {
                Bed = (x, y) => relief * Math.Sin(kx * x / length) * Math.Cos(ky * y / width) + (x / length + 0.6 * y / width > 0.2 ? cliff : 0),
                Manning = (_, _) => n,
            };
            (double inner, double outer, double u, double v) = (Draw(1, 1.5), Draw(-0.8, 1), Draw(-0.5, 0.5), Draw(-0.5, 0.5));
            BasinStart start = BasinStart.FilledTo((x, y) => double.Hypot(x / length, y / width) < 0.36 ? inner : outer).WithVelocity((_, _) => u, (_, _) => v);
            var run = new BasinSimulation(Named(model), basin, start);
            double mass = run.Budget.Mass;
            Exception? failure = Record.Exception(() => run.To(40 * basin.CellSize));

            Assert.True(failure is null, $"seed {seed}: {failure}");
            Assert.True(run.H().All(h => h >= 0) && run.U.ToArray().Concat(run.V.ToArray()).All(double.IsFinite), $"seed {seed}");
            Assert.True(Math.Abs(mass + run.Budget.MassIn - run.Budget.Mass) <= 1e-12 * Math.Max(mass, run.Budget.Mass), $"seed {seed}: mass");

            // No wave here is faster than about 4 along each axis. A steep front of rsv shortens the step to a third.
            Assert.True(run.Steps < 40 * 8 * (model == "rsv" ? 3 : 1), $"seed {seed}: {run.Steps} steps");
        }
    }

    [Theory]
    [InlineData("sv"), InlineData("coastal")]
    public void Threads_looks_and_a_checkpoint_change_no_bit(string model)
    {
        Basin bay = Box(40, 30, 150, 131) with { Bed = (x, y) => -0.6 + x / 22 + 0.1 * Math.Sin(y), Manning = (_, _) => 0.02, West = Boundary.Open };
        BasinSimulation Run(int threads) =>
            new(Named(model), bay, BasinStart.FilledTo((x, y) => 0.2 * Bump(x - 8, y - 12, 2)), options: new() { Threads = threads });
        BasinSimulation plain = Run(1).To(3), watched = Run(2), resumed = Run(3);
        watched.AddGauges([(1, 2), (9, 12)], 0.13, (_, _) => { });
        _ = watched.To(0.7).ExtraPressure.ToArray();
        using var checkpoint = new MemoryStream();
        watched.To(1.9).Save(checkpoint);
        checkpoint.Position = 0;
        resumed.Restore(checkpoint);

        Assert.Equal(plain.H(), watched.To(3).H());
        Assert.Equal(plain.H(), resumed.To(3).H());
        Assert.Equal(plain.Budget, resumed.Budget);
        Assert.Equal(plain.GetEnvelope().HighestSurface.ToArray(), resumed.GetEnvelope().HighestSurface.ToArray());
    }

    [Theory]
    [InlineData("sv"), InlineData("coastal")]
    public void Every_vector_width_gives_the_same_result(string model)
    {
        Basin basin = Box(12, 9, 37, 29) with { Bed = (x, y) => -1 + 0.4 * Bump(x - 2, y, 2) };
        double[] Run(int bits) =>
            new BasinSimulation(Named(model), basin, BasinStart.FilledTo((x, y) => 0.1 * Bump(x + 2, y - 1, 2)), options: new() { VectorBits = bits }).To(3).H();
        foreach (int bits in new[] { 128, 256, 512 }.Where(bits => bits != 256 || Lanes.WidestBits >= 256))
            AtMost(1e-8, MaxGap(Run(64), Run(bits)));
    }

    [Fact]
    public void A_round_dam_break_on_dry_ground_stays_round()
    {
        Basin plain = Box(30, 30, 200, 200);
        BasinSimulation run = new BasinSimulation(Named("sv"), plain, BasinStart.AtRest((x, y) => 0.5 - 0.5 * Math.Clamp((double.Hypot(x, y) - 4) / plain.X.Spacing, -1, 1))).To(4);
        double Reach(double angle) =>
            Enumerable.Range(0, 1450).Select(k => k / 100.0).Last(r => run.Read(r * Math.Cos(angle), r * Math.Sin(angle)).Depth > 0.01);
        double[] reaches = [.. Enumerable.Range(0, 24).Select(k => Reach(k * Math.PI / 12))];
        AtMost(2 * plain.X.Spacing, reaches.Max() - reaches.Min());
    }

    [Theory]
    [InlineData("rsv", 0.05, 0), InlineData("rsv", 0.025, 1), InlineData("gsgn", 0.0125, 0)]
    public void Noise_across_a_slope_does_not_grow_where_the_tension_spans_many_cells(string model, double dx, int slant)
    {
        (var random, double side) = (new Random(1), 48 * dx);
        Basin lake = Box(side, side, 48, 48, Boundary.Periodic) with { Bed = (x, y) => 0.15 * side / Math.Tau * Math.Sin(Math.Tau * (x + slant * y) / side) };
        var run = new BasinSimulation(Named(model), lake, BasinStart.FilledTo((_, _) => 1 + 1e-9 * random.NextDouble()));
        while (run.Steps < 300)
            run.Step();
        AtMost(1e-9, run.Surface.ToArray().Max(eta => Math.Abs(eta - 1)));
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void Cells_too_fine_for_the_tension_on_a_slope_get_a_warning()
    {
        var run = new BasinSimulation(Named("rsv"), Box(0.2, 0.2, 40, 40) with { Bed = (x, _) => 0.15 * x }, BasinStart.FilledTo((_, _) => 1));
        Assert.Contains("larger cells", Assert.Single(run.Warnings).Message);
    }

    [Fact]
    public void A_round_singular_front_stays_round()
    {
        Basin quarter = new(Grid.Between(0, 14, 120), Grid.Between(0, 14, 120));
        BasinSimulation run = new BasinSimulation(Named("rsv"), quarter, BasinStart.AtRest((x, y) => 1.5 - 0.5 * Math.Tanh(2 * (double.Hypot(x, y) - 5)))).To(6);
        double[] Ring(double r) => [.. Enumerable.Range(0, 30).Select(k => run.Read(r * double.CosPi(k / 60.0), r * double.SinPi(k / 60.0)).Depth)];
        AtMost(0.005, Enumerable.Range(0, 135).Select(k => Ring(k / 10.0)).Average(ring => ring.Max() - ring.Min()));
        Assert.Equal(WarningKind.SingularFront, Assert.Single(run.Warnings).Kind);
    }

    // Clawpack's split step has a mean error of 5.1e-4 on these cells, and its highest water is 1.151. The reference's is 1.144.
    [Fact]
    public void A_round_bore_is_sharper_than_Clawpacks_and_overshoots_no_more()
    {
        var quadrant = new Basin(Grid.Between(0, 25, 256), Grid.Between(0, 25, 256));
        double[] h = new BasinSimulation(Named("sv"), quadrant, BasinStart.AtRest((x, y) => 1.25 - 0.25 * Math.Tanh(2 * (double.Hypot(x, y) - 8)))).To(12).H();
        AtMost(1.151, h.Max());

        var reference = MathNet.Numerics.Interpolate.Linear(Solution("basin-dam-sv-t12", 0), Solution("basin-dam-sv-t12", 1));
        AtMost(5.1e-4, quadrant.Values(double.Hypot).Zip(h).Where(cell => cell.First <= 24).Average(cell => Math.Abs(cell.Second - reference.Interpolate(cell.First))));
    }

    [Fact]
    public void A_strong_shock_along_the_grid_grows_no_carbuncle()
    {
        var random = new Random(1);
        Basin flume = Box(200, 20, 200, 20) with { West = Boundary.Open };
        BasinStart start = BasinStart.AtRest((_, _) => 1 + 1e-6 * random.NextDouble()).WithVelocity((_, _) => 10, (_, _) => 0);
        AtMost(1e-3, new BasinSimulation(Named("sv"), flume, start).To(150).V.ToArray().Max(Math.Abs));
    }

    [Theory]
    [InlineData("sv"), InlineData("coastal")]
    public void A_bed_step_makes_no_stripes(string model)
    {
        Basin shelf = Box(30, 10, 150, 37) with { Bed = (x, _) => x > 0 ? -0.3 : -1 };
        BasinSimulation run = new BasinSimulation(Named(model), shelf, BasinStart.FilledTo((x, _) => 0.1 * Bump(x + 6, 0, 2))).To(12);
        AtMost(1e-5, run.V.ToArray().Max(Math.Abs));
    }

    [Theory, MemberData(nameof(WaterModels))]
    public void One_wet_cell_spreads_and_keeps_its_mass(string model)
    {
        var run = new BasinSimulation(Named(model), Box(21, 21, 21, 21), BasinStart.AtRest((x, y) => double.Hypot(x, y) < 0.5 ? 1 : 0));
        Assert.Equal(1, run.To(10).Budget.Mass, 1e-12);
        AtMost(0.1, run.H().Max());
    }

    [Fact]
    public void The_pressure_takes_no_more_rounds_on_a_fine_or_prime_grid()
    {
        static double Rounds(int cells)
        {
            var run = new BasinSimulation(Named("sgn"), Box(8, 8, cells, cells), BasinStart.AtRest((x, y) => 1 + 0.3 * Bump(x, y, 1.5)));
            while (run.Steps < 12)
                run.Step();
            Assert.Empty(run.Warnings);
            return run.PressureRounds / (4.0 * run.Steps);
        }
        double coarse = Rounds(32);
        AtMost(2 * coarse, Rounds(131));
        AtMost(2 * coarse, Rounds(257));
    }

    [Fact]
    public void What_a_basin_cannot_run_is_refused_by_name()
    {
        BasinStart still = BasinStart.AtRest((_, _) => 1);
        string Refusal(string model, int cells, Scheme? scheme = null) =>
            Assert.Throws<SetupException>(() => new BasinSimulation(Named(model), Box(1, 1, cells, cells), still, scheme)).Message;
        Assert.Contains("euler", Refusal("euler", 16));
        Assert.Contains("viscous", Refusal("viscous", 16));
        Assert.Contains("spectral", Refusal("sgn", 16, Scheme.Spectral()));
        Assert.Contains("GB", Refusal("sgn", 40_000));
    }
}
