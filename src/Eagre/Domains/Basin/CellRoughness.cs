namespace Eagre.Domains;

/// <summary>The samples of Manning's n in one cell.</summary>
internal sealed class CellRoughness
{
    // The median is that of so many samples across the cell, at most.
    private const int Few = 9;

    private readonly double[] values;
    private Xy? openPlace;

    public CellRoughness(Basin basin, CellSurvey survey)
    {
        CellSamples ground = survey.Samples;
        Lattice = new(basin.Manning is null ? 1 : basin.ManningBorders?.Count(ground.Cell, basin.Subgrid) ?? basin.Subgrid);
        values = new double[Lattice.Size];
        if (basin.Manning is not null)
            Take(basin, survey);
        IsEven = !values.AsSpan().ContainsAnyExcept(values[0]);
        Median = IsEven ? values[0] : FindMedian();
    }

    public SampleLattice Lattice { get; }

    public bool IsEven { get; }

    public double Median { get; }

    public double this[int sample] => values[sample];

    /// <summary>The place nearest to the centre that is no rougher than the median, as shares of the cell.</summary>
    public Xy OpenPlace => openPlace ??= Enumerable.Range(0, values.Length)
        .Where(sample => values[sample] <= Median)
        .Select(Lattice.ShareOf)
        .MinBy(place => (place - new Xy(0.5, 0.5)).Length);

    /// <summary>The mean of what n² has above a usual value, along a path in shares of the cell.</summary>
    public double Excess(Segment path, double usual)
    {
        double sum = 0;
        for (int step = 0; step < Lattice.Count; step++)
        {
            double n = values[Lattice.SampleAt(path.At((step + 0.5) / Lattice.Count))];
            sum += Math.Max(0, n * n - usual * usual);
        }
        return sum / Lattice.Count;
    }

    // Where the basin or the field has no data, the cell's own value stands in.
    private void Take(Basin basin, CellSurvey survey)
    {
        CellSamples ground = survey.Samples;
        double? own = null;
        for (int sample = 0; sample < values.Length; sample++)
        {
            Xy place = basin.PlaceIn(ground.Cell, Lattice.ShareOf(sample));
            bool isInside = ground.IsWhole || basin.IsInside(place);
            values[sample] = isInside ? basin.Manning!(place.X, place.Y) : double.NaN;
            if (!double.IsFinite(values[sample]))
                values[sample] = own ??= Basin.Evaluate(basin.Manning!, ground.PlaceInside(), "manning");
        }
    }

    private double FindMedian()
    {
        var few = new SampleLattice(Math.Min(Lattice.Count, Few));
        Span<double> some = stackalloc double[few.Size];
        for (int sample = 0; sample < some.Length; sample++)
            some[sample] = values[Lattice.SampleAt(few.ShareOf(sample))];
        some.Sort();
        return some[some.Length / 2];
    }
}
