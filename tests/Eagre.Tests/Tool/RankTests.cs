using System.Diagnostics;
using System.Text.RegularExpressions;
using Eagre.Files.Rasters;
using Eagre.Numerics;

namespace Eagre.Tests.Tool;

/// <summary>Runs under real launchers. The expected results are those of one process.</summary>
public class RankTests : Workspace
{
    private const string Shores = "bed = \"-4 + 6*exp(-((x - 140)^2 + (y - 120)^2)/300) + x/70 + if(abs(x - y - 100) < 0.3, 3, 0)\"";
    private const string Levee = "bed = { value = 0, zones = [{ polygon = [[127.3, -1], [127.5, -1], [128.7, 151], [128.5, 151]], value = 3 }, "
        + "{ polygon = [[126, 127.8], [130, 127.8], [130, 128.3], [126, 128.3]], value = 0 }] }";
    private const string Hump = "surface = \"0.5*exp(-((x - 120)^2 + (y - 125)^2)/200)\"";

    private static readonly string[] Results = ["final.nc", "fields.nc", "history.csv", "gauges.csv", "sections.csv", "case.toml"];

    // Each has the model's keys, the domain's, the start's, and any other tables.
    private static readonly Dictionary<string, string> Cases = new()
    {
        ["sv"] = Case("name = 'sv'", Shores, Hump + "\nconnected-to = [[10, 10]]",
            "[boundary]\nwest = 'open'\nsouth = [{ between = [100, 160], flow = 50 }]\nnorth = { surface = 0.1 }"),
        ["rsv"] = Case("name = 'rsv'\nepsilon = 0.5", Shores + "\nmanning = '0.01 + x/10000'", Hump, "[boundary]\nsouth = 'periodic'\nnorth = 'periodic'"),
        ["coastal"] = Case("name = 'coastal'", Shores + "\nmanning = 0.02", "surface = 0\n[[initial.solitary]]\namplitude = 1.5\nat = [110, 20]",
            "[boundary]\nwest = { waves = { amplitude = 0.3, period = 6, direction = 15 } }\nsouth = 'open'"),
        ["sgn"] = Case("name = 'sgn'", "bed = -20", Hump, "[boundary]\nwest = 'periodic'\neast = 'periodic'"),
        ["igr"] = Case("name = 'igr'\nalpha = 2", "", "depth = '1 + exp(-((x - 120)^2 + (y - 125)^2)/200)'", ""),
        ["flood"] = Case("name = 'sv'", Shores + "\nmanning = 0.03\noutline = [[0, 0], [300, 0], [300, 100], [0, 150]]", Hump,
            "[boundary]\nwest = { rating = 'q/100' }\n[rain]\nmm-per-hour = 500\nloss-mm-per-hour = 20\n[[inflow]]\nline = [[100, 100], [200, 110]]\nflow = 30"),
        ["zones"] = Case("name = 'sv'", Levee + "\nmanning = 0.03", "surface = 'if(x < 126, 1, -1)'", "[[inflow]]\nline = [[127.1, 10], [128.1, 140]]\nflow = 30"),
        ["terrain"] = Case("name = 'sv'", "bed = { file = 'dem.tif' }\nmanning = 0.03", Hump, "[boundary]\nwest = { flow = 40 }\nsouth = 'periodic'\nnorth = 'periodic'"),
    };

    private static string Case(string model, string domain, string start, string more) => $"""
        [model]
        {model}
        [domain]
        x = [0, 300]
        y = [0, 150]
        cells = [300, 150]
        {domain}
        [initial]
        {start}
        [time]
        end = 1
        [output]
        times = [0.5, 1]
        gauges = [[64, 50], [127.9, 128.1], [256, 3], [0, 0]]
        gauge-every = 0.25
        statistics-from = 0.2
        [[output.section]]
        line = [[3, 5], [280, 100]]
        {more}
        """;

    [Theory, Trait("Category", "Long")]
    [InlineData("sv", "mpich", 2)]
    [InlineData("flood", "openmpi", 3)]
    [InlineData("zones", "mpich", 3)]
    public void Ranks_write_the_same_bytes_as_one_process(string name, string mpi, int ranks)
    {
        Write("case.toml", Cases[name]);
        using (FileStream dem = File.Create(At("dem.tif")))
            GeoTiffWriter.Write(dem, Grid.Between(0, 300, 600), Grid.Between(0, 150, 300), null, "m", RoughRow);
        var shared = Launched(mpi, ranks, "run", At("case.toml"), "--out", At("many"), "--no-plots", "--threads", ranks == 2 ? "2" : "1");
        Assert.True(shared.Status == 0, shared.Errors);
        var alone = Run(Cases[name], "one", "--threads", "1");

        AssertSameFiles("one", "many", name == "terrain" ? [.. Results, "maps/depth_max.tif"] : Results);
        Assert.Equal((1, ranks), ((int)Json("one/summary.json")["ranks"]!, (int)Json("many/summary.json")["ranks"]!));
        Assert.All(["max_runup", "mass_error", "warnings", "notes"], key => Assert.Equal(Json("one/summary.json")[key]?.ToJsonString(), Json("many/summary.json")[key]?.ToJsonString()));
        Assert.Equal(alone.Output.Split('\n').Length, shared.Output.Split('\n').Length);
    }

    // Seven ranks are more than the blocks.
    [Theory, Trait("Category", "Long")]
    [InlineData("rsv", "openmpi", 2)]
    [InlineData("coastal", "mpich", 3)]
    [InlineData("sgn", "openmpi", 4)]
    [InlineData("igr", "mpich", 7)]
    [InlineData("terrain", "mpich", 4)]
    public void So_they_do_for_every_model(string name, string mpi, int ranks) => Ranks_write_the_same_bytes_as_one_process(name, mpi, ranks);

    [Fact, Trait("Category", "Long")]
    public void A_checkpoint_resumes_on_another_count_and_on_none()
    {
        string text = Cases["sv"].Replace("times = [0.5, 1]", "every = 0.5");
        string[] command = ["run", Write("case.toml", text), "--out", At("many"), "--no-plots", "--resume"];
        Assert.Equal(0, Launched("mpich", 2, command).Status);
        Assert.Equal(0, Launched("openmpi", 3, [.. command, "--set", "time.end=2"]).Status);
        Run(text, "many", "--resume", "--set", "time.end=3");
        for (int end = 1; end <= 3; end++)
            Run(text, "one", "--resume", "--set", $"time.end={end}");
        Assert.Equal(2, (double)Json("many/summary.json")["resumed_from"]!);
        AssertSameFiles("one", "many", Results);
    }

    [Theory, Trait("Category", "Long")]
    [InlineData("mpich")]
    [InlineData("openmpi")]
    public void A_fault_that_only_the_last_rank_meets_ends_all_with_one_message(string mpi)
    {
        string text = Cases["sgn"].Replace("bed = -20", "bed = 'if(x > 290, sqrt(-1), -20)'");
        var result = Launched(mpi, 2, "run", Write("case.toml", text), "--out", At("many"));
        Assert.Equal(2, result.Status);
        Assert.Matches("domain.bed: .* at x = 290.5", Assert.Single(Regex.Matches(result.Errors, "^error: .*", RegexOptions.Multiline)).Value);
        Assert.False(Directory.Exists(At("many")));
    }

    [Theory]
    [InlineData("mpich", "run", "this is a channel")]
    [InlineData("openmpi", "check", "only eagre run")]
    public void What_is_not_shared_is_refused(string mpi, string command, string message)
    {
        var result = Launched(mpi, 2, command, Write("case.toml", SmallCase), "--out", At("many"));
        Assert.Equal((2, 1), (result.Status, Regex.Count(result.Errors, message)));
        Assert.False(Directory.Exists(At("many")));
    }

    // The second is a library that loads, but belongs to another launcher.
    [Theory]
    [InlineData("libnone.so", "cannot be loaded")]
    [InlineData("libmpich.so.12", "not that launcher's MPI")]
    public void A_launcher_whose_MPI_cannot_be_used_is_refused(string library, string message)
    {
        var result = Execute(Mpiexec("openmpi"), [.. Options("openmpi", 2), "-x", $"EAGRE_MPI={library}", "dotnet", Program, "run", Write("case.toml", Cases["sv"]), "--out", At("many")]);
        Assert.Equal((2, 1), (result.Status, Regex.Count(result.Errors, message)));
        Assert.False(Directory.Exists(At("many")));
    }

    [Theory, Trait("Category", "Long")]
    [InlineData("KILL")]
    [InlineData("TERM")]
    public void A_rank_that_is_killed_or_stopped_leaves_a_whole_checkpoint(string signal)
    {
        string text = Cases["sv"].Replace("end = 1", "end = 1e5").Replace("times = [0.5, 1]", "every = 1e4").Replace("gauge-every = 0.25", "gauge-every = 1");
        string tell = $"echo $$ > {At("rank")}$PMI_RANK; exec dotnet {Program} run {Write("case.toml", text)} --out {At("many")} --no-plots";
        using (Process launcher = Launch(Mpiexec("mpich"), "-n", "2", "sh", "-c", tell))
        {
            SpinWait.SpinUntil(() => File.Exists(At("many/checkpoint.bin")) || launcher.HasExited, TimeSpan.FromMinutes(1));
            Execute("sh", "-c", $"kill -{signal} {File.ReadAllText(At("rank1"))}");
            Assert.True(launcher.WaitForExit(TimeSpan.FromMinutes(1)));
            Assert.True(signal == "KILL" ? launcher.ExitCode != 0 : launcher.ExitCode == 130);
        }
        string end = FormattableString.Invariant($"time.end={Column("many/gauges.csv", "t")[^1] + 2}");
        Run(text, "many", "--resume", "--set", end);
        Run(text, "one", "--set", end);
        Assert.True((double)Json("many/summary.json")["resumed_from"]! > 0);
        AssertSameFiles("one", "many", "final.nc", "gauges.csv");
    }

    // Each rank has a network of its own, and the launcher stays outside, so the halos can only cross the wire between the two.
    [Fact, Trait("Category", "Long")]
    public void Two_ranks_talk_across_two_network_namespaces()
    {
        (string mpiexec, string name) = (Mpiexec("mpich"), $"eagre{Environment.ProcessId}");
        Need(OnPath("ip") is not null && Execute("ip", "netns", "add", name + "-0").Status == 0, "iproute2, and the right to make network namespaces");
        try
        {
            var wiring = Execute("sh", "-ec", $"""
                ip netns add {name}-1
                ip link add wire netns {name}-0 type veth peer name wire netns {name}-1
                for rank in 0 1; do
                  ip -n {name}-$rank address add 10.77.0.1$rank/24 dev wire
                  ip -n {name}-$rank link set wire up
                  ip -n {name}-$rank link set lo up
                done
                for rank in 0 1; do
                  until ip -n {name}-$rank link show wire | grep -q 'state UP'; do sleep 0.1; done
                done
                """);
            Assert.True(wiring.Status == 0, wiring.Errors);
            string rank = $"exec ip netns exec {name}-$PMI_RANK dotnet {Program} run {Write("case.toml", Cases["rsv"])} --out {At("many")} --no-plots";
            var result = Execute(mpiexec, "-n", "2", "env", "MPIR_CVAR_NOLOCAL=1", "UCX_TLS=tcp,self", "UCX_NET_DEVICES=wire", "sh", "-c", rank);
            Assert.True(result.Status == 0, result.Errors);
            Run(Cases["rsv"], "one");
            AssertSameFiles("one", "many", Results);
            string sent = Execute("ip", "netns", "exec", name + "-1", "cat", "/sys/class/net/wire/statistics/tx_bytes").Output;
            Assert.InRange(long.Parse(sent, System.Globalization.CultureInfo.InvariantCulture), 1_000_000, long.MaxValue);
        }
        finally
        {
            Execute("sh", "-c", $"ip netns delete {name}-0; ip netns delete {name}-1");
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(10)]
    public void Blocks_are_shared_out_by_their_weight(int ranks)
    {
        Block[] blocks = new Patchwork(4000, 3000, false, false, Team.Alone, all => new int[all.Length]).Blocks;
        static double Weight(Block block) => block.X + block.Y < 2500 ? 1 : 0.1;
        int[] owners = Partition.Of(blocks, ranks, Weight);
        double fair = blocks.Sum(Weight) / ranks;
        Assert.All(Enumerable.Range(0, ranks), rank => Assert.Equal(fair, blocks.Where(block => owners[block.Number] == rank).Sum(Weight), 1.5));
    }

    // With a hole.
    private static void RoughRow(int row, Span<double> levels)
    {
        for (int column = 0; column < levels.Length; column++)
            levels[column] = row is > 200 and < 220 && column is > 245 and < 265 ? double.NaN : -2 + column / 140.0 + 0.5 * Math.Sin(0.65 * column) * Math.Cos(0.45 * row);
    }

    private static string Mpiexec(string mpi)
    {
        Need(OnPath("mpiexec." + mpi) is not null, $"mpiexec.{mpi}, as Debian installs it");
        return OnPath("mpiexec." + mpi)!;
    }

    private static string[] Options(string mpi, int ranks) =>
        ["-n", $"{ranks}", .. mpi == "mpich" ? [] : Environment.IsPrivilegedProcess ? ["--oversubscribe", "--allow-run-as-root"] : (string[])["--oversubscribe"]];

    private static (int Status, string Output, string Errors) Launched(string mpi, int ranks, params string[] arguments) =>
        Execute(Mpiexec(mpi), [.. Options(mpi, ranks), "dotnet", Program, .. arguments]);
}
