using Eagre.Domains;
using Eagre.Models;

namespace Eagre.Solving;

/// <summary>A run's model, channel and start, checked against each other and sampled on the grid.</summary>
internal sealed class Setup
{
    /// <summary>The share of the bed's fall across a cell that a film may have.</summary>
    public const double FilmShare = 1e-3;

    private (double[] Depth, double[] Velocity)? flow;
    private double[]? manning;

    public Setup(Model model, Channel channel, Start start, SimulationOptions options)
    {
        (Model, Channel, Grid) = (model, channel, channel.Grid);
        (StartTime, Threads) = (Require.Finite(options.StartTime, "startTime"), (int)Require.AtLeast(1, options.Threads, "threads"));

        Ground = new(channel);
        Datum = Bed.Min();
        manning = channel.Manning is null ? null : Grid.Sample(channel.Manning, "manning");
        if (manning is not null)
            (Roughest, EndManning) = ((manning.Max(), Grid.Centre(Array.IndexOf(manning, manning.Max()))), (manning[0], manning[^1]));
        CheckChannel();
        Require.That(options.SectionLines.Count == 0, "sections", $"a channel's sections are places. Give them as Sections.");

        Start = start;
        flow = start.Sample(model, channel, Ground);
        (double[] depths, double[] velocities) = flow.Value;
        (LeftWater, RightWater) = ((depths[0], velocities[0]), (depths[^1], velocities[^1]));
        StrayPond = start.StrayPond(Grid, Ground, depths);
        Sections = [.. options.Sections.Select(x => (int)Math.Round((Grid.Inside(x, "sections", "the section") - Grid.Left) / Grid.Spacing))];
        Crests = Banks.Find(Ground, depths);
        CheckEnd(channel.Left, "left", 0);
        CheckEnd(channel.Right, "right", Grid.Cells - 1);

        // A channel that starts dry gives no depth, so a slender share of its length stands in.
        DepthScale = depths.Max() is > 0 and double deepest ? deepest : 1e-3 * Grid.Length;
        WaveSpeedScale = model.WaveSpeed(DepthScale) * model.SpeedFactor + velocities.Max(Math.Abs);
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

    public Start Start { get; }

    public Ground Ground { get; }

    /// <summary>The bed's level at the centres.</summary>
    public double[] Bed => Ground.Levels;

    /// <summary>The bed's lowest level, from which energy is measured.</summary>
    public double Datum { get; }

    public bool IsFlat => Ground.IsFlat;

    /// <summary>The greatest of Manning's n, and its place.</summary>
    public (double Value, double At) Roughest { get; }

    public bool HasFriction => Roughest.Value > 0;

    /// <summary>Manning's n in the first cell and in the last.</summary>
    public (double Left, double Right) EndManning { get; }

    /// <summary>The flow in the first cell at the start.</summary>
    public (double Depth, double Velocity) LeftWater { get; }

    public (double Depth, double Velocity) RightWater { get; }

    /// <summary>A cell of a separate pond that the start has filled, perhaps by mistake.</summary>
    public int? StrayPond { get; }

    /// <summary>The faces at which the user has asked for the flow.</summary>
    public int[] Sections { get; }

    /// <summary>The dry banks that could be overtopped. Their faces are metered after those of <see cref="Sections"/>.</summary>
    public Bank[] Crests { get; }

    /// <summary>The greatest depth at the start. It scales the spectral scheme's tolerance and the bounds on a step, and no threshold.</summary>
    public double DepthScale { get; }

    /// <summary>A bound on the speed of waves at the start.</summary>
    public double WaveSpeedScale { get; }

    /// <summary>The depth of a film on level ground.</summary>
    public double LevelFilm => Model.IsGas ? 0 : 1e-7 * Grid.Spacing;

    /// <summary>Refuses what a model cannot have. The sources are named by their setting, if there are any.</summary>
    public static void CheckModel(Model model, bool isFlat, bool hasFriction, string? sources)
    {
        const string Family = "sv, rsv, sgn, isgn, coastal or gsgn";
        Require.That(isFlat || model.Family is not null, "bed", $"{model} needs a flat bed. Over a bed use {Family}.");
        Require.That(isFlat || model.Family?.S >= 0, "bed", $"over a bed, {model} needs beta2 ≤ beta1 + 2/3. Lower beta2, or make the bed flat.");
        Require.That(!hasFriction || model.Family is not null, "manning", $"{model} has no friction. For friction use {Family}.");
        Require.That(sources is null || model.Family is not null, sources ?? "", $"{model} takes no rain, losses or inflows. Use {Family}.");
    }

    /// <summary>Hands the flow at the start to the one solver that will keep it.</summary>
    public (double[] Depth, double[] Velocity) TakeFlow()
    {
        (double[], double[]) taken = flow ?? throw new InvalidOperationException("The flow at the start has been taken.");
        flow = null;
        return taken;
    }

    /// <summary>Hands Manning's n over in the same way; null without friction.</summary>
    public double[]? TakeManning()
    {
        (double[]? taken, manning) = (manning, null);
        return HasFriction ? taken : null;
    }

    /// <summary>The bed's fall across a cell, where it slopes; a step on one side does not count.</summary>
    public double Fall(int cell) =>
        Math.Min(Math.Abs(Bed[cell] - Bed[Math.Max(cell - 1, 0)]), Math.Abs(Bed[cell] - Bed[Math.Min(cell + 1, Bed.Length - 1)]));

    /// <summary>The depth up to which a cell holds only a film, which does not count as wet in any result.</summary>
    public double Film(int cell) => LevelFilm + FilmShare * Fall(cell);

    private void CheckChannel()
    {
        Require.That(Channel.Left is PeriodicEnd == Channel.Right is PeriodicEnd, Channel.Left is PeriodicEnd ? "left" : "right",
            $"only one end is periodic. Make both ends periodic, or neither.");
        CheckModel(Model, IsFlat, HasFriction, Channel.Inflows.Count > 0 ? "inflows" : Channel.HasSources ? "rain" : null);
        if (manning is not null && Array.FindIndex(manning, n => n < 0) is >= 0 and int i)
            throw new SetupException("manning", Invariant($"manning is {manning[i]:G6} at x = {Grid.Centre(i):G6}, but must be 0 or more."));
        foreach (Inflow inflow in Channel.Inflows)
            Grid.Inside(inflow.At, "inflows", "the inflow");
    }

    private void CheckEnd(Boundary end, string side, int cell)
    {
        Require.That(end is not (StretchedSide or OpenEnd { Waves: { Heading: not null } or { Spread: > 0 } }), side,
            $"stretches, directions and spreads need a basin. Leave them out in a channel.");
        Require.That(
            !Model.IsGas || end is WallEnd or PeriodicEnd or OpenEnd { Waves: null },
            side,
            $"a gas takes only wall, open and periodic ends."
        );
        Require.That(
            flow!.Value.Depth[cell] > 0 || end is not OpenEnd { Waves: not null },
            side,
            $"the wavemaker at the {side} end stands on dry land. Put water there."
        );
        Require.That(
            end is not NormalDepthEnd || manning?[cell] > 0,
            side,
            $"a normal depth needs friction, and manning is 0 at the {side} end. Give manning, or use an outfall."
        );
    }
}
