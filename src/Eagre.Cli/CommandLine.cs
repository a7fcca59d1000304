using System.CommandLine;
using System.CommandLine.Help;
using Eagre.Cli.Commands;

namespace Eagre.Cli;

/// <summary>Finds the command that was asked for, runs it, and turns what goes wrong into a message and an exit status.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            int status = Invoke(arguments, terminal);
            terminal.Team.Leave();
            return status;
        }
        catch (Exception e) when (Explain(e) is not null || !terminal.Team.IsAlone)
        {
            (int status, string message) = Explain(e) ?? (ExitStatus.Failed, e.ToString());
            terminal.Fail(message);
            terminal.Team.Fail(status, message);
            return status;
        }
    }

    /// <summary>The exit status and the message for a failure that a user can meet; null for a fault of our own.</summary>
    public static (int Status, string Message)? Explain(Exception failure) => failure switch
    {
        AggregateException { InnerExceptions: [Exception first, ..] } => Explain(first),
        InputException or SetupException => (ExitStatus.BadInput, failure.Message),
        Numerics.RankException other => (other.Status, other.Message),
        BreakdownException => (ExitStatus.Failed, failure.Message),
        OperationCanceledException => (ExitStatus.Interrupted, "interrupted."),
        OutOfMemoryException => (ExitStatus.Failed, "the memory ran out. Use fewer cells: each takes from 150 to 400 bytes."),

        // .NET reports a file that passes the system's limit on size as an argument out of range.
        IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" } => (ExitStatus.Failed,
            $"the results could not be written: {failure.Message.TrimEnd('.')}. Free some space or check the folder; a run then goes on with --resume."),
        _ => null,
    };

    private static int Invoke(string[] arguments, Terminal terminal)
    {
        var root = new Command("eagre", "Long water waves, bores and shocks")
        {
            new HelpOption(), new VersionOption(),
            RunCommand.Create(terminal), CheckCommand.Create(terminal), NewCommand.Create(terminal), PaperCommand.Create(terminal), SweepCommand.Create(terminal),
            ConvergeCommand.Create(terminal), ExactCommand.Create(terminal), PlotCommand.Create(terminal), SchemaCommand.Create(terminal),
        };
        if (arguments is [] or ["--help" or "-h" or "help"])
        {
            terminal.Output.Write(Overview(root));
            return ExitStatus.Done;
        }
        ParseResult parsed = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is not HelpAction)
        {
            terminal.Fail(Complaint(parsed));
            return ExitStatus.BadInput;
        }
        if (!terminal.Team.IsAlone && parsed.CommandResult.Command is { Name: not "run" } other && other != root)
            throw new InputException(new Place(other.Name), $"only eagre run is shared among ranks. Give this command without mpiexec.");
        return parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Errors, EnableDefaultExceptionHandler = false });
    }

    private static string Overview(Command root) => $"""
        Eagre: long water waves, bores and shocks.

        Usage: eagre COMMAND [options]

        {string.Join('\n', root.Subcommands.Select(command => "  " + command.Name.PadRight(10) + command.Description))}

        To begin:
          eagre new dam-break
          eagre run dam-break.toml

        eagre COMMAND --help lists a command's options, and eagre --version prints the version.
        Exit status: 0 done, 1 the run failed, 2 bad input, 130 interrupted.

        """;

    private static string Complaint(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string[] known = [.. command.Options.Select(option => option.Name), .. command.Subcommands.Select(sub => sub.Name)];
        string help =
            $"See eagre {string.Concat(parsed.Tokens.Where(token => token.Type == System.CommandLine.Parsing.TokenType.Command).Select(token => token.Value + " "))}--help.";
        return parsed.UnmatchedTokens is [string word, ..]
            ? $"{Files.Text.Words.Quote(word)} is not understood here. {(Files.Text.Words.Nearest(word, known) is { } near ? $"Did you mean {near}? " : "")}{help}"
            : $"{parsed.Errors[0].Message} {help}";
    }
}
