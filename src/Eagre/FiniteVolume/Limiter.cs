namespace Eagre.FiniteVolume;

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

    /// <summary>As the other, but allowed to pass its bounds by some slack.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Central<V>(V west, V east, V slack) where V : struct, ILanes<V> =>
        Lanes.Clamp(0.25 * (west + east), V.Min(V.Max(west, east), 0) - slack, V.Max(V.Min(west, east), 0) + slack);

    /// <summary>
    /// The slack that leaves a smooth crest unclipped (after Colella &amp; Sekora 2008), from four successive differences:
    /// half the least of three curvatures if they agree in sign, and zero beside a jump, where they do not.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static V Slack<V>(V farWest, V west, V east, V farEast) where V : struct, ILanes<V>
    {
        V before = west - farWest, here = east - west, after = farEast - east;
        return 0.5 * V.Max(V.Max(V.Min(V.Min(before, after), here), -V.Max(V.Max(before, after), here)), 0);
    }

    /// <summary>
    /// The rises of η and h where the water is thin beside the bed's steps. Minmod builds no ledge that could trap it. The two rises
    /// imply a slope of the bed, which is kept within the bed's own: a false ramp at the foot of a drop would drive the water.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static (V Surface, V Depth) OverSteps<V>(V etaWest, V etaEast, V hWest, V hEast, V bedRise) where V : struct, ILanes<V>
    {
        V surface = Minmod(etaWest, etaEast), implied = surface - Minmod(hWest, hEast), allowed = 2 * Minmod(bedRise, implied);
        surface -= 2 * Minmod(surface, implied - allowed);
        return (surface, surface - allowed);
    }

    /// <summary>
    /// Limits the two waves, δη ± (h/c) δu, each by itself, which keeps bores free of wiggles, and returns the rises of η and u.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static (V Surface, V Velocity) ByWaves<V>(V etaWest, V etaEast, V uWest, V uEast, V h, V stiffness) where V : struct, ILanes<V>
    {
        V overC = 1 / V.Sqrt(stiffness * h), cOverH = stiffness * overC, west = cOverH * etaWest, east = cOverH * etaEast;
        V forward = Central(uWest + west, uEast + east), backward = Central(uWest - west, uEast - east);
        return ((forward - backward) * (0.5 * h * overC), 0.5 * (forward + backward));
    }
}
