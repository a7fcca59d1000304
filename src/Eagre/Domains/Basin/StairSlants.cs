namespace Eagre.Domains;

/// <summary>Finds the slant of a bank or a step between level cells, from the staircase of faces round them.</summary>
internal static class StairSlants
{
    // A slant depends on the faces up to so many cells away.
    private const int Reach = 3;

    // Ground that lies below a crest by more than this share of its height is a slope, and no step.
    private const double SlopeSag = 0.25;

    /// <summary>Sets the slants between a block's level cells, once all its faces are set.</summary>
    public static void Set(Basin basin, Block block, BlockShapes shapes, Func<int, bool> isLevel)
    {
        foreach (nint index in block.Cells(BlockShapes.SetMargin - Reach).By(1))
        {
            int cell = Block.Origin + (int)index;
            for (int axis = 0; axis < 2; axis++)
            {
                if (isLevel(cell) && isLevel(cell - Block.Step(axis)))
                    shapes.Slants[axis][cell] = At(basin, shapes, axis, cell);
            }
        }
    }

    private static double At(Basin basin, BlockShapes shapes, int axis, int face)
    {
        int before = face - Block.Step(axis);
        var sill = new Sill(shapes.Faces[axis].Bases[face], Math.Min(shapes.Cells.Bases[before], shapes.Cells.Bases[face]));
        bool isStep = sill.Matters(basin) && shapes.Sags[axis][face] < SlopeSag * sill.Height;
        return isStep ? sill.Slant(basin, axis, Round(shapes, sill, before) - Round(shapes, sill, face)) : 0;
    }

    // Round a cell and the neighbours that its water joins well below the crest.
    private static Xy Round(BlockShapes shapes, Sill sill, int cell)
    {
        Xy sum = RoundOne(shapes, sill, cell);
        for (int way = 0; way < Way.Count; way++)
        {
            int step = Block.Step(way / 2);
            if (shapes.Faces[way / 2].Bases[cell + way % 2 * step] < sill.Floor + sill.Height / 2)
                sum += RoundOne(shapes, sill, cell + (way % 2 * 2 - 1) * step);
        }
        return sum;
    }

    private static Xy RoundOne(BlockShapes shapes, Sill sill, int cell)
    {
        Xy sum = default;
        for (int way = 0; way < Way.Count; way++)
        {
            double crest = shapes.Faces[way / 2].Bases[cell + way % 2 * Block.Step(way / 2)];
            sum += sill.Rise(crest) * Way.Towards(way);
        }
        return sum;
    }
}
