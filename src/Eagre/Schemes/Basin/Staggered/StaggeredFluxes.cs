using Eagre.Domains;
using Eagre.Kernels;
using static Eagre.Schemes.Basins.BlockRows;

namespace Eagre.Schemes.Basins;

/// <summary>From the kicked velocities, finds the fluxes of water at the middle of a step, and moves the water.</summary>
internal static class StaggeredFluxes<V> where V : struct, ILanes<V>
{
    private const int S = Block.Stride;

    // Velocities have no slope where the openings differ by this ratio, and their whole one from twice that.
    private const double Uneven = 0.25;

    // A bore is smoothed by this share of a wave's speed times its jump. An upwind scheme has 0.5, but smooths the velocity as well.
    private const double Smoothing = 0.35;

    // The most of a jump that one face may level in a step. It would be unstable from 0.25.
    private const double MostLevelled = 0.2;

    // That moves no more than these shares of the two cells' gains: of their sum, and of their sizes, which a chequerboard has too.
    private const double OfJointGain = 0.25, OfAnyGain = 0.1;

    /// <summary>The gain is −dt ∇·(A u), but at most half of what a cell holds.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void PredictGains(StaggeredSheet sheet)
    {
        StaggeredFaces x = sheet.Faces[Axis.X], y = sheet.Faces[Axis.Y];
        Row<V> areaX = x.Area.Cells<V>(), u = x.Kicked.Cells<V>(), areaY = y.Area.Cells<V>(), v = y.Kicked.Cells<V>();
        Row<V> held = sheet.Held.Cells<V>(), level = sheet.Level.Cells<V>(), wet = sheet.Wet.Cells<V>();
        Row<V> gains = sheet.Gain.Cells<V>(), middle = sheet.MiddleLevel.Cells<V>();
        V ratioX = sheet.Ratio(Axis.X), ratioY = sheet.Ratio(Axis.Y);
        foreach (nint i in sheet.CellsBy(V.Count, StaggeredKick<V>.Margin))
        {
            V most = Lanes.Where(level[i] < Terraces.Closed, 0.5 * held[i]);
            if (!V.Any(most > 0))
            {
                gains[i] = 0;
                middle[i] = level[i];
                continue;
            }
            V alongX = ratioX * (areaX[i] * u[i] - areaX[i + 1] * u[i + 1]);
            V alongY = ratioY * (areaY[i] * v[i] - areaY[i + S] * v[i + S]);
            V gain = Lanes.Where(most > 0, Lanes.Clamp(alongX + alongY, -most, most));
            gains[i] = gain;
            middle[i] = level[i] + 0.5 * gain / (wet[i] + Tiny);
        }
    }

    /// <summary>Finds the velocities' limited slopes. A face on a side has none.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void FindRises(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis];
        nint s = Block.Step(axis), t = Block.Step(Axis.Across(axis));
        Row<V> area = own.Area.Cells<V>(), u = own.Kicked.Cells<V>(), level = sheet.Level.Cells<V>(), held = sheet.Held.Cells<V>();
        Row<V> riseAlong = own.RiseAlong.Cells<V>(), riseAcross = own.RiseAcross.Cells<V>();
        foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 2))
        {
            V isInner = (area[f] > 0) & (V.Max(level[f - s], level[f]) < Terraces.Closed);
            if (!V.Any(isInner))
            {
                riseAlong[f] = 0;
                riseAcross[f] = 0;
                continue;
            }

            // Beyond a side of the basin the cells are closed, but hold the water of a mirror.
            V isFirst = (level[f - t] > 0.5 * Terraces.Closed) & (held[f - t] > 0);
            V isLast = (level[f + t] > 0.5 * Terraces.Closed) & (held[f + t] > 0);
            V below = V.Select(isFirst, area[f], area[f - t]), above = V.Select(isLast, area[f], area[f + t]);

            // A single row of cells between walls is a channel.
            V evenAcross = V.Select(below + above > 0, Evenness(below, area[f], above), 1);
            V even = V.Min(Evenness(area[f - s], area[f], area[f + s]), evenAcross);
            V hasShear = Lanes.Unless(isFirst | isLast, isInner & (V.Min(below, above) > 0));
            riseAlong[f] = Lanes.Where(isInner, even * Limiter.Central(u[f] - u[f - s], u[f + s] - u[f]));
            riseAcross[f] = Lanes.Where(hasShear, even * Limiter.Central(u[f] - u[f - t], u[f + t] - u[f]));
        }
    }

    /// <summary>Carries each face's velocity and opening to the middle of the step. A face on a side keeps what the side has given it.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Find(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis], other = sheet.Faces[Axis.Across(axis)];
        nint s = Block.Step(axis), t = Block.Step(Axis.Across(axis));
        Row<V> area = own.Area.Cells<V>(), width = own.Width.Cells<V>(), u = own.Kicked.Cells<V>(), v = other.Kicked.Cells<V>();
        Row<V> middle = own.Middle.Cells<V>(), flux = own.Flux.Cells<V>();
        Row<V> riseAlong = own.RiseAlong.Cells<V>(), riseAcross = own.RiseAcross.Cells<V>();
        Row<V> level = sheet.Level.Cells<V>(), middleLevel = sheet.MiddleLevel.Cells<V>();
        V ratio = sheet.Ratio(axis), ratioAcross = sheet.Ratio(Axis.Across(axis));
        foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 2))
        {
            V isInner = (area[f] > 0) & (V.Max(level[f - s], level[f]) < Terraces.Closed);
            if (!V.Any(isInner))
            {
                middle[f] = u[f];
                flux[f] = area[f] * u[f];
                continue;
            }
            V crossing = 0.25 * (v[f - s] + v[f] + (v[f - s + t] + v[f + t]));
            V halfWay = u[f] - Courant(ratio * u[f]) * riseAlong[f] - Courant(ratioAcross * crossing) * riseAcross[f];
            V rise = V.Select(u[f] > 0, middleLevel[f - s] - level[f - s], middleLevel[f] - level[f]);
            V widening = Lanes.Where(isInner, Lanes.Clamp(width[f] * rise, -0.5 * area[f], 0.5 * area[f]));
            middle[f] = halfWay;
            flux[f] = (area[f] + widening) * halfWay;
        }
    }

    /// <summary>
    /// Keeps a bore from ringing. Water flows down that part of the level's change across a face which the cells' limited slopes do not
    /// explain. That only takes energy. It is of third order in a smooth wave, and the gains bound it, so a steady flow has none.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void SmoothBores(StaggeredSheet sheet, int axis)
    {
        StaggeredFaces own = sheet.Faces[axis];
        nint s = Block.Step(axis);
        Row<V> area = own.Area.Cells<V>(), width = own.Width.Cells<V>(), u = own.Kicked.Cells<V>(), flux = own.Flux.Cells<V>();
        Row<V> level = sheet.MiddleLevel.Cells<V>(), gain = sheet.Gain.Cells<V>(), wet = sheet.Wet.Cells<V>();
        Row<V> crests = sheet.Shapes.Faces[axis].Bases.Cells<V>(), throats = sheet.Shapes.Throats[axis].Cells<V>();
        V g = sheet.Region.Setup.Gravity * Smoothing * Smoothing, overRatio = 1 / (sheet.Ratio(axis) + Tiny);
        foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 2, StaggeredSheet.Core))
        {
            V drowning = V.Min(level[f - s], level[f]) - crests[f];
            V isDrowned = Lanes.Unless(throats[f] > 0, area[f] > 0) & (drowning > 0) & (V.Max(level[f - s], level[f]) < Terraces.Closed);
            if (!V.Any(isDrowned))
                continue;
            V change = level[f] - level[f - s];
            V before = Limiter.Central(Lanes.Where(area[f - s] > 0, level[f - s] - level[f - 2 * s]), change);
            V after = Limiter.Central(change, Lanes.Where(area[f + s] > 0, level[f + s] - level[f]));
            V jump = Lanes.Clamp(change - (before + after), V.Min(change, 0), V.Max(change, 0));

            // The flow levels a jump too, and leaves so much less to be done here.
            V stable = MostLevelled * V.Min(wet[f - s], wet[f]) * V.Max(overRatio - 2 * V.Abs(u[f]), 0);
            V speed = V.Min(V.Sqrt(g * area[f] * width[f]), stable);
            V unsteady = OfJointGain * V.Abs(gain[f - s] + gain[f]) + OfAnyGain * (V.Abs(gain[f - s]) + V.Abs(gain[f]));
            V most = V.Min(overRatio * unsteady, speed * drowning);
            flux[f] -= Lanes.Where(isDrowned, Lanes.Clamp(speed * jump, -most, most));
        }
    }

    /// <summary>No cell gives more than it holds. One beyond a side supplies whatever flows in.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void LimitOutflows(StaggeredSheet sheet)
    {
        Row<V> alongX = sheet.Faces[Axis.X].Flux.Cells<V>(), alongY = sheet.Faces[Axis.Y].Flux.Cells<V>();
        Row<V> held = sheet.Held.Cells<V>(), level = sheet.Level.Cells<V>(), allowed = sheet.Allowed.Cells<V>();
        V ratioX = sheet.Ratio(Axis.X), ratioY = sheet.Ratio(Axis.Y);
        foreach (nint i in sheet.CellsBy(V.Count, margin: 2))
        {
            V leavingX = V.Max(alongX[i + 1], 0) - V.Min(alongX[i], 0);
            V leavingY = V.Max(alongY[i + S], 0) - V.Min(alongY[i], 0);
            V leaving = ratioX * leavingX + ratioY * leavingY;
            V isOverdrawn = (leaving > held[i]) & (level[i] < Terraces.Closed);
            allowed[i] = V.Any(isOverdrawn) ? V.Select(isOverdrawn, held[i] / leaving, 1) : 1;
        }
        for (int axis = 0; axis < 2; axis++)
        {
            Row<V> flux = axis == Axis.X ? alongX : alongY;
            nint s = Block.Step(axis);
            foreach (nint f in sheet.FacesBy(V.Count, axis, margin: 1, StaggeredSheet.Core))
                flux[f] = Lanes.Where(V.Abs(flux[f]) > 0, flux[f] * V.Select(flux[f] > 0, allowed[f - s], allowed[f]));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Move(StaggeredSheet sheet)
    {
        Row<V> alongX = sheet.Faces[Axis.X].Flux.Cells<V>(), alongY = sheet.Faces[Axis.Y].Flux.Cells<V>();
        Row<V> before = sheet.Held.Cells<V>(), after = sheet.NewHeld.Cells<V>();
        V ratioX = sheet.Ratio(Axis.X), ratioY = sheet.Ratio(Axis.Y);
        foreach (nint i in sheet.CellsBy(V.Count, margin: 1, StaggeredSheet.Core + 1))
        {
            V leaving = ratioX * (alongX[i + 1] - alongX[i]) + ratioY * (alongY[i + S] - alongY[i]);

            // The maximum keeps a NaN that comes second.
            after[i] = V.Max(0, before[i] - leaving);
        }
    }

    // From 0 to 1: how far three faces in a row are alike enough for their velocities to have a slope. Beside a wall or a step, one
    // would feed energy.
    [MethodImpl(AggressiveInlining)]
    private static V Evenness(V before, V own, V after)
    {
        V least = V.Min(V.Min(before, after), own);
        V greatest = V.Max(V.Max(before, after), own);
        return Lanes.Clamp(least / (Uneven * greatest + Tiny) - 1, 0, 1);
    }

    // A jet through a gap can be faster than the cells' mean flow, which sets the step.
    [MethodImpl(AggressiveInlining)]
    private static V Courant(V cellsCrossed) => Lanes.Clamp(cellsCrossed, -1, 1);
}
