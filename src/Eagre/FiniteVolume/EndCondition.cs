using Eagre.Channels;
using Eagre.Models;
using Eagre.Stepping;

namespace Eagre.FiniteVolume;

/// <summary>
/// The flux through an end that is open or has a given discharge or level. The outgoing Riemann invariant comes from inside, and the
/// boundary supplies the rest. Velocities here are positive inwards, so that both ends read like the left one.
/// </summary>
internal sealed class EndCondition(Boundary boundary, Setup setup, int inward, bool isLayered)
{
    private readonly IFluid fluid = setup.Model.Fluid;
    private readonly bool ofVelocity = setup.ConservesVelocity;
    private double stillSurface, stillVelocity;

    // What the boundary gives for the coming step. Level is above the datum, or above the still surface for waves.
    private double discharge, depth, level, extraVelocity;

    /// <summary>The speed of the fastest wave at the end in the last step.</summary>
    public double FastestWave { get; private set; }

    /// <summary>The outflow that was asked for but could not be drawn in the last step.</summary>
    public double Shortfall { get; private set; }

    public void SetOutside(double surface, double velocity) => (stillSurface, stillVelocity) = (surface, velocity);

    /// <summary>Reads the boundary's series at the middle of a step.</summary>
    public void Prepare(double time, AbsorbingLayer? layer)
    {
        switch (boundary)
        {
            case DischargeEnd end:
                discharge = inward * Checked(end.DischargeAt(time), "discharge", time);
                depth = end.DepthAt is null ? 0 : Checked(end.DepthAt(time), "depth", time);
                break;
            case SurfaceEnd end:
                level = Checked(end.SurfaceAt(time), "surface", time) - setup.Datum;
                break;
            case OpenEnd { Waves: { } waves }:
                Checked(level = waves.HeightAt(time, setup.StartTime), "wave", time);
                (level, extraVelocity) = layer?.OuterWave(time) ?? (level, 0);
                break;
        }
    }

    /// <summary>The fluxes of mass (inwards) and momentum, given the water just inside and the bed under it.</summary>
    public (double Mass, double Momentum) Flux(Point inside, double bed)
    {
        Point outside = boundary switch
        {
            DischargeEnd => WithDischarge(inside),
            SurfaceEnd => WithDepth(inside, Math.Max(0, level - bed)),
            _ => Radiating(inside, Math.Max(0, stillSurface - bed)),
        };
        FastestWave = Math.Abs(outside.U) + setup.Model.SpeedFactor * fluid.WaveSpeed(outside.H);
        return boundary is DischargeEnd ? outside.Flux(fluid, ofVelocity) : outside.FluxTowards(inside, fluid, ofVelocity);
    }

    private Point Radiating(Point inside, double stillDepth)
    {
        double h = Math.Max(0, stillDepth + level);
        var far = new Point(h, h == 0 ? 0 : stillVelocity + (isLayered ? extraVelocity : fluid.Invariant(h) - fluid.Invariant(stillDepth)));
        if (LeavesSupercritically(inside))
            return inside;
        double incoming = far.U + fluid.Invariant(far.H), outgoing = Outgoing(inside);
        var met = new Point(fluid.FromInvariant((incoming - outgoing) / 2), (incoming + outgoing) / 2);
        return IsSubcritical(met) && IsSubcritical(far) ? met : far;
    }

    private Point WithDepth(Point inside, double h)
    {
        // A jump comes in against a supercritical outflow only if the water outside pushes harder.
        if (LeavesSupercritically(inside))
        {
            Point tailwater = h > inside.H ? new(h, inside.H * inside.U / h) : inside;
            return Thrust(tailwater) > Thrust(inside) ? tailwater : inside;
        }
        double u = Outgoing(inside) + fluid.Invariant(h), c = fluid.WaveSpeed(h);
        return u < -c ? CriticalOutflow(inside) : new(h, Math.Min(u, c));
    }

    private Point WithDischarge(Point inside)
    {
        Point most = LeavesSupercritically(inside) ? inside : CriticalOutflow(inside);
        Shortfall = Math.Max(0, most.H * most.U - discharge);
        if (Shortfall > 0)
            return most;

        // q/h − 2c = outgoing, where h = c²/g, is the cubic 2c³ + outgoing c² − gq = 0. Newton's method descends to its largest root.
        double g = ((Water)fluid).Gravity, outgoing = Outgoing(inside), critical = Math.Cbrt(g * Math.Abs(discharge));
        double c = Math.Max(-outgoing / 2, 0) + critical;
        for (int k = 0; k < 50 && c > critical; k++)
        {
            double next = c - ((2 * c + outgoing) * c * c - g * discharge) / ((6 * c + 2 * outgoing) * c);
            if (!(next < c))
                break;
            c = next;
        }
        c = Math.Max(c, critical);
        Point calm = c > 0 ? new(c * c / g, discharge * g / (c * c)) : default;
        if (depth <= 0 || discharge <= 0)
            return calm;

        // A supercritical inflow stands until the water inside pushes harder than it does.
        var jet = new Point(depth, discharge / depth);
        return !IsSubcritical(jet) && Thrust(jet) >= Thrust(calm) ? jet : calm;
    }

    // u = −c on the outgoing characteristic, u − 2c, of water.
    private Point CriticalOutflow(Point inside)
    {
        double c = Math.Max(0, -Outgoing(inside) / 3);
        return new(fluid.FromInvariant(2 * c), -c);
    }

    private double Thrust(Point point) => point.Flux(fluid, ofVelocity: false).Momentum;

    private double Outgoing(Point inside) => inside.U - fluid.Invariant(inside.H);

    private bool IsSubcritical(Point point) => Math.Abs(point.U) < fluid.WaveSpeed(point.H);

    private bool LeavesSupercritically(Point inside) => inside.U < -fluid.WaveSpeed(inside.H);

    private double Checked(double value, string what, double time)
    {
        if (double.IsFinite(value) && (what != "depth" || value >= 0))
            return value;
        (string side, double x) = inward > 0 ? ("left", setup.Grid.Left) : ("right", setup.Grid.Right);
        string fault = Invariant($"the {what} at the {side} end is {value}");
        string cure = what == "depth" ? "Make it positive for the whole run." : "Make it a finite number for the whole run.";
        throw time == setup.StartTime
            ? new SetupException(side, $"{fault} at the start. {cure}")
            : new BreakdownException(time, x, $"{fault}. {cure}");
    }
}
