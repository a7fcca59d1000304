namespace Eagre.Domains;

/// <summary>
/// The samples of the bed in one cell, row by row. The cell's water gathers at its lowest sample, the anchor. A sample's access is the level
/// at which that water reaches it without leaving the cell.
/// </summary>
internal sealed class CellSurvey
{
    // Ground is plain if it keeps within this share of its own fall of a plane; but always within the first, and never beyond the second share of a cell's size.
    private const double PlainShare = 0.1, AlwaysPlain = 0.001, NeverPlain = 0.01;

    // A steeper plane is a bank, whose foot the water follows.
    private const double Steepest = 0.3;

    private readonly Basin basin;
    private readonly int column, row, n;
    private readonly bool isWhole;

    // By way, the mean level along a plane's edge.
    private readonly double[] edges = [double.MinValue, double.MinValue, double.MinValue, double.MinValue];

    public CellSurvey(Basin basin, int cell)
    {
        (this.basin, column, row, n) = (basin, cell % basin.X.Cells, cell / basin.X.Cells, basin.Subgrid);
        (Levels, Access) = (new double[n * n], new double[n * n]);
        isWhole = TakeSamples(cell);
        IsPlain = !isWhole || FitsAPlane();
        if (IsPlain && isWhole)
            Flatten();
        else
            Flood();
    }

    public double[] Levels { get; }

    public double[] Access { get; }

    public double Mean { get; private set; }

    /// <summary>False if the cell has features that its mean would lose.</summary>
    public bool IsPlain { get; }

    public int Anchor { get; private set; }

    /// <summary>A sample on the edge to the west (way 0), east, south or north, by its place along that edge.</summary>
    public int OnEdge(int way, int place) => way % 2 * (n - 1) * (way < 2 ? 1 : n) + place * (way < 2 ? n : 1);

    /// <summary>The level at which the cell's water reaches a place on an edge.</summary>
    public double Crest(int way, int place) => Math.Max(edges[way], Access[OnEdge(way, place)]);

    public static (double X, double Y) PlaceOf(Basin basin, int cell, int sample)
    {
        ((int row, int column), (int up, int along)) = (Math.DivRem(cell, basin.X.Cells), Math.DivRem(sample, basin.Subgrid));
        return (basin.X.Left + (column + (along + 0.5) / basin.Subgrid) * basin.X.Spacing, basin.Y.Left + (row + (up + 0.5) / basin.Subgrid) * basin.Y.Spacing);
    }

    /// <summary>A sample's place; or the centre, if that is outside the outline.</summary>
    public (double X, double Y) PlaceInside(int sample) =>
        PlaceOf(basin, row * basin.X.Cells + column, sample) is var at && (isWhole || basin.Outline!(at.X, at.Y)) ? at : (basin.X.Centre(column), basin.Y.Centre(row));

    public int SampleAt((double X, double Y) place)
    {
        int Along(Grid grid, double at, int cell) => Math.Clamp((int)(((at - grid.Left) / grid.Spacing - cell) * n), 0, n - 1);
        return Along(basin.Y, place.Y, row) * n + Along(basin.X, place.X, column);
    }

    /// <summary>The groups of samples that a bank cuts off from the anchor.</summary>
    public List<int>[] Pockets => field ??= [.. FindPockets()];

    private IEnumerable<List<int>> FindPockets()
    {
        (bool[] isLeft, double least) = (new bool[Levels.Length], AlwaysPlain * basin.CellSize);
        for (int sample = 0; sample < isLeft.Length; sample++)
            isLeft[sample] = Access[sample] - Levels[sample] > least;
        for (int first; (first = Array.IndexOf(isLeft, true)) >= 0;)
        {
            (List<int> pocket, isLeft[first]) = ([first], false);
            for (int k = 0; k < pocket.Count; k++)
            {
                for (int way = 0; way < 4; way++)
                {
                    if (Beside(pocket[k], way) is >= 0 and int other && isLeft[other])
                    {
                        pocket.Add(other);
                        isLeft[other] = false;
                    }
                }
            }
            yield return pocket;
        }
    }

    /// <summary>The neighbour of a sample along a way; −1 beyond the cell.</summary>
    public int Beside(int sample, int way)
    {
        (int place, int step, int towards) = way < 2 ? (sample % n, 1, 2 * way - 1) : (sample / n, n, 2 * way - 5);
        return (uint)(place + towards) < (uint)n ? sample + towards * step : -1;
    }

    /// <summary>The sample of the next cell that touches one on an edge of this.</summary>
    public int Facing(int sample, int way) => sample - (way % 2 * 2 - 1) * (n - 1) * (way < 2 ? 1 : n);

    // A sample outside the outline stands as high as the highest inside, so that a bank stays closed there. Returns whether there is none.
    private bool TakeSamples(int cell)
    {
        (double sum, double highest, int count) = (0, double.MinValue, 0);
        double centre = Basin.Evaluate(basin.Bed!, basin.Centre(cell), "bed");
        Span<double> xs = stackalloc double[n];
        for (int along = 0; along < n; along++)
            xs[along] = PlaceOf(basin, cell, along).X;
        for (int up = 0; up < n; up++)
        {
            double y = PlaceOf(basin, cell, up * n).Y;
            for (int along = 0; along < n; along++)
            {
                bool isOutside = basin.Outline?.Invoke(xs[along], y) == false;
                double level = Levels[up * n + along] = isOutside ? double.NaN : Basin.Evaluate(basin.Bed!, (xs[along], y), "bed");
                if (!double.IsNaN(level))
                    (sum, highest, count) = (sum + (level - centre), Math.Max(highest, level), count + 1);
            }
        }
        Mean = centre + sum / Math.Max(count, 1);
        foreach (ref double level in Levels.AsSpan())
            level = double.IsNaN(level) ? Math.Max(highest, Mean) : level;
        return count == Levels.Length;
    }

    private bool FitsAPlane()
    {
        double Offset(int place) => place - (n - 1) / 2.0;
        double alongX = 0, alongY = 0, spread = n * n * (n * n - 1) / 12.0, worst = 0;
        for (int up = 0; up < n; up++)
        {
            for (int along = 0; along < n; along++)
            {
                double height = Levels[up * n + along] - Mean;
                (alongX, alongY) = (alongX + height * Offset(along), alongY + height * Offset(up));
            }
        }
        (alongX, alongY) = (alongX / spread, alongY / spread);
        for (int up = 0; up < n; up++)
        {
            for (int along = 0; along < n; along++)
                worst = double.MaxNative(worst, Math.Abs(Levels[up * n + along] - Mean - alongX * Offset(along) - alongY * Offset(up)));
        }
        double fall = n * (Math.Abs(alongX) + Math.Abs(alongY));
        return fall <= Steepest * basin.CellSize && worst <= Math.Clamp(PlainShare * fall, AlwaysPlain * basin.CellSize, NeverPlain * basin.CellSize);
    }

    // A plane is a level cell, so that a thin sheet covers it. Its edges keep their height, in case two planes meet as a roof.
    private void Flatten()
    {
        Array.Fill(Access, Mean);
        for (int way = 0; way < 4; way++)
        {
            double edge = 0;
            for (int place = 0; place < n; place++)
                edge += (Levels[OnEdge(way, place)] - Mean) / n;
            edges[way] = Mean + Math.Max(0, edge);
        }
        Array.Fill(Levels, Mean);
        Anchor = n / 2 * (n + 1);
    }

    // Priority flood (Barnes, Lehman & Mulla 2014). Of several lowest samples, the anchor is the nearest to the centre.
    private void Flood()
    {
        double OffCentre(int sample) => double.Hypot(sample % n - (n - 1) / 2.0, sample / n - (n - 1) / 2.0);
        for (int sample = 1; sample < Levels.Length; sample++)
        {
            if (Levels[sample] < Levels[Anchor] || (Levels[sample] == Levels[Anchor] && OffCentre(sample) < OffCentre(Anchor)))
                Anchor = sample;
        }
        Array.Fill(Access, double.NaN);
        var shore = new PriorityQueue<int, double>([(Anchor, Access[Anchor] = Levels[Anchor])]);
        while (shore.TryDequeue(out int sample, out double level))
        {
            for (int way = 0; way < 4; way++)
            {
                if (Beside(sample, way) is >= 0 and int other && double.IsNaN(Access[other]))
                    shore.Enqueue(other, Access[other] = Math.Max(level, Levels[other]));
            }
        }
    }
}
