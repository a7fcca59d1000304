namespace Eagre.Models;

/// <summary>
/// The regularisation of Clamond &amp; Dutykh (2018) for a polytropic gas. With γ = 2 and κ = g/2 it is rsv.
/// It conserves mass, momentum and, while smooth, an energy whose internal part is ε (ρ³u_x² + ρc²ρ_x²)/2.
/// </summary>
internal sealed class EulerModel<TEquation>(double epsilon, Gas gas, TEquation equation) : Model<Gas, TEquation>("euler", gas, equation)
    where TEquation : struct, IPressureEquation
{
    private readonly Gas gas = gas;

    internal override bool ConservesEnergy => true;

    internal override double Inertia => epsilon;

    internal override double InternalEnergy(double h, double hx, double ux) =>
        epsilon * h * h * (h * ux * ux + gas.Stiffness<Scalar>(h).Value * hx * hx) / 2;

    internal override double SlopeEnergyFlux(double h, double hx, double ux) =>
        epsilon * h * h * h * gas.Stiffness<Scalar>(h).Value * hx * ux;
}

/// <summary>P/(ερ³) − (P_x/ρ)_x = 2u_x² + (γ − 3) c²ρ_x²/(2ρ²).</summary>
internal readonly struct RegularisedGas(double epsilon, Gas gas) : IPressureEquation
{
    private readonly double overEpsilon = 1 / epsilon;

    public static Model ToModel(double epsilon, Gas gas) =>
        epsilon == 0
            ? new EulerModel<NoExtraPressure>(0, gas, default)
            : new EulerModel<RegularisedGas>(epsilon, gas, new(epsilon, gas));

    [MethodImpl(AggressiveInlining)]
    public V Compliance<V>(in Jet<V> at) where V : struct, ILanes<V> => overEpsilon * at.OverH * (at.OverH * at.OverH);

    [MethodImpl(AggressiveInlining)]
    public V Source<V>(in Jet<V> at) where V : struct, ILanes<V> =>
        2 * at.UxSquared + (gas.Gamma - 3) / 2 * gas.Stiffness(at.H) * at.Hx * at.Hx * at.OverH;
}
