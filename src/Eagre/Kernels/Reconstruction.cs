using Eagre.Models;

namespace Eagre.Kernels;

/// <summary>A depth and a velocity, or their changes.</summary>
internal readonly struct Pair<V>(V h, V u) where V : struct, ILanes<V>
{
    public readonly V H = h, U = u;
}

/// <summary>A cell on a level bed at the half step, before any push, with rises that leave its edges wet.</summary>
internal readonly struct Predicted<V> where V : struct, ILanes<V>
{
    public readonly V H, U, RiseH, RiseU;

    [MethodImpl(AggressiveInlining)]
    public Predicted(Pair<V> water, Pair<V> rise, V stiffness, V dtOverDx)
    {
        H = water.H - dtOverDx * (water.U * rise.H + water.H * rise.U);
        U = water.U - dtOverDx * (water.U * rise.U + stiffness * rise.H);
        V room = 0.9 * H;
        RiseH = Lanes.Clamp(rise.H, -room, room);
        RiseU = rise.U;
    }
}

/// <summary>
/// Gives each cell limited slopes, and moves it on by half a step: h_t = −u h_x − h u_x and u_t = −u u_x − (c²/h) η_x + push.
/// The results go to the tile's <see cref="Tile.Middle"/> and its rises.
/// </summary>
internal static class Reconstruction<V> where V : struct, ILanes<V>
{
    /// <summary>For any fluid on a level bed, far from running dry.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Plain<TFluid, TSharp>(Tile tile, Flow flow, Field pushes, TFluid fluid, double dt, double dx, int halo)
        where TFluid : struct, IFluid where TSharp : struct, IFlag
    {
        Row<V> h = flow.Depth.Row<V>(tile.First), u = flow.Velocity.Row<V>(tile.First), push = pushes.Row<V>(tile.First);
        Row<V> halfH = tile.Middle.Depth.Row<V>(), halfU = tile.Middle.Velocity.Row<V>();
        Row<V> riseH = tile.DepthRise.Row<V>(), riseU = tile.VelocityRise.Row<V>();
        V ratio = dt / dx, halfDt = dt / 2;
        Lookahead ahead = tile.DuringPrediction;
        var sharpness = new Sharpness<V>(dt / dx);

        // The wave speed takes long to find, so it is found a vector ahead of its use.
        V next = V.Sqrt(fluid.Stiffness(h[-halo]) * h[-halo]);
        for (nint i = -halo, end = tile.Count + halo; i < end; i += V.Count)
        {
            ahead.Fetch(i);
            V c = next;
            next = V.Sqrt(fluid.Stiffness(h[i + V.Count]) * h[i + V.Count]);
            var water = new Pair<V>(h[i], u[i]);
            var west = new Pair<V>(water.H - h[i - 1], water.U - u[i - 1]);
            var east = new Pair<V>(h[i + 1] - water.H, u[i + 1] - water.U);
            V stiffness = fluid.Stiffness(water.H);
            var wave = new Impedance<V>(c, stiffness, fluid.OverStiffness(water.H));
            Pair<V> rise = TSharp.IsOn ? Limiter.Sharply(west, east, wave, c - V.Abs(water.U), sharpness) : Limiter.ByWaves(west, east, wave);
            var cell = new Predicted<V>(water, rise, stiffness, ratio);
            halfH[i] = cell.H;
            halfU[i] = cell.U + halfDt * push[i];
            riseH[i] = cell.RiseH;
            riseU[i] = cell.RiseU;
        }
    }

    /// <summary>
    /// The slopes of water over any bed, from one cell up to another. They leave the flow itself in the tile's middle. They are as sharp as a
    /// step of the given length allows.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void OverBed(Tile tile, Flow flow, Terrain terrain, int from, int to, double sharpDt = 0)
    {
        Row<V> h = flow.Depth.Row<V>(tile.First), u = flow.Velocity.Row<V>(tile.First);
        Row<V> z = terrain.Height.Row<V>(tile.First), ridge = terrain.Ridge.Row<V>(tile.First);
        Row<V> middleH = tile.Middle.Depth.Row<V>(), middleU = tile.Middle.Velocity.Row<V>();
        Row<V> riseH = tile.DepthRise.Row<V>(), riseEta = tile.SurfaceRise.Row<V>(), riseU = tile.VelocityRise.Row<V>();
        V g = terrain.Gravity, dry = terrain.DryDepth, dx = terrain.Dx, overG = 1 / terrain.Gravity;
        var sharpness = new Sharpness<V>(sharpDt / terrain.Dx);
        Lookahead ahead = tile.DuringPrediction;
        for (nint i = from; i < to; i += V.Count)
        {
            ahead.Fetch(i);
            var water = new Pair<V>(h[i], u[i]);
            V bedWest = Stencil.Change(z, i), bedEast = Stencil.Change(z, i + 1);
            V depthWest = water.H - h[i - 1], depthEast = h[i + 1] - water.H;
            var west = new Pair<V>(depthWest + bedWest, water.U - u[i - 1]);
            var east = new Pair<V>(depthEast + bedEast, u[i + 1] - water.U);
            V bedRise = Limiter.Central(bedWest, bedEast);
            V c = V.Sqrt(g * V.Max(water.H, dry));
            Pair<V> rise = Limiter.Sharply(west, east, new(c, g, overG), c - V.Abs(water.U), sharpness);
            V surface = rise.H, velocity = rise.U, depth = rise.H - bedRise;

            V relief = V.Abs(bedWest) + V.Abs(bedEast) + (ridge[i] + ridge[i + 1]) + dry;
            V isThin = (V.Min(V.Min(h[i - 1], h[i + 1]), water.H) < relief) | (V.Abs(depth) > 0.5 * water.H);
            if (V.Any(isThin))
            {
                // Beyond a wall stands the water's own mirror image.
                V isWallWest = new Passage<V>(h[i - 1], water.H, bedWest, ridge[i], dx).IsWallToEast;
                V isWallEast = new Passage<V>(water.H, h[i + 1], bedEast, ridge[i + 1], dx).IsWallToWest;
                V isSheer = (ridge[i] + ridge[i + 1] > 0) | (V.Abs(bedEast - bedWest) > dx);
                V thinSurface = Lanes.Unless(isSheer & (isWallWest | isWallEast), Limiter.Minmod(west.H, east.H));
                V thinVelocity = Limiter.Minmod(V.Select(isWallWest, 2 * water.U, west.U), V.Select(isWallEast, -2 * water.U, east.U));
                (V ofSurface, V ofDepth) = Limiter.OverSteps(thinSurface, Limiter.Minmod(depthWest, depthEast), bedRise);
                surface = V.Select(isThin, ofSurface, surface);
                depth = V.Select(isThin, Lanes.Clamp(ofDepth, -water.H, water.H), depth);
                velocity = V.Select(isThin, Lanes.Where(water.H > dry, thinVelocity), velocity);
            }
            middleH[i] = water.H;
            middleU[i] = water.U;
            riseH[i] = depth;
            riseEta[i] = surface;
            riseU[i] = velocity;
        }
    }

    /// <summary>Moves what <see cref="OverBed"/> has left on by half a step.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Advance(Tile tile, Field pushes, Terrain terrain, double dt, int from, int to)
    {
        Row<V> h = tile.Middle.Depth.Row<V>(), u = tile.Middle.Velocity.Row<V>(), push = pushes.Row<V>(tile.First);
        Row<V> riseH = tile.DepthRise.Row<V>(), riseEta = tile.SurfaceRise.Row<V>(), riseU = tile.VelocityRise.Row<V>();
        V g = terrain.Gravity, dry = terrain.DryDepth, ratio = dt / terrain.Dx, halfDt = dt / 2;
        for (nint i = from; i < to; i += V.Count)
        {
            var water = new Pair<V>(h[i], u[i]);
            V half = V.Max(water.H - ratio * (water.U * riseH[i] + water.H * riseU[i]), 0);
            h[i] = half;
            u[i] = Lanes.Where(water.H > dry, water.U - ratio * (water.U * riseU[i] + g * riseEta[i]) + halfDt * push[i]);
            riseH[i] = Lanes.Clamp(riseH[i], -half, half);
        }
    }
}
