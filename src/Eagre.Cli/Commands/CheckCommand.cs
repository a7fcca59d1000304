using System.CommandLine;
using Eagre.Files.Cases;
using Eagre.Files.Results;
using Eagre.Plots;

namespace Eagre.Cli.Commands;

/// <summary>eagre check</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        (Argument<string> file, Option<string[]> set) = (CommonOptions.CaseFile(), CommonOptions.Set());
        return CommonOptions.Bind(new("check", "Draw a case as the solver will see it, and run nothing") { file, set }, terminal, (parsed, options) =>
        {
            var setup = Case.Load(parsed.GetRequiredValue(file), parsed.GetValue(set) ?? []);
            foreach (Input input in setup.Files)
                terminal.Say($"{input.Note}");
            CaseRun run = setup.SetUp(options.Threads);
            Describe(run, options.Threads, terminal);
            foreach (string note in run.Notes)
                terminal.Note("note: " + note);
            foreach (string warning in run.Warnings)
                terminal.Warn(warning);
            if (!options.Plots)
                return ExitStatus.Done;

            using var folder = new ResultFolder(options.Folder(Path.GetFileNameWithoutExtension(setup.Path)), setup.Inputs);
            folder.Reserve([SetupFigure.Name + ".png", SetupFigure.Name + ".svg"]);
            Painter.Save(SetupFigure.Of(run), folder);
            terminal.Say($"picture: {folder[SetupFigure.Name + ".png"]}");
            return ExitStatus.Done;
        });
    }

    private static void Describe(CaseRun run, int threads, Terminal terminal)
    {
        (Case setup, Forecast forecast, double[] depths) = (run.Case, Forecast.Of(run, threads), run.Depths());
        if (run is BasinRun { Basin.Basin: var basin })
        {
            string fine = basin.Subgrid > 1 ? Invariant($", with {basin.Subgrid} by {basin.Subgrid} samples of the bed in each") : "";
            terminal.Say($"cells: {basin.X.Cells} by {basin.Y.Cells} of {basin.X.Spacing:G4} by {basin.Y.Spacing:G4}{fine}{(setup.Extent.Crs is { } crs ? $"; in {crs}" : "")}");
            if (setup.Extent.Distortion > 0)
                terminal.Say($"lengths: within {Math.Ceiling(1e4 * setup.Extent.Distortion) / 100} % of those on the ground");
        }
        else
        {
            terminal.Say($"cells: {setup.Extent.X.Cells} of {setup.Extent.X.Spacing:G4}");
        }
        terminal.Say($"step: {run.Simulation.StepName}");
        terminal.Say($"water at the start: a volume of {run.Simulation.Budget.Mass:G6} in {depths.Count(depth => depth > 0)} cells, up to {depths.Max():G4} deep");
        terminal.Say($"memory: about {(forecast.Bytes < 1e9 ? Invariant($"{forecast.Bytes / 1e6:0} MB") : Invariant($"{forecast.Bytes / 1e9:0.0} GB"))}");
        terminal.Say($"time: roughly {Duration(forecast.Seconds)} for {Math.Ceiling(forecast.Steps):0} steps of {setup.Model.Name}, judged by the start");
    }

    private static string Duration(double seconds) =>
        seconds < 100 ? Invariant($"{Math.Ceiling(seconds):0} s") : seconds < 6000 ? Invariant($"{seconds / 60:0} min") : Invariant($"{seconds / 3600:0} h");
}
