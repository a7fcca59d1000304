using Eagre.Models;

namespace Eagre.Kernels;

/// <summary>The fluxes of second order, between the edges of the cells that <see cref="Reconstruction{V}"/> has given slopes.</summary>
internal static class LimitedFlux<V> where V : struct, ILanes<V>
{
    // A step in the bed below this share of the depth only covers the water beside it, which is within twice that share of the truth.
    private const double SmallestStep = 1e-4;

    /// <summary>For any fluid on a level bed. Both cells feel the same flux of momentum, which goes whole into <see cref="Fluxes.OnWest"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Plain<TFluid, TOnVelocity>(Tile tile, TFluid fluid) where TFluid : struct, IFluid where TOnVelocity : struct, IFlag
    {
        Row<V> h = tile.Middle.Depth.Row<V>(), u = tile.Middle.Velocity.Row<V>();
        Row<V> riseH = tile.DepthRise.Row<V>(), riseU = tile.VelocityRise.Row<V>();
        Row<V> mass = tile.Fluxes.Mass.Row<V>(), momentum = tile.Fluxes.OnWest.Row<V>();
        Lookahead ahead = tile.DuringFluxes;

        // The wave speed takes long to find, so it is found a vector ahead of its use.
        V next = Speed(fluid, h[-1] + riseH[-1], h[0] - riseH[0]);
        for (nint f = 0, end = tile.Count; f <= end; f += V.Count)
        {
            ahead.Fetch(f);
            var west = new Pair<V>(h[f - 1] + riseH[f - 1], u[f - 1] + riseU[f - 1]);
            var east = new Pair<V>(h[f] - riseH[f], u[f] - riseU[f]);
            V speed = next;
            next = Speed(fluid, h[f + V.Count - 1] + riseH[f + V.Count - 1], h[f + V.Count] - riseH[f + V.Count]);
            Pair<V> flux = Between<TFluid, TOnVelocity>(fluid, west, east, speed);
            mass[f] = flux.H;
            momentum[f] = flux.U;
        }
    }

    /// <summary>The speed of waves at the mean of two depths.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Speed<TFluid>(TFluid fluid, V hWest, V hEast) where TFluid : struct, IFluid
    {
        V mean = 0.5 * (hWest + hEast);
        return V.Sqrt(fluid.Stiffness(mean) * mean);
    }

    /// <summary>The fluxes of mass and momentum between two edges on a level bed, given their <see cref="Speed"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pair<V> Between<TFluid, TOnVelocity>(TFluid fluid, Pair<V> west, Pair<V> east, V speed)
        where TFluid : struct, IFluid where TOnVelocity : struct, IFlag
    {
        var face = new Riemann<V>(west.U, east.U, speed);
        if (!TOnVelocity.IsOn)
            return face.Fluxes(west, east, fluid.Pressure(west.H), fluid.Pressure(east.H));
        V mass = face.Flux(west.H * west.U, east.H * east.U, east.H - west.H);
        V cWest2 = fluid.Stiffness(west.H) * west.H, cEast2 = fluid.Stiffness(east.H) * east.H;
        return new(mass, face.Flux(0.5 * west.U * west.U + cWest2, 0.5 * east.U * east.U + cEast2, east.U - west.U));
    }

    /// <summary>
    /// For water over any bed, from one face up to another. Each side offers the water that stands above the highest ground between them
    /// (Audusse et al. 2004); where that ground is a step or a ridge, <see cref="StepFlow"/> takes over. The symmetry is that of
    /// <see cref="Riemann{V}"/>, and the speed factor the model's.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void OverBed(Tile tile, Terrain terrain, Fluxes fluxes, int from, int to, double symmetry = 0, double speedFactor = 1)
    {
        Row<V> h = tile.Middle.Depth.Row<V>(), u = tile.Middle.Velocity.Row<V>();
        Row<V> riseH = tile.DepthRise.Row<V>(), riseEta = tile.SurfaceRise.Row<V>(), riseU = tile.VelocityRise.Row<V>();
        Row<V> z = terrain.Height.Row<V>(tile.First), ridge = terrain.Ridge.Row<V>(tile.First);
        Row<V> mass = fluxes.Mass.Row<V>(), onWest = fluxes.OnWest.Row<V>(), onEast = fluxes.OnEast.Row<V>();
        V g = terrain.Gravity, halfG = terrain.Gravity / 2, fastG = terrain.Gravity * speedFactor * speedFactor;
        V dry = terrain.DryDepth, evenness = symmetry;
        Lookahead ahead = tile.DuringFluxes;
        for (nint f = from; f < to; f += V.Count)
        {
            ahead.Fetch(f);
            var west = new Pair<V>(h[f - 1] + riseH[f - 1], u[f - 1] + riseU[f - 1]);
            var east = new Pair<V>(h[f] - riseH[f], u[f] - riseU[f]);

            // The levels of the two edges' beds and of the crest, above the west centre's.
            V bedChange = Stencil.Change(z, f);
            V bedWest = riseEta[f - 1] - riseH[f - 1], bedEast = bedChange - (riseEta[f] - riseH[f]);
            V crest = V.Max(bedWest, bedEast);
            crest = V.Select(ridge[f] > 0, V.Max(crest, V.Max(bedChange, 0) + ridge[f]), crest);
            V stepWest = crest - bedWest, stepEast = crest - bedEast;

            V hWest = V.Max(west.H - stepWest, 0), hEast = V.Max(east.H - stepEast, 0);
            V qWest = hWest * west.U, qEast = hEast * east.U;
            V pWest = halfG * hWest * hWest, pEast = halfG * hEast * hEast;
            var face = new Riemann<V>(west.U, east.U, V.Sqrt(fastG * (0.5 * (hWest + hEast))), evenness);
            V momentum = face.Flux(qWest * west.U + pWest, qEast * east.U + pEast, qEast - qWest);
            mass[f] = Lanes.Flush(face.Flux(qWest, qEast, hEast - hWest));
            onWest[f] = momentum - pWest;
            onEast[f] = momentum - pEast;

            V deeper = V.Max(west.H, east.H);
            V isStep = (stepWest + stepEast > SmallestStep * deeper) & (deeper > dry);
            if (V.Any(isStep))
                isStep &= IsAbrupt(z, ridge, f);
            if (V.Any(isStep))
                Steps(fluxes, (int)f, terrain.Gravity, isStep, west, east, (stepWest, stepEast));
            onWest[f] += Weight(g, h[f - 1], riseH[f - 1], riseEta[f - 1]);
            onEast[f] += Weight(g, h[f], -riseH[f], -riseEta[f]);
        }
    }

    /// <summary>∫ g h dη from a cell's centre to an edge, over which the depth and the surface rise as given.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Weight(V g, V depth, V depthRise, V surfaceRise) => g * (depth + 0.5 * depthRise) * surfaceRise;

    // On an even slope, the edges of thin water differ only by the limiter's doing.
    [MethodImpl(AggressiveInlining)]
    private static V IsAbrupt(Row<V> z, Row<V> ridge, nint f)
    {
        V change = V.Abs(Stencil.Change(z, f)), third = z[f + 1] - z[f - 2] - 3 * Stencil.Change(z, f);
        return (V.Abs(third) > 0.25 * change) | (ridge[f] > 0);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Steps(Fluxes fluxes, int first, double g, V isStep, Pair<V> west, Pair<V> east, (V West, V East) heights)
    {
        V marks = Lanes.Where(isStep, 1);
        for (int lane = 0; lane < V.Count; lane++)
        {
            if (marks[lane] == 0)
                continue;
            var westSide = new StepFlow.Side(g, west.H[lane], west.U[lane], heights.West[lane]);
            var eastSide = new StepFlow.Side(g, east.H[lane], -east.U[lane], heights.East[lane]);
            int f = first + lane;
            (fluxes.Mass[f], fluxes.OnWest[f], fluxes.OnEast[f]) = StepFlow.Solve(westSide, eastSide);
        }
    }
}
