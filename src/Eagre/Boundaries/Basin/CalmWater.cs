using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>
/// The sea outside an open stretch, taken from the start. Where most of a run of wet cells has one level, the rest is a passing wave, and
/// the sea has that level all along. Otherwise, as on a river's slope, it is as the start has it.
/// </summary>
internal static class CalmWater
{
    // A level counts as the median one within this share of the range.
    private const double Near = 0.02;

    /// <summary>By line: the level, which is −∞ on dry land, and the velocities inwards and along the side.</summary>
    public static (double Level, double Current, double Drift)[] Along(Side side, BasinSetup setup, int from, int to)
    {
        (double Level, double Current, double Drift) Start(int line)
        {
            (int cell, double h) = (side.Setup.Cell(side.OwnLine(line)), side.Setup.Depths[side.OwnLine(line)]);
            if (!setup.Chart.IsOwn(cell))
                return default;
            double Velocity(int axis) => setup.Start.StillVelocity(setup.Ground, axis, cell, h);
            return (h > 0 ? side.Bed[line] + h : double.NegativeInfinity, side.Inward * Velocity(side.Normal), Velocity(side.Tangent));
        }

        (double Level, double Current, double Drift)[] all = [.. Enumerable.Range(from, to - from).Select(Start)];
        setup.Team.Merge(all.AsSpan());
        for (int first = 0, end; first < all.Length; first = end + 1)
        {
            for (end = first; end < all.Length && double.IsFinite(all[end].Level);)
                end++;
            if (end > first)
                Flatten(all.AsSpan(first..end));
        }
        return all;
    }

    private static void Flatten(Span<(double Level, double Current, double Drift)> run)
    {
        (double Level, double Current, double Drift)[] sorted = [.. run.ToArray().OrderBy(water => water.Level)];
        ((double Level, double, double) median, double range) = (sorted[sorted.Length / 2], sorted[^1].Level - sorted[0].Level);
        bool isWave = range > 1e-9 * Math.Abs(median.Level) + 1e-12 && 2 * sorted.Count(water => Math.Abs(water.Level - median.Level) < Near * range) > run.Length;
        if (isWave)
            run.Fill(median);
    }
}
