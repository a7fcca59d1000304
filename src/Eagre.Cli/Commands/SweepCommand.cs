using System.Collections.Concurrent;
using System.CommandLine;
using Eagre.Files.Cases;
using Eagre.Files.Results;

namespace Eagre.Cli.Commands;

/// <summary>eagre sweep</summary>
internal static class SweepCommand
{
    private const int MostMembers = 10_000, MostCurves = 32;

    public static Command Create(Terminal terminal)
    {
        (Argument<string> file, Option<string[]> set) = (CommonOptions.CaseFile(), CommonOptions.Set());
        var vary = new Option<string[]>("--vary")
        {
            Description = "A key and its values; several give every combination",
            HelpName = "KEY=A,B,C",
            Required = true,
        };
        var resume = new Option<bool>("--resume") { Description = "Let each member go on from its last checkpoint" };
        return CommonOptions.Bind(
            new("sweep", "Run a case for several values of its keys, side by side") { file, vary, set, resume },
            terminal,
            (parsed, options) =>
                Sweep(
                    parsed.GetRequiredValue(file),
                    parsed.GetValue(set) ?? [],
                    Members(parsed.GetRequiredValue(vary)),
                    parsed.GetValue(resume),
                    options,
                    terminal
                )
        );
    }

    private static int Sweep(string file, string[] overrides, Member[] members, bool resume, CommonOptions options, Terminal terminal)
    {
        // What is wrong with every member is wrong with the case.
        if (members.All(member => !member.Attempt(() => Case.Load(file, overrides, member.Assignments).SetUp(1))))
            throw new InputException(members[0].Error!);

        using var folder = new ResultFolder(options.Folder(Path.GetFileNameWithoutExtension(file) + "-sweep"), [file]);
        folder.Begin(["sweep.csv", "sweep.png", "sweep.svg"]);
        Parallel.ForEach(Partitioner.Create(members, loadBalance: true), options.Parallel(terminal), member =>
        {
            member.Attempt(() =>
                member.Summary = RunCommand.Execute(
                    Case.Load(file, overrides, member.Assignments),
                    folder[member.Folder],
                    options with
                    {
                        Threads = 1,
                    },
                    resume,
                    share =>
                    {
                        member.Done = share;
                        if (member.Ticks++ % 64 == 0)
                            terminal.Progress(members.Average(each => each.Done));
                    }, terminal.Interruption));
            member.Done = 1;
        });
        terminal.Interruption.ThrowIfCancellationRequested();

        foreach (Member member in members)
        {
            foreach (string warning in member.Summary?.Warnings ?? [])
                terminal.Warn($"{member.Label}: {warning}");
            if (member.Failure is { } failure)
                terminal.Fail($"{member.Label}: {failure}");
        }
        object?[][] table =
        [
            [
                .. members[0].Assignments.Select(assignment => assignment.Split('=')[0]),
                "status",
                "steps",
                "solver_seconds",
                "energy_lost",
                "max_runup",
                "warnings",
                "folder",
                "error",
            ],
            .. members.Select(member => member.Row()),
        ];
        folder.Write("sweep.csv", Csv.Text(table));
        terminal.Table(table.Select(row => row[..^2]));
        (string, string)[] finished =
        [
            .. members.Where(member => member.Failure is null).Take(MostCurves).Select(member => (member.Label, folder[member.Folder])),
        ];
        if (options.Plots && finished.Length > 0)
            PlotCommand.Compare(finished, "sweep", folder);
        terminal.Say($"results: {folder.Path}");
        return members.Any(member => member.Failure is not null) ? ExitStatus.Failed : ExitStatus.Done;
    }

    private static Member[] Members(string[] variations)
    {
        string[][] all = [[]];
        foreach (string variation in variations)
        {
            string[] parts = variation.Split('=', 2, StringSplitOptions.TrimEntries),
                values = parts.Length == 2 ? [.. Values(parts[1]).Distinct()] : [""];
            if (values.Contains("") || (long)all.Length * values.Length > MostMembers)
                throw new InputException(
                    new Place("--vary"),
                    $"give a key and its values, as in model.epsilon=0.001,1,5, for at most {MostMembers} runs in all."
                );
            all = [.. all.SelectMany(before => values.Select(value => (string[])[.. before, $"{parts[0]}={value}"]))];
        }

        // Names that every file system takes. If that makes two alike, all are numbered.
        string[] names = [.. all.Select(assignments => string.Concat(string.Join(',', assignments.Select(Short)).Take(80)
            .Select(c => char.IsAsciiLetterOrDigit(c) || "=.,+-".Contains(c, StringComparison.Ordinal) ? c : '_')).TrimEnd('.'))];
        bool clash = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Length;
        return [.. all.Select((assignments, i) => new Member(assignments, clash ? Invariant($"{i + 1}-{names[i]}") : names[i]))];
    }

    // Split at the commas that are outside brackets and quotes.
    private static IEnumerable<string> Values(string list)
    {
        (int start, int depth, bool quoted) = (0, 0, false);
        for (int i = 0; i < list.Length; i++)
        {
            quoted ^= list[i] == '"';
            depth += quoted ? 0 : list[i] is '(' or '[' or '{' ? 1 : list[i] is ')' or ']' or '}' ? -1 : 0;
            if (list[i] != ',' || depth > 0 || quoted)
                continue;
            yield return list[start..i].Trim();
            start = i + 1;
        }
        yield return list[start..].Trim();
    }

    // epsilon=1 from model.epsilon=1.
    private static string Short(string assignment) => assignment[(assignment.Split('=')[0].LastIndexOf('.') + 1)..];

    private sealed class Member(string[] assignments, string folder)
    {
        public string[] Assignments => assignments;

        public string Folder => folder;

        public string Label => string.Join(", ", assignments.Select(Short));

        public double Done { get; set; }

        public long Ticks { get; set; }

        public Summary? Summary { get; set; }

        public string? Error { get; private set; }

        public string? Failure => Error ?? Summary?.Error;

        /// <summary>Keeps a failure to this member.</summary>
        public bool Attempt(Action action)
        {
            try
            {
                action();
                return true;
            }
            catch (Exception e) when (CommandLine.Explain(e) is var (_, message))
            {
                Error = message;
                return false;
            }
        }

        public object?[] Row() =>
            [
                .. assignments.Select(assignment => assignment.Split('=', 2)[1]),
                Failure is null ? Summary.Finished : Summary.Failed,
                Summary?.Steps,
                Summary?.SolverSeconds,
                Summary?.EnergyLost,
                Summary?.MaxRunup,
                Summary?.Warnings.Count,
                Summary is null ? null : folder,
                Failure,
            ];
    }
}
