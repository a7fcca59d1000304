namespace Eagre.Domains;

/// <summary>
/// Bridges the gaps in a terrain's data that are narrower than a cell, so that a few missing pixels dam nothing.
/// </summary>
internal static class DataGaps
{
    /// <summary>
    /// The level on a straight line across the gap, along the axis on which that is shorter; NaN if it is wider than a
    /// cell.
    /// </summary>
    public static double Bridge(Basin basin, Xy place)
    {
        double level = double.NaN;
        double shortest = double.PositiveInfinity;
        for (int axis = 0; axis < 2; axis++)
        {
            double cell = basin.Along(axis).Spacing;
            if (Rim(basin, place, 2 * axis) is not { } before || Rim(basin, place, 2 * axis + 1) is not { } after)
                continue;
            double span = before.Distance + after.Distance;
            if (span >= shortest || span > cell + 1.5 * cell / basin.Subgrid)
                continue;
            shortest = span;
            level = double.Lerp(before.Level, after.Level, before.Distance / span);
        }
        return level;
    }

    // The first data along a way, within a cell's length.
    private static (double Distance, double Level)? Rim(Basin basin, Xy place, int way)
    {
        double step = basin.Along(way / 2).Spacing / basin.Subgrid;
        for (int steps = 1; steps <= basin.Subgrid; steps++)
        {
            Xy other = place + steps * step * Way.Towards(way);
            double level = basin.Holds(other) ? basin.LevelAt(other) : Basin.Outside;
            if (!double.IsNaN(level))
                return level == Basin.Outside ? null : (steps * step, level);
        }
        return null;
    }
}
