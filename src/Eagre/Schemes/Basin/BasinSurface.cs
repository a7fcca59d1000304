using Eagre.Boundaries;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>Goes between a model's own depths and the true ones in a basin, η* = η − λ ∇·(φ h²∇η): see <see cref="TrueSurface"/>.</summary>
internal sealed class BasinSurface<V>(Region region, Workers workers, Bench[] benches) where V : struct, ILanes<V>
{
    /// <summary>Fills a block's true depths, from a flow and switches that have their halos.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Show(Block block, int worker, BasinState state)
    {
        (BlockFlow flow, BlockTerrain terrain, FaceWork[] faces) = (state.Flow[block], region.Terrains[block.Number], benches[worker].Pressure.Faces);
        for (int axis = 0; axis < 2; axis++)
        {
            (var along, Patch patch, nint s) = (new Window(flow.Along(axis), Block.Origin), block.Faces(axis), Block.Step(axis));
            if (terrain.IsLevel)
                faces[axis].Find<V, Off>(along, state.Fade.Read(block), terrain[axis], (Block.Origin, Block.Origin), patch, s);
            else
                faces[axis].Find<V, On>(along, state.Fade.Read(block), terrain[axis], (Block.Origin, Block.Origin), patch, s);
        }
        Row<V> h = flow.Depth.Row<V>(Block.Origin), seen = state.Seen.Row<V>(block);
        Row<V> alongX = faces[Axis.X].SharedSurface.Row<V>(Block.Origin), alongY = faces[Axis.Y].SharedSurface.Row<V>(Block.Origin);
        (V ofX, V ofY) = (Factor(Axis.X), Factor(Axis.Y));
        foreach (nint i in block.Cells().By(V.Count))
            seen[i] = V.Max(h[i] - (ofX * TrueSurface.Spreading(h, alongX, i, 1) + ofY * TrueSurface.Spreading(h, alongY, i, Block.Stride)), 0);
    }

    /// <summary>
    /// Takes a state's depths for the true ones, and replaces them by the model's own. Each round solves δ − λ ∇·(φ h²∇δ) = wanted − seen
    /// roughly, and gains about a digit. The wanted depths go into a spare field.
    /// </summary>
    public void Invert(BasinState state, BlockField wanted, Multigrid multigrid)
    {
        const int MostRounds = 40;
        Block[] wet = Array.FindAll(region.Layout.Own, block => !state.IsDry[block.Number]);
        double[] gaps = new double[region.Layout.Blocks.Length];
        foreach (Block block in wet)
            state.Flow.Depth[block].Span.CopyTo(wanted[block].Span);
        multigrid.Solved = block => gaps[block.Number] = Correct(block, state.Flow.Depth[block], wanted[block], multigrid.Finest.Solution[block]);
        for (int round = 0; round < MostRounds && (round == 0 || region.Team.Max(gaps.Max()) > 1e-14); round++)
        {
            region.Layout.Halos().Ship(state.Flow.Fields);
            workers.Pass(wet, (block, worker) =>
            {
                region.FillGhosts(block, state.Flow);
                Show(block, worker, state);
                FillRows(block, state, wanted[block], benches[worker].Pressure.Faces, multigrid.Finest);
            });
            multigrid.Prepare();
            multigrid.Cycle();
        }
    }

    private double Factor(int axis) => region.Model.SurfaceCorrection / Math.Pow(region.Spacing(axis), 2);

    [MethodImpl(AggressiveOptimization)]
    private void FillRows(Block block, BasinState state, Field wanted, FaceWork[] faces, Level level)
    {
        (Field h, Field seen, float[] ground, float[] source) = (state.Flow.Depth[block], state.Seen[block], level.Ground[block], level.Source[block]);
        foreach (nint i in block.Cells().By(1))
            (ground[Block.Origin + i], source[Block.Origin + i]) = (1, (float)((wanted[Block.Origin + (int)i] - seen[Block.Origin + (int)i]) / region.Basin.CellSize));
        for (int axis = 0; axis < 2; axis++)
        {
            (float[] links, double factor, int s) = (level.Links[axis][block], Factor(axis), Block.Step(axis));
            for (int line = 0; line < block.Count(Axis.Across(axis)); line++)
            {
                for (int i = 0, f = Block.Place(axis, 0, line); i < block.Count(axis); i++, f += s)
                    links[f] = block.First(axis) + i == 0 && !region.Layout.IsPeriodic(axis) ? 0 : (float)(factor * faces[axis].Share[f] * h[f - s] * h[f]);
            }
        }
    }

    // Returns the greatest change, as a share of the depth.
    [MethodImpl(AggressiveOptimization)]
    private double Correct(Block block, Field h, Field wanted, float[] changes)
    {
        double greatest = 0;
        foreach (nint index in block.Cells().By(1))
        {
            int i = Block.Origin + (int)index;
            double change = wanted[i] > 0 ? Math.Clamp(changes[i] * region.Basin.CellSize, -h[i] / 2, h[i] + wanted[i]) : 0;
            h[i] += change;
            greatest = Math.Max(greatest, Math.Abs(change) / (wanted[i] + region.Basin.CellSize));
        }
        return greatest;
    }
}
