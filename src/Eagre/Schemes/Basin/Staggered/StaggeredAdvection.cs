using Eagre.Domains;
using static Eagre.Schemes.Basins.BlockRows;

namespace Eagre.Schemes.Basins;

/// <summary>Carries the velocities with the water, at the faces across one axis. Its cells lie a step s apart, and those of the other a step t.</summary>
internal static class StaggeredAdvection<V> where V : struct, ILanes<V>
{
    // A flow that speeds up may pay this share less than Bernoulli's price, since a smooth one does so by the order of the cell size.
    private const double Underpaid = 0.1;

    /// <summary>
    /// M (u − u₀) = dt Σ Q (û − u₀), over the four sides of the water M between a face's two centres. The inflows Q are the means of those
    /// that moved the water, which conserves momentum, and û is carried to each side from upstream. No new extreme is made.
    /// </summary>
    public static void Advect(StaggeredSheet sheet, int axis)
    {
        Weigh(sheet, axis);
        CarryAlong(sheet, axis);
        CarryAcross(sheet, axis);
        Combine(sheet, axis);
        BankSlip<V>.Correct(sheet, axis);
    }

    // A face that is still closed takes up the momentum of the water that has reached it.
    [MethodImpl(AggressiveOptimization)]
    private static void Weigh(StaggeredSheet sheet, int axis)
    {
        nint s = Block.Step(axis);
        Row<V> area = sheet.Faces[axis].Area.Cells<V>(), width = sheet.Faces[axis].Width.Cells<V>();
        Row<V> held = sheet.Held.Cells<V>(), newHeld = sheet.NewHeld.Cells<V>(), level = sheet.Level.Cells<V>();
        Row<V> crests = sheet.Shapes.Faces[axis].Bases.Cells<V>(), overMass = sheet.Advection.OverMass.Cells<V>();
        foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 0, StaggeredSheet.Core))
        {
            V mass = newHeld[f - s] + newHeld[f];
            V isInner = (mass > 0) & (V.Max(level[f - s], level[f]) < Terraces.Closed);

            // Water that drains away keeps the mass of half of what it was. Between small pools, it has that of the face's drowned part,
            // on which gravity works.
            V drowned = V.Min(area[f], width[f] * (V.Min(level[f - s], level[f]) - crests[f]));
            V least = V.Max(0.5 * (held[f - s] + held[f]), 2 * drowned);
            overMass[f] = V.Any(isInner) ? Lanes.Where(isInner, 1 / (V.Max(mass, least) + Tiny)) : 0;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void CarryAlong(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis];
        nint s = Block.Step(axis);
        Row<V> flux = own.Flux.Cells<V>(), kicked = own.Kicked.Cells<V>(), middle = own.Middle.Cells<V>(), rise = own.RiseAlong.Cells<V>();
        Row<V> overMass = sheet.Advection.OverMass.Cells<V>(), along = sheet.Advection.Along.Cells<V>();
        V ratio = sheet.Ratio(axis);
        foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 0, StaggeredSheet.Core))
        {
            V share = ratio * overMass[f], u = kicked[f];
            if (!V.Any(share > 0))
                continue;
            V before = share * (flux[f - s] + flux[f]), after = share * (flux[f] + flux[f + s]);
            V brought = before * (Upstream(middle, rise, f, s, before) - u) - after * (Upstream(middle, rise, f + s, s, after) - u);

            // As the flow runs.
            V isForwards = u > 0, sense = V.Select(isForwards, 1, -1);
            V upstream = sense * V.Select(isForwards, kicked[f - s], kicked[f + s]);
            along[f] = brought - sense * Unpaid(V.Abs(u), upstream, V.Select(isForwards, before, -after), ratio);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void CarryAcross(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis];
        nint s = Block.Step(axis), t = Block.Step(Axis.Across(axis));
        Row<V> u = own.Kicked.Cells<V>(), middle = own.Middle.Cells<V>(), rise = own.RiseAcross.Cells<V>();
        Row<V> crossing = sheet.Faces[Axis.Across(axis)].Flux.Cells<V>(), overMass = sheet.Advection.OverMass.Cells<V>();
        Row<V> fromBelow = sheet.Advection.FromBelow.Cells<V>(), fromAbove = sheet.Advection.FromAbove.Cells<V>();
        V ratio = sheet.Ratio(Axis.Across(axis));
        foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 0, StaggeredSheet.Core))
        {
            V share = ratio * overMass[f];
            if (!V.Any(share > 0))
                continue;
            V below = share * (crossing[f - s] + crossing[f]), above = share * (crossing[f - s + t] + crossing[f + t]);
            fromBelow[f] = below * (Upstream(middle, rise, f, t, below) - u[f]);
            fromAbove[f] = above * (u[f] - Upstream(middle, rise, f + t, t, above));
        }
    }

    // The three parts are cut back alike where together they would make a new extreme.
    [MethodImpl(AggressiveOptimization)]
    private static void Combine(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis];
        AdvectionParts parts = sheet.Advection;
        nint s = Block.Step(axis), t = Block.Step(Axis.Across(axis));
        Row<V> u = own.Kicked.Cells<V>(), next = own.NewVelocity.Cells<V>(), response = own.Response.Cells<V>();
        Row<V> overMass = parts.OverMass.Cells<V>(), along = parts.Along.Cells<V>();
        Row<V> fromBelow = parts.FromBelow.Cells<V>(), fromAbove = parts.FromAbove.Cells<V>();
        V ratio = sheet.Ratio(axis);
        foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 0, StaggeredSheet.Core))
        {
            V isInner = ratio * overMass[f] > 0;
            if (!V.Any(isInner))
            {
                next[f] = u[f];
                continue;
            }
            V change = Lanes.Where(isInner, along[f] + (fromBelow[f] + fromAbove[f]));
            V allowed = Bounded(change, u, f, s, t), isCut = V.Abs(change) > V.Abs(allowed);
            if (V.Any(isCut))
            {
                V kept = V.Select(isCut, allowed / change, 1);
                along[f] *= kept;
                fromBelow[f] *= kept;
                fromAbove[f] *= kept;
            }
            next[f] = Lanes.Flush(u[f] + response[f] * allowed);
        }
    }

    // The velocity between the faces f − s and f, as the one upstream has it. Beyond their mean it would feed energy.
    [MethodImpl(AggressiveInlining)]
    private static V Upstream(Row<V> u, Row<V> rise, nint f, nint s, V flow)
    {
        V isForwards = flow > 0, most = 0.5 * V.Abs(u[f] - u[f - s]);
        return V.Select(isForwards, u[f - s], u[f]) + Lanes.Clamp(V.Select(isForwards, rise[f - s], -rise[f]), -most, most);
    }

    // A flow that speeds up must pay for its kinetic energy. Momentum alone asks too little of a jet from a pool, and of a film that is left behind.
    [MethodImpl(AggressiveInlining)]
    private static V Unpaid(V u, V upstream, V inflow, V ratio)
    {
        V price = ratio * (BankSlip<V>.Rising(u) - BankSlip<V>.Rising(upstream));
        V lack = price - V.Max(inflow, 0) * (u - upstream);
        return Lanes.Where(price > 0, V.Max(V.Min(lack, 2 * (lack - Underpaid * price)), 0));
    }

    [MethodImpl(AggressiveInlining)]
    private static V Bounded(V change, Row<V> u, nint f, nint s, nint t)
    {
        V least = V.Min(V.Min(V.Min(u[f - s], u[f + s]), V.Min(u[f - t], u[f + t])), u[f]);
        V greatest = V.Max(V.Max(V.Max(u[f - s], u[f + s]), V.Max(u[f - t], u[f + t])), u[f]);
        return Lanes.Clamp(change, least - u[f], greatest - u[f]);
    }
}
