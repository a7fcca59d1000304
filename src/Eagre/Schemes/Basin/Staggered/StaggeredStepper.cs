using Eagre.Boundaries;
using Eagre.Domains;
using Eagre.Kernels;
using static Eagre.Schemes.Basins.BlockRows;

namespace Eagre.Schemes.Basins;

/// <summary>
/// The staggered step of Saint-Venant, for any ground (Stelling &amp; Duinmeijer 2003; Casulli 2009). A cell has one level and a face one
/// velocity, which the state keeps as its push. As in Verlet's method, gravity kicks the velocities for half a step, the water drifts
/// with its momentum for a whole one, and gravity kicks again. That second kick is left to the next step.
/// </summary>
internal sealed class StaggeredStepper<V> : IBasinStepper where V : struct, ILanes<V>
{
    private const int S = Block.Stride;

    private readonly Region region;
    private readonly Workers workers;
    private readonly StaggeredSheet[] sheets;
    private readonly BlockShapes?[] shapes;
    private readonly Action<Block, int> pass;
    private BasinStep step;

    public StaggeredStepper(Region region, Workers workers)
    {
        this.region = region;
        this.workers = workers;
        pass = Advance;
        shapes = new BlockShapes?[region.Layout.Blocks.Length];
        sheets = [.. Enumerable.Range(0, workers.Count).Select(_ => new StaggeredSheet(region))];
    }

    public IBasinPressure? Pressure => null;

    /// <summary>Gives a start, whose flow has its halos, the cells' volumes and the faces' velocities.</summary>
    public static void Begin(Region region, BasinState start)
    {
        foreach (Block block in region.Layout.Own.Where(block => !start.Flow.Depth.Read(block).IsUniform))
        {
            BlockFlow flow = start.Flow[block];
            Terraces? cells = region.Setup.Ground.Fine?[block].Cells;
            Row<V> h = flow.Depth.Cells<V>(), u = flow.U.Cells<V>(), v = flow.V.Cells<V>(), held = start.Held.Row<V>(block);
            Row<V> facesU = start.Push[Axis.X].Row<V>(block), facesV = start.Push[Axis.Y].Row<V>(block);
            foreach (nint i in block.Cells().By(V.Count))
            {
                held[i] = cells is null ? h[i] : cells.Fill(Block.Origin + i, h[i]).Mean;
                facesU[i] = Stencil.Mean(u, i, 1);
                facesV[i] = Stencil.Mean(v, i, S);
            }
        }
        start.StartSides();
    }

    /// <summary>Over fine ground, finds the depths above the cells' lowest ground from their volumes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Settle(Region region, Block block, BasinState state)
    {
        Terraces cells = region.Setup.Ground.Fine![block].Cells;
        Row<V> held = state.Held.Row<V>(block), depth = state.Flow.Depth.Row<V>(block);
        foreach (nint i in block.Cells().By(V.Count))
            depth[i] = V.Any(held[i] > 0) ? cells.HeightFor(Block.Origin + i, held[i]) : 0;
    }

    public bool Advance(BasinStep step)
    {
        this.step = step;
        region.PrepareSides(step.Time);
        workers.Pass(region.Layout.Own, pass);
        step.To.Lag = step.Dt / 2;
        step.To.Ledger.Enter(step.To.Pressure, step.Dt, isFirst: true);
        return true;
    }

    // A cell's velocity at the end of the step: that of the water through its two faces, carried on for half a step, but between theirs.
    [MethodImpl(AggressiveOptimization)]
    private static void Show(StaggeredSheet sheet, int axis, BasinState to)
    {
        StaggeredFaces faces = sheet.Faces[axis];
        nint s = Block.Step(axis);
        Row<V> area = faces.Area.Cells<V>(), middle = faces.Middle.Cells<V>(), kicked = faces.Kicked.Cells<V>();
        Row<V> old = faces.Velocity.Cells<V>(), next = faces.NewVelocity.Cells<V>(), held = sheet.NewHeld.Cells<V>();
        Row<V> ofFaces = to.Push[axis].Row<V>(sheet.Block), ofCells = to.Flow.Velocity[axis].Row<V>(sheet.Block);
        V kickShare = sheet.Dt / (sheet.KickTime + Tiny);
        foreach (nint i in sheet.CellsBy(V.Count, margin: 0, StaggeredSheet.Core))
        {
            ofFaces[i] = next[i];
            V isWet = held[i] > 0;
            if (!V.Any(isWet))
            {
                ofCells[i] = 0;
                continue;
            }
            V mean = (area[i] * middle[i] + area[i + s] * middle[i + s]) / (area[i] + area[i + s] + Tiny);
            V before = Lanes.Where(area[i] > 0, kickShare * (kicked[i] - old[i]) + (next[i] - kicked[i]));
            V after = Lanes.Where(area[i + s] > 0, kickShare * (kicked[i + s] - old[i + s]) + (next[i + s] - kicked[i + s]));
            V later = mean + 0.25 * (before + after);
            V least = V.Min(middle[i], middle[i + s]), greatest = V.Max(middle[i], middle[i + s]);
            ofCells[i] = Lanes.Where(isWet, Lanes.Clamp(later, least, greatest));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Keep(StaggeredSheet sheet, BasinState to)
    {
        Block block = sheet.Block;
        Row<V> moved = sheet.NewHeld.Cells<V>(), held = to.Held.Row<V>(block);
        foreach (nint i in sheet.CellsBy(V.Count, margin: 0, StaggeredSheet.Core))
            held[i] = moved[i];
        for (int axis = 0; axis < 2; axis++)
            Show(sheet, axis, to);
        BlockFlow flow = to.Flow[block];
        sheet.Water.ClearBeyond(block, [to.Held[block], flow.U, flow.V, to.Push[Axis.X][block], to.Push[Axis.Y][block]], to.InUse(block));
    }

    private void Advance(Block block, int worker)
    {
        if (step.From.IsDry[block.Number])
        {
            step.To.Clear(block);
            return;
        }
        step.To.IsClear[block.Number] = false;
        step.Extremes?.Widen<V>(block, step.From, step.Time);

        StaggeredSheet sheet = sheets[worker];
        sheet.MoveTo(block, shapes[block.Number] ??= region.Setup.Ground.Fine?[block] ?? LevelShapes.Of(region, block), step);
        Side[] sides = region.IsDriven[block.Number] ? region.Sides : [];
        Kick(sheet, sides);
        Drift(sheet, sides);
        Keep(sheet, step.To);
        if (region.Setup.HasRainSheets)
            RainSheets<V>.Drain(sheet, sides, step.From, step.To);
        foreach ((int number, Side side) in sides.Index())
            StaggeredSides.Meter(sheet, side, step.To.SideVelocities[number]);
        for (int axis = 0; axis < 2; axis++)
            region.Sections.Read(sheet.Faces[axis].Flux, block, axis);
    }

    private void Kick(StaggeredSheet sheet, Side[] sides)
    {
        StaggeredOpenings<V>.FindLevels(sheet);
        for (int axis = 0; axis < 2; axis++)
            StaggeredOpenings<V>.Open(sheet, axis, step.From.Push[axis].Read(sheet.Block));
        foreach ((int number, Side side) in sides.Index())
            StaggeredSides.Recall(sheet, side, step.From.SideVelocities[number].Read(sheet.Block));
        for (int axis = 0; axis < 2; axis++)
        {
            StaggeredKick<V>.Accelerate(sheet, axis);
            StaggeredKick<V>.Control(sheet, axis);
        }
        foreach (Side side in sides)
            StaggeredSides.Kick(sheet, side);
    }

    private static void Drift(StaggeredSheet sheet, Side[] sides)
    {
        StaggeredFluxes<V>.PredictGains(sheet);
        for (int axis = 0; axis < 2; axis++)
        {
            StaggeredFluxes<V>.FindRises(sheet, axis);
            StaggeredFluxes<V>.Find(sheet, axis);
            StaggeredFluxes<V>.SmoothBores(sheet, axis);
        }
        StaggeredFluxes<V>.LimitOutflows(sheet);
        StaggeredFluxes<V>.Move(sheet);
        foreach (Side side in sides)
            StaggeredSides.BringDrift(sheet, side);
        BankSlip<V>.Find(sheet);
        for (int axis = 0; axis < 2; axis++)
            StaggeredAdvection<V>.Advect(sheet, axis);
    }
}
