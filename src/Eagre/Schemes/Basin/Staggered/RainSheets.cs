using Eagre.Boundaries;
using Eagre.Domains;
using static Eagre.Schemes.Basins.BlockRows;

namespace Eagre.Schemes.Basins;

/// <summary>
/// Drains the sheets of rain on fine ground: see <see cref="SheetShapes"/>. One level in a cell would gather a sheet into a deep, fast
/// stream at its lowest sample. So rain runs on from cell to cell as a sheet, until the ground gathers it or it meets a pool.
/// </summary>
internal static class RainSheets<V> where V : struct, ILanes<V>
{
    private const int S = Block.Stride;

    // A step drains a sheet by about this share at most, so that it follows a shower closely.
    private const double InAStep = 0.05;

    /// <summary>Moves a block's sheets, once its pools have moved, and adds them to the faces' fluxes.</summary>
    public static void Drain(StaggeredSheet work, Side[] sides, BasinState from, BasinState to)
    {
        Field sheets = from.Sheet!.Read(work.Block);
        FindOutflows(work, sheets);
        Move(work, sheets, to);
        foreach (Side side in sides)
            LetOut(work, side, to.Held[work.Block]);
        to.UseAll(work.Block);
    }

    /// <summary>The sheets' part in the time step, as a rate like that at which waves cross cells.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double FastestRate(Block block, SheetShapes shapes, Field sheets)
    {
        Row<V> depth = sheets.Cells<V>(), drainage = shapes.Drainage.Cells<V>();
        V fastest = 0;
        foreach (nint i in block.Cells().By(V.Count))
            fastest = V.Max(fastest, Lanes.Where(V.Indices < block.Width - i % S, Rate(drainage[i], depth[i])));
        return Lanes.Greatest(fastest) / InAStep;
    }

    // k s^(2/3)
    [MethodImpl(AggressiveInlining)]
    private static V Rate(V drainage, V depth) => drainage * depth * Lanes.InverseCubeRoot(depth + Tiny);

    // A pool leaves the sheet less room, so that it is deeper there, and takes its own share of the outflow. A sheet that drowns
    // the relief is a pool itself.
    [MethodImpl(AggressiveOptimization)]
    private static void FindOutflows(StaggeredSheet work, Field sheets)
    {
        SheetShapes shapes = work.Shapes.Sheets!;
        Row<V> sheet = sheets.Cells<V>(), drainage = shapes.Drainage.Cells<V>(), relief = shapes.Relief.Cells<V>(), area = shapes.Area.Cells<V>();
        Row<V> depth = work.Depth.Cells<V>(), drained = work.Drained.Cells<V>(), passed = work.Passed.Cells<V>();
        V dt = work.Dt;
        foreach (nint i in work.Block.Cells(1).By(V.Count))
        {
            V isThere = (sheet[i] > 0) & (area[i] > 0);
            if (!V.Any(isThere))
            {
                drained[i] = 0;
                passed[i] = 0;
                continue;
            }
            V wet = work.Shapes.Cells.Fill(Block.Origin + i, depth[i]).Wet;
            V dry = V.Max(1 - SheetShapes.Covered(wet, V.Max(depth[i], sheet[i]), relief[i]) / area[i], 1e-6);
            V leaving = Lanes.Where(isThere, sheet[i] * V.Min(dt * Rate(drainage[i], sheet[i] / dry) / dry, 1));
            drained[i] = leaving;
            passed[i] = Lanes.Where(isThere, dry * leaving);
        }
    }

    // What would run into a wall or a side, or onto a cell without a sheet, joins a pool.
    [MethodImpl(AggressiveOptimization)]
    private static void Move(StaggeredSheet work, Field sheets, BasinState to)
    {
        Block block = work.Block;
        SheetShapes shapes = work.Shapes.Sheets!;
        Row<V> west = shapes.Onwards[0].Cells<V>(), east = shapes.Onwards[1].Cells<V>();
        Row<V> south = shapes.Onwards[2].Cells<V>(), north = shapes.Onwards[3].Cells<V>();
        Row<V> area = shapes.Area.Cells<V>(), drainage = shapes.Drainage.Cells<V>(), spreading = shapes.Spreading.Cells<V>();
        Row<V> drained = work.Drained.Cells<V>(), passed = work.Passed.Cells<V>();
        Row<V> before = sheets.Cells<V>(), after = to.Sheet!.Row<V>(block), pool = to.Held.Row<V>(block);
        foreach (nint i in block.Cells().By(V.Count))
        {
            V alongX = Lanes.Where(area[i - 1] > 0, west[i]) + Lanes.Where(area[i + 1] > 0, east[i]);
            V alongY = Lanes.Where(area[i - S] > 0, south[i]) + Lanes.Where(area[i + S] > 0, north[i]);
            V gathered = V.Max(drained[i] - passed[i] * (alongX + alongY), 0);
            V fromX = passed[i - 1] * east[i - 1] + passed[i + 1] * west[i + 1];
            V fromY = passed[i - S] * north[i - S] + passed[i + S] * south[i + S];
            V entering = Lanes.Where(area[i] > 0, fromX + fromY), hasSheet = drainage[i] > 0;
            V spread = V.Any(spreading[i] * pool[i] > 0) ? V.Min(spreading[i] * Plunging(work, i), pool[i]) : 0;
            after[i] = Lanes.Flush(before[i] - drained[i] + Lanes.Where(hasSheet, entering) + spread);
            pool[i] += gathered + Lanes.Unless(hasSheet, entering) - spread;
        }
        for (int axis = 0; axis < 2 && work.Region.Sections.LieIn(block); axis++)
            AddFluxes(work, axis);
    }

    // What the step has poured into a cell from pools above its own.
    [MethodImpl(AggressiveOptimization)]
    private static V Plunging(StaggeredSheet work, nint i)
    {
        SheetShapes shapes = work.Shapes.Sheets!;
        V depth = work.Depth.Cells<V>()[i], poured = 0;
        V level = work.Shapes.Cells.Bases.Cells<V>()[i] + depth;
        for (int axis = 0; axis < 2; axis++)
        {
            nint s = Block.Step(axis);
            Row<V> flux = work.Faces[axis].Flux.Cells<V>(), crests = work.Shapes.Faces[axis].Bases.Cells<V>(), depths = work.Depth.Cells<V>();
            V fromBefore = Lanes.Where((depths[i - s] > 0) & (crests[i] > level + depths[i - s]), V.Max(flux[i], 0));
            V fromAfter = Lanes.Where((depths[i + s] > 0) & (crests[i + s] > level + depths[i + s]), V.Max(-flux[i + s], 0));
            poured += work.Ratio(axis) * (fromBefore + fromAfter);
        }
        return poured;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void AddFluxes(StaggeredSheet work, int axis)
    {
        SheetShapes shapes = work.Shapes.Sheets!;
        nint s = Block.Step(axis);
        Row<V> backwards = shapes.Onwards[2 * axis].Cells<V>(), forwards = shapes.Onwards[2 * axis + 1].Cells<V>();
        Row<V> area = shapes.Area.Cells<V>(), passed = work.Passed.Cells<V>(), flux = work.Faces[axis].Flux.Cells<V>();
        V overRatio = 1 / (work.Ratio(axis) + Tiny);
        foreach (nint f in work.Block.Faces(axis).By(V.Count))
            flux[f] += Lanes.Where(V.Min(area[f - s], area[f]) > 0, overRatio * (passed[f - s] * forwards[f - s] - passed[f] * backwards[f]));
    }

    // A sheet runs over any side but one with a given flow.
    private static void LetOut(StaggeredSheet work, Side side, Field pools)
    {
        Field onwards = work.Shapes.Sheets!.Onwards[2 * side.Normal + (side.Inward > 0 ? 0 : 1)];
        foreach (SideFace at in new SideFaces(work, side, margin: 0))
        {
            double leaving = at.Stretch is FlowStretch ? 0 : Math.Min(work.Passed[at.Cell] * onwards[at.Cell], pools[at.Cell]);
            pools[at.Cell] -= leaving;
            work.Faces[side.Normal].Flux[at.Face] -= side.Inward * leaving / (work.Ratio(side.Normal) + Tiny);
        }
    }
}
