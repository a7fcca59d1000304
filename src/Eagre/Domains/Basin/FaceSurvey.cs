namespace Eagre.Domains;

/// <summary>
/// Finds how a face opens. Its crest at each place is the level at which water passes there from one cell's anchor to
/// the other's, so a bank holds wherever it crosses a cell.
/// </summary>
internal sealed class FaceSurvey(Surveys surveys, ThroatFaces throats, bool isForAStep)
{
    private readonly Basin basin = surveys.Basin;
    private readonly RidgeSearch[] searches = [new(surveys.Basin, Axis.X), new(surveys.Basin, Axis.Y)];

    /// <summary>Sets the lower face of a cell along an axis, once both of its cells are set.</summary>
    public void Set(BlockShapes shapes, int axis, int face, Site site)
    {
        (Edge before, Edge after) = new Edge(site, 2 * axis).Pair(basin);
        if (surveys[before.Site] is not { } first || surveys[after.Site] is not { } second)
            return;

        double Floor(Edge edge) => shapes.Cells.Bases[edge.Site == site ? face : face - Block.Step(axis)];
        double floor = Math.Max(Floor(before), Floor(after));
        double least = before == after ? floor : Searched(axis, first, second, floor);
        bool isThroat = SetProfile(shapes.Faces[axis], face, before, after, least);
        double crest = shapes.Faces[axis].Bases[face];
        if (before == after || crest == Terraces.Closed || !isForAStep)
            return;
        var sill = new Sill(crest, Math.Min(Floor(before), Floor(after)));
        if (isThroat)
            shapes.MarkThroat(axis, face);
        else if (first.IsPlain && second.IsPlain)
            shapes.Sags[axis][face] = crest > floor ? 0 : Math.Max(0, floor - Math.Max(TrueLevel(before), TrueLevel(after)));
        else if (sill.Matters(basin))
            shapes.Slants[axis][face] = FineSlants.At(surveys, before, sill);
    }

    // A slanting ditch shifts between the two rows of samples, which pinches it. So the face is the mean of the rows,
    // if that is at most a sample wider.
    private static void Unpinch(Span<double> crests, Span<double> before, Span<double> after)
    {
        before.Sort();
        after.Sort();
        for (int k = crests.Length - 1; k > 0; k--)
            crests[k] = Math.Max(crests[k - 1], (before[k] + after[k]) / 2);
    }

    // A cell with one sample is searched for a bank, as it is without fine ground.
    private double Searched(int axis, CellSurvey first, CellSurvey second, double floor)
    {
        double highest = (first.Count, second.Count) switch
        {
            (1, 1) => searches[axis].Before(second.Samples.Cell, floor),
            (1, _) => searches[axis].ToEdge(first.Samples.Cell, 2 * axis + 1),
            (_, 1) => searches[axis].ToEdge(second.Samples.Cell, 2 * axis),
            _ => floor,
        };
        return Ground.IsRidge(highest, floor) ? highest : floor;
    }

    // Returns whether the face stands for a throat.
    private bool SetProfile(Terraces faces, int face, Edge before, Edge after, double least)
    {
        bool hasThroats = surveys[before.Site]!.Throats.Length + surveys[after.Site]!.Throats.Length > 0;
        int count = hasThroats ? ThroatFaces.Places : Math.Max(Places(before), Places(after));
        Span<double> below = stackalloc double[count], above = stackalloc double[count];
        Span<double> crests = stackalloc double[count], smoothness = stackalloc double[count];
        ReadCrests(before, isSide: before == after, below);
        ReadCrests(after, isSide: before == after, above);
        for (int k = 0; k < count; k++)
            crests[k] = Math.Max(least, Math.Max(below[k], above[k]));
        bool isThroat = hasThroats && throats.Reopen(before, after, least, crests);
        if (isForAStep)
            FaceRoughness.Find(surveys, before, after, crests, smoothness);

        crests.Sort(smoothness);
        if (!hasThroats)
            Unpinch(crests, below, above);
        int open = crests.IndexOf(Basin.Outside) is >= 0 and int closed ? closed : count;
        Span<Terraces.Weight> weights = stackalloc Terraces.Weight[open];
        for (int k = 0; k < open; k++)
            weights[k] = new(1.0 / count, smoothness[k]);
        if (open > 0)
            faces.Set(face, crests[..open], weights);
        return isThroat;
    }

    private int Places(Edge edge) =>
        Math.Max(surveys[edge.Site]!.Count, isForAStep ? surveys.Roughness(edge.Site).Lattice.Count : 1);

    private void ReadCrests(Edge edge, bool isSide, Span<double> crests)
    {
        CellSurvey survey = surveys[edge.Site]!;
        for (int k = 0; k < crests.Length; k++)
        {
            double along = (k + 0.5) / crests.Length;
            crests[k] = isSide ? survey.CrestOnSide(edge.Way, along) : survey.Crest(edge.Way, along);
        }
    }

    // The mean level along a plain cell's edge. With one sample, the slope is the limited one of the cells on either side.
    private double TrueLevel(Edge edge)
    {
        CellSurvey own = surveys[edge.Site]!;
        if (own.Count > 1)
            return own.Mean + own.Rise.Dot(Way.Towards(edge.Way)) / 2;
        double behind = own.Mean - surveys[edge.Site.Beside(Way.Back(edge.Way))]?.Mean ?? 0;
        double ahead = surveys[edge.Facing.Site]!.Mean - own.Mean;
        double least = Math.Min(Math.Max(behind, ahead), 0);
        double most = Math.Max(Math.Min(behind, ahead), 0);
        return own.Mean + Math.Clamp((behind + ahead) / 4, least, most);
    }
}
