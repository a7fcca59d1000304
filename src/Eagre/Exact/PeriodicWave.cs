using Eagre.Models;
using MathNet.Numerics.RootFinding;

namespace Eagre.Exact;

/// <summary>
/// A train of waves that keep their form, for any member of the family with an extra pressure: the cnoidal wave, for sgn.
/// It carries no mean discharge.
/// </summary>
public sealed class PeriodicWave : ExactSolution
{
    // The logarithms of the least and the greatest gap that are tried; see Shape.
    private const double Longest = -600, Shortest = 25;

    private readonly SteadyProfile profile;
    private readonly double at;

    private PeriodicWave(SteadyProfile profile, double at, Direction direction)
    {
        (this.profile, this.at) = (profile, Require.Finite(at));
        Speed = (direction == Direction.Left ? -1 : 1) * profile.Discharge / profile.MeanDepth;
    }

    /// <summary>The crests' velocity.</summary>
    public double Speed { get; }

    /// <summary>The distance between crests.</summary>
    public double Wavelength => 2 * profile.HalfLength;

    /// <summary>The time between crests.</summary>
    public double Period => Wavelength / Math.Abs(Speed);

    /// <summary>Whether the peaks are cusps, where the slope is infinite. Those of rsv always are.</summary>
    public bool IsCusped => profile.IsCusped;

    /// <summary>Finds the train of a given wavelength.</summary>
    /// <param name="model">The model.</param>
    /// <param name="depth">The mean depth; positive.</param>
    /// <param name="amplitude">Half the height from trough to crest; positive.</param>
    /// <param name="wavelength">The distance between crests; positive.</param>
    /// <param name="at">The position of a peak at time 0.</param>
    /// <param name="direction">The way that it travels.</param>
    /// <param name="peaks">Which are the narrow ones. By default, whichever small smooth waves have: crests unless b is above a.</param>
    public static PeriodicWave WithLength(
        Model model,
        double depth,
        double amplitude,
        double wavelength,
        double at = 0,
        Direction direction = Direction.Right,
        Peaks? peaks = null
    ) =>
        new(
            Find(model, depth, amplitude, peaks, Require.Positive(wavelength), nameof(wavelength), wave => 2 * wave.HalfLength),
            at,
            direction
        );

    /// <summary>Finds the train of a given period.</summary>
    /// <param name="model">The model.</param>
    /// <param name="depth">The mean depth; positive.</param>
    /// <param name="amplitude">Half the height from trough to crest; positive.</param>
    /// <param name="period">The time between crests; positive.</param>
    /// <param name="at">The position of a peak at time 0.</param>
    /// <param name="direction">The way that it travels.</param>
    /// <param name="peaks">Which are the narrow ones. By default, whichever small smooth waves have: crests unless b is above a.</param>
    public static PeriodicWave WithPeriod(
        Model model,
        double depth,
        double amplitude,
        double period,
        double at = 0,
        Direction direction = Direction.Right,
        Peaks? peaks = null
    ) =>
        new(
            Find(model, depth, amplitude, peaks, Require.Positive(period), nameof(period), wave =>
                2 * wave.HalfLength * wave.MeanDepth / wave.Discharge
            ),
            at,
            direction
        );

    /// <inheritdoc/>
    public override (double Depth, double Velocity) At(double x, double time = 0)
    {
        double h = profile.DepthAt(Math.Abs(Math.IEEERemainder(x - at - Speed * time, Wavelength)));
        return (h, Speed * (h - profile.MeanDepth) / h);
    }

    // For each gap, the level follows from the mean depth. The wave lengthens as the gap closes.
    private static SteadyProfile Find(
        Model model,
        double depth,
        double amplitude,
        Peaks? peaks,
        double size,
        string name,
        Func<SteadyProfile, double> sizeOf
    )
    {
        Family family = SteadyProfile.FamilyOf(model ?? throw new ArgumentNullException(nameof(model)));
        double height = 2 * Require.Between(1e-9 * Require.Positive(depth), double.MaxValue, amplitude);
        int side = (peaks ?? (family.B > family.A ? Peaks.Troughs : Peaks.Crests)) == Peaks.Crests ? 1 : -1;
        Require.That(side > 0 || family.B > 0, nameof(peaks), $"{model} has no waves with narrow troughs. They need beta2 above 0.");
        Require.That(
            height < depth,
            nameof(amplitude),
            $"waves of amplitude {amplitude} could bare the bed. They exist for amplitudes between 0 and {depth / 2}."
        );

        SteadyProfile Shape(double logGap)
        {
            // For crests the third root must stay above zero, so the gap is a share of the level.
            double share = side > 0 ? 1 / (1 + Math.Exp(-logGap)) : Math.Exp(logGap);
            SteadyProfile Trial(double level) => new(family, level, level + side * height, share * level);
            (double low, double high) = side > 0 ? (depth - height, depth) : (depth, depth + height);
            return Trial(Brent.FindRoot(level => Trial(level).MeanDepth - depth, low, high, 1e-14 * depth, 200));
        }

        (double least, double most) = (sizeOf(Shape(Shortest)), sizeOf(Shape(Longest)));
        Require.That(size > least && size < most, name,
            $"{model} has no such wave of {name} {size}. At this amplitude the {name} can be between {least:G4} and {most:G4}.");
        return Shape(Roots.Bisect(logGap => size - sizeOf(Shape(logGap)), Longest, Shortest));
    }
}

/// <summary>The two kinds of <see cref="PeriodicWave"/>.</summary>
public enum Peaks
{
    /// <summary>Narrow crests between wide troughs.</summary>
    Crests,

    /// <summary>Narrow troughs between wide crests.</summary>
    Troughs,
}
