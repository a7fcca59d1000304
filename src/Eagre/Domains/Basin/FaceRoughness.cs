namespace Eagre.Domains;

/// <summary>
/// Manning's n along a face, for the way from one cell's centre to the next. Resistances in series add as n², so a hedge counts wherever
/// it crosses that way. A smooth lane that slants across the rows would be blocked so; it keeps its own n, and only a hedge adds to that.
/// </summary>
internal static class FaceRoughness
{
    /// <summary>Fills in 1/n at even places along a face, whose crests there are given.</summary>
    public static void Find(Surveys surveys, Edge before, Edge after, ReadOnlySpan<double> crests, Span<double> smoothness)
    {
        CellRoughness first = surveys.Roughness(before.Site);
        CellRoughness second = surveys.Roughness(after.Site);
        if (first.IsEven && second.IsEven)
        {
            smoothness.Fill(Smoothness((first.Median + second.Median) / 2));
            return;
        }

        // A lane is smoother than most of the ground, and than some of the face.
        Half[] halves = [new(surveys, before), new(surveys, after)];
        double usual = Math.Min(Math.Max(first.Median, second.Median), halves.Max(half => half.RoughestOnEdge));
        double lowest = Basin.Outside;
        foreach (double crest in crests)
            lowest = Math.Min(lowest, crest);
        for (int k = 0; k < crests.Length; k++)
        {
            double along = (k + 0.5) / crests.Length;
            double height = crests[k] - lowest;
            double square = (halves[0].MeanSquare(along, height, usual) + halves[1].MeanSquare(along, height, usual)) / 2;
            smoothness[k] = Smoothness(Math.Sqrt(square));
        }
    }

    private static double Smoothness(double manning) => 1 / Math.Max(manning, FineSurvey.LeastManning);

    // The half of a cell behind one of its edges, in rows that run along the edge.
    private sealed class Half
    {
        private readonly CellSurvey ground;
        private readonly CellRoughness roughness;
        private readonly int way;
        private readonly double leastBank;

        // By row, the lowest level.
        private readonly double[] floors;

        public Half(Surveys surveys, Edge edge)
        {
            ground = surveys[edge.Site]!;
            roughness = surveys.Roughness(edge.Site);
            way = edge.Way;
            leastBank = CellPlane.NeverPlain * surveys.Basin.CellSize;
            floors = new double[(Count + 1) / 2];
            Array.Fill(floors, Basin.Outside);
            for (int place = 0; place < Count; place++)
            {
                double along = (place + 0.5) / Count;
                RoughestOnEdge = Math.Max(RoughestOnEdge, Manning(along, 0));
                for (int row = 0; row < floors.Length; row++)
                    floors[row] = Math.Min(floors[row], Level(along, row));
            }
        }

        public double RoughestOnEdge { get; }

        private int Count => roughness.Lattice.Count;

        /// <summary>The mean of n² on the way to a place on the edge, which has a height above the face's lowest.</summary>
        public double MeanSquare(double along, double height, double usual)
        {
            double own = Manning(along, 0);
            double sum = 0;
            for (int row = 0; row < floors.Length; row++)
            {
                // The water goes round a bank, and does not feel what grows on it.
                bool isBank = Level(along, row) - floors[row] > height + leastBank;
                double n = isBank ? own : Manning(along, row);
                double square = own < usual ? own * own + Math.Max(0, n * n - usual * usual) : n * n;
                sum += square * Math.Min(1, Count / 2.0 - row);
            }
            return sum / (Count / 2.0);
        }

        private double Manning(double along, int row) => roughness[roughness.Lattice.OnEdge(way, along, row)];

        private double Level(double along, int row) =>
            ground.Level(ground.Lattice.OnEdge(way, along, ground.Lattice.RowAt((row + 0.5) / Count)));
    }
}
