using Eagre.Diagnostics;
using Eagre.Domains;
using Eagre.Solving;

namespace Eagre;

/// <summary>The extremes that each cell has seen, over every step of a run.</summary>
public sealed class Envelope
{
    internal Envelope(Setup setup, View now, Extremes extremes)
    {
        int n = setup.Grid.Cells;
        (double[] low, double[] high, double[] fast) = (new double[n], new double[n], new double[n]);
        for (int i = 0; i < n; i++)
            (low[i], high[i], _) = extremes.With(i, now);
        RunUp = setup.Model.IsGas ? null : Shores.RunUp(setup, low, high, wet: fast);
        Overtoppings = [.. Overtopped(setup, now, high)];
        for (int i = 0; i < n; i++)
            (low[i], high[i], fast[i]) = (low[i] + setup.Bed[i], high[i] + setup.Bed[i], extremes.With(i, now).Fastest);
        (LowestSurface, HighestSurface, GreatestSpeed) = (low, high, fast);
    }

    /// <summary>The lowest level of the surface in each cell; the bed's where it has been dry.</summary>
    public IReadOnlyList<double> LowestSurface { get; }

    /// <summary>The highest level of the surface in each cell.</summary>
    public IReadOnlyList<double> HighestSurface { get; }

    /// <summary>The greatest |u| in each cell, while it held more than a film.</summary>
    public IReadOnlyList<double> GreatestSpeed { get; }

    /// <summary>
    /// The highest ground that has been under more than a film; null without a shore. Of separate waters, it is that of the one whose
    /// surface has moved most. Where a bank was overtopped, it says only how high the ground is: see <see cref="Overtoppings"/>.
    /// </summary>
    public double? RunUp { get; }

    /// <summary>The banks that were dry at the start, and that water has crossed since, from left to right.</summary>
    public IReadOnlyList<Overtopping> Overtoppings { get; }

    // Rain wets a bank without overtopping it: the water in front must have stood as high as the crest, or have climbed to it.
    private static IEnumerable<Overtopping> Overtopped(Setup setup, View now, double[] deepest)
    {
        foreach ((Bank bank, double volume) in setup.Crests.Zip(now.Volumes.Skip(setup.Sections.Length)).OrderBy(pair => pair.First.Face))
        {
            int behind = bank.Landward > 0 ? bank.Face : bank.Face - 1, front = behind - bank.Landward;
            bool isReached = setup.Channel.Rain is null || Shores.StoodAt(setup, deepest, front, -bank.Landward, bank.Level);
            if (isReached && bank.Landward * volume > setup.Film(behind) * setup.Grid.Spacing)
                yield return new(setup.Grid.Face(bank.Face), bank.Level, bank.Landward * volume);
        }
    }
}

/// <summary>Water that has crossed a bank.</summary>
/// <param name="Position">Where the crest is.</param>
/// <param name="Level">The crest's level.</param>
/// <param name="Volume">What has crossed it inland, less what has come back, for each unit of width.</param>
public sealed record Overtopping(double Position, double Level, double Volume);
