using Eagre.Models;

namespace Eagre.FiniteVolume;

/// <summary>The kernels for any model in a flat, wet, frictionless channel.</summary>
internal sealed class FlatSweep<V, TFluid, TEquation>(Reach reach, TFluid fluid, TEquation equation, int threads)
    : Sweep<V>(reach, TEquation.Kind != PressureKind.None, threads)
    where V : struct, ILanes<V>
    where TFluid : struct, IFluid
    where TEquation : struct, IPressureEquation
{
    private readonly double speedFactor = reach.Model.SpeedFactor;
    private readonly double[] strains = new double[reach.Cells / Tile.Size + 1];

    private static bool OnVelocity => TEquation.Kind == PressureKind.OnVelocity;

    // h_t = −u h_x − h u_x and u_t = −u u_x − (c²/h) h_x + push, for half a step.
    [MethodImpl(AggressiveOptimization)]
    public override void Predict(Tile tile)
    {
        Row<V> hs = Step.From.Depth.Row<V>(tile.First), us = Step.From.Velocity.Row<V>(tile.First), push = Step.From.Push.Row<V>(tile.First);
        Row<V> halfH = tile.Depth.Row<V>(), halfU = tile.Velocity.Row<V>();
        Row<V> riseH = tile.DepthRise.Row<V>(), riseU = tile.VelocityRise.Row<V>();
        (TFluid law, Muting muting) = (fluid, Reach.Muting);
        V ratio = Step.Ratio, halfDt = Step.Dt / 2;
        Lookahead ahead = tile.DuringPrediction;
        for (nint i = -Tile.Halo, end = tile.Count + Tile.Halo; i < end; i += V.Count)
        {
            ahead.Fetch(i);
            V h = hs[i], u = us[i], stiffness = law.Stiffness(h), dh, du;
            V hWest = h - hs[i - 1], hEast = hs[i + 1] - h, uWest = u - us[i - 1], uEast = us[i + 1] - u;
            if (muting.IsOn)
            {
                dh = Limiter.Central(hWest, hEast, Limiter.Slack(hs[i - 1] - hs[i - 2], hWest, hEast, hs[i + 2] - hs[i + 1]));
                du = Limiter.Central(uWest, uEast, Limiter.Slack(us[i - 1] - us[i - 2], uWest, uEast, us[i + 2] - us[i + 1]));
                stiffness -= stiffness * muting.At(h);
            }
            else
            {
                (dh, du) = Limiter.ByWaves(hWest, hEast, uWest, uEast, h, stiffness);
            }
            V half = h - ratio * (u * dh + h * du), room = 0.9 * half;
            halfH[i] = half;
            halfU[i] = u - ratio * (u * du + stiffness * dh) + halfDt * push[i];
            riseH[i] = Lanes.Clamp(dh, -room, room);
            riseU[i] = du;
        }
    }

    public override void Transport(Tile tile)
    {
        Fluxes(tile);
        Reach.ImposeFluxes(tile, tile.Depth, tile.DepthRise);
        Reach.MeterFluxes(tile, tile.Depth);
        Update(tile);
    }

    // P/K − (P_x/h)_x = S, by central differences. The mean of the one-sided squares for u_x² lessens the error at a singular front.
    [MethodImpl(AggressiveOptimization)]
    public override void Assemble(Tile tile, bool onlyPressure)
    {
        Row<V> hs = tile.Depth.Row<V>(), us = tile.Velocity.Row<V>();
        Row<V> ground = tile.Rows.Ground.Row<V>(), link = tile.Rows.Link.Row<V>(), source = tile.Rows.Source.Row<V>();
        Row<V> handed = tile.Handed.Row<V>(), push = Step.To.Push.Row<V>(tile.First);
        (TFluid law, TEquation model, Muting muting) = (fluid, equation, Reach.Muting);
        V strain = 0, strainLimit = Reach.StrainLimit, over2Dx = 0.5 / Step.Dx, overDx2 = 1 / (Step.Dx * Step.Dx);
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            V h = hs[i], u = us[i], hEast = hs[i + 1];
            V uWest = u - us[i - 1], uEast = us[i + 1] - u;
            Jet<V> at;
            at.H = h;
            at.OverH = 1 / h;
            at.Hx = (hEast - hs[i - 1]) * over2Dx;
            at.Hxx = (hEast - h - (h - hs[i - 1])) * overDx2;
            at.U = u;
            at.Ux = (uWest + uEast) * over2Dx;
            at.Uxx = (uEast - uWest) * overDx2;
            at.UxSquared = V.Min(0.5 * overDx2 * (uWest * uWest + uEast * uEast), strainLimit * law.Stiffness(h));
            V compliance = model.Compliance(at), drive = model.Source(at);
            if (muting.IsOn && !onlyPressure)
            {
                drive += compliance * 0.5 * (handed[i] + handed[i + 1]);
                push[i] = muting.At(h) * (law.Pressure(hs[i - 1]) - law.Pressure(hEast)) * over2Dx;
                strain = V.Max(strain, V.Select(V.Indices < end - i, at.UxSquared, 0));
            }
            ground[i] = compliance;
            source[i] = drive;
            link[i] = TEquation.Kind == PressureKind.Local ? 0 : OnVelocity ? overDx2 : 2 * overDx2 / (h + hEast);
        }
        strains[tile.First / Tile.Size] = Lanes.Greatest(strain) / law.Stiffness<Scalar>(1).Value;
    }

    [MethodImpl(AggressiveOptimization)]
    public override Outcome Finish(Tile tile)
    {
        Row<V> hs = Step.To.Depth.Row<V>(tile.First), us = Step.To.Velocity.Row<V>(tile.First), push = Step.To.Push.Row<V>(tile.First);
        Row<V> p = tile.Pressure.Row<V>();
        (TFluid law, bool muted) = (fluid, Reach.Muting.IsOn);
        V dt = Step.Dt, over2Dx = 0.5 / Step.Dx, factor = speedFactor, count = tile.Count;
        V cell = V.Indices, fastest = 0, least = double.PositiveInfinity, sum = 0;
        Lookahead ahead = tile.DuringFinish;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count, cell += V.Count)
        {
            ahead.Fetch(i);
            V h = hs[i], overMass = OnVelocity ? 1 : 1 / h, u = us[i] * overMass;
            if (TEquation.Kind != PressureKind.None)
            {
                V acceleration = (p[i - 1] - p[i + 1]) * over2Dx * overMass;
                push[i] = muted ? push[i] * overMass + acceleration : acceleration;
                u += dt * acceleration;
            }
            us[i] = Lanes.Flush(u);

            V inside = cell < count, speed = V.Select(inside, V.Abs(u) + factor * V.Sqrt(h * law.Stiffness(h)), 0);
            fastest = V.Max(fastest, speed);
            least = V.Min(least, V.Select(inside, h, least));
            sum += speed;
        }
        return new(double.IsFinite(Lanes.Sum(sum)) ? Lanes.Greatest(fastest) : double.NaN, Lanes.Least(least), strains[tile.First / Tile.Size], 0);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Fluxes(Tile tile)
    {
        Row<V> hs = tile.Depth.Row<V>(), us = tile.Velocity.Row<V>(), dh = tile.DepthRise.Row<V>(), du = tile.VelocityRise.Row<V>();
        Row<V> mass = tile.MassFlux.Row<V>(), momentum = tile.MomentumFlux.Row<V>();
        Row<V> handed = tile.Handed.Row<V>();
        (TFluid law, Muting muting) = (fluid, Reach.Muting);
        V factor2 = speedFactor * speedFactor;
        Lookahead ahead = tile.DuringFluxes;
        for (nint f = 0, end = tile.Count; f <= end; f += V.Count)
        {
            ahead.Fetch(f);
            V hW = hs[f - 1] + dh[f - 1], uW = us[f - 1] + du[f - 1], qW = hW * uW, stiffW = law.Stiffness(hW), pW = law.Pressure(hW);
            V hE = hs[f] - dh[f], uE = us[f] - du[f], qE = hE * uE, stiffE = law.Stiffness(hE), pE = law.Pressure(hE);
            V omega = 0, departure = 0;
            if (muting.IsOn)
            {
                omega = muting.At(0.5 * (hs[f - 1] + hs[f]));
                handed[f] = departure = 0.5 * omega * (pW - law.Pressure(hs[f - 1]) + (pE - law.Pressure(hs[f])));
                omega = V.Min(V.Abs(omega), 1);
            }
            var face = new Riemann<V>(uW, V.Sqrt(factor2 * stiffW * hW), uE, V.Sqrt(factor2 * stiffE * hE), omega);
            mass[f] = face.Flux(qW, qE, hE - hW);
            momentum[f] = OnVelocity
                ? face.Flux(0.5 * uW * uW + stiffW * hW, 0.5 * uE * uE + stiffE * hE, uE - uW)
                : face.Flux(qW * uW + pW, qE * uE + pE, qE - qW) - departure;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Update(Tile tile)
    {
        Row<V> hs = Step.From.Depth.Row<V>(tile.First), us = Step.From.Velocity.Row<V>(tile.First);
        Row<V> newH = Step.To.Depth.Row<V>(tile.First), newQ = Step.To.Velocity.Row<V>(tile.First);
        Row<V> mass = tile.MassFlux.Row<V>(), momentum = tile.MomentumFlux.Row<V>();
        V ratio = Step.Ratio;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            newH[i] = hs[i] - ratio * (mass[i + 1] - mass[i]);
            newQ[i] = (OnVelocity ? us[i] : hs[i] * us[i]) - ratio * (momentum[i + 1] - momentum[i]);
        }
    }
}
