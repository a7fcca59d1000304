namespace Eagre.Domains;

/// <summary>
/// Opens again the faces that sealing a throat has closed. They share its section, by the area that each has lost, and
/// none opens wider than it was.
/// </summary>
internal sealed class ThroatFaces(Surveys surveys)
{
    /// <summary>
    /// The places along a face that may take a throat, which gives its width to half a per cent of a cell.
    /// </summary>
    public const int Places = 200;

    private readonly Dictionary<Throat, double> lostAreas = [];

    public void Clear() => lostAreas.Clear();

    /// <summary>Lowers a face's crests, but not below a level. Returns whether it stands for a throat.</summary>
    public bool Reopen(Edge before, Edge after, double least, Span<double> crests)
    {
        Loss[] losses = Losses(before, after);
        foreach (Loss loss in losses.Where(loss => loss.Cell is null))
            crests[loss.Place] = Math.Max(least, loss.Crest);

        // Place by place from the lowest, each takes the next strips of the section.
        Queue<(double Level, double Width)> section = new(Section(before, after, losses).OrderBy(strip => strip.Level));
        bool hasSection = section.Count > 0;
        double spacing = Spacing(before);
        double spare = -spacing / 2;
        double level = least;
        foreach (Loss loss in losses.Where(loss => loss.Cell is not null).OrderBy(loss => loss.Crest))
        {
            while (spare < 0 && section.TryDequeue(out (double Level, double Width) strip))
            {
                spare += strip.Width;
                level = Math.Max(level, strip.Level);
            }
            if (spare < 0)
                break;
            spare -= spacing;
            crests[loss.Place] = Math.Min(crests[loss.Place], Math.Max(level, loss.Crest));
        }
        return hasSection;
    }

    // The face's share of the throats in its two cells.
    private IEnumerable<(double Level, double Width)> Section(Edge before, Edge after, Loss[] losses) =>
        from throat in ThroatsOf(before.Site).Union(ThroatsOf(after.Site))
        let lost = LostArea(throat, before, losses)
        where lost > 0
        let width = throat.StripWidth * lost / WholeLostArea(throat)
        from level in throat.Levels
        select (level, width);

    private Throat[] ThroatsOf(Site site) => surveys[site]?.Throats ?? [];

    private double Spacing(Edge edge) => surveys.Basin.Along(Axis.Across(edge.Way / 2)).Spacing / Places;

    private Loss[] Losses(Edge before, Edge after)
    {
        if (surveys[before.Site] is not { } first || surveys[after.Site] is not { } second)
            return [];
        double stage = first.Throats.Concat(second.Throats).Min(throat => throat.Stage);
        bool shareAThroat = first.Throats.Intersect(second.Throats).Any();
        bool areJoined = false;
        List<Loss> losses = [];
        for (int place = 0; place < Places; place++)
        {
            double along = (place + 0.5) / Places;
            double below = first.Crest(before.Way, along);
            double above = second.Crest(after.Way, along);
            double crest = Math.Max(first.UnsealedCrest(before.Way, along), second.UnsealedCrest(after.Way, along));
            bool isLostBelow = below > crest;
            bool isLostAbove = above > crest && before != after;
            areJoined |= Math.Max(below, above) < stage;
            if (isLostBelow != isLostAbove)
                losses.Add(new(place, crest, isLostBelow ? before.Site : after.Site));
            else if (isLostBelow && !shareAThroat)
                losses.Add(new(place, crest, null));
        }
        return [.. losses.Select(loss => areJoined ? loss with { Cell = null } : loss)];
    }

    // Below the throat's stage, and behind it as one of the cells sees it.
    private double LostArea(Throat throat, Edge edge, Loss[] losses) => Spacing(edge) * losses
        .Where(loss => loss.Cell is Site site && ThroatsOf(site).Contains(throat))
        .Sum(loss => Math.Max(0, throat.Stage - loss.Crest));

    private double WholeLostArea(Throat throat)
    {
        if (lostAreas.TryGetValue(throat, out double known))
            return known;
        Site[] sites = [.. throat.Home.Around(Shoreline.Reach).Where(site => throat.Within(site) is not null)];
        double sum = 0;
        foreach (Edge edge in sites.SelectMany(site => Enumerable.Range(0, Way.Count).Select(way => new Edge(site, way))))
        {
            bool isCountedBefore = edge.Way % 2 == 0 && sites.Contains(edge.Facing.Site);
            bool isSide = surveys.Samples(edge.Facing.Site) is null;
            sum += isCountedBefore ? 0 : LostArea(throat, edge, Losses(edge, isSide ? edge : edge.Facing));
        }
        return lostAreas[throat] = sum;
    }

    /// <summary>
    /// A place on a face, its crest without the seals, and the cell whose water they keep from it. There is none if no
    /// throat limits the place: where the two cells are joined anyway, and between two throats.
    /// </summary>
    private readonly record struct Loss(int Place, double Crest, Site? Cell);
}
