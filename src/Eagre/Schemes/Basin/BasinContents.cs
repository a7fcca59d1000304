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
    public static BasinContents Of<V>(Region region, Block block, BasinState state, bool withSlopes = true) where V : struct, ILanes<V>
    {
        (BlockFlow flow, BlockTerrain terrain, Patch inside) = (state.Flow.Read(block), region.Terrains[block.Number], region.Chart.Inside(block));
        Row<V> h = flow.Depth.Row<V>(Block.Origin), u = flow.U.Row<V>(Block.Origin), v = flow.V.Row<V>(Block.Origin);
        Row<V> z = terrain.X.Height.Row<V>(Block.Origin), fade = state.Fade.Read(block).Row<V>(Block.Origin), held = state.Held.Read(block).Row<V>(Block.Origin);
        Row<V> sheet = (state.Sheet?.Read(block) ?? BlockField.Zeros).Row<V>(Block.Origin);
        (Family family, Domains.Terraces? cells) = (region.Model.Family ?? default, region.Setup.Ground.Fine?[block].Cells);
        V halfG = region.Setup.Gravity / 2, datum = region.Setup.Ground.Lowest - region.Levels[block.Number], highest = region.Setup.Ground.Highest - region.Levels[block.Number];
        V mass = 0, momentumX = 0, momentumY = 0, energy = 0, inner = 0, steepest = 0;
        foreach (nint i in inside.By(V.Count))
        {
            V isInside = Lanes.Unless(z[i] > highest, V.Indices < inside.ToX - i % Block.Stride), floor = z[i] - datum, volume = held[i];
            V etaSquared = cells is null ? (h[i] + floor) * (h[i] + floor) : floor * (floor + 2 * volume) + (V.Any(h[i] > 0) ? 2 * cells.Moment(Block.Origin + i, h[i]) : 0);
            etaSquared += 2 * floor * sheet[i];
            mass += Lanes.Where(isInside, volume + sheet[i]);
            momentumX += Lanes.Where(isInside, volume * u[i]);
            momentumY += Lanes.Where(isInside, volume * v[i]);
            energy += Lanes.Where(isInside, halfG * etaSquared + 0.5 * volume * (u[i] * u[i] + v[i] * v[i]));
            V isWet = isInside & (h[i] > 0);
            if (!withSlopes || !V.Any(isWet))
                continue;
            (Slopes<V> alongX, Slopes<V> alongY) = (new(h, u, terrain.X, i, 1), new(h, v, terrain.Y, i, Block.Stride));
            V slope2 = Lanes.Where(isWet, alongX.SurfaceSquared + alongY.SurfaceSquared);
            steepest = V.Max(steepest, slope2);

            // a h³D²/2 + s h W (W − hD)/2 + b g h²|∇η|²/2, with D = ∇·u and W = u·∇z.
            V stretch = alongX.Stretch + alongY.Stretch, climb = u[i] * alongX.Bed + v[i] * alongY.Bed;
            V stretch2 = alongX.StretchSquared + alongY.StretchSquared + 2 * alongX.Stretch * alongY.Stretch;
            V kinetic = family.A * h[i] * h[i] * stretch2 + family.S * climb * (climb - h[i] * stretch);
            inner += Lanes.Where(isWet, 0.5 * (1 - fade[i]) * h[i] * (kinetic + family.B * family.Gravity * h[i] * slope2));
        }
        var all = new BasinAmounts(Lanes.Sum(mass), Lanes.Sum(momentumX), Lanes.Sum(momentumY), Lanes.Sum(energy + inner));
        return new(region.Basin.CellArea * all, region.Basin.CellArea * Lanes.Sum(inner), Math.Sqrt(Lanes.Greatest(steepest)));
    }

    // The means over a cell's two faces along one axis.
    private readonly struct Slopes<V> where V : struct, ILanes<V>
    {
        public readonly V SurfaceSquared, Stretch, StretchSquared, Bed;

        [MethodImpl(AggressiveOptimization)]
        public Slopes(Row<V> h, Row<V> u, Terrain terrain, nint i, nint s)
        {
            Row<V> z = terrain.Height.Row<V>(Block.Origin), steps = terrain.Step.Row<V>(Block.Origin), ridge = terrain.Ridge.Row<V>(Block.Origin);
            for (nint f = i; f <= i + s; f += s)
            {
                V dz = Stencil.Change(z, f, s), isOpen = V.Min(h[f - s], h[f]) > terrain.ShallowDepth + V.Abs(dz) + ridge[f];
                V overDx = Lanes.Where<V>(isOpen, 1 / terrain.Dx), etaX = (Stencil.Change(h, f, s) + dz) * overDx, du = Stencil.Change(u, f, s);
                if (V.Any(V.Abs(steps[f]) > 0))
                    du -= Lanes.Where(isOpen, steps[f] * Stencil.Mean(u, f, s) / Stencil.Mean(h, f, s));
                SurfaceSquared += 0.5 * etaX * etaX;
                Stretch += 0.5 * du * overDx;
                StretchSquared += 0.5 * (du * overDx) * (du * overDx);
                Bed += 0.5 * (dz - steps[f]) * overDx;
            }
        }
    }
}
