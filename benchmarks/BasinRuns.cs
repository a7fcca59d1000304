namespace Eagre.Benchmarks;

/// <summary>Steps in a basin, each timed beside another in the same process.</summary>
internal static class BasinRuns
{
    /// <summary>The memory's limit is the time to pass once over all that a run holds.</summary>
    public static void Steps()
    {
        double bandwidth = Machine.Bandwidth();
        Console.WriteLine($"The memory moves {bandwidth:F0} GB/s.\n");
        Console.WriteLine("| For each cell and step, 512² cells | ns | Against half the width | Operations | Share of the processor's limit | Bytes held | Share of the memory's |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (Sea small in Sea.All)
        {
            Sea sea = small with { Side = 512 };
            (double cost, double narrow) = (sea.Cost(new()), sea.Cost(new() { VectorBits = Lanes.WidestBits / 2 }));
            (Operations counts, double bytes) = (small.Count(), Held(sea));
            (double ofProcessor, double ofMemory) = (Machine.Limit(counts) / cost, bytes / bandwidth / cost);
            Console.WriteLine($"| {sea.Name} | {cost:F0} | {narrow / cost:F1} | {counts.Simple:F0} | {100 * ofProcessor:F0} % | {bytes:F0} | {100 * ofMemory:F0} % |");
        }
    }

    public static void Scaling()
    {
        static double Rate(int side, int threads = 1) => 1 / (Sea.Flat with { Side = side }).Cost(new() { Threads = threads });
        Console.WriteLine($"Two threads ÷ one, 1,024² cells: {Rate(1024, 2) / Rate(1024):F2}");
        Console.WriteLine($"The rate on 2,048² cells ÷ that on 256²: {Rate(2048) / Rate(256):F2}");
        Console.WriteLine($"The rate on a depth of 32 cells ÷ that on 4: {1 / (Sea.Flat with { Side = 512, CellsInTheDepth = 32 }).Cost(new()) / Rate(512):F2}");
        Console.WriteLine($"The rate on a beach ÷ that on a flat bed: {1 / (Sea.Beach with { Side = 512 }).Cost(new()) / Rate(512):F2}");
    }

    private static double Held(Sea sea)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        BasinSimulation run = Sea.Advanced(sea.Begin(new()), 2);
        long after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(run);
        return (after - before) / sea.Cells;
    }
}
