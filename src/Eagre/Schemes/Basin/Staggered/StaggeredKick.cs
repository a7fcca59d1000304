using Eagre.Domains;
using static Eagre.Schemes.Basins.BlockRows;

namespace Eagre.Schemes.Basins;

/// <summary>Lets gravity and friction act on the faces across one axis, whose cells lie a step s apart. The other axis has the step t.</summary>
internal static class StaggeredKick<V> where V : struct, ILanes<V>
{
    /// <summary>The margin round a block in which the kicked velocities are needed.</summary>
    public const int Margin = 4;

    // A face is a sill if it stands this share of its head above the ground upstream.
    private const double Sill = 0.2;

    // It is a narrows if it is wet over less than this share of the width of the face before it.
    private const double Narrows = 0.8;

    // The jet through a small gap with sharp edges contracts, and passes this share less than the critical flow.
    private const double Contraction = 0.15;

    // It is a brink if the water beyond lies lower than its crest by the head, and by this many times the fall before it.
    private const double BrinkFalls = 4;

    /// <summary>Solves inertia (u − u₀) = −τ g η_x − τ g (A/K)² |U| u, with what the flow across adds to |U| taken from the last step.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Accelerate(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis], other = sheet.Faces[Axis.Across(axis)];
        nint s = Block.Step(axis), t = Block.Step(Axis.Across(axis));
        Row<V> area = own.Area.Cells<V>(), conveyance = own.Conveyance.Cells<V>(), crests = sheet.Shapes.Faces[axis].Bases.Cells<V>();
        Row<V> u = own.Velocity.Cells<V>(), kicked = own.Kicked.Cells<V>(), inertias = own.Inertia.Cells<V>();
        Row<V> v = other.Velocity.Cells<V>(), crossed = other.Area.Cells<V>();
        Row<V> level = sheet.Level.Cells<V>(), wet = sheet.Wet.Cells<V>();
        V gTau = sheet.Region.Setup.Gravity * sheet.KickTime;
        V pull = sheet.Region.Setup.Gravity * sheet.KickTime / sheet.Region.Spacing(axis);
        V stiffness = sheet.Stiffness;
        foreach (nint f in sheet.FacesBy(V.Count, axis, Margin))
        {
            V isOpen = area[f] > 0;
            if (!V.Any(isOpen))
            {
                kicked[f] = u[f];
                inertias[f] = 1;
                continue;
            }
            V fall = pull * (level[f - s] - level[f]);
            V push = u[f] + fall;

            // A wide face on a small pool would swing faster than the step can follow. More inertia slows that, and leaves a steady flow as it is.
            V pool = V.Min(V.Select(level[f - s] > crests[f], wet[f - s], 1), V.Select(level[f] > crests[f], wet[f], 1));
            V inertia = 1;
            if (V.Any(stiffness * area[f] > pool))
            {
                inertia = V.Max(stiffness * area[f] / pool, 1);
                V slowed = inertia * u[f] + fall;
                push = Lanes.Where(slowed * push > 0, slowed);
            }

            V across = MeanAcross(v, crossed, f, s, t);
            V perConveyance = area[f] / conveyance[f];
            V drag = gTau * perConveyance * perConveyance;
            V linear = inertia + drag * (V.Sqrt(u[f] * u[f] + across * across) - V.Abs(u[f]));
            V solved = 2 * push / (linear + V.Sqrt(linear * linear + 4 * drag * V.Abs(push)));
            kicked[f] = V.Select(isOpen, Lanes.Flush(solved), u[f]);
            inertias[f] = V.Select(isOpen, inertia, 1);
        }
    }

    /// <summary>At a sill, a narrows or a brink, no more passes than the critical flow for the energy upstream: q = √g (2E/3)^(3/2).</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Control(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis];
        BlockShapes shapes = sheet.Shapes;
        nint s = Block.Step(axis), t = Block.Step(Axis.Across(axis));
        Row<V> area = own.Area.Cells<V>(), width = own.Width.Cells<V>(), old = own.Velocity.Cells<V>(), kicked = own.Kicked.Cells<V>();
        Row<V> level = sheet.Level.Cells<V>(), floors = shapes.Cells.Bases.Cells<V>();
        Row<V> crests = shapes.Faces[axis].Bases.Cells<V>(), sags = shapes.Sags[axis].Cells<V>(), slants = shapes.Slants[axis].Cells<V>();
        Row<V> throats = shapes.Throats[axis].Cells<V>(), v = sheet.Faces[Axis.Across(axis)].Velocity.Cells<V>();
        V g = sheet.Region.Setup.Gravity, overTwoG = 0.5 / sheet.Region.Setup.Gravity;
        foreach (nint f in sheet.FacesBy(V.Count, axis, Margin, StaggeredSheet.Core))
        {
            V u = kicked[f], isForwards = u > 0;
            V head = V.Select(isForwards, level[f - s], level[f]) - crests[f];
            V drop = crests[f] - V.Select(isForwards, level[f], level[f - s]);
            V floor = V.Select(isForwards, floors[f - s], floors[f]);
            V isFed = V.Select(isForwards, area[f - s], area[f + s]) > 0;
            V fallBefore = Lanes.Where(isFed, V.Max(V.Select(isForwards, floors[f - 2 * s], floors[f + s]) - floor, 0));
            V isSill = crests[f] - sags[f] - floor > Sill * head;
            V isThroat = throats[f] > 0;
            V widthBefore = V.Select(isThroat, 1, V.Select(isForwards, width[f - s], width[f + s]));
            V isNarrows = isThroat | (width[f] < Narrows * widthBefore);
            V isControl = (area[f] > 0) & (isSill | isNarrows | (drop > head + BrinkFalls * fallBefore));
            if (!V.Any(isControl))
                continue;
            // The energy is that of the cell upstream, however far the water has been drawn down at the face.
            Opening<V> full = shapes.Faces[axis].UpTo(Block.Origin + f, Lanes.Where(isControl, head + sags[f]));
            V depth = full.Area / full.Width;
            V cosine = 1 - slants[f] * full.Width;
            V along = V.Max(V.Select(isForwards, old[f - s], -old[f + s]), 0);
            V across = V.Abs(V.Select(isForwards, v[f - s] + v[f - s + t], v[f] + v[f + t])) * 0.5;
            V approach = along * cosine + across * V.Sqrt(V.Max(1 - cosine * cosine, 0));
            V critical = 2.0 / 3 * (depth + overTwoG * approach * approach);
            V jet = 1 - Lanes.Where(isNarrows, Contraction * (1 - width[f] / widthBefore));
            V most = jet * cosine * critical * V.Sqrt(g * critical) * full.Width / area[f];
            kicked[f] = V.Select(isControl, Lanes.Clamp(u, -most, most), u);
        }
    }

    /// <summary>The velocity of the water that passes the four faces of the other axis round a face.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V MeanAcross(Row<V> v, Row<V> area, nint f, nint s, nint t)
    {
        V below = area[f - s] * v[f - s] + area[f] * v[f];
        V above = area[f - s + t] * v[f - s + t] + area[f + t] * v[f + t];
        return (below + above) / (area[f - s] + area[f] + (area[f - s + t] + area[f + t]) + Tiny);
    }
}
