using System.Runtime.InteropServices;

namespace Eagre.Domains;

/// <summary>
/// Surveys the ground within a basin's cells: what each holds, and how each face opens. A face's crest is the level at which water passes
/// from one cell's anchor to the other's, so a bank holds wherever it crosses a cell. The part that it cuts off belongs to the cell on that
/// side. Columns and rows count in the basin, and go on beyond a periodic side.
/// </summary>
internal sealed class FineSurvey(Chart chart)
{
    /// <summary>Stands for no friction.</summary>
    public const double LeastManning = 1e-9;

    private readonly Basin basin = chart.Basin;
    private readonly int n = chart.Basin.Subgrid;

    // The surveys of the rows at work; null in a wall.
    private readonly Dictionary<(int Column, int Row), CellSurvey?> surveys = [];

    /// <summary>Surveys a block, and shows each of its own cells that is no wall, by its number.</summary>
    public BlockShapes Run(Block block, Action<int, CellSurvey> show)
    {
        (var shapes, Patch all, Patch own) = (new BlockShapes(block), block.Cells(BlockShapes.Margin), chart.Inside(block));
        (int firstColumn, int firstRow) = (block.X - chart.Offset(Axis.X), block.Y - chart.Offset(Axis.Y));
        for (int y = all.FromY; y < all.ToY; y++)
        {
            for (int x = all.FromX; x < all.ToX; x++)
            {
                (int column, int row, int place) = (firstColumn + x, firstRow + y, Block.Place(Axis.X, x, y));
                SetCell(shapes.Cells, place, column, row);
                if (x > all.FromX)
                    SetFace(shapes, Axis.X, place, column, row);
                if (y > all.FromY)
                    SetFace(shapes, Axis.Y, place, column, row);
                if (x >= own.FromX && x < own.ToX && y >= own.FromY && y < own.ToY && Survey(column, row) is { } survey)
                    show(row * basin.X.Cells + column, survey);
                surveys.Remove((column, row - 3));
            }
        }
        surveys.Clear();
        return shapes;
    }

    /// <summary>The cell whose water stands at a place, which lies in a given cell.</summary>
    public int Owner(int cell, (double X, double Y) place)
    {
        (int row, int column) = Math.DivRem(cell, basin.X.Cells);
        CellSurvey own = Survey(column, row)!;
        int? taker = own.Pockets.Where(pocket => pocket.Contains(own.SampleAt(place))).Select(pocket => Taker(column, row, pocket)).FirstOrDefault();
        surveys.Clear();
        return taker ?? cell;
    }

    private static (int Column, int Row) Beside(int column, int row, int way) => way < 2 ? (column + 2 * way - 1, row) : (column, row + 2 * way - 5);

    private int? CellAt(int column, int row)
    {
        int Wrapped(int axis, int place) => basin.IsPeriodic(axis) ? chart.Layout.Image(axis, place).Cell : place;
        (column, row) = (Wrapped(Axis.X, column), Wrapped(Axis.Y, row));
        return (uint)column < (uint)basin.X.Cells && (uint)row < (uint)basin.Y.Cells ? row * basin.X.Cells + column : null;
    }

    private CellSurvey? Survey(int column, int row)
    {
        ref CellSurvey? survey = ref CollectionsMarshal.GetValueRefOrAddDefault(surveys, (column, row), out bool isKnown);
        return isKnown ? survey : survey = CellAt(column, row) is int cell && basin.IsOutlined(cell) ? new(basin, cell) : null;
    }

    // The neighbour whose water reaches a pocket first, if that is before the cell's own does.
    private int? Taker(int column, int row, List<int> pocket)
    {
        CellSurvey own = Survey(column, row)!;
        (double level, int? taker) = (pocket.Min(sample => own.Access[sample]), null);
        for (int way = 0; way < 4; way++)
        {
            (int x, int y) = Beside(column, row, way);
            if (Survey(x, y) is not { } other)
                continue;
            foreach (int sample in pocket.Where(sample => own.Beside(sample, way) < 0))
            {
                double reached = Math.Max(own.Levels[sample], other.Access[own.Facing(sample, way)]);
                (level, taker) = reached < level ? (reached, CellAt(x, y)) : (level, taker);
            }
        }
        return taker;
    }

    private void SetCell(Terraces cells, int place, int column, int row)
    {
        if (Survey(column, row) is not { } own)
            return;
        int cell = CellAt(column, row)!.Value;
        HashSet<int> given = [.. own.Pockets.Where(pocket => Taker(column, row, pocket) is not null).SelectMany(pocket => pocket)];
        List<double> levels = given.Count == 0 ? [.. own.Levels] : [.. own.Levels.Where((_, sample) => !given.Contains(sample))];
        for (int way = 0; way < 4; way++)
        {
            (int otherColumn, int otherRow) = Beside(column, row, way);
            CellSurvey? other = Survey(otherColumn, otherRow);
            foreach (List<int> pocket in other?.Pockets.Where(pocket => Taker(otherColumn, otherRow, pocket) == cell) ?? [])
                levels.AddRange(pocket.Select(sample => other!.Levels[sample]));
        }
        cells.Set(place, CollectionsMarshal.AsSpan(levels), new double[levels.Count], 1.0 / (n * n));
    }

    // On a side, the one cell stands for both.
    private void SetFace(BlockShapes shapes, int axis, int face, int column, int row)
    {
        (int lowerColumn, int lowerRow) = Beside(column, row, 2 * axis);
        (int along, int way, bool hasSides) = (axis == Axis.X ? column : row, 2 * axis, !basin.IsPeriodic(axis));
        (int Column, int Row, int Way, int Place) lower = (lowerColumn, lowerRow, way + 1, face - Block.Step(axis)), upper = (column, row, way, face);
        (lower, upper) = (hasSides && along == 0 ? upper : lower, hasSides && along == basin.Along(axis).Cells ? lower : upper);
        if (Survey(lower.Column, lower.Row) is not { } before || Survey(upper.Column, upper.Row) is not { } after)
            return;
        double floor = Math.Max(shapes.Cells.Bases[lower.Place], shapes.Cells.Bases[upper.Place]);
        Span<double> below = stackalloc double[n], above = stackalloc double[n], crests = stackalloc double[n], smoothness = stackalloc double[n];
        for (int k = 0; k < n; k++)
        {
            (below[k], above[k]) = (before.Crest(lower.Way, k), after.Crest(upper.Way, k));
            crests[k] = Math.Max(floor, Math.Max(below[k], above[k]));
            double manning = (Manning(before, before.OnEdge(lower.Way, k)) + Manning(after, after.OnEdge(upper.Way, k))) / 2;
            smoothness[k] = 1 / Math.Max(manning, LeastManning);
        }

        // A slanting ditch shifts between the two rows of samples, which pinches it. So the face is the mean of the rows, if that is at most a sample wider.
        crests.Sort(smoothness);
        below.Sort();
        above.Sort();
        for (int k = n - 1; k > 0; k--)
            crests[k] = Math.Max(crests[k - 1], (below[k] + above[k]) / 2);
        shapes.Faces[axis].Set(face, crests, smoothness, 1.0 / n);
    }

    private double Manning(CellSurvey survey, int sample) => basin.Manning is null ? 0 : Basin.Evaluate(basin.Manning, survey.PlaceInside(sample), "manning");
}
