using Eagre.Models;

namespace Eagre.Kernels;

/// <summary>
/// The end of a step of one stage, in two parts, between which the pressure is solved. The first moves mass and momentum as Saint-Venant
/// would, and leaves the momentum in the new state's velocity. The second adds the extra pressure and friction, and finds the fastest wave.
/// </summary>
internal static class OneStageUpdate<V> where V : struct, ILanes<V>
{
    [MethodImpl(AggressiveOptimization)]
    public static void TransportPlain<TOnVelocity>(Tile tile, Flow from, Flow to, double dtOverDx) where TOnVelocity : struct, IFlag
    {
        Row<V> h = from.Depth.Row<V>(tile.First), u = from.Velocity.Row<V>(tile.First);
        Row<V> newH = to.Depth.Row<V>(tile.First), newQ = to.Velocity.Row<V>(tile.First);
        Row<V> mass = tile.Fluxes.Mass.Row<V>(), momentum = tile.Fluxes.OnWest.Row<V>();
        V ratio = dtOverDx;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            newQ[i] = (TOnVelocity.IsOn ? u[i] : h[i] * u[i]) - ratio * Stencil.Change(momentum, i + 1);
            newH[i] = h[i] - ratio * Stencil.Change(mass, i + 1);
        }
    }

    /// <summary>Returns the speed of the fastest wave; NaN if a cell is not finite or has a negative depth.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double FinishPlain<TFluid, TEquation>(Tile tile, State to, TFluid fluid, double step, double dx)
        where TFluid : struct, IFluid where TEquation : struct, IPressureEquation
    {
        Row<V> h = to.Depth.Row<V>(tile.First), velocities = to.Velocity.Row<V>(tile.First), push = to.Push.Row<V>(tile.First);
        Row<V> p = tile.Pressure.Row<V>();
        V dt = step, over2Dx = 0.5 / dx, left = tile.Count, fastest = 0, sum = 0;
        Lookahead ahead = tile.DuringFinish;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count, left -= V.Count)
        {
            ahead.Fetch(i);
            V overMass = TEquation.Kind == PressureKind.OnVelocity ? 1 : 1 / h[i], u = velocities[i] * overMass;
            if (TEquation.Kind != PressureKind.None)
            {
                V acceleration = (p[i - 1] - p[i + 1]) * over2Dx * overMass;
                push[i] = acceleration;
                u += dt * acceleration;
            }
            velocities[i] = Lanes.Flush(u);

            // The root of a negative depth is NaN, which the sum keeps.
            V speed = Lanes.Where(V.Indices < left, V.Abs(u) + V.Sqrt(h[i] * V.Abs(fluid.Stiffness(h[i]))));
            fastest = V.Max(fastest, speed);
            sum += speed;
        }
        return double.IsFinite(Lanes.Sum(sum)) ? Lanes.Greatest(fastest) : double.NaN;
    }

    /// <summary>Returns the momentum that it clipped.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Transport(Tile tile, Flow from, Flow to, Terrain terrain, double dt)
    {
        Row<V> oldH = from.Depth.Row<V>(tile.First), oldU = from.Velocity.Row<V>(tile.First);
        Row<V> newH = to.Depth.Row<V>(tile.First), newQ = to.Velocity.Row<V>(tile.First);
        Row<V> halfH = tile.Middle.Depth.Row<V>(), halfU = tile.Middle.Velocity.Row<V>();
        Row<V> mass = tile.Fluxes.Mass.Row<V>(), onWest = tile.Fluxes.OnWest.Row<V>(), onEast = tile.Fluxes.OnEast.Row<V>();
        V ratio = dt / terrain.Dx, dry = terrain.DryDepth;
        double clipped = 0;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            V h = oldH[i] - ratio * Stencil.Change(mass, i + 1);
            V q = oldH[i] * oldU[i] - ratio * (onWest[i + 1] - onEast[i]);
            V isEmptied = Drying<V>.IsEmptied(h, V.Max(oldH[i], halfH[i]), dry);
            if (V.Any(isEmptied))
            {
                V kept = V.Select(isEmptied, Drying<V>.Kept(h, q, halfU, i, dry), q);
                clipped += Lanes.Sum(Lanes.Where(V.Indices < end - i, V.Abs(kept - q)));
                q = kept;
            }
            newH[i] = h;
            newQ[i] = q;
        }
        return clipped * terrain.Dx;
    }

    /// <summary>Returns the speed of the fastest wave; NaN if a cell is not finite.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Finish(Tile tile, State from, State to, Terrain terrain, double step, bool isForced)
    {
        Row<V> oldH = from.Depth.Row<V>(tile.First), oldU = from.Velocity.Row<V>(tile.First);
        Row<V> h = to.Depth.Row<V>(tile.First), velocities = to.Velocity.Row<V>(tile.First), push = to.Push.Row<V>(tile.First);
        Row<V> roughness = terrain.Roughness.Row<V>(tile.First), z = terrain.Height.Row<V>(tile.First), force = tile.Force.Row<V>();
        bool isRough = terrain.HasFriction;
        V dt = step, overDt = step > 0 ? 1 / step : 0, overDx = 1 / terrain.Dx, dry = terrain.DryDepth, g = terrain.Gravity;
        V left = tile.Count, fastest = 0, sum = 0;
        Lookahead ahead = tile.DuringFinish;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count, left -= V.Count)
        {
            ahead.Fetch(i);
            V overH = Lanes.Where(h[i] > dry, 1 / V.Max(h[i], dry));
            V acceleration = isForced ? -overDx * Stencil.Slope(force, i) * overH : 0;
            V u = velocities[i] * overH + dt * acceleration;
            if (isRough)
            {
                V slowed = Friction.Slow(u, oldU[i], V.Max(0.5 * (h[i] + oldH[i]), dry), dt * roughness[i]);
                acceleration += (slowed - u) * overDt;
                u = slowed;
            }
            push[i] = acceleration;
            velocities[i] = Lanes.Flush(u);
            V speed = Lanes.Where(V.Indices < left, Drying<V>.WaveSpeed(new(h[i], u), z, i, g, dry));
            fastest = V.Max(fastest, speed);
            sum += speed;
        }
        return double.IsFinite(Lanes.Sum(sum)) ? Lanes.Greatest(fastest) : double.NaN;
    }
}
