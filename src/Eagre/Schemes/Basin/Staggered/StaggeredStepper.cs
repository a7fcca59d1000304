using Eagre.Boundaries;
using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>
/// The staggered step of Saint-Venant, for rough ground. A cell has one level and a face one velocity, which the state keeps as its push.
/// The velocities go first, and then move the water through the faces' openings (Stelling &amp; Duinmeijer 2003; Casulli 2009).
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
        (this.region, this.workers, pass, shapes) = (region, workers, Advance, new BlockShapes?[region.Layout.Blocks.Length]);
        sheets = [.. Enumerable.Range(0, workers.Count).Select(_ => new StaggeredSheet(region))];
    }

    public IBasinPressure? Pressure => null;

    /// <summary>Gives a start, whose flow has its halos, the cells' volumes and the faces' velocities.</summary>
    public static void Begin(Region region, BasinState start)
    {
        foreach (Block block in region.Layout.Own.Where(block => !start.Flow.Depth.Read(block).IsUniform))
        {
            (BlockFlow flow, Terraces? cells) = (start.Flow[block], region.Setup.Ground.Fine?[block].Cells);
            Row<V> h = Of(flow.Depth), u = Of(flow.U), v = Of(flow.V), held = start.Held.Row<V>(block);
            Row<V> facesU = start.Push[Axis.X].Row<V>(block), facesV = start.Push[Axis.Y].Row<V>(block);
            foreach (nint i in block.Cells().By(V.Count))
            {
                held[i] = cells is null ? h[i] : cells.Fill(Block.Origin + i, h[i]).Mean;
                facesU[i] = Stencil.Mean(u, i, 1);
                facesV[i] = Stencil.Mean(v, i, S);
            }
        }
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
        region.PrepareSides(step.Time + step.Dt / 2);
        workers.Pass(region.Layout.Own, pass);
        step.To.Ledger.Enter(step.To.Pressure, step.Dt, isFirst: true);
        return true;
    }

    // The new velocity of the water that passes two faces.
    [MethodImpl(AggressiveInlining)]
    private static V MeanVelocity(Row<V> flux, Row<V> area, nint i, nint s) => (flux[i] + flux[i + s]) / (area[i] + area[i + s] + 1e-100);

    [MethodImpl(AggressiveInlining)]
    private static Row<V> Of(Field field) => field.Row<V>(Block.Origin);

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
        sheet.MoveTo(block, shapes[block.Number] ??= region.Setup.Ground.Fine?[block] ?? LevelShapes.Of(region, block), step.From);
        StaggeredOpenings<V>.FindLevels(sheet);
        for (int axis = 0; axis < 2; axis++)
            StaggeredOpenings<V>.Open(sheet, axis, step.From.Push[axis].Read(block));
        Side[] sides = region.IsDriven[block.Number] ? region.Sides : [];
        foreach (Side side in sides)
            StaggeredSides.Continue(sheet, side);
        StaggeredOpenings<V>.FindSlips(sheet);
        for (int axis = 0; axis < 2; axis++)
            StaggeredMomentum<V>.Advance(sheet, axis, step.Dt);
        foreach (Side side in sides)
            StaggeredSides.Impose(sheet, side, step.Dt);
        LimitOutflows(sheet);
        foreach (Side side in sides)
            StaggeredSides.Meter(sheet, side);
        for (int axis = 0; axis < 2; axis++)
            region.Sections.Read(sheet.Faces[axis].NewFlux, block, axis);
        Move(sheet, step.To);
        (BasinState to, BlockFlow flow) = (step.To, step.To.Flow[block]);
        sheet.Water.ClearBeyond(block, [to.Held[block], flow.U, flow.V, to.Push[Axis.X][block], to.Push[Axis.Y][block]], to.InUse(block));
    }

    // No cell gives more than it holds. One beyond a side supplies whatever flows in.
    [MethodImpl(AggressiveOptimization)]
    private void LimitOutflows(StaggeredSheet sheet)
    {
        Row<V> alongX = Of(sheet.Faces[Axis.X].NewFlux), alongY = Of(sheet.Faces[Axis.Y].NewFlux);
        Row<V> held = Of(sheet.Held), floor = Of(sheet.Shapes.Cells.Bases), allowed = Of(sheet.Allowed);
        V ratioX = step.Dt / region.Spacing(Axis.X), ratioY = step.Dt / region.Spacing(Axis.Y);
        foreach (nint i in sheet.Water.By(V.Count, sheet.Block.Cells(1), ring: 2))
        {
            V leaving = ratioX * (V.Max(alongX[i + 1], 0) - V.Min(alongX[i], 0)) + ratioY * (V.Max(alongY[i + S], 0) - V.Min(alongY[i], 0));
            V isOverdrawn = (leaving > held[i]) & (floor[i] < Terraces.Closed);
            allowed[i] = V.Any(isOverdrawn) ? V.Select(isOverdrawn, held[i] / leaving, 1) : 1;
        }
        for (int axis = 0; axis < 2; axis++)
        {
            Row<V> flux = axis == Axis.X ? alongX : alongY;
            nint s = Block.Step(axis);
            foreach (nint f in sheet.Water.By(V.Count, sheet.Block.Faces(axis), ring: 1))
                flux[f] *= V.Select(flux[f] > 0, allowed[f - s], allowed[f]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Move(StaggeredSheet sheet, BasinState to)
    {
        (Block block, StaggeredFaces x, StaggeredFaces y) = (sheet.Block, sheet.Faces[Axis.X], sheet.Faces[Axis.Y]);
        Row<V> fluxX = Of(x.NewFlux), areaX = Of(x.NewArea), newU = Of(x.NewVelocity), facesU = to.Push[Axis.X].Row<V>(block), u = to.Flow.Velocity[Axis.X].Row<V>(block);
        Row<V> fluxY = Of(y.NewFlux), areaY = Of(y.NewArea), newV = Of(y.NewVelocity), facesV = to.Push[Axis.Y].Row<V>(block), v = to.Flow.Velocity[Axis.Y].Row<V>(block);
        Row<V> before = Of(sheet.Held), after = to.Held.Row<V>(block);
        V ratioX = step.Dt / region.Spacing(Axis.X), ratioY = step.Dt / region.Spacing(Axis.Y);
        foreach (nint i in sheet.Water.By(V.Count, block.Cells(), ring: 1))
        {
            // The maximum keeps a NaN that comes second.
            V held = V.Max(0, before[i] - (ratioX * (fluxX[i + 1] - fluxX[i]) + ratioY * (fluxY[i + S] - fluxY[i]))), isWet = held > 0;
            after[i] = held;
            facesU[i] = newU[i];
            facesV[i] = newV[i];
            u[i] = V.Any(isWet) ? Lanes.Where(isWet, MeanVelocity(fluxX, areaX, i, 1)) : 0;
            v[i] = V.Any(isWet) ? Lanes.Where(isWet, MeanVelocity(fluxY, areaY, i, S)) : 0;
        }
    }
}
