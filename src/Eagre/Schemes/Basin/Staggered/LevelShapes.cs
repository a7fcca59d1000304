using Eagre.Boundaries;
using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>The shapes of ground that is no finer than the cells: each cell is level, and each face has one crest.</summary>
internal static class LevelShapes
{
    public static BlockShapes Of(Region region, Block block)
    {
        (var shapes, BlockTerrain terrain, double datum) = (new BlockShapes(block), region.Terrains[block.Number], region.Levels[block.Number]);
        Patch cells = StaggeredSheet.Within(region, block, block.Cells(BlockShapes.SetMargin));
        foreach (nint index in cells.By(1))
        {
            int i = Block.Origin + (int)index;
            shapes.Cells.SetLevel(i, datum + terrain.X.Height[i]);
        }
        for (int axis = 0; axis < 2; axis++)
        {
            Patch faces = axis == Axis.X ? cells with { ToX = cells.ToX + 1 } : cells with { ToY = cells.ToY + 1 };
            foreach (nint f in faces.By(1))
                SetFace(shapes, axis, f, terrain[axis], datum);
        }
        StairSlants.Set(region.Basin, block, shapes, cell => shapes.Cells.Bases[cell] < Terraces.Closed);
        return shapes;
    }

    // On a side, the one cell stands for both.
    private static void SetFace(BlockShapes shapes, int axis, nint face, Terrain terrain, double datum)
    {
        (int f, int s) = (Block.Origin + (int)face, Block.Step(axis));
        int before = shapes.Cells.Bases[f - s] == Terraces.Closed ? f : f - s;
        int after = shapes.Cells.Bases[f] == Terraces.Closed ? f - s : f;
        double Manning(int i) => Math.Sqrt(terrain.Roughness[i] / terrain.Gravity);
        double higher = Math.Max(terrain.Height[before], terrain.Height[after]), manning = (Manning(before) + Manning(after)) / 2;
        shapes.Faces[axis].SetLevel(f, datum + higher + terrain.Ridge[f], 1 / Math.Max(manning, FineSurvey.LeastManning));

        Row<Scalar> z = terrain.Height.Row<Scalar>(Block.Origin);
        Scalar change = Stencil.Change(z, face, s);
        Scalar edgeBefore = z[face - s] + Limiter.Central(Stencil.Change(z, face - s, s), change);
        Scalar edgeAfter = z[face] - Limiter.Central(change, Stencil.Change(z, face + s, s));
        if (before != after && terrain.Ridge[f] == 0)
            shapes.Sags[axis][f] = higher - Math.Max(edgeBefore.Value, edgeAfter.Value);
    }
}
