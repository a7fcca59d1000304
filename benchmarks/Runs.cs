using Eagre.Files.Tables;

namespace Eagre.Benchmarks;

/// <summary>Steps in a channel, each timed beside another in the same process.</summary>
internal static class Runs
{
    private static readonly Start Dam = Start.AtRest(x => 1.25 - 0.25 * Math.Tanh(x));
    private static readonly Model Rsv = Model.RegularisedSaintVenant(1, 1), Isgn = Model.ImprovedSerreGreenNaghdi(gravity: 1);

    public static void Widths()
    {
        int[] widths = [.. Enumerable.Range(0, 4).Select(k => 512 >> k).Where(bits => bits <= Lanes.WidestBits)];
        Console.WriteLine(
            $"| ns for each cell and step | {string.Join(" | ", widths.Select(bits => bits == 64 ? "scalar" : $"{bits} bits"))} | Scalar ÷ widest |"
        );
        Console.WriteLine(string.Concat(Enumerable.Repeat("|---", widths.Length + 2)) + "|");
        (string Name, Func<SimulationOptions, Simulation> Make)[] cases =
        [
            ("`sv`", options => Flat(Model.SaintVenant(1), 16384, options)), ("`rsv`", options => Flat(Rsv, 16384, options)),
            ("`isgn`", options => Flat(Isgn, 16384, options)), ("`isgn` on a beach, with friction and breaking", Beach),
        ];
        foreach ((string name, Func<SimulationOptions, Simulation> make) in cases)
        {
            double[] costs = [.. widths.Select(bits => Cost(() => make(new() { VectorBits = bits })))];
            Console.WriteLine($"| {name} | {string.Join(" | ", costs.Select(cost => $"{cost:F1}"))} | {costs[^1] / costs[0]:F1} |");
        }
    }

    public static void Scaling()
    {
        double Rate(int cells, int threads = 1) => 1 / Cost(() => Flat(Rsv, cells, new() { Threads = threads }));
        Console.WriteLine($"Two threads ÷ one, 262,144 cells: {Rate(262144, 2) / Rate(262144):F2}");
        Console.WriteLine($"The rate on 1,000,000 cells ÷ that on 100,000: {Rate(1_000_000) / Rate(100_000):F2}");
        Console.WriteLine($"The rate on a beach ÷ that on a flat bed: {Cost(() => Flat(Isgn, 16384, new())) / Cost(() => Beach(new())):F2}");
    }

    public static void Tables()
    {
        (double Seconds, double Bytes) Read(int rows)
        {
            string text =
                "x (m);z (m)\n"
                + string.Concat(Enumerable.Range(0, rows).Select(i => $"{0.1 * i:F1};{Math.Sin(i):F4}\n")).Replace('.', ',');
            long before = GC.GetTotalAllocatedBytes(precise: true);
            return (
                Clock.Best(() => text, table => TableReader.Parse(table, "", new()), trials: 2),
                (GC.GetTotalAllocatedBytes(precise: true) - before) / 2.0
            );
        }
        ((double Seconds, double Bytes) small, (double Seconds, double Bytes) large) = (Read(100_000), Read(1_000_000));
        Console.WriteLine(
            $"A million rows with decimal commas: {large.Seconds:F2} s. Ten times the rows take {large.Seconds / small.Seconds:F1} times as long, and allocate {large.Bytes / small.Bytes:F1} times as much."
        );
    }

    private static Simulation Flat(Model model, int cells, SimulationOptions options) =>
        new(model, new(Grid.Between(-25, 25, cells)), Dam, null, options);

    private static Simulation Beach(SimulationOptions options) =>
        new(
            Isgn.WithBreaking(),
            new(Grid.Between(-25, 25, 16384)) { Bed = x => Math.Max(-1, (x - 20) / 20), Manning = _ => 0.003 },
            Start.FilledTo(_ => 0).WithSolitaryWave(0.1, -10),
            null,
            options
        );

    // Nanoseconds for each cell and step.
    private static double Cost(Func<Simulation> make)
    {
        int cells = make().Grid.Cells, steps = Math.Max(100, (make().Model.IsDispersive ? 2_000_000 : 10_000_000) / cells);
        return 1e9 / steps / cells * Clock.Best(make, run =>
        {
            while (run.Steps < steps)
                run.Step();
        });
    }
}
