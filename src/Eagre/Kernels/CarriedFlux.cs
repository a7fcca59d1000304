namespace Eagre.Kernels;

/// <summary>
/// Moves the velocity v across a line of cells with the water that flows along it. It rides on the flux of mass. What
/// the slopes leave of a jump in v is smoothed at v's own speed, which keeps a strong shock from growing a carbuncle.
/// </summary>
internal static class CarriedFlux<V> where V : struct, ILanes<V>
{
    /// <summary>Gives v limited slopes, and moves it on by half a step. It slips freely along a wall or a shore.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Reconstruct<TShores>(Tile tile, Flow flow, Field carried, Field pushes, Terrain terrain, double dt) where TShores : struct, IFlag
    {
        Row<V> h = flow.Depth.Row<V>(tile.First), u = flow.Velocity.Row<V>(tile.First), v = carried.Row<V>(tile.First), push = pushes.Row<V>(tile.First);
        Row<V> z = terrain.Height.Row<V>(tile.First), ridge = terrain.Ridge.Row<V>(tile.First);
        Row<V> middle = tile.Carried.Middle.Row<V>(), rises = tile.Carried.Rise.Row<V>(), shared = tile.Carried.SharedDepth.Row<V>();
        V ratio = dt / terrain.Dx, halfDt = dt / 2, dry = terrain.DryDepth;
        for (nint f = -1, end = tile.Count + 1; f <= end && TShores.IsOn; f += V.Count)
        {
            var way = new Passage<V>(h[f - 1], h[f], Stencil.Change(z, f), ridge[f], 0);
            shared[f] = V.Max(V.Min(way.OverWest, way.OverEast), 0);
        }
        for (nint i = -1, end = tile.Count; i <= end; i += V.Count)
        {
            if (!TShores.IsOn)
                shared[i] = V.Min(h[i - 1], h[i]);
            V rise = Limiter.Central(Stencil.Change(v, i), Stencil.Change(v, i + 1));
            if (TShores.IsOn)
                rise = Lanes.Where(V.Min(shared[i], shared[i + 1]) > dry, rise);
            middle[i] = v[i] - ratio * u[i] * rise + halfDt * push[i];
            rises[i] = rise;
        }
    }

    /// <summary>The flux of second order, from the tile's final flux of mass.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Limited(Tile tile)
    {
        Row<V> v = tile.Carried.Middle.Row<V>(), rise = tile.Carried.Rise.Row<V>(), shared = tile.Carried.SharedDepth.Row<V>();
        Row<V> mass = tile.Fluxes.Mass.Row<V>(), flux = tile.Carried.Flux.Row<V>();
        for (nint f = 0, end = tile.Count; f <= end; f += V.Count)
            flux[f] = Between(v[f - 1] + rise[f - 1], v[f] - rise[f], mass[f], shared[f]);
    }

    /// <summary>That flux between two edges, which share a depth.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Between(V west, V east, V mass, V sharedDepth)
    {
        V riding = mass * V.Select(mass > 0, west, east);
        V smoothing = 0.5 * sharedDepth * V.Max(V.Abs(west), V.Abs(east)) * (east - west);
        return riding - smoothing;
    }

    /// <summary>The flux of high order, after <see cref="CentredFlux{V}"/>. Where a face is rough, it blends into the one that is there.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Centred<TRough>(Tile tile, Flow flow, Field carried) where TRough : struct, IFlag
    {
        Row<V> h = flow.Depth.Row<V>(tile.First), v = carried.Row<V>(tile.First), q = tile.Centred.Discharge.Row<V>();
        Row<V> riding = tile.Carried.Middle.Row<V>(), changes = tile.Carried.Rise.Row<V>(), flux = tile.Carried.Flux.Row<V>();
        Row<V> marks = tile.Centred.Marks.Row<V>(), damping = tile.Centred.Damping.Row<V>();
        for (nint i = -3, end = tile.Count + 3; i < end; i += V.Count)
        {
            riding[i] = q[i] * v[i];
            changes[i] = h[i] * v[i] - h[i - 1] * v[i - 1];
        }
        for (nint f = 0, end = tile.Count; f <= end; f += V.Count)
        {
            V smooth = Stencil.Centred(riding, f) - damping[f] * Stencil.Fifth(changes, f);
            V rough = TRough.IsOn ? CentredFlux<V>.Roughness(marks, f) : 0;
            flux[f] = TRough.IsOn ? (1 - rough) * smooth + rough * flux[f] : smooth;
        }
    }

    /// <summary>Writes the new hv. It comes before the depth is updated, which may be done in place.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Transport(Tile tile, Field depths, Field from, Field to, double dtOverDx)
    {
        Row<V> h = depths.Row<V>(tile.First), v = from.Row<V>(tile.First), newQ = to.Row<V>(tile.First), flux = tile.Carried.Flux.Row<V>();
        V ratio = dtOverDx;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
            newQ[i] = h[i] * v[i] - ratio * Stencil.Change(flux, i + 1);
    }

    /// <summary>The whole update of a line on a level bed, far from running dry. It may be done in place.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void UpdatePlain(Tile tile, Flow from, Field carried, Flow to, Field carriedTo, double dtOverDx)
    {
        Row<V> h = from.Depth.Row<V>(tile.First), u = from.Velocity.Row<V>(tile.First), v = carried.Row<V>(tile.First);
        Row<V> newH = to.Depth.Row<V>(tile.First), newU = to.Velocity.Row<V>(tile.First), newV = carriedTo.Row<V>(tile.First);
        Row<V> mass = tile.Fluxes.Mass.Row<V>(), momentum = tile.Fluxes.OnWest.Row<V>(), flux = tile.Carried.Flux.Row<V>();
        V ratio = dtOverDx;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            V depth = h[i] - ratio * Stencil.Change(mass, i + 1), overH = 1 / depth;
            V along = h[i] * u[i] - ratio * Stencil.Change(momentum, i + 1);
            V across = h[i] * v[i] - ratio * Stencil.Change(flux, i + 1);
            newH[i] = depth;
            newU[i] = Lanes.Flush(along * overH);
            newV[i] = Lanes.Flush(across * overH);
        }
    }

    /// <summary>Turns both new discharges into velocities.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Divide(Tile tile, Flow to, Field carried, double dryDepth)
    {
        Row<V> h = to.Depth.Row<V>(tile.First), u = to.Velocity.Row<V>(tile.First), v = carried.Row<V>(tile.First);
        Row<V> halfH = tile.Middle.Depth.Row<V>(), halfV = tile.Carried.Middle.Row<V>();
        V dry = dryDepth;
        for (nint i = 0, end = tile.Count; i < end; i += V.Count)
        {
            V overH = Lanes.Where(h[i] > dry, 1 / V.Max(h[i], dry)), q = v[i], isEmptied = Drying<V>.IsEmptied(h[i], halfH[i], dry);
            if (V.Any(isEmptied))
                q = V.Select(isEmptied, Drying<V>.Kept(h[i], q, halfV, i, dry), q);
            u[i] = Lanes.Flush(u[i] * overH);
            v[i] = Lanes.Flush(q * overH);
        }
    }
}

/// <summary>A tile's work space for <see cref="CarriedFlux{V}"/>.</summary>
internal sealed class CarriedWork
{
    // At the centres: v at the half step, and half its limited change across the cell.
    public Field Middle { get; } = new(Tile.Size);
    public Field Rise { get; } = new(Tile.Size);

    // At the faces: the depth that both cells have above the crest, and the flux of hv.
    public Field SharedDepth { get; } = new(Tile.Size);
    public Field Flux { get; } = new(Tile.Size);
}
