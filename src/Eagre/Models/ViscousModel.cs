namespace Eagre.Models;

/// <summary>Artificial viscosity (von Neumann &amp; Richtmyer 1950, in linear form): P = −ν h u_x. It conserves mass and momentum.</summary>
internal sealed class ViscousModel(double viscosity, double gravity)
    : Model<Water, ViscousModel.Equation>("viscous", new(gravity), new(Require.AtLeast(0, viscosity)))
{
    internal override double Viscosity => viscosity;

    // ω² = g d k² − ν²k⁴/4; shorter waves only decay.
    internal override (double Omega, double GroupSpeed) Frequency(double k, double d)
    {
        double damping = viscosity * viscosity * k * k / 4, c = Math.Sqrt(Math.Max(0, gravity * d - damping));
        return (k * c, c > 0 ? c - damping / c : 0);
    }

    internal readonly struct Equation(double nu) : IPressureEquation
    {
        public static PressureKind Kind => PressureKind.Local;

        [MethodImpl(AggressiveInlining)]
        public V Compliance<V>(in Jet<V> at) where V : struct, ILanes<V> => 1;

        [MethodImpl(AggressiveInlining)]
        public V Source<V>(in Jet<V> at) where V : struct, ILanes<V> => -nu * at.H * at.Ux;
    }
}
