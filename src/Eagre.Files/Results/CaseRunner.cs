using System.Diagnostics;
using Eagre.Files.Cases;
using Eagre.Simulations;

namespace Eagre.Files.Results;

/// <summary>Runs a case into a folder, with checkpoints, from its start or from where it stopped.</summary>
internal sealed class CaseRunner(CaseRun files, ResultFolder folder)
{
    public const string CaseName = "case.toml";

    // The share of the mass that rounding may add over a very long run.
    private const double MassRounding = 1e-10;

    private readonly Case setup = files.Case;
    private readonly ISimulation run = files.Simulation;

    // Every file that the run may write, pictures aside.
    private readonly string[] fileNames =
    [
        CaseName, FieldsFile.Name, Recorder.HistoryName, Recorder.GaugesName, Checkpoint.Name, Misfit.FileName, Summary.FileName,
        .. files.FinalNames,
        .. files.Case.Output.Sections.Length > 0 ? [Recorder.SectionsName] : Array.Empty<string>(),
    ];

    private readonly Stopwatch stepping = new(), sinceCheckpoint = Stopwatch.StartNew();
    private TimeSpan checkpointGap = TimeSpan.FromSeconds(Math.Max(0.5, files.Case.Extent.IsBasin ? 5e-6 * files.Case.Extent.Cells : 0));
    private Bookmark from = Bookmark.Beginning;

    /// <summary>Told the share of the whole run that is done, after each step.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>The most threads that the run was given.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>What ended the run, if it failed.</summary>
    public BreakdownException? Breakdown { get; private set; }

    private double SolverSeconds => from.SolverSeconds + stepping.Elapsed.TotalSeconds;

    /// <summary>A case as it is to be set up, to resume the run in a folder.</summary>
    public static Case Continuing(Case setup, string folder)
    {
        string path = Path.Combine(folder, CaseName);
        bool hasBegun = File.Exists(path) && File.Exists(Path.Combine(folder, Checkpoint.Name));
        return hasBegun ? setup.Continuing(TomlReader.Read(path)) : setup;
    }

    public Summary Run(bool resume, CancellationToken cancellation)
    {
        Budget first = run.Budget;
        using Recorder recorder = Begin(resume);
        double? resumedFrom = resume ? run.Time : null;
        (string status, string? error) = (Summary.Finished, null);

        // The ranks must stop after the same step.
        using var agreed = new CancellationTokenSource();
        run.Stepped += (_, _) => AfterStep(recorder, agreed, cancellation);
        try
        {
            foreach (double time in setup.Output.Times.Where(time => time > recorder.LastSnapshot && time >= run.Time))
            {
                Advance(time, setup.Team.IsAlone ? cancellation : agreed.Token);
                recorder.Snapshot();
            }
            recorder.Close();
            Save(recorder, flushToDisk: false);
        }
        catch (OperationCanceledException)
        {
            status = Summary.Interrupted;
            Save(recorder, flushToDisk: true);
        }
        catch (BreakdownException e)
        {
            (status, error, Breakdown) = (Summary.Failed, setup.Extent.Frame.Restate(e.Message), e);
            recorder.Snapshot();
        }
        return Conclude(first, status, error, resumedFrom);
    }

    private Recorder Begin(bool resume)
    {
        try
        {
            if (resume)
                Resume();
            else
                folder.Begin(fileNames);
            folder.Write(CaseName, TomlWriter.Write(setup.AsRun));
            return new(folder, files, from);
        }
        catch (Exception e) when (resume && e is InvalidDataException or EndOfStreamException or FileNotFoundException)
        {
            throw new InputException(
                new Place(folder.Path),
                $"this run cannot be resumed ({e.Message.TrimEnd('.')}). Run it again without --resume."
            );
        }
    }

    // A run that stopped before its first checkpoint begins again, in place.
    private void Resume()
    {
        folder.Reserve(fileNames);
        if (setup.Team.Any(folder.Holds(Checkpoint.Name)))
            from = Checkpoint.Restore(folder, setup, run);
        else if (folder.Holds(CaseName))
            Checkpoint.RefuseChanges(folder, File.ReadAllText(folder[CaseName]), setup);
    }

    private void Advance(double time, CancellationToken cancellation)
    {
        stepping.Start();
        try
        {
            run.AdvanceTo(time, null, cancellation);
            files.Settle();
        }
        finally
        {
            stepping.Stop();
        }
    }

    private void AfterStep(Recorder recorder, CancellationTokenSource agreed, CancellationToken cancellation)
    {
        Progress?.Invoke((run.Time - setup.StartTime) / (setup.EndTime - setup.StartTime));
        bool isDue = setup.Team.IsLeader && sinceCheckpoint.Elapsed >= checkpointGap;
        if (setup.Team.IsAlone ? isDue : Agree(isDue, agreed, cancellation))
            KeepCheckpoint(recorder);
    }

    // One rank's wish to stop, or to write a checkpoint, holds for all. Returns whether to write one.
    private bool Agree(bool isDue, CancellationTokenSource agreed, CancellationToken cancellation)
    {
        Span<double> wishes = [cancellation.IsCancellationRequested ? 1 : 0, isDue ? 1 : 0];
        setup.Team.Max(wishes);
        if (wishes[0] > 0)
            agreed.Cancel();
        return wishes[1] > 0;
    }

    private void KeepCheckpoint(Recorder recorder)
    {
        stepping.Stop();
        sinceCheckpoint.Restart();
        Save(recorder, flushToDisk: true);

        // The next one waits long enough for this one to have cost 1 % of the time.
        checkpointGap = TimeSpan.FromSeconds(Math.Max(2, 100 * sinceCheckpoint.Elapsed.TotalSeconds));
        stepping.Start();
    }

    private void Save(Recorder recorder, bool flushToDisk) =>
        Checkpoint.Write(folder, setup, run, recorder.Mark(SolverSeconds, flushToDisk), flushToDisk);

    private Summary Conclude(Budget first, string status, string? error, double? resumedFrom)
    {
        Budget last = run.Budget;
        double scale = Math.Max(first.Mass, Math.Max(last.Mass, Math.Abs(last.MassIn)));
        double gained = last.Mass - last.MassIn - first.Mass;
        var summary = new Summary
        {
            Name = Path.GetFileNameWithoutExtension(setup.Path),
            Status = status,
            Error = error,
            Time = run.Time,
            Step = run.StepName,
            Steps = run.Steps,
            SolverSeconds = SolverSeconds,
            Ranks = setup.Team.Size,
            Threads = Threads,
            ResumedFrom = resumedFrom,
            MassError = scale > 0 ? gained / scale : 0,
            EnergyLost = first.Energy + last.EnergyIn - last.Energy,
            EnergyIn = run.EnergyIn,
            ClippedMass = gained > MassRounding * scale ? gained : 0,
            ClippedMomentum = last.ClippedMomentum,
            Warnings = files.Warnings,
            Notes = files.Notes,
        };
        if (status != Summary.Interrupted)
            summary = files.WriteFinal(folder, summary) with { Misfits = Misfit.Compare(folder, setup) };
        summary.Write(folder);
        return summary;
    }
}
