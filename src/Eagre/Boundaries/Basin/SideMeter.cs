using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>
/// Reads what crosses a side of the basin itself during a stage, line by line. The side's last cell is counted in the
/// region.
/// </summary>
internal sealed class SideMeter(Region region, Side side, int lastCell)
{
    private readonly Fluxes[] fluxes = new Fluxes[side.Setup.Along.Cells];

    /// <summary>The side's place among west, east, south and north.</summary>
    public int Number => 2 * side.Normal + (side.Inward > 0 ? 0 : 1);

    /// <summary>The flux of momentum is whole after the plain kernels, and otherwise as the cell inside feels it.</summary>
    public void Read(Tile tile, Block block, int line, Window flow, (Field Values, int First) carried, bool isWhole)
    {
        int cell = lastCell - block.First(side.Normal), own = block.First(side.Tangent) + line - region.Offset(side.Tangent);
        if (cell < 0 || cell >= tile.Count || (uint)own >= (uint)fluxes.Length)
            return;
        int f = side.FaceOf(cell);
        Field depths = flow.Flow.Depth, velocities = flow.Flow.Velocity, z = region.Terrains[block.Number].X.Height;
        double g = region.Setup.Gravity, mass = tile.Fluxes.Mass[f], inside = depths[flow.First + cell];
        double felt = side.Inward > 0 ? tile.Fluxes.OnEast[f] : tile.Fluxes.OnWest[f];
        double v = carried.Values[carried.First + cell], beyond = depths[flow.First + cell - side.Inward];
        double bedRise = z[Block.Place(side.Normal, cell - side.Inward, line)] - z[Block.Place(side.Normal, cell, line)];

        // The face's water is the mean of its two cells', unless one is thinner than the bed's rise or is a layer's solid
        // ground.
        double share = Math.Min(inside, beyond) > Math.Abs(bedRise) ? 0.5 : 0;
        double h = double.Lerp(inside, beyond, share);
        double u = double.Lerp(velocities[flow.First + cell], velocities[flow.First + cell - side.Inward], share);
        double bed = side.Bed[block.First(side.Tangent) + line] + share * bedRise;
        double head = u * u / 2 + g * (h + bed - region.Setup.Ground.Lowest);
        fluxes[own] = new()
        {
            Mass = mass,
            Along = isWhole ? tile.Fluxes.OnWest[f] : felt + g * inside * inside / 2,
            Across = tile.Carried.Flux[f],
            Energy = mass * (head + v * v / 2),
            Head = head,
            Depth = h,
            Velocity = mass == 0 ? 0 : u,
        };
    }

    /// <summary>Takes the thrust on a wall at the end of one of a block's lines.</summary>
    public void ReadWall(Block block, int line, double thrust)
    {
        int own = block.First(side.Tangent) + line - region.Offset(side.Tangent);
        if ((uint)(lastCell - block.First(side.Normal)) < (uint)block.Count(side.Normal) && (uint)own < (uint)fluxes.Length)
            fluxes[own] = new() { Along = thrust };
    }

    /// <summary>
    /// Takes the fluxes of mass and momentum on one of the basin's lines, and the energy of a unit of that mass. The line's
    /// <see cref="Crossing"/> must have been set.
    /// </summary>
    public void Note(int line, double mass, double momentum, double head)
    {
        Point edge = side.Crossings[line + region.Offset(side.Tangent)].Edge;
        fluxes[line] = new()
        {
            Mass = mass,
            Along = momentum,
            Energy = mass * head,
            Head = head,
            Depth = edge.H,
            Velocity = side.Inward * edge.U,
        };
    }

    /// <summary>
    /// Adds to this rank's blocks what has entered in a span of time, at the rates that were read since the last time.
    /// </summary>
    public void Enter(BlockField pressure, double span, Tally[] byBlock, BySide<SideWork>[] work)
    {
        double swept = span * region.Spacing(side.Tangent);
        for (int own = 0, end; own < fluxes.Length; own = end)
        {
            int line = own + region.Offset(side.Tangent);
            (Block block, int place) = side.Find(line);
            end = Math.Min(own + block.First(side.Tangent) + block.Count(side.Tangent) - line, fluxes.Length);
            double mass = 0, along = 0, across = 0, shortfall = 0;
            SideWork done = default;
            for (; own < end && block.IsOwn; own++, line++, place += Block.Step(side.Tangent))
            {
                ref Fluxes flux = ref fluxes[own];
                double p = region.Model.HasExtraPressure ? pressure.Read(block)[place] : 0;
                mass += flux.Mass;
                along += flux.Along + p;
                across += flux.Across;
                shortfall += side.Crossings[line].Shortfall;
                if (flux.Mass != 0)
                    done += Work(flux, p, block, line);
                flux = default;
            }
            double energy = side.Inward * done.Entered;
            BasinAmounts rates = side.Normal == Axis.X ? new(mass, along, across, energy) : new(mass, across, along, energy);
            byBlock[block.Number] += new Tally(side.Inward * swept * rates, Undrawn: swept * shortfall);
            if (side.Stretches.Length > 0)
                work[block.Number][Number] += done.Over(swept);
        }
    }

    private SideWork Work(in Fluxes flux, double pressure, Block block, int line)
    {
        double g = region.Setup.Gravity;
        Boundary? boundary = side.StretchAt(block, line - block.First(side.Tangent))?.Boundary;
        var water = new Passing(side.Inward * flux.Mass, Math.Abs(flux.Velocity), Math.Sqrt(g * flux.Depth), flux.Head);
        double surplus = water.Surplus(boundary, side.Given[line], side.Bed[line], region.Setup.Ground.Lowest, g);
        double unseen = water.Unseen(side.Bed[line] - region.Setup.Ground.Lowest, g);
        double entering = side.Inward * (flux.Energy + pressure * flux.Velocity) + unseen;
        return water.Rates(entering, surplus, line - region.Offset(side.Tangent));
    }

    // Towards +x or +y, and before the extra pressure; with the water on the face.
    private struct Fluxes
    {
        public double Mass, Along, Across, Energy, Head, Depth, Velocity;
    }
}
