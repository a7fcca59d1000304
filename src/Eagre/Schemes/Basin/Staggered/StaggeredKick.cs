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
        Row<V> u = own.Velocity.Cells<V>(), kicked = own.Kicked.Cells<V>(), response = own.Response.Cells<V>();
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
                response[f] = 1;
                continue;
            }
            V fall = pull * (level[f - s] - level[f]);
            V push = u[f] + fall;

            // A wide face on a small pool would swing faster than the step can follow. More inertia slows that, and leaves a steady flow as it is.
            V pool = V.Min(V.Select(level[f - s] > crests[f], wet[f - s], 1), V.Select(level[f] > crests[f], wet[f], 1));
            V inertia = 1;
            response[f] = 1;
            if (V.Any(stiffness * area[f] > pool))
            {
                inertia = V.Max(stiffness * area[f] / pool, 1);
                response[f] = V.Select(isOpen, 1 / inertia, 1);
                V slowed = inertia * u[f] + fall;
                push = Lanes.Where(slowed * push > 0, slowed);
            }

            V across = MeanAcross(v, crossed, f, s, t);
            V perConveyance = area[f] / conveyance[f];
            V drag = gTau * perConveyance * perConveyance;
            V linear = inertia + drag * (V.Sqrt(u[f] * u[f] + across * across) - V.Abs(u[f]));
            V solved = 2 * push / (linear + V.Sqrt(linear * linear + 4 * drag * V.Abs(push)));
            kicked[f] = V.Select(isOpen, Lanes.Flush(solved), u[f]);
        }
    }

    /// <summary>At a sill, a narrows or a brink, no more passes than the critical flow for the energy upstream: q = √g (2E/3)^(3/2).</summary>
    public static void Control(StaggeredSheet sheet, int axis)
    {
        FindControls(sheet, axis);
        HoldToCritical(sheet, axis);
    }

    // Leaves the head over each control, which is 0 at any other face, and the share of its width that its jet fills.
    [MethodImpl(AggressiveOptimization)]
    private static void FindControls(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis];
        BlockShapes shapes = sheet.Shapes;
        nint s = Block.Step(axis);
        Row<V> area = own.Area.Cells<V>(), width = own.Width.Cells<V>(), kicked = own.Kicked.Cells<V>();
        Row<V> level = sheet.Level.Cells<V>(), floors = shapes.Cells.Bases.Cells<V>(), crests = shapes.Faces[axis].Bases.Cells<V>();
        Row<V> sags = shapes.Sags[axis].Cells<V>(), throats = shapes.Throats[axis].Cells<V>();
        Row<V> heads = sheet.ControlHead.Cells<V>(), jets = sheet.Jet.Cells<V>();
        foreach (nint f in sheet.FacesBy(V.Count, axis, Margin, StaggeredSheet.Core))
        {
            V isOpen = area[f] > 0, isForwards = kicked[f] > 0;
            if (!V.Any(isOpen))
            {
                heads[f] = 0;
                continue;
            }
            V head = V.Select(isForwards, level[f - s], level[f]) - crests[f];
            V drop = crests[f] - V.Select(isForwards, level[f], level[f - s]);
            V floor = V.Select(isForwards, floors[f - s], floors[f]);
            V isFed = V.Select(isForwards, area[f - s], area[f + s]) > 0;
            V fallBefore = Lanes.Where(isFed, V.Max(V.Select(isForwards, floors[f - 2 * s], floors[f + s]) - floor, 0));
            V isSill = crests[f] - sags[f] - floor > Sill * head;
            V isThroat = throats[f] > 0;
            V widthBefore = V.Select(isThroat, 1, V.Select(isForwards, width[f - s], width[f + s]));
            V isNarrows = isThroat | (width[f] < Narrows * widthBefore);
            heads[f] = Lanes.Where(isOpen & (isSill | isNarrows | (drop > head + BrinkFalls * fallBefore)), head + sags[f]);
            jets[f] = V.Any(isNarrows) ? 1 - Lanes.Where(isNarrows, Contraction * (1 - width[f] / widthBefore)) : 1;
        }
    }

    // The energy is that of the cell upstream, however far the water has been drawn down at the face.
    [MethodImpl(AggressiveOptimization)]
    private static void HoldToCritical(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis];
        Terraces shapes = sheet.Shapes.Faces[axis];
        nint s = Block.Step(axis), t = Block.Step(Axis.Across(axis));
        Row<V> area = own.Area.Cells<V>(), old = own.Velocity.Cells<V>(), kicked = own.Kicked.Cells<V>();
        Row<V> v = sheet.Faces[Axis.Across(axis)].Velocity.Cells<V>(), slants = sheet.Shapes.Slants[axis].Cells<V>();
        Row<V> heads = sheet.ControlHead.Cells<V>(), jets = sheet.Jet.Cells<V>();
        V g = sheet.Region.Setup.Gravity, overTwoG = 0.5 / sheet.Region.Setup.Gravity;
        foreach (nint f in sheet.FacesBy(V.Count, axis, Margin, StaggeredSheet.Core))
        {
            V isControl = heads[f] > 0;
            if (!V.Any(isControl))
                continue;
            V u = kicked[f], isForwards = u > 0;
            (V fullArea, V width) = shapes.Fill(Block.Origin + f, heads[f]);
            V cosine = 1 - slants[f] * width;
            V along = V.Max(V.Select(isForwards, old[f - s], -old[f + s]), 0);
            V across = V.Abs(V.Select(isForwards, v[f - s] + v[f - s + t], v[f] + v[f + t])) * 0.5;
            V approach = along * cosine + across * V.Sqrt(V.Max(1 - cosine * cosine, 0));
            V critical = 2.0 / 3 * (fullArea / width + overTwoG * approach * approach);
            V most = jets[f] * cosine * critical * V.Sqrt(g * critical) * width / area[f];

            // Water that only runs along a bank keeps the speed that it has.
            most = V.Max(most, along);
            kicked[f] = V.Select(isControl, Lanes.Clamp(u, -most, most), u);
        }
    }

    // The velocity of the water that passes the four faces of the other axis round a face.
    [MethodImpl(AggressiveInlining)]
    private static V MeanAcross(Row<V> v, Row<V> area, nint f, nint s, nint t)
    {
        V below = area[f - s] * v[f - s] + area[f] * v[f];
        V above = area[f - s + t] * v[f - s + t] + area[f + t] * v[f + t];
        return (below + above) / (area[f - s] + area[f] + (area[f - s + t] + area[f + t]) + Tiny);
    }
}
