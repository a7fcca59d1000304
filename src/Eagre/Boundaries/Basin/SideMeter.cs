using Eagre.Kernels;

namespace Eagre.Boundaries;

/// <summary>Reads what crosses a side of the basin itself during a stage, line by line. The side's last cell is counted in the region.</summary>
internal sealed class SideMeter(Region region, Side side, int lastCell)
{
    // Towards +x or +y, and before the extra pressure.
    private readonly (double Mass, double Along, double Across, double Energy, double Velocity)[] fluxes =
        new (double, double, double, double, double)[side.Setup.Along.Cells];

    /// <summary>The flux of momentum is whole after the plain kernels, and otherwise as the cell inside feels it.</summary>
    public void Read(Tile tile, Block block, int line, Window flow, (Field Values, int First) carried, bool isWhole)
    {
        (int cell, int own) = (lastCell - block.First(side.Normal), block.First(side.Tangent) + line - region.Offset(side.Tangent));
        if (cell < 0 || cell >= tile.Count || (uint)own >= (uint)fluxes.Length)
            return;
        (int f, Field depths, Field velocities, double g) = (side.FaceOf(cell), flow.Flow.Depth, flow.Flow.Velocity, region.Setup.Gravity);
        double mass = tile.Fluxes.Mass[f], inside = depths[flow.First + cell], v = carried.Values[carried.First + cell];
        double momentum = isWhole ? tile.Fluxes.OnWest[f] : (side.Inward > 0 ? tile.Fluxes.OnEast[f] : tile.Fluxes.OnWest[f]) + g * inside * inside / 2;
        double h = (depths[flow.First + f - 1] + depths[flow.First + f]) / 2, u = (velocities[flow.First + f - 1] + velocities[flow.First + f]) / 2;
        double head = (u * u + v * v) / 2 + g * (h + side.Bed[block.First(side.Tangent) + line] - region.Setup.Ground.Lowest);
        fluxes[own] = (mass, momentum, tile.Carried.Flux[f], mass * head, mass == 0 ? 0 : u);
    }

    /// <summary>Takes the thrust on a wall at the end of one of a block's lines.</summary>
    public void ReadWall(Block block, int line, double thrust)
    {
        int own = block.First(side.Tangent) + line - region.Offset(side.Tangent);
        if ((uint)(lastCell - block.First(side.Normal)) < (uint)block.Count(side.Normal) && (uint)own < (uint)fluxes.Length)
            Note(own, 0, thrust, 0);
    }

    /// <summary>Takes the fluxes of mass and momentum on one of the basin's lines, and the energy of a unit of that mass.</summary>
    public void Note(int line, double mass, double momentum, double head) => fluxes[line] = (mass, momentum, 0, mass * head, 0);

    /// <summary>Adds to this rank's blocks what has entered in a span of time, at the rates that were read since the last time.</summary>
    public void Enter(BlockField pressure, double span, Tally[] byBlock)
    {
        (double swept, bool hasPressure) = (span * region.Spacing(side.Tangent), region.Model.HasExtraPressure);
        for (int own = 0, end; own < fluxes.Length; own = end)
        {
            int line = own + region.Offset(side.Tangent);
            (Block block, int place) = side.Find(line);
            end = Math.Min(own + block.First(side.Tangent) + block.Count(side.Tangent) - line, fluxes.Length);
            double mass = 0, along = 0, across = 0, energy = 0, shortfall = 0;
            for (; own < end && block.IsOwn; own++, line++, place += Block.Step(side.Tangent))
            {
                double p = hasPressure ? pressure.Read(block)[place] : 0;
                mass += fluxes[own].Mass;
                along += fluxes[own].Along + p;
                across += fluxes[own].Across;
                energy += fluxes[own].Energy + p * fluxes[own].Velocity;
                shortfall += side.Crossings[line].Shortfall;
                fluxes[own] = default;
            }
            BasinAmounts rates = side.Normal == Axis.X ? new(mass, along, across, energy) : new(mass, across, along, energy);
            byBlock[block.Number] += new Tally(side.Inward * swept * rates, Undrawn: swept * shortfall);
        }
    }
}
