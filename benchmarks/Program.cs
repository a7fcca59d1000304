using Eagre.Benchmarks;

// Prints the tables of docs/performance.md. Name some to run only those. Under mpiexec, it prints that of the ranks.
if (Launcher.Join() is { IsAlone: false } team)
{
    Ranks.Report(team);
    return 0;
}
var all = new OrderedDictionary<string, Action>
{
    ["widths"] = Runs.Widths,
    ["scaling"] = Runs.Scaling,
    ["basin-steps"] = BasinRuns.Steps,
    ["basin-scaling"] = BasinRuns.Scaling,
    ["accuracy"] = Accuracy.Draw,
    ["kernels"] = KernelLimits.Report,
    ["tables"] = Runs.Tables,
};
if (args.Except(all.Keys).Any())
{
    Console.Error.WriteLine($"The benchmarks are: {string.Join(' ', all.Keys)}");
    return 2;
}
foreach (string name in args.Length > 0 ? args : [.. all.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    all[name]();
}
return 0;
