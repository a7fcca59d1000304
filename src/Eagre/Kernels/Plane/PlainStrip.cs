using Eagre.Models;

namespace Eagre.Kernels;

/// <summary>Lines of cells that lie side by side, one to a lane: the place of their first cells in a flow, and the distance to their next.</summary>
internal readonly record struct Strip(Flow Flow, Field Carried, int First, int Step)
{
    public Strip Beside(int lines) => this with { First = First + lines };
}

/// <summary>
/// The plain kernels of Saint-Venant for a <see cref="Strip"/>, to the same bits. A lane walks along its own line, so what one cell has
/// found is at hand for the next, and a sweep takes two loops in place of five.
/// </summary>
internal sealed class PlainStrip<V>(Water water) where V : struct, ILanes<V>
{
    // For each face: the depth, the velocity and the carried velocity on its two sides, and the flux of momentum.
    private const int WestH = 0, WestU = 1, WestV = 2, EastH = 3, EastU = 4, EastV = 5, Thrust = 6, Slots = 7;

    private readonly Field work = new((Block.Size + 3) * Slots * V.Count);

    /// <summary>The flux of momentum through a face of the last sweep.</summary>
    public V ThrustAt(int face) => Face(face)[Thrust * V.Count];

    /// <summary>Finds the edges, at the half step, that meet at the faces of so many cells.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Predict(in Strip from, int cells, double dtOverDx, in Lookahead lookahead)
    {
        Row<V> h = from.Flow.Depth.Row<V>(from.First), u = from.Flow.Velocity.Row<V>(from.First), v = from.Carried.Row<V>(from.First);
        Row<V> lower = Face(-1);
        (Lookahead ahead, nint s) = (lookahead, from.Step);
        V g = water.Gravity, overG = 1 / water.Gravity, ratio = dtOverDx, next = V.Sqrt(g * h[-s]);
        var sharpness = new Sharpness<V>(dtOverDx);
        for (nint i = -s, end = cells * s; i <= end; i += s)
        {
            ahead.Fetch(i);
            V c = next;
            next = V.Sqrt(g * h[i + s]);
            var own = new Pair<V>(h[i], u[i]);
            var west = new Pair<V>(own.H - h[i - s], own.U - u[i - s]);
            var east = new Pair<V>(h[i + s] - own.H, u[i + s] - own.U);
            var cell = new Predicted<V>(own, Limiter.Sharply(west, east, new(c, g, overG), c - V.Abs(own.U), sharpness), g, ratio);
            Row<V> upper = lower.From(Slots * V.Count);
            lower[EastH * V.Count] = cell.H - cell.RiseH;
            lower[EastU * V.Count] = cell.U - cell.RiseU;
            upper[WestH * V.Count] = cell.H + cell.RiseH;
            upper[WestU * V.Count] = cell.U + cell.RiseU;

            V rise = Limiter.Central(v[i] - v[i - s], v[i + s] - v[i]), middle = v[i] - ratio * own.U * rise;
            lower[EastV * V.Count] = middle - rise;
            upper[WestV * V.Count] = middle + rise;
            lower = upper;
        }
    }

    /// <summary>Takes the fluxes between those edges, and updates the cells. It may be done in place.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Update(in Strip from, in Strip to, int cells, double dtOverDx)
    {
        Row<V> h = from.Flow.Depth.Row<V>(from.First), u = from.Flow.Velocity.Row<V>(from.First), v = from.Carried.Row<V>(from.First);
        Row<V> newH = to.Flow.Depth.Row<V>(to.First), newU = to.Flow.Velocity.Row<V>(to.First), newV = to.Carried.Row<V>(to.First);
        Row<V> face = Face(0);
        (Water fluid, nint s) = (water, from.Step);
        V ratio = dtOverDx, lastMass = 0, lastThrust = 0, lastCarried = 0;
        V next = LimitedFlux<V>.Speed(fluid, face[WestH * V.Count], face[EastH * V.Count]);

        // Each turn takes the upper face of cell i.
        for (nint i = -s, end = cells * s; i < end; i += s)
        {
            V c = next;
            Row<V> beyond = face.From(Slots * V.Count);
            next = LimitedFlux<V>.Speed(fluid, beyond[WestH * V.Count], beyond[EastH * V.Count]);
            var west = new Pair<V>(face[WestH * V.Count], face[WestU * V.Count]);
            var east = new Pair<V>(face[EastH * V.Count], face[EastU * V.Count]);
            Pair<V> flux = LimitedFlux<V>.Between<Water, Off>(fluid, west, east, c);
            V carried = CarriedFlux<V>.Between(face[WestV * V.Count], face[EastV * V.Count], flux.H, V.Min(h[i], h[i + s]));
            face[Thrust * V.Count] = flux.U;
            face = beyond;
            if (i >= 0)
            {
                V depth = h[i] - ratio * (flux.H - lastMass), overH = 1 / depth;
                V along = h[i] * u[i] - ratio * (flux.U - lastThrust);
                V across = h[i] * v[i] - ratio * (carried - lastCarried);
                newH[i] = depth;
                newU[i] = Lanes.Flush(along * overH);
                newV[i] = Lanes.Flush(across * overH);
            }
            lastMass = flux.H;
            lastThrust = flux.U;
            lastCarried = carried;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Row<V> Face(int face) => work.Row<V>((face + 1) * Slots * V.Count);
}
