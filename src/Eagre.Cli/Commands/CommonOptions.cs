using System.CommandLine;

namespace Eagre.Cli.Commands;

/// <summary>The options that every command with results takes.</summary>
internal sealed record CommonOptions(string? Out, int Threads, bool Plots)
{
    /// <summary>Adds the options to a command, and makes it run an action with their values.</summary>
    public static Command Bind(Command command, Terminal terminal, Func<ParseResult, CommonOptions, int> action)
    {
        var folder = new Option<string>("--out") { Description = "The folder for the results [default: a folder in results/]", HelpName = "DIR" };
        var threads = new Option<int?>("--threads") { Description = "The most threads to use [default: all cores, shared among the ranks]", HelpName = "N" };
        var noPlots = new Option<bool>("--no-plots") { Description = "Draw no pictures and no report" };
        var quiet = new Option<bool>("--quiet") { Description = "Print only warnings and errors" };
        Array.ForEach<Option>([folder, threads, noPlots, quiet], command.Add);
        command.SetAction(parsed =>
        {
            terminal.IsQuiet = parsed.GetValue(quiet);
            int count = parsed.GetValue(threads) ?? Numerics.Launcher.Threads(terminal.Team);
            return count >= 1
                ? action(parsed, new(parsed.GetValue(folder), Math.Min(count, Environment.ProcessorCount), !parsed.GetValue(noPlots)))
                : throw new InputException(new Place("--threads"), $"{count} is too few. Give 1 or more.");
        });
        return command;
    }

    public static Argument<string> CaseFile() => new("CASE.toml") { Description = "The case file" };

    public static Option<string[]> Set() =>
        new("--set") { Description = "Override a key, as in domain.cells=4096; no value removes it", HelpName = "KEY=VALUE" };

    /// <summary>The folder that was asked for, or else a named one in results/.</summary>
    public string Folder(string name) => Out ?? Path.Combine("results", name);

    public ParallelOptions Parallel(Terminal terminal) => new() { MaxDegreeOfParallelism = Threads, CancellationToken = terminal.Interruption };
}
