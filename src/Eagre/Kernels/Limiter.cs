namespace Eagre.Kernels;

/// <summary>Limited rises: half a field's change across a cell, from its differences to the west and east neighbours.</summary>
internal static class Limiter
{
    /// <summary>The smaller difference, or zero at an extremum. Neighbouring faces keep their order.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Minmod<V>(V west, V east) where V : struct, ILanes<V> => 0.5 * Lanes.Clamp(east, V.Min(west, 0), V.Max(west, 0));

    /// <summary>Van Leer's monotonised central rise: the central one, as far as it makes no new extremum.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Central<V>(V west, V east) where V : struct, ILanes<V> =>
        Lanes.Clamp(0.25 * (west + east), V.Min(V.Max(west, east), 0), V.Max(V.Min(west, east), 0));

    /// <summary>
    /// The rises of η and h where the water is thin beside the bed's steps, from those of minmod, which builds no ledge to trap it. The two
    /// imply a slope of the bed, which is kept within the bed's own: a false ramp at the foot of a drop would drive the water.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static (V Surface, V Depth) OverSteps<V>(V surface, V depth, V bedRise) where V : struct, ILanes<V>
    {
        V implied = surface - depth, allowed = 2 * Minmod(bedRise, implied);
        surface -= 2 * Minmod(surface, implied - allowed);
        return (surface, surface - allowed);
    }

    /// <summary>
    /// Limits the two waves, δη ± (h/c) δu, each by itself, which keeps bores free of wiggles, and returns the rises of η and u.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Pair<V> ByWaves<V>(Pair<V> west, Pair<V> east, Impedance<V> ratio) where V : struct, ILanes<V>
    {
        V flowWest = ratio.HOverC * west.U, flowEast = ratio.HOverC * east.U;
        V forward = Central(west.H + flowWest, east.H + flowEast);
        V backward = Central(west.H - flowWest, east.H - flowEast);
        return new(0.5 * (forward + backward), ratio.HalfCOverH * (forward - backward));
    }

    /// <summary>
    /// The same for a step that keeps bores sharp. A wave that crosses a share ν of the cell makes no new extremum while its rise is within
    /// 1/(1 − ν) ≥ 1 + 4ν² times the difference ahead of it (Arora &amp; Roe 1997). Within that, this difference weighs more as the step
    /// squeezes the cell. The slower wave, at c − |u|, sets ν, so a strong bore keeps the central rise.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Pair<V> Sharply<V>(Pair<V> west, Pair<V> east, Impedance<V> ratio, V slowerWave, Sharpness<V> step) where V : struct, ILanes<V>
    {
        V slower = V.Max(slowerWave, 0), squared = slower * slower;
        V reach = 1 + step.Room * squared;
        V weight = 0.25 + step.Squeeze * squared * V.Min(west.U + east.U, 0);
        V flowWest = ratio.HOverC * west.U, flowEast = ratio.HOverC * east.U;
        V forward = Leaning(west.H + flowWest, east.H + flowEast, weight, reach);
        V backward = Leaning(east.H - flowEast, west.H - flowWest, weight, reach);
        return new(0.5 * (forward + backward), ratio.HalfCOverH * (forward - backward));
    }

    [MethodImpl(AggressiveInlining)]
    private static V Leaning<V>(V behind, V ahead, V weight, V reach) where V : struct, ILanes<V>
    {
        V bound = reach * ahead;
        return Lanes.Clamp(0.25 * behind + weight * ahead, V.Min(V.Max(behind, bound), 0), V.Max(V.Min(behind, bound), 0));
    }
}

/// <summary>A wave's height over its velocity, h/c, and half the inverse, from its speed c and the fluid's stiffness c²/h.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Impedance<V>(V c, V stiffness, V overStiffness) where V : struct, ILanes<V>
{
    public readonly V HOverC = c * overStiffness, HalfCOverH = 0.5 * stiffness / c;
}

/// <summary>What a step's length gives <see cref="Limiter.Sharply"/>: with r = dt/dx, the room is 4r², and a squeeze weighs −r/2 of that.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Sharpness<V>(double r) where V : struct, ILanes<V>
{
    public readonly V Room = 4 * r * r, Squeeze = -2 * r * r * r;
}
