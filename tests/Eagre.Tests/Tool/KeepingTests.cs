using System.Diagnostics;

namespace Eagre.Tests.Tool;

/// <summary>Nothing is lost: not to a rerun, an interruption, a kill or a full disk.</summary>
public class KeepingTests : Workspace
{
    private static readonly string[] Results = ["final.csv", "history.csv", "gauges.csv", "envelope.csv", "fields.nc"];

    // It takes about two seconds, so that it can be stopped on the way.
    private static readonly string LongCase =
        SmallCase.Replace("256", "6000").Replace("end = 2", "end = 150") + "[output]\ngauges = [3]\ngauge-every = 0.1\n";

    [Fact]
    public void A_rerun_keeps_one_generation_and_leaves_other_files_alone()
    {
        Write("out/notes.txt", "mine");
        Write("out/previous/more.txt", "mine");
        foreach (int end in new[] { 1, 2, 3 })
            Run(SmallCase, "out", "--set", $"time.end={end}", "--set", end == 1 ? "output.gauges=[0]" : "output.gauges=[]");
        Assert.Equal((3, 2), (Column("out/history.csv", "t")[^1], Column("out/previous/history.csv", "t")[^1]));
        Assert.Empty(Directory.GetFiles(At("out"), "gauges.csv", SearchOption.AllDirectories));
        Assert.Equal("minemine", File.ReadAllText(At("out/notes.txt")) + File.ReadAllText(At("out/previous/more.txt")));
    }

    [Fact]
    public void A_move_that_was_cut_short_is_completed()
    {
        Run(SmallCase, "out");
        Directory.CreateDirectory(At("out/previous"));
        File.Move(At("out/.eagre-files"), At("out/previous/.eagre-moving"));
        File.Move(At("out/history.csv"), At("out/previous/history.csv"));
        Run(SmallCase, "out");
        AssertSameFiles("out", "out/previous", "history.csv", "final.csv");
    }

    [Fact]
    public void Inputs_and_foreign_files_are_never_replaced()
    {
        Run(SmallCase, "out");
        Write("taken/final.csv", "mine");
        string[][] commands =
        [
            ["run", At("case.toml"), "--out", At("")],
            ["run", At("case.toml"), "--out", At("taken")],
            ["run", At("out/case.toml"), "--out", At("out")],
            ["run", At("case.toml"), "--out", At("out"), "--set", "initial.depth={file=\"out/final.csv\"}"],
        ];
        string Everything() =>
            string.Concat(
                Directory.GetFiles(At(""), "*", SearchOption.AllDirectories).Order().Select(file => file + File.ReadAllText(file))
            );
        string before = Everything();
        Assert.All(commands, command => Assert.Equal(2, Tool(command).Status));
        Assert.Equal(before, Everything());
    }

    [Theory]
    [InlineData("finite-volume"), InlineData("spectral")]
    public void A_finished_run_extends_to_the_same_end_as_one_long_run(string scheme)
    {
        string text = SmallCase + $"[output]\ngauges = [0]\n[scheme]\nname = \"{scheme}\"\n";
        Run(text, "long", "--set", "time.end=5");
        Run(text, "short");
        Run(text, "short", "--resume", "--set", "time.end=5");
        AssertSameFiles("long", "short", "final.csv", "envelope.csv");
        Assert.Equal(2, (double)Json("short/summary.json")["resumed_from"]!);
        double[] times = Column("short/gauges.csv", "t");
        Assert.Equal(times.Distinct().Order(), times);
        Assert.Equal(0, Tool("plot", At("short")).Status);
    }

    [Theory]
    [InlineData("format-1/finite-volume"), InlineData("format-1/spectral"), InlineData("format-2/channel"), InlineData("format-3/channel")]
    public void What_a_release_stored_is_drawn_and_extended(string stored)
    {
        string text = Drawn(stored);
        Run(text, "same");
        double inherited = MaxGap(Column("same/final.csv", "h"), Column("old/final.csv", "h"));
        double inheritedCrests = MaxGap(Column("same/envelope.csv", "eta_max"), Column("old/envelope.csv", "eta_max"));
        Run(text, "old", "--resume", "--set", "time.end=4");
        Run(text, "new", "--set", "time.end=4");
        Assert.Equal(2, (double)Json("old/summary.json")["resumed_from"]!);
        Assert.Equal(Column("new/history.csv", "t"), Column("old/history.csv", "t"));

        // Not to the bit, since a later release may have better numerics: the gap that the stored state has from today's may stay.
        AtMost(Math.Max(1e-3, inherited), MaxGap(Column("new/final.csv", "h"), Column("old/final.csv", "h")));
        AtMost(Math.Max(1e-3, inheritedCrests), MaxGap(Column("new/envelope.csv", "eta_max"), Column("old/envelope.csv", "eta_max")));
    }

    [Theory]
    [InlineData("format-2/basin"), InlineData("format-2/flood"), InlineData("format-3/basin"), InlineData("format-3/flood")]
    public void So_is_a_stored_basin(string stored)
    {
        string text = Drawn(stored);
        Run(text, "same");
        double inherited = Math.Max(FinalGap("same", "old", "h"), FinalGap("same", "old", "eta_max"));
        Run(text, "old", "--resume", "--set", "time.end=3");
        Run(text, "new", "--set", "time.end=3");
        Assert.Equal(2, (double)Json("old/summary.json")["resumed_from"]!);
        Assert.All(["h", "eta_max"], name => AtMost(Math.Max(1e-3, inherited), FinalGap("new", "old", name)));
    }

    // Its cells depend on the scale of a degree, and its fields.nc has an older header.
    [Fact]
    public void A_stored_basin_in_degrees_goes_on_and_keeps_its_snapshots()
    {
        string text = Drawn("format-2/degrees");
        double[] Snapshot()
        {
            using var saved = new Eagre.Files.Results.SavedRun(At("old"));
            return [.. saved.X, .. saved.Field("eta", 2), .. saved.Field("u", 1)];
        }
        double[] stored = Snapshot();
        Run(text, "old", "--resume", "--set", "time.end=3");
        Assert.Equal(stored, Snapshot());
        Assert.Equal([0, 1, 2, 3], Column("old/history.csv", "t"));
    }

    [Fact]
    public void A_changed_case_or_a_damaged_checkpoint_is_refused()
    {
        string text = SmallCase.Replace("[initial]", "bed = { file = \"bed.csv\" }\n[initial]");
        Write("bed.csv", "-25,0\n25,0.1\n");
        Run(text, "out");
        string Resume(params string[] more) =>
            Tool(["run", At("case.toml"), "--out", At("out"), "--resume", .. more]) is (2, _, var errors) ? errors : "accepted";
        Assert.Contains("model.epsilon was 1, and is now 2", Resume("--set", "model.epsilon=2"));
        Assert.Contains("already reached 2", Resume("--set", "time.end=1"));
        Write("bed.csv", "-25,0\n25,0.2\n");
        Assert.Contains("table has changed", Resume());

        byte[] bytes = File.ReadAllBytes(At("out/checkpoint.bin"));
        bytes[^100] ^= 1;
        File.WriteAllBytes(At("out/checkpoint.bin"), bytes);
        Assert.Contains("damaged", Resume());
        bytes[8] = 99;
        File.WriteAllBytes(At("out/checkpoint.bin"), bytes);
        Assert.Contains("format 99", Resume());
    }

    [Fact, Trait("Category", "Long")]
    public void After_any_way_of_stopping_a_resumed_run_is_the_unbroken_one()
    {
        Need(!OperatingSystem.IsWindows(), "signals and ulimit");
        Run(LongCase, "whole");
        string[] Command(string folder) => [Program, "run", At("case.toml"), "--out", At(folder), "--no-plots", "--resume"];
        void Stop(string folder, string when, string signal, int status)
        {
            using Process process = Launch("dotnet", Command(folder));
            Assert.True(SpinWait.SpinUntil(() => File.Exists(At($"{folder}/{when}")), 60_000));
            Execute("sh", "-c", $"kill -{signal} {process.Id}");
            process.WaitForExit();
            Assert.Equal(status, process.ExitCode);
        }

        // TERM stands in for Ctrl-C, which a test runner in the background may have told its children to ignore.
        Stop("interrupted", "history.csv", "TERM", 130);
        Stop("killed", "fields.nc", "KILL", 137);
        Stop("killed", "checkpoint.bin", "KILL", 137);
        var full = Execute(
            "bash",
            ["-c", "trap '' XFSZ; ulimit -f 12000; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$@\"", "bash", .. Command("full")]
        );
        Assert.Equal(1, full.Status);
        Assert.Contains("--resume", full.Errors);

        Assert.Equal(0, Tool("plot", At("killed")).Status);
        foreach (string folder in new[] { "interrupted", "killed", "full" })
        {
            Run(LongCase, folder, "--resume");
            AssertSameFiles("whole", folder, Results);
        }
        Assert.InRange((double)Json("killed/summary.json")["resumed_from"]!, 1e-3, 149.9);
    }

    // Copies a stored run, draws it, and returns its case.
    private string Drawn(string stored)
    {
        string text = Stored(stored);
        Assert.Equal(0, Tool("plot", At("old")).Status);
        return text;
    }
}
