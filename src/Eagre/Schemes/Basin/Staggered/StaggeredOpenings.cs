using Eagre.Domains;

namespace Eagre.Schemes.Basins;

/// <summary>Finds the levels in a sheet, and what passes its faces at the start of a step.</summary>
internal static class StaggeredOpenings<V> where V : struct, ILanes<V>
{
    private const int S = Block.Stride;

    // The flow slips wholly round a corner where the openings beside it differ by this share along both axes.
    private const double Uneven = 0.2;

    [MethodImpl(AggressiveOptimization)]
    public static void FindLevels(StaggeredSheet sheet)
    {
        Terraces cells = sheet.Shapes.Cells;
        Row<V> depth = Of(sheet.Depth), floor = Of(cells.Bases), level = Of(sheet.Level), wet = Of(sheet.Wet);
        foreach (nint i in sheet.Water.By(V.Count, sheet.Block.Cells(3), ring: 4))
        {
            level[i] = floor[i] + depth[i];
            wet[i] = cells.Fill(Block.Origin + i, depth[i]).Wet;
        }
    }

    /// <summary>A face opens up to the level upstream. One on a side stays closed, and a flow from a cell that has run dry stops.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Open(StaggeredSheet sheet, int axis, Field velocities)
    {
        (StaggeredFaces faces, Terraces shapes, nint s) = (sheet.Faces[axis], sheet.Shapes.Faces[axis], Block.Step(axis));
        Row<V> level = Of(sheet.Level), depth = Of(sheet.Depth), crests = Of(shapes.Bases), sags = Of(sheet.Shapes.Sags[axis]), old = Of(velocities);
        Row<V> area = Of(faces.Area), width = Of(faces.Width), conveyance = Of(faces.Conveyance), velocity = Of(faces.Velocity), flux = Of(faces.Flux);
        V film = sheet.Film;
        foreach (nint f in sheet.Water.By(V.Count, sheet.Block.Faces(axis, along: 2, across: 2), ring: 3))
        {
            V higher = V.Max(level[f - s], level[f]), closed = crests[f] + film;
            V isOpen = (higher > closed) & (higher < Terraces.Closed);
            if (!V.Any(isOpen))
            {
                area[f] = 0;
                width[f] = 0;
                velocity[f] = 0;
                flux[f] = 0;
                continue;
            }
            V upstream = V.Select(old[f] > 0, level[f - s], V.Select(old[f] < 0, level[f], higher));
            V goesOn = isOpen & (upstream > closed), u = Lanes.Where(goesOn, old[f]);
            V height = V.Select(goesOn, upstream, higher) - crests[f] + Sag(sags[f], depth[f - s], depth[f]);
            Opening<V> opening = shapes.UpTo(Block.Origin + f, Lanes.Where(isOpen, height));
            area[f] = opening.Area;
            width[f] = opening.Width;
            conveyance[f] = opening.Conveyance;
            velocity[f] = u;
            flux[f] = u * opening.Area;
        }
    }

    /// <summary>On a slope, a face is as deep as the mean of its cells. A sheet of even depth keeps that depth, and a shore stays where it is.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Sag(V ofBed, V depthBefore, V depthAfter) => V.Min(V.Min(ofBed, 0.5 * V.Abs(depthAfter - depthBefore)), V.Min(depthBefore, depthAfter));

    /// <summary>Fills the sheet's slips, once both axes are open.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void FindSlips(StaggeredSheet sheet)
    {
        (StaggeredFaces x, StaggeredFaces y) = (sheet.Faces[Axis.X], sheet.Faces[Axis.Y]);
        Row<V> areaX = Of(x.Area), fluxX = Of(x.Flux), widthX = Of(x.Width);
        Row<V> areaY = Of(y.Area), fluxY = Of(y.Flux), widthY = Of(y.Width), slip = Of(sheet.Slip);
        foreach (nint i in sheet.Water.By(V.Count, sheet.Block.Cells(2), ring: 2))
        {
            // Along a bank, the flow along one axis goes towards the larger opening and that along the other towards the smaller.
            V northwards = areaX[i] - areaX[i - S], eastwards = areaY[i] - areaY[i - 1];
            V isAlong = eastwards * (fluxX[i] + fluxX[i - S]) * (northwards * (fluxY[i] + fluxY[i - 1])) < 0;
            if (!V.Any(isAlong))
            {
                slip[i] = 0;
                continue;
            }
            V unevenX = V.Abs(northwards) / V.Max(areaX[i], areaX[i - S]), unevenY = V.Abs(eastwards) / V.Max(areaY[i], areaY[i - 1]);

            // The flow leaves a true corner, which has open water for two cells along both of its walls.
            V hasWall = V.Min(V.Min(widthX[i], widthX[i - S]), V.Min(widthY[i], widthY[i - 1])) < 0.5;
            V beyondX = V.Max(Through(widthX, i, 1), Through(widthX, i - S, 1)), beyondY = V.Max(Through(widthY, i, S), Through(widthY, i - 1, S));
            V isCorner = hasWall & (V.Min(beyondX, beyondY) > 0.99);
            slip[i] = Lanes.Unless(isCorner, Lanes.Where(isAlong, V.Min((1 / Uneven) * V.Min(unevenX, unevenY), 1)));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static V Through(Row<V> width, nint f, nint s) => V.Min(V.Min(width[f - s], width[f + s]), width[f]);

    [MethodImpl(AggressiveInlining)]
    private static Row<V> Of(Field field) => field.Row<V>(Block.Origin);
}
