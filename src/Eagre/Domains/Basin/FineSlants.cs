namespace Eagre.Domains;

/// <summary>
/// Finds the slant of a crest between two cells from the levels at which their water reaches their edges.
/// </summary>
internal static class FineSlants
{
    public static double At(Surveys surveys, Edge before, Sill sill)
    {
        Basin basin = surveys.Basin;
        int axis = before.Way / 2;
        CellSurvey first = surveys[before.Site]!;
        CellSurvey second = surveys[before.Facing.Site]!;

        // A staircase ends at a corner of the cells, but the crest may meet the wall far from there.
        Span<double> offsets = stackalloc double[2];
        for (int end = 0; end < 2; end++)
        {
            int way = 2 * Axis.Across(axis) + end;
            if (surveys[before.Site.Beside(way)] is null && surveys[before.Facing.Site.Beside(way)] is null)
                offsets[end] = Offset(first, second, way, sill);
        }
        return sill.Slant(basin, axis, Round(first, sill) - Round(second, sill), offsets[1] - offsets[0]);
    }

    private static Xy Round(CellSurvey cell, Sill sill)
    {
        Xy sum = default;
        for (int way = 0; way < Way.Count; way++)
            sum += MeanRise(cell, sill, along => cell.Crest(way, along)) * Way.Towards(way);
        return sum;
    }

    private static double MeanRise(CellSurvey cell, Sill sill, Func<double, double> level)
    {
        double sum = 0;
        for (int place = 0; place < cell.Count; place++)
            sum += sill.Rise(level((place + 0.5) / cell.Count));
        return sum / cell.Count;
    }

    // The cells by which the crest lies beyond the face, along the two cells' edges on one side. It is half way between
    // its shoulders.
    private static double Offset(CellSurvey first, CellSurvey second, int way, Sill sill)
    {
        double Unreached(CellSurvey cell) => MeanRise(cell, sill, along => cell.Crest(way, along)) / sill.Height;
        double Raised(CellSurvey cell) =>
            MeanRise(cell, sill, along => cell.Level(cell.Lattice.OnEdge(way, along))) / sill.Height;
        bool IsOnTop(CellSurvey cell) => cell.Level(cell.Anchor) > sill.Floor + sill.Height / 2;
        double shoulderBefore = Unreached(second) - Raised(second) - Unreached(first);
        double shoulderAfter = Unreached(second) - (Unreached(first) - Raised(first));
        return IsOnTop(second) ? shoulderBefore : IsOnTop(first) ? shoulderAfter : (shoulderBefore + shoulderAfter) / 2;
    }
}
