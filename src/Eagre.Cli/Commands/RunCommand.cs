using System.CommandLine;
using Eagre.Files.Cases;
using Eagre.Files.Results;
using Eagre.Plots;

namespace Eagre.Cli.Commands;

/// <summary>eagre run</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        (Argument<string> file, Option<string[]> set) = (CommonOptions.CaseFile(), CommonOptions.Set());
        var resume = new Option<bool>("--resume") { Description = "Go on from the last checkpoint, or extend a finished run to a later time.end" };
        return CommonOptions.Bind(new("run", "Run a case") { file, set, resume }, terminal, (parsed, options) =>
        {
            var setup = Case.Load(parsed.GetRequiredValue(file), parsed.GetValue(set) ?? [], [], terminal.Team);
            foreach (Input input in setup.Files)
                terminal.Note(input.Note);

            // These are worth knowing before a long run.
            string[] told = [.. setup.Warnings.Distinct()];
            Array.ForEach(told, terminal.Warn);
            string folder = options.Folder(Path.GetFileNameWithoutExtension(setup.Path));
            Summary summary = Execute(setup, folder, options, parsed.GetValue(resume), terminal.Progress, terminal.Interruption);
            return Tell(summary with { Warnings = [.. summary.Warnings.Except(told)] }, folder, options, terminal);
        });
    }

    /// <summary>Runs a case into a folder, and draws it.</summary>
    public static Summary Execute(Case setup, string path, CommonOptions options, bool resume, Action<double> progress, CancellationToken interruption)
    {
        Summary summary = Solve(setup, path, options, resume, progress, interruption);
        if (!options.Plots || !setup.Team.IsLeader || summary.Status == Summary.Interrupted)
            return summary;

        GiveMemoryBack(setup);
        using var folder = new ResultFolder(path, setup.Inputs);
        using var saved = new SavedRun(path);
        Pictures.Save(saved, folder);
        return summary;
    }

    // The run is set up first, so that a bad case leaves no folder behind.
    private static Summary Solve(Case setup, string path, CommonOptions options, bool resume, Action<double> progress, CancellationToken interruption)
    {
        CaseRun run = (resume ? CaseRunner.Continuing(setup, path) : setup).SetUp(options.Threads);
        GiveMemoryBack(setup);
        using ResultFolder folder = setup.Team.IsLeader ? new(path, setup.Inputs) : ResultFolder.Mute(path);
        if (options.Plots)
            folder.Reserve(Pictures.FileNames(setup));
        return new CaseRunner(run, folder) { Progress = progress, Threads = options.Threads }.Run(resume, interruption);
    }

    // Between the stages of a large run, so that one stage's memory is not added to the next's.
    private static void GiveMemoryBack(Case setup)
    {
        if (setup.Extent.Cells > 200_000)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private static int Tell(Summary summary, string folder, CommonOptions options, Terminal terminal)
    {
        if (summary.ResumedFrom is double resumed)
            terminal.Note(Invariant($"resumed from t = {resumed:G6}"));
        foreach (string note in summary.Notes ?? [])
            terminal.Note("note: " + note);
        foreach (string warning in summary.Warnings)
            terminal.Warn(warning);
        switch (summary.Status)
        {
            case Summary.Interrupted:
                terminal.Fail(Invariant($"interrupted at t = {summary.Time:G6}. To go on, give the same command with --resume."));
                return ExitStatus.Interrupted;
            case Summary.Failed:
                terminal.Fail($"{summary.Error} The results so far are in {folder}.");
                return ExitStatus.Failed;
        }

        terminal.Say($"{summary.Name}: reached t = {summary.Time:G6} in {summary.Steps} steps and {summary.SolverSeconds:0.###} s");
        terminal.Say($"step: {summary.Step}");
        foreach ((string name, string value) in summary.Flooding())
            terminal.Say($"{name}: {value}");
        foreach (Misfit misfit in summary.Misfits ?? [])
            terminal.Say(
                $"misfit of {misfit.Label} ({misfit.Describe()}): rms {misfit.Rms:G3}, mean {misfit.Mean:G3}, greatest {misfit.Max:G3}, over {misfit.Points} points"
            );
        terminal.Say($"results: {(options.Plots ? Path.Combine(folder, Report.FileName) : folder)}");
        return ExitStatus.Done;
    }
}
