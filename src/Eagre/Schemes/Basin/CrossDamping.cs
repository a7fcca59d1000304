using Eagre.Boundaries;
using Eagre.Domains;
using Eagre.Kernels;
using Eagre.Models;

namespace Eagre.Schemes.Basins;

/// <summary>
/// Damps short waves that run across a steep change of depth. There the tension drives eddies with the force b g h² k² ∇h η, which move no
/// water in the equations. On the grid they do, and feed the wave, by the share B θ⁴ in a step, with B = b h |∇h|/dx and θ = k dx. Where B is
/// too large for the fluxes' own damping, each velocity f therefore loses δy²(K_x δ²f) + δx²(K_y δ²f), with K in proportion to B along each
/// axis. That is of second order, keeps the momentum, and leaves a flow that varies along one axis only as it is.
/// </summary>
internal sealed class CrossDamping<V> where V : struct, ILanes<V>
{
    private const int S = Block.Stride;

    // One sweep with this much of K_x + K_y takes the shortest wave away.
    private const double MostInASweep = 1.0 / 32;

    // These keep noise on a lake from growing, up to the greatest B below. The staged step has no error of splitting, and bears a larger B unaided.
    private const double SweepsForEachB = 8, MostSweeps = 8, HarmlessIfSplit = 0.1, HarmlessIfStaged = 0.4;
    private const double GreatestIfSplit = 8, GreatestIfStaged = 1.2;

    // Beyond this B the step is shortened too, since most of that share comes with the square of its length.
    private const double SlowingFrom = 2.5, MostSlowing = 3;

    private readonly Region region;
    private readonly Workers workers;
    private readonly Bench[] benches;
    private readonly double[] needs;
    private readonly Action<Block, int> needPass, pullPass, sweepPass;
    private BasinStep step;
    private double shareOfStep;
    private int sweep;

    public CrossDamping(Region region, Workers workers, Bench[] benches)
    {
        (this.region, this.workers, this.benches, needs) = (region, workers, benches, new double[region.Layout.Blocks.Length]);
        (needPass, pullPass, sweepPass) = (FindNeed, Pull, Sweep);
    }

    private bool HasPush => !region.Model.IsDispersive;

    /// <summary>Damps the state that a given share of a whole step has led to. Returns the factor by which the next must be shorter.</summary>
    public double Apply(BasinStep step, double shareOfStep)
    {
        (this.step, this.shareOfStep, sweep) = (step, shareOfStep, 0);
        workers.Pass(region.Layout.Own, needPass);
        double need = 0;
        foreach (double each in needs)
            need = Math.Max(need, each);
        need = region.Team.Max(need);
        for (; sweep < Math.Min(need, MostSweeps) && shareOfStep > 0; sweep++)
        {
            workers.Pass(region.Layout, pullPass, Block.AllRound, step.To.WithHalos);
            workers.Pass(region.Layout.Own, sweepPass);
        }
        return Math.Clamp(Math.Sqrt(need / (SweepsForEachB * SlowingFrom)), 1, MostSlowing);
    }

    /// <summary>The warning for a bed whose B is more than the damping holds, if it is so under the water of a start.</summary>
    public SimulationWarning? Check(BasinState start)
    {
        (BasinGround ground, Family family, double size) = (region.Setup.Ground, region.Model.Family!.Value, region.Basin.CellSize);
        (double greatest, long worst) = (0, 0);
        foreach (int cell in ground.IsFlat ? [] : region.Chart.OwnCells)
        {
            ((Block block, int place), double fall) = (region.Chart.Find(cell), ground.Fall(cell));
            double stiffness = family.B * Math.Abs(1 - family.Sigma) * (1 - start.Fade.Read(block)[place]) * start.Flow.Depth.Read(block)[place];
            (greatest, worst) = stiffness * fall > greatest ? (stiffness * fall, cell) : (greatest, worst);
        }
        (greatest, worst) = region.Team.Greatest(greatest, worst);
        double excess = greatest / (size * Math.Max(region.Spacing(Axis.X), region.Spacing(Axis.Y))) / (HasPush ? GreatestIfSplit : GreatestIfStaged);
        Spot spot = region.Basin.Centre((int)worst);
        return excess <= 1 ? null : new(WarningKind.LikelyMistake, region.Setup.StartTime, spot,
            $"the cells are so fine for {region.Model} on the slope at {spot} that short waves across it can grow. Use larger cells, of {excess * size:G2} or more, or a smaller epsilon or beta2.");
    }

    private void FindNeed(Block block, int worker) =>
        needs[block.Number] = step.From.IsDry[block.Number] ? 0 : FindWeights(block, benches[worker].Pressure.Force);

    private void Pull(Block block, int worker)
    {
        if (needs[block.Number] <= sweep)
            return;
        region.FillGhosts(block, step.To.Flow);
        for (int axis = 0; axis < 2 && HasPush; axis++)
            step.To.Push[axis].Pull(block, 2, 2);
    }

    private void Sweep(Block block, int worker)
    {
        if (needs[block.Number] <= sweep)
            return;
        PlanePressureWork work = benches[worker].Pressure;
        FindWeights(block, work.Force);
        for (int axis = 0; axis < 2; axis++)
        {
            Smooth(block, step.To.Flow.Velocity[axis][block], work);
            if (HasPush)
                Smooth(block, step.To.Push[axis][block], work);
        }
    }

    // Fills h K by axis for the present sweep, and returns the sweeps that the block needs. Beside a shore or a wall in the bed K is zero.
    [MethodImpl(AggressiveOptimization)]
    private double FindWeights(Block block, Field[] weights)
    {
        (BlockTerrain terrain, Family family) = (region.Terrains[block.Number], region.Model.Family!.Value);
        Row<V> h = step.From.Flow.Depth.Row<V>(block), fade = Of(step.From.Fade.Read(block)), z = Of(terrain.X.Height);
        Row<V> ridgeX = Of(terrain.X.Ridge), ridgeY = Of(terrain.Y.Ridge), weightX = Of(weights[Axis.X]), weightY = Of(weights[Axis.Y]);
        double overCell = family.B / (2 * region.Basin.CellSize);
        V ofX = overCell / terrain.X.Dx, ofY = overCell / terrain.Y.Dx, sigma = family.Sigma, harmless = HasPush ? HarmlessIfSplit : HarmlessIfStaged;
        V inASweep = MostInASweep * shareOfStep, done = sweep, greatest = 0;
        for (nint y = -1; y <= block.Height; y++)
        {
            V left = block.Width + 2;
            for (nint i = y * S - 1, end = y * S + block.Width; i <= end; i += V.Count, left -= V.Count)
            {
                V stiffness = (1 - fade[i]) * h[i];
                V alongX = V.Max(ofX * stiffness * V.Abs(Across(h, i, 1) + sigma * Across(z, i, 1)) - harmless, 0);
                V alongY = V.Max(ofY * stiffness * V.Abs(Across(h, i, S) + sigma * Across(z, i, S)) - harmless, 0);
                V both = alongX + alongY, held = 0;
                if (V.Any(both > 0))
                {
                    V least = V.Min(V.Min(V.Min(h[i - 1], h[i + 1]), V.Min(h[i - S], h[i + S])), h[i]);
                    V ridges = ridgeX[i] + ridgeX[i + 1] + (ridgeY[i] + ridgeY[i + S]);
                    V need = Lanes.Where((2 * least > h[i] + ridges) & (V.Indices < left), SweepsForEachB * both);
                    greatest = V.Max(greatest, need);
                    held = inASweep * least * Lanes.Clamp(need - done, 0, 1) / V.Max(both, 1e-100);
                }
                (weightX[i], weightY[i]) = (held * alongX, held * alongY);
            }
        }
        return Lanes.Greatest(greatest);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Smooth(Block block, Field field, PlanePressureWork work)
    {
        Row<V> f = field.Row<V>(Block.Origin), h = step.To.Flow.Depth.Row<V>(block);
        Row<V> weightX = work.Force[Axis.X].Row<V>(Block.Origin), weightY = work.Force[Axis.Y].Row<V>(Block.Origin);
        Row<V> acrossX = work.Relief[Axis.X].Row<V>(Block.Origin), acrossY = work.Relief[Axis.Y].Row<V>(Block.Origin);
        V dry = region.Terrains[block.Number].X.DryDepth;
        foreach (nint i in block.Cells(1).By(V.Count))
        {
            V bend = Second(f, i, 1) + Second(f, i, S);
            (acrossX[i], acrossY[i]) = (weightX[i] * bend, weightY[i] * bend);
        }
        foreach (nint i in block.Cells().By(V.Count))
            f[i] -= Lanes.Where(h[i] > dry, (Second(acrossX, i, S) + Second(acrossY, i, 1)) / V.Max(h[i], dry));
    }

    [MethodImpl(AggressiveInlining)]
    private static Row<V> Of(Field field) => field.Row<V>(Block.Origin);

    [MethodImpl(AggressiveInlining)]
    private static V Across(Row<V> f, nint i, nint s) => f[i + s] - f[i - s];

    [MethodImpl(AggressiveInlining)]
    private static V Second(Row<V> f, nint i, nint s) => f[i - s] + f[i + s] - 2 * f[i];
}
