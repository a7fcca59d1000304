namespace Eagre.Domains;

/// <summary>
/// A basin's bed on its cells: its level at each centre, and any higher ground between two centres. A rank knows the cells that a
/// <see cref="CellField"/> lets it read.
/// </summary>
internal sealed class BasinGround
{
    private readonly Chart chart;
    private readonly Basin basin;
    private readonly double wall;

    // Null without a survey.
    private readonly FineGround? surveyed;

    // By axis, at each cell's lower face. The first cell of a periodic line has the seam's.
    private readonly CellField[] ridges;

    public BasinGround(Chart chart, bool takesFineGround)
    {
        this.chart = chart;
        basin = chart.Basin;
        ridges = [new(chart), new(chart)];
        Team team = chart.Team;
        bool isSurveyed = takesFineGround ? basin.HasFineGround : basin is { Subgrid: > 1, Bed: not null };
        surveyed = isSurveyed ? new(chart, keepsShapes: takesFineGround) : null;
        Means = surveyed?.Means ?? CellField.Of(chart, AtCentre);
        HasFeatures = surveyed?.HasFeatures == true;
        Fine = takesFineGround ? surveyed : null;
        ShownLevels = Fine?.Bases ?? Means;
        (double lowest, double highest, bool hasWalls) = (double.PositiveInfinity, double.NegativeInfinity, false);
        foreach (double level in ShownLevels.Own)
            (lowest, highest, hasWalls) = double.IsNaN(level) ? (lowest, highest, true) : (Math.Min(lowest, level), Math.Max(highest, level), hasWalls);
        (Lowest, Highest, HasWalls) = (team.Min(lowest), team.Max(highest), team.Any(hasWalls));
        Require.That(Lowest <= Highest, "outline", $"no cell's centre lies inside the outline. Check its coordinates, or use smaller cells.");

        // No water that a basin can hold comes near this.
        wall = Highest + 10 * (Highest - Lowest + basin.X.Length + basin.Y.Length);
        for (int axis = 0; axis < 2 && (basin.Bed is not null || basin.HasFineGround); axis++)
            HasRidges |= team.Any(FindRidges(axis));
    }

    /// <summary>The ground within the cells, if the step is to work on that.</summary>
    public FineGround? Fine { get; }

    /// <summary>Whether the cells' samples have features that their means lose.</summary>
    public bool HasFeatures { get; }

    /// <summary>The bed as the user sees it; NaN outside the outline.</summary>
    public CellField Means { get; }

    /// <summary>As <see cref="Level"/>, but NaN outside the outline.</summary>
    public CellField ShownLevels { get; }

    public bool HasWalls { get; }

    public bool HasRidges { get; }

    public double Lowest { get; }

    public double Highest { get; }

    public bool IsFlat => Lowest == Highest && !HasRidges && !HasWalls;

    /// <summary>What the solver's depth counts from: over fine ground, a cell's lowest part. A cell outside the outline stands far above the rest.</summary>
    public double Level(int cell) => ShownLevels[cell] is var level && double.IsNaN(level) ? wall : level;

    /// <summary>Whether a cell lies outside the outline.</summary>
    public bool IsWall(int cell) => HasWalls && double.IsNaN(Means[cell]);

    /// <summary>Where a field is read for a cell: at its centre, unless that is outside the outline.</summary>
    public (double X, double Y) PlaceInside(int cell) => surveyed?.Parts.PlaceInside(cell) ?? basin.Centre(cell);

    /// <summary>The cell whose water stands at a place, which must be inside the outline.</summary>
    public int CellAt((double X, double Y) place, string setting, string what)
    {
        int cell = basin.CellAt(place, setting, what);
        int owner = (int)chart.Team.Max(!chart.IsOwn(cell) || IsWall(cell) ? -1 : Fine?.Owner(cell, place) ?? cell);
        Require.That(owner >= 0, setting, $"{what} at {(Spot)place} is outside the outline, or where the bed has no data. Move it inside.");
        return owner;
    }

    /// <summary>How far the ground at a cell's lower face stands above the higher of the two centres.</summary>
    public double Ridge(int axis, int cell) => HasRidges ? ridges[axis][cell] : 0;

    /// <summary>The level that water must pass between a cell and its neighbour.</summary>
    public double Crest(int cell, int neighbour, int axis, int towards) => Math.Max(Level(cell), Level(neighbour)) + Ridge(axis, towards > 0 ? neighbour : cell);

    /// <summary>The bed's greatest fall across a cell, where it slopes; a step on one side does not count.</summary>
    public double Fall(int cell)
    {
        double Change(int axis, int towards) => chart.Neighbour(cell, axis, towards) is >= 0 and int other && !IsWall(other) ? Math.Abs(Level(other) - Level(cell)) : 0;
        return IsFlat || IsWall(cell) ? 0 : Math.Max(Math.Min(Change(Axis.X, -1), Change(Axis.X, 1)), Math.Min(Change(Axis.Y, -1), Change(Axis.Y, 1)));
    }

    /// <summary>Labels the separate bodies of water, as <see cref="Groups"/> does.</summary>
    public CellField Ponds(CellField depths) => Groups.Label(chart, cell => depths[cell] > 0, ways: 4, (cell, way) =>
    {
        (int axis, int towards) = (way / 2, way % 2 * 2 - 1);
        int other = chart.Neighbour(cell, axis, towards);
        bool isJoined = other >= 0 && depths[other] > 0
            && Math.Max(Level(cell) + depths[cell], Level(other) + depths[other]) > Crest(cell, other, axis, towards);
        return isJoined ? other : -1;
    });

    /// <summary>This rank's walls, and its cells that lack some data, that other such cells do not join to a side.</summary>
    public IEnumerable<int> Holes()
    {
        PartCells? parts = surveyed?.Parts;
        bool IsCut(int cell) => IsWall(cell) || parts?.Has(cell) == true;
        if (!chart.Team.Any(chart.OwnCells.Any(IsCut)))
            return [];
        int Beside(int cell, int way)
        {
            (int column, int row) = Site.Of(basin, cell).Moved(way % 3 - 1, way / 3 - 1);
            return (uint)column < (uint)basin.X.Cells && (uint)row < (uint)basin.Y.Cells ? row * basin.X.Cells + column : -1;
        }
        bool ReachesASide(int cell) => IsWall(cell) ? Beside(cell, 0) < 0 || Beside(cell, 8) < 0 : parts?.ReachesASide(cell) == true;
        CellField labels = Groups.Label(chart, IsCut, ways: 9, (cell, way) => Beside(cell, way) is >= 0 and int other && IsCut(other) ? other : -1);
        HashSet<double> outside = [0, .. chart.Team.Gather([.. chart.OwnCells.Where(ReachesASide).Select(cell => labels[cell]).Distinct()])];
        return chart.OwnCells.Where(cell => !outside.Contains(labels[cell]) && (IsWall(cell) || parts!.LacksData(cell)));
    }

    private double AtCentre(int cell) => !basin.IsOutlined(cell) ? double.NaN : basin.Bed is null ? 0 : Basin.Evaluate(basin.Bed, basin.Centre(cell), "bed");

    // Returns whether this rank has any.
    private bool FindRidges(int axis)
    {
        var search = new RidgeSearch(basin, axis);
        bool hasAny = false;
        foreach (int cell in chart.OwnCells)
        {
            int before = chart.Neighbour(cell, axis, -1);
            if (before < 0 || IsWall(cell) || IsWall(before))
                continue;
            double crest = Math.Max(Level(cell), Level(before));
            double highest = Math.Min(surveyed?.Crests[axis][cell] ?? search.Before(cell, crest), wall);
            if (!Ground.IsRidge(highest, crest))
                continue;
            ridges[axis][cell] = highest - crest;
            hasAny = true;
        }
        ridges[axis].Share();
        return hasAny;
    }
}
