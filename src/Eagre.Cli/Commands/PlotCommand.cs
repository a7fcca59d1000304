using System.CommandLine;
using Eagre.Files.Results;
using Eagre.Plots;

namespace Eagre.Cli.Commands;

/// <summary>eagre plot</summary>
internal static class PlotCommand
{
    public static Command Create(Terminal terminal)
    {
        var folders = new Argument<string[]>("DIR") { Description = "Folders of results", Arity = ArgumentArity.OneOrMore };
        return CommonOptions.Bind(new("plot", "Draw saved runs again: one in its own folder, or several on the same axes") { folders }, terminal,
            (parsed, options) => Plot(parsed.GetRequiredValue(folders), options, terminal));
    }

    /// <summary>Draws runs on the same axes.</summary>
    public static void Compare(IEnumerable<(string Label, string Folder)> members, string name, ResultFolder folder)
    {
        var runs = new List<(string, SavedRun Run)>();
        try
        {
            foreach ((string label, string path) in members)
                runs.Add((label, new(path)));
            Painter.Save(Pictures.Comparison(name, runs), folder);
        }
        finally
        {
            runs.ForEach(each => each.Run.Dispose());
        }
    }

    // A run that is going on holds its folder.
    private static string OwnFolder(string run) => ResultFolder.IsBusy(run) ? Path.Combine(run, "so-far") : run;

    private static int Plot(string[] paths, CommonOptions options, Terminal terminal)
    {
        // Opened first, so that a wrong name leaves no empty folder behind.
        foreach (string path in paths)
        {
            SavedRun.AwaitFirstSnapshot(path, terminal.Interruption);
            new SavedRun(path).Dispose();
        }
        if (!options.Plots)
            return ExitStatus.Done;

        using var folder =
            new ResultFolder(paths is [string only] ? options.Out ?? OwnFolder(only) : options.Folder("comparison"), []);
        if (paths.Length == 1)
        {
            using var run = new SavedRun(paths[0]);
            Pictures.Save(run, folder);
        }
        else
        {
            string[] names = [.. paths.Select(path => new DirectoryInfo(path).Name)];
            if (!folder.Holds(FieldsFile.Name))
                folder.Begin(["comparison.png", "comparison.svg"]);
            Compare((names.Distinct().Count() == names.Length ? names : paths).Zip(paths), "comparison", folder);
        }
        terminal.Say($"pictures: {folder[paths.Length == 1 ? Report.FileName : "comparison.png"]}");
        return ExitStatus.Done;
    }
}
