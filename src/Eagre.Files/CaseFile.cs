using Eagre.Files.Cases;
using Eagre.Files.Results;

namespace Eagre.Files;

/// <summary>A case file with its tables and terrain, read and checked.</summary>
public sealed class CaseFile
{
    private readonly Case setup;

    private CaseFile(Case setup) => this.setup = setup;

    /// <summary>One line for each file that the case names, with what was found in it.</summary>
    public IReadOnlyList<string> FilesRead => [.. setup.Files.Select(file => file.Note)];

    /// <summary>Reads a case.</summary>
    /// <param name="path">The case file.</param>
    /// <param name="overrides">Assignments as <c>--set</c> takes them, like <c>domain.cells=4096</c>.</param>
    /// <exception cref="InputException">The case or one of its files cannot be used.</exception>
    public static CaseFile Load(string path, params IEnumerable<string> overrides) => new(Case.Load(path, overrides));

    /// <summary>Runs the case into a folder as <c>eagre run --no-plots</c> does, and opens the results.</summary>
    /// <param name="folder">The folder for the results.</param>
    /// <param name="resume">Whether to go on from the folder's last checkpoint.</param>
    /// <param name="threads">The most threads to use; by default, all cores.</param>
    /// <param name="progress">Told the share of the run that is done, after each step.</param>
    /// <param name="cancellationToken">Stops the run, which leaves a checkpoint.</param>
    /// <exception cref="InputException">The case cannot be set up, or the folder cannot be used.</exception>
    /// <exception cref="BreakdownException">The run failed. The folder has its results so far.</exception>
    /// <exception cref="OperationCanceledException">The run was stopped.</exception>
    public RunResults Run(string folder, bool resume = false, int? threads = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        int count = threads ?? Environment.ProcessorCount;
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1, nameof(threads));
        CaseRun run = (resume ? CaseRunner.Continuing(setup, folder) : setup).SetUp(count);
        using (var results = new ResultFolder(folder, setup.Inputs))
        {
            var runner = new CaseRunner(run, results) { Progress = progress is null ? null : progress.Report, Threads = count };
            if (runner.Run(resume, cancellationToken).Status == Summary.Interrupted)
                throw new OperationCanceledException(cancellationToken);
            if (runner.Breakdown is { } breakdown)
                throw breakdown;
        }
        return RunResults.Open(folder);
    }
}
