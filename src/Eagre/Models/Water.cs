namespace Eagre.Models;

/// <summary>The hydrostatic law, p = gh²/2.</summary>
internal readonly struct Water(double gravity) : IFluid
{
    private readonly double g = Require.Positive(gravity);

    public double Gravity => g;

    [MethodImpl(AggressiveInlining)]
    public V Pressure<V>(V h) where V : struct, ILanes<V> => 0.5 * g * h * h;

    [MethodImpl(AggressiveInlining)]
    public V Stiffness<V>(V h) where V : struct, ILanes<V> => g;

    public double Potential(double h) => g * h * h / 2;

    public double Invariant(double h) => 2 * Math.Sqrt(g * h);

    public double FromInvariant(double invariant) => invariant > 0 ? invariant * invariant / (4 * g) : 0;
}
