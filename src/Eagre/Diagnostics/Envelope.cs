using Eagre.Stepping;

namespace Eagre;

/// <summary>The extremes that each cell has seen, over every step of a run.</summary>
public sealed class Envelope
{
    // A cell counts as wet above this share of the run's greatest depth.
    private const double WetShare = 1e-5;

    /// <summary>Takes over the arrays, and turns their depths into levels.</summary>
    internal Envelope(Setup setup, double[] low, double[] high, double[] fast)
    {
        double wet = WetShare * high.Max(), highestWet = double.NegativeInfinity;
        bool hasShore = low.Min() <= wet;
        double[] z = setup.SurveyedBed;

        // Beside a wall in the bed, the water wets the wall's face as high as it stands.
        double Wetted(int cell, int next) =>
            next >= 0 && next < z.Length && z[next] - z[cell] > setup.Grid.Spacing ? Math.Min(z[cell] + high[cell], z[next]) : z[cell];
        for (int i = 0; i < low.Length; i++)
        {
            if (high[i] > wet)
                highestWet = Math.Max(highestWet, Math.Max(Wetted(i, i - 1), Wetted(i, i + 1)));
            low[i] += z[i];
            high[i] += z[i];
        }
        (LowestSurface, HighestSurface, GreatestSpeed) = (low, high, fast);
        RunUp = hasShore && double.IsFinite(highestWet) && !setup.Model.IsGas ? highestWet : null;
    }

    /// <summary>The lowest level of the surface in each cell; the bed's where it has been dry.</summary>
    public IReadOnlyList<double> LowestSurface { get; }

    /// <summary>The highest level of the surface in each cell.</summary>
    public IReadOnlyList<double> HighestSurface { get; }

    /// <summary>The greatest |u| in each cell.</summary>
    public IReadOnlyList<double> GreatestSpeed { get; }

    /// <summary>The highest level of the bed that has been under more than 1e-5 of the run's greatest depth; null without a shore.</summary>
    public double? RunUp { get; }
}
