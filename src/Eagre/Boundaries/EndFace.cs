using Eagre.Domains;
using Eagre.Kernels;
using Eagre.Models;

namespace Eagre.Boundaries;

/// <summary>What a boundary gives at one face for the coming stage. Each kind of end reads its own parts.</summary>
internal record struct Outside
{
    /// <summary>The inward discharge, and the depth of a supercritical inflow.</summary>
    public double Discharge, Depth;

    /// <summary>The surface's level, or that of the still sea.</summary>
    public double Level;

    /// <summary>The sea's inward current.</summary>
    public double Current;

    /// <summary>The incoming wave's height and its inward velocity; without a layer, only that beyond a simple wave's.</summary>
    public double Wave, WaveVelocity;

    /// <summary>1 − cos θ, for waves that leave an open side at an angle θ.</summary>
    public double Slant;

    /// <summary>The sea's velocity along the side.</summary>
    public double Alongshore;

    /// <summary>The speed that water has as it enters from a given level. Any more it pays for with its level. Null if it need not.</summary>
    public double? Approach;

    public double Manning;

    /// <summary>The extra pressure in the last cell.</summary>
    public double Pressure;

    /// <summary>The velocity along the side of water that enters, from that inside.</summary>
    public readonly double Drift(double inside) => Approach is double most ? Math.Clamp(inside, -most, most) : Alongshore;
}

/// <summary>What happened at an end's face.</summary>
/// <param name="Edge">The water just inside, with its velocity positive inwards.</param>
/// <param name="Inflow">The flux of mass.</param>
/// <param name="FastestWave">The speed of the fastest wave.</param>
/// <param name="Shortfall">The outflow that was asked for but could not be drawn.</param>
internal readonly record struct Crossing(Point Edge, double Inflow, double FastestWave, double Shortfall);

/// <summary>
/// The water on the face of an end that is neither a wall nor periodic. It is joined to the water inside by one incoming wave, and the
/// boundary supplies the rest. Velocities here are positive inwards, so that both ends read like the left one.
/// </summary>
internal sealed class EndFace(Boundary boundary, Model model, int inward, bool hasLayer)
{
    private readonly IFluid fluid = model.Fluid;
    private readonly bool ofVelocity = model.PressureKind == PressureKind.OnVelocity;

    /// <summary>
    /// Sets the fluxes through the outer face of a tile's cell, from the tile's reconstruction and the bed at the cell's centre. The plain
    /// kernels take the flux of momentum whole.
    /// </summary>
    public Crossing Impose(Tile tile, int cell, double bed, in Outside given, bool isWhole)
    {
        double depthRise = -inward * tile.DepthRise[cell], surfaceRise = isWhole ? depthRise : -inward * tile.SurfaceRise[cell];
        var edge = new Point(tile.Middle.Depth[cell] + depthRise, inward * tile.Middle.Velocity[cell] - tile.VelocityRise[cell]);
        Point face = OnFace(given, edge, bed + (surfaceRise - depthRise));
        (double mass, double momentum) = boundary is OpenEnd ? face.FluxTowards(edge, fluid, ofVelocity) : face.Flux(fluid, ofVelocity);
        double shortfall = 0;
        if (boundary is DischargeEnd)
        {
            Point most = MostOutflow(edge);
            shortfall = Math.Max(0, most.H * most.U - given.Discharge);
            mass = shortfall > 0 ? mass : given.Discharge;
        }
        if (!isWhole)
        {
            Scalar weight = LimitedFlux<Scalar>.Weight(((Water)fluid).Gravity, tile.Middle.Depth[cell], depthRise, surfaceRise);
            momentum += weight.Value - model.Pressure(edge.H);
        }
        (int f, Fluxes fluxes) = (inward > 0 ? cell : cell + 1, tile.Fluxes);
        (fluxes.Mass[f], fluxes.OnWest[f], fluxes.OnEast[f]) = (inward * mass, momentum, momentum);
        return new(edge, mass, Math.Abs(face.U) + model.SpeedFactor * fluid.WaveSpeed(face.H), shortfall);
    }

    public Point OnFace(in Outside given, Point inside, double bed) => boundary switch
    {
        DischargeEnd => WithInflow(inside, given.Discharge, given.Depth),
        SurfaceEnd => FromLevel(inside, Math.Max(0, given.Level - bed), given.Approach),
        OutfallEnd => MostOutflow(inside),
        OpenEnd => Radiating(given, inside, Math.Max(0, given.Level - bed)),
        _ => Rated(inside, bed, given.Manning),
    };

    private Point Radiating(in Outside given, Point inside, double stillDepth)
    {
        double h = Math.Max(0, stillDepth + given.Wave);
        double velocity = given.WaveVelocity + (hasLayer ? 0 : fluid.Invariant(h) - fluid.Invariant(stillDepth));
        var far = new Point(h, h == 0 ? 0 : given.Current + velocity);
        if (LeavesSupercritically(inside))
            return inside;

        // What differs from the sea is a wave that leaves at an angle θ: u − u_sea = −cos θ (2c − 2c_sea).
        double cos = 1 - given.Slant;
        double outgoing = Outgoing(inside);
        double invariant = (far.U + cos * fluid.Invariant(far.H) - outgoing) / (1 + cos);
        var met = new Point(fluid.FromInvariant(invariant), outgoing + invariant);
        return IsSubcritical(met) && IsSubcritical(far) ? met : far;
    }

    // Bernoulli: h + (u² − approach²)/2g is the depth outside, for water that enters faster than it approaches.
    private Point FromLevel(Point inside, double depth, double? approach)
    {
        const int Rounds = 4;
        Point face = WithDepth(inside, depth);
        if (approach is not double given || face.U <= given)
            return face;
        double g = ((Water)fluid).Gravity;
        for (int round = 0; round < Rounds; round++)
        {
            double u = Math.Max(face.U, given);
            double excess = face.H + (u * u - given * given) / (2 * g) - depth;
            face = WithDepth(inside, Math.Clamp(face.H - excess / (1 + u / fluid.WaveSpeed(face.H)), depth / 2, depth));
        }
        return face;
    }

    /// <summary>The water on the face where the depth outside is given.</summary>
    public Point WithDepth(Point inside, double h)
    {
        // A jump comes in against a supercritical outflow only if it can make way, and then brings water in.
        double u = JoinedVelocity(inside, h), c = fluid.WaveSpeed(h);
        if (LeavesSupercritically(inside))
            return h > inside.H && h * u > inside.H * inside.U ? new(h, Math.Min(u, c)) : inside;
        return u < -c ? MostOutflow(inside) : new(h, Math.Min(u, c));
    }

    // The depth that the outlet asks for grows with the outflow, and the outflow falls as the depth grows, so they meet once.
    private Point Rated(Point inside, double bed, double manning)
    {
        Point most = MostOutflow(inside);
        (double low, double high) = (most.H, fluid.FromInvariant(Math.Max(-Outgoing(inside), 0)));
        (double atLow, double atHigh) = (Excess(inside, low, bed, manning), Excess(inside, high, bed, manning));
        if (atLow >= 0)
            return most;
        if (atHigh <= 0)
            return WithDischarge(inside, 0);

        // False position, with the weight of an end that stays halved (the Illinois rule).
        double h = low;
        for (int round = 0, kept = 0; round < 60 && high - low > 1e-13 * high; round++)
        {
            h = (low * atHigh - high * atLow) / (atHigh - atLow);
            double excess = Excess(inside, h, bed, manning);
            if (Math.Abs(excess) <= 1e-13 * h)
                break;
            (low, atLow, high, atHigh) = excess < 0 ? (h, excess, high, kept > 0 ? atHigh / 2 : atHigh) : (low, kept < 0 ? atLow / 2 : atLow, h, excess);
            kept = -Math.Sign(excess);
        }
        Point face = WithDepth(inside, h);
        return face with { U = Math.Min(face.U, 0) };
    }

    // How far a depth on the face is above that which the outlet asks for, at the outflow that goes with it.
    private double Excess(Point inside, double h, double bed, double manning)
    {
        double outflow = Math.Max(0, -h * JoinedVelocity(inside, h));
        if (boundary is NormalDepthEnd end)
            return h - Math.Pow(outflow * manning / Math.Sqrt(end.Slope), 0.6);
        return h - (((RatingEnd)boundary).SurfaceFor(outflow) - bed);
    }

    private Point WithInflow(Point inside, double discharge, double depth)
    {
        Point calm = WithDischarge(inside, discharge);
        if (depth <= 0 || discharge <= 0)
            return calm;

        // A supercritical inflow stands until the water inside pushes harder than it does.
        var jet = new Point(depth, discharge / depth);
        return !IsSubcritical(jet) && Thrust(jet) >= Thrust(calm) ? jet : calm;
    }

    private Point WithDischarge(Point inside, double q)
    {
        Point most = MostOutflow(inside);
        if (most.H * most.U > q)
            return most;

        // q/h − 2c = outgoing, where h = c²/g, is the cubic 2c³ + outgoing c² − gq = 0. Newton's method descends to its largest root.
        double g = ((Water)fluid).Gravity, outgoing = Outgoing(inside), critical = Math.Cbrt(g * Math.Abs(q));
        double c = Math.Max(-outgoing / 2, 0) + critical;
        for (int k = 0; k < 50 && c > critical; k++)
        {
            double next = c - ((2 * c + outgoing) * c * c - g * q) / ((6 * c + 2 * outgoing) * c);
            if (!(next < c))
                break;
            c = next;
        }
        c = Math.Max(c, critical);
        return c > 0 ? new(c * c / g, q * g / (c * c)) : default;
    }

    // The velocity at a depth that one incoming wave joins to the water inside: a bore if it is deeper, and otherwise a rarefaction.
    private double JoinedVelocity(Point inside, double h)
    {
        if (h <= inside.H)
            return Outgoing(inside) + fluid.Invariant(h);
        return inside.U + (h - inside.H) * Math.Sqrt(((Water)fluid).Gravity * (h + inside.H) / (2 * h * inside.H + 1e-300));
    }

    // The water itself if it leaves faster than its waves; otherwise u = −c on the outgoing characteristic, u − 2c.
    private Point MostOutflow(Point inside)
    {
        double c = Math.Max(0, -Outgoing(inside) / 3);
        return LeavesSupercritically(inside) ? inside : new(fluid.FromInvariant(2 * c), -c);
    }

    private double Thrust(Point point) => point.Flux(fluid, ofVelocity: false).Momentum;

    private double Outgoing(Point inside) => inside.U - fluid.Invariant(inside.H);

    private bool IsSubcritical(Point point) => Math.Abs(point.U) < fluid.WaveSpeed(point.H);

    private bool LeavesSupercritically(Point inside) => inside.U < -fluid.WaveSpeed(inside.H);
}
