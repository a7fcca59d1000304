using Eagre.Boundaries;
using Eagre.Domains;

namespace Eagre.Schemes.Basins;

/// <summary>
/// Takes up a state of format 2 on fine ground. That release gave the ground between a bank and a cell's side to other
/// cells than today's survey does, so its volumes would stand at wrong levels. The levels are kept instead, and the
/// volumes follow from them.
/// </summary>
internal static class EarlierGround
{
    // A cell's ground is taken to be unchanged if its depth and its volume give the same level, but for rounding.
    private const double Agreement = 1e-9;

    // A level is handed on over at most this many changed cells. It is less than a block's halo.
    private const int Reach = 3;

    /// <summary>The state must have its halos, and needs them again afterwards.</summary>
    public static void Refill(Region region, BasinState state)
    {
        foreach (Block block in region.Layout.Own.Where(block => !state.Flow.Depth.Read(block).IsUniform))
        {
            BlockShapes shapes = region.Setup.Ground.Fine![block];
            Field depth = state.Flow.Depth[block], held = state.Held[block];
            double[] levels = TrustedLevels(block, shapes.Cells, depth, held);
            for (int ring = Reach - 1; ring >= 0; ring--)
                levels = Spread(block.Cells(ring), shapes, depth, levels);
            foreach (nint index in block.Cells().By(1))
            {
                int i = Block.Origin + (int)index;
                double floor = shapes.Cells.Bases[i];
                depth[i] = floor >= Terraces.Closed ? 0 : double.IsNaN(levels[i]) ? depth[i] : Math.Max(levels[i] - floor, 0);
                held[i] = shapes.Cells.Fill<Scalar>(i, depth[i]).Mean.Value;
            }
        }
    }

    // NaN in a cell that is dry or has changed.
    private static double[] TrustedLevels(Block block, Terraces cells, Field depth, Field held)
    {
        double[] levels = new double[block.Length];
        Array.Fill(levels, double.NaN);
        foreach (nint index in block.Cells(Reach).By(1))
        {
            int i = Block.Origin + (int)index;
            if (depth[i] > 0 && Math.Abs(cells.HeightFor<Scalar>(i, held[i]).Value - depth[i]) < Agreement * depth[i])
                levels[i] = cells.Bases[i] + depth[i];
        }
        return levels;
    }

    // A cell without a level is brought within those of the waters that reach it.
    private static double[] Spread(Patch part, BlockShapes shapes, Field depth, double[] levels)
    {
        double[] spread = [.. levels];
        foreach (nint index in part.By(1))
        {
            int i = Block.Origin + (int)index;
            if (!double.IsNaN(levels[i]))
                continue;
            List<double> around = [];
            for (int way = 0; way < 4; way++)
            {
                int axis = way / 2, other = i + (way % 2 * 2 - 1) * Block.Step(axis);
                if (levels[other] > shapes.Faces[axis].Bases[Math.Max(i, other)])
                    around.Add(levels[other]);
            }
            if (around.Count > 0 && depth[i] > 0)
                spread[i] = Math.Clamp(shapes.Cells.Bases[i] + depth[i], around.Min(), around.Max());
        }
        return spread;
    }
}
