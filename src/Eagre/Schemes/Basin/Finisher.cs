using System.Runtime.InteropServices;
using Eagre.Boundaries;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>What follows every step in a basin: the sources and the layers act, and then the new state gets its halos and is looked over.</summary>
internal sealed class Finisher<V> where V : struct, ILanes<V>
{
    // The staggered step's friction holds a film back within the step, so it gains only this share of the energy of its fall across a cell.
    private const double HeldFallShare = 0.1;

    private readonly Region region;
    private readonly Workers workers;
    private readonly MatchedLayers layers;
    private readonly BasinSources<V>? sources;
    private readonly double[] rates;
    private readonly Action<Block, int> pourPass, relaxPass, closePass, seenPass, settlePass;
    private readonly double waveCrossing, fallShare;
    private BasinState? state;
    private double? relaxing;

    public Finisher(Region region, Workers workers, Bench[] benches, MatchedLayers layers)
    {
        (this.region, this.workers, this.layers, int blocks) = (region, workers, layers, region.Layout.Blocks.Length);
        sources = region.Basin.HasSources ? new(region) : null;
        waveCrossing = WaveCrossing(region);
        fallShare = region.Setup is { IsStaggered: true, Roughest.Value: > 0 } ? HeldFallShare : 1;
        Surface = region.Model.SurfaceCorrection > 0 ? new(region, workers, benches) : null;
        (rates, pourPass, closePass) = (new double[blocks], Pour, Close);
        relaxPass = (block, worker) => layers.Relax(block, worker, state!.Flow[block], state.BroughtAlongY[block], relaxing);
        settlePass = (block, _) =>
        {
            if (!state!.IsClear[block.Number])
                StaggeredStepper<V>.Settle(region, block, state);
        };
        seenPass = (block, _) =>
        {
            if (!state!.IsDry[block.Number])
                state.Seen.Pull(block);
        };
    }

    /// <summary>Null if the model's own surface is the true one.</summary>
    public BasinSurface<V>? Surface { get; }

    private bool IsFine => region.Setup.Ground.Fine is not null;

    /// <summary>Puts in the layers of a start the waves that are about to enter.</summary>
    public void FillLayers(BasinState start, double time)
    {
        foreach (Block block in layers.Blocks)
            layers.Begin(block, start.Flow[block], start.BroughtAlongY[block]);
        Relax(start, time, null);
    }

    /// <summary>Lets the sources and the layers act on the state that a step from a time has led to.</summary>
    public void Force(BasinState to, double time, double dt)
    {
        state = to;
        if (sources is not null)
        {
            sources.Prepare(time, dt);
            workers.Pass(region.Layout.Own, pourPass);
        }
        if (IsFine)
            workers.Pass(region.Layout.Own, settlePass);
        Relax(to, time + dt, dt);
    }

    /// <summary>Fills a state's halos and its true depths, and finds its dry blocks. Returns this rank's fastest rate; NaN if it is not finite.</summary>
    public double Close(BasinState whole)
    {
        state = whole;
        workers.Pass(region.Layout, closePass, Block.AllRound, whole.WithHalos);
        if (Surface is not null)
            workers.Pass(region.Layout, seenPass, Block.AllRound, whole.Seen);
        double fastest = 0;
        foreach (double rate in rates)
            fastest = Math.Max(fastest, rate);
        return fastest;
    }

    // See PlaneUpdate.FastestRate. The split step's axes take turns.
    private static double WaveCrossing(Region region)
    {
        double overDx = 1 / region.Spacing(Axis.X), overDy = 1 / region.Spacing(Axis.Y);
        return region.Setup.IsStaggered ? StaggeredSheet.WaveCrossing(region)
            : region.Model.IsDispersive ? PlaneUpdate<V>.WaveShare * (overDx + overDy)
            : 0;
    }

    private static bool HasWater(Block block, Field depths)
    {
        for (int row = 0; row < block.Height + 2 * Block.Halo && !depths.IsUniform; row++)
        {
            if (MemoryMarshal.Cast<double, long>(depths.Span.Slice(row * Block.Stride, block.Width + 2 * Block.Halo)).ContainsAnyExcept(0))
                return true;
        }
        return false;
    }

    private void Relax(BasinState to, double time, double? dt)
    {
        if (!layers.Exist)
            return;
        (state, relaxing) = (to, dt);
        layers.MoveTo(time);
        workers.Pass(layers.Blocks, relaxPass);
    }

    private void Pour(Block block, int worker)
    {
        state!.IsClear[block.Number] &= !sources!.Feeds(block);
        if (sources!.Feeds(block) || (region.Basin.Loss is not null && !region.Setup.IsStaggered))
            state.UseAll(block);
        if (state.IsClear[block.Number])
            return;
        BlockFlow flow = state.Flow[block] with { Depth = state.Held[block] };
        state.Ledger.ByBlock[block.Number] += new Tally(sources.Apply(block, flow, state.Sheet?[block], ref state.Ledger.SourcesIn(block)));
    }

    private void Close(Block block, int worker)
    {
        (BasinState own, int number) = (state!, block.Number);
        bool isFarFromWater = own.IsDry[number] && own.IsClear[number];
        foreach (HaloPiece piece in block.Pieces)
            isFarFromWater &= own.IsClear[piece.Source.Number];
        rates[number] = 0;
        if (isFarFromWater)
            return;

        region.FillGhosts(block, own.Flow);
        own.Sheet?.Pull(block);
        bool hasSheet = own.Sheet is not null && HasWater(block, own.Sheet.Read(block));
        own.IsDry[number] = !region.IsDriven[number] && !hasSheet && !HasWater(block, own.Flow.Depth.Read(block));
        if (own.IsDry[number])
        {
            if (Surface is not null)
                own.Seen.Clear(block);
            return;
        }
        own.PullSwitches(block);
        if (IsFine)
            own.Held.Pull(block);
        foreach (BlockField faces in region.Setup.IsStaggered ? own.Push : [])
            faces.Pull(block);
        foreach (BlockField faces in region.IsDriven[number] ? own.SideVelocities : [])
            faces.Pull(block);
        for (int axis = 0; axis < 2 && region.Model is { HasExtraPressure: true, IsDispersive: false }; axis++)
        {
            own.Push[axis].Pull(block);
            foreach (Side side in region.SidesOf(block, axis))
                side.ExtendPush(block, own.Push[axis][block]);
        }
        Surface?.Show(block, worker, own);
        rates[number] = PlaneUpdate<V>.FastestRate(
            block, own.InUse(block), own.Flow[block], region.Terrains[number], region.Model.SpeedFactor, waveCrossing, fallShare);
        if (hasSheet)
            rates[number] = Math.Max(rates[number], RainSheets<V>.FastestRate(block, region.Setup.Ground.Fine![block].Sheets!, own.Sheet!.Read(block)));
    }
}
