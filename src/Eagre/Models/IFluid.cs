namespace Eagre.Models;

/// <summary>A pressure law p(h), and what follows from it.</summary>
internal interface IFluid
{
    V Pressure<V>(V h) where V : struct, ILanes<V>;

    /// <summary>p′(h)/h = c²/h, where c is the speed of long waves. For water it is g.</summary>
    V Stiffness<V>(V h) where V : struct, ILanes<V>;

    V OverStiffness<V>(V h) where V : struct, ILanes<V>;

    /// <summary>The potential energy per length, h ∫ p/h² dh.</summary>
    double Potential(double h);

    /// <summary>∫ c/h dh, so that u ± this are the Riemann invariants.</summary>
    double Invariant(double h);

    /// <summary>The inverse of <see cref="Invariant"/>; zero where there is none.</summary>
    double FromInvariant(double invariant);
}

internal static class Fluid
{
    public static double WaveSpeed(this IFluid fluid, double h) => Math.Sqrt(h * fluid.Stiffness<Scalar>(h).Value);
}
