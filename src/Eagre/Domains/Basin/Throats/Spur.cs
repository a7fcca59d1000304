namespace Eagre.Domains;

/// <summary>
/// Steep high ground in a cell with low ground on both sides of it, along a row or a column. It may be a bank that ends
/// at a gap.
/// </summary>
/// <param name="Stage">The level half way up it.</param>
/// <param name="Height">How far it stands above the higher of its feet.</param>
/// <param name="Foot">The lowest sample on one side.</param>
/// <param name="OtherFoot">That on the other.</param>
internal readonly record struct Spur(double Stage, double Height, int Foot, int OtherFoot)
{
    // A lower share of the cell's whole relief is only a wrinkle in a slope.
    private const double LeastShare = 0.25;

    // The least slope of a bank's flanks. Hills have gentler spurs everywhere, and no sudden gaps between them.
    private const double LeastSlope = 0.15;

    /// <summary>The tallest in a cell of a given size; null if there is none that matters.</summary>
    public static Spur? Find(CellSamples samples, double size)
    {
        double lowest = Basin.Outside, highest = -Basin.Outside;
        foreach (double level in samples.Levels)
        {
            lowest = level < lowest ? level : lowest;
            highest = level > highest ? level : highest;
        }
        double least = Math.Max(CellPlane.NeverPlain * size, LeastShare * (highest - lowest));
        if (samples.Share == 0 || (samples.IsWhole && highest - lowest < least))
            return null;

        int n = samples.Count;
        double outside = highest + Math.Max(size, highest - lowest);
        Span<double> line = stackalloc double[n];
        Spur? tallest = null;
        for (int number = 0; number < 2 * n; number++)
        {
            int first = number < n ? number * n : number - n;
            int step = number < n ? 1 : n;
            for (int k = 0; k < n; k++)
                line[k] = double.IsNaN(samples.Levels[first + k * step]) ? outside : samples.Levels[first + k * step];
            if (Along(line, tallest?.Height ?? least, size / n) is { } spur)
                tallest = spur with { Foot = first + spur.Foot * step, OtherFoot = first + spur.OtherFoot * step };
        }
        return tallest;
    }

    // One foot of a line's tallest spur is the line's lowest sample, so it is sought from each end towards that.
    private static Spur? Along(ReadOnlySpan<double> line, double least, double spacing)
    {
        int lowest = 0;
        for (int k = 1; k < line.Length; k++)
            lowest = line[k] < line[lowest] ? k : lowest;
        Spur tallest = default;
        int top = 0;
        foreach (int end in (ReadOnlySpan<int>)[0, line.Length - 1])
        {
            for (int k = end, foot = end; k != lowest; k += end == 0 ? 1 : -1)
            {
                foot = line[k] < line[foot] ? k : foot;
                double height = line[k] - line[foot];
                if (height <= tallest.Height)
                    continue;
                tallest = new(line[foot] + height / 2, height, foot, lowest);
                top = k;
            }
        }
        if (tallest.Height <= least)
            return null;
        double gentlerFall = Math.Min(tallest.Fall(line, top, -1), tallest.Fall(line, top, +1));
        return gentlerFall > LeastSlope * spacing ? tallest : null;
    }

    // The mean fall from one sample to the next, over the middle half of a flank.
    private double Fall(ReadOnlySpan<double> line, int top, int towards)
    {
        int upper = top, lower = top;
        for (; line[lower] > Stage - Height / 4; lower += towards)
            upper = line[lower] >= Stage + Height / 4 ? lower : upper;
        return (line[upper] - line[lower]) / Math.Abs(lower - upper);
    }
}
