namespace Eagre.Domains;

/// <summary>Finds the groups of cells that are joined to each other, across all ranks.</summary>
internal static class Groups
{
    /// <summary>Gives each member 1 more than the least number of a cell in its group, and the other cells 0.</summary>
    /// <param name="chart">The cells.</param>
    /// <param name="isMember">Whether a cell is in any group.</param>
    /// <param name="ways">The most neighbours that a cell has.</param>
    /// <param name="joined">From a member and a way, the member that is joined to it there, or −1. It must hold both ways.</param>
    [MethodImpl(AggressiveOptimization)]
    public static CellField Label(Chart chart, Func<int, bool> isMember, int ways, Func<int, int, int> joined)
    {
        (var labels, Queue<int> front, List<(int Own, int Other)> crossings) = (new CellField(chart), [], []);
        foreach (int first in chart.OwnCells)
        {
            if (labels[first] > 0 || !isMember(first))
                continue;
            labels[first] = first + 1;
            for (front.Enqueue(first); front.TryDequeue(out int cell);)
            {
                for (int way = 0; way < ways; way++)
                {
                    if (joined(cell, way) is not (>= 0 and int other))
                        continue;
                    if (!chart.IsOwn(other))
                    {
                        crossings.Add((cell, other));
                    }
                    else if (labels[other] == 0)
                    {
                        labels[other] = first + 1;
                        front.Enqueue(other);
                    }
                }
            }
        }
        if (!chart.Team.IsAlone)
            JoinRanks(chart, labels, crossings);
        return labels;
    }

    // Every rank unites all the labels that meet at any border.
    private static void JoinRanks(Chart chart, CellField labels, List<(int Own, int Other)> crossings)
    {
        labels.Share();
        Dictionary<double, double> lesser = [];
        double Least(double label)
        {
            while (lesser.TryGetValue(label, out double next))
                label = lesser[label] = lesser.GetValueOrDefault(next, next);
            return label;
        }
        foreach ((double one, double other) in chart.Team.Gather([.. crossings.Select(pair => (labels[pair.Own], labels[pair.Other])).Distinct()]))
        {
            (double a, double b) = (Least(one), Least(other));
            if (a != b)
                lesser[Math.Max(a, b)] = Math.Min(a, b);
        }
        foreach (int cell in chart.OwnCells)
            labels[cell] = Least(labels[cell]);
        labels.Share();
    }
}
