using Eagre.Domains;
using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>
/// A stretch that lets waves out into a calm sea, and any incoming ones in. With a layer, that absorbs them. Without one, a wave η that
/// leaves at an angle θ carries the discharge c η cos θ, and sin²θ is the share of the surface's rise that the flow along the side has lately
/// brought. A lasting rise η̄ leaves straight, so the discharge is c (η cos θ + η̄ (1 − cos θ)). Whatever θ is taken for, that only takes energy.
/// </summary>
internal sealed class OpenStretch : Stretch
{
    // The rate at which η̄ follows η, over the time in which a wave crosses the basin.
    private const double Return = 0.2;

    // A wave that runs along the side loses a little, so that a seiche across the basin dies too.
    private const double LeastCos = 0.1;

    // The present flow changes cos θ by at most this share of its distance from 0 or 1.
    private const double MostAdjusted = 0.7;

    // The sums that give sin²θ keep this share of themselves in a step.
    private const double Memory = 0.9;

    private readonly OpenEnd end;
    private readonly (double Level, double Current, double Drift)[] calm;
    private readonly Leaving[] leaving;
    private readonly WavePoint[] before, after;
    private readonly Brink[] earlier, later;
    private readonly int deepest;
    private readonly OpenSea sea;

    public OpenStretch(Side side, Region region, (int From, int To, Boundary Boundary) part) : base(side, region, part)
    {
        end = (OpenEnd)part.Boundary;
        calm = CalmWater.Along(side, region.Setup, From, To);
        leaving = new Leaving[To - From];
        (before, after) = (new WavePoint[To - From], new WavePoint[To - From]);
        (earlier, later) = (new Brink[To], new Brink[To]);
        deepest = Enumerable.Range(From, To - From).MaxBy(FirstDepth);
        sea = new(region.Model, end, Guard, side.Bed[deepest], new(FirstDepth(deepest), calm[deepest - From].Current));
        sea.Begin(calm[deepest - From].Level, sea.Start.U);
        Waves = end.Waves is null ? null : new(side, region, sea, From, To);
    }

    public SideWaves? Waves { get; }

    /// <summary>The depth of the calm sea on a line at the start.</summary>
    public double FirstDepth(int line) => Math.Max(0, calm[line - From].Level - Side.Bed[line]);

    /// <summary>The calm sea on a line, with a level that <see cref="HeldLevel"/> has given.</summary>
    public (double Level, double Current, double Drift) Calm(int line, double? heldLevel)
    {
        (double level, double current, double drift) = calm[line - From];
        return heldLevel is double held ? (held, sea.Current + (current - sea.Start.U), drift) : (level, current, drift);
    }

    /// <summary>The mean level that the stretch holds at a time, if it holds one.</summary>
    public double? HeldLevel(double time) => end.MeanSurfaceAt is null ? null : sea.SurfaceAt(time);

    /// <summary>Readies the waves for a time.</summary>
    public void MoveWavesTo(double time)
    {
        double? held = HeldLevel(time);
        for (int line = From; line < To && Waves is not null; line++)
            Waves.SetDepth(line, Math.Max(0, Calm(line, held).Level - Side.Bed[line]));
        Waves?.MoveTo(time);
    }

    public override double SteadyDrift(int line) => calm[line - From].Drift;

    // On a steady slope, the sea stands as the water does at the face.
    public override void Begin(PlaneFlow start)
    {
        if (Side.Layer > 0)
            return;
        (double Surface, double Velocity)[] changes = [.. Enumerable.Range(From, To - From).Select(line => ChangesOutwards(start, line))];
        Region.Team.Merge(changes.AsSpan());
        for (int line = From; line < To; line++)
        {
            (double level, double current, double drift) = calm[line - From];
            (double etaChange, double uChange) = changes[line - From];
            calm[line - From] = (level - etaChange / 2, current - Side.Inward * uChange / 2, drift);
        }
    }

    public override void PrepareStep(PlaneFlow flow, double time, double dt)
    {
        // The staggered step's kick is centred on its start.
        double middle = Region.Setup.IsStaggered ? time : time + dt / 2;
        double? held = HeldLevel(middle);
        MoveWavesTo(middle);
        if (Side.Layer == 0)
            Read(flow, earlier);
        for (int line = From; line < To; line++)
        {
            (double level, double current, double drift) = Calm(line, held);
            WavePoint wave = Waves?.AtEnd(line) ?? default;
            double depth = Math.Max(level - Side.Bed[line], 0);
            double speed = Region.Model.WaveSpeed(depth);
            (double inward, double along) = wave.Velocities(depth);
            double beyondSimpleWave = wave.Height == 0 ? 0 : (wave.Inflow - speed * wave.Height) / depth;
            Leaving outgoing = leaving[line - From];
            double lasting = 2 * (Region.Model.WaveSpeed(Math.Max(depth + outgoing.Lasting, 0)) - speed);
            double height = Side.Bed[line] + earlier[line].H - level - wave.Height;
            double sideways = speed / Region.Setup.Gravity * (earlier[line].Along - drift - along);
            double slant = outgoing.SlantNow(height, sideways);
            Side.Given[line] = new()
            {
                Level = level,
                Current = current - slant * lasting,
                Alongshore = drift + along,
                Wave = wave.Height,
                WaveVelocity = Side.Layer > 0 ? inward : beyondSimpleWave,
                Slant = slant,
            };
        }
    }

    public override void AfterStep(PlaneFlow before, PlaneFlow after, double time, double dt)
    {
        double area = 0, moment = 0;
        Read(after, later);
        for (int line = From; line < To; line++)
        {
            double h = later[line].H, weight = FirstDepth(line);
            (area, moment) = (area + weight, moment + weight * (h + Side.Bed[line] - Side.Bed[deepest]));
        }
        sea.Follow(time, dt, Side.Bed[deepest] + (area > 0 ? moment / area : later[deepest].H));
        if (Side.Layer == 0 && Side.Given.Length > 1)
            Follow(before, time, dt);
    }

    public override IEnumerable<SimulationWarning> Warnings(double time) => Waves is null ? [] :
    [
        .. EndWarnings.OfWaves(sea, Waves.CarriedShare, Side.Layer > 0, Guard.Spot, Region.Spacing(Side.Normal)),
        .. Waves.Warnings(Guard.Spot),
    ];

    public override void Transfer(Archive archive)
    {
        archive.Transfer<Leaving>(leaving);

        // Format 2 held a level that followed the waves in the place of the lasting rise.
        for (int k = 0; k < leaving.Length && archive.Version < 3; k++)
            leaving[k] = leaving[k] with { Lasting = 0 };
        sea.Transfer(archive);
        Waves?.Transfer(archive);
    }

    // Zeros on the lines of other ranks.
    private (double Surface, double Velocity) ChangesOutwards(PlaneFlow flow, int line)
    {
        (Block block, int place) = Side.Find(line);
        if (!block.IsOwn)
            return default;
        Terrain terrain = Region.Terrains[block.Number].X;
        return new Extension(place, Side.Inward * Block.Step(Side.Normal), 0).Changes(flow.Read(block).Along(Side.Normal), terrain.Height, terrain.DryDepth);
    }

    private void Follow(PlaneFlow start, double time, double dt)
    {
        Read(start, earlier);
        ReadWaves(time - dt, before);
        ReadWaves(time, after);
        double OfWaves(int k) => before[Math.Clamp(k, 0, before.Length - 1)].Along + after[Math.Clamp(k, 0, after.Length - 1)].Along;

        double crossing = Math.Max(Region.Basin.X.Length, Region.Basin.Y.Length) / Region.Model.WaveSpeed(sea.Start.H);
        double followed = Math.Min(Return * dt / crossing, 1);
        double? held = HeldLevel(time);
        for (int line = From, k = 0; line < To; line++, k++)
        {
            if (!double.IsFinite(calm[k].Level))
                continue;
            double rise = later[line].H - earlier[line].H - (after[k].Height - before[k].Height);
            double converging = (earlier[line].Converging + later[line].Converging - (OfWaves(k - 1) - OfWaves(k + 1))) / 2;
            double brought = dt * converging / (2 * Width);
            double height = Side.Bed[line] + later[line].H - Calm(line, held).Level - after[k].Height;
            Leaving last = leaving[k];
            leaving[k] = new(
                Lasting: last.Lasting + followed * last.Slant * (height - last.Lasting),
                Product: Memory * last.Product + brought * rise,
                Square: Memory * last.Square + rise * rise);
        }
    }

    private void ReadWaves(double time, WavePoint[] points)
    {
        MoveWavesTo(time);
        for (int line = From; line < To && Waves is not null; line++)
            points[line - From] = Waves.AtEnd(line);
    }

    // What is known of the waves that leave on a line: η̄, and the fading sums of the rise times what was brought, and times itself.
    private readonly record struct Leaving(double Lasting, double Product, double Square)
    {
        public double Slant
        {
            get
            {
                double sin2 = Square > 0 ? Math.Clamp(Product / Square, 0, 1) : 0;
                return 1 - Math.Max(Math.Sqrt(1 - sin2), LeastCos);
            }
        }

        // Within a group of waves the angle changes, and sin θ = (c/g) v/η follows it. A current along the side spoils that, so it may
        // only adjust the angle that the sums give.
        public double SlantNow(double height, double sideways)
        {
            double usual = 1 - Slant;
            double cos = Math.Abs(sideways) < Math.Abs(height) ? Math.Sqrt(1 - Math.Pow(sideways / height, 2)) : 0;
            double most = MostAdjusted * Math.Min(usual, Slant);
            return 1 - Math.Clamp(cos, usual - most, usual + most);
        }
    }
}
