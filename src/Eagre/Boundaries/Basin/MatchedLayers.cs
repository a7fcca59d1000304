using Eagre.Kernels;

namespace Eagre.Boundaries;

/// <summary>
/// The absorbing layers of a basin, which are perfectly matched to long waves at any angle (Bérenger 1994). The water's rise is split into
/// what the flow along y has brought and the rest. A layer draws only the part and the velocity across its side towards the sea, as the
/// channel's <see cref="AbsorbingLayer"/> does, so a wave that runs along the side is left alone.
/// </summary>
internal sealed class MatchedLayers
{
    // The other part and the other velocity are drawn by this share of the pull, so that they cannot drift.
    private const double Leak = 0.02;

    private readonly Region region;
    private readonly Layer[] layers;

    public MatchedLayers(Region region, int workers)
    {
        this.region = region;
        layers = [.. region.Sides.Where(side => side.Layer > 0).SelectMany(side => side.Stretches.OfType<OpenStretch>().Select(stretch => new Layer(side, stretch)
        {
            FullRate = AbsorbingLayer.FullRate(region.Model, side.Setup.Depths.Max(), side.Layer * region.Spacing(side.Normal)),
            Sums = [.. Enumerable.Range(0, workers).Select(_ => stretch.Waves?.NewSum())],
        }))];
        Blocks = Array.FindAll(region.Layout.Own, block => layers.Any(layer => layer.Side.LayerIn(block) is (int from, int to) && from < to));
    }

    public bool Exist => layers.Length > 0;

    /// <summary>Those of this rank that hold part of a layer.</summary>
    public Block[] Blocks { get; }

    /// <summary>Readies the sea for a time.</summary>
    public void MoveTo(double time)
    {
        foreach (Layer layer in layers)
        {
            layer.HeldLevel = layer.Stretch.HeldLevel(time);
            layer.Stretch.MoveWavesTo(time);
        }
    }

    /// <summary>Gives a block's part along y what the start has beyond the calm sea, where that runs along a side across x.</summary>
    public void Begin(Block block, BlockFlow flow, Field broughtAlongY)
    {
        foreach ((Side side, OpenStretch stretch) in layers.Where(layer => layer.Side.Normal == Axis.X))
        {
            (int from, int to) = side.LayerIn(block);
            for (int line = Math.Max(stretch.From - block.Y, 0); line < Math.Min(stretch.To - block.Y, block.Height); line++)
            {
                for (int i = from, place = Block.Place(Axis.X, i, line); i < to; i++, place++)
                {
                    double speed2 = flow.U[place] * flow.U[place] + flow.V[place] * flow.V[place];
                    double share = speed2 > 0 ? flow.V[place] * flow.V[place] / speed2 : 1;
                    broughtAlongY[place] = flow.Depth[place] > 0 ? share * (flow.Depth[place] - stretch.FirstDepth(block.Y + line)) : 0;
                }
            }
        }
    }

    /// <summary>Relaxes a block's layers for a time; or, with no time, puts in them the waves that are about to enter.</summary>
    public void Relax(Block block, int worker, BlockFlow flow, Field broughtAlongY, double? dt)
    {
        foreach (Layer layer in layers)
        {
            (int tangent, OpenStretch stretch) = (layer.Side.Tangent, layer.Stretch);
            (int from, int to) = layer.Side.LayerIn(block);
            if (from >= to || (dt is null && stretch.Waves is null))
                continue;
            for (int line = Math.Max(stretch.From - block.First(tangent), 0); line < Math.Min(stretch.To - block.First(tangent), block.Count(tangent)); line++)
                RelaxLine(layer, block, line, layer.Sums[worker], flow, broughtAlongY, dt);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void RelaxLine(Layer layer, Block block, int line, WaveSum? sum, BlockFlow flow, Field broughtAlongY, double? dt)
    {
        (Side side, int own) = (layer.Side, block.First(layer.Side.Tangent) + line);
        (double level, double current, double drift) = layer.Stretch.Calm(own, layer.HeldLevel);
        ReadOnlySpan<WavePoint> waves = sum is null ? [] : layer.Stretch.Waves!.InLayer(own, sum);
        (Field h, Field u, Field v, Field z) = (flow.Depth, flow.Velocity(side.Normal), flow.Velocity(side.Tangent), region.Terrains[block.Number].X.Height);

        // In a corner the other side's layer draws the other part, and the side across x alone brings the tide.
        bool isCorner = side.OwnLine(own) != own - region.Offset(side.Tangent), isAcrossX = side.Normal == Axis.X;
        double first = layer.Stretch.FirstDepth(own), still = isCorner && !isAcrossX ? first : Math.Max(level - side.Bed[own], 0);
        double strength = dt * layer.FullRate ?? 400, leak = dt is null ? 1 : isCorner ? 0 : Leak, overCells = 1.0 / side.Layer;
        double solid = region.Setup.Ground.Highest - region.Levels[block.Number];
        (int from, int to) = side.LayerIn(block);
        for (int i = from, place = Block.Place(side.Normal, i, line); i < to && !(isCorner && z[place] > solid); i++, place += Block.Step(side.Normal))
        {
            int k = side.Outwards(block, i);
            WavePoint wave = waves.IsEmpty ? default : waves[k];
            double outward = (k + 0.5) * overCells, pull = strength * outward * outward, share = pull / (1 + pull);
            double straight = isAcrossX ? h[place] - first - broughtAlongY[place] : broughtAlongY[place], sideways = h[place] - first - straight;

            // As in the channel, it is the root of the depth that is drawn, and so the Riemann invariants.
            double root = Math.Sqrt(double.MaxNative(first + straight, 0)), rootChange = share * (Math.Sqrt(double.MaxNative(still + wave.Straight, 0)) - root);
            double straightChange = first + straight < 0 ? share * (still - first - straight) : rootChange * (2 * root + rootChange);
            double sidewaysChange = leak * share * (wave.Height - wave.Straight - sideways);
            (double inward, double along) = waves.IsEmpty ? default : wave.Velocities(still);
            h[place] = double.MaxNative(h[place] + (straightChange + sidewaysChange), 0);
            broughtAlongY[place] += isAcrossX ? sidewaysChange : straightChange;
            u[place] = h[place] > 0 ? u[place] + share * (side.Inward * (current + inward) - u[place]) : 0;
            v[place] = h[place] > 0 ? v[place] + leak * share * (drift + along - v[place]) : 0;
        }
    }

    private sealed record Layer(Side Side, OpenStretch Stretch)
    {
        public double FullRate { get; init; }

        /// <summary>By worker.</summary>
        public WaveSum?[] Sums { get; init; } = [];

        public double? HeldLevel { get; set; }
    }
}
