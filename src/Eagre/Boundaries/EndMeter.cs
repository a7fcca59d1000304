using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>Reads what crosses the face at an end of the channel during a stage.</summary>
internal sealed class EndMeter(Setup setup, Field bed, int face, int inward)
{
    private readonly int cell = inward > 0 ? face : face - 1;
    private readonly double gravity = 2 * setup.Model.Pressure(1);
    private double mass, momentum, pressure, ground, h, u, etaX, ux;

    public int Face => face;

    /// <summary>The rates at which mass, momentum and energy entered in the last stage.</summary>
    public Amounts Rates
    {
        get
        {
            double level = ground - setup.Datum;
            Amounts seen = inward * (Amounts.Flux(setup.Model, mass, h, u, level, pressure, etaX, ux) with { Momentum = momentum });
            return mass == 0 || setup.Model.IsGas ? seen : seen with { Energy = seen.Energy + Water.Unseen(level, gravity) };
        }
    }

    private Passing Water => new(inward * mass, Math.Abs(u), setup.Model.WaveSpeed(h), u * u / 2 + gravity * (h + ground - setup.Datum));

    /// <summary>The end's rates of work in the last stage, in which energy entered at a given rate.</summary>
    public SideWork Work(EndCondition condition, double entering)
    {
        Passing water = Water;
        double surplus = setup.Model.IsGas ? 0 : water.Surplus(condition.Boundary, condition.Given, ground, setup.Datum, gravity);
        return water.Rates(entering, surplus, line: 0);
    }

    /// <summary>The flux of momentum is whole after the plain kernels, and otherwise as the cell inside feels it.</summary>
    public void ReadFluxes(Tile tile, Window flow, bool isWhole)
    {
        if (!tile.Owns(cell))
            return;
        (int f, Field depths, Field velocities) = (face - tile.First, flow.Flow.Depth, flow.Flow.Velocity);
        (int west, int east) = (flow.First + f - 1, flow.First + f);
        mass = tile.Fluxes.Mass[f];
        momentum = isWhole || inward < 0 ? tile.Fluxes.OnWest[f] : tile.Fluxes.OnEast[f];
        momentum += isWhole ? 0 : setup.Model.Pressure(depths[inward > 0 ? east : west]);

        // The face's water is the mean of its two cells', unless one is thinner than the bed's change: then it is that of the cell inside.
        bool isThin = Math.Min(depths[west], depths[east]) <= Math.Abs(bed[face] - bed[face - 1]);
        double ofEast = !isThin ? 0.5 : inward > 0 ? 1 : 0;
        h = double.Lerp(depths[west], depths[east], ofEast);
        u = double.Lerp(velocities[west], velocities[east], ofEast);
        ground = double.Lerp(bed[face - 1], bed[face], ofEast);
        etaX = (depths[east] - depths[west] + (bed[face] - bed[face - 1])) / setup.Grid.Spacing;
        ux = (velocities[east] - velocities[west]) / setup.Grid.Spacing;
    }

    /// <summary>Follows <see cref="ReadFluxes"/>. Those may already hold the extra pressure's change from the cell inside to the face.</summary>
    public void ReadPressure(Tile tile, Field pressures, int first, bool holdsChange)
    {
        if (!tile.Owns(cell))
            return;
        int f = first + face - tile.First;
        pressure = (pressures[f - 1] + pressures[f]) / 2;
        momentum += holdsChange ? pressures[first + cell - tile.First] : pressure;
    }
}
