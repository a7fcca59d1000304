namespace Eagre.Domains;

/// <summary>
/// Manning's n along a face, for the way from one cell's centre to the next. Resistances in series add as n² along each
/// row of samples. Two things slant across the rows. A smooth lane would be blocked so, and keeps its own n. A hedge
/// would be passed by the rows that miss it, and holds back all of them if it parts the two cells.
/// </summary>
internal static class FaceRoughness
{
    // A hedge parts two cells if the best way round is no more than this many times as easy as the straight one.
    private const double Detour = 3;

    // The places on a face through which a way round is tried.
    private const int Tries = 9;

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
        double hedge = Hedge(first, before.Way, second, after.Way, usual);
        double lowest = Basin.Outside;
        foreach (double crest in crests)
            lowest = Math.Min(lowest, crest);
        for (int k = 0; k < crests.Length; k++)
        {
            double along = (k + 0.5) / crests.Length;
            double height = crests[k] - lowest;
            (double firstOpen, double firstExcess) = halves[0].MeanSquare(along, height, usual);
            (double secondOpen, double secondExcess) = halves[1].MeanSquare(along, height, usual);
            double excess = Math.Max((firstExcess + secondExcess) / 2, hedge);
            smoothness[k] = Smoothness(Math.Sqrt((firstOpen + secondOpen) / 2 + excess));
        }
    }

    // What n² has above the usual on the way between two cells' open ground, if there is no way round.
    private static double Hedge(CellRoughness first, int firstWay, CellRoughness second, int secondWay, double usual)
    {
        double Half(CellRoughness cell, int way, double along)
        {
            var path = new Segment(cell.OpenPlace, Way.OnEdge(way, along));
            return cell.Excess(path, usual) * Math.Abs(path.Run.Along(way / 2));
        }
        double Through(double along) => Half(first, firstWay, along) + Half(second, secondWay, along);
        double straight = Through((first.OpenPlace + second.OpenPlace).Along(Axis.Across(firstWay / 2)) / 2);
        for (int k = 0; k < Tries && straight > 0; k++)
            straight = Math.Min(straight, Detour * Through((k + 0.5) / Tries));
        return straight;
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

        /// <summary>
        /// The mean of n² on the way to a place on the edge, which has a height above the face's lowest: up to the
        /// usual value, and above it.
        /// </summary>
        public (double Open, double Excess) MeanSquare(double along, double height, double usual)
        {
            double own = Manning(along, 0);
            double open = 0, excess = 0;
            for (int row = 0; row < floors.Length; row++)
            {
                // The water goes round a bank, and does not feel what grows on it.
                bool isBank = Level(along, row) - floors[row] > height + leastBank;
                double n = isBank ? own : Manning(along, row);
                double share = Math.Min(1, Count / 2.0 - row) / (Count / 2.0);
                double smooth = own < usual ? own : Math.Min(n, usual);
                open += share * smooth * smooth;
                excess += share * Math.Max(0, n * n - usual * usual);
            }
            return (open, excess);
        }

        private double Manning(double along, int row) => roughness[roughness.Lattice.OnEdge(way, along, row)];

        private double Level(double along, int row) =>
            ground.Level(ground.Lattice.OnEdge(way, along, ground.Lattice.RowAt((row + 0.5) / Count)));
    }
}
