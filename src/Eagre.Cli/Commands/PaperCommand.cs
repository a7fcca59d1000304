using System.Collections.Concurrent;
using System.CommandLine;
using Eagre.Cli.Paper;
using Eagre.Files.Results;
using Eagre.Plots;

namespace Eagre.Cli.Commands;

/// <summary>eagre paper</summary>
internal static class PaperCommand
{
    public static Command Create(Terminal terminal) =>
        CommonOptions.Bind(
            new("paper", "Compute and draw the experiments of Clamond & Dutykh (2018), and measure each of its claims"),
            terminal,
            (_, options) => Reproduce(options, terminal)
        );

    private static int Reproduce(CommonOptions options, Terminal terminal)
    {
        using var folder = new ResultFolder(options.Folder("paper"), []);
        folder.Begin(["claims.csv", "claims.md"]);
        var lab = new Experiments(terminal.Interruption);
        Func<Claim>[] checks = new Claims(lab).All;
        var claims = new Claim[checks.Length];
        Action[] jobs =
        [
            .. PaperFigures.All(lab).Select(make => (Action)(() => Keep(make(), folder, options.Plots))),
            .. checks.Select((check, i) => (Action)(() => claims[i] = check())),
        ];
        int done = 0;
        Parallel.ForEach(Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering), options.Parallel(terminal), job =>
        {
            job();
            terminal.Progress((double)Interlocked.Increment(ref done) / jobs.Length);
        });

        folder.Write(
            "claims.csv",
            Csv.Text([
                ["claim", "measured", "verdict"],
                .. claims.Select(claim => new[] { claim.Statement, claim.Measured, claim.Verdict }),
            ])
        );
        folder.Write(
            "claims.md",
            "| Claim | Measured | Verdict |\n|---|---|---|\n"
                + string.Concat(claims.Select(claim => $"| {claim.Statement} | {claim.Measured} | {claim.Verdict} |\n"))
        );
        foreach (Claim claim in claims)
            terminal.Say($"{claim.Verdict,-15}{claim.Statement}\n{Wrap(claim.Measured, indent: 15, width: 100)}");
        terminal.Say($"results: {folder.Path}");
        return ExitStatus.Done;
    }

    // Beside each figure stand its numbers, for those who would draw their own.
    private static void Keep(Figure figure, ResultFolder folder, bool draw)
    {
        folder.Write(figure.Name + ".csv", Csv.Text(
        [
            ["panel", "curve", "x", "y"],
            .. figure.Panels.Where(panel => panel.XRange is null).SelectMany(panel =>
                panel.Curves.SelectMany(curve => curve.X.Zip(curve.Y, (x, y) => new object[] { panel.Title, curve.Label, x, y }))),
        ]));
        if (draw)
            Painter.Save(figure, folder);
    }

    private static string Wrap(string text, int indent, int width) =>
        string.Join(
            '\n',
            text.Split(' ')
                .Aggregate(new List<string>(), (lines, word) =>
                {
                    if (lines.Count == 0 || lines[^1].Length + word.Length >= width)
                        lines.Add(new string(' ', indent - 1));
                    lines[^1] += " " + word;
                    return lines;
                }));
}
