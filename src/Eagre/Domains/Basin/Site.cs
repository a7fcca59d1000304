namespace Eagre.Domains;

/// <summary>A cell by its column and row in the basin. These go on beyond a periodic side.</summary>
internal readonly record struct Site(int Column, int Row)
{
    public static Site Of(Basin basin, int cell) => new(cell % basin.X.Cells, cell / basin.X.Cells);

    public int Along(int axis) => axis == Axis.X ? Column : Row;

    public Site Moved(int east, int north) => new(Column + east, Row + north);

    /// <summary>The square of cells up to so many away, with this one.</summary>
    public IEnumerable<Site> Around(int reach)
    {
        for (int north = -reach; north <= reach; north++)
        {
            for (int east = -reach; east <= reach; east++)
                yield return Moved(east, north);
        }
    }

    /// <summary>The neighbour along a <see cref="Way"/>.</summary>
    public Site Beside(int way) => way < 2 ? Moved(2 * way - 1, 0) : Moved(0, 2 * way - 5);
}

/// <summary>The edge of a cell along a way.</summary>
internal readonly record struct Edge(Site Site, int Way)
{
    /// <summary>The neighbour's edge, which touches this.</summary>
    public Edge Facing => new(Site.Beside(Way), Domains.Way.Back(Way));

    /// <summary>
    /// For a cell's lower edge, the edges before and after that face. On a side, the one cell stands for both.
    /// </summary>
    public (Edge Before, Edge After) Pair(Basin basin)
    {
        int axis = Way / 2;
        bool hasSides = !basin.IsPeriodic(axis);
        Edge before = hasSides && Site.Along(axis) == 0 ? this : Facing;
        Edge after = hasSides && Site.Along(axis) == basin.Along(axis).Cells ? Facing : this;
        return (before, after);
    }
}
