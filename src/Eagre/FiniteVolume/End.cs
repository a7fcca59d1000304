using Eagre.Channels;

namespace Eagre.FiniteVolume;

/// <summary>
/// One end of the reach. A wall is a mirror. At any other end but a periodic one, the ghost cells only continue the slopes inside,
/// an <see cref="EndCondition"/> sets the flux through the last face, and the last cell is hydrostatic.
/// </summary>
internal sealed class End
{
    private readonly Reach reach;
    private readonly bool isWall;
    private readonly int inward, face, cell;

    /// <summary>Inward is +1 at the left end and −1 at the right.</summary>
    public End(Reach reach, Boundary boundary, int inward, int layerCells)
    {
        (this.reach, this.inward, isWall) = (reach, inward, boundary is WallEnd);
        (face, cell) = inward > 0 ? (0, 0) : (reach.Cells, reach.Cells - 1);
        Meter = new(reach.Model, face + inward * layerCells, inward, reach.Dx);
        if (boundary is WallEnd or PeriodicEnd)
            return;

        int first = inward > 0 ? 0 : reach.Setup.Grid.Cells - 1;
        var still = new Point(reach.Setup.Depth[first], inward * reach.Setup.Velocity[first]);
        Condition = new(boundary, reach.Setup, inward, isLayered: layerCells > 0);
        if (layerCells > 0)
            Layer = new(reach, ((OpenEnd)boundary).Waves, still, cell, inward, layerCells);
    }

    public EndCondition? Condition { get; }

    public AbsorbingLayer? Layer { get; }

    public EndMeter Meter { get; }

    /// <summary>Whether a tile has work to do for this end.</summary>
    public bool Touches(Tile tile) => tile.Holds(face, Reach.Ghosts) || tile.Holds(Meter.Face);

    public void ExtendBed()
    {
        if (Condition is not null)
            Continue(reach.Bed, reach.Bed[cell] - Change(reach.Bed[cell], reach.Bed[Inner(1)], reach.Bed[Inner(2)]));
    }

    /// <summary>Replaces the mirrored ghost cells of a state at an end that is no wall.</summary>
    public void Extend(State state)
    {
        if (Condition is null)
            return;
        (double etaChange, double uChange) = Changes(state);
        Field h = state.Depth, z = reach.Bed;
        Continue(h, Math.Max(h[cell] + (z[cell] - z[cell - inward]) - etaChange, h[cell] / 2));
        Continue(state.Velocity, state.Velocity[cell] - uChange);
        Continue(state.Push, state.Push[cell]);
    }

    /// <summary>Takes the water outside an open end from the starting state.</summary>
    public void RememberOutside(State start)
    {
        (double etaChange, double uChange) = Changes(start);
        double h = start.Depth[cell], surface = h > reach.DryDepth ? h + reach.Bed[cell] - etaChange / 2 : double.NegativeInfinity;
        Condition?.SetOutside(surface, inward * (start.Velocity[cell] - uChange / 2));
    }

    public void ImposeFlux(Tile tile, Field surface, Field surfaceRise)
    {
        if (!tile.Holds(face, margin: 1))
            return;
        int f = face - tile.First, i = cell - tile.First;
        if (isWall)
            tile.MassFlux[f] = 0;
        if (Condition is null)
            return;
        var inside = new Point(tile.Depth[i] - inward * tile.DepthRise[i], inward * tile.Velocity[i] - tile.VelocityRise[i]);
        (double mass, double momentum) = Condition.Flux(inside, bed: surface[i] - inward * surfaceRise[i] - inside.H);
        (tile.MassFlux[f], tile.MomentumFlux[f]) = (inward * mass, momentum);
        tile.WestThrust[f] = tile.EastThrust[f] = reach.Model.Fluid.Pressure<Scalar>(inside.H).Value;
    }

    /// <summary>P_x = 0 at a wall, and P = 0 in the last cell of another end.</summary>
    public void CloseRows(Tile tile)
    {
        int i = cell - tile.First;
        if (reach.IsPeriodic || i < 0 || i >= tile.Count)
            return;
        if (inward < 0)
            tile.Rows.Link[i] = 0;
        if (!isWall)
            (tile.Rows.Ground[i], tile.Rows.Source[i]) = (Chain.Pinned, 0);
    }

    /// <summary>Sets the pressure in the first ghost cell.</summary>
    public void ClosePressure(Tile tile)
    {
        int i = cell - tile.First;
        if (!reach.IsPeriodic && i >= 0 && i < tile.Count)
            tile.Pressure[i - inward] = tile.Pressure[i];
        Meter.ReadPressure(tile);
    }

    // The change from the last cell to the next one inward, limited so that a passing bore is not extrapolated.
    private static double Change(double last, double second, double third) => 2 * Limiter.Minmod<Scalar>(second - last, third - second).Value;

    private (double Surface, double Velocity) Changes(State state)
    {
        (Field h, Field u, Field z, int second, int third) = (state.Depth, state.Velocity, reach.Bed, Inner(1), Inner(2));
        return Math.Min(h[cell], Math.Min(h[second], h[third])) <= reach.DryDepth
            ? (0, 0)
            : (Change(h[cell] + z[cell], h[second] + z[second], h[third] + z[third]), Change(u[cell], u[second], u[third]));
    }

    private int Inner(int steps) => Math.Clamp(cell + inward * steps, 0, reach.Cells - 1);

    private void Continue(Field field, double value)
    {
        for (int k = 1; k <= Reach.Ghosts; k++)
            field[cell - inward * k] = value;
    }
}
