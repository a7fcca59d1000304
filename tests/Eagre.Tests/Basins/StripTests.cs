using static Eagre.Tests.Basins.Plane;

namespace Eagre.Tests.Basins;

/// <summary>A block with a section is swept line by line, with no cell passed over. Strips must give the same.</summary>
public class StripTests
{
    [Theory]
    [InlineData(1, 300, 150, "walls", 256)]
    [InlineData(2, 133, 275, "walls", 128)]
    [InlineData(3, 264, 136, "periodic", 256)]
    [InlineData(4, 131, 141, "periodic", 64)]
    [InlineData(5, 270, 160, "loss", 256)]
    [InlineData(6, 160, 270, "inflow", 512)]
    [InlineData(7, 300, 140, "open", 256)]
    [InlineData(8, 200, 200, "shower", 256)]
    [InlineData(9, 257, 131, "dry", 256)]
    [InlineData(10, 200, 260, "shallow", 256)]
    public void Strips_and_still_ends_give_the_bits_of_whole_lines(int seed, int columns, int rows, string kind, int bits)
    {
        var random = new Random(seed);
        (double X, double Y) Somewhere() => (columns * (random.NextDouble() - 0.5), rows * (random.NextDouble() - 0.5));
        (var mound, var pit, var source) = (Somewhere(), Somewhere(), Somewhere());
        bool Near((double X, double Y) centre, double x, double y, double reach) => Math.Abs(x - centre.X) < reach && Math.Abs(y - centre.Y) < reach;
        double around = kind switch { "dry" => 0, "shallow" => 0.3, _ => 1 };
        var start = BasinStart.AtRest((x, y) => Near(mound, x, y, 40) ? 1.2 : Near(pit, x, y, 3) ? 0.9 : around);
        var box = Box(columns, rows, columns, rows, kind == "periodic" ? Boundary.Periodic : null);
        var basin = kind switch
        {
            "loss" => box with { Loss = (x, y) => Near(source, x, y, 5) ? 0.002 : 0 },
            "inflow" => box with { Inflows = [new([source], t => t > 10 ? 0.1 : 0)] },
            "shower" => box with { Rain = t => t is > 10 and < 12 ? 0.01 : 0 },
            "open" => box with { East = Boundary.Open },
            _ => box,
        };
        var options = new SimulationOptions { VectorBits = bits, ArrivalHeight = 0.01, Threads = 1 + seed % 2 };
        (double, double)[][] cuts = [.. Enumerable.Range(0, (columns + 127) / 128).Select(k => 128 * k + 1 - columns / 2.0).Select(x => new[] { (x, -rows / 2.0), (x, rows / 2.0) })];
        BasinSimulation strips = new(Named("sv"), basin, start, null, options), lines = new(Named("sv"), basin, start, null, options with { SectionLines = cuts });

        foreach (double time in new[] { 0.3, 7, 7.1, 20, 45 })
        {
            Assert.Equal(lines.To(time).H(), strips.To(time).H());
            Assert.Equal(lines.U.ToArray(), strips.U.ToArray());
            Assert.Equal(lines.V.ToArray(), strips.V.ToArray());
        }
        Assert.Equal(lines.GetEnvelope().LowestSurface.ToArray(), strips.GetEnvelope().LowestSurface.ToArray());
        Assert.Equal(lines.GetEnvelope().GreatestSpeed.ToArray(), strips.GetEnvelope().GreatestSpeed.ToArray());
        Assert.Equal(lines.GetEnvelope().ArrivalTime.ToArray(), strips.GetEnvelope().ArrivalTime.ToArray());
        Assert.Equal(lines.Budget.MomentumIn, strips.Budget.MomentumIn, 1e-9);
        Assert.Equal(lines.Budget.MomentumYIn, strips.Budget.MomentumYIn, 1e-9);
    }

    [Fact]
    public void Still_water_sets_the_step_though_no_sweep_touches_it()
    {
        var run = new BasinSimulation(Named("sv"), Box(128, 64, 128, 128), BasinStart.AtRest((_, _) => 4));
        for (int step = 0; step < 5; step++)
            run.Step();
        Assert.Equal(5 * 0.9 * 0.5 / 2, run.Time, 1e-12);
    }
}
