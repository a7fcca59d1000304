using Eagre.Files.NetCdf;
using Eagre.Files.Results;
using Eagre.Numerics;

namespace Eagre.Tests.Tool;

/// <summary>The tool among launchers, limits, other readers and other commands.</summary>
public class SurroundingsTests : Workspace
{
    [Theory]
    [InlineData("SLURM_STEP_NUM_TASKS=4")]
    [InlineData("SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=0 SLURM_TASK_PID=1")]
    [InlineData("SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=0 PMIX_RANK=0 SLURM_PTY_PORT=1")]
    public void What_a_Slurm_steps_shell_starts_runs_alone(string variables) =>
        Assert.Equal(0, InShell($"{variables} EAGRE_MPI=libnone.so", "--version").Status);

    [Theory]
    [InlineData("SLURM_STEP_NUM_TASKS=4 SLURM_TASK_PID=$$", "one of 4 processes")]
    [InlineData("SLURM_STEP_NUM_TASKS=4 PMIX_RANK=0", "one of 4 processes")]
    [InlineData("PALS_RANKID=0 PALS_LOCAL_RANKID=0", "one of several processes")]
    public void A_launchers_own_task_needs_its_MPI(string variables, string words) =>
        Assert.Contains(words, InShell($"{variables} EAGRE_MPI=libnone.so", "run", Write("case.toml", SmallBasin),
            "--out", At("out")).Errors);

    [Fact]
    public void Cores_past_the_64th_tell_ranks_apart()
    {
        static long Cores(string machine, string list, int process) =>
            Launcher.CoresOf(machine, [$"Pid:\t{process}", $"Cpus_allowed_list:\t{list}"]);
        Assert.Equal(Cores("a", "64-95", 1), Cores("a", "64-95", 2));
        Assert.NotEqual(Cores("a", "64-95", 1), Cores("a", "96-127", 2));
        Assert.NotEqual(Cores("a", "64-95", 1), Cores("b", "64-95", 2));
    }

    [Fact]
    public void A_basin_beyond_the_limit_on_addresses_is_refused()
    {
        Need(OperatingSystem.IsLinux(), "Linux");
        string[] large = Sets("model.name=sv", "domain.cells=[6000, 6000]", "output.statistics-from=");
        var result = InShell("ulimit -v 3500000;", ["run", Write("case.toml", SmallBasin), "--out", At("out"), .. large]);
        Assert.True(result.Status == 2 && result.Errors.Contains("GB of memory"), result.Errors);
    }

    [Fact]
    public async Task Plot_draws_a_run_that_is_going_on_and_waits_for_its_first_snapshot()
    {
        Run(SmallCase, "done", "--set", "output.every=1");
        byte[] fields = File.ReadAllBytes(At("done/fields.nc"));
        using var held = new ResultFolder(At("out"), []);
        held.Write(FieldsFile.Name, stream => stream.Write([.. fields[..4], 0, 0, 0, 0, .. fields[8..]]));
        Task<(int Status, string Output, string Errors)> plot = Task.Run(() => Tool("plot", At("out")));
        await Task.Delay(300);
        Assert.False(plot.IsCompleted);

        held.Write(FieldsFile.Name, stream => stream.Write(fields));
        held.Write(Recorder.HistoryName, File.ReadAllText(At("done/history.csv")));
        Assert.Equal((0, ""), ((await plot).Status, (await plot).Errors));
        Assert.True(File.Exists(At("out/so-far/report.html")));
    }

    [Theory]
    [InlineData(true), InlineData(false)]
    public void A_run_that_is_extended_has_the_sections_of_an_unbroken_one(bool isBasin)
    {
        string text = isBasin ? SmallBasin : SmallCase + "[[output.section]]\nat = 1\n";
        string[] often = Sets("output.every=0.5", "output.gauge-every=0.1", "output.statistics-from=");
        Run(text, "whole", often);
        Run(text, "parts", [.. often, "--set", "time.end=1"]);
        Run(text, "parts", [.. often, "--resume"]);
        AssertSameFiles("whole", "parts", "sections.csv", "history.csv", "fields.nc");
        Assert.Equal(21, Column("whole/sections.csv", "t").Length);
    }

    // MDAL splits the time's unit at " since ", and pairs two variables whose long names differ only in their component.
    [Fact]
    public void A_basins_snapshots_are_labelled_for_MDAL()
    {
        Run(SmallBasin, "out", Sets("output.every=1"));
        using FileStream stream = File.OpenRead(At("out/fields.nc"));
        var file = new ClassicFile(stream);
        string Name(string variable) => (string)file[variable].Attributes["long_name"];
        Assert.Matches(@"^seconds since \d{4}-\d\d-\d\d \d\d:\d\d:\d\d$", (string)file["time"].Attributes["units"]);
        Assert.StartsWith("x-component of ", Name("u"));
        Assert.Equal("y" + Name("u")[1..], Name("v"));
    }

    private static (int Status, string Output, string Errors) InShell(string before, params string[] arguments)
    {
        Need(OnPath("sh") is not null, "a POSIX shell");
        string start = before.EndsWith(';') ? before + " exec" : "exec env " + before;
        return Execute("sh", ["-c", $"{start} dotnet \"$@\"", "sh", Program, .. arguments]);
    }
}
