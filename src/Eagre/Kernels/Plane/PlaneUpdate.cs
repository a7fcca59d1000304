namespace Eagre.Kernels;

/// <summary>The work on a block's cells that needs both velocities at once.</summary>
internal static class PlaneUpdate<V> where V : struct, ILanes<V>
{
    private const int S = Block.Stride;

    /// <summary>A step of four stages is stable while both axes together cross a cell, if waves count by this share of their speed.</summary>
    public const double WaveShare = 0.7;

    /// <summary>to = a × first + b × second.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Combine(Patch cells, Field to, double a, Field first, double b, Field second)
    {
        Row<V> result = Of(to), x = Of(first), y = Of(second);
        foreach (nint i in cells.By(V.Count))
            result[i] = Lanes.Flush(a * x[i] + b * y[i]);
    }

    /// <summary>to += first × second.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void AddProduct(Patch cells, Field to, Field first, Field second)
    {
        Row<V> result = Of(to), x = Of(first), y = Of(second);
        foreach (nint i in cells.By(V.Count))
            result[i] += x[i] * y[i];
    }

    /// <summary>What a half step's friction leaves of the velocity, 1/(1 + k|u| dt/2). A steady flow then stays so at the half step.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void FindDrag(Patch cells, BlockFlow flow, Terrain terrain, double dt, Field drags)
    {
        Row<V> h = Of(flow.Depth), u = Of(flow.U), v = Of(flow.V), roughness = Of(terrain.Roughness), drag = Of(drags);
        V dry = terrain.DryDepth, halfDt = dt / 2;
        foreach (nint i in cells.By(V.Count))
            drag[i] = 1 / (1 + Speed(u[i], v[i]) * Friction.Rate(V.Max(h[i], dry), halfDt * roughness[i]));
    }

    /// <summary>Slows a flow by the friction of a time since a start.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Slow(Block block, BlockFlow start, BlockFlow flow, Terrain terrain, double elapsed)
    {
        Row<V> oldH = Of(start.Depth), oldU = Of(start.U), oldV = Of(start.V), roughness = Of(terrain.Roughness);
        Row<V> h = Of(flow.Depth), u = Of(flow.U), v = Of(flow.V);
        V dry = terrain.DryDepth, dt = elapsed;
        foreach (nint i in block.Cells().By(V.Count))
        {
            if (!V.Any(h[i] > dry))
                continue;
            V kDt = Friction.Rate(V.Max(0.5 * (h[i] + oldH[i]), dry), dt * roughness[i]);
            V kept = 1 / Friction.Resistance(Speed(u[i], v[i]), Speed(oldU[i], oldV[i]), kDt);
            (u[i], v[i]) = (Lanes.Flush(kept * u[i]), Lanes.Flush(kept * v[i]));
        }
    }

    /// <summary>Accelerates a velocity for a step by the forces at the faces along its axis, and keeps the acceleration.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Push(Block block, int axis, BlockFlow flow, Field forces, Terrain terrain, double dt, Field pushes)
    {
        Row<V> h = Of(flow.Depth), u = Of(flow.Velocity(axis)), force = Of(forces), push = Of(pushes);
        (nint s, V dry, V overDx) = (Block.Step(axis), terrain.DryDepth, 1 / terrain.Dx);
        foreach (nint i in block.Cells().By(V.Count))
        {
            V acceleration = Lanes.Where(h[i] > dry, -overDx * Stencil.Slope(force, i, s) / V.Max(h[i], dry));
            push[i] = Lanes.Flush(acceleration);
            u[i] = Lanes.Flush(u[i] + dt * acceleration);
        }
    }

    /// <summary>The part of each cell's water that may leave along one axis in a step of four stages: its part of <see cref="FastestRate"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void FindHeld(Block block, int axis, BlockFlow flow, BlockTerrain terrain, Field helds)
    {
        Row<V> h = Of(flow.Depth), along = Of(flow.Velocity(axis)), across = Of(flow.Velocity(Axis.Across(axis))), held = Of(helds);
        V g = terrain.X.Gravity, overDx = 1 / terrain[axis].Dx, overDy = 1 / terrain[Axis.Across(axis)].Dx;
        foreach (nint i in block.Cells(2).By(V.Count))
        {
            V wave = WaveShare * V.Sqrt(g * V.Max(h[i], 1e-100)), own = overDx * (V.Abs(along[i]) + wave);
            held[i] = h[i] * own / (own + overDy * (V.Abs(across[i]) + wave));
        }
    }

    /// <summary>Turns one quantity's gains along both axes into the step's sum, and into what the next stage has gained since the step's start.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Gather(Block block, Stage stage, double dt, Field alongX, Field alongY, Field sums, Field gains)
    {
        Row<V> x = Of(alongX), y = Of(alongY), sum = Of(sums), gain = Of(gains);
        (bool isFirst, bool isLast, V weight, V reach) = (stage.IsFirst, stage.IsLast, stage.Weight * dt, stage.Reach * dt);
        foreach (nint i in block.Cells().By(V.Count))
        {
            V rate = x[i] + y[i], gained = isFirst ? weight * rate : sum[i] + weight * rate;
            if (!isLast)
                (sum[i], gained) = (gained, reach * rate);
            gain[i] = gained;
        }
    }

    /// <summary>Turns the gains that the next flow holds into its depth and velocities. Returns the momentum that it clipped in a unit of area.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Settle(Block block, BlockFlow start, BlockFlow present, BlockFlow next, double dryDepth)
    {
        Row<V> oldH = Of(start.Depth), oldU = Of(start.U), oldV = Of(start.V), newH = Of(next.Depth), u = Of(next.U), v = Of(next.V);
        Row<V> stageH = Of(present.Depth), stageU = Of(present.U), stageV = Of(present.V);
        (V dry, V clipped) = (dryDepth, 0);
        foreach (nint i in block.Cells().By(V.Count))
        {
            V h = oldH[i] + newH[i], hu = oldH[i] * oldU[i] + u[i], hv = oldH[i] * oldV[i] + v[i];
            V isEmptied = Drying<V>.IsEmptied(h, V.Max(oldH[i], stageH[i]), dry);
            if (V.Any(isEmptied))
            {
                V keptU = V.Select(isEmptied, Drying<V>.Kept(h, hu, stageU, i, dry, S), hu);
                V keptV = V.Select(isEmptied, Drying<V>.Kept(h, hv, stageV, i, dry, S), hv);
                clipped += Lanes.Where(V.Indices < block.Width - i % S, V.Abs(keptU - hu) + V.Abs(keptV - hv));
                (h, hu, hv) = (V.Select(h < 0, 0, h), keptU, keptV);
            }
            V overH = 1 / V.Max(h, dry);
            (newH[i], u[i], v[i]) = (h, Lanes.Flush(hu * overH), Lanes.Flush(hv * overH));
        }
        return Lanes.Sum(clipped);
    }

    /// <summary>
    /// The most cells that a wave crosses in a unit of time: along either axis, and along both together. There a wave counts as crossing
    /// a given number of cells in a unit of length, which is 0 if the axes take turns. A film counts as deep as a share of the bed's fall.
    /// NaN if a cell is not finite or has a negative depth. Beyond the given part of each of a block's rows, the water is still.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static double FastestRate(
        Block block, ReadOnlySpan<(int From, int To)> rows, BlockFlow flow, BlockTerrain terrain, double speedFactor, double waveCrossing, double fallShare)
    {
        Row<V> h = Of(flow.Depth), u = Of(flow.U), v = Of(flow.V), z = Of(terrain.X.Height);
        V g = terrain.X.Gravity * speedFactor * speedFactor, dry = terrain.X.DryDepth, overDx = 1 / terrain.X.Dx, overDy = 1 / terrain.Y.Dx;
        (V fastest, V sum, V least, bool isLevel) = (0, 0, 0, terrain.IsLevel);
        double stillDepth = 0;
        for (int y = 0; y < rows.Length; y++)
        {
            if (rows[y].From > 0 || rows[y].To < block.Width)
                stillDepth = Math.Max(stillDepth, Math.Max(h[y * S][0], h[y * S + block.Width - 1][0]));
            for (nint i = y * S + rows[y].From, end = y * S + rows[y].To; i < end; i += V.Count)
            {
                V depth = h[i], flowX = overDx * V.Abs(u[i]), flowY = overDy * V.Abs(v[i]);
                if (i + V.Count > end)
                {
                    V isInside = V.Indices < end - i;
                    (depth, flowX, flowY) = (Lanes.Where(isInside, depth), Lanes.Where(isInside, flowX), Lanes.Where(isInside, flowY));
                }
                V flows = flowX + flowY, all = depth + flows;
                (sum, least) = (sum + all, V.Min(least, depth));
                if (!isLevel)
                {
                    if (!V.Any(all > 0))
                        continue;
                    depth = V.Max(depth, Lanes.Where(depth > dry, fallShare * V.Max(Drying<V>.Fall(z, i, 1), Drying<V>.Fall(z, i, S))));
                }
                V c = V.Sqrt(g * depth), rate = V.Max(flowX + overDx * c, flowY + overDy * c);
                if (waveCrossing > 0)
                    rate = V.Max(rate, flows + waveCrossing * c);
                fastest = V.Max(fastest, rate);
            }
        }
        fastest = V.Max(fastest, V.Max(overDx, overDy) * V.Sqrt(g * stillDepth));
        return double.IsFinite(Lanes.Sum(sum)) && !V.Any(least < 0) ? Lanes.Greatest(fastest) : double.NaN;
    }

    [MethodImpl(AggressiveInlining)]
    private static V Speed(V u, V v) => V.Sqrt(u * u + v * v);

    [MethodImpl(AggressiveInlining)]
    private static Row<V> Of(Field field) => field.Row<V>(Block.Origin);
}
