using System.Globalization;

namespace Eagre.Tests;

/// <summary>Set-ups and measures that many tests share. Gravity is 1 unless a test says otherwise.</summary>
internal static class Common
{
    public static readonly string Root = FindRoot(AppContext.BaseDirectory);
    public static readonly Start Dam = Start.AtRest(x => 1.25 - 0.25 * Math.Tanh(x));
    public static readonly Scheme TwoThirds = Scheme.Spectral(SpectralFilter.TwoThirds);

    public static Model Named(string name) => name switch
    {
        "sv" => Model.SaintVenant(1),
        "rsv" => Rsv(1),
        "sgn" => Model.SerreGreenNaghdi(1),
        "isgn" => Model.ImprovedSerreGreenNaghdi(gravity: 1),
        "breaking" => Named("isgn").WithBreaking(),
        "coastal" => Model.Coastal(gravity: 1),
        "gsgn" => Model.GeneralisedSerreGreenNaghdi(0.2, 0.5, 1),
        "fast" => Model.GeneralisedSerreGreenNaghdi(0, 2, 1),
        "euler" => Model.RegularisedEuler(0.5, 1.4, 1 / 1.4),
        "igr" => Model.InformationGeometric(0.3, 1),
        "leray-velocity" => Model.Leray(LerayForm.Velocity, 0.3, 1, 1),
        "leray-momentum" => Model.Leray(LerayForm.Momentum, 0.3, 1, 1),
        "viscous" => Model.Viscous(0.05, 1),
        _ => throw new ArgumentException(name),
    };

    public static Model Rsv(double epsilon) => Model.RegularisedSaintVenant(epsilon, 1);

    public static Scheme SchemeOf(bool spectral) => spectral ? Scheme.Spectral() : Scheme.FiniteVolume();

    public static Channel Flume(int cells, Boundary? ends = null, double left = -25, double right = 25) =>
        new(Grid.Between(left, right, cells)) { Left = ends ?? Boundary.Wall, Right = ends ?? Boundary.Wall };

    public static Simulation To(this Simulation run, double time)
    {
        run.AdvanceTo(time);
        return run;
    }

    public static double[] H(this Simulation run) => run.Depth.ToArray();

    public static double[] U(this Simulation run) => run.Velocity.ToArray();

    public static double[] X(this Simulation run) => [.. Enumerable.Range(0, run.Grid.Cells).Select(run.Grid.Centre)];

    public static double MaxGap(IEnumerable<double> a, IEnumerable<double> b) => Gaps(a, b).Aggregate(Math.Max);

    public static double MeanGap(IEnumerable<double> a, IEnumerable<double> b) => Gaps(a, b).Average();

    /// <summary>The cells of a grid an odd number of times as fine that share the coarse grid's centres.</summary>
    public static IEnumerable<double> Centres(double[] fine, int ratio) => fine.Where((_, i) => i % ratio == ratio / 2);

    public static double[] Reference(string name, int column = 1) =>
        [
            .. File.ReadLines(Path.Combine(Root, "tests/Eagre.Tests/Reference", name + ".csv"))
                .Skip(1)
                .Select(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture)),
        ];

    public static void AtMost(double limit, double value) => Assert.InRange(value, double.NegativeInfinity, limit);

    /// <summary>Skips a test that lacks something; in CI, where nothing may be lacking, fails it.</summary>
    public static void Need(bool isPresent, string what)
    {
        Assert.SkipWhen(!isPresent && Environment.GetEnvironmentVariable("CI") != "true", $"needs {what}");
        Assert.True(isPresent, $"CI lacks {what}");
    }

    /// <summary>The folder of published data; see validation/README.md.</summary>
    public static string DataFolder()
    {
        string folder = Environment.GetEnvironmentVariable("EAGRE_DATA") ?? Path.Combine(Root, "../shared/data");
        Need(Directory.Exists(folder), "the published data, in the folder that EAGRE_DATA names");
        return folder;
    }

    private static IEnumerable<double> Gaps(IEnumerable<double> a, IEnumerable<double> b)
    {
        double[] first = [.. a], second = [.. b];
        Assert.True(first.Length == second.Length, $"{first.Length} values are compared with {second.Length}");
        return first.Zip(second, (x, y) => Math.Abs(x - y));
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Eagre.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
