namespace Eagre.FiniteVolume;

/// <summary>One time step: from a state, for a time dt, on cells of width dx.</summary>
internal readonly record struct Step(State From, State To, double Dt, double Dx)
{
    public double Ratio => Dt / Dx;
}

/// <summary>What a step found.</summary>
/// <param name="FastestWave">The greatest |u| + c in the new state; NaN if any cell is not finite.</param>
/// <param name="LeastDepth">The least new depth, from the flat kernels.</param>
/// <param name="Strain">The greatest u_x²/g, from the flat kernels of a dispersive model.</param>
/// <param name="ClippedMomentum">The momentum clipped in cells that were running dry.</param>
internal readonly record struct Outcome(double FastestWave, double LeastDepth, double Strain, double ClippedMomentum)
{
    public static Outcome None => new(0, double.PositiveInfinity, 0, 0);

    public Outcome With(Outcome other) => new(Math.Max(FastestWave, other.FastestWave), Math.Min(LeastDepth, other.LeastDepth),
        Math.Max(Strain, other.Strain), ClippedMomentum + other.ClippedMomentum);
}
