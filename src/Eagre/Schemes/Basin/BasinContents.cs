using Eagre.Boundaries;
using Eagre.Kernels;
using Eagre.Models;

namespace Eagre.Schemes.Basins;

/// <summary>What a basin or one of its blocks holds at one time.</summary>
internal readonly record struct BasinContents(BasinAmounts Held, double InternalEnergy, double MaxSlope)
{
    public BasinContents With(BasinContents other) => new(Held + other.Held, InternalEnergy + other.InternalEnergy, Math.Max(MaxSlope, other.MaxSlope));

    /// <summary>Sums the basin's own cells in a block. Slopes are of second order, and count only between wet cells with no wall between them.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static BasinContents Of(Region region, Block block, BasinState state)
    {
        ((Field h, Field u, Field v), BlockTerrain terrain, Patch inside) = (state.Flow.Read(block), region.Terrains[block.Number], region.Chart.Inside(block));
        (Field z, Field fade, Family family) = (terrain.X.Height, state.Fade.Read(block), region.Model.Family ?? default);
        (Field held, Domains.Terraces? cells) = (state.Held.Read(block), region.Setup.Ground.Fine?[block].Cells);
        (double halfG, double datum) = (region.Setup.Gravity / 2, region.Setup.Ground.Lowest - region.Levels[block.Number]);
        (BasinAmounts all, double inner, double steepest, double highest) = (default, 0, 0, region.Setup.Ground.Highest - region.Levels[block.Number]);
        for (int y = inside.FromY; y < inside.ToY; y++)
        {
            double mass = 0, momentumX = 0, momentumY = 0, energy = 0;
            for (int x = inside.FromX, i = Block.Place(Axis.X, x, y); x < inside.ToX; x++, i++)
            {
                if (z[i] > highest)
                    continue;
                double floor = z[i] - datum, eta = h[i] + floor, volume = held[i];
                double etaSquared = cells is null ? eta * eta : floor * (floor + 2 * volume) + 2 * cells.Moment(i, h[i]);
                (mass, momentumX, momentumY) = (mass + volume, momentumX + volume * u[i], momentumY + volume * v[i]);
                energy += halfG * etaSquared + 0.5 * volume * (u[i] * u[i] + v[i] * v[i]);
                if (h[i] <= 0)
                    continue;
                (Slopes alongX, Slopes alongY) = (new(new(h, u), terrain.X, i, 1), new(new(h, v), terrain.Y, i, Block.Stride));
                double slope2 = alongX.SurfaceSquared + alongY.SurfaceSquared;
                steepest = double.MaxNative(steepest, slope2);
                if (family.A == 0)
                    continue;

                // a h³D²/2 + s h W (W − hD)/2 + b g h²|∇η|²/2, with D = ∇·u and W = u·∇z.
                double stretch = alongX.Stretch + alongY.Stretch, climb = u[i] * alongX.Bed + v[i] * alongY.Bed;
                double stretch2 = alongX.StretchSquared + alongY.StretchSquared + 2 * alongX.Stretch * alongY.Stretch;
                double kinetic = family.A * h[i] * h[i] * stretch2 + family.S * climb * (climb - h[i] * stretch);
                inner += (1 - fade[i]) * h[i] * (kinetic + family.B * family.Gravity * h[i] * slope2) / 2;
            }
            all += new BasinAmounts(mass, momentumX, momentumY, energy);
        }
        double area = region.Basin.CellArea;
        return new(area * (all with { Energy = all.Energy + inner }), area * inner, Math.Sqrt(steepest));
    }

    // The means over a cell's two faces along one axis.
    private readonly struct Slopes
    {
        public readonly double SurfaceSquared, Stretch, StretchSquared, Bed;

        [MethodImpl(AggressiveInlining)]
        public Slopes(Flow flow, Terrain terrain, int i, int s)
        {
            (Field h, Field u, Field z, double overDx) = (flow.Depth, flow.Velocity, terrain.Height, 1 / terrain.Dx);
            for (int f = i; f <= i + s; f += s)
            {
                double dz = z[f] - z[f - s], step = terrain.Step[f];
                if (double.MinNative(h[f - s], h[f]) <= terrain.ShallowDepth + Math.Abs(dz) + terrain.Ridge[f])
                    continue;
                double etaX = (h[f] - h[f - s] + dz) * overDx, uX = (u[f] - u[f - s] - (step == 0 ? 0 : step * (u[f - s] + u[f]) / (h[f - s] + h[f]))) * overDx;
                SurfaceSquared += etaX * etaX / 2;
                (Stretch, StretchSquared, Bed) = (Stretch + uX / 2, StretchSquared + uX * uX / 2, Bed + (dz - step) * overDx / 2);
            }
        }
    }
}
