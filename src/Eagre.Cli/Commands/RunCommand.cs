using System.CommandLine;
using System.Runtime.CompilerServices;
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
            var setup = Case.Load(parsed.GetRequiredValue(file), parsed.GetValue(set) ?? []);
            foreach (InputTable table in setup.Tables)
                terminal.Note(table.Note);
            string folder = options.Folder(Path.GetFileNameWithoutExtension(setup.Path));
            Summary summary = Execute(setup, folder, options, parsed.GetValue(resume), terminal.Progress, terminal.Interruption);
            return Tell(summary, folder, options, terminal);
        });
    }

    /// <summary>Runs a case into a folder, and draws it.</summary>
    public static Summary Execute(
        Case setup,
        string path,
        CommonOptions options,
        bool resume,
        Action<double> progress,
        CancellationToken interruption
    )
    {
        ResultFolder? opened = null;
        try
        {
            Summary summary = Solve();
            if (options.Plots && summary.Status != Summary.Interrupted)
            {
                GiveMemoryBack(setup);
                Draw(opened!);
            }
            return summary;
        }
        finally
        {
            opened?.Dispose();
        }

        // The run is set up first, so that a bad case leaves no folder behind.
        [MethodImpl(MethodImplOptions.NoInlining)]
        Summary Solve()
        {
            Simulation run = setup.SetUp(options.Threads);
            GiveMemoryBack(setup);
            opened = new(path, setup.Inputs);
            if (options.Plots)
                ReservePictures(opened);
            return new CaseRunner(setup, run, opened) { Progress = progress }.Run(resume, interruption);
        }
    }

    // These two are apart, so that a run without plots never loads the plotting library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Draw(ResultFolder folder)
    {
        using var saved = new SavedRun(folder.Path);
        RunFigures.Save(saved, folder);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ReservePictures(ResultFolder folder) => folder.Reserve(RunFigures.FileNames);

    // Between the stages of a large run, so that one stage's memory is not added to the next's.
    private static void GiveMemoryBack(Case setup)
    {
        if (setup.Channel.Grid.Cells > 200_000)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private static int Tell(Summary summary, string folder, CommonOptions options, Terminal terminal)
    {
        if (summary.ResumedFrom is double resumed)
            terminal.Note(Invariant($"resumed from t = {resumed:G6}"));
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
        if (summary.MaxRunup is double runUp)
            terminal.Say($"run-up: {runUp:G6}");
        foreach (Misfit misfit in summary.Misfits ?? [])
            terminal.Say(
                $"misfit of {misfit.Label} ({misfit.Describe()}): rms {misfit.Rms:G3}, mean {misfit.Mean:G3}, greatest {misfit.Max:G3}, over {misfit.Points} points"
            );
        terminal.Say($"results: {(options.Plots ? Path.Combine(folder, Report.FileName) : folder)}");
        return ExitStatus.Done;
    }
}
