namespace Eagre.Domains;

/// <summary>
/// How water stands in one cell. It gathers at the lowest sample, the anchor. A sample's access is the level at which
/// that water reaches it without leaving the cell. A plain cell is taken as level, so that a thin sheet covers it.
/// </summary>
internal sealed class CellSurvey
{
    private readonly double leastRelief;

    // Null in a plain cell. A sample outside the basin is infinitely high.
    private readonly double[]? levels, access;

    // The access if the throats were open.
    private readonly double[]? unsealed;

    // By way, the mean level along a plain cell's edge. It counts where two planes meet as a roof.
    private readonly double[]? edges;

    private int[]? pocketNumbers;

    /// <summary>The throats that cross the cell are sealed.</summary>
    public CellSurvey(Basin basin, CellSamples samples, Site site, Throat[] throats)
    {
        Samples = samples;
        Throats = throats;
        leastRelief = CellPlane.AlwaysPlain * basin.CellSize;
        CellPlane? plane = samples.IsWhole && throats.Length == 0 ? CellPlane.Of(samples) : null;
        if (plane?.IsPlain(basin) == true)
        {
            Rise = plane.Value.Rise;
            Anchor = Lattice.Centre;
            edges = Count > 1 ? [MeanAlong(0), MeanAlong(1), MeanAlong(2), MeanAlong(3)] : null;
            return;
        }
        double[] ground = samples.IsWhole
            ? samples.Levels
            : Array.ConvertAll(samples.Levels, level => double.IsNaN(level) ? Basin.Outside : level);
        levels = throats.Length == 0 ? ground : Sealed(ground, site);
        Anchor = Lowest(levels);
        access = Flood(levels);
        unsealed = throats.Length == 0 ? null : Flood(ground);
    }

    /// <summary>The true levels, and their places.</summary>
    public CellSamples Samples { get; }

    public Throat[] Throats { get; }

    public SampleLattice Lattice => Samples.Lattice;

    public int Count => Samples.Count;

    public double Mean => Samples.Mean;

    /// <summary>False if the cell has features that its mean would lose.</summary>
    public bool IsPlain => levels is null;

    /// <summary>A plain cell's true rise across it, along x and y.</summary>
    public Xy Rise { get; }

    public int Anchor { get; }

    /// <summary>The level above which all the cell's water is one.</summary>
    public double Top => access is null ? Mean
        : Samples.IsWhole ? access.Max()
        : access.Where((_, sample) => Level(sample) != Basin.Outside).Max();

    /// <summary>The groups of samples that a bank cuts off from the anchor.</summary>
    public List<int>[] Pockets => IsPlain ? [] : field ??= FindPockets();

    /// <summary>The number of the pocket that holds a sample; −1 for none.</summary>
    public int PocketOf(int sample) => Pockets.Length == 0 ? -1 : pocketNumbers![sample];

    /// <summary>The level that the water meets at a sample.</summary>
    public double Level(int sample) => levels is null ? Mean : levels[sample];

    public double Access(int sample) => access is null ? Mean : access[sample];

    /// <summary>The level at which the cell's water reaches a share of the way along an edge.</summary>
    public double Crest(int way, double along) =>
        edges is null ? Access(Lattice.OnEdge(way, along)) : Math.Max(Mean, edges[way]);

    /// <summary>As <see cref="Crest"/>, if the throats were open.</summary>
    public double UnsealedCrest(int way, double along) => unsealed?[Lattice.OnEdge(way, along)] ?? Crest(way, along);

    /// <summary>
    /// As <see cref="Crest"/>, on a side of the basin. Ground that ends within the last cell goes on to the side.
    /// </summary>
    public double CrestOnSide(int way, double along)
    {
        for (int inwards = 0; inwards < Count && levels is not null; inwards++)
        {
            int sample = Lattice.OnEdge(way, along, inwards);
            if (levels[sample] != Basin.Outside)
                return Access(sample);
        }
        return Crest(way, along);
    }

    private double[] Sealed(double[] ground, Site site)
    {
        double[] raised = [.. ground];
        foreach (Throat throat in Throats)
        {
            Segment part = throat.Within(site)!.Value;
            foreach (Xy place in part.Middles((int)(2 * Count * part.Length) + 1).Append(part.From).Append(part.To))
            {
                int sample = Lattice.SampleAt(place);
                raised[sample] = Math.Max(raised[sample], throat.Seal);
            }
        }
        return raised;
    }

    private double MeanAlong(int way)
    {
        double sum = 0;
        for (int place = 0; place < Count; place++)
            sum += Samples.Levels[Lattice.OnEdge(way, (place + 0.5) / Count)] - Mean;
        return Mean + sum / Count;
    }

    // Of several lowest samples, the nearest to the centre.
    private int Lowest(double[] ground)
    {
        double OffCentre(int sample) => (Lattice.ShareOf(sample) - new Xy(0.5, 0.5)).Length;
        int lowest = 0;
        for (int sample = 1; sample < ground.Length; sample++)
        {
            bool isAsLow = ground[sample] == ground[lowest];
            if (ground[sample] < ground[lowest] || (isAsLow && OffCentre(sample) < OffCentre(lowest)))
                lowest = sample;
        }
        return lowest;
    }

    // Priority flood (Barnes, Lehman & Mulla 2014). What lies under the rising water needs no place in the queue.
    private double[] Flood(double[] ground)
    {
        double[] reached = new double[ground.Length];
        Array.Fill(reached, double.NaN);
        reached[Anchor] = ground[Anchor];
        var shore = new PriorityQueue<int, double>();
        var drowned = new Stack<int>([Anchor]);
        while (drowned.TryPop(out int sample) || shore.TryDequeue(out sample, out _))
        {
            for (int way = 0; way < Way.Count; way++)
            {
                if (Lattice.Beside(sample, way) is not (>= 0 and int other) || !double.IsNaN(reached[other]))
                    continue;
                reached[other] = Math.Max(reached[sample], ground[other]);
                if (reached[other] == reached[sample])
                    drowned.Push(other);
                else
                    shore.Enqueue(other, reached[other]);
            }
        }
        return reached;
    }

    private List<int>[] FindPockets()
    {
        int[] numbers = pocketNumbers = new int[Lattice.Size];
        Array.Fill(numbers, -1);
        bool IsLeft(int sample) => numbers[sample] < 0 && Access(sample) - Level(sample) > leastRelief;
        List<List<int>> pockets = [];
        for (int first = 0; first < numbers.Length; first++)
        {
            if (!IsLeft(first))
                continue;
            List<int> pocket = [first];
            numbers[first] = pockets.Count;
            for (int k = 0; k < pocket.Count; k++)
            {
                for (int way = 0; way < Way.Count; way++)
                {
                    if (Lattice.Beside(pocket[k], way) is not (>= 0 and int other) || !IsLeft(other))
                        continue;
                    pocket.Add(other);
                    numbers[other] = pockets.Count;
                }
            }
            pockets.Add(pocket);
        }
        return [.. pockets];
    }
}
