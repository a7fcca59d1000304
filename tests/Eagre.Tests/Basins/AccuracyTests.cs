using static Eagre.Tests.Basins.Plane;

namespace Eagre.Tests.Basins;

public class AccuracyTests
{
    public static TheoryData<string> WaterModels => [.. Water];

    [Theory]
    [InlineData("sgn", 4.5), InlineData("isgn", 4.5), InlineData("rsv", 2)]
    public void The_flow_over_a_shoal_reaches_the_spectral_solution_at_the_order_of_its_step(string model, double order)
    {
        double[] wanted = Solution($"basin-shoal-{model}-t2", 2);
        double[] Errors(int ratio)
        {
            const double K = Math.PI / 8;
            static double Hill(double a, double p, double q) => Math.Exp(a * (Math.Cos(p) + Math.Cos(q) - 2));
            Basin basin = Box(16, 16, 64 * ratio, 64 * ratio, Boundary.Periodic) with
            {
                Bed = (x, y) => -1 + 0.45 * Hill(2, K * x - 0.4, K * y + 0.2) + 0.08 * Math.Sin(K * (x + 2 * y)),
            };
            BasinStart start = BasinStart.FilledTo((x, y) => 0.2 * Hill(3, K * x + 1.2, K * y - 0.4))
                .WithVelocity((_, y) => 0.2 + 0.15 * Math.Sin(K * y), (x, y) => 0.1 * Math.Sin(K * (x - y)));
            BasinField h = new BasinSimulation(model == "rsv" ? Rsv(0.3) : Named(model), basin, start).To(2).Depth;
            return [.. wanted.Select((value, i) => Math.Abs(value - h[i % 64 * ratio + ratio / 2, i / 64 * ratio + ratio / 2]))];
        }
        (double[] coarse, double[] fine) = (Errors(1), Errors(3));
        AtMost(model == "rsv" ? 1.2e-4 : 5e-5, fine.Max());
        AtMost(-order, Math.Log(fine.Average() / coarse.Average(), 3));
    }

    [Theory, MemberData(nameof(WaterModels))]
    public void A_lake_with_islands_and_cliffs_stays_at_rest_at_a_high_datum(string model)
    {
        Basin lake = Box(20, 14, 141, 53) with
        {
            Bed = (x, y) => 1999 + 1.6 * Bump(x - 3, y, 2) + 0.2 * Math.Sin(x * y) + (x + y < -8 ? 3 : 0) + (y > 4 ? 0.4 : 0),
        };
        BasinSimulation run = new BasinSimulation(Named(model), lake, BasinStart.FilledTo((_, _) => 2000)).To(8);
        AtMost(1e-14, run.H().Zip(run.U.ToArray(), run.V.ToArray()).Max(cell => cell.First * double.Hypot(cell.Second, cell.Third)));
    }

    [Theory, MemberData(nameof(WaterModels)), InlineData("igr")]
    public void A_strip_gives_what_the_channel_gives(string model)
    {
        double Bed(double x) => model == "igr" ? 0 : 0.3 * Bump(x - 3, 0, 2);
        static double Surface(double x) => 1 + 0.1 * Bump(x + 3, 0, 2);
        double[] line = new Simulation(Named(model), Flume(400, null, -15, 15) with { Bed = Bed }, Start.FilledTo(Surface)).To(6).H();

        // A channel has no staggered step.
        double[] Run(Basin strip, Func<double, double, double> surface) =>
            new BasinSimulation(Named(model), strip, BasinStart.FilledTo(surface), options: new() { Staggered = false }).To(6).H();
        double[] along = Run(Box(30, 30, 400, 2) with { Bed = (x, _) => Bed(x) }, (x, _) => Surface(x));
        double[] across = Run(Box(0.225, 30, 3, 400) with { Bed = (_, y) => Bed(y) }, (_, y) => Surface(y));
        AtMost(1e-7, MaxGap([.. line, .. line], along));
        AtMost(1e-7, MaxGap(line, Centres(across, 3)));
    }

    [Theory, MemberData(nameof(WaterModels))]
    public void Exchanging_x_and_y_exchanges_the_result(string model)
    {
        static double Bed(double x, double y) => -1 + 1.3 * Bump(x - 3, y - 1, 3);
        static double Surface(double x, double y) => 0.2 * Bump(x + 4, y + 2, 2);
        Basin first = Box(20, 14, 80, 50) with { Bed = Bed }, second = Box(14, 20, 50, 80) with { Bed = (x, y) => Bed(y, x) };
        double[] h = new BasinSimulation(Named(model), first, BasinStart.FilledTo(Surface)).To(10).H();
        BasinField turned = new BasinSimulation(Named(model), second, BasinStart.FilledTo((x, y) => Surface(y, x))).To(10).Depth;
        AtMost(1e-10, MeanGap(h, h.Select((_, i) => turned[i / 80, i % 80])));
    }

    // ω² = k² (1 + b k²)/(1 + a k²) on a depth of 1.
    [Theory]
    [InlineData("sgn", 1.0 / 3, 0, 0.3), InlineData("sgn", 1.0 / 3, 0, 2), InlineData("isgn", 0.4, 1.0 / 15, 1), InlineData("isgn", 0.4, 1.0 / 15, 2)]
    public void A_small_oblique_wave_keeps_its_height_and_speed_on_16_cells(string model, double a, double b, double k)
    {
        const double Height = 1e-5;
        (double kx, double ky, double c) = (0.8 * k, 0.6 * k, Math.Sqrt((1 + b * k * k) / (1 + a * k * k)));
        double Wave(double x, double y) => Height * Math.Cos(kx * x + ky * y);
        Basin basin = Box(2 * Math.PI / kx, 2 * Math.PI / ky, 20, 27, Boundary.Periodic);
        BasinStart start = BasinStart.AtRest((x, y) => 1 + Wave(x, y)).WithVelocity((x, y) => 0.8 * c * Wave(x, y), (x, y) => 0.6 * c * Wave(x, y));
        double[] h = new BasinSimulation(Named(model), basin, start).To(20 * Math.PI / (k * c)).H();
        double Part(Func<double, double> shape) => h.Zip(basin.Places(), (depth, at) => 2 * (depth - 1) * shape(kx * at.X + ky * at.Y)).Average() / Height;
        AtMost(0.003, Math.Abs(double.Hypot(Part(Math.Cos), Part(Math.Sin)) - 1));
        AtMost(4e-5, Math.Abs(Math.Atan2(Part(Math.Sin), Part(Math.Cos))) / (20 * Math.PI));
    }

    [Fact]
    public void An_oblique_solitary_wave_converges_at_fourth_order()
    {
        const double A = 0.3, Side = 50;
        (double c, double k) = (Math.Sqrt(1 + A), Math.Sqrt(0.75 * A / (1 + A)));
        double Depth(double x, double y, double t) => 1 + A / Math.Pow(Math.Cosh(k * Math.IEEERemainder(x + y - Math.Sqrt(2) * c * t, Side) / Math.Sqrt(2)), 2);
        double Speed(double x, double y) => c * (1 - 1 / Depth(x, y, 0)) / Math.Sqrt(2);
        double Error(int cells)
        {
            Basin basin = Box(Side, Side, cells, cells, Boundary.Periodic);
            var run = new BasinSimulation(Named("sgn"), basin, BasinStart.AtRest((x, y) => Depth(x, y, 0)).WithVelocity(Speed, Speed));
            return MeanGap(run.To(4).H(), basin.Values((x, y) => Depth(x, y, 4)));
        }
        AtMost(-4.5, Math.Log2(Error(150) / Error(75)));
    }

    // A flow without divergence on a level bed has no extra pressure in sgn, so g h_r = v²/r holds it steady there too.
    [Theory]
    [InlineData("sv", 2), InlineData("sgn", 4)]
    public void A_steady_vortex_converges_at_the_order_of_its_step(string model, double order)
    {
        static double Turning(double x, double y) => 0.3 * Bump(x, y, 2);
        static double Depth(double x, double y) => 1 - Turning(x, y) * Turning(x, y);
        double Error(int cells)
        {
            Basin basin = Box(18, 18, cells, cells, Boundary.Periodic);
            BasinStart start = BasinStart.AtRest(Depth).WithVelocity((x, y) => -y * Turning(x, y), (x, y) => x * Turning(x, y));
            return MeanGap(new BasinSimulation(Named(model), basin, start).To(4).H(), basin.Values(Depth));
        }
        AtMost(-order, Math.Log2(Error(96) / Error(48)));
    }

    // Clawpack, split by dimension with Roe's solver and the MC limiter, has a mean error of 5.1e-4 on these cells.
    [Fact, Trait("Category", "Long")]
    public void A_round_dam_break_is_as_accurate_as_in_Clawpack()
    {
        var exact = new Eagre.Files.Tables.Polyline(Solution("basin-dam-sv-t12", 0), Solution("basin-dam-sv-t12", 1));
        Basin basin = Box(50, 50, 512, 512);
        BasinStart dam = BasinStart.AtRest((x, y) => 1.25 - 0.25 * Math.Tanh(2 * (double.Hypot(x, y) - 8)));
        double[] h = new BasinSimulation(Named("sv"), basin, dam).To(12).H(), radii = basin.Values(double.Hypot);
        AtMost(5.1e-4, radii.Zip(h).Where(cell => cell.First <= 24).Average(cell => Math.Abs(cell.Second - exact.At(cell.First))));
    }

    // Thacker (1981), in the bowl z = d (r² − 1).
    [Theory]
    [InlineData(true, false), InlineData(false, false), InlineData(true, true), InlineData(false, true)]
    public void Water_in_a_paraboloid_swings_as_Thacker_found(bool isPlanar, bool isStaggered)
    {
        const double D = 0.1, Shift = 0.5, A = (1 - 0.64) / (1 + 0.64);
        double omega = Math.Sqrt((isPlanar ? 2 : 8) * D);
        double Surface(double x, double y, double t)
        {
            (double sin, double cos) = Math.SinCos(omega * t);
            double squeeze = Math.Sqrt(1 - A * A) / (1 - A * cos);
            return isPlanar ? Shift * D * (2 * x * cos + 2 * y * sin - Shift) : D * (squeeze - 1 - (x * x + y * y) * (squeeze * squeeze - 1));
        }
        Basin bowl = Box(4, 4, 200, 200) with { Bed = (x, y) => D * (x * x + y * y - 1) };
        BasinStart start = BasinStart.FilledTo((x, y) => Surface(x, y, 0)).WithVelocity((_, _) => 0, (_, _) => isPlanar ? Shift * omega : 0);
        double end = 2.25 * 2 * Math.PI / omega;
        double[] wanted = bowl.Values((x, y) => Math.Max(0, Surface(x, y, end) - bowl.Bed(x, y)));
        var run = new BasinSimulation(Named("sv"), bowl, start, options: new() { Staggered = isStaggered });
        AtMost(isStaggered ? 0.02 : 0.01, MeanGap(wanted, run.To(end).H()) / wanted.Average());
    }
}
