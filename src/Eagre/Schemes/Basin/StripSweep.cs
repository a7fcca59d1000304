using Eagre.Boundaries;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>
/// One thread's sweep of Saint-Venant over bands of lines that are level, smooth, far from dry, and end at walls or not at all. It takes
/// them as strips, and passes over their still ends. Columns are taken where they lie, and rows are turned into columns.
/// </summary>
internal sealed class StripSweep<V>(Region region) where V : struct, ILanes<V>
{
    private const int Band = LineView.Band;

    // Rows are turned so many cells at a time.
    private const int Turn = 4;

    private readonly PlainStrip<V> kernels = new(new(region.Setup.Gravity));
    private readonly StillEnds<V> still = new();
    private readonly BlockFlow turned = new(Band * Block.Stride);
    private Block block = new(0, 0, 0, 0, 0);
    private BlockFlow source, target;
    private BasinStep step;
    private int axis;

    /// <summary>Turns to a block, whose flow goes into the step's new state. False if none of its lines can be swept so.</summary>
    public bool Begin(Block next, int along, BlockFlow from, BasinStep now)
    {
        (block, axis, step, source, target) = (next, along, now, from, now.To.Flow[next]);
        bool isPlain = !region.Model.HasExtraPressure && region.Terrains[block.Number] is { IsLevel: true, X.HasFriction: false };
        if (!isPlain || region.IsDriven[block.Number] || region.Sections.LieIn(block))
            return false;
        still.Begin(block, axis, source, step);
        if (source != target)
            step.To.UseNone(block);
        return true;
    }

    /// <summary>Leaves a band to the caller, and returns false, if it is not whole or its water not ample. It fetches what the caller needs next.</summary>
    public bool TrySweep(int band, in Lookahead callers)
    {
        (int cells, int lines) = (block.Count(axis), Math.Min(block.Count(Axis.Across(axis)) - band, Band));
        (int from, int to) = lines == Band ? still.Between(band) : (0, cells);
        if (lines < Band || (from < to && !IsAmple(band, from, to)))
        {
            step.To.Use(block, Block.Band(axis, band, lines, 0, cells));
            return false;
        }
        still.Keep(band, 0, from, target);
        still.Keep(band, to, cells, target);

        // The thrust of still water, unless the sweep finds another.
        foreach (Side side in region.SidesOf(block, axis))
        {
            double depth = still.DepthAt(band, side.Inward > 0 ? 0 : cells - 1);
            for (int line = band; line < band + Band; line++)
                side.Meter.ReadWall(block, line, region.Setup.Gravity * depth * depth / 2);
        }
        if (from < to)
            Sweep(band, from, to - from, callers);
        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Sweep(int band, int from, int cells, in Lookahead callers)
    {
        step.To.Use(block, Block.Band(axis, band, Band, from, from + cells));
        (int place, int rounded, double ratio) = (Block.Place(axis, from, band), (cells + Turn - 1) / Turn * Turn, step.Dt / region.Spacing(axis));
        (Strip before, Strip after) = (StripOf(source, place, Block.Stride), StripOf(target, place, Block.Stride));
        if (axis == Axis.X)
        {
            before = after = StripOf(turned, Turn * Band, Band);
            for (int k = 0; k < BlockFlow.Count; k++)
                Transpose.Copy(ref source[k][place - Turn], ref turned[k][0], rounded + 2 * Turn, Band, toStride: Band);
        }
        int nextBand = Block.Place(axis, axis == Axis.X ? 0 : from, band + Band);
        var ahead = new Lookahead(nextBand, source.Depth, source.U, source.V, target.Depth, target.U, target.V);
        for (int lane = 0; lane < Band; lane += V.Count)
        {
            kernels.Predict(before.Beside(lane), cells, ratio, lane == 0 ? ahead : lane == V.Count ? callers : default);
            kernels.Update(before.Beside(lane), after.Beside(lane), cells, ratio);
            foreach (Side side in region.SidesOf(block, axis))
            {
                if (side.Inward > 0 ? from == 0 : from + cells == block.Count(axis))
                    ReadWall(side, band + lane, kernels.ThrustAt(side.Inward > 0 ? 0 : cells));
            }
        }
        for (int k = 0; k < BlockFlow.Count && axis == Axis.X; k++)
            Transpose.Copy(ref turned[k][Turn * Band], ref target[k][place], Band, rounded, fromStride: Band);
    }

    // Whether each whole line would take the plain kernels, so that the way of sweeping changes no bit. A still end is as deep as its halo.
    private bool IsAmple(int band, int from, int to)
    {
        (V least, V greatest, int cells) = (double.MaxValue, 0, block.Count(axis));
        Widen(Block.Band(axis, band, Band, -Block.Halo, 0), ref least, ref greatest);
        Widen(Block.Band(axis, band, Band, from, to + Block.Halo), ref least, ref greatest);
        Widen(Block.Band(axis, band, Band, cells, cells + Block.Halo), ref least, ref greatest);
        return region.Terrains[block.Number][axis].IsAmple(Lanes.Least(least), Lanes.Greatest(greatest));
    }

    // A row's last vector ends with it, so that every width of vector looks at the same cells.
    [MethodImpl(AggressiveOptimization)]
    private void Widen(Patch part, ref V least, ref V greatest)
    {
        Row<V> h = source.Depth.Row<V>(Block.Origin);
        (V low, V high) = (least, greatest);
        foreach (Patch piece in (ReadOnlySpan<Patch>)[part with { ToX = part.ToX - V.Count }, part with { FromX = part.ToX - V.Count }])
        {
            foreach (nint i in piece.By(V.Count))
                (low, high) = (V.Min(low, h[i]), V.Max(high, h[i]));
        }
        (least, greatest) = (low, high);
    }

    private void ReadWall(Side side, int line, V thrust)
    {
        for (int lane = 0; lane < V.Count; lane++)
            side.Meter.ReadWall(block, line + lane, thrust[lane]);
    }

    private Strip StripOf(BlockFlow flow, int first, int apart) => new(flow.Along(axis), flow.Velocity(Axis.Across(axis)), first, apart);
}
