namespace Eagre.Domains;

/// <summary>The true levels of the bed in one cell.</summary>
internal sealed class CellSamples
{
    private readonly Basin basin;

    public CellSamples(Basin basin, int cell, int count)
    {
        this.basin = basin;
        Cell = cell;
        Lattice = new(count);
        Levels = new double[Lattice.Size];
        Take();
        foreach (Xy place in basin.BedBorders?.ThinStrips(cell, count) ?? [])
            KeepBankAt(place);
        if (!Array.TrueForAll(Levels, double.IsFinite))
            CloseGaps();
        Average();
    }

    public int Cell { get; }

    public SampleLattice Lattice { get; }

    /// <summary>The samples across the cell.</summary>
    public int Count => Lattice.Count;

    /// <summary>By sample; NaN outside the basin.</summary>
    public double[] Levels { get; }

    /// <summary>The mean of the levels inside.</summary>
    public double Mean { get; private set; }

    /// <summary>The share of the cell that is inside.</summary>
    public double Share { get; private set; }

    public bool IsWhole => Share == 1;

    /// <summary>Whether the terrain lacks data anywhere in the cell, even if that has been bridged.</summary>
    public bool LacksData { get; private set; }

    public Xy PlaceOf(int sample) => basin.PlaceIn(Cell, Lattice.ShareOf(sample));

    public int SampleAt(Xy place) => Lattice.SampleAt(basin.ShareIn(Cell, place));

    /// <summary>The centre; or, if no field may be read there, the nearest sample at which one may.</summary>
    public Xy PlaceInside()
    {
        Xy centre = basin.Centre(Cell);
        IEnumerable<Xy> places = Enumerable.Range(0, Levels.Length).Select(PlaceOf).OrderBy(place => (place - centre).Length);
        return basin.IsInside(centre) ? centre : places.FirstOrDefault(basin.IsInside, centre);
    }

    private void Take()
    {
        Span<double> xs = stackalloc double[Count];
        for (int along = 0; along < Count; along++)
            xs[along] = PlaceOf(along).X;
        for (int first = 0; first < Levels.Length; first += Count)
        {
            double y = PlaceOf(first).Y;
            for (int along = 0; along < Count; along++)
                Levels[first + along] = basin.LevelAt(new(xs[along], y));
        }
    }

    // A bank that is thinner than the samples takes every one that it passes through.
    private void KeepBankAt(Xy place)
    {
        ref double level = ref Levels[SampleAt(place)];
        level = double.MaxNumber(level, basin.LevelAt(place));
    }

    private void CloseGaps()
    {
        bool hasGround = Array.Exists(Levels, double.IsFinite);
        for (int sample = 0; sample < Levels.Length; sample++)
        {
            LacksData |= double.IsNaN(Levels[sample]);
            if (double.IsNaN(Levels[sample]) && hasGround)
                Levels[sample] = DataGaps.Bridge(basin, PlaceOf(sample));
            else if (Levels[sample] == Basin.Outside)
                Levels[sample] = double.NaN;
        }
    }

    // Counted from the first, so that level ground has exactly its own mean.
    private void Average()
    {
        double first = Array.Find(Levels, double.IsFinite);
        double sum = 0;
        int inside = 0;
        foreach (double level in Levels)
        {
            if (double.IsNaN(level))
                continue;
            sum += level - first;
            inside++;
        }
        Mean = first + sum / inside;
        Share = (double)inside / Levels.Length;
    }
}
