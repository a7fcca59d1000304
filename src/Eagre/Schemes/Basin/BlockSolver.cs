using Eagre.Boundaries;
using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Schemes.Basins;

/// <summary>Chooses, checks and keeps the steps of the finite volumes in a basin. A rate is the cells that a wave crosses in a unit of time.</summary>
internal sealed class BlockSolver<V> : BasinSolver where V : struct, ILanes<V>
{
    // A step is taken again if the waves that it leads to would have crossed more cells than this.
    private const double MostCellsCrossed = 1.2;

    private readonly BasinSetup setup;
    private readonly Block[] blocks;
    private readonly Workers workers;
    private readonly IBasinStepper stepper;
    private readonly Finisher<V> finisher;
    private readonly SweepOrder<V>? order;
    private readonly CrossDamping<V>? damping;
    private readonly SimulationWarning? stiffBed;
    private readonly double courant;
    private BasinState current, next;
    private double dt;
    private double[]? depths;

    // The fastest rate that the start and the sides have brought: so far, and in the last step.
    private double rateScale, suppliedRate;

    // The fastest rate after the step from current to next, while next holds it.
    private double? prepared;
    private bool isChecked;

    public BlockSolver(BasinSetup setup, double courant) : base(setup)
    {
        (this.setup, this.courant, blocks) = (setup, courant, Region.Layout.Own);
        workers = new(Math.Clamp(blocks.Length, 1, setup.Threads));
        Bench[] benches = [.. Enumerable.Range(0, workers.Count).Select(_ => new Bench(Region))];
        var layers = new MatchedLayers(Region, workers.Count);
        stepper = setup.IsStaggered ? new StaggeredStepper<V>(Region, workers)
            : setup.Model.IsDispersive ? new StagedStepper<V>(Region, workers, benches, layers)
            : new SplitStepper<V>(Region, workers, benches, order = new(Region, workers));
        finisher = new(Region, workers, benches, layers);
        damping = setup.Model.Family?.B > 0 ? new(Region, workers, benches) : null;
        (current, next) = (new(Region), new(Region));

        TakeStart();
        double rate = Prime();
        stiffBed = damping?.Check(current);
        (Extremes, rateScale, dt) = (new(Region, current), Math.Max(rate, 1 / setup.CrossingTime), StableStep(rate));
    }

    public override string Shape => Invariant($"{(setup.Ground.Fine is not null ? "subgrid" : setup.IsStaggered ? "staggered" : "finite-volume")} {Region.Layout.Count(Axis.X)} {Region.Layout.Count(Axis.Y)}");

    public override BasinExtremes Extremes { get; }

    public override long PressureRounds => stepper.Pressure?.Rounds ?? 0;

    public override double Prepare(bool needed)
    {
        for (int tries = 0; prepared is null && (needed || !isChecked); tries++)
        {
            double rate = Attempt(dt, Extremes);
            if (rate * dt <= MostCellsCrossed)
                (prepared, isChecked) = (rate, true);
            else
                dt = Math.Min(dt / 1.2, rate > 0 ? Math.Max(dt / 4, StableStep(rate)) : dt / 4);
            if (tries > 30 || dt < 1e-4 * StableStep(rateScale) || Time + dt == Time)
                throw Breakdown();
        }
        return Time + dt;
    }

    public override void Commit()
    {
        double rate = prepared!.Value;
        (current, next, prepared, isChecked) = (next, current, null, false);
        CountStep(dt);
        order?.Follow(current, Steps);
        foreach (Stretch stretch in Region.Stretches)
            stretch.AfterStep(next.Flow, current.Flow, Time, dt);
        foreach (Block block in blocks)
        {
            if (current.IsDry[block.Number] && !next.IsDry[block.Number])
                Extremes.NoteDry(block);
        }
        (rateScale, dt) = (Math.Max(rateScale, suppliedRate), StableStep(rate));
    }

    public override BasinState Show(double time)
    {
        if (time <= Time)
            return current;
        prepared = null;
        Attempt(time - Time, null);
        return next;
    }

    // The next state has to hold it, at the cost of taking that step again.
    public override BasinField ShowPressure(BasinState state, double time)
    {
        if (stepper.Pressure is not { } pressure)
            return new(Region.Chart, (_, values) => values.Clear());
        prepared = null;
        Region.PrepareSides(time);
        foreach (Block block in blocks)
        {
            if (state.IsDry[block.Number])
                next.Pressure.Clear(block);
            else
                next.IsClear[block.Number] = false;
        }
        var task = new PressureTask(state.Flow, state, state.IsDry, next.Pressure, new(1, state.Pressure, 0, state.Pressure), time, 0);
        pressure.Solve(task, hasNewRows: true);
        pressure.Solve(task with { Guess = new(1, next.Pressure, 0, next.Pressure) }, hasNewRows: false);
        workers.Pass(blocks, (block, _) => ToManual(block, state));
        return Region.View(next.Pressure);
    }

    public override T[] ByBlock<T>(Func<Block, T> find)
    {
        var found = new T[Region.Layout.Blocks.Length];
        workers.Pass(blocks, (block, _) => found[block.Number] = find(block));
        return Region.Layout.Merge(found);
    }

    public override BasinContents Measure(BasinState state) => ByBlock(block => BasinContents.Of<V>(Region, block, state)).Aggregate((all, each) => all.With(each));

    public override void WidenExtremes() =>
        workers.Pass(Array.FindAll(blocks, block => !current.IsDry[block.Number]), (block, _) => Extremes.Widen<V>(block, current, Time));

    public override BasinReading Read(in BasinProbe probe, double time) => probe.Read(current, next, (time - Time) / dt, dt);

    public override SectionReading ReadMeter(int meter, double time) => current.Ledger.Sections.Read(meter, next.Ledger.Sections, (time - Time) / dt);

    public override ReadOnlySpan<double> Depths()
    {
        Span<double> rest = depths ??= new double[Region.Chart.OwnCells.Count()];
        for (int row = 0; row < setup.Basin.Y.Cells; row++)
        {
            foreach ((int from, int to) in Region.Chart.OwnParts(row))
            {
                current.Seen.CopyRow(row + Region.Offset(Axis.Y), from + Region.Offset(Axis.X), rest[..(to - from)]);
                rest = rest[(to - from)..];
            }
        }
        return depths;
    }

    public override void TransferByCell<T>(Archive archive, Span<T> items, int inACell) => archive.Transfer(items, inACell, Region.Chart);

    public override IEnumerable<SimulationWarning> Warnings(double time)
    {
        Tally ledger = current.Ledger.Total();
        if (stiffBed is not null)
            yield return stiffBed;
        if (ledger.Undrawn > 1e-9 * Math.Abs(ledger.Entered.Mass) + 1e-9 * Math.Pow(setup.Basin.CellSize, 3))
            yield return EndWarnings.Undrawn("basin", ledger.Undrawn, time, Region.Stretches.OfType<FlowStretch>().Last().Spot);
        foreach (SimulationWarning warning in Region.Stretches.SelectMany(stretch => stretch.Warnings(time)))
            yield return warning;
    }

    public override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        archive.Transfer(ref dt);
        archive.Transfer(ref rateScale);
        order?.Transfer(archive);
        current.Transfer(archive);
        Extremes.Transfer(archive);
        foreach (Stretch stretch in Region.Stretches)
            stretch.Transfer(archive);
        if (!archive.IsReading)
            return;
        finisher.Close(current);
        if (archive.Version < 3 && setup.Ground.Fine is not null)
        {
            EarlierGround.Refill(Region, current);
            finisher.Close(current);
        }
        (prepared, isChecked) = (null, false);
    }

    // A layer starts with the water of the side's cells.
    private void TakeStart()
    {
        foreach (Block block in blocks)
        {
            foreach (nint index in block.Cells().By(1))
            {
                (int column, int row, int i) = (block.X + (int)index % Block.Stride, block.Y + (int)index / Block.Stride, Block.Origin + (int)index);
                if (!Region.IsSolid(column, row) && setup.WaterAt(Region.Chart.Nearest(column, row)) is { H: > 0 } water && current.Flow[block] is var flow)
                    (flow.Depth[i], flow.U[i], flow.V[i]) = water;
            }
        }
        setup.ReleaseStart();
        Garbage.GiveBack(setup.Basin.Cells);
        finisher.Close(current);
        if (setup.IsStaggered)
            StaggeredStepper<V>.Begin(Region, current);
        foreach (Stretch stretch in Region.Stretches)
            stretch.Begin(current.Flow);
        if (finisher.Surface is { } surface)
        {
            Prime();
            surface.Invert(current, wanted: next.Flow.Depth, stepper.Pressure!.Multigrid);
        }
        finisher.FillLayers(current, Time);
        finisher.Close(current);
    }

    // A step of no length finds what a last step would have left: where the water is hydrostatic, and then the pressure, the flows at the
    // sections and the fastest wave.
    private double Prime()
    {
        double rate = 0;
        for (int round = 0; round < (setup.Model.HasExtraPressure && !setup.Model.IsDispersive ? 3 : 1); round++)
        {
            rate = Attempt(0, null);
            current.TakeMemoryOf(next);
        }
        finisher.Close(current);
        return rate;
    }

    // A basin with hardly any water still takes steps short enough to notice what its sides do.
    private double StableStep(double rate) => courant / Math.Max(rate, 0.1 / setup.CrossingTime);

    // Fills the next state, and returns its fastest rate; NaN if it is not finite.
    private double Attempt(double length, BasinExtremes? widen)
    {
        next.Ledger.CarryOver(current.Ledger);
        foreach (Stretch stretch in Region.Stretches)
            stretch.PrepareStep(current.Flow, Time, length);
        var step = new BasinStep(current, next, Time, length, widen);
        if (!stepper.Advance(step))
            return double.NaN;
        double slowing = damping?.Apply(step, length > 0 ? length / dt : 0) ?? 1;
        double supplied = 0;
        foreach (Side side in Region.Sides)
            supplied = Math.Max(supplied, side.FastestRate());
        finisher.Force(next, Time, length);
        Span<double> rates = [finisher.Close(next), supplied];
        Region.Team.Max(rates);
        suppliedRate = rates[1];
        return slowing * Math.Max(rates[0], suppliedRate);
    }

    // The manual's P is this one less M·∇z.
    private void ToManual(Block block, BasinState state)
    {
        BlockTerrain terrain = Region.Terrains[block.Number];
        if (terrain.IsLevel || state.IsDry[block.Number] || setup.Model.Family is not { B: > 0 } family)
            return;
        (Field h, Field z, Field fade, Field p) = (state.Flow.Depth[block], terrain.X.Height, state.Fade.Read(block), next.Pressure[block]);
        for (int axis = 0; axis < 2; axis++)
        {
            (int s, Field step, double factor) = (Block.Step(axis), terrain[axis].Step, family.B * family.Gravity / Math.Pow(2 * terrain[axis].Dx, 2));
            foreach (nint index in block.Cells().By(1))
            {
                int i = Block.Origin + (int)index;
                double share = 1 - Math.Max(Math.Max(fade[i - s], fade[i + s]), fade[i]), bedChange = z[i + s] - z[i - s];
                if (terrain[axis].Ridge[i] + terrain[axis].Ridge[i + s] < h[i])
                    p[i] -= share * factor * h[i] * h[i] * (h[i + s] - h[i - s] + bedChange) * (bedChange - step[i] - step[i + s]);
            }
        }
    }

    private BreakdownException Breakdown()
    {
        (double fastest, long cell) = (0, 0);
        foreach (int own in Region.Chart.OwnCells.TakeWhile(_ => !double.IsNaN(fastest)))
        {
            (Block block, int i) = Region.Chart.Find(own);
            BlockFlow flow = next.Flow.Read(block);
            double speed = double.Hypot(flow.U[i], flow.V[i]) + setup.Model.WaveSpeed(flow.Depth[i]);
            (fastest, cell) = speed <= fastest ? (fastest, cell) : (speed, own);
        }
        int worst = (int)Region.Team.Greatest(fastest, cell).Place;
        double depth = Region.Team.Max(Region.Chart.Find(worst) is ({ IsOwn: true } at, int place) ? current.Flow.Depth.Read(at)[place] : 0);
        return new(Time, setup.Basin.Centre(worst), depth < 1e-3 * setup.DepthScale && setup.Model.Family is null
            ? $"the basin ran dry, which {setup.Model} cannot do. Use rsv or sv."
            : $"the flow grew without bound. {Cures.ForGrowth(setup.Model, setup.Roughest.Value > 0)}");
    }
}
