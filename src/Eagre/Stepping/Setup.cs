using Eagre.Channels;
using Eagre.Models;

namespace Eagre.Stepping;

/// <summary>A run's model, channel and start, checked against each other and sampled on the grid.</summary>
internal sealed class Setup
{
    public Setup(Model model, Channel channel, Start start, SimulationOptions options)
    {
        (Model, Channel, Grid) = (model, channel, channel.Grid);
        (StartTime, Threads) = (Require.Finite(options.StartTime, "startTime"), (int)Require.AtLeast(1, options.Threads, "threads"));

        SurveyedBed = channel.Bed is null ? new double[Grid.Cells] : Grid.Sample(channel.Bed, "bed");
        Datum = SurveyedBed.Min();
        Bed = Datum == 0 ? SurveyedBed : Array.ConvertAll(SurveyedBed, z => z - Datum);
        IsFlat = Bed.Max() == 0;
        double[]? manning = channel.Manning is null ? null : Grid.Sample(channel.Manning, "manning");
        Manning = manning is not null && Array.Exists(manning, n => n != 0) ? manning : null;
        CheckChannel();

        (Depth, Velocity) = start.Sample(model, channel, SurveyedBed);
        CheckEnd(channel.Left, "left", Depth[0]);
        CheckEnd(channel.Right, "right", Depth[^1]);

        // A channel that starts dry gives no depth, so a slender share of its length stands in.
        DepthScale = Depth.Max() is > 0 and double deepest ? deepest : 1e-3 * Grid.Length;
        WaveSpeedScale = model.WaveSpeed(DepthScale) * model.SpeedFactor + Velocity.Max(Math.Abs);
        Require.That(
            DepthScale is > 1e-15 and < 1e15 && WaveSpeedScale is > 1e-15 and < 1e15 && Grid.Spacing is > 1e-15 and < 1e15,
            "depth",
            $"depths of {DepthScale:G3}, speeds of {WaveSpeedScale:G3} and cells of {Grid.Spacing:G3} must all be between 1e-15 and 1e15. Change the units."
        );
    }

    public Model Model { get; }

    public Channel Channel { get; }

    public Grid Grid { get; }

    public double StartTime { get; }

    public int Threads { get; }

    public bool ConservesVelocity => Model.PressureKind == PressureKind.OnVelocity;

    /// <summary>The bed as the user gave it.</summary>
    public double[] SurveyedBed { get; }

    /// <summary>The bed's lowest level. The schemes measure from it, so that the user's datum costs no digits.</summary>
    public double Datum { get; }

    /// <summary>The bed above its lowest level.</summary>
    public double[] Bed { get; }

    public bool IsFlat { get; }

    /// <summary>Manning's n; null without friction.</summary>
    public double[]? Manning { get; }

    /// <summary>The depths at the start; after <see cref="ForgetStart"/>, only the two at the ends.</summary>
    public double[] Depth { get; private set; }

    public double[] Velocity { get; private set; }

    /// <summary>The depth that thresholds and tolerances are relative to: the greatest at the start.</summary>
    public double DepthScale { get; }

    /// <summary>A bound on the speed of waves at the start.</summary>
    public double WaveSpeedScale { get; }

    /// <summary>Gives back the start's memory, once a solver has its own copy.</summary>
    public void ForgetStart() => (Depth, Velocity) = ([Depth[0], Depth[^1]], []);

    private void CheckChannel()
    {
        Require.That(Channel.Left is PeriodicEnd == Channel.Right is PeriodicEnd, Channel.Left is PeriodicEnd ? "left" : "right",
            $"only one end is periodic. Make both ends periodic, or neither.");
        Require.That(IsFlat || Model.Family is not null, "bed", $"{Model} needs a flat bed. Over a bed use sv, rsv, sgn, isgn or gsgn.");
        Require.That(IsFlat || Model.Family?.S >= 0, "bed", $"over a bed, {Model} needs beta2 ≤ beta1 + 2/3. Lower beta2, or make the bed flat.");
        Require.That(
            Manning is null || Model.Family is not null,
            "manning",
            $"{Model} has no friction. For friction use sv, rsv, sgn, isgn or gsgn."
        );
        if (Manning is not null && Array.FindIndex(Manning, n => n < 0) is >= 0 and int i)
            throw new SetupException("manning", Invariant($"manning is {Manning[i]:G6} at x = {Grid.Centre(i):G6}, but must be 0 or more."));
    }

    private void CheckEnd(Boundary end, string side, double depth)
    {
        Require.That(
            !Model.IsGas || end is WallEnd or PeriodicEnd or OpenEnd { Waves: null },
            side,
            $"a gas takes only wall, open and periodic ends."
        );
        Require.That(
            depth > 0 || end is not OpenEnd { Waves: not null },
            side,
            $"the wavemaker at the {side} end stands on dry land. Put water there."
        );
    }
}
