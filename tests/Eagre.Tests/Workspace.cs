using System.Diagnostics;
using System.Text.Json.Nodes;
using Eagre.Cli;
using Eagre.Files.Results;

namespace Eagre.Tests;

/// <summary>A scratch folder in which to use the tool.</summary>
public abstract class Workspace : IDisposable
{
    protected const string SmallCase = """
        [model]
        name = "rsv"
        epsilon = 1
        gravity = 1
        [domain]
        x = [-25, 25]
        cells = 256
        [initial]
        depth = "1.25 - 0.25*tanh(x)"
        [time]
        end = 2

        """;

    protected const string SmallBasin = """
        [model]
        name = "coastal"
        [domain]
        x = [-10, 10]
        y = [-6, 6]
        cells = [40, 30]
        bed = "-1 + 1.4*exp(-((x - 4)^2 + y^2)/4)"
        [boundary]
        west = "open"
        [initial]
        surface = "0.1*exp(-((x + 3)^2 + (y - 1)^2)/4)"
        velocity = [0, "0.01*y"]
        [time]
        end = 2
        [output]
        gauges = [[0, 1], [10, 6]]
        statistics-from = 1
        [[output.section]]
        at = -1

        """;

    private readonly string folder = Directory.CreateTempSubdirectory("eagre-").FullName;

    /// <summary>The tool as a program of its own.</summary>
    protected static string Program => Path.Combine(AppContext.BaseDirectory, "Eagre.Cli.dll");

    public void Dispose()
    {
        Directory.Delete(folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static (int Status, string Output, string Errors) Tool(params string[] arguments) => Tool(CancellationToken.None, arguments);

    protected static (int Status, string Output, string Errors) Tool(CancellationToken interruption, params string[] arguments)
    {
        using StringWriter output = new(), errors = new();
        return (CommandLine.Run(arguments, new Terminal(output, errors, isInteractive: false, interruption)), output.ToString(), errors.ToString());
    }

    protected static string? OnPath(params string[] names) => names
        .SelectMany(name => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(place => Path.Combine(place, name)))
        .FirstOrDefault(File.Exists);

    protected static Process Launch(string program, params string[] arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    protected static (int Status, string Output, string Errors) Execute(string program, params string[] arguments)
    {
        using Process process = Launch(program, arguments);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, errors.Result);
    }

    /// <summary>Runs a script, which must succeed, in a Python that has a module.</summary>
    protected static void Python(string module, string script, params string[] arguments)
    {
        string? python = new[] { "/usr/bin/python3", OnPath("python3", "python.exe") }
            .FirstOrDefault(path => File.Exists(path) && Execute(path, "-c", $"import importlib.util as u; assert u.find_spec('{module}')").Status == 0);
        Need(python is not null, "Python with " + module);
        var result = Execute(python!, ["-c", script, .. arguments]);
        Assert.True(result.Status == 0, result.Errors);
    }

    protected static string[] Sets(params string[] assignments) => [.. assignments.SelectMany(assignment => new[] { "--set", assignment })];

    protected string At(string name) => Path.Combine(folder, name);

    protected string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllText(At(name), text);
        return At(name);
    }

    /// <summary>Runs a case without plots, which must succeed.</summary>
    protected (int Status, string Output, string Errors) Run(string text, string results, params string[] more)
    {
        var result = Tool(["run", Write("case.toml", text), "--out", At(results), "--no-plots", .. more]);
        Assert.True(result.Status == 0, result.Errors);
        return result;
    }

    /// <summary>Copies what a release has stored into the folder "old", and returns its case.</summary>
    protected string Stored(string name)
    {
        Directory.CreateDirectory(At("old"));
        foreach (string file in Directory.GetFiles(Path.Combine(Root, "tests/Eagre.Tests/Stored", name)))
            File.Copy(file, At("old/" + Path.GetFileName(file)));
        return File.ReadAllText(At("old/case.toml"));
    }

    /// <summary>The greatest difference of a final field between two basins' results, inside the outline.</summary>
    protected double FinalGap(string first, string second, string name)
    {
        using Eagre.Files.RunResults one = Eagre.Files.RunResults.Open(At(first)), other = Eagre.Files.RunResults.Open(At(second));
        return MaxGap(one.Final(name).Where(double.IsFinite), other.Final(name).Where(double.IsFinite));
    }

    protected double[] Column(string file, string name) => Csv.Read(At(file))[name];

    protected JsonNode Json(string file) => JsonNode.Parse(File.ReadAllText(At(file)))!;

    protected void AssertSameFiles(string expected, string actual, params string[] names) =>
        Assert.All(names, name =>
            Assert.True(
                File.ReadAllBytes(At($"{expected}/{name}")).SequenceEqual(File.ReadAllBytes(At($"{actual}/{name}"))),
                $"{name} differs"
            )
        );
}
