namespace Eagre.Tests.Library;

public class SimulationTests
{
    public static TheoryData<string> Kinds => ["flat", "spectral", "beach", "drying"];

    [Theory, MemberData(nameof(Kinds))]
    public void Stepping_allocates_nothing(string kind)
    {
        Simulation run = Make(kind);
        run.AddGauges([1], 0.01, (_, _) => { });
        run.AdvanceTo(4);

        // The least of several stretches, since a collection for another test can disturb one count.
        long Allocated(double until)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            run.AdvanceTo(until);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Assert.Equal(0, Math.Min(Math.Min(Allocated(7), Allocated(10)), Allocated(13)));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Looking_at_a_run_changes_no_bit_of_it(string kind)
    {
        (Simulation plain, Simulation watched, Random random) = (Make(kind).To(8), Make(kind), new(1));
        watched.AddGauges([0], 0.013, (_, _) => { });
        for (double time = 0; time < 8; time += 0.2 * random.NextDouble())
            _ = (watched.To(time).ExtraPressure[0], watched.Read(3), watched.Budget, watched.GetEnvelope(), watched.Warnings);
        AssertSame(plain, watched.To(8));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_restored_run_goes_on_to_the_same_bits(string kind)
    {
        using var saved = new MemoryStream();
        Make(kind).To(5.01).Save(saved);
        saved.Position = 0;
        Simulation restored = Make(kind);
        restored.Restore(saved);
        Assert.Equal(5.01, restored.Time);
        AssertSame(Make(kind).To(8), restored.To(8));

        saved.Position = 0;
        Assert.Throws<InvalidDataException>(() => new Simulation(Named("sv"), Flume(7), Dam).Restore(saved));
    }

    [Theory]
    [InlineData("flat"), InlineData("beach")]
    public void Threads_change_no_bit(string kind) => AssertSame(Make(kind, 9001).To(0.5), Make(kind, 9001, threads: 3).To(0.5));

    [Fact]
    public void A_cancelled_run_stands_at_a_step_and_can_go_on()
    {
        using var stop = new CancellationTokenSource();
        (Simulation run, Shares shares) = (Make("flat"), []);
        run.Stepped += (_, _) =>
        {
            if (run.Steps == 20)
                stop.Cancel();
        };
        Assert.Throws<OperationCanceledException>(() => run.AdvanceTo(8, null, stop.Token));
        Assert.Equal(20, run.Steps);
        run.AdvanceTo(8, shares);
        AssertSame(Make("flat").To(8), run);
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);
    }

    [Theory]
    [InlineData(false, 2e-3), InlineData(true, 1e-5)]
    public void Gauges_read_a_standing_wave_at_the_walls_and_between(bool spectral, double tolerance)
    {
        // So small that the terms which linear theory leaves out are below the tolerance.
        const double Amplitude = 1e-7;
        var run = new Simulation(
            Named("sv"),
            Flume(64, null, 0, Math.PI),
            Start.AtRest(x => 1 + Amplitude * Math.Cos(x)),
            spectral ? TwoThirds : null
        );
        (double[] places, List<double> times) = ([0, 1, Math.PI], []);
        run.AddGauges(places, 0.1, (time, readings) =>
        {
            times.Add(time);
            for (int i = 0; i < places.Length; i++)
            {
                Assert.Equal(1 + Amplitude * Math.Cos(places[i]) * Math.Cos(time), readings[i].Surface, tolerance * Amplitude);
                Assert.Equal(Amplitude * Math.Sin(places[i]) * Math.Sin(time), readings[i].Velocity, tolerance * Amplitude);
            }
        });
        run.AdvanceTo(4);
        Assert.Equal(Enumerable.Range(0, 41).Select(k => k / 10.0), times);
        AtMost(0.002 * Amplitude, MaxGap(run.GetEnvelope().LowestSurface, run.X().Select(x => 1 - Amplitude * Math.Abs(Math.Cos(x)))));
    }

    [Fact]
    public void The_extra_pressure_of_a_small_wave_is_that_of_linear_theory()
    {
        // P = −g d η (a − b) k²d²/(1 + a k²d²), which is −η/4 for sgn at kd = 1.
        foreach (Scheme scheme in new[] { Scheme.FiniteVolume(), TwoThirds })
        {
            Simulation run = new Simulation(
                Named("sgn"),
                Flume(256, Boundary.Periodic, 0, Math.Tau),
                Start.AtRest(x => 1 + 1e-5 * Math.Cos(x)),
                scheme
            ).To(0.37);
            AtMost(1e-9, MaxGap(run.ExtraPressure.ToArray(), run.H().Select(h => (1 - h) / 4)));
        }
    }

    [Theory]
    [InlineData("sgn", false), InlineData("sgn", true), InlineData("rsv", false), InlineData("sv", false), InlineData("sv", true)]
    public void A_hump_of_a_few_cells_is_called_under_resolved(string model, bool spectral)
    {
        Simulation Hump(int cells) =>
            new Simulation(Named(model), Flume(cells), Start.AtRest(x => 1 + 0.02 * Math.Exp(-x * x)), SchemeOf(spectral)).To(3);
        Assert.Contains(Hump(64).Warnings, warning => warning.Kind == WarningKind.UnderResolved);
        Assert.Empty(Hump(1024).Warnings);
    }

    [Fact]
    public void Waves_from_the_mirrored_half_are_warned_of_before_they_arrive()
    {
        Start shock = Dam.WithVelocity(x => 0.77178225 - 0.22821775 * Math.Tanh(x));
        var run = new Simulation(Rsv(1), Flume(256, Boundary.Open), shock, Scheme.Spectral());
        Assert.DoesNotContain(run.To(8).Warnings, warning => warning.Kind == WarningKind.MirroredWaves);
        Assert.Equal(1.5, run.H()[0], 1e-3);
        Assert.Contains(run.To(11).Warnings, warning => warning.Kind == WarningKind.MirroredWaves);
    }

    [Fact]
    public void A_breakdown_says_when_and_where_and_leaves_the_last_good_state()
    {
        var run = new Simulation(Named("sv"), Flume(100) with { Right = Boundary.Surface(t => t < 2 ? 1 : double.NaN) }, Dam);
        var breakdown = Assert.Throws<BreakdownException>(() => run.AdvanceTo(5));
        Assert.Equal(25, breakdown.Position);
        Assert.Equal(2, breakdown.Time, 0.5);
        Assert.All(run.H(), h => Assert.InRange(h, 0.99, 1.51));
    }

    private static Simulation Make(string kind, int cells = 600, int threads = 1) => kind switch
    {
        "flat" => new(Named("sgn"), Flume(cells), Dam, null, new() { Threads = threads }),
        "spectral" => new(Rsv(1), Flume(256, Boundary.Open), Dam, Scheme.Spectral()),
        "drying" => new(Named("sv"), Flume(cells, Boundary.Open), Start.AtRest(_ => 1).WithVelocity(x => 3 * Math.Tanh(4 * x))),
        _ => new(
            Named("breaking"),
            Flume(cells) with
            {
                Bed = x => Math.Max(0, (x + 18) / 8),
                Manning = _ => 0.01,
                Left = Boundary.Wavemaker(Waves.Jonswap(0.3, 8)),
            },
            Start.FilledTo(_ => 1).WithSolitaryWave(0.6, -19),
            null,
            new() { Threads = threads }
        ),
    };

    private static void AssertSame(Simulation expected, Simulation actual)
    {
        Assert.Equal(
            [.. expected.H(), .. expected.U(), .. expected.ExtraPressure],
            (double[])[.. actual.H(), .. actual.U(), .. actual.ExtraPressure]
        );
        Assert.Equal((expected.Budget, expected.Steps), (actual.Budget, actual.Steps));
        Assert.Equal(expected.GetEnvelope().HighestSurface, actual.GetEnvelope().HighestSurface);
        Assert.Equal(expected.Warnings, actual.Warnings);
    }

    private sealed class Shares : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
