namespace Eagre.Domains;

/// <summary>
/// Routes a steady sheet of rain over one cell's samples, to find how much water it holds and where it leaves. Hollows fill and spill
/// (Barnes, Lehman &amp; Mulla 2014), a sample's flow is shared among its lower neighbours by slope, and its depth is Manning's.
/// </summary>
internal sealed class SheetRouting
{
    // The sheet that enters over an edge is taken to have come from so many cells upslope.
    private const double Upslope = 3;

    // Flow has begun to gather at the first multiple of what a plane would carry, and is a stream from the second.
    private const double Gathering = 1.2, Gathered = 2.4;

    // On ground that gathers nothing, a stream spreads by the first share in each sample, and by the second in a cell at most.
    // These and the multiples above are fitted to runs on single pixels.
    private const double SpreadInASample = 0.016, MostSpread = 0.2;

    // The surface of a sheet on level ground has about this slope.
    private const double LeastSlope = 1e-3;

    // What a plane holds with that inflow, over what it would if it were all as deep as at its lower edge.
    private static readonly double OfAPlane = 0.625 * (Math.Pow(Upslope + 1, 1.6) - Math.Pow(Upslope, 1.6)) / Math.Pow(Upslope + 1, 0.6);

    private readonly Surveys surveys;
    private readonly Site site;
    private readonly CellSurvey cell;
    private readonly SampleLattice lattice;
    private readonly Xy spacing;

    // By sample: its level with the hollows filled, the way in which it spills where that is flat, and the area that drains through it.
    private readonly double[] filled, drained;
    private readonly int[] spills;
    private readonly double[] onwards = new double[Way.Count];
    private double leaving, held;
    private int lowest = -1;

    private SheetRouting(Surveys surveys, Site site)
    {
        this.surveys = surveys;
        this.site = site;
        cell = surveys[site]!;
        lattice = cell.Lattice;
        spacing = new(surveys.Basin.X.Spacing / cell.Count, surveys.Basin.Y.Spacing / cell.Count);
        filled = new double[lattice.Size];
        drained = new double[lattice.Size];
        spills = new int[lattice.Size];
    }

    private double[] Levels => cell.Samples.Levels;

    /// <summary>Sets a cell's place in a block's sheets, once its terraces are set.</summary>
    public static void Set(Surveys surveys, Site site, BlockShapes shapes, int place)
    {
        if (surveys[site] is not { } cell)
            return;
        SheetShapes sheets = shapes.Sheets!;
        sheets.Area[place] = shapes.Cells.Fill<Scalar>(place, Terraces.Closed).Wet.Value;
        if (cell.Count == 1 || surveys.Roughness(site).Median <= 0)
            return;
        var routing = new SheetRouting(surveys, site);
        routing.Route();
        double depth = routing.held / cell.Lattice.Size / OfAPlane;
        sheets.Drainage[place] = routing.leaving / (surveys.Basin.CellArea * Math.Pow(depth, 5.0 / 3));
        for (int way = 0; way < Way.Count; way++)
            sheets.Onwards[way][place] = routing.onwards[way] / routing.leaving;
        double spreading = cell.IsPlain ? 0 : Math.Min(SpreadInASample * cell.Count, MostSpread);
        sheets.Spreading[place] = spreading * routing.onwards.Sum() / routing.leaving;
        double belowBase = shapes.Cells.Bases[place] - cell.Samples.Levels[routing.lowest];
        sheets.Relief[place] = Math.Max(0, 2 * belowBase) + routing.FallAcross(routing.lowest);
    }

    private double Length(int way) => spacing.Along(way / 2);

    private double Breadth(int way) => spacing.Along(Axis.Across(way / 2));

    // The ground next to a sample; NaN outside the basin. Beyond a side it goes on as it was.
    private double Beside(int sample, int way, double[] inside)
    {
        if (lattice.Beside(sample, way) is >= 0 and int other)
            return inside[other];
        double own = Levels[sample];
        if (surveys.Samples(site.Beside(way)) is not { } next)
            return 2 * own - Levels[lattice.Beside(sample, Way.Back(way))];
        double along = lattice.ShareOf(sample).Along(Axis.Across(way / 2));
        double rise = next.Levels[next.Lattice.OnEdge(Way.Back(way), along)] - own;

        // The next cell's samples may lie further apart.
        return own + rise * 2 / (1 + (double)cell.Count / next.Count);
    }

    private bool IsOnEdge(int sample, int way) => lattice.Beside(sample, way) < 0;

    // How far the ground falls within one sample. A step on one side does not count.
    private double FallAcross(int sample)
    {
        double Change(int way) => Math.Abs(Beside(sample, way, Levels) - Levels[sample]) is > 0 and double change ? change : 0;
        return Math.Min(Change(0), Change(1)) + Math.Min(Change(2), Change(3));
    }

    private void Route()
    {
        List<int> upwards = Fill();
        foreach (int sample in upwards)
            drained[sample] = spacing.X * spacing.Y + Entering(sample);
        for (int k = upwards.Count - 1; k >= 0; k--)
            Pass(upwards[k]);
    }

    // Floods the cell from where water leaves it, and from its lowest place. Returns the samples that it reaches, from the lowest up.
    private List<int> Fill()
    {
        Array.Fill(filled, double.NaN);
        var shore = new PriorityQueue<int, (double Level, int Turn)>();
        int turn = 0;
        void Reach(int sample, double level, int spill)
        {
            filled[sample] = level;
            spills[sample] = spill;
            shore.Enqueue(sample, (level, turn++));
        }

        for (int sample = 0; sample < lattice.Size; sample++)
        {
            if (double.IsNaN(Levels[sample]))
                continue;
            lowest = lowest < 0 || Levels[sample] < Levels[lowest] ? sample : lowest;
            for (int way = 0; way < Way.Count && double.IsNaN(filled[sample]); way++)
            {
                if (IsOnEdge(sample, way) && Beside(sample, way, Levels) < Levels[sample])
                    Reach(sample, Levels[sample], spill: -1);
            }
        }
        if (double.IsNaN(filled[lowest]))
            Reach(lowest, Levels[lowest], spill: -1);

        List<int> upwards = new(lattice.Size);
        while (shore.TryDequeue(out int sample, out _))
        {
            upwards.Add(sample);
            for (int way = 0; way < Way.Count; way++)
            {
                if (lattice.Beside(sample, way) is >= 0 and int other && double.IsNaN(filled[other]) && !double.IsNaN(Levels[other]))
                    Reach(other, Math.Max(filled[sample], Levels[other]), Way.Back(way));
            }
        }
        return upwards;
    }

    // The area upslope that drains into a sample over the cell's edges.
    private double Entering(int sample)
    {
        double area = 0;
        for (int way = 0; way < Way.Count; way++)
        {
            if (!IsOnEdge(sample, way) || surveys[site.Beside(way)] is null)
                continue;
            double slope = (Beside(sample, way, Levels) - Levels[sample]) / Length(way);
            if (!(slope > 0))
                continue;
            int sideways = 2 * Axis.Across(way / 2);
            double across = (Beside(sample, sideways + 1, Levels) - Beside(sample, sideways, Levels)) / (2 * Breadth(way));
            double cos = slope / double.Hypot(slope, double.IsNaN(across) ? 0 : across);
            area += cos * Breadth(way) * Upslope * surveys.Basin.CellSize;
        }
        return area;
    }

    // Sends a sample's flow on, and counts the water that it holds: h = (q n/√S)^(3/5), for rain at a rate of 1.
    private void Pass(int sample)
    {
        Span<double> slopes = stackalloc double[Way.Count];
        double weights = 0, steepness2 = 0;
        for (int way = 0; way < Way.Count; way++)
        {
            slopes[way] = (filled[sample] - Beside(sample, way, filled)) / Length(way) is > 0 and double slope ? slope : 0;
            weights += slopes[way] * Breadth(way);
            steepness2 += slopes[way] * slopes[way];
        }
        double area = drained[sample];
        if (weights == 0)
        {
            PassOverFlat(sample, area);
            return;
        }
        double steepness = Math.Sqrt(steepness2);
        double catchment = area * steepness / weights;
        Hold(sample, catchment, steepness);

        // A plain cell's pool is level, and would only spread a stream again.
        double concentration = catchment / ((Upslope + 1) * surveys.Basin.CellSize);
        double stream = cell.IsPlain ? 0 : Math.Clamp((concentration - Gathering) / (Gathered - Gathering), 0, 1);
        for (int way = 0; way < Way.Count; way++)
        {
            double part = area * slopes[way] * Breadth(way) / weights;
            if (!IsOnEdge(sample, way))
            {
                drained[lattice.Beside(sample, way)] += part;
                continue;
            }
            leaving += part;
            onwards[way] += (1 - stream) * part;
        }
    }

    // Level ground and a filled hollow carry water on a broad front, however it is routed here.
    private void PassOverFlat(int sample, double area)
    {
        Hold(sample, Math.Min(area / Math.Min(spacing.X, spacing.Y), surveys.Basin.CellSize / 2), LeastSlope);
        if (spills[sample] >= 0)
            drained[lattice.Beside(sample, spills[sample])] += area;
        else
            leaving += area;
    }

    private void Hold(int sample, double catchment, double slope)
    {
        CellRoughness roughness = surveys.Roughness(site);
        double manning = roughness[roughness.Lattice.SampleAt(lattice.ShareOf(sample))];
        held += Math.Pow(catchment * manning / Math.Sqrt(Math.Max(slope, LeastSlope)), 0.6);
    }
}
