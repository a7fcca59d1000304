namespace Eagre.FiniteVolume;

/// <summary>One time step: from a state, for a time dt, on cells of width dx.</summary>
internal readonly record struct Step(State From, State To, double Dt, double Dx)
{
    public double Ratio => Dt / Dx;
}

/// <summary>What a step found in the new state. The speed is NaN if any cell is not finite.</summary>
internal readonly record struct Outcome(double FastestWave, double LeastDepth, double ClippedMomentum)
{
    public static Outcome None => new(0, double.PositiveInfinity, 0);

    public Outcome With(Outcome other) =>
        new(Math.Max(FastestWave, other.FastestWave), Math.Min(LeastDepth, other.LeastDepth), ClippedMomentum + other.ClippedMomentum);
}
