namespace Eagre.Models;

/// <summary>The polytropic law, p = κρ^γ; isothermal at γ = 1.</summary>
internal readonly struct Gas(double gamma, double kappa) : IFluid
{
    private readonly double gamma = Require.AtLeast(1, gamma), kappa = Require.Positive(kappa);

    public double Gamma => gamma;

    [MethodImpl(AggressiveInlining)]
    public V Pressure<V>(V h) where V : struct, ILanes<V> => kappa * h * h * PowerLessTwo(h);

    [MethodImpl(AggressiveInlining)]
    public V Stiffness<V>(V h) where V : struct, ILanes<V> => gamma * kappa * PowerLessTwo(h);

    [MethodImpl(AggressiveInlining)]
    public V OverStiffness<V>(V h) where V : struct, ILanes<V> => 1 / Stiffness(h);

    public double Potential(double h) => gamma == 1 ? kappa * h * Math.Log(h) : kappa * Math.Pow(h, gamma) / (gamma - 1);

    public double Invariant(double h) =>
        Math.Sqrt(gamma * kappa) * (gamma == 1 ? Math.Log(h) : 2 * Math.Pow(h, (gamma - 1) / 2) / (gamma - 1));

    public double FromInvariant(double invariant)
    {
        double scaled = invariant / Math.Sqrt(gamma * kappa);
        return gamma == 1 ? Math.Exp(scaled) : Math.Pow(Math.Max(0, scaled * (gamma - 1) / 2), 2 / (gamma - 1));
    }

    // ρ^(γ − 2)
    private V PowerLessTwo<V>(V h) where V : struct, ILanes<V> => gamma switch
    {
        1 => 1 / h,
        2 => 1,
        _ => V.Exp((gamma - 2) * V.Log(h)),
    };
}
