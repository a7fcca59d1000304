using Eagre.Domains;
using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>Reads a channel for its <see cref="Watch"/>.</summary>
internal sealed class ChannelWatch : IWatched
{
    // One stage on a level bed is so cheap that a reading costs as much as three steps.
    private const int StepsOnALevelBed = 200;

    private static readonly Field Zeros = Field.Uniform(0);

    private readonly Setup setup;
    private readonly Solver solver;
    private readonly Watch watch;
    private readonly double gravity;
    private readonly Wavemaker?[] wavemakers;
    private BySide<double> incoming;
    private double lastStep;
    private long nextLook;

    public ChannelWatch(Setup setup, Solver solver)
    {
        this.setup = setup;
        this.solver = solver;
        watch = new(this);
        gravity = 2 * setup.Model.Pressure(1);
        wavemakers =
        [
            WavemakerAt(setup.Channel.Left, setup.LeftWater.Depth, setup.Bed[0]),
            WavemakerAt(setup.Channel.Right, setup.RightWater.Depth, setup.Bed[^1]),
        ];
        lastStep = solver.Time;
    }

    public Model Model => setup.Model;

    public bool HasFriction => setup.HasFriction;

    public double StartTime => setup.StartTime;

    public double CrossingTime => setup.Grid.Length / setup.WaveSpeedScale;

    /// <summary>A channel has none.</summary>
    public string CureForStairs => "";

    public Spot SpotOf(long cell) => setup.Grid.Centre((int)cell);

    public string NameOf(int side) => side == 0 ? "left end" : "right end";

    public Spot SpotOn(int side, long line) => side == 0 ? setup.Grid.Left : setup.Grid.Right;

    public void AfterStep()
    {
        incoming = IncomingBy(solver.Time);
        lastStep = solver.Time;
    }

    /// <summary>Takes a reading, unless the last was too recent.</summary>
    /// <exception cref="BreakdownException">The run has run away.</exception>
    public void Look(View view)
    {
        if (solver.Steps < nextLook)
            return;
        nextLook = solver.Steps + (setup.IsFlat && !Model.IsDispersive ? StepsOnALevelBed : 0);
        watch.Look(Read(view, solver.Time));
    }

    /// <inheritdoc cref="Watch.Warnings"/>
    public List<SimulationWarning> Warnings(View view, double time, bool withWear) =>
        watch.Warnings(Read(view, time), withWear, withStairs: false);

    /// <inheritdoc cref="Watch.Transfer"/>
    public void Transfer(Archive archive, Finding earlierGain)
    {
        watch.Transfer(archive, earlierGain);
        if (archive.Version >= 3)
        {
            archive.Transfer<double>(incoming);
            archive.Transfer(ref nextLook);
        }
        lastStep = solver.Time;
    }

    private BySide<double> IncomingBy(double time)
    {
        BySide<double> all = incoming;
        for (int side = 0; side < wavemakers.Length; side++)
            all[side] += (time - lastStep) * wavemakers[side]?.Power(time) ?? 0;
        return all;
    }

    private Wavemaker? WavemakerAt(Boundary end, double depth, double bed) =>
        end is OpenEnd { Waves: not null } open ? new(open, width: 1, depth, bed, setup.StartTime, gravity) : null;

    private Vitals Read(View view, double time)
    {
        var now = new Vitals
        {
            Time = time,
            Energy = view.Contents.Held.Energy,
            Entered = view.Totals.Entered.Energy,
            InternalEnergy = view.Contents.InternalEnergy,
            Sides = view.Ends,
            Incoming = IncomingBy(time),
        };
        (now.Motion, now.Reached) = Lanes.WidestBits < 256 ? Sum<Lanes128>(view) : Sum<Lanes256>(view);
        return now;
    }

    // A gas has no fall and no surface, and Fourier series neither wear a wave nor wet a shore.
    private (Motion, Reached) Sum<V>(View view) where V : struct, ILanes<V>
    {
        bool hasSurface = view.BedField is not null && !Model.IsGas;
        Field bed = view.BedField ?? Zeros, depth = view.DepthField!;
        var cells = new MovingCells(depth, depth, view.VelocityField!, Zeros, bed,
            view.RidgeField ?? Zeros, Zeros, view.RoughnessField ?? Zeros, gravity, setup.Grid.Spacing, null);
        Extremes? seen = hasSurface ? solver.Extremes() : null;
        Motion motion = default;
        Reached reached = Reached.Nothing;
        for (int first = 0; first < setup.Grid.Cells; first += Field.UniformRow)
        {
            int place = view.Offset + first, count = Math.Min(Field.UniformRow, setup.Grid.Cells - first);
            motion = motion.With(Motion.Of<V>(cells, place, count, first));
            if (seen is not null)
                reached = reached.With(Reached.Of<V>(seen.LeastDepth, seen.GreatestDepth, seen.Speed, bed, place, count, first));
        }
        return ((hasSurface ? motion : motion with { Wear = 0 }).Times(setup.Grid.Spacing), reached);
    }
}
