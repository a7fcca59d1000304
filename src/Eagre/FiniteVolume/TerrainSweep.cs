using Eagre.Models;

namespace Eagre.FiniteVolume;

/// <summary>
/// The kernels for the water family over any bed, with dry land and friction. The hydrostatic reconstruction of Audusse, Bouchut,
/// Bristeau, Klein &amp; Perthame (2004) keeps a lake at rest; no cell may give away more water than it holds (Bollermann, Noelle &amp;
/// Lukáčová-Medviďová 2011).
/// </summary>
internal sealed class TerrainSweep<V>(Reach reach, Terrain terrain, Family family, int threads)
    : Sweep<V>(reach, family.A > 0, threads) where V : struct, ILanes<V>
{
    private readonly double gravity = family.Gravity, speedFactor = reach.Model.SpeedFactor, dryDepth = reach.DryDepth;
    private readonly BedPressure<V>? pressure = family.A > 0 ? new(reach, terrain, family) : null;
    private readonly double[] clipped = new double[reach.Cells / Tile.Size + 1];

    [MethodImpl(AggressiveOptimization)]
    protected override bool IsDry(Tile tile)
    {
        Row<V> hs = Step.From.Depth.Row<V>(tile.First);
        for (nint i = -Reach.Ghosts, end = tile.Count + Reach.Ghosts; i < end; i += V.Count)
        {
            if (V.Any(hs[i] > 0))
                return false;
        }
        return !Reach.Left.Touches(tile) && !Reach.Right.Touches(tile);
    }

    // h_t = −u h_x − h u_x and u_t = −u u_x − g η_x + push, for half a step.
    [MethodImpl(AggressiveOptimization)]
    public override void Predict(Tile tile)
    {
        Row<V> hs = Step.From.Depth.Row<V>(tile.First), us = Step.From.Velocity.Row<V>(tile.First), push = Step.From.Push.Row<V>(tile.First);
        Row<V> zs = terrain.Height.Row<V>(tile.First), riseZ = terrain.Rise.Row<V>(tile.First), relief = terrain.Relief.Row<V>(tile.First);
        Row<V> halfH = tile.Depth.Row<V>(), halfEta = tile.Surface.Row<V>(), halfU = tile.Velocity.Row<V>();
        Row<V> riseH = tile.DepthRise.Row<V>(), riseEta = tile.SurfaceRise.Row<V>(), riseU = tile.VelocityRise.Row<V>();
        Row<V> muted = Step.From.Muted.Row<V>(tile.First);
        bool keepCrests = Reach.Muting.IsOn;
        V g = gravity, dry = dryDepth, cliff = Step.Dx, ratio = Step.Ratio, halfDt = Step.Dt / 2;
        Lookahead ahead = tile.DuringPrediction;
        for (nint i = -Tile.Halo, end = tile.Count + Tile.Halo; i < end; i += V.Count)
        {
            ahead.Fetch(i);
            V h = hs[i], u = us[i], eta = h + zs[i], before = hs[i - 1] + zs[i - 1], after = hs[i + 1] + zs[i + 1], dEta, du;
            V etaWest = eta - before, etaEast = after - eta, uWest = u - us[i - 1], uEast = us[i + 1] - u;
            if (keepCrests)
            {
                V slack = Limiter.Slack(before - (hs[i - 2] + zs[i - 2]), etaWest, etaEast, hs[i + 2] + zs[i + 2] - after);
                dEta = Limiter.Central(etaWest, etaEast, slack);
                du = Limiter.Central(uWest, uEast, Limiter.Slack(us[i - 1] - us[i - 2], uWest, uEast, us[i + 2] - us[i + 1]));
            }
            else
            {
                (dEta, du) = Limiter.ByWaves(etaWest, etaEast, uWest, uEast, V.Max(h, dry), g);
            }
            V dh = dEta - riseZ[i];

            V thin = (V.Min(V.Min(hs[i - 1], hs[i + 1]), h) < relief[i]) | (V.Abs(dh) > 0.5 * h);
            if (V.Any(thin))
            {
                (V ofSurface, V ofDepth) = Limiter.OverSteps(etaWest, etaEast, h - hs[i - 1], hs[i + 1] - h, riseZ[i]);
                dEta = V.Select(thin, ofSurface, dEta);
                dh = V.Select(thin, ofDepth, dh);
                V wallW = zs[i - 1] - cliff > eta, wallE = zs[i + 1] - cliff > eta;
                du = V.Select(thin, Limiter.Minmod(V.Select(wallW, 2 * u, uWest), V.Select(wallE, -2 * u, uEast)), du);
            }
            V half = V.Max(h - ratio * (u * dh + h * du), 0), wet = h > dry;
            halfH[i] = half;
            halfEta[i] = half + zs[i];
            halfU[i] = V.Select(wet, u - ratio * (u * du + (keepCrests ? g - g * muted[i] : g) * dEta) + halfDt * push[i], 0);
            riseH[i] = Lanes.Clamp(dh, -half, half);
            riseEta[i] = dEta;
            riseU[i] = V.Select(wet, du, 0);
        }
        pressure?.Centres(tile, Step.Dx);
    }

    public override void Transport(Tile tile)
    {
        Fluxes(tile);
        Reach.ImposeFluxes(tile, tile.Surface, tile.SurfaceRise);
        if (AnyOverdrawn(tile))
            LimitOutflows(tile);
        Reach.MeterFluxes(tile, tile.Surface);
        clipped[tile.First / Tile.Size] = Update(tile);
    }

    public override void Assemble(Tile tile, bool onlyPressure)
    {
        if (onlyPressure)
            tile.Handed.WithMargins.Clear();
        pressure!.Assemble(tile, Step);
        if (!onlyPressure)
            pressure.KeepKnownForce(tile, Step);
    }

    [MethodImpl(AggressiveOptimization)]
    public override Outcome Finish(Tile tile)
    {
        pressure?.FindForce(tile);
        Row<V> oldH = Step.From.Depth.Row<V>(tile.First), oldU = Step.From.Velocity.Row<V>(tile.First);
        Row<V> hs = Step.To.Depth.Row<V>(tile.First), us = Step.To.Velocity.Row<V>(tile.First), push = Step.To.Push.Row<V>(tile.First);
        Row<V> roughness = terrain.Roughness.Row<V>(tile.First), rise = terrain.Rise.Row<V>(tile.First);
        Row<V> force = tile.Bed.KnownForce.Row<V>();
        (bool forced, bool rough) = (pressure is not null, terrain.HasFriction);
        V dt = Step.Dt, overDt = Step.Dt > 0 ? 1 / Step.Dt : 0, dry = dryDepth, g = gravity * speedFactor * speedFactor, count = tile.Count;
        V cell = V.Indices, fastest = 0, sum = 0;
        Lookahead ahead = tile.DuringFinish;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count, cell += V.Count)
        {
            ahead.Fetch(i);
            V h = hs[i], overH = V.Select(h > dry, 1 / V.Max(h, dry), 0);
            V acceleration = forced ? force[i] * overH : 0, u = us[i] * overH + dt * acceleration;
            if (rough)
            {
                V slowed = Friction.Slow(u, oldU[i], V.Max(0.5 * (h + oldH[i]), dry), dt * roughness[i]);
                acceleration += (slowed - u) * overDt;
                u = slowed;
            }
            push[i] = forced ? push[i] * overH + acceleration : acceleration;
            us[i] = Lanes.Flush(u);

            // A film thinner than the bed's fall across its cell could gain √(g × fall) within a step, which matters more than its waves.
            V head = V.Select(h > dry, V.Max(h, 2 * V.Abs(rise[i])), h), speed = V.Select(cell < count, V.Abs(u) + V.Sqrt(g * head), 0);
            fastest = V.Max(fastest, speed);
            sum += speed;
        }
        return new(double.IsFinite(Lanes.Sum(sum)) ? Lanes.Greatest(fastest) : double.NaN, 0, 0, clipped[tile.First / Tile.Size]);
    }

    // Each side offers only the water that stands above the higher of the two beds.
    [MethodImpl(AggressiveOptimization)]
    private void Fluxes(Tile tile)
    {
        Row<V> hs = tile.Depth.Row<V>(), etas = tile.Surface.Row<V>(), us = tile.Velocity.Row<V>();
        Row<V> dh = tile.DepthRise.Row<V>(), dEta = tile.SurfaceRise.Row<V>(), du = tile.VelocityRise.Row<V>();
        Row<V> mass = tile.MassFlux.Row<V>(), momentum = tile.MomentumFlux.Row<V>();
        Row<V> westThrust = tile.WestThrust.Row<V>(), eastThrust = tile.EastThrust.Row<V>();
        Row<V> muted = tile.Bed.Muted.Row<V>(), handed = tile.Handed.Row<V>(), zs = terrain.Height.Row<V>(tile.First);
        bool isMuted = Reach.Muting.IsOn;
        V cliff = Step.Dx, halfG = gravity / 2, g = gravity * speedFactor * speedFactor;
        Lookahead ahead = tile.DuringFluxes;
        for (nint f = -1, end = tile.Count + 1; f <= end; f += V.Count)
        {
            ahead.Fetch(f);
            V fullW = hs[f - 1] + dh[f - 1], fullE = hs[f] - dh[f], drop = etas[f - 1] + dEta[f - 1] - (etas[f] - dEta[f]);
            V hW = Lanes.Clamp(fullE + drop, 0, fullW), uW = us[f - 1] + du[f - 1], qW = hW * uW, pW = halfG * hW * hW;
            V hE = Lanes.Clamp(fullW - drop, 0, fullE), uE = us[f] - du[f], qE = hE * uE, pE = halfG * hE * hE;
            V omega = 0, departure = 0;
            if (isMuted)
            {
                omega = Limiter.Minmod(muted[f - 1], muted[f]) * 2;
                V west = (2 * hs[f - 1] + dEta[f - 1]) * dEta[f - 1], east = (2 * hs[f] - dEta[f]) * dEta[f];
                handed[f] = departure = 0.5 * halfG * omega * (west - east);
                omega = V.Min(V.Abs(omega), 1);
            }
            var face = new Riemann<V>(uW, V.Sqrt(g * hW), uE, V.Sqrt(g * hE), omega);
            mass[f] = Lanes.Flush(face.Flux(qW, qE, hE - hW));
            momentum[f] = face.Flux(qW * uW + pW, qE * uE + pE, qE - qW) - departure;

            // Water that runs into a wall in the bed meets its own mirror image, as at a wall end.
            if (V.Any(hW + hE < 1e-100))
            {
                V wallE = zs[f] - cliff > etas[f - 1], wallW = zs[f - 1] - cliff > etas[f];
                pW -= V.Select(wallE, fullW * uW * (uW + V.Abs(uW) + V.Sqrt(g * fullW)), 0);
                pE -= V.Select(wallW, fullE * uE * (uE - V.Abs(uE) - V.Sqrt(g * fullE)), 0);
            }
            westThrust[f] = pW;
            eastThrust[f] = pE;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private bool AnyOverdrawn(Tile tile)
    {
        Row<V> hs = Step.From.Depth.Row<V>(tile.First), mass = tile.MassFlux.Row<V>();
        V ratio = Step.Ratio, worst = 0;
        for (nint i = -1, end = tile.Count; i <= end; i += V.Count)
            worst = V.Max(worst, ratio * (V.Max(mass[i + 1], 0) - V.Min(mass[i], 0)) - hs[i]);
        return V.Any(worst > 0);
    }

    // A face takes water from one cell only, so the cells can be treated in any order.
    [MethodImpl(AggressiveOptimization)]
    private void LimitOutflows(Tile tile)
    {
        const double BelowRounding = 1 - 1e-14;
        Field mass = tile.MassFlux, momentum = tile.MomentumFlux, depth = Step.From.Depth;
        double ratio = Step.Ratio;
        for (int i = -1; i <= tile.Count; i++)
        {
            double west = double.MinNative(mass[i], 0), east = double.MaxNative(mass[i + 1], 0), outflow = ratio * (east - west);
            if (outflow <= depth[tile.First + i] || !Reach.HoldsWater(tile.First + i))
                continue;
            double share = BelowRounding * depth[tile.First + i] / outflow;
            if (west < 0)
                (mass[i], momentum[i]) = (share * west, momentum[i] - (1 - share) * west * tile.Velocity[i]);
            if (east > 0)
                (mass[i + 1], momentum[i + 1]) = (share * east, momentum[i + 1] - (1 - share) * east * tile.Velocity[i]);
        }
    }

    // Returns the momentum that it clipped.
    [MethodImpl(AggressiveOptimization)]
    private double Update(Tile tile)
    {
        Row<V> hs = Step.From.Depth.Row<V>(tile.First), us = Step.From.Velocity.Row<V>(tile.First);
        Row<V> newH = Step.To.Depth.Row<V>(tile.First), newQ = Step.To.Velocity.Row<V>(tile.First);
        Row<V> halfH = tile.Depth.Row<V>(), halfU = tile.Velocity.Row<V>(), dEta = tile.SurfaceRise.Row<V>();
        Row<V> mass = tile.MassFlux.Row<V>(), momentum = tile.MomentumFlux.Row<V>();
        Row<V> westThrust = tile.WestThrust.Row<V>(), eastThrust = tile.EastThrust.Row<V>();
        V ratio = Step.Ratio, twoG = 2 * gravity, dry = dryDepth;
        double lost = 0;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            V h = hs[i] - ratio * (mass[i + 1] - mass[i]);
            V q = hs[i] * us[i] - ratio * (momentum[i + 1] - westThrust[i + 1] - (momentum[i] - eastThrust[i]) + twoG * halfH[i] * dEta[i]);

            // What stays in a cell that has nearly emptied is a small difference of large numbers: keep it to its neighbours' velocities.
            V emptied = h < V.Max(0.5 * V.Max(hs[i], halfH[i]), dry);
            if (V.Any(emptied))
            {
                V low = V.Min(V.Min(halfU[i - 1], halfU[i + 1]), halfU[i]), high = V.Max(V.Max(halfU[i - 1], halfU[i + 1]), halfU[i]);
                V kept = V.Select(emptied, V.Select(h > dry, Lanes.Clamp(q, h * low, h * high), 0), q);
                lost += Lanes.Sum(V.Select(V.Indices < end - i, V.Abs(kept - q), 0));
                q = kept;
            }
            newH[i] = h;
            newQ[i] = q;
        }
        return lost * Step.Dx;
    }
}
