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
    [MethodImpl(AggressiveOptimization)]
    public static void Advect(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis], other = sheet.Faces[Axis.Across(axis)];
        nint s = Block.Step(axis), t = Block.Step(Axis.Across(axis));
        Row<V> area = own.Area.Cells<V>(), width = own.Width.Cells<V>(), inertia = own.Inertia.Cells<V>();
        Row<V> crests = sheet.Shapes.Faces[axis].Bases.Cells<V>(), flux = own.Flux.Cells<V>(), crossing = other.Flux.Cells<V>();
        Row<V> u = own.Kicked.Cells<V>(), middle = own.Middle.Cells<V>(), next = own.NewVelocity.Cells<V>();
        Row<V> riseAlong = own.RiseAlong.Cells<V>(), riseAcross = own.RiseAcross.Cells<V>();
        Row<V> held = sheet.Held.Cells<V>(), newHeld = sheet.NewHeld.Cells<V>(), level = sheet.Level.Cells<V>(), slip = sheet.Slip.Cells<V>();
        V ratio = sheet.Ratio(axis), ratioAcross = sheet.Ratio(Axis.Across(axis));
        foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 0, StaggeredSheet.Core))
        {
            // A face that is still closed takes up the momentum of the water that has reached it.
            V isInner = (newHeld[f - s] + newHeld[f] > 0) & (V.Max(level[f - s], level[f]) < Terraces.Closed);
            if (!V.Any(isInner))
            {
                next[f] = u[f];
                continue;
            }

            // Water that drains away keeps the mass of half of what it was. Between small pools, it has that of the face's drowned part,
            // on which gravity works.
            V drowned = V.Min(area[f], width[f] * (V.Min(level[f - s], level[f]) - crests[f]));
            V least = V.Max(0.5 * (held[f - s] + held[f]), 2 * drowned);
            V overMass = 1 / (V.Max(newHeld[f - s] + newHeld[f], least) + Tiny);
            V before = ratio * (flux[f - s] + flux[f]) * overMass, after = ratio * (flux[f] + flux[f + s]) * overMass;
            V below = ratioAcross * (crossing[f - s] + crossing[f]) * overMass;
            V above = ratioAcross * (crossing[f - s + t] + crossing[f + t]) * overMass;

            V along = before * (Upstream(middle, riseAlong, f, s, before) - u[f]) - after * (Upstream(middle, riseAlong, f + s, s, after) - u[f]);
            along += Unpaid(-u[f], -u[f + s], -after, ratio) - Unpaid(u[f], u[f - s], before, ratio);
            V fromBelow = below * (Upstream(middle, riseAcross, f, t, below) - u[f]);
            V fromAbove = above * (u[f] - Upstream(middle, riseAcross, f + t, t, above));
            V change = along + (fromBelow + fromAbove);
            V carried = Bounded(u[f] + change, u, f, s, t);
            if (V.Any(slip[f] + slip[f + t] > 0))
            {
                V kept = V.Select(V.Abs(change) > V.Abs(carried - u[f]), (carried - u[f]) / change, 1);
                carried += BankSlip<V>.Correction(sheet, axis, f, kept * along, kept * fromBelow, kept * fromAbove);
            }
            if (V.Any(inertia[f] > 1))
                carried = V.Select(inertia[f] > 1, u[f] + (carried - u[f]) / inertia[f], carried);
            next[f] = V.Select(isInner, Lanes.Flush(carried), u[f]);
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
    private static V Bounded(V value, Row<V> u, nint f, nint s, nint t)
    {
        V least = V.Min(V.Min(V.Min(u[f - s], u[f + s]), V.Min(u[f - t], u[f + t])), u[f]);
        V greatest = V.Max(V.Max(V.Max(u[f - s], u[f + s]), V.Max(u[f - t], u[f + t])), u[f]);
        return Lanes.Clamp(value, least, greatest);
    }
}
