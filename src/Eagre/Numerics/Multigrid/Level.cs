using System.Numerics;

namespace Eagre.Numerics;

/// <summary>
/// One grid of a <see cref="Multigrid"/>, with the rows ground x + Σ link (x − neighbour) = source. A cell with no ground and no links
/// takes no part. The three sweeps of Jacobi have Chebyshev's weights for the upper three quarters of the spectrum.
/// </summary>
internal sealed class Level(Patchwork layout, double dx, double dy)
{
    private const int S = Block.Stride;
    private const float FirstWeight = 1 / 1.25f, SecondWeight = 1 / 0.6f, LastWeight = 1 / 1.9f;

    private readonly BlockSingles overDiagonal = new(layout, Parity.Zero);

    public Patchwork Layout => layout;

    public BlockSingles Ground { get; } = new(layout, Parity.Zero);

    /// <summary>By axis, the link to the cell before. It is zero at an edge that is not periodic.</summary>
    public BlockSingles[] Links { get; } = [new(layout, Parity.Zero), new(layout, Parity.Zero)];

    public BlockSingles Source { get; } = new(layout, Parity.Zero);

    public BlockSingles Solution { get; } = new(layout, Parity.Even);

    /// <summary>How many cells the next level joins along x: two, unless they are already much longer than wide.</summary>
    public int RatioX => layout.Count(Axis.X) > 1 && (dx < 1.5 * dy || layout.Count(Axis.Y) == 1) ? 2 : 1;

    public int RatioY => layout.Count(Axis.Y) > 1 && (dy < 1.5 * dx || layout.Count(Axis.X) == 1) ? 2 : 1;

    /// <summary>What takes the blocks' parts of the next level to its ranks, and what brings them back with a margin.</summary>
    public (Route Down, Route Up) Routes { get; private set; }

    /// <summary>The next level. Each of its blocks goes to the rank of the first that writes into it.</summary>
    public Level Coarsened()
    {
        (int columns, int rows) = ((layout.Count(Axis.X) + RatioX - 1) / RatioX, (layout.Count(Axis.Y) + RatioY - 1) / RatioY);
        int[] Owners(Block[] blocks) => Array.ConvertAll(blocks, block => layout.At(block.X * RatioX, block.Y * RatioY).Owner);
        var next = new Level(new(columns, rows, layout.IsPeriodic(Axis.X), layout.IsPeriodic(Axis.Y), layout.Team, Owners), RatioX * dx, RatioY * dy);
        Shipment Part(Block block, int margin)
        {
            Block coarse = next.Layout.At(block.X / RatioX, block.Y / RatioY);
            (int x, int y) = (block.X / RatioX - coarse.X, block.Y / RatioY - coarse.Y);
            (int width, int height) = ((block.Width + RatioX - 1) / RatioX, (block.Height + RatioY - 1) / RatioY);
            return new(coarse, new(x - margin, x + width + margin, y - margin, y + height + margin), block.Owner, coarse.Owner);
        }
        Routes = (
            new(layout.Team, layout.Blocks.Select(block => Part(block, 0))),
            new(layout.Team, layout.Blocks.Select(block => Part(block, 2)).Select(part => part with { From = part.To, To = part.From })));

        // Several threads use one coarse block, so none of them may make it.
        foreach (Block block in layout.Own.Select(block => Part(block, 0).Block))
            _ = (next.Ground[block], next.Links[Axis.X][block], next.Links[Axis.Y][block], next.Source[block], next.Solution[block]);
        return next;
    }

    /// <summary>Completes a block's rows. Returns the greatest share of a diagonal that is not ground.</summary>
    [MethodImpl(AggressiveOptimization)]
    public float Complete(Block block)
    {
        Ground.Pull(block, 2);
        for (int axis = 0; axis < 2; axis++)
        {
            if (layout.Count(axis) == 1)
                Links[axis].Clear(block);
            else
                Links[axis].Pull(block, 3);
        }
        Singles ground = Ground[block], west = Links[Axis.X][block], south = Links[Axis.Y][block], inverse = overDiagonal[block];
        Vector<float> most = Vector<float>.Zero, tiny = new(1e-30f);
        for (nint y = -2; y < block.Height + 2; y++)
        {
            for (nint x = -2, i = y * S + x; x < block.Width + 2; x += Singles.Lanes, i += Singles.Lanes)
            {
                Vector<float> links = west[i] + west[i + 1] + (south[i] + south[i + S]), diagonal = ground[i] + links;
                Vector<int> isInside = Vector.LessThan(Vector<float>.Indices, new(block.Width + 2 - x));
                inverse[i] = Vector.ConditionalSelect(Vector.GreaterThan(diagonal, tiny), Vector<float>.One / diagonal, Vector<float>.Zero);
                most = Vector.MaxNative(most, Vector.ConditionalSelect(isInside, links * inverse[i], Vector<float>.Zero));
            }
        }
        float greatest = 0;
        for (int lane = 0; lane < Singles.Lanes; lane++)
            greatest = Math.Max(greatest, most[lane]);
        return greatest;
    }

    /// <summary>Gives the next level its rows. Two cells in a line conduct half as well as one, and two side by side twice as well.</summary>
    public void CoarsenRows(Block block, Level next, float[] scratch)
    {
        (Vector2 sumX, Vector2 sumY) = (new(1, RatioX - 1), new(1, RatioY - 1));
        Coarsen(Ground, next.Ground, sumX, sumY);
        Coarsen(Links[Axis.X], next.Links[Axis.X], new(1f / RatioX, 0), sumY);
        Coarsen(Links[Axis.Y], next.Links[Axis.Y], sumX, new(1f / RatioY, 0));

        void Coarsen(BlockSingles own, BlockSingles target, Vector2 inX, Vector2 inY)
        {
            own[block].CopyTo(scratch, 0);
            Restrict(block, scratch, next, target, inX, inY);
        }
    }

    /// <summary>Gives the next level what the first sweep leaves of the source.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Descend(Block block, Level next, float[] first, float[] second)
    {
        Singles source = Source[block], inverse = overDiagonal[block], x = first, rest = second;
        Singles ground = Ground[block], west = Links[Axis.X][block], south = Links[Axis.Y][block];
        foreach (nint i in block.Cells(1).By(Singles.Lanes))
            x[i] = FirstWeight * inverse[i] * source[i];
        foreach (nint i in block.Cells().By(Singles.Lanes))
            rest[i] = source[i] - ground[i] * x[i] - Linked(x, west, south, i);
        Restrict(block, second, next, next.Source, new(1, RatioX - 1), new(1, RatioY - 1));
    }

    /// <summary>Gives the next level zeros for a block that takes no part.</summary>
    public void PassOver(Block block, Level next, BlockSingles target)
    {
        (Block coarse, int corner) = next.Layout.Find(block.X / RatioX, block.Y / RatioY);
        for (int row = 0; row * RatioY < block.Height; row++)
            target[coarse].AsSpan(corner + row * S, (block.Width + RatioX - 1) / RatioX).Clear();
    }

    /// <summary>
    /// Adds the next level's solution, if there is one, to the first sweep, and makes the other two. A stiffening above zero lessens the
    /// shortest waves of the solution, for an equation of higher order than the rows.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Ascend(Block block, Level? next, float stiffening, float[] first, float[] second)
    {
        Singles source = Source[block], inverse = overDiagonal[block], x = first, y = second, solution = Solution[block];
        Singles ground = Ground[block], west = Links[Axis.X][block], south = Links[Axis.Y][block];
        if (next is null)
            first.AsSpan(0, block.Length).Clear();
        else
            Interpolate(block, next, x);
        foreach (nint i in block.Cells(2).By(Singles.Lanes))
            x[i] += FirstWeight * inverse[i] * source[i];
        foreach (nint i in block.Cells(1).By(Singles.Lanes))
            y[i] = x[i] + SecondWeight * inverse[i] * (source[i] - ground[i] * x[i] - Linked(x, west, south, i));
        float ofLinks = LastWeight + stiffening;
        foreach (nint i in block.Cells().By(Singles.Lanes))
            solution[i] = y[i] + inverse[i] * (LastWeight * (source[i] - ground[i] * y[i]) - ofLinks * Linked(y, west, south, i));
    }

    /// <summary>Sets the solution to zero in the cells that take no part.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Mask(Block block)
    {
        Singles inverse = overDiagonal[block], solution = Solution[block];
        foreach (nint i in block.Cells().By(Singles.Lanes))
            solution[i] = Vector.ConditionalSelect(Vector.GreaterThan(inverse[i], Vector<float>.Zero), solution[i], Vector<float>.Zero);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<float> Linked(Singles x, Singles west, Singles south, nint i)
    {
        Vector<float> alongX = west[i] * (x[i] - x[i - 1]) + west[i + 1] * (x[i] - x[i + 1]);
        Vector<float> alongY = south[i] * (x[i] - x[i - S]) + south[i + S] * (x[i] - x[i + S]);
        return alongX + alongY;
    }

    // Each coarse cell is a weighted sum of two by two fine ones. An odd count leaves the last without its second, which counts as zero.
    [MethodImpl(AggressiveOptimization)]
    private void Restrict(Block block, float[] values, Level next, BlockSingles target, Vector2 inX, Vector2 inY)
    {
        values.AsSpan(Block.Place(Axis.X, 0, block.Height), block.Width + 1).Clear();
        for (int y = 0; y < block.Height; y++)
            values[Block.Place(Axis.X, block.Width, y)] = 0;

        (Block coarseBlock, int corner) = next.Layout.Find(block.X / RatioX, block.Y / RatioY);
        (int ratioX, int ratioY) = (RatioX, RatioY);
        Singles fine = values, coarse = target[coarseBlock];
        for (nint y = 0, row = corner - Block.Origin; y < block.Height; y += ratioY, row += S)
        {
            for (nint x = 0, k = row; x < block.Width; x += ratioX * Singles.Lanes, k += Singles.Lanes)
            {
                nint i = y * S + x, later = i + Singles.Lanes;
                Vector<float> low = inY.X * fine[i] + inY.Y * fine[i + S], high = inY.X * fine[later] + inY.Y * fine[later + S];
                (Vector<float> evens, Vector<float> odds) = Singles.Unzip(low, high);
                coarse[k] = ratioX == 1 ? inX.X * low : inX.X * evens + inX.Y * odds;
            }
        }
    }

    // Bilinear, over the block and a margin of two.
    [MethodImpl(AggressiveOptimization)]
    private void Interpolate(Block block, Level next, Singles fine)
    {
        (Block coarseBlock, int corner) = next.Layout.Find(block.X / RatioX, block.Y / RatioY);
        (bool halvesX, bool halvesY) = (RatioX == 2, RatioY == 2);
        Singles coarse = next.Solution[coarseBlock];
        for (nint y = -2; y < block.Height + 2; y++)
        {
            nint near = corner - Block.Origin + (halvesY ? y >> 1 : y) * S, far = halvesY ? near + ((y & 1) * 2 - 1) * S : near;
            for (nint x = -2; x < block.Width + 2 && !halvesX; x += Singles.Lanes)
                fine[y * S + x] = Quarter(coarse[near + x], coarse[far + x]);
            for (nint x = -2, k = -1; x < block.Width + 2 && halvesX; x += 2 * Singles.Lanes, k += Singles.Lanes)
            {
                Vector<float> own = Quarter(coarse[near + k], coarse[far + k]);
                Vector<float> before = Quarter(coarse[near + k - 1], coarse[far + k - 1]), after = Quarter(coarse[near + k + 1], coarse[far + k + 1]);
                (fine[y * S + x], fine[y * S + x + Singles.Lanes]) = Singles.Zip(Quarter(own, before), Quarter(own, after));
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<float> Quarter(Vector<float> near, Vector<float> far) => near + 0.25f * (far - near);
}
