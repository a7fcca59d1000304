namespace Eagre.Domains;

/// <summary>
/// Opens again the faces that sealing a throat has closed. They share its section, by the area that each has lost, and none opens wider
/// than it was.
/// </summary>
internal sealed class ThroatFaces(Surveys surveys)
{
    /// <summary>The places along a face that may take a throat, which gives its width to half a per cent of a cell.</summary>
    public const int Places = 200;

    private readonly Dictionary<Throat, double> lostAreas = [];

    public void Clear() => lostAreas.Clear();

    /// <summary>Lowers a face's crests, but not below a level. Returns whether it has lost any.</summary>
    public bool Reopen(Edge before, Edge after, double least, Span<double> crests)
    {
        Loss[] losses = Losses(before, after);
        Throat[] throats = [.. ThroatsOf(before.Site).Union(ThroatsOf(after.Site))];
        bool areApart = !ThroatsOf(before.Site).Intersect(ThroatsOf(after.Site)).Any();
        var section = new Queue<(double Level, double Width)>(throats.SelectMany(throat =>
        {
            double lost = LostArea(throat, before, losses);
            double width = lost > 0 ? throat.StripWidth * lost / WholeLostArea(throat) : 0;
            return throat.Levels.Select(level => (Level: level, Width: width));
        }).OrderBy(strip => strip.Level));

        double spacing = Spacing(before);
        double spare = -spacing / 2;
        double level = least;
        foreach (Loss loss in losses.Where(loss => loss.Cell is not null).OrderBy(loss => loss.Crest))
        {
            while (spare < 0 && section.TryDequeue(out (double Level, double Width) strip))
            {
                spare += strip.Width;
                level = strip.Width > 0 ? Math.Max(level, strip.Level) : level;
            }
            if (spare < 0)
                break;
            spare -= spacing;
            crests[loss.Place] = Math.Min(crests[loss.Place], Math.Max(level, loss.Crest));
        }

        // Between two throats, the face keeps its own opening.
        foreach (Loss loss in losses.Where(loss => loss.Cell is null && areApart))
            crests[loss.Place] = Math.Max(least, loss.Crest);
        return losses.Any(loss => loss.Cell is not null || areApart);
    }

    private Throat[] ThroatsOf(Site site) => surveys[site]?.Throats ?? [];

    private double Spacing(Edge edge) => surveys.Basin.Along(Axis.Across(edge.Way / 2)).Spacing / Places;

    private Loss[] Losses(Edge before, Edge after)
    {
        if (surveys[before.Site] is not { } first || surveys[after.Site] is not { } second)
            return [];
        List<Loss> losses = [];
        for (int place = 0; place < Places; place++)
        {
            double along = (place + 0.5) / Places;
            double below = first.UnsealedCrest(before.Way, along);
            double above = second.UnsealedCrest(after.Way, along);
            double crest = Math.Max(below, above);
            bool isLostBelow = first.Crest(before.Way, along) > crest;
            bool isLostAbove = second.Crest(after.Way, along) > crest && before != after;
            if (isLostBelow || isLostAbove)
                losses.Add(new(place, crest, isLostBelow == isLostAbove ? null : isLostBelow ? before.Site : after.Site));
        }
        return [.. losses];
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

    /// <summary>A place on a face, its crest without the seals, and the one cell whose water they keep from it; null for both.</summary>
    private readonly record struct Loss(int Place, double Crest, Site? Cell);
}
