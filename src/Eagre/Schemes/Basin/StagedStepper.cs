using Eagre.Boundaries;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>
/// The step of fourth order in a basin: the classical Runge–Kutta step on the channel's centred fluxes, taken along both axes from the same
/// flow. Each stage solves for the pressure, from a guess that the stages before it give.
/// </summary>
internal sealed class StagedStepper<V> : IBasinStepper where V : struct, ILanes<V>
{
    private readonly Region region;
    private readonly Workers workers;
    private readonly Bench[] benches;
    private readonly BasinPressure<V, On> pressure;
    private readonly double speedFactor, shortSpeedFactor;
    private readonly bool[] hasLayer;
    private readonly Action<Block, int> beginPass, switchPass, movePass;

    // The stages' flows take turns between this one and the step's new state.
    private readonly PlaneFlow spare;
    private readonly BlockField[] sums;
    private BasinStep step;
    private Stage stage;
    private PlaneFlow present, next;

    public StagedStepper(Region region, Workers workers, Bench[] benches, MatchedLayers layers)
    {
        (this.region, this.workers, this.benches, pressure) = (region, workers, benches, new(region, workers, benches));
        (spare, sums) = (new(region.Layout), [new(region.Layout), new(region.Layout)]);
        (present, next, hasLayer) = (spare, spare, Array.ConvertAll(region.Layout.Blocks, block => layers.Blocks.Contains(block)));
        (speedFactor, shortSpeedFactor) = (region.Model.SpeedFactor, region.Model.ShortSpeedFactor);
        (beginPass, switchPass, movePass) = (Begin, (block, _) => step.To.PullSwitches(block), Move);
    }

    public IBasinPressure? Pressure => pressure;

    public bool Advance(BasinStep step)
    {
        (this.step, present, next, Block[] blocks) = (step, step.From.Flow, spare, region.Layout.Own);
        workers.Pass(blocks, beginPass);
        workers.Pass(region.Layout, switchPass, Block.AllRound, step.To.Switches);

        // Thin water changes its rows too much within a step for the multigrid to keep them.
        bool hasShores = region.Team.Any(Array.IndexOf(step.To.IsSwitched, true) >= 0);
        for (int k = 0; k < Stage.All.Length; k++)
        {
            stage = Stage.All[k];
            region.PrepareSides(step.Time + stage.At * step.Dt);
            if (!pressure.Solve(new(present, step.To, step.From.IsDry, step.To.Pressure, GuessFor(k), step.Time, step.Dt), hasNewRows: stage.IsFirst || hasShores))
                return false;
            pressure.Pass(movePass);
            step.To.Ledger.Enter(step.To.Pressure, stage.Weight * step.Dt, stage.IsFirst);
            (present, next) = (next, next == spare ? step.To.Flow : spare);
        }
        return true;
    }

    // The stages lie at the start, twice at the middle, and at the end.
    private Guess GuessFor(int number) => number switch
    {
        0 => new(1, step.From.Pressure, 0, step.From.Trend),
        1 => new(1, step.To.Pressure, step.Dt / 2, step.From.Trend),
        2 => new(1, step.To.Pressure, 0, step.To.Pressure),
        _ => new(2, step.To.Pressure, -1, step.From.Pressure),
    };

    // The gains of depth and discharge so far. They borrow the fields of the new state that are filled only after the last stage.
    private BlockFlow SumsOf(Block block) => new(step.To.Trend[block], sums[0][block], (step.To.Seen == step.To.Flow.Depth ? sums[1] : step.To.Seen)[block]);

    private void Begin(Block block, int worker)
    {
        if (step.From.IsDry[block.Number])
        {
            if (!step.To.IsClear[block.Number])
                spare.Clear(block);
            step.To.Clear(block);
            return;
        }
        step.To.IsClear[block.Number] = false;
        step.Extremes?.Widen<V>(block, step.From, step.Time);
        Switching<V>.Find(region, block, step, benches[worker]);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Move(Block block, int worker)
    {
        if (step.From.IsDry[block.Number])
            return;
        (Bench bench, BlockFlow start, BlockFlow flow, BlockFlow result) = (benches[worker], step.From.Flow[block], present[block], next[block]);
        (BlockFlow alongX, BlockFlow alongY, BlockFlow sum, Terrain terrain) = (bench.Rates[Axis.X], bench.Rates[Axis.Y], SumsOf(block), region.Terrains[block.Number].X);
        PlanePressureWork work = pressure.FindExtra(block, worker, margin: 3);
        Sweep(block, Axis.X, work.Force[Axis.X], bench);
        Sweep(block, Axis.Y, work.Force[Axis.Y], bench);
        if (pressure.FindRelief(block, worker))
        {
            PlaneUpdate<V>.AddProduct(block.Cells(), alongX.U, flow.Depth, work.Relief[Axis.X]);
            PlaneUpdate<V>.AddProduct(block.Cells(), alongY.V, flow.Depth, work.Relief[Axis.Y]);
        }

        PlaneUpdate<V>.Gather(block, stage, step.Dt, alongX.Depth, alongY.Depth, sum.Depth, result.Depth);
        PlaneUpdate<V>.Gather(block, stage, step.Dt, alongX.U, alongY.U, sum.U, result.U);
        PlaneUpdate<V>.Gather(block, stage, step.Dt, alongX.V, alongY.V, sum.V, result.V);
        double clipped = PlaneUpdate<V>.Settle(block, start, flow, result, terrain.DryDepth);
        if (stage.IsLast)
            step.To.Ledger.ByBlock[block.Number] += new Tally(Clipped: region.Basin.CellArea * clipped);
        if (terrain.HasFriction)
            PlaneUpdate<V>.Slow(block, start, result, terrain, stage.Reach * step.Dt);
        if (hasLayer[block.Number])
        {
            Field before = (stage.IsFirst ? step.From : step.To).BroughtAlongY[block];
            PlaneUpdate<V>.Combine(block.Cells(), step.To.BroughtAlongY[block], 1, before, stage.Weight * step.Dt, alongY.Depth);
        }
        if (stage.IsLast)
            BasinPressure<V, On>.NoteTrend(block, step);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Sweep(Block block, int axis, Field forces, Bench bench)
    {
        (BlockTerrain ground, BlockFlow source, BlockFlow target) = (region.Terrains[block.Number], present[block], bench.Rates[axis]);
        (Tile tile, LineView view, Side[] sides, int across, bool hasHeld) = (bench.Tile, bench.View, region.SidesOf(block, axis), Axis.Across(axis), false);
        for (int band = 0; band < block.Count(across); band += LineView.Band)
        {
            (Terrain terrain, Field? held) = (bench.Look(block, axis, band), null);
            (var flow, Field carried, Field force) = (new Flow(view.In(source.Depth), view.In(source.Velocity(axis))), view.In(source.Velocity(across)), view.In(forces));
            (var rates, Field carriedRate) = (new Flow(view.Out(target.Depth), view.Out(target.Velocity(axis))), view.Out(target.Velocity(across)));
            for (int line = band; line < Math.Min(band + LineView.Band, block.Count(across)); line++)
            {
                tile.Aim(view.First(line), block.Count(axis), ground.IsLevel);
                if (flow.Depth[tile.First] <= 0 && !region.IsDriven[block.Number] && Drying<V>.Range(tile, flow.Depth).Greatest <= 0)
                {
                    rates.Empty(tile.First, tile.Count);
                    carriedRate.Span.Slice(tile.First, tile.Count).Clear();
                    continue;
                }
                bool isRough = FindFluxes(tile, block, line, sides, flow, force, terrain, out (int, int) holding);
                if (isRough)
                {
                    // Only rough water can run dry.
                    if (!hasHeld)
                        PlaneUpdate<V>.FindHeld(block, axis, step.From.Flow[block], ground, bench.Spare);
                    (hasHeld, held) = (true, held ?? view.In(bench.Spare));
                    Drying<V>.LimitOutflows(tile, held, new(flow, tile.First), step.Dt / terrain.Dx, holding);
                    CarriedFlux<V>.Reconstruct<On>(tile, flow, carried, BlockField.Zeros, terrain, dt: 0);
                    CarriedFlux<V>.Limited(tile);
                    CarriedFlux<V>.Centred<On>(tile, flow, carried);
                }
                else
                {
                    CarriedFlux<V>.Centred<Off>(tile, flow, carried);
                }
                Diverge(tile, rates, carriedRate, terrain.Dx);
                region.Sections.Read(tile, block, axis, line);
                foreach (Side side in sides)
                {
                    side.Meter.Read(tile, block, line, new(flow, tile.First), (carried, tile.First), isWhole: false);
                    side.Seal(tile, block, line, rates, carriedRate);
                }
            }
            view.Flush();
        }
    }

    // Returns whether any face is rough.
    [MethodImpl(AggressiveOptimization)]
    private bool FindFluxes(Tile tile, Block block, int line, Side[] sides, Flow flow, Field forces, Terrain terrain, out (int, int) holding)
    {
        var window = new Window(flow, tile.First);
        forces.Span.Slice(tile.First - 3, tile.Count + 7).CopyTo(tile.Force.WithMargins[(Field.Margin - 3)..]);
        tile.Faces.FindSurface<V>(tile, flow.Depth, terrain, halo: 5);
        CentredFlux<V>.Find(tile, window, terrain.Gravity, shortSpeedFactor);
        bool isRough = CentredFlux<V>.Mark(tile, window, terrain);
        foreach (Side side in sides)
            isRough |= side.MarkRough(tile, block, line);
        if (isRough)
            CentredFlux<V>.Guard(tile, flow, terrain, speedFactor);
        holding = (tile.First - Tile.Halo, tile.First + tile.Count + Tile.Halo);
        foreach (Side side in sides)
            side.ImposeFlux(tile, block, line, isWhole: false, ref holding);
        return isRough;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Diverge(Tile tile, Flow rates, Field carriedRate, double dx)
    {
        Row<V> mass = tile.Fluxes.Mass.Row<V>(), onWest = tile.Fluxes.OnWest.Row<V>(), onEast = tile.Fluxes.OnEast.Row<V>(), carried = tile.Carried.Flux.Row<V>();
        Row<V> ofDepth = rates.Depth.Row<V>(tile.First), ofAlong = rates.Velocity.Row<V>(tile.First), ofAcross = carriedRate.Row<V>(tile.First);
        V overDx = 1 / dx;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            ofDepth[i] = overDx * (mass[i] - mass[i + 1]);
            ofAlong[i] = overDx * (onEast[i] - onWest[i + 1]);
            ofAcross[i] = overDx * (carried[i] - carried[i + 1]);
        }
    }
}
