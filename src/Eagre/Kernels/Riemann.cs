using Eagre.Models;

namespace Eagre.Kernels;

/// <summary>
/// The flux through a face between two states, by Harten, Lax &amp; van Leer (1983). The waves run at the speed c of the mean depth, on the
/// faster of the two flows.
/// </summary>
internal readonly struct Riemann<V> where V : struct, ILanes<V>
{
    private readonly V westward, eastward, overSpread;

    [MethodImpl(AggressiveInlining)]
    public Riemann(V uWest, V uEast, V c) : this(V.Max(c - V.Min(uWest, uEast), 0), V.Max(c + V.Max(uWest, uEast), 0))
    {
    }

    /// <summary>A symmetry of 1 makes the two wave speeds equal and opposite, as in Rusanov's flux.</summary>
    [MethodImpl(AggressiveInlining)]
    public Riemann(V uWest, V uEast, V c, V symmetry)
    {
        V westward = c - V.Min(uWest, uEast), eastward = c + V.Max(uWest, uEast);
        V least = symmetry * V.Max(westward, eastward);
        this = new(V.Max(westward, least), V.Max(eastward, least));
    }

    [MethodImpl(AggressiveInlining)]
    private Riemann(V westward, V eastward)
    {
        (this.westward, this.eastward) = (westward, eastward);
        overSpread = 1 / (westward + eastward + 1e-100);
    }

    /// <summary>The face's flux of a quantity, from its fluxes on both sides and its jump from west to east.</summary>
    [MethodImpl(AggressiveInlining)]
    public V Flux(V west, V east, V jump) => (eastward * west + westward * east - westward * eastward * jump) * overSpread;

    /// <summary>The fluxes of mass and momentum together, in fewer operations, from the water that each side sends through its wave.</summary>
    [MethodImpl(AggressiveInlining)]
    public Pair<V> Fluxes(Pair<V> west, Pair<V> east, V pressureWest, V pressureEast)
    {
        V fromWest = eastward * west.H * (west.U + westward), fromEast = westward * east.H * (east.U - eastward);
        V thrustWest = fromWest * west.U + eastward * pressureWest, thrustEast = fromEast * east.U + westward * pressureEast;
        return new((fromWest + fromEast) * overSpread, (thrustWest + thrustEast) * overSpread);
    }
}

/// <summary>The depth and velocity at a point.</summary>
internal readonly record struct Point(double H, double U)
{
    public (double Mass, double Momentum) Flux(IFluid fluid, bool ofVelocity) =>
        (H * U, ofVelocity ? U * U / 2 + fluid.Stiffness<Scalar>(H).Value * H : H * U * U + fluid.Pressure<Scalar>(H).Value);

    /// <summary>The flux through a face with this state to its west.</summary>
    public (double Mass, double Momentum) FluxTowards(Point east, IFluid fluid, bool ofVelocity)
    {
        var face = new Riemann<Scalar>(U, east.U, fluid.WaveSpeed(0.5 * (H + east.H)));
        (double Mass, double Momentum) w = Flux(fluid, ofVelocity), e = east.Flux(fluid, ofVelocity);
        return (face.Flux(w.Mass, e.Mass, east.H - H).Value, face.Flux(w.Momentum, e.Momentum, ofVelocity ? east.U - U : e.Mass - w.Mass).Value);
    }
}
