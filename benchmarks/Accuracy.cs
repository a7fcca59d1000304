using Eagre.Exact;
using Eagre.Plots;

namespace Eagre.Benchmarks;

/// <summary>Error against time, on ever finer grids, for flows whose exact solutions are known.</summary>
internal static class Accuracy
{
    private static readonly Model Sgn = Model.SerreGreenNaghdi(1), Sv = Model.SaintVenant(1);

    public static void Draw()
    {
        Curve[] curves =
        [
            Ladder("channel: solitary wave by finite volumes, 256 to 8,192 cells", 256, 6, cells => InChannel(Scheme.FiniteVolume(), cells)),
            Ladder("the same by the spectral scheme, 128 to 1,024", 128, 4, cells => InChannel(Scheme.Spectral(SpectralFilter.TwoThirds), cells)),
            Ladder("basin: oblique solitary wave, 64² to 512² cells", 64, 4, Solitary),
            Ladder("basin: oblique dam break, 64² to 512² cells", 64, 4, DamBreak),
        ];
        Panel[] panels = [new("", "seconds", "error of the depth", curves) { IsLogLog = true }];
        Directory.CreateDirectory("results");
        File.WriteAllBytes("results/error-time.png", Painter.Draw(new("", panels), 1.25f).Png);
        Console.WriteLine("Drawn in results/error-time.png");
    }

    private static Curve Ladder(string name, int cells, int grids, Func<int, (double Seconds, double Error)> measure)
    {
        (double Seconds, double Error)[] points = [.. Enumerable.Range(0, grids).Select(k => measure(cells << k))];
        foreach ((int k, (double seconds, double error)) in points.Index())
            Console.WriteLine($"{name.Split(',')[0]}, {cells << k} cells: error {error:0.0e0} in {seconds:F4} s");
        return new(name, [.. points.Select(point => point.Seconds)], [.. points.Select(point => point.Error)], Stroke.Joined);
    }

    // The wave travels 55 depths.
    private static (double, double) InChannel(Scheme scheme, int cells)
    {
        var wave = new SolitaryWave(Sgn, 1, 0.2, at: -40);
        var ring = new Channel(Grid.Between(-100, 100, cells)) { Left = Boundary.Periodic, Right = Boundary.Periodic };
        Simulation? last = null;
        double seconds = Clock.Best(() => last = new(Sgn, ring, wave.ToStart(), scheme), run => run.AdvanceTo(50));
        return (seconds, last!.Depth.ToArray().Select((h, i) => Math.Abs(h - wave.At(ring.Grid.Centre(i), 50).Depth)).Max());
    }

    private static (double, double) Solitary(int cells)
    {
        var wave = new SolitaryWave(Sgn, 1, 0.2, at: 0);
        return AlongDiagonal(Sgn, cells, wave.At);
    }

    // Its seam is a second dam break, which the mean leaves out.
    private static (double, double) DamBreak(int cells)
    {
        var dam = new RiemannProblem(Sv, left: 1.5, right: 1);
        return AlongDiagonal(Sv, cells, dam.At);
    }

    // The flow depends on the distance s along the diagonal of a periodic square. The error is the mean over the middle half of its period.
    private static (double, double) AlongDiagonal(Model model, int cells, Func<double, double, (double Depth, double Velocity)> exact)
    {
        const double Side = 100, End = 10;
        static double Along(double x, double y) => Math.IEEERemainder(x + y + 1e-9, Side) / Math.Sqrt(2);
        (Grid grid, Boundary ring) = (Grid.Between(0, Side, cells), Boundary.Periodic);
        var basin = new Basin(grid, grid) { West = ring, East = ring, South = ring, North = ring };
        double Velocity(double x, double y) => exact(Along(x, y), 0).Velocity / Math.Sqrt(2);
        BasinStart start = BasinStart.FilledTo((x, y) => exact(Along(x, y), 0).Depth).WithVelocity(Velocity, Velocity);
        BasinSimulation? last = null;
        double seconds = Clock.Best(() => last = new(model, basin, start), run => run.AdvanceTo(End), trials: 2);
        IEnumerable<(double S, double H)> all = last!.Depth.ToArray().Select((h, i) => (Along(grid.Centre(i % cells), grid.Centre(i / cells)), h));
        return (seconds, all.Where(cell => Math.Abs(cell.S) < Side / Math.Sqrt(32)).Average(cell => Math.Abs(cell.H - exact(cell.S, End).Depth)));
    }
}
