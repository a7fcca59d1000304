using Eagre.Domains;
using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>
/// Warns where a wave runs up to a bank's crest as a thin tongue. Water that is thinner than the bed's rise across a cell
/// climbs the slope as steps, to first order, so it falls short by a part of that rise and too little of it crosses.
/// </summary>
internal static class ThinOvertopping
{
    // Refining shows that the volume falls short by about this share of itself, times the rise across a cell over the
    // depth on the crest.
    private const double Shortfall = 0.3;

    // A smaller shortfall goes without a word.
    private const double MostShortfall = 0.12;

    // A tongue that has stopped within this many cells of the crest may cross it on finer cells.
    private const int NearCells = 2;

    // The water has run up if it stood lower this many cells before its tip. Level water spills as over a weir, on any cells.
    private const int SlopeCells = 4;

    public static IEnumerable<SimulationWarning> Warnings(Setup setup, Envelope seen, double time) =>
        setup.Crests.Select(bank => At(bank, setup, seen, time)).OfType<SimulationWarning>().Take(1);

    private static SimulationWarning? At(Bank bank, Setup setup, Envelope seen, double time)
    {
        double[] z = setup.Bed;
        int front = bank.Landward > 0 ? bank.Face - 1 : bank.Face, tip = front;
        if ((uint)(front - (NearCells + SlopeCells) * bank.Landward) >= (uint)z.Length)
            return null;

        // On a level crest, the slope ends at its seaward edge.
        while (z[front - bank.Landward] >= z[front] && (uint)(front - (NearCells + SlopeCells + 1) * bank.Landward) < (uint)z.Length)
            tip = front -= bank.Landward;
        bool IsWet(int cell) => seen.HighestSurface[cell] - z[cell] > setup.Film(cell);
        while (!IsWet(tip) && Math.Abs(front - tip) < NearCells)
            tip -= bank.Landward;
        int foot = tip - SlopeCells * bank.Landward;
        double rise = z[front - bank.Landward] - z[front - 2 * bank.Landward];
        bool hasRunUp = IsWet(tip) && IsWet(foot) && seen.HighestSurface[tip] - seen.HighestSurface[foot] > rise / 4;
        if (!(rise > 0) || !hasRunUp || bank.Level - z[front] > rise)
            return null;

        Spot crest = setup.Grid.Face(bank.Face);
        double depth = seen.HighestSurface[front] - bank.Level, shortfall = Shortfall * rise / depth;
        if (!seen.Overtoppings.Any(over => over.Position == crest.X) || depth <= 0)
        {
            return new(WarningKind.UnderResolved, time, crest,
                $"the water has run up to within {NearCells} cells of the crest at {crest}.",
                $"A thin tongue falls short on coarse cells, so the bank may yet be overtopped. Use more cells.");
        }
        return shortfall < MostShortfall ? null : new(WarningKind.UnderResolved, time, crest,
            $"the water that overtops the crest at {crest} is only {depth:G2} deep, and the bed rises by {rise:G2} across a cell.",
            $"So the true volume may be greater by {100 * shortfall:F0} % or so.",
            $"Use cells of {setup.Grid.Spacing * MostShortfall / shortfall:G2} or less.");
    }
}
