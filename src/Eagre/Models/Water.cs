namespace Eagre.Models;

/// <summary>The hydrostatic law, p = gh²/2.</summary>
internal readonly struct Water(double gravity) : IFluid
{
    private readonly double g = Require.Positive(gravity), halfG = gravity / 2, overG = 1 / gravity;

    public double Gravity => g;

    [MethodImpl(AggressiveInlining)]
    public V Pressure<V>(V h) where V : struct, ILanes<V> => halfG * h * h;

    [MethodImpl(AggressiveInlining)]
    public V Stiffness<V>(V h) where V : struct, ILanes<V> => g;

    [MethodImpl(AggressiveInlining)]
    public V OverStiffness<V>(V h) where V : struct, ILanes<V> => overG;

    public double Potential(double h) => g * h * h / 2;

    public double Invariant(double h) => 2 * Math.Sqrt(g * h);

    public double FromInvariant(double invariant) => invariant > 0 ? invariant * invariant / (4 * g) : 0;
}
