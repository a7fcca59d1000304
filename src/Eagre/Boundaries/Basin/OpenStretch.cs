using Eagre.Domains;
using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>
/// A stretch that lets waves out into a calm sea, and any incoming ones in. With a layer, that absorbs them. Without one, a wave η that
/// leaves at an angle θ would be reflected unless the level outside followed it by (1 − cos θ) η. So that level follows each step's rise,
/// of which the flow along the side has lately brought the share sin²θ. It returns slowly to the calm one, and no steady flow moves it.
/// </summary>
internal sealed class OpenStretch : Stretch
{
    // The rate of that return, over the time in which a wave crosses the basin.
    private const double Return = 0.2;

    // The sums that give sin²θ keep this share of themselves in a step.
    private const double Memory = 0.9;

    private readonly OpenEnd end;
    private readonly (double Level, double Current, double Drift)[] calm;
    private readonly (double Offset, double Product, double Square)[] followed;
    private readonly WavePoint[] before, after;
    private readonly Brink[] earlier, later;
    private readonly int deepest;
    private readonly OpenSea sea;

    public OpenStretch(Side side, Region region, (int From, int To, Boundary Boundary) part) : base(side, region, part)
    {
        end = (OpenEnd)part.Boundary;
        (calm, followed) = (CalmWater.Along(side, region.Setup, From, To), new (double, double, double)[To - From]);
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

    // What the start has beyond the calm sea is a wave under way.
    public override void Begin(PlaneFlow start)
    {
        if (Side.Layer > 0)
            return;
        Read(start, later);
        (double Surface, double Velocity)[] changes = [.. Enumerable.Range(From, To - From).Select(line => ChangesOutwards(start, line))];
        Region.Team.Merge(changes.AsSpan());
        for (int line = From; line < To; line++)
        {
            ((double h, double inward, double along, _), (double level, double current, double drift)) = (later[line], calm[line - From]);
            if (!double.IsFinite(level))
                continue;
            double speed = double.Hypot(inward - current, along - drift), cos = speed > 0 ? Math.Abs(inward - current) / speed : 0;
            followed[line - From].Offset = (1 - cos) * (Side.Bed[line] + h - level);

            // On a steady slope, the sea stands as the water does at the face.
            (double etaChange, double uChange) = changes[line - From];
            calm[line - From] = (level - etaChange / 2, current - Side.Inward * uChange / 2, drift);
        }
    }

    public override void PrepareStep(PlaneFlow flow, double time, double dt)
    {
        double? held = HeldLevel(time + dt / 2);
        MoveWavesTo(time + dt / 2);
        for (int line = From; line < To; line++)
        {
            (double level, double current, _) = Calm(line, held);
            WavePoint wave = Waves?.AtEnd(line) ?? default;
            double depth = Math.Max(level - Side.Bed[line], 0);
            double inward = Side.Layer > 0 ? wave.Velocities(depth).Inward : wave.Height == 0 ? 0 : (wave.Inflow - Region.Model.WaveSpeed(depth) * wave.Height) / depth;
            Side.Given[line] = new() { Level = level + followed[line - From].Offset, Current = current, Wave = wave.Height, WaveVelocity = inward };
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
        archive.Transfer<(double, double, double)>(followed);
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

        double kept = Math.Exp(-Return * dt * Region.Model.WaveSpeed(sea.Start.H) / Math.Max(Region.Basin.X.Length, Region.Basin.Y.Length));
        for (int line = From, k = 0; line < To; line++, k++)
        {
            double rise = later[line].H - earlier[line].H - (after[k].Height - before[k].Height);
            double converging = (earlier[line].Converging + later[line].Converging - (OfWaves(k - 1) - OfWaves(k + 1))) / 2;
            double brought = dt * converging / (2 * Width);
            (double product, double square) = (Memory * followed[k].Product + brought * rise, Memory * followed[k].Square + rise * rise);
            double sin2 = square == 0 ? 0 : Math.Clamp(product / square, 0, 1), most = Math.Sqrt(square);

            // (1 − cos θ) rise = brought/(1 + cos θ)
            double change = Math.Clamp(brought, -most, most) / (1 + Math.Sqrt(1 - sin2));
            followed[k] = (kept * followed[k].Offset + change, product, square);
        }
    }

    private void ReadWaves(double time, WavePoint[] points)
    {
        MoveWavesTo(time);
        for (int line = From; line < To && Waves is not null; line++)
            points[line - From] = Waves.AtEnd(line);
    }
}
