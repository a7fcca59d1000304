namespace Eagre.Domains;

/// <summary>
/// What is dry at one stage in the cells round a home, on that cell's samples. Places are in cells, from the home's
/// south-west corner. Beyond a side all is dry.
/// </summary>
internal sealed class Shoreline
{
    /// <summary>The cells that it covers on each side of the home.</summary>
    public const int Reach = 2;

    private const int Cells = 2 * Reach + 1;

    // Two shores are opposite if the ways to them differ by more than 150°.
    private const double OppositeCosine = -0.87;

    private readonly Xy cell;
    private readonly int count;
    private readonly SampleLattice map;
    private readonly bool[] isDry;

    public Shoreline(Surveys surveys, Site home, double stage)
    {
        cell = new(surveys.Basin.X.Spacing, surveys.Basin.Y.Spacing);
        count = surveys.Samples(home)!.Count;
        map = new(Cells * count);
        isDry = new bool[map.Size];
        for (int north = 0; north < Cells; north++)
        {
            for (int east = 0; east < Cells; east++)
                Mark(surveys.Samples(home.Moved(east - Reach, north - Reach)), (north * map.Count + east) * count, stage);
        }
    }

    private enum Water : byte { None, First, Second }

    /// <summary>The distance between two samples, in cells.</summary>
    public double Step => 1.0 / count;

    public static bool Covers(Xy place) => Math.Min(place.X, place.Y) > -Reach && Math.Max(place.X, place.Y) < Reach + 1;

    public bool IsWet(Xy place) => Covers(place) && !isDry[SampleAt(place)];

    /// <summary>A vector's true parts.</summary>
    public Xy InLengths(Xy way) => new(way.X * cell.X, way.Y * cell.Y);

    /// <summary>The inverse of <see cref="InLengths"/>.</summary>
    public Xy InCells(Xy way) => new(way.X / cell.X, way.Y / cell.Y);

    /// <summary>Whether water joins two of the home's samples.</summary>
    public bool Joins(int sample, int other)
    {
        int OnMap(int own) => (own / count + Reach * count) * map.Count + own % count + Reach * count;
        return Spread([OnMap(sample)], [], goal: OnMap(other))[OnMap(other)] == Water.First;
    }

    /// <summary>The places along a line, less than a sample apart, that are wet.</summary>
    public IEnumerable<Xy> WetPlaces(Segment line) => line.Middles((int)(2 * count * line.Length) + 1).Where(IsWet);

    /// <summary>
    /// Returns a test of whether the way by water from a place is shorter to some places than to others; null if there
    /// is none.
    /// </summary>
    public Func<Xy, bool?> IsNearer(IEnumerable<Xy> places, IEnumerable<Xy> others)
    {
        Water[] waters = Spread(places.Select(SampleAt), others.Select(SampleAt));
        return place => waters[SampleAt(place)] is var water && water == Water.None ? null : water == Water.First;
    }

    /// <summary>The shortest lines from dry samples of the home across the water to an opposite shore.</summary>
    public IEnumerable<Segment> Crossings()
    {
        (int X, int Y)[] nearest = NearestDry();
        HashSet<Segment> found = [];
        for (int sample = 0; sample < nearest.Length; sample++)
        {
            for (int way = 1; way < Way.Count; way += 2)
            {
                if (map.Beside(sample, way) is not (>= 0 and int other) || nearest[sample] == nearest[other])
                    continue;
                if (!IsAtHome(nearest[sample]) && !IsAtHome(nearest[other]))
                    continue;
                var crossing = new Segment(PlaceOf(nearest[sample]), PlaceOf(nearest[other]));
                Xy middle = PlaceOf((sample % map.Count, sample / map.Count)) + Step / 2 * Way.Towards(way);
                Xy back = InLengths(crossing.From - middle);
                Xy on = InLengths(crossing.To - middle);
                bool isOverWater = !isDry[sample] || !isDry[other];
                bool areNeighbours = crossing.Length < 1.5 * Step;
                bool areOpposite = back.Dot(on) < OppositeCosine * back.Length * on.Length;
                if (isOverWater && !areNeighbours && areOpposite && found.Add(crossing))
                    yield return crossing;
            }
        }
    }

    // Two waters spread at one pace from their samples, until they reach a goal or can go no further.
    private Water[] Spread(IEnumerable<int> first, IEnumerable<int> second, int? goal = null)
    {
        var waters = new Water[map.Size];
        var front = new Queue<int>();
        void Wet(int sample, Water water)
        {
            if (sample < 0 || isDry[sample] || waters[sample] != Water.None)
                return;
            waters[sample] = water;
            front.Enqueue(sample);
        }
        foreach (int sample in first)
            Wet(sample, Water.First);
        foreach (int sample in second)
            Wet(sample, Water.Second);
        while (front.TryDequeue(out int sample) && sample != goal)
        {
            for (int way = 0; way < Way.Count; way++)
                Wet(map.Beside(sample, way), waters[sample]);
        }
        return waters;
    }

    private int SampleAt(Xy place) => map.SampleAt(1.0 / Cells * (place + new Xy(Reach, Reach)));

    private bool IsAtHome((int X, int Y) sample) =>
        (uint)(sample.X - Reach * count) < count && (uint)(sample.Y - Reach * count) < count;

    private Xy PlaceOf((int X, int Y) sample) => new((sample.X + 0.5) / count - Reach, (sample.Y + 0.5) / count - Reach);

    private void Mark(CellSamples? samples, int first, double stage)
    {
        Span<int> rows = stackalloc int[count];
        for (int row = 0; row < count; row++)
            rows[row] = samples?.Lattice.RowAt((row + 0.5) / count) ?? 0;
        for (int up = 0; up < count; up++)
        {
            for (int along = 0; along < count; along++)
            {
                double level = samples?.Levels[rows[up] * samples.Count + rows[along]] ?? double.NaN;
                isDry[first + up * map.Count + along] = !(level < stage);
            }
        }
    }

    // Each sample takes over the nearest of its neighbours' shores, in a sweep up and one down (Danielsson 1980).
    private (int X, int Y)[] NearestDry()
    {
        int n = map.Count;
        var nearest = new (int X, int Y)[map.Size];
        double[] squares = new double[map.Size];
        for (int sample = 0; sample < map.Size; sample++)
        {
            nearest[sample] = isDry[sample] ? (sample % n, sample / n) : (-n * n, -n * n);
            squares[sample] = isDry[sample] ? 0 : double.PositiveInfinity;
        }
        [MethodImpl(AggressiveInlining)]
        void TakeOver(int x, int y, int from)
        {
            double east = (nearest[from].X - x) * cell.X;
            double north = (nearest[from].Y - y) * cell.Y;
            double square = east * east + north * north;
            if (square >= squares[y * n + x])
                return;
            squares[y * n + x] = square;
            nearest[y * n + x] = nearest[from];
        }
        foreach (int up in (ReadOnlySpan<int>)[1, -1])
        {
            for (int y = up > 0 ? 0 : n - 1; (uint)y < n; y += up)
            {
                for (int x = 0; x < n && (uint)(y - up) < n; x++)
                    TakeOver(x, y, (y - up) * n + x);
                for (int x = 1; x < n; x++)
                    TakeOver(x, y, y * n + x - 1);
                for (int x = n - 2; x >= 0; x--)
                    TakeOver(x, y, y * n + x + 1);
            }
        }
        return nearest;
    }
}
