using System.Collections.Concurrent;

namespace Eagre.Cli.Paper;

/// <summary>A run's depths and budgets at even intervals of time.</summary>
internal sealed record Recording(
    double[] X,
    double[] Times,
    double[][] Depths,
    double[][] Velocities,
    Budget[] Budgets,
    IReadOnlyList<SimulationWarning> Warnings
)
{
    public double Dx => X[1] - X[0];

    public double[] DepthAt(double time) => Depths[Array.IndexOf(Times, time)];
}

/// <summary>The experiments of Clamond &amp; Dutykh (2018), with g = 1. Each is run once, however many figures and claims use it.</summary>
internal sealed class Experiments(CancellationToken cancellation)
{
    public const int PaperCells = 1024, FineCells = 8192;

    private readonly ConcurrentDictionary<string, Lazy<Recording>> done = new();

    public static Start DamStart { get; } = Start.AtRest(x => 1.25 - 0.25 * Math.Tanh(x));

    public static Model Rsv(double epsilon) => Model.RegularisedSaintVenant(epsilon, gravity: 1);

    public static Channel Channel(double left, double right, int cells, Boundary ends) =>
        new(Grid.Between(left, right, cells)) { Left = ends, Right = ends };

    /// <summary>A tanh step between the two states of a bore.</summary>
    public static Start Step(Exact.Bore bore) =>
        Start.AtRest(x => Blend(bore.Left, bore.Right, x)).WithVelocity(x => Blend(bore.LeftVelocity, bore.RightVelocity, x));

    /// <summary>Depth 1.5 to 1 between walls, to t = 15.</summary>
    public Recording DamBreak(double epsilon, bool spectral = false, int cells = PaperCells) => Once($"dam {epsilon} {spectral} {cells}", () =>
        Record(new(Rsv(epsilon), Channel(-25, 25, cells, Boundary.Wall), DamStart, spectral ? Scheme.Spectral() : null), 15, 3));

    /// <summary>One shock from depth 1.5 at velocity 1 into depth 1, between open ends.</summary>
    public Recording Shock(double epsilon, bool spectral = false, int cells = PaperCells, int end = 5) =>
        Once($"shock {epsilon} {spectral} {cells} {end}", () =>
            Record(
                new(
                    Rsv(epsilon),
                    Channel(-25, 25, cells, Boundary.Open),
                    Step(Exact.Bore.Between(Rsv(0), 1.5, 1, 1)),
                    spectral ? Scheme.Spectral() : null
                ),
                end,
                10 * end
            )
        );

    public Recording LongShock() => Shock(0.01, cells: FineCells, end: 10);

    public Recording Record(Simulation run, double end, int intervals)
    {
        double[] times = [.. Enumerable.Range(0, intervals + 1).Select(k => end * k / intervals)];
        (double[] H, double[] U, Budget Budget)[] frames =
        [
            .. times.Select(time => (Advance(run, time).Depth.ToArray(), run.Velocity.ToArray(), run.Budget)),
        ];
        return new([.. Enumerable.Range(0, run.Grid.Cells).Select(run.Grid.Centre)], times,
            [.. frames.Select(frame => frame.H)], [.. frames.Select(frame => frame.U)], [.. frames.Select(frame => frame.Budget)], run.Warnings);
    }

    public Simulation Advance(Simulation run, double time)
    {
        run.AdvanceTo(time, null, cancellation);
        return run;
    }

    private static double Blend(double left, double right, double x) => left + (right - left) * (1 + Math.Tanh(x)) / 2;

    private Recording Once(FormattableString name, Func<Recording> run) => done.GetOrAdd(Invariant(name), _ => new(run)).Value;
}
