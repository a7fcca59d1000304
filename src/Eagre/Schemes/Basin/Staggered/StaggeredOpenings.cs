using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>Finds the levels in a sheet, and how far its faces are open at the start of a step.</summary>
internal static class StaggeredOpenings<V> where V : struct, ILanes<V>
{
    [MethodImpl(AggressiveOptimization)]
    public static void FindLevels(StaggeredSheet sheet)
    {
        Terraces cells = sheet.Shapes.Cells;
        Row<V> depth = sheet.Depth.Cells<V>(), floor = cells.Bases.Cells<V>();
        Row<V> level = sheet.Level.Cells<V>(), wet = sheet.Wet.Cells<V>();
        foreach (nint i in sheet.CellsBy(V.Count, BlockShapes.Margin, StaggeredSheet.Ring + 1))
        {
            level[i] = floor[i] + depth[i];
            wet[i] = cells.Fill(Block.Origin + i, depth[i]).Wet;
        }
    }

    /// <summary>
    /// A face opens to the water upstream, as the flow will run once gravity has acted. One on a side stays closed, and a flow from a
    /// cell that has run dry stops.
    /// </summary>
    public static void Open(StaggeredSheet sheet, int axis, Field velocities)
    {
        FindHeights(sheet, axis, velocities);
        Measure(sheet, axis);
    }

    [MethodImpl(AggressiveInlining)]
    private static WetRows.Walk Faces(StaggeredSheet sheet, int axis) =>
        sheet.Water.By(V.Count, sheet.Block.Faces(axis, along: StaggeredKick<V>.Margin, across: StaggeredKick<V>.Margin + 1), StaggeredSheet.Ring);

    [MethodImpl(AggressiveOptimization)]
    private static void FindHeights(StaggeredSheet sheet, int axis, Field velocities)
    {
        nint s = Block.Step(axis);
        Row<V> level = sheet.Level.Cells<V>(), depth = sheet.Depth.Cells<V>(), old = velocities.Cells<V>();
        Row<V> crests = sheet.Shapes.Faces[axis].Bases.Cells<V>(), sags = sheet.Shapes.Sags[axis].Cells<V>();
        Row<V> height = sheet.OpenHeight.Cells<V>(), velocity = sheet.Faces[axis].Velocity.Cells<V>();
        V film = sheet.Film;
        V pull = sheet.Region.Setup.Gravity * sheet.KickTime / sheet.Region.Spacing(axis);
        foreach (nint f in Faces(sheet, axis))
        {
            V before = level[f - s], after = level[f];
            V isInner = V.Max(before, after) < Terraces.Closed;
            V isWet = isInner & (V.Max(depth[f - s], depth[f]) > film);
            if (!V.Any(isWet))
            {
                height[f] = 0;
                velocity[f] = 0;
                continue;
            }

            // Water that climbs a slope keeps its momentum while it fills the cell before the face. At a step it loses it.
            V wasForwards = old[f] > 0;
            V isFed = isWet & (V.Select(wasForwards, depth[f - s], depth[f]) > film);
            V u = Lanes.Where(isFed & (V.Select(wasForwards, before, after) > crests[f] - 2 * sags[f]), old[f]);

            V isForwards = u + pull * (before - after) > 0;
            V over = V.Select(isForwards, before, after) - crests[f];
            V own = V.Select(isForwards, depth[f - s], depth[f]);
            V isOpen = isInner & (V.Min(over + sags[f], own) > film);

            // The depth is carried to the face along its slope. So is the level, in case the bed has a step there.
            V byDepth = own + V.Max(RiseFromUpstream(depth, f, s, isForwards), -0.5 * own);
            V byLevel = over + V.Max(sags[f] + RiseFromUpstream(level, f, s, isForwards), 0);
            height[f] = Lanes.Where(isOpen, V.Max(V.Min(byDepth, byLevel), 0));
            velocity[f] = Lanes.Where(height[f] + sags[f] > 0, u);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Measure(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces faces = sheet.Faces[axis];
        Terraces shapes = sheet.Shapes.Faces[axis];
        Row<V> height = sheet.OpenHeight.Cells<V>(), area = faces.Area.Cells<V>();
        Row<V> width = faces.Width.Cells<V>(), conveyance = faces.Conveyance.Cells<V>();
        foreach (nint f in Faces(sheet, axis))
        {
            Opening<V> opening = shapes.UpTo(Block.Origin + f, height[f]);
            area[f] = opening.Area;
            width[f] = opening.Width;
            conveyance[f] = opening.Conveyance;
        }
    }

    // The limited change from the cell upstream to the face.
    [MethodImpl(AggressiveInlining)]
    private static V RiseFromUpstream(Row<V> cells, nint f, nint s, V isForwards)
    {
        V across = cells[f] - cells[f - s];
        V behind = V.Select(isForwards, cells[f - s] - cells[f - 2 * s], cells[f + s] - cells[f]);
        V rise = Limiter.Central(behind, across);
        return V.Select(isForwards, rise, -rise);
    }
}
