namespace Eagre.Domains;

/// <summary>
/// A face that a section meters: the lower one of a cell along an axis. It counts by a share, with the sign of
/// <see cref="Lines.Faces"/>.
/// </summary>
internal readonly record struct MeteredFace(int Axis, int Face, int Across, double Share);

/// <summary>
/// Lays a section on fine ground. A face counts if the line parts the water of its two cells. Near an end of the line
/// it counts by the share of its low part that lies before that end, so a line between two banks meters the whole
/// river.
/// </summary>
internal sealed class SectionSurvey
{
    // The line is drawn on by so many cells beyond each end, to meet every face that it may cover in part.
    private const double Overrun = 2;

    // The places along a face that are judged.
    private const int Places = 200;

    // A cell's water stands this share of it to the south-west, so that a line through the centres takes the faces
    // above them.
    private const double Nudge = 1e-6;

    private readonly Surveys surveys;
    private readonly Basin basin;
    private readonly Segment[] line;

    // From each end outwards; a ring has none.
    private readonly Segment[] overruns;

    public SectionSurvey(Surveys surveys, IReadOnlyList<(double X, double Y)> points)
    {
        this.surveys = surveys;
        basin = surveys.Basin;
        line = [.. Segment.Along(points)];
        double length = Overrun * Math.Max(basin.X.Spacing, basin.Y.Spacing);
        Segment Onwards(Xy end, Xy way) => new(end, end + length / way.Length * way);
        overruns = points[0] == points[^1]
            ? []
            : [Onwards(line[0].From, -1 * line[0].Run), Onwards(line[^1].To, line[^1].Run)];
    }

    /// <summary>Those that belong to some of the cells.</summary>
    public IEnumerable<MeteredFace> Faces(Func<int, bool> isOwn)
    {
        Segment[] whole = overruns.Length == 0 ? line : [new(overruns[0].To, overruns[0].From), .. line, overruns[1]];
        foreach ((int number, Segment part) in whole.Index())
        {
            int overrun = overruns.Length == 0 ? -1 : number == 0 ? 0 : number == whole.Length - 1 ? 1 : -1;
            foreach (Edge lower in LowerEdgesNear(part).Where(edge => isOwn(basin.NearestCell(edge.Site))))
            {
                (Edge before, Edge after) = lower.Pair(basin);
                if (surveys[before.Site] is null || surveys[after.Site] is null)
                    continue;
                var path = new Segment(Pool(lower.Facing.Site), Pool(lower.Site));
                if (part.Crossing(path) is not double crossing)
                    continue;
                int axis = lower.Way / 2;
                double sign = Math.Sign(path.Run.Cross(part.Run));
                double share = Covered(before, after, EndsNear(part.At(crossing), overrun));
                if (share > 0)
                    yield return new(axis, lower.Site.Along(axis), lower.Site.Along(Axis.Across(axis)), sign * share);
            }
        }
    }

    private IEnumerable<Edge> LowerEdgesNear(Segment part) => part.Pieces(basin.X, basin.Y)
        .SelectMany(each => Site.Of(basin, each.Cell).Around(1))
        .Where(site => (uint)site.Column < basin.X.Cells && (uint)site.Row < basin.Y.Cells)
        .SelectMany(site => Enumerable.Range(0, Way.Count).Select(way => new Edge(site, way)))
        .Select(edge => edge.Way % 2 == 0 ? edge : edge.Facing)
        .Distinct();

    private Xy PlaceIn(Site site, Xy share) =>
        new(basin.X.Left + (site.Column + share.X) * basin.X.Spacing, basin.Y.Left + (site.Row + share.Y) * basin.Y.Spacing);

    // Where a cell's water stands.
    private Xy Pool(Site site)
    {
        Xy share = surveys[site] is { IsPlain: false } own ? own.Lattice.ShareOf(own.Anchor) : new(0.5, 0.5);
        return PlaceIn(site, share - new Xy(Nudge, Nudge));
    }

    // The overrun that a crossing lies on, or else those whose ends are near it.
    private Segment[] EndsNear(Xy crossing, int overrun) =>
        overrun >= 0 ? [overruns[overrun]] : Array.FindAll(overruns, end => (end.From - crossing).Length < end.Length);

    private double Covered(Edge before, Edge after, Segment[] ends)
    {
        if (ends.Length == 0)
            return 1;
        CellSurvey first = surveys[before.Site]!;
        CellSurvey second = surveys[after.Site]!;
        double[] alongs = [.. Enumerable.Range(0, Places).Select(place => (place + 0.5) / Places)];
        double Crest(double along) => Math.Max(first.UnsealedCrest(before.Way, along), second.UnsealedCrest(after.Way, along));
        double[] crests = Array.ConvertAll(alongs, Crest);
        double lowest = crests.Min();
        if (lowest == Basin.Outside)
            return 0;

        // The low part reaches half way up the face, or up the bank on which the line ends.
        double least = CellPlane.NeverPlain * basin.CellSize;
        double Stage(double top) => lowest + Math.Min(top - lowest, basin.CellSize) / 2;
        Segment[] onBanks = Array.FindAll(ends, end => LevelBeyond(end) > lowest + least);
        double stage = Stage(onBanks.Length > 0 ? onBanks.Min(LevelBeyond) : Math.Max(crests.Max(), lowest + 2 * least));
        Edge finer = first.Count >= second.Count ? before : after;
        Func<Xy, bool>[] tests = Array.ConvertAll(ends, end =>
            onBanks.Contains(end) ? ByWater(end, finer.Site, stage) : ByLand(end, finer.Site));

        double low = 0, covered = 0;
        for (int place = 0; place < Places; place++)
        {
            double depth = Math.Max(0, stage - crests[place]);
            Xy share = Way.OnEdge(finer.Way, alongs[place]) - Nudge * Way.Towards(finer.Way);
            low += depth;
            covered += Array.TrueForAll(tests, isBefore => isBefore(share)) ? depth : 0;
        }
        return covered / low;
    }

    // The ground just beyond an end.
    private double LevelBeyond(Segment overrun) => LevelAt(overrun.At(Nudge));

    private double LevelAt(Xy place)
    {
        double level = basin.Holds(place) ? basin.LevelAt(place) : Basin.Outside;
        return double.IsNaN(level) ? Basin.Outside : level;
    }

    // Whether a place in a cell lies before an end.
    private Func<Xy, bool> ByLand(Segment overrun, Site site) =>
        share => (PlaceIn(site, share) - overrun.From).Dot(overrun.Run) < 0;

    // Whether the water at a place in a cell is nearer to the line than to the overrun.
    private Func<Xy, bool> ByWater(Segment overrun, Site site, double stage)
    {
        var shore = new Shoreline(surveys, site, stage);
        Xy corner = PlaceIn(site, default);
        Segment InCells(Segment part) => new(shore.InCells(part.From - corner), shore.InCells(part.To - corner));
        Xy end = overrun.From;
        IEnumerable<Segment> near = line.Where(part => (part.NearestTo(end) - end).Length < 2 * overrun.Length);

        // An overrun may follow a bank that is thinner than the samples.
        IEnumerable<Xy> beyond = shore.WetPlaces(InCells(overrun)).Where(place => LevelAt(PlaceIn(site, place)) < stage);
        Func<Xy, bool?> isNearer = shore.IsNearer(near.Select(InCells).SelectMany(shore.WetPlaces), beyond);
        return share => isNearer(share) ?? ByLand(overrun, site)(share);
    }
}
