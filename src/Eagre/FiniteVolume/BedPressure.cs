using Eagre.Models;

namespace Eagre.FiniteVolume;

/// <summary>
/// The family's pressure equation over a bed, with P at the centres and the acceleration w = u_t + u u_x at the faces:
/// <code>
/// m = s z_x/(2a h)      G = −b g h² (h η_xx + η_x²/2 − η_x z_x)
/// F = g h η_x − m G + b g h² η_x z_xx + r h u² z_x z_xx
/// w = −(P_x + m P + F)/(h (1 + r z_x²))
/// (P − G)/(a h³) + w_x − m w = 2u_x² + s u² z_xx/(2a h)
/// </code>
/// The water feels the force h w + g h η_x on top of Saint-Venant's. Here h, u and z belong to <see cref="Terrain"/>'s gentle bed.
/// Cells are hydrostatic, with P pinned to zero, at a shore, under a breaker, and where the flow is strained beyond any long-wave theory.
/// </summary>
internal sealed class BedPressure<V>(Reach reach, Terrain terrain, Family family) where V : struct, ILanes<V>
{
    private readonly double shallowDepth = reach.ShallowDepth;

    // At each face the force is known + ofWest P_west − ofEast P_east.
    private readonly Field ofWest = new(reach.Cells + 1), ofEast = new(reach.Cells + 1), knownForce = new(reach.Cells);

    public void Assemble(Tile tile, Step step)
    {
        Faces(tile, step.Dx);
        Rows(tile, step.Dx);
        if (reach.Muting.IsOn && step.Dt > 0)
            Reawaken(tile, step);
    }

    /// <summary>Keeps the force's coefficients for the second pass, and starts the new state's push with the force of muted gravity.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void KeepKnownForce(Tile tile, Step step)
    {
        Row<V> known = tile.Bed.KnownForce.Row<V>(), west = tile.Bed.OfWest.Row<V>(), east = tile.Bed.OfEast.Row<V>();
        Row<V> force = knownForce.Row<V>(tile.First), keptWest = ofWest.Row<V>(tile.First), keptEast = ofEast.Row<V>(tile.First);
        Row<V> muted = tile.Bed.Muted.Row<V>(), gravity = tile.Bed.Gravity.Row<V>();
        Row<V> push = step.To.Push.Row<V>(tile.First), keptMuted = step.To.Muted.Row<V>(tile.First);
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            force[i] = 0.5 * (known[i] + known[i + 1]);
            keptWest[i] = west[i];
            keptEast[i] = east[i];
            keptMuted[i] = muted[i];
            push[i] = muted[i] * gravity[i];
        }
        if (tile.First + tile.Count == reach.Cells)
            (ofWest[reach.Cells], ofEast[reach.Cells]) = (tile.Bed.OfWest[tile.Count], tile.Bed.OfEast[tile.Count]);
    }

    /// <summary>Leaves the whole force on each cell in the tile's <see cref="BedPressureWork.KnownForce"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void FindForce(Tile tile)
    {
        Row<V> p = tile.Pressure.Row<V>(), known = knownForce.Row<V>(tile.First), force = tile.Bed.KnownForce.Row<V>();
        Row<V> west = ofWest.Row<V>(tile.First), east = ofEast.Row<V>(tile.First);
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
            force[i] = known[i] + 0.5 * (west[i] * p[i - 1] - east[i] * p[i] + (west[i + 1] * p[i] - east[i + 1] * p[i + 1]));
    }

    /// <summary>What the other parts need of the half step at the centres.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Centres(Tile tile, double dx)
    {
        Row<V> hs = tile.Depth.Row<V>(), etas = tile.Surface.Row<V>(), us = tile.Velocity.Row<V>();
        Row<V> fill = terrain.Fill.Row<V>(tile.First), slopes = terrain.Slope.Row<V>(tile.First);
        Row<V> relief = terrain.Relief.Row<V>(tile.First), breaker = terrain.Breaker.Row<V>(tile.First);
        Row<V> depth = tile.Bed.Depth.Row<V>(), overDepth = tile.Bed.OverDepth.Row<V>(), velocity = tile.Bed.Velocity.Row<V>();
        Row<V> active = tile.Bed.Active.Row<V>(), tension = tile.Bed.Tension.Row<V>(), limit = terrain.SlopeLimit.Row<V>(tile.First);
        Row<V> muted = tile.Bed.Muted.Row<V>(), gravity = tile.Bed.Gravity.Row<V>(), zs = terrain.Height.Row<V>(tile.First);
        Muting muting = reach.Muting;
        V g = family.Gravity, strainLimit = 0.25 * reach.StrainLimit;
        V shallow = shallowDepth, bg = family.B * family.Gravity, over2Dx = 0.5 / dx, overDx2 = 1 / (dx * dx);
        for (nint i = -2, end = tile.Count + 2; i < end; i += V.Count)
        {
            V full = hs[i], h = V.Max(V.Max(full - fill[i], 0.125 * full), shallow), overH = 1 / h;
            V eta = etas[i], etaW = etas[i - 1], etaE = etas[i + 1], least = V.Min(V.Min(hs[i - 1], hs[i + 1]), full), most = V.Abs(limit[i]);
            V steps = V.Select(limit[i] < 0, 1e100, relief[i]);

            // A neighbour whose bed stands above the surface is a wall: a mirror for the surface, and no reason to be hydrostatic.
            V wallW = zs[i - 1] > eta, wallE = zs[i + 1] > eta;
            if (V.Any(wallW | wallE))
            {
                (etaW, etaE) = (V.Select(wallW, eta, etaW), V.Select(wallE, eta, etaE));
                least = V.Min(V.Min(V.Select(wallW, full, hs[i - 1]), V.Select(wallE, full, hs[i + 1])), full);
                steps = V.Select(wallW, 2 * V.Abs(zs[i + 1] - zs[i]), V.Select(wallE, 2 * V.Abs(zs[i] - zs[i - 1]), steps));
            }
            V ux = V.Max(V.Abs(us[i + 1] - us[i]), V.Abs(us[i] - us[i - 1])) * 2 * over2Dx;
            V calm = ux * ux < g * V.Min(most * most * overH, strainLimit);
            V on = V.Select((least > V.Max(steps, shallow)) & calm & (h > 0.25 * full), 1 - breaker[i], 0);
            V etaX = Lanes.Clamp((etaE - etaW) * over2Dx, -most, most), etaXX = (etaE - eta - (eta - etaW)) * overDx2;
            gravity[i] = -0.5 * g * over2Dx * ((hs[i - 1] + full) * (eta - etaW) + (full + hs[i + 1]) * (etaE - eta));
            depth[i] = h;
            overDepth[i] = overH;
            velocity[i] = us[i] * full * overH;
            active[i] = on;
            muted[i] = on * muting.At(h);
            if (V.Any(fill[i] > 0))
                muted[i] *= h / V.Max(full, h);
            tension[i] = -bg * on * h * h * (h * etaXX + 0.5 * etaX * (etaX - (slopes[i] + slopes[i + 1])));
        }
    }

    // With α, β = 1/dx ± m/2, a face has P_x + mP = α P_east − β P_west, and w = w₀ − c (α P_east − β P_west).
    [MethodImpl(AggressiveOptimization)]
    private void Faces(Tile tile, double dx)
    {
        BedPressureWork work = tile.Bed;
        Row<V> hs = work.Depth.Row<V>(), overHs = work.OverDepth.Row<V>(), us = work.Velocity.Row<V>(), etas = tile.Surface.Row<V>();
        Row<V> active = work.Active.Row<V>(), tension = work.Tension.Row<V>();
        Row<V> slopes = terrain.Slope.Row<V>(tile.First), curvatures = terrain.Curvature.Row<V>(tile.First);
        Row<V> zs = terrain.Height.Row<V>(tile.First);
        Row<V> conductance = work.Conductance.Row<V>(), lean = work.Lean.Row<V>(), free = work.FreeAcceleration.Row<V>();
        Row<V> known = work.KnownForce.Row<V>(), west = work.OfWest.Row<V>(), east = work.OfEast.Row<V>();
        V g = family.Gravity, bg = family.B * family.Gravity, r = family.R, sOver8A = family.S / (8 * family.A), overDx = 1 / dx;
        for (nint f = 0, end = tile.Count; f <= end; f += V.Count)
        {
            V on = active[f - 1] * active[f], zx = on * slopes[f], zxx = 0.5 * on * (curvatures[f - 1] + curvatures[f]);
            V h = 0.5 * (hs[f - 1] + hs[f]), u = 0.5 * (us[f - 1] + us[f]), etaX = (etas[f] - etas[f - 1]) * overDx;
            V halfM = sOver8A * zx * (overHs[f - 1] + overHs[f]), tilt = r * zx * zx;
            V isWall = (zs[f] > etas[f - 1]) | (zs[f - 1] > etas[f]), c = V.Select(isWall, 0, 1 / (h + h * tilt)), overInertia = c * h;
            V weight = g * h * etaX;
            V rest = h * (bg * h * etaX * zxx + r * zx * Lanes.Clamp(u * u * zxx, -g, g)) - halfM * (tension[f - 1] + tension[f]);
            conductance[f] = c;
            lean[f] = halfM;
            free[f] = -c * (weight + rest);
            known[f] = overInertia * (tilt * weight - rest);
            west[f] = overInertia * (overDx - halfM);
            east[f] = overInertia * (overDx + halfM);
        }
    }

    // Water that has been hydrostatic has no vertical motion. Granting it −h u_x for nothing would feed energy to a breaker that flickers,
    // so the pressure pays for it, with an impulse that makes the flow share its energy: a projection, which can only lose some.
    [MethodImpl(AggressiveOptimization)]
    private void Reawaken(Tile tile, Step step)
    {
        Row<V> before = step.From.Muted.Row<V>(tile.First), active = tile.Bed.Active.Row<V>();
        Row<V> us = tile.Bed.Velocity.Row<V>(), source = tile.Rows.Source.Row<V>();
        V rate = Math.Max(0, 1 - family.B / family.A) / (2 * step.Dx * step.Dt);
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
            source[i] -= V.Select(before[i] > 0, 0, active[i] * rate * (us[i + 1] - us[i - 1]));
    }

    // P/(a h³) + β_e w_e − α_w w_w = G/(a h³) + 2u_x² + s u² z_xx/(2a h)
    [MethodImpl(AggressiveOptimization)]
    private void Rows(Tile tile, double dx)
    {
        BedPressureWork work = tile.Bed;
        Row<V> overHs = work.OverDepth.Row<V>(), us = work.Velocity.Row<V>(), active = work.Active.Row<V>(), tension = work.Tension.Row<V>();
        Row<V> conductance = work.Conductance.Row<V>(), lean = work.Lean.Row<V>(), free = work.FreeAcceleration.Row<V>();
        Row<V> curvature = terrain.Curvature.Row<V>(tile.First);
        Row<V> ground = tile.Rows.Ground.Row<V>(), link = tile.Rows.Link.Row<V>(), source = tile.Rows.Source.Row<V>();
        Row<V> handed = tile.Handed.Row<V>();
        V g = family.Gravity, overA = 1 / family.A, sOver2A = family.S / (2 * family.A), overDx = 1 / dx;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            V overH = overHs[i], u = us[i], compliance = overA * overH * (overH * overH);
            V alphaW = overDx + lean[i], betaE = overDx - lean[i + 1], eastward = conductance[i + 1] * betaE;
            V uxW = overDx * (u - V.Select(conductance[i] > 0, us[i - 1], -u));
            V uxE = overDx * (V.Select(conductance[i + 1] > 0, us[i + 1], -u) - u);
            V leaning = 2 * (conductance[i] * alphaW * lean[i] - eastward * lean[i + 1]);
            ground[i] = V.Select(active[i] > 0, compliance + leaning, Chain.Pinned);
            link[i] = eastward * (overDx + lean[i + 1]);
            source[i] = active[i] * ((tension[i] + 0.5 * (handed[i] + handed[i + 1])) * compliance + (uxW * uxW + uxE * uxE)
                + sOver2A * overH * Lanes.Clamp(u * u * curvature[i], -g, g) + (alphaW * free[i] - betaE * free[i + 1]));
        }
    }
}

/// <summary>A tile's work space for <see cref="BedPressure{V}"/>.</summary>
internal sealed class BedPressureWork
{
    // At the centres: h, 1/h, u, 1 or (if hydrostatic) 0, G, the ω of Muting, and −g h η_x.
    public Field Depth { get; } = new(Tile.Size);
    public Field OverDepth { get; } = new(Tile.Size);
    public Field Velocity { get; } = new(Tile.Size);
    public Field Active { get; } = new(Tile.Size);
    public Field Tension { get; } = new(Tile.Size);
    public Field Muted { get; } = new(Tile.Size);
    public Field Gravity { get; } = new(Tile.Size);

    // At the faces: c, m/2, w₀, and the force's three coefficients.
    public Field Conductance { get; } = new(Tile.Size);
    public Field Lean { get; } = new(Tile.Size);
    public Field FreeAcceleration { get; } = new(Tile.Size);
    public Field KnownForce { get; } = new(Tile.Size);
    public Field OfWest { get; } = new(Tile.Size);
    public Field OfEast { get; } = new(Tile.Size);
}
