using Eagre.Domains;

namespace Eagre.Schemes.Basins;

/// <summary>Advances the velocities at a sheet's faces across one axis, whose cells lie a step s apart. The other axis has the step t.</summary>
internal static class StaggeredMomentum<V> where V : struct, ILanes<V>
{
    // The greatest g dt² × opening / (dx² × wet share) at which a face is stable. The time step keeps a whole cell below it.
    private const double Stiffest = 0.45;

    // A face is a narrows if its opening is below this share of the one before, and a sill if it stands this share of its head high.
    private const double Narrows = 0.7, Sill = 0.2;

    // There may be a bore beyond this Froude number squared, if the level and the depth both change by this share of the depth. Below half of either, there is none.
    private const double BoreFroude2 = 0.5, BoreRise = 0.3;

    public static void Advance(StaggeredSheet sheet, int axis, double dt)
    {
        Advect(sheet, axis, dt);
        Accelerate(sheet, axis, dt);
        Pass(sheet, axis);
    }

    // Leaves the change of velocity as the new one. The inflows from the four neighbouring faces bring it, which conserves momentum. But a
    // bank that slants across the cells is a staircase, where that would lose energy at every stair. There the fall of the kinetic energy brings it instead,
    // and the corner has no vorticity (Adcroft & Marshall 1998).
    [MethodImpl(AggressiveOptimization)]
    private static void Advect(StaggeredSheet sheet, int axis, double dt)
    {
        (StaggeredFaces own, StaggeredFaces other, nint s, nint t) = (sheet.Faces[axis], sheet.Faces[Axis.Across(axis)], Block.Step(axis), Block.Step(Axis.Across(axis)));
        Row<V> area = Of(own.Area), width = Of(own.Width), u = Of(own.Velocity), flux = Of(own.Flux), changes = Of(own.NewVelocity);
        Row<V> crossing = Of(other.Flux), held = Of(sheet.Held), v = Of(other.Velocity), slips = Of(sheet.Slip), level = Of(sheet.Level), depth = Of(sheet.Depth);
        V ratio = dt / sheet.Region.Spacing(axis), ratioAcross = dt / sheet.Region.Spacing(Axis.Across(axis)), fastest = BoreFroude2 * sheet.Region.Setup.Gravity;
        foreach (nint f in Faces(sheet, axis, ring: 1))
        {
            if (!V.Any(area[f] > 0))
                continue;
            V overHeld = 1 / (held[f - s] + held[f] + 1e-100);
            V before = ratio * V.Max(Along((flux[f - s] + flux[f]) * overHeld, 0.5 * (u[f - s] + u[f]), area[f], area[f - s]), 0);
            V after = ratio * V.Max(Along(-(flux[f + s] + flux[f]) * overHeld, -0.5 * (u[f + s] + u[f]), area[f], area[f + s]), 0);
            V below = ratioAcross * V.Max((crossing[f - s] + crossing[f]) * overHeld, 0);
            V above = ratioAcross * V.Max(-(crossing[f - s + t] + crossing[f + t]) * overHeld, 0);
            V overInflow = 1 / V.Max(before + after + (below + above), 1);
            V along = overInflow * (before * (u[f - s] - u[f]) + after * (u[f + s] - u[f]));
            V fromBelow = overInflow * below * (u[f - t] - u[f]), fromAbove = overInflow * above * (u[f + t] - u[f]);
            if (V.Any(slips[f] + slips[f + t] > 0))
            {
                V across = 0.5 * (v[f] + v[f - s + t]), fast = (u[f] * u[f] + across * across) / fastest;
                V steep = V.Min(V.Abs(level[f] - level[f - s]), V.Abs(depth[f] - depth[f - s])) * (1 / BoreRise);
                V calm = Lanes.Clamp(2 - 2 * V.Min(fast, steep) * width[f] / (area[f] + 1e-100), 0, 1);
                V lostAlong = Rising(u[f - s]) + Falling(u[f]) - (Rising(u[f]) + Falling(u[f + s]));
                along += calm * V.Max(slips[f], slips[f + t]) * (ratio * lostAlong - along);
                fromBelow += calm * slips[f] * (ratio * (Rising(v[f - s]) - Rising(v[f])) - fromBelow);
                fromAbove += calm * slips[f + t] * (ratio * (Falling(v[f - s + t]) - Falling(v[f + t])) - fromAbove);
            }
            changes[f] = along + (fromBelow + fromAbove);
        }
    }

    // The kinetic energy of a velocity towards +x or +y, and that of one the other way.
    [MethodImpl(AggressiveInlining)]
    private static V Rising(V velocity) => 0.5 * V.Max(velocity, 0) * velocity;

    [MethodImpl(AggressiveInlining)]
    private static V Falling(V velocity) => 0.5 * V.Min(velocity, 0) * velocity;

    // The rate of the inflow along the axis. Into a narrows, the flow keeps its energy.
    [MethodImpl(AggressiveInlining)]
    private static V Along(V byMomentum, V byEnergy, V area, V areaBefore) => V.Select(area < Narrows * areaBefore, V.Max(byMomentum, byEnergy), byMomentum);

    // Solves inertia u + drag |U| u = push, with what the flow across adds to |U| taken from the start of the step.
    [MethodImpl(AggressiveOptimization)]
    private static void Accelerate(StaggeredSheet sheet, int axis, double dt)
    {
        (StaggeredFaces own, StaggeredFaces other, nint s, nint t) = (sheet.Faces[axis], sheet.Faces[Axis.Across(axis)], Block.Step(axis), Block.Step(Axis.Across(axis)));
        Row<V> area = Of(own.Area), conveyance = Of(own.Conveyance), u = Of(own.Velocity), next = Of(own.NewVelocity), crests = Of(sheet.Shapes.Faces[axis].Bases);
        Row<V> level = Of(sheet.Level), wet = Of(sheet.Wet), crossing = Of(other.Flux), crossed = Of(other.Area);
        (double g, double ratio) = (sheet.Region.Setup.Gravity, dt / sheet.Region.Spacing(axis));
        V gRatio = g * ratio, gDt = g * dt, stiffness = g * ratio * ratio / Stiffest;
        foreach (nint f in Faces(sheet, axis, ring: 1))
        {
            V isOpen = area[f] > 0;
            if (!V.Any(isOpen))
                continue;

            // A wide face on a small pool would swing faster than the step can follow. More inertia slows that, and leaves a steady flow as it is.
            V pool = V.Min(V.Select(level[f - s] > crests[f], wet[f - s], 1), V.Select(level[f] > crests[f], wet[f], 1)), inertia = 1;
            if (V.Any(stiffness * area[f] > pool))
                inertia = V.Max(stiffness * area[f] / pool, 1);
            V push = inertia * u[f] + next[f] + gRatio * (level[f - s] - level[f]);

            V flowAcross = crossing[f - s] + crossing[f] + (crossing[f - s + t] + crossing[f + t]);
            V v = flowAcross / (crossed[f - s] + crossed[f] + (crossed[f - s + t] + crossed[f + t]) + 1e-100);
            V perConveyance = area[f] / conveyance[f], drag = gDt * perConveyance * perConveyance;
            V linear = inertia + drag * (V.Sqrt(u[f] * u[f] + v * v) - V.Abs(u[f]));
            next[f] = Lanes.Where(isOpen, Lanes.Flush(2 * push / (linear + V.Sqrt(linear * linear + 4 * drag * V.Abs(push)))));
        }
    }

    // Opens anew each face whose flow has turned. Over a sill or a brink, no more passes than the critical flow for the energy upstream.
    [MethodImpl(AggressiveOptimization)]
    private static void Pass(StaggeredSheet sheet, int axis)
    {
        (StaggeredFaces own, Terraces shapes, nint s) = (sheet.Faces[axis], sheet.Shapes.Faces[axis], Block.Step(axis));
        Row<V> areas = Of(own.Area), widths = Of(own.Width), old = Of(own.Velocity), newArea = Of(own.NewArea), next = Of(own.NewVelocity), newFlux = Of(own.NewFlux);
        Row<V> level = Of(sheet.Level), depths = Of(sheet.Depth), floors = Of(sheet.Shapes.Cells.Bases), crests = Of(shapes.Bases), sags = Of(sheet.Shapes.Sags[axis]);
        V g = sheet.Region.Setup.Gravity, overTwoG = 0.5 / sheet.Region.Setup.Gravity;
        foreach (nint f in Faces(sheet, axis, ring: 3))
        {
            V area = areas[f], u = 0;
            if (V.Any(area > 0))
            {
                u = Lanes.Where(area > 0, next[f]);
                V isForwards = u > 0, width = widths[f], head = V.Select(isForwards, level[f - s], level[f]) - crests[f];
                V hasTurned = u * V.Select(V.Abs(old[f]) > 0, old[f], level[f - s] - level[f]) < 0;
                if (V.Any(hasTurned))
                {
                    Opening<V> turned = shapes.UpTo(Block.Origin + f, Lanes.Where(hasTurned & (head > 0), head + StaggeredOpenings<V>.Sag(sags[f], depths[f - s], depths[f])));
                    area = V.Select(hasTurned, turned.Area, area);
                    width = V.Select(hasTurned, turned.Width, width);
                }
                V floor = V.Select(isForwards, floors[f - s], floors[f]), drop = crests[f] - V.Select(isForwards, level[f], level[f - s]);
                V isFed = V.Select(isForwards, areas[f - s], areas[f + s]) > 0;
                V fallBefore = Lanes.Where(isFed, V.Max(V.Select(isForwards, floors[f - 2 * s], floors[f + s]) - floor, 0));
                V isControl = (area > 0) & ((crests[f] - sags[f] - floor > Sill * head) | (drop > head + 4 * fallBefore));
                if (V.Any(isControl))
                {
                    V depth = area / width, approach = V.Max(V.Select(isForwards, old[f - s], -old[f + s]), 0);
                    V critical = 2.0 / 3 * (depth + overTwoG * approach * approach), most = critical * V.Sqrt(g * critical) / depth;
                    most *= 1 - Of(sheet.Shapes.Slants[axis])[f] * width;
                    u = V.Select(isControl, Lanes.Clamp(u, -most, most), u);
                }
                u = Lanes.Where(area > 0, u);
            }
            newArea[f] = area;
            next[f] = u;
            newFlux[f] = u * area;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static WetRows.Walk Faces(StaggeredSheet sheet, int axis, int ring) => sheet.Water.By(V.Count, sheet.Block.Faces(axis, along: 1, across: 1), ring);

    [MethodImpl(AggressiveInlining)]
    private static Row<V> Of(Field field) => field.Row<V>(Block.Origin);
}
