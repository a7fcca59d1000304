using Eagre.Files;

namespace Eagre.Tests.Tool;

/// <summary>The step follows from what the user typed, is named in the results, and stays the same when a run is resumed.</summary>
public class StepTests : Workspace
{
    private const string Pond = """
        [model]
        name = "sv"
        [domain]
        x = [0, 32]
        y = [0, 20]
        cell-size = 2
        [initial]
        surface = "1 + 0.1*exp(-((x - 12)^2 + (y - 9)^2)/30)"
        [time]
        end = 1

        """;

    [Theory]
    [InlineData("split")]
    [InlineData("split", "domain.bed=-1")]
    [InlineData("split", "domain.bed={value=-1}", "domain.manning=0.03")]
    [InlineData("staggered", "domain.bed=\"-1 + 0*x\"")]
    [InlineData("staggered", "domain.bed=-1", "domain.subgrid=2")]
    [InlineData("staggered", "domain.bed=-1", "domain.outline=[[0,0],[32,0],[32,20],[0,20]]")]
    [InlineData("staggered", "domain.bed={value=-1, zones=[{polygon=[[0,0],[9,0],[0,9]], value=-1}]}")]
    [InlineData("staggered", "scheme.staggered=true")]
    [InlineData("split", "domain.bed=\"-x/32\"", "scheme.staggered=false")]
    public void The_step_of_sv_follows_from_what_is_typed(string step, params string[] assignments)
    {
        Assert.Contains($"step: {step}", Run(Pond, "out", Sets(assignments)).Output);
        Assert.Equal(step, Step("out"));
        Assert.Contains(step == "staggered" ? "staggered = true" : "staggered = false", File.ReadAllText(At("out/case.toml")));
        Assert.Contains($"step: {step}", Tool(["check", At("case.toml"), "--no-plots", .. Sets(assignments)]).Output);
    }

    [Theory]
    [InlineData("one-stage"), InlineData("spectral", "scheme.name=spectral")]
    [InlineData("four-stage", "model.name=sgn", "model.epsilon=")]
    public void A_channel_names_its_step_and_has_every_key(string step, params string[] assignments)
    {
        Run(SmallCase, "out", Sets(assignments));
        Run(SmallBasin, "basin");
        Assert.Equal(step, Step("out"));
        string[] Keys(string folder) => [.. Json(folder + "/summary.json").AsObject().Select(entry => entry.Key)];
        Assert.Equal(Keys("basin"), Keys("out"));
        Assert.All(["error", "resumed_from", "max_runup"], key => Assert.Contains(key, Keys("out")));
        Assert.All(["notes", "misfits", "overtopping"], key => Assert.Empty(Json("out/summary.json")[key]!.AsArray()));
    }

    [Fact]
    public void The_case_as_run_runs_again_with_any_model()
    {
        Run(Pond, "first", "--set", "domain.bed=\"-x/32\"");
        string asRun = File.ReadAllText(At("first/case.toml"));
        Run(asRun, "again");
        AssertSameFiles("first", "again", "history.csv", "case.toml");
        Run(asRun, "other", "--set", "model.name=coastal");
        Run(File.ReadAllText(At("other/case.toml")), "other-again");
        Assert.Equal("four-stage", Step("other-again"));

        Write("wrong.toml", asRun.Replace("\"sv\"", "\"coastal\""));
        Assert.Contains("only sv has a staggered step", Tool("check", At("wrong.toml"), "--no-plots").Errors);
        Assert.Equal(0, Tool("plot", At("first")).Status);
        Assert.Contains("<dt>Step</dt><dd>staggered</dd>", File.ReadAllText(At("first/report.html")));
    }

    // Those runs were 2 s into a hump of 0.1, on cells of 2. They are held to a tenth of it, or to the gap that the stored state
    // already has from today's numerics. The last has bumps of 0.2 as short as its cells, which today's survey shares out
    // otherwise, so its levels may shift by a quarter of that.
    [Theory]
    [InlineData("split-on-a-bed", "split", 1, true)]
    [InlineData("smooth-subgrid", "split", 3, true)]
    [InlineData("zones", "split", 1, true)]
    [InlineData("staggered-by-survey", "staggered", 1, false)]
    [InlineData("smooth-subgrid-staggered", "staggered", 3, false)]
    [InlineData("fine-open", "staggered", 4, false, 0.05)]
    public void A_stored_run_goes_on_as_it_began(string stored, string step, int subgrid, bool isTold, double limit = 0.01)
    {
        string text = Stored("format-2/" + stored);
        string[] same = Sets($"domain.subgrid={subgrid}", step == "split" ? "scheme.staggered=false" : "scheme.staggered=true");
        Run(text, "new", same);
        double inherited = GapOfLevels("old", "new");
        Run(text, "old", "--resume");
        Run(text, "old", "--resume", "--set", "time.end=3");
        string told = Run(text, "old", "--resume", "--set", "time.end=4").Errors;
        Assert.Equal(step, Step("old"));
        Assert.True(!isTold || told.Contains("goes on with the split step", StringComparison.Ordinal), told);

        Run(text, "new", [.. same, "--set", "time.end=4"]);
        AtMost(Math.Max(limit, inherited), GapOfLevels("old", "new"));
    }

    [Fact]
    public void A_stored_lake_on_fine_ground_stays_at_rest()
    {
        Run(Stored("format-2/fine-at-rest"), "old", "--resume", "--set", "time.end=10");
        using RunResults extended = RunResults.Open(At("old"));
        AtMost(1e-10, extended.Final("speed_max").Max());
    }

    [Fact]
    public void A_saved_state_brings_its_step_unless_another_is_asked_for()
    {
        var basin = new Basin(Grid.Between(0, 32, 16), Grid.Between(0, 20, 10)) { Bed = (x, _) => -x / 32 };
        BasinSimulation Begin(bool? staggered) =>
            new(Model.SaintVenant(), basin, BasinStart.FilledTo((x, _) => 1 + x / 320), options: new() { Staggered = staggered });
        BasinSimulation split = Begin(false), resumed = Begin(null);
        split.AdvanceTo(1);
        using var state = new MemoryStream();
        split.Save(state);

        double lastReading = 0;
        resumed.AddGauges([(5, 5)], 1, (_, readings) => lastReading = readings[0].Surface);
        resumed.Restore(new MemoryStream(state.ToArray()));
        split.AdvanceTo(3);
        resumed.AdvanceTo(3);
        Assert.Equal(split.Depth.ToArray(), resumed.Depth.ToArray());
        Assert.Equal(split.Read(5, 5).Surface, lastReading);
        Assert.Throws<InvalidDataException>(() => Begin(true).Restore(new MemoryStream(state.ToArray())));
    }

    // Where both are wet, since a dry cell shows its bed.
    private double GapOfLevels(string first, string second)
    {
        using RunResults one = RunResults.Open(At(first)), other = RunResults.Open(At(second));
        IEnumerable<bool> isWet = one.Final("h").Zip(other.Final("h"), (a, b) => Math.Min(a, b) > 0.01);
        return one.Final("eta").Zip(other.Final("eta"), isWet).Where(cell => cell.Third).Max(cell => Math.Abs(cell.First - cell.Second));
    }

    private string Step(string folder) => (string)Json(folder + "/summary.json")["step"]!;
}
