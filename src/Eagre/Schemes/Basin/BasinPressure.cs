using Eagre.Boundaries;
using Eagre.Kernels;
using Eagre.Models;

namespace Eagre.Schemes.Basins;

/// <summary>A first pressure: a × first + b × second.</summary>
internal readonly record struct Guess(double A, BlockField First, double B, BlockField Second);

/// <summary>One solve for the pressure.</summary>
/// <param name="Flow">The flow, whose halos the solve fills.</param>
/// <param name="Switched">The state whose switches count. They have their halos.</param>
/// <param name="IsDry">By block, whether it takes no part.</param>
/// <param name="Pressure">Where the result goes.</param>
/// <param name="Guess">What it starts from.</param>
/// <param name="Time">The time, for a message.</param>
/// <param name="Dt">The length of the step, which bounds the viscosity.</param>
internal readonly record struct PressureTask(PlaneFlow Flow, BasinState Switched, bool[] IsDry, BlockField Pressure, Guess Guess, double Time, double Dt);

internal interface IBasinPressure
{
    /// <summary>The corrections made so far.</summary>
    long Rounds { get; }

    /// <summary>The multigrid, which another solve may borrow between two steps.</summary>
    Multigrid Multigrid { get; }

    /// <summary>Returns false if the flow is not finite. The multigrid keeps its rows from the last solve unless it is given new ones.</summary>
    /// <exception cref="BreakdownException">The solve does not converge.</exception>
    bool Solve(PressureTask task, bool hasNewRows);
}

/// <summary>
/// Solves <see cref="PressureRows"/> over a region. The residual is of the step's own order, and the multigrid holds the equation's five-point
/// part on a level bed. A solve stops once its error is below that which the grid makes anyway.
/// </summary>
internal sealed class BasinPressure<V, TFourth> : IBasinPressure, IRefinable, IModelVisitor<Func<Jet<V>, (V, V)>>
    where V : struct, ILanes<V> where TFourth : struct, IFlag
{
    // With ρ = (k dx)² of the acceleration, the grid's error is about ρ²/100 of it, and a correction leaves about a tenth of the residual.
    private const double ToleranceOverRho2 = 0.15, LoosestTolerance = 0.02, TightestTolerance = 1e-9;

    // The pressure reaches this many cells into a halo.
    private const int Reach = 5;

    private readonly Region region;
    private readonly Workers workers;
    private readonly Bench[] benches;
    private readonly PlaneAssembly<V, TFourth> assembly;
    private readonly PlaneForces<V, TFourth> forces;
    private readonly Refinement refinement;
    private readonly BlockField compliance, drive;
    private readonly BlockField[] conductance, free, weight;
    private readonly ResidualSizes[] sizes;
    private readonly Action<Block, int> assemblePass, rowsPass, residualPass;

    // The multigrid's singles are free of units.
    private readonly double rowUnit, pressureUnit;
    private PressureTask task;

    public BasinPressure(Region region, Workers workers, Bench[] benches)
    {
        (this.region, this.workers, this.benches, Patchwork layout, Model model) = (region, workers, benches, region.Layout, region.Model);
        (assembly, forces) = (new(model, model.Family is null ? model.Accept(this) : null), new(model));
        BlockField[] Pair() => [new(layout), new(layout)];
        (compliance, drive, conductance, free, weight) = (new(layout), new(layout), Pair(), Pair(), Pair());
        Multigrid = new(layout, region.Spacing(Axis.X), region.Spacing(Axis.Y), TFourth.IsOn ? 1f / 6 : 0, workers);
        (refinement, sizes) = (new(this, Multigrid, workers), new ResidualSizes[layout.Blocks.Length]);
        (rowUnit, pressureUnit) = (Math.Pow(region.Basin.CellSize, 3), region.Setup.Gravity * Math.Pow(region.Basin.CellSize, 2));
        (assemblePass, rowsPass, residualPass) = (Assemble, FillRows, FindResidual);
    }

    public long Rounds => refinement.Rounds;

    public Multigrid Multigrid { get; }

    /// <summary>Keeps the rate at which a block's pressure has changed in a step.</summary>
    public static void NoteTrend(Block block, in BasinStep step)
    {
        double overDt = step.Dt > 0 ? 1 / step.Dt : 0;
        PlaneUpdate<V>.Combine(block.Cells(), step.To.Trend[block], overDt, step.To.Pressure[block], -overDt, step.From.Pressure.Read(block));
    }

    Func<Jet<V>, (V, V)> IModelVisitor<Func<Jet<V>, (V, V)>>.Visit<TFluid, TEquation>(TFluid fluid, TEquation equation) =>
        at => (equation.Compliance(at), equation.Source(at));

    public bool Solve(PressureTask task, bool hasNewRows)
    {
        this.task = task;
        workers.Pass(region.Layout, assemblePass, Block.AllRound, task.Flow.Fields);
        if (hasNewRows)
        {
            workers.Pass(region.Layout, rowsPass, (1, 1), compliance);
            Multigrid.Prepare();
        }
        if (refinement.Solve())
            return true;
        return double.IsFinite(GreatestSizes().Residual) ? throw Failure() : false;
    }

    /// <summary>A pass whose kernel pulls the pressure's halo, as <see cref="FindExtra"/> does.</summary>
    public void Pass(Action<Block, int> kernel) => workers.Pass(region.Layout, kernel, (Reach, Reach), task.Pressure);

    /// <summary>After a solve, leaves a block's forces beyond gravity's in a worker's work space, and returns that.</summary>
    public PlanePressureWork FindExtra(Block block, int worker, int margin)
    {
        task.Pressure.Pull(block, Reach, Reach);
        forces.FindExtra(block, task.Flow.Depth[block], task.Pressure[block], region.Terrains[block.Number], RowsOf(block), benches[worker].Pressure, margin);
        return benches[worker].Pressure;
    }

    /// <summary>After <see cref="FindExtra"/>, leaves the relief there in place of the forces. Returns false if there is none.</summary>
    public bool FindRelief(Block block, int worker)
    {
        BlockTerrain terrain = region.Terrains[block.Number];
        if (!forces.HasRelief(terrain))
            return false;
        forces.FindRelief(block, task.Flow.Depth[block], task.Switched.Fade.Read(block), task.Pressure[block], terrain, RowsOf(block), benches[worker].Pressure);
        return true;
    }

    double IRefinable.FindResidual()
    {
        Pass(residualPass);
        ResidualSizes all = GreatestSizes();

        // An even acceleration has no divergence, and still water has only rounding.
        (double cell, double depth) = (region.Basin.CellSize, region.Setup.DepthScale);
        double rho = all.Flux > 0 ? all.Bend / all.Flux : 0, scale = all.Divergence + 0.01 * all.Flux * Math.Min(cell / depth, 1);
        double rounding = 1e-14 * region.Setup.Gravity * depth / (cell * cell);
        return all.Residual / (scale * Math.Clamp(ToleranceOverRho2 * rho * rho, TightestTolerance, LoosestTolerance) + rounding);
    }

    void IRefinable.Correct(Block block, float[] correction, double factor) => Singles.AddTo(block.Cells(), correction, factor * pressureUnit, task.Pressure[block]);

    private ResidualSizes GreatestSizes()
    {
        ResidualSizes own = default;
        foreach (Block block in region.Layout.Own)
            own = own.With(sizes[block.Number]);
        Span<double> all = [own.Residual, own.Divergence, own.Flux, own.Bend];
        region.Team.Max(all);
        return new(all[0], all[1], all[2], all[3]);
    }

    private PressureRows RowsOf(Block block)
    {
        FaceRows Along(int axis) => new(conductance[axis][block], free[axis][block], weight[axis][block]);
        return new(compliance[block], drive[block], Along(Axis.X), Along(Axis.Y));
    }

    private void Assemble(Block block, int worker)
    {
        bool wasLeftOut = Multigrid.IsLeftOut[block.Number];
        if (Multigrid.IsLeftOut[block.Number] = task.IsDry[block.Number])
        {
            if (!wasLeftOut)
                LeaveOut(block);
            return;
        }
        region.FillGhosts(block, task.Flow);
        (PressureRows rows, Switches switches, Field pressure) = (RowsOf(block), task.Switched.SwitchesOf(block), task.Pressure[block]);
        assembly.Assemble(block, task.Flow[block], switches, region.Terrains[block.Number], task.Dt, rows, benches[worker].Pressure);
        TakeGuess(block, rows.Compliance, pressure);
        for (int axis = 0; axis < 2 && region.IsDriven[block.Number]; axis++)
        {
            foreach (Side side in region.SidesOf(block, axis))
                side.Pin(block, rows, switches.Fade, pressure);
        }
    }

    private void LeaveOut(Block block)
    {
        Level level = Multigrid.Finest;
        compliance.Clear(block);
        foreach (BlockSingles each in (ReadOnlySpan<BlockSingles>)[level.Ground, level.Links[Axis.X], level.Links[Axis.Y], level.Source])
            each.Clear(block);
        sizes[block.Number] = default;
    }

    [MethodImpl(AggressiveOptimization)]
    private void TakeGuess(Block block, Field compliances, Field pressure)
    {
        Row<V> first = task.Guess.First.Read(block).Row<V>(Block.Origin), second = task.Guess.Second.Read(block).Row<V>(Block.Origin);
        Row<V> kappa = compliances.Row<V>(Block.Origin), p = pressure.Row<V>(Block.Origin);
        (V a, V b) = (task.Guess.A, task.Guess.B);
        foreach (nint i in block.Cells().By(V.Count))
            p[i] = Lanes.Where(kappa[i] > 0, a * first[i] + b * second[i]);
    }

    // A link to a cell whose pressure is given counts as ground.
    [MethodImpl(AggressiveOptimization)]
    private void FillRows(Block block, int worker)
    {
        if (task.IsDry[block.Number])
            return;
        compliance.Pull(block, 1, 1);
        (Level level, PlanePressureWork work) = (Multigrid.Finest, benches[worker].Pressure);
        Row<V> kappa = compliance.Row<V>(block), ground = work.Residual.Row<V>(Block.Origin), link = work.Spare.Row<V>(Block.Origin);
        for (int axis = 0; axis < 2; axis++)
        {
            Row<V> c = conductance[axis].Row<V>(block);
            nint s = Block.Step(axis);
            foreach (nint i in block.Cells().By(V.Count))
            {
                V isFree = kappa[i] > 0, pinned = Lanes.Unless(kappa[i - s] > 0, c[i]) + Lanes.Unless(kappa[i + s] > 0, c[i + s]);
                ground[i] = Lanes.Where(isFree, (axis == Axis.X ? kappa[i] : ground[i]) + pinned);
                link[i] = Lanes.Where(isFree & (kappa[i - s] > 0), c[i]);
            }
            for (int line = 0; line < block.Count(Axis.Across(axis)) && block.First(axis) == 0 && !region.Layout.IsPeriodic(axis); line++)
                work.Spare[Block.Place(axis, 0, line)] = 0;
            Singles.Narrow(block.Cells(), work.Spare, rowUnit, level.Links[axis][block]);
        }
        Singles.Narrow(block.Cells(), work.Residual, rowUnit, level.Ground[block]);
    }

    private void FindResidual(Block block, int worker)
    {
        if (task.IsDry[block.Number])
            return;
        task.Pressure.Pull(block, Reach, Reach);
        (PlanePressureWork work, Field fade) = (benches[worker].Pressure, task.Switched.Fade.Read(block));
        sizes[block.Number] = forces.FindResidual(block, task.Flow.Depth[block], fade, task.Pressure[block], region.Terrains[block.Number], RowsOf(block), work);
        Singles.Narrow(block.Cells(), work.Residual, rowUnit / pressureUnit, Multigrid.Finest.Source[block]);
    }

    private BreakdownException Failure()
    {
        region.Layout.Merge(sizes);
        Block block = region.Layout.Blocks.MaxBy(block => sizes[block.Number].Residual)!;
        float[] residual = Multigrid.Finest.Source[block];
        int cell = Enumerable.Range(0, block.Width * block.Height).MaxBy(cell => Math.Abs(residual[Block.Place(Axis.X, cell % block.Width, cell / block.Width)]));
        (int y, int x) = Math.DivRem((int)region.Team.Max(block.IsOwn ? cell : 0), block.Width);
        return new(task.Time, region.Chart.SpotOf(block.X + x, block.Y + y),
            $"the extra pressure did not converge. The bed or the flow is too rough there for {region.Model}: smooth it, use larger cells, or use sv.");
    }
}
