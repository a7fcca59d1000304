using Eagre.Boundaries;
using Eagre.Kernels;
using Eagre.Models;

namespace Eagre.Schemes.Basins;

/// <summary>
/// The step of second order in a basin. The channel's step sweeps along one axis and then along the other, in a
/// <see cref="SweepOrder{V}"/>. The extra pressure is solved once, at the half step that both sweeps have predicted. Friction comes last.
/// </summary>
internal sealed class SplitStepper<V> : IBasinStepper where V : struct, ILanes<V>
{
    private readonly Region region;
    private readonly Workers workers;
    private readonly Bench[] benches;
    private readonly StripSweep<V>[] strips;
    private readonly SweepOrder<V> order;
    private readonly BasinPressure<V, Off>? pressure;
    private readonly PlaneFlow middle;
    private readonly Water water;
    private readonly Action<Block, int> firstPass, turnPass, secondPass, pushPass;
    private BasinStep step;
    private int firstAxis;

    public SplitStepper(Region region, Workers workers, Bench[] benches, SweepOrder<V> order)
    {
        (this.region, this.workers, this.benches, this.order) = (region, workers, benches, order);
        (middle, water) = (new(region.Layout), new(region.Setup.Gravity));
        strips = Array.ConvertAll(benches, _ => new StripSweep<V>(region));
        pressure = region.Model.HasExtraPressure ? new(region, workers, benches) : null;
        (firstPass, turnPass, secondPass, pushPass) = (First, Turn, Second, Push);
    }

    public IBasinPressure? Pressure => pressure;

    public bool Advance(BasinStep step)
    {
        (this.step, firstAxis, Block[] blocks) = (step, order.First, region.Layout.Own);
        region.PrepareSides(step.Time + step.Dt / 2);
        workers.Pass(blocks, firstPass);
        workers.Pass(region.Layout, turnPass, firstAxis == Axis.X ? (0, Block.Halo) : (Block.Halo, 0), step.To.Flow.Fields);
        workers.Pass(blocks, secondPass);
        if (pressure is not null)
        {
            var guess = new Guess(1, step.From.Pressure, step.Dt, step.From.Trend);
            if (!pressure.Solve(new(middle, step.From, step.From.IsDry, step.To.Pressure, guess, step.Time, step.Dt), hasNewRows: true))
                return false;
            pressure.Pass(pushPass);
        }
        step.To.Ledger.Enter(step.To.Pressure, step.Dt, isFirst: true);
        return true;
    }

    private void First(Block block, int worker)
    {
        if (step.From.IsDry[block.Number])
        {
            if (!step.To.IsClear[block.Number])
                middle.Clear(block);
            step.To.Clear(block);
            return;
        }
        step.To.IsClear[block.Number] = false;
        BlockFlow from = step.From.Flow[block];
        if (pressure is not null)
        {
            BlockFlow half = middle[block];
            from.Depth.Span.CopyTo(half.Depth.Span);
            from.U.Span.CopyTo(half.U.Span);
            from.V.Span.CopyTo(half.V.Span);
        }
        if (region.Model.Family?.A > 0)
            Switching<V>.Find(region, block, step, benches[worker]);
        Sweep(block, firstAxis, from, worker);
    }

    private void Turn(Block block, int worker)
    {
        if (!step.From.IsDry[block.Number])
            region.FillGhosts(block, step.To.Flow, only: Axis.Across(firstAxis));
    }

    private void Second(Block block, int worker)
    {
        if (step.From.IsDry[block.Number])
            return;
        Sweep(block, Axis.Across(firstAxis), step.To.Flow[block], worker);
        if (pressure is null)
            Slow(block);
    }

    private void Push(Block block, int worker)
    {
        if (step.From.IsDry[block.Number])
            return;
        PlanePressureWork work = pressure!.FindExtra(block, worker, margin: 0);
        for (int axis = 0; axis < 2; axis++)
            PlaneUpdate<V>.Push(block, axis, step.To.Flow[block], work.Force[axis], region.Terrains[block.Number][axis], step.Dt, step.To.Push[axis][block]);
        BasinPressure<V, Off>.NoteTrend(block, step);
        Slow(block);
    }

    private void Slow(Block block)
    {
        if (region.Terrains[block.Number].X is { HasFriction: true } terrain)
            PlaneUpdate<V>.Slow(block, step.From.Flow[block], step.To.Flow[block], terrain, step.Dt);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Sweep(Block block, int axis, BlockFlow source, int worker)
    {
        (Bench bench, StripSweep<V> quick) = (benches[worker], strips[worker]);
        (BlockTerrain ground, BlockFlow target, LineView view, int across) = (region.Terrains[block.Number], step.To.Flow[block], bench.View, Axis.Across(axis));
        if (ground.X.HasFriction)
            PlaneUpdate<V>.FindDrag(block.Faces(axis, along: 2), step.From.Flow[block], ground.X, step.Dt, bench.Spare);
        BasinExtremes? extremes = axis == Axis.X ? step.Extremes : null;
        bool takesStrips = quick.Begin(block, axis, source, step);
        for (int band = 0; band < block.Count(across); band += LineView.Band)
        {
            if (takesStrips && quick.TrySweep(band, extremes?.Ahead(block, band, step.From.Flow[block]) ?? default))
            {
                extremes?.Widen<V>(block, band, band + LineView.Band, step.From, step.Time);
                continue;
            }
            var lines = new Lines
            {
                Terrain = bench.Look(block, axis, band),
                From = new(view.In(source.Depth), view.In(source.Velocity(axis))),
                Carried = view.In(source.Velocity(across)),
                Push = view.In(step.From.Push[axis].Read(block)),
                CarriedPush = view.In(step.From.Push[across].Read(block)),
                Drag = ground.X.HasFriction ? view.In(bench.Spare) : null,
                To = new(view.Out(target.Depth), view.Out(target.Velocity(axis))),
                CarriedTo = view.Out(target.Velocity(across)),
            };
            if (pressure is not null && middle[block] is var half)
                (lines.Half, lines.CarriedHalf) = (new(view.InAndOut(half.Depth), view.InAndOut(half.Velocity(axis))), view.InAndOut(half.Velocity(across)));
            for (int line = band; line < Math.Min(band + LineView.Band, block.Count(across)); line++)
            {
                bench.Tile.Aim(view.First(line), block.Count(axis), ground.IsLevel);
                bench.Tile.DuringPrediction = LineView.Ahead(axis, line, source, target);
                bench.Tile.DuringFluxes = extremes?.Ahead(block, line + 1, source) ?? default;
                extremes?.Widen<V>(block, line, line + 1, step.From, step.Time);
                SweepLine(bench.Tile, block, axis, line, lines);
            }
            view.Flush();
        }
    }

    // A line that is level, smooth and far from dry takes the plain kernels, which are the full ones without the terms that vanish there.
    [MethodImpl(AggressiveOptimization)]
    private void SweepLine(Tile tile, Block block, int axis, int line, in Lines lines)
    {
        (Terrain terrain, Side[] sides, double ratio) = (lines.Terrain, region.SidesOf(block, axis), step.Dt / lines.Terrain.Dx);
        (double least, double greatest) = Drying<V>.Range(tile, lines.From.Depth);
        if (greatest <= 0 && !region.IsDriven[block.Number])
        {
            lines.To.Empty(tile.First, tile.Count);
            lines.CarriedTo.Span.Slice(tile.First, tile.Count).Clear();
            return;
        }
        bool isPlain = tile.IsLevel && lines.Drag is null && terrain.IsAmple(least, greatest);
        if (isPlain)
        {
            if (pressure is null)
                Reconstruction<V>.Plain<Water, On>(tile, lines.From, lines.Push, water, step.Dt, terrain.Dx, halo: 1);
            else
                Reconstruction<V>.Plain<Water, Off>(tile, lines.From, lines.Push, water, step.Dt, terrain.Dx, halo: 1);
            LimitedFlux<V>.Plain<Water, Off>(tile, water);
            CarriedFlux<V>.Reconstruct<Off>(tile, lines.From, lines.Carried, lines.CarriedPush, terrain, step.Dt);
        }
        else
        {
            Reconstruction<V>.OverBed(tile, lines.From, terrain, -3, tile.Count + 3, pressure is null ? step.Dt : 0);
            BankPrediction<V>.Find(tile, terrain, step.Dt);
            Reconstruction<V>.Advance(tile, lines.Push, terrain, step.Dt, -2, tile.Count + 2);
            BankPrediction<V>.Add(tile);
            if (lines.Drag is not null)
                Drag(tile, lines.Drag);
            LimitedFlux<V>.OverBed(tile, terrain, tile.Fluxes, -1, tile.Count + 2);
            CarriedFlux<V>.Reconstruct<On>(tile, lines.From, lines.Carried, lines.CarriedPush, terrain, step.Dt);
        }

        (int, int) holding = (tile.First - Tile.Halo, tile.First + tile.Count + Tile.Halo);
        foreach (Side side in sides)
            side.ImposeFlux(tile, block, line, isWhole: isPlain, ref holding);
        if (!isPlain)
            Drying<V>.LimitOutflows(tile, lines.From.Depth, new(tile.Middle, 0), ratio, holding);
        CarriedFlux<V>.Limited(tile);
        foreach (Side side in sides)
            side.Meter.Read(tile, block, line, new(tile.Middle, 0), (tile.Carried.Middle, 0), isWhole: isPlain);
        region.Sections.Read(tile, block, axis, line);
        if (pressure is not null)
            AddHalfStep(tile, lines);

        if (isPlain)
        {
            CarriedFlux<V>.UpdatePlain(tile, lines.From, lines.Carried, lines.To, lines.CarriedTo, ratio);
            return;
        }
        CarriedFlux<V>.Transport(tile, lines.From.Depth, lines.Carried, lines.CarriedTo, ratio);
        if (OneStageUpdate<V>.Transport(tile, lines.From, lines.To, terrain, step.Dt) is > 0 and double clipped)
            step.To.Ledger.ByBlock[block.Number] += new Tally(Clipped: region.Spacing(Axis.Across(axis)) * clipped);
        CarriedFlux<V>.Divide(tile, lines.To, lines.CarriedTo, terrain.DryDepth);
        foreach (Side side in sides)
            side.Seal(tile, block, line, lines.To, lines.CarriedTo);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Drag(Tile tile, Field drags)
    {
        Row<V> u = tile.Middle.Velocity.Row<V>(), drag = drags.Row<V>(tile.First);
        for (nint i = -2, end = tile.Count + 2; i < end; i += V.Count)
            u[i] *= drag[i];
    }

    // What this sweep's prediction adds to the half step. The other sweep adds the push on the carried velocity.
    [MethodImpl(AggressiveOptimization)]
    private void AddHalfStep(Tile tile, in Lines lines)
    {
        Row<V> h = lines.From.Depth.Row<V>(tile.First), u = lines.From.Velocity.Row<V>(tile.First), riseV = tile.Carried.Rise.Row<V>();
        Row<V> ownH = tile.Middle.Depth.Row<V>(), ownU = tile.Middle.Velocity.Row<V>();
        Row<V> halfH = lines.Half.Depth.Row<V>(tile.First), halfU = lines.Half.Velocity.Row<V>(tile.First), halfV = lines.CarriedHalf.Row<V>(tile.First);
        V ratio = step.Dt / lines.Terrain.Dx;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            halfH[i] = V.Max(halfH[i] + (ownH[i] - h[i]), 0);
            halfU[i] += ownU[i] - u[i];
            halfV[i] -= ratio * u[i] * riseV[i];
        }
    }

    // The fields of a band of lines, as they are in view.
    private struct Lines
    {
        public Terrain Terrain;
        public Flow From, To, Half;
        public Field Carried, CarriedTo, CarriedHalf, Push, CarriedPush;
        public Field? Drag;
    }
}
