namespace Eagre.Domains;

/// <summary>High ground in a cell with low ground on both sides of it, along a row or a column. It may be a bank that ends at a gap.</summary>
/// <param name="Stage">The level half way up it.</param>
/// <param name="Height">How far it stands above the higher of its feet.</param>
/// <param name="Foot">The lowest sample on one side.</param>
/// <param name="OtherFoot">That on the other.</param>
internal readonly record struct Spur(double Stage, double Height, int Foot, int OtherFoot)
{
    // A lower share of the cell's whole relief is only a wrinkle in a slope.
    private const double LeastShare = 0.25;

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
        Spur tallest = default;
        for (int line = 0; line < n; line++)
        {
            tallest = Taller(tallest, samples.Levels, outside, first: line * n, step: 1, n);
            tallest = Taller(tallest, samples.Levels, outside, first: line, step: n, n);
        }
        return tallest.Height > least ? tallest : null;
    }

    // One foot of a line's tallest spur is the line's lowest sample, so it is sought from each end towards that.
    private static Spur Taller(Spur tallest, double[] levels, double outside, int first, int step, int count)
    {
        double Level(int sample) => double.IsNaN(levels[sample]) ? outside : levels[sample];
        int last = first + (count - 1) * step;
        int lowest = first;
        for (int sample = first; sample <= last; sample += step)
            lowest = Level(sample) < Level(lowest) ? sample : lowest;
        foreach (int end in (ReadOnlySpan<int>)[first, last])
        {
            int foot = end;
            for (int sample = end; sample != lowest; sample += end == first ? step : -step)
            {
                double height = Level(sample) - Level(foot);
                if (height < 0)
                    foot = sample;
                else if (height > tallest.Height)
                    tallest = new(Level(foot) + height / 2, height, foot, lowest);
            }
        }
        return tallest;
    }
}
