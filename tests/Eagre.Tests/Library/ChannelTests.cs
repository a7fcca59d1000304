using Eagre.Validation;

namespace Eagre.Tests.Library;

/// <summary>Beds, shores, friction and ends.</summary>
public class ChannelTests
{
    private static readonly Dictionary<string, (Channel Channel, Start Start)> Hard = new()
    {
        ["a thin sheet falls over a step"] = (
            Flume(800, Boundary.Open, -5, 5) with
            {
                Bed = x => x < 0 ? 1 : 0,
                Left = Boundary.Discharge(_ => 1e-3),
            },
            Start.AtRest(x => x < 0 ? 0.01 : 0)
        ),
        ["a steep dry slope"] = (
            Flume(800, null, -5, 5) with
            {
                Bed = x => Math.Clamp(-2 * x, -1, 0),
            },
            Start.AtRest(x => x < -2 ? 0.5 : 0)
        ),
        ["a wave climbs a cliff"] = (
            Flume(800, null, -20, 5) with
            {
                Bed = x => Math.Max(0, 3 * x),
            },
            Start.FilledTo(_ => 1).WithSolitaryWave(0.3, -8)
        ),
        ["a nearly dry reef"] = (
            Flume(800, null, -20, 10) with
            {
                Bed = x => Math.Abs(x) < 3 ? 0.9999 : 0,
            },
            Start.FilledTo(_ => 1).WithSolitaryWave(0.3, -10)
        ),
        ["a nearly dry end"] = (
            Flume(800, Boundary.Open, -20, 10) with
            {
                Bed = x => Math.Max(0, x / 10),
            },
            Start.FilledTo(_ => 1).WithSolitaryWave(0.2, -8)
        ),
        ["an abrupt change of slope"] = (
            Flume(1600, null, -20, 10) with
            {
                Bed = x => Math.Clamp(x, 0, 0.6),
            },
            Start.FilledTo(_ => 1).WithSolitaryWave(0.2, -8)
        ),
        ["a dry channel floods"] = (
            Flume(400, null, 0, 10) with
            {
                Manning = _ => 0.01,
                Left = Boundary.Discharge(t => t < 3 ? 0 : 0.2),
            },
            Start.AtRest(_ => 0)
        ),
        ["a tide floods a dry slope"] = (
            Flume(400, null, 0, 10) with
            {
                Bed = x => x / 10,
                Left = Boundary.Surface(t => t / 25 - 0.1),
            },
            Start.AtRest(_ => 0)
        ),
    };

    public static MatrixTheoryData<string, string> HardCases => new(Hard.Keys, ["sv", "rsv", "sgn", "breaking", "coastal"]);

    public static TheoryData<string> Theories => [.. Theory.All.Keys.Except(Laboratory.Slow)];

    public static TheoryData<string> Experiments => [.. Laboratory.All.Keys.Except(Laboratory.Slow)];

    [Theory, MemberData(nameof(Theories))]
    public void Theory_is_met(string study) => Assert.All(Theory.All[study]().Checks, check => Assert.True(check.IsMet, check.ToString()));

    [Theory, MemberData(nameof(Experiments))]
    public void Published_data_are_met(string study) =>
        Assert.All(Laboratory.All[study](new(DataFolder())).Checks, check => Assert.True(check.IsMet, check.ToString()));

    [Theory, MemberData(nameof(HardCases))]
    public void A_hard_case_runs_without_its_step_collapsing(string name, string model)
    {
        var run = new Simulation(Named(model), Hard[name].Channel, Hard[name].Start);
        (double mass, Budget after) = (run.Budget.Mass, run.To(20).Budget);
        Assert.All(run.H(), h => Assert.InRange(h, 0, 2.5));
        Assert.True(after.Mass > 0);
        Assert.Equal(mass + after.MassIn, after.Mass, 1e-12 * after.Mass);

        // No water here has a head above 1.6, so none should fall faster than √3.2, nor a dam's front run faster than 2√1.6.
        AtMost(20 * 2.6 / (0.9 * run.Grid.Spacing), run.Steps);
    }

    [Theory]
    [InlineData("sv", 0.1), InlineData("sgn", 0.4), InlineData("breaking", 0.3), InlineData("rsv", 0.1)]
    public void A_wall_in_the_bed_reflects_as_a_wall_at_the_end_does(string model, double amplitude)
    {
        Start start = Start.FilledTo(_ => 1).WithSolitaryWave(amplitude, -12);
        Simulation ended = new Simulation(Named(model), Flume(1500, null, -30, 0), start).To(20);
        Simulation walled = new Simulation(Named(model), Flume(1750, null, -30, 5) with { Bed = x => x > 0 ? 10 : 0 }, start).To(20);
        AtMost(0.002 * amplitude, MeanGap(ended.H(), walled.H()[..1500]));
        Assert.Equal(ended.GetEnvelope().HighestSurface[^1], walled.GetEnvelope().RunUp!.Value, 0.02 * amplitude);
    }

    [Theory]
    [InlineData(0.9, 0.8), InlineData(0.3, 0.8), InlineData(0.9, 0.1), InlineData(0.3, 1.2)]
    public void A_weir_with_vertical_faces_has_critical_flow_on_its_crest(double courant, double tailwater)
    {
        Channel weir = Flume(200, null, -20, 20) with
        {
            Bed = x => Math.Abs(x) < 3 ? 1 : 0,
            Left = Boundary.Discharge(_ => 1),
            Right = Boundary.Surface(_ => tailwater),
        };
        Simulation run = new Simulation(Model.SaintVenant(), weir, Start.FilledTo(_ => tailwater), Scheme.FiniteVolume(courant)).To(600);

        // A square-edged broad-crested weir passes about 0.85 of the ideal discharge: a head of 0.781 over the crest, 0.016 of it kinetic.
        Assert.Equal(Math.Cbrt(1 / 9.81), run.H()[100], 0.03);
        Assert.Equal(1.765, run.H()[20], 0.03);
    }

    [Theory]
    [InlineData("sgn", 1), InlineData("isgn", 1), InlineData("rsv", 30)]
    public void Water_rocks_in_a_bowl_with_its_energy_and_no_warning(string model, double width)
    {
        Channel bowl = Flume(800, null, -2 * width, 2 * width) with { Bed = x => 0.5 * (x * x / (width * width) - 1) };
        var run = new Simulation(Named(model), bowl, Start.FilledTo(x => -0.5 * x / width - 0.125));
        Assert.Equal(1, run.Budget.Energy / run.To(20 * width).Budget.Energy, 1e-4);
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void A_run_that_gains_energy_says_so() => Assert.Contains(
        new Simulation(Rsv(1e12), Flume(1024), Dam).To(15).Warnings, warning => warning.Message.Contains("gained energy"));

    [Fact]
    public void Friction_slows_a_current_at_second_order()
    {
        // u = u₀/(1 + g n² u₀ t/h^(4/3))
        double Error(int cells) => Math.Abs(new Simulation(Named("sv"), Flume(cells, Boundary.Periodic) with { Manning = _ => 0.3 },
            Start.AtRest(_ => 0.5).WithVelocity(_ => 1)).To(10).U()[0] - 1 / (1 + 0.9 / Math.Pow(0.5, 4.0 / 3)));
        Assert.InRange(Math.Log(Error(50) / Error(200), 4), 1.9, 2.2);
    }

    [Theory]
    [InlineData("sv", 0.5, 0.001), InlineData("isgn", 0.5, 0.001), InlineData("sv", 1e-5, 0.1), InlineData("sv", 0.2, 0.02)]
    public void A_slope_carries_Mannings_normal_depth(string name, double discharge, double slope)
    {
        double normal = Math.Pow(discharge * 0.03 / Math.Sqrt(slope), 0.6);
        var channel = new Channel(Grid.Between(0, 50, 100))
        {
            Bed = x => -slope * x,
            Manning = _ => 0.03,
            Left = Boundary.Discharge(_ => discharge),
            Right = Boundary.Surface(_ => normal - 50 * slope),
        };
        Simulation run = new Simulation(
            name == "sv" ? Model.SaintVenant() : Model.ImprovedSerreGreenNaghdi(),
            channel,
            Start.AtRest(_ => normal / 2)
        ).To(4000);
        AtMost(0.002, run.H()[20..].Max(h => Math.Abs(h / normal - 1)));
    }

    [Fact]
    public void Friction_acts_only_where_it_is_given()
    {
        double[] u = new Simulation(
            Named("sv"),
            Flume(500, Boundary.Periodic) with
            {
                Manning = x => x > 0 ? 0.1 : 0,
            },
            Start.AtRest(_ => 1).WithVelocity(_ => 0.5)
        )
            .To(2)
            .U();
        Assert.Equal(0.5, u[125], 1e-12);
        Assert.Equal(0.5 / 1.01, u[375], 1e-7);
    }

    [Theory]
    [InlineData(1), InlineData(-1)]
    public void A_supercritical_inflow_sweeps_the_channel(int sign)
    {
        Boundary inflow = Boundary.Inflow(_ => sign * 0.6, _ => 0.2);
        Channel channel = Flume(200, Boundary.Open);
        Simulation run = new Simulation(
            Named("sv"),
            sign > 0 ? channel with { Left = inflow } : channel with { Right = inflow },
            Start.AtRest(_ => 0.1)
        ).To(80);
        AtMost(1e-6, Math.Max(run.H().Max(h => Math.Abs(h - 0.2)), run.U().Max(u => Math.Abs(u - 3 * sign))));
    }

    // The partner of depth 0.2 at velocity 3 is 1.8.
    [Theory]
    [InlineData(1.6, false), InlineData(2, true)]
    public void A_jump_enters_only_if_the_level_outside_is_above_its_partner(double level, bool enters)
    {
        Channel channel = Flume(200) with { Left = Boundary.Inflow(_ => 0.6, _ => 0.2), Right = Boundary.Surface(_ => level) };
        double[] h = new Simulation(Named("sv"), channel, Start.AtRest(_ => 0.2).WithVelocity(_ => 3)).To(100).H();
        Assert.Equal(enters ? level : 0.2, h[^1], enters ? 0.02 : 1e-12);
    }

    [Fact]
    public void A_given_discharge_is_delivered_exactly_or_warned_of()
    {
        Assert.Equal(
            0.01 * 50,
            new Simulation(Named("sgn"), Flume(200) with { Left = Boundary.Discharge(t => 0.01 * t) }, Dam).To(10).Budget.MassIn,
            1e-13
        );
        Simulation drained = new Simulation(Named("sv"), Flume(200) with { Right = Boundary.Discharge(_ => 5) }, Start.AtRest(_ => 1)).To(10);

        // As at a broken dam, the most that still water delivers is 8/27.
        Assert.Equal(-10 * 8.0 / 27, drained.Budget.MassIn, 0.03);
        Assert.Equal(WarningKind.Boundary, Assert.Single(drained.Warnings).Kind);
    }

    [Theory]
    [InlineData("sv"), InlineData("sgn"), InlineData("isgn")]
    public void A_given_series_arrives_at_the_end_as_given(string model)
    {
        static double Packet(double t) => 1e-3 * Math.Exp(-Math.Pow((t - 130) / 12, 2)) * Math.Sin(t);
        var run = new Simulation(
            Named(model),
            Flume(500, Boundary.Open, 0, 25) with
            {
                Right = Boundary.Wavemaker(Waves.Series(Packet)),
            },
            Start.AtRest(_ => 1)
        );
        double worst = 0;
        run.AddGauges([25], 0.2, (time, readings) => worst = Math.Max(worst, Math.Abs(readings[0].Surface - 1 - Packet(time))));
        run.AdvanceTo(200);
        AtMost(0.01 * 1e-3, worst);
    }

    [Theory]
    [InlineData("sgn"), InlineData("isgn"), InlineData("fast")]
    public void Regular_waves_have_the_second_harmonic_of_the_exact_wave_all_along(string model)
    {
        var exact = Exact.PeriodicWave.WithPeriod(Named(model), 1, 0.01, 10);
        double[] times = [.. Enumerable.Range(0, 2001).Select(k => k / 10.0)];
        double expected = Harmonics.Amplitudes(times, [.. times.Select(t => exact.At(0, t).Depth)], 150, 10, 3)[1];
        var run = new Simulation(
            Named(model),
            Flume(600, Boundary.Open, 0, 40) with
            {
                Left = Boundary.Wavemaker(Waves.Regular(0.01, 10)),
            },
            Start.AtRest(_ => 1)
        );
        var rows = new List<GaugeReading[]>();
        run.AddGauges([0, 7, 14, 21], 0.1, (_, readings) => rows.Add(readings.ToArray()));
        run.AdvanceTo(200);
        Assert.All(Enumerable.Range(0, 4), gauge =>
            Assert.Equal(1, Harmonics.Amplitudes(times, [.. rows.Select(row => row[gauge].Surface)], 150, 10, 3)[1] / expected, 0.1)
        );
    }

    [Theory]
    [InlineData("sv"), InlineData("rsv"), InlineData("sgn"), InlineData("isgn")]
    public void A_wavemaker_absorbs_a_wave_that_comes_back(string model)
    {
        Channel channel = Flume(1000) with { Left = Boundary.Wavemaker(Waves.Regular(0, 10)) };
        AtMost(
            0.01 * 0.02,
            new Simulation(Named(model), channel, Start.AtRest(x => 1 + 0.02 * Math.Exp(-x * x / 16))).To(130).H().Max(h => Math.Abs(h - 1))
        );
    }

    [Fact, Trait("Category", "Long")]
    public void A_breaking_sea_is_the_same_on_a_finer_grid()
    {
        // Breakers that flicker on and off could feed short waves, which the surface's total variation would show.
        double Variation(int cells)
        {
            var beach = new Example("beach", $"domain.cells={cells}");
            return Enumerable
                .Range(20, 29)
                .Select(k => beach.To(5 * k).Surface)
                .Max(eta => eta.Zip(eta[1..], (a, b) => Math.Abs(a - b)).Where(double.IsFinite).Sum());
        }
        Assert.Equal(1, Variation(1600) / Variation(800), 0.15);
    }
}
