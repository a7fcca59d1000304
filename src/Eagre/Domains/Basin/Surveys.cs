namespace Eagre.Domains;

/// <summary>
/// The surveys of the cells at work. Each is made when it is first asked for, and depends on nothing but the basin.
/// </summary>
/// <param name="basin">The basin.</param>
/// <param name="isForAStep">
/// Whether a step works on the cells' true shapes. If not, no throat is sought, and a cell is a wall where its centre
/// and most of it are outside.
/// </param>
internal sealed class Surveys(Basin basin, bool isForAStep)
{
    // The fewest samples across a cell in which a throat is sealed.
    private const int FewestForASeal = 9;

    // A survey is kept until one so many columns or rows away takes its slot. They are powers of 2, and cover the rows
    // at work in a block.
    private const int Columns = 256, Rows = 16;

    private readonly Entry?[] slots = new Entry?[Columns * Rows];

    public Basin Basin => basin;

    /// <summary>Null in a wall, and beyond a side.</summary>
    public CellSurvey? this[Site site] => At(site) is { IsOpen: true } entry ? entry.Survey ??= Survey(site) : null;

    public void Clear() => Array.Clear(slots);

    /// <summary>Null beyond a side.</summary>
    public CellSamples? Samples(Site site) => At(site).Samples;

    /// <summary>Of a cell that is no wall.</summary>
    public CellRoughness Roughness(Site site) => At(site).Roughness ??= new(basin, this[site]!);

    /// <summary>
    /// For each of a cell's pockets, the cell whose water stands in it: itself, or one of the eight round it.
    /// </summary>
    public Site[] Owners(Site site) =>
        At(site).Owners ??= [.. Takers(site).Select((taker, pocket) => taker ?? TakerRoundACorner(site, pocket) ?? site)];

    /// <summary>The cell whose water stands at a place, which lies in a given cell that is no wall.</summary>
    public Site Owner(Site site, Xy place)
    {
        CellSurvey own = this[site]!;
        int pocket = own.PocketOf(own.Samples.SampleAt(place));
        return pocket < 0 ? site : Owners(site)[pocket];
    }

    private Entry At(Site site)
    {
        ref Entry? slot = ref slots[(site.Row & (Rows - 1)) * Columns + (site.Column & (Columns - 1))];
        return slot?.Site == site ? slot : slot = Sample(site);
    }

    private Entry Sample(Site site)
    {
        int Wrapped(int axis, int cells) =>
            basin.IsPeriodic(axis) ? (site.Along(axis) % cells + cells) % cells : site.Along(axis);
        int column = Wrapped(Axis.X, basin.X.Cells);
        int row = Wrapped(Axis.Y, basin.Y.Cells);
        if ((uint)column >= (uint)basin.X.Cells || (uint)row >= (uint)basin.Y.Cells)
            return new(site);
        int cell = row * basin.X.Cells + column;
        var samples = new CellSamples(basin, cell, basin.BedBorders?.Count(cell, basin.Subgrid) ?? basin.Subgrid);
        bool isOpen = samples.Share > 0 && (isForAStep || samples.Share > 0.5 || basin.IsOutlined(cell));
        return new(site) { Samples = samples, IsOpen = isOpen };
    }

    private CellSurvey Survey(Site site)
    {
        CellSamples samples = Samples(site)!;
        Throat[] throats = isForAStep && (basin.Subgrid > 1 || basin.BedBorders is not null) ? ThroatsAcross(site) : [];
        if (throats.Length > 0 && samples.Count < FewestForASeal)
            samples = new(basin, samples.Cell, samples.Count * ((FewestForASeal + samples.Count - 1) / samples.Count | 1));
        return new(basin, samples, site, throats);
    }

    private Throat[] ThroatsAcross(Site site)
    {
        List<Throat>? throats = null;
        for (int north = -Shoreline.Reach; north <= Shoreline.Reach; north++)
        {
            for (int east = -Shoreline.Reach; east <= Shoreline.Reach; east++)
            {
                foreach (Throat throat in FoundAt(site.Moved(east, north)))
                {
                    if (throat.Within(site) is not null && IsBestOfItsGap(throat))
                        (throats ??= []).Add(throat);
                }
            }
        }
        return throats?.ToArray() ?? [];
    }

    private Throat[] FoundAt(Site home) => At(home).Found ??= ThroatFinder.Find(this, home);

    // The narrowest; of equal ones, that of the first cell.
    private bool IsBestOfItsGap(Throat throat)
    {
        static (double, int, int) Rank(Throat each) => (each.Slack, each.Home.Row, each.Home.Column);
        return !throat.Home.Around(2 * Shoreline.Reach).SelectMany(FoundAt).Any(other =>
            Rank(other).CompareTo(Rank(throat)) < 0 && ThroatFinder.AreInOneGap(throat.Chord, other.From(throat.Home)));
    }

    // For each pocket, the neighbour whose water reaches it first, if that is before the cell's own does.
    private Site?[] Takers(Site site) => At(site).Takers ??= Array.ConvertAll(this[site]?.Pockets ?? [], pocket =>
        First(site, pocket, (beside, sample) => (beside, this[beside]!.Access(sample))));

    // A pocket in a corner may touch only the neighbours' pockets. It then goes with those.
    private Site? TakerRoundACorner(Site site, int pocket) => First(site, this[site]!.Pockets[pocket], (beside, sample) =>
    {
        CellSurvey other = this[beside]!;
        Site? taker = other.PocketOf(sample) is >= 0 and int joined ? Takers(beside)[joined] : null;
        bool isAtACorner = taker is Site far && far.Column != site.Column && far.Row != site.Row;
        return (taker ?? site, isAtACorner ? other.Level(sample) : Basin.Outside);
    });

    // Of the waters that the neighbours' samples beside a pocket offer, each at a level, the first to enter it.
    private Site? First(Site site, List<int> pocket, Func<Site, int, (Site From, double Level)> offer)
    {
        CellSurvey own = this[site]!;
        double level = pocket.Min(own.Access);
        Site? first = null;
        for (int way = 0; way < Way.Count; way++)
        {
            if (this[site.Beside(way)] is not { } other)
                continue;
            foreach (int sample in pocket.Where(sample => own.Lattice.Beside(sample, way) < 0))
            {
                double along = own.Lattice.ShareOf(sample).Along(Axis.Across(way / 2));
                (Site from, double offered) = offer(site.Beside(way), other.Lattice.OnEdge(Way.Back(way), along));
                double reached = Math.Max(own.Level(sample), offered);
                if (reached >= level)
                    continue;
                level = reached;
                first = from;
            }
        }
        return first;
    }

    private sealed class Entry(Site site)
    {
        public Site Site => site;

        public CellSamples? Samples { get; init; }

        public bool IsOpen { get; init; }

        public Throat[]? Found { get; set; }

        public CellSurvey? Survey { get; set; }

        public CellRoughness? Roughness { get; set; }

        public Site?[]? Takers { get; set; }

        public Site[]? Owners { get; set; }
    }
}
