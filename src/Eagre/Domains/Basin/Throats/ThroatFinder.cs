namespace Eagre.Domains;

/// <summary>Finds the throats that have an end in one cell, at the stage of its tallest spur.</summary>
internal sealed class ThroatFinder
{
    // A gap is short if the water is this much wider on both sides of it, within so many cells. The faces see a long
    // one rightly.
    private const double Widening = 1.5, Short = 1.5;

    // A crossing between the banks' toes counts as this much wider than one between their tops.
    private const double LowBanks = 0.3;

    // The places along a gap at which its width is tried.
    private const int Tries = 12;

    // The strips in which a throat's section is measured.
    private const int Strips = 200;

    // A bank's top is sought within so many cells of its shore.
    private const double Climb = 1;

    private readonly Surveys surveys;
    private readonly Site home;
    private readonly Spur spur;
    private readonly Shoreline shore;

    private ThroatFinder(Surveys surveys, Site home, Spur spur)
    {
        this.surveys = surveys;
        this.home = home;
        this.spur = spur;
        shore = new(surveys, home, spur.Stage);
    }

    /// <summary>Other cells may find the same gaps.</summary>
    public static Throat[] Find(Surveys surveys, Site home)
    {
        if (surveys.Samples(home) is not { Count: > 2 } samples || Spur.Find(samples, surveys.Basin.CellSize) is not { } spur)
            return [];
        var finder = new ThroatFinder(surveys, home, spur);
        return finder.shore.Joins(spur.Foot, spur.OtherFoot) ? finder.Find() : [];
    }

    /// <summary>Whether two lines across the water, in cells, lie in one gap.</summary>
    public static bool AreInOneGap(Segment one, Segment other)
    {
        static bool Spans(Segment line, Xy place) =>
            (place - line.From).Dot(line.Run) > 0 && (place - line.To).Dot(line.Run) < 0;
        return (one.Middle - other.Middle).Length < Short && Spans(one, other.Middle) && Spans(other, one.Middle);
    }

    private Throat[] Find()
    {
        Segment[] crossings = [.. shore.Crossings().OrderBy(crossing => shore.InLengths(crossing.Run).Length)];
        List<Segment> gaps = [];
        foreach (Segment crossing in crossings)
        {
            if (!gaps.Exists(gap => AreInOneGap(gap, crossing)) && Widens(crossing, +1) && Widens(crossing, -1))
                gaps.Add(crossing);
        }
        return [.. gaps.Select(gap => Tightest(gap, crossings)).Where(throat => throat.Slack > 0)];
    }

    // The samples do not tell which of a gap's shortest crossings is the narrowest, so some along it are measured.
    private Throat Tightest(Segment gap, Segment[] crossings)
    {
        Segment[] shortest =
        [
            .. crossings.Where(crossing => crossing.Length < gap.Length + shore.Step && AreInOneGap(gap, crossing))
                .OrderBy(crossing => gap.Run.Cross(crossing.Middle)),
        ];
        int stride = shortest.Length / Tries + 1;
        return shortest.Where((_, k) => k % stride == 0).Prepend(gap).Select(Measure).MinBy(throat => throat.Slack)!;
    }

    private bool Widens(Segment crossing, int side)
    {
        Xy downstream = shore.InCells(shore.InLengths(crossing.Run).Left);
        Xy stride = shore.Step / crossing.Length * crossing.Run;
        double wanted = Widening * crossing.Length / shore.Step;
        int WetStrides(Xy from, int towards)
        {
            int strides = 0;
            while (strides < wanted && shore.IsWet(from + towards * (strides + 1) * stride))
                strides++;
            return strides;
        }
        for (int k = 1; k <= Tries; k++)
        {
            Xy place = crossing.Middle + side * Short * k / (Tries * downstream.Length) * downstream;
            if (!shore.IsWet(place))
                return false;
            if (WetStrides(place, +1) + WetStrides(place, -1) + 1 >= wanted)
                return true;
        }
        return false;
    }

    private Throat Measure(Segment crossing)
    {
        Xy stride = shore.Step / 2 / crossing.Length * crossing.Run;
        Xy[] first = [.. Bank(crossing.From, -1 * stride)];
        Xy[] second = [.. Bank(crossing.To, stride)];
        double seal = Math.Min(first.Max(Sampled), second.Max(Sampled));
        var chord = new Segment(first.First(place => Sampled(place) >= seal), second.First(place => Sampled(place) >= seal));

        // Between the shores the bed itself is read, for a width that does not depend on the samples.
        bool IsBetweenShores(Xy place) => (place - crossing.From).Dot(place - crossing.To) < 0;
        double[] levels = [.. chord.Middles(Strips).Select(place => IsBetweenShores(place) ? Exact(place) : Sampled(place))];
        double strip = shore.InLengths(chord.Run).Length / Strips;
        double width = strip * levels.Count(level => level < spur.Stage);
        double shortfall = Math.Max(0, 1 - (seal - spur.Stage) / (spur.Height / 2));
        return new(home, chord, seal, spur.Stage, width * (1 + LowBanks * shortfall))
        {
            Levels = Array.FindAll(levels, level => level < seal),
            StripWidth = strip,
        };
    }

    // The places from a shore inland, as far as the ground stays dry.
    private IEnumerable<Xy> Bank(Xy from, Xy stride) => Enumerable.Range(1, (int)(Climb / stride.Length))
        .Select(strides => from + strides * stride)
        .TakeWhile(place => Shoreline.Covers(place) && !shore.IsWet(place))
        .Prepend(from);

    private (CellSamples? Samples, Xy Share) Locate(Xy place)
    {
        var corner = new Xy(Math.Floor(place.X), Math.Floor(place.Y));
        return (surveys.Samples(home.Moved((int)corner.X, (int)corner.Y)), place - corner);
    }

    private double Sampled(Xy place)
    {
        (CellSamples? samples, Xy share) = Locate(place);
        double level = samples?.Levels[samples.Lattice.SampleAt(share)] ?? double.NaN;
        return double.IsNaN(level) ? Basin.Outside : level;
    }

    private double Exact(Xy place)
    {
        (CellSamples? samples, Xy share) = Locate(place);
        double level = samples is null ? double.NaN : surveys.Basin.LevelAt(surveys.Basin.PlaceIn(samples.Cell, share));
        return double.IsNaN(level) ? Sampled(place) : level;
    }
}
