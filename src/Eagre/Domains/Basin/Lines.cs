namespace Eagre.Domains;

/// <summary>Lays a user's lines on a basin's cells.</summary>
internal static class Lines
{
    // The places in each cell at which a line's ground is asked whose it is.
    private const int PlacesInACell = 64;

    /// <summary>
    /// The cells whose water stands on a line, each with its share of the length that is inside the outline. There is
    /// none for a point.
    /// </summary>
    public static (int Cell, double Share)[] Cells(
        Chart chart, BasinGround ground, IReadOnlyList<(double X, double Y)> line, string setting, string what)
    {
        Basin basin = chart.Basin;
        Require.That(line.Count > 0, setting, $"{what} has no point. Give one, or a line.");
        foreach ((double X, double Y) point in line)
            basin.CellAt(point, setting, what);
        List<(int Piece, int Owner, double Length)> own = [];
        IEnumerable<(int, Segment)> pieces = Segment.Along(line).SelectMany(part => part.Pieces(basin.X, basin.Y));
        foreach ((int number, (int cell, Segment piece)) in pieces.Index())
        {
            if (!chart.IsOwn(cell) || ground.IsWall(cell))
                continue;
            IEnumerable<KeyValuePair<int, int>> owners = ground.Fine is { } fine
                ? fine.Owners(cell, [.. piece.Middles(PlacesInACell).Where(basin.IsInside)]).CountBy(owner => owner)
                : [new(cell, PlacesInACell)];
            own.AddRange(owners.Select(each => (number, each.Key, piece.Length * each.Value / PlacesInACell)));
        }
        (int Piece, int Owner, double Length)[] all =
            [.. chart.Team.Gather([.. own]).OrderBy(each => (each.Owner, each.Piece))];
        double whole = all.Sum(each => each.Length);
        return [.. all.GroupBy(each => each.Owner, (owner, parts) => (owner, parts.Sum(each => each.Length) / whole))];
    }

    /// <summary>
    /// The staircase of faces that follows a line: those whose two centres it parts, and those of a side that it runs
    /// along. A face's sign is +1 if a flow towards +x or +y crosses the line from left to right. For fine ground, see
    /// <see cref="SectionSurvey"/>.
    /// </summary>
    public static IEnumerable<MeteredFace> Faces(Basin basin, BasinGround ground, IReadOnlyList<(double X, double Y)> line)
    {
        Require.That(line.Count > 1, "sections", $"a section needs a line of two or more points.");
        foreach ((double X, double Y) point in line)
            basin.CellAt(point, "sections", "the section's point");
        return ground.Fine?.Faces(line) ?? line.Zip(line.Skip(1)).SelectMany(part => Stairs(basin, part.First, part.Second));
    }

    // From the corner of the cells nearest to one point to that nearest to the next, always to the corner that is
    // nearer to the line.
    private static IEnumerable<MeteredFace> Stairs(Basin basin, (double X, double Y) from, (double X, double Y) to)
    {
        static int Nearest(Grid grid, double place) => (int)Math.Round((place - grid.Left) / grid.Spacing, MidpointRounding.AwayFromZero);
        (int i, int j, int lastI, int lastJ) = (Nearest(basin.X, from.X), Nearest(basin.Y, from.Y), Nearest(basin.X, to.X), Nearest(basin.Y, to.Y));
        (int east, int north) = (Math.Sign(lastI - i), Math.Sign(lastJ - j));
        double Offset(int column, int row) => Math.Abs((basin.X.Face(column) - from.X) * (to.Y - from.Y) - (basin.Y.Face(row) - from.Y) * (to.X - from.X));
        while (i != lastI || j != lastJ)
        {
            bool goesAlongX = j == lastJ || (i != lastI && Offset(i + east, j) < Offset(i, j + north));
            yield return goesAlongX ? new(Axis.Y, j, Math.Min(i, i + east), -east) : new(Axis.X, i, Math.Min(j, j + north), north);
            (i, j) = goesAlongX ? (i + east, j) : (i, j + north);
        }
    }
}
