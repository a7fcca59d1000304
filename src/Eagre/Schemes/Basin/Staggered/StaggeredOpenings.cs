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
    [MethodImpl(AggressiveOptimization)]
    public static void Open(StaggeredSheet sheet, int axis, Field velocities)
    {
        StaggeredFaces faces = sheet.Faces[axis];
        Terraces shapes = sheet.Shapes.Faces[axis];
        nint s = Block.Step(axis);
        Row<V> level = sheet.Level.Cells<V>(), depth = sheet.Depth.Cells<V>(), old = velocities.Cells<V>();
        Row<V> crests = shapes.Bases.Cells<V>(), sags = sheet.Shapes.Sags[axis].Cells<V>();
        Row<V> area = faces.Area.Cells<V>(), width = faces.Width.Cells<V>();
        Row<V> conveyance = faces.Conveyance.Cells<V>(), velocity = faces.Velocity.Cells<V>();
        V film = sheet.Film;
        V pull = sheet.Region.Setup.Gravity * sheet.KickTime / sheet.Region.Spacing(axis);
        foreach (nint f in sheet.Water.By(V.Count, sheet.Block.Faces(axis, along: 4, across: 5), StaggeredSheet.Ring))
        {
            V before = level[f - s], after = level[f];
            V isInner = V.Max(before, after) < Terraces.Closed;
            V isWet = isInner & (V.Max(depth[f - s], depth[f]) > film);
            if (!V.Any(isWet))
            {
                area[f] = 0;
                width[f] = 0;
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
            Opening<V> opening = shapes.UpTo(Block.Origin + f, Lanes.Where(isOpen, V.Min(byDepth, byLevel)));
            area[f] = opening.Area;
            width[f] = opening.Width;
            conveyance[f] = opening.Conveyance;
            velocity[f] = Lanes.Where((opening.Area > 0) | (sags[f] > 0), u);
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
