using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Boundaries;

/// <summary>Lays a basin's ground on the blocks of its region. A layer continues the side's bed outwards, and has no friction.</summary>
internal sealed class RegionSurvey(Region region)
{
    private readonly Patchwork layout = region.Layout;
    private readonly BasinGround ground = region.Setup.Ground;
    private readonly BlockField heights = new(region.Layout);
    private readonly BlockField[] ridges = Pair(region), steps = Pair(region), cliffs = Pair(region);

    /// <summary>Each block's terrain, and what to add to its heights.</summary>
    public (BlockTerrain[] Terrains, double[] Levels) Run()
    {
        LayHeights();
        for (int axis = 0; axis < 2; axis++)
        {
            foreach (Block block in ground.HasRidges ? layout.Own : [])
                LayRidges(block, axis);
        }
        bool[] isLevel = Array.ConvertAll(layout.Blocks, block => !block.IsOwn || IsLevel(block));
        bool hasRelief = layout.Team.Any(isLevel.Contains(false));
        for (int axis = 0; axis < 2 && region.Model.Family?.A > 0 && hasRelief; axis++)
        {
            foreach (IGrouping<int, Block> band in layout.Blocks.GroupBy(block => block.First(Axis.Across(axis))))
                SurveyBand([.. band], axis);
        }

        Func<Block, Field> roughness = LayRoughness();
        Terrain Along(Block block, int axis) => new(region.Spacing(axis), region.Basin.CellSize, region.Setup.Gravity)
        {
            Height = isLevel[block.Number] ? BlockField.Zeros : heights[block],
            Ridge = ridges[axis].Read(block),
            Step = steps[axis].Read(block),
            Cliff = cliffs[axis].Read(block),
            Roughness = roughness(block),
        };
        return (
            Array.ConvertAll(layout.Blocks, block => block.IsOwn ? new BlockTerrain(Along(block, Axis.X), Along(block, Axis.Y), isLevel[block.Number]) : null!),
            Array.ConvertAll(layout.Blocks, block => isLevel[block.Number] ? heights.Read(block)[Block.Origin] : 0));
    }

    private static BlockField[] Pair(Region region) => [new(region.Layout), new(region.Layout)];

    private void Fill(BlockField field, Func<int, int, double> value)
    {
        field.Fill(value);
        layout.Halos().Ship(field);
        foreach (Block block in layout.Own)
            field.Pull(block);
    }

    private void LayHeights()
    {
        double solid = ground.Highest + 1000 * (region.Setup.DepthScale + Math.Max(region.Spacing(Axis.X), region.Spacing(Axis.Y)));
        Fill(heights, (column, row) => region.IsSolid(column, row) ? solid : ground.Level(region.Chart.Nearest(column, row)));
        foreach (Block block in layout.Own.Where(block => !heights.Read(block).IsUniform))
        {
            foreach (Side side in region.SidesOf(block, Axis.X).Concat(region.SidesOf(block, Axis.Y)))
                side.ExtendBed(block, heights[block]);
        }
    }

    private Func<Block, Field> LayRoughness()
    {
        (double roughest, double g) = (region.Setup.Roughest.Value, region.Setup.Gravity);
        bool hasLayers = (long)layout.Count(Axis.X) * layout.Count(Axis.Y) > region.Basin.Cells;
        if (roughest == 0 || (!hasLayers && !region.Setup.HasUnevenFriction))
        {
            var uniform = Field.Uniform(g * roughest * roughest, Block.FullLength);
            return _ => uniform;
        }
        bool IsInside(int axis, int cell) => (uint)(cell - region.Offset(axis)) < (uint)region.Basin.Along(axis).Cells;
        var field = new BlockField(layout);
        Fill(field, (column, row) => IsInside(Axis.X, column) && IsInside(Axis.Y, row) ? g * Math.Pow(region.Setup.Manning(region.Chart.Nearest(column, row)), 2) : 0);
        return field.Read;
    }

    private void LayRidges(Block block, int axis)
    {
        int across = Axis.Across(axis);
        for (int i = 1 - Block.Halo; i < block.Count(axis) + Block.Halo; i++)
        {
            (int before, int after) = (layout.Image(axis, block.First(axis) + i - 1).Cell, layout.Image(axis, block.First(axis) + i).Cell);
            int face = layout.IsPeriodic(axis) ? after : Math.Max(before, after), own = face - region.Offset(axis);
            if (!layout.IsPeriodic(axis) && (before == after || own <= 0 || own >= region.Basin.Along(axis).Cells))
                continue;
            for (int j = -Block.Halo; j < block.Count(across) + Block.Halo; j++)
            {
                int line = layout.Image(across, block.First(across) + j).Cell;
                if (ground.Ridge(axis, axis == Axis.X ? region.Chart.Nearest(face, line) : region.Chart.Nearest(line, face)) is > 0 and double ridge)
                    ridges[axis][block][Block.Place(axis, i, j)] = ridge;
            }
        }
    }

    private bool IsLevel(Block block)
    {
        Field z = heights.Read(block);
        return ridges.All(field => field.Read(block).IsUniform) && (z.IsUniform || Enumerable.Range(0, block.Height + 2 * Block.Halo)
            .All(row => !z.Span.Slice(row * Block.Stride, block.Width + 2 * Block.Halo).ContainsAnyExcept(z[Block.Origin])));
    }

    // A step and a cliff depend on the whole line, so each is put together from the blocks along it.
    [MethodImpl(AggressiveOptimization)]
    private void SurveyBand(Block[] band, int axis)
    {
        (int cells, Block[] own) = (layout.Count(axis), Array.FindAll(band, block => block.IsOwn));
        (Field z, Field ridge, Field step, Field cliff) = (new(cells), new(cells + 1), new(cells + 1), new(cells + 1));
        var survey = new Survey(z, ridge, cells, region.Spacing(axis));
        for (int j = -Block.Halo; j < band[0].Count(Axis.Across(axis)) + Block.Halo; j++)
        {
            z.WithMargins.Clear();
            ridge.WithMargins.Clear();
            foreach (Block block in own)
            {
                (Field ownZ, Field ownRidge, int first) = (heights.Read(block), ridges[axis].Read(block), block.First(axis));
                for (int i = first == 0 ? -Block.Halo : 0; i < block.Count(axis) + (block == band[^1] ? Block.Halo : 0); i++)
                    (z[first + i], ridge[first + i]) = (ownZ[Block.Place(axis, i, j)], ownRidge[Block.Place(axis, i, j)]);
            }
            layout.Team.Merge(z.WithMargins);
            layout.Team.Merge(ridge.WithMargins);
            if (own.Length == 0)
                continue;
            survey.FindSteps(step, layout.IsPeriodic(axis));
            survey.FindCliffs(cliff);
            foreach (Block block in own)
            {
                for (int i = 1 - Block.Halo, face = block.First(axis) + i; i < block.Count(axis) + Block.Halo; i++, face++)
                {
                    if (step[face] != 0)
                        steps[axis][block][Block.Place(axis, i, j)] = step[face];
                    if (cliff[face] != 0)
                        cliffs[axis][block][Block.Place(axis, i, j)] = cliff[face];
                }
            }
        }
    }
}
