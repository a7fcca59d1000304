namespace Eagre.Numerics;

/// <summary>
/// One V-cycle for a symmetric five-point system, in single precision. It gains about a digit. The levels go on until the ground alone
/// carries a cell, so their number depends on the whole plane and on nothing else.
/// </summary>
internal sealed class Multigrid
{
    // Three sweeps solve a level whose links are at most this share of each diagonal.
    private const float WeakLinks = 0.6f;

    private readonly Workers workers;
    private readonly List<Level> levels;
    private readonly float[][] first, second;
    private readonly float[] linkShares;
    private readonly float stiffening;
    private readonly Action<Block, int> completePass, coarsenPass, descendPass, ascendPass, pullPass;
    private int used, depth;

    public Multigrid(Patchwork layout, double dx, double dy, float stiffening, Workers workers)
    {
        (this.workers, this.stiffening, levels) = (workers, stiffening, [new(layout, dx, dy)]);
        float[][] Scratch() => [.. Enumerable.Range(0, workers.Count).Select(_ => Singles.Make(Block.FullLength))];
        (first, second, linkShares, IsLeftOut) = (Scratch(), Scratch(), new float[layout.Blocks.Length], new bool[layout.Blocks.Length]);
        (completePass, coarsenPass, descendPass, ascendPass, pullPass) = (Complete, Coarsen, Descend, Ascend, Pull);
    }

    /// <summary>The level whose rows and source the caller fills.</summary>
    public Level Finest => levels[0];

    /// <summary>The blocks of the finest level that take no part. Their rows and sources must be zero.</summary>
    public bool[] IsLeftOut { get; }

    /// <summary>Called for each block of the finest level as soon as it has its solution.</summary>
    public Action<Block>? Solved { get; set; }

    /// <summary>Makes the coarser levels from the finest one's rows.</summary>
    public void Prepare()
    {
        for (depth = 0; ; depth++)
        {
            Level level = levels[depth];
            Pass(completePass, 3, level.Ground, level.Links[Axis.X], level.Links[Axis.Y]);
            float greatest = 0;
            foreach (Block block in level.Layout.Own)
                greatest = Math.Max(greatest, linkShares[block.Number]);
            used = depth + 1;
            if (!(level.Layout.Team.Max(greatest) > WeakLinks) || level.RatioX * level.RatioY == 1)
                return;
            if (levels.Count == used)
                levels.Add(level.Coarsened());
            Pass(coarsenPass);
            level.Routes.Down.Ship(levels[used].Ground, levels[used].Links[Axis.X], levels[used].Links[Axis.Y]);
        }
    }

    public void Cycle()
    {
        for (depth = 0; depth < used - 1; depth++)
        {
            Pass(descendPass, 2, levels[depth].Source);
            levels[depth].Routes.Down.Ship(levels[depth + 1].Source);
        }
        Pass(ascendPass, 2, levels[depth].Source);
        while (depth > 0)
        {
            Pass(pullPass, 2, levels[depth].Solution);
            depth--;
            levels[depth].Routes.Up.Ship(levels[depth + 1].Solution);
            Pass(ascendPass);
        }
    }

    private void Pass(Action<Block, int> kernel, int reach = 0, params ReadOnlySpan<IShipped> pulled) =>
        workers.Pass(levels[depth].Layout, kernel, (reach, reach), pulled);

    private bool Skips(Block block) => depth == 0 && IsLeftOut[block.Number];

    private void Complete(Block block, int worker) => linkShares[block.Number] = Skips(block) ? 0 : levels[depth].Complete(block);

    private void Coarsen(Block block, int worker)
    {
        (Level level, Level next) = (levels[depth], levels[depth + 1]);
        if (!Skips(block))
        {
            level.CoarsenRows(block, next, first[worker]);
            return;
        }
        foreach (BlockSingles target in (ReadOnlySpan<BlockSingles>)[next.Ground, next.Links[Axis.X], next.Links[Axis.Y], next.Source])
            level.PassOver(block, next, target);
    }

    private void Descend(Block block, int worker)
    {
        if (Skips(block))
            return;
        levels[depth].Source.Pull(block, 2);
        levels[depth].Descend(block, levels[depth + 1], first[worker], second[worker]);
    }

    private void Ascend(Block block, int worker)
    {
        if (Skips(block))
            return;
        (Level level, bool isCoarsest) = (levels[depth], depth == used - 1);
        if (isCoarsest)
            level.Source.Pull(block, 2);
        level.Ascend(block, isCoarsest ? null : levels[depth + 1], depth == 0 ? stiffening : 0, first[worker], second[worker]);
        if (depth > 0)
            return;
        level.Mask(block);
        Solved?.Invoke(block);
    }

    private void Pull(Block block, int worker) => levels[depth].Solution.Pull(block, 2);
}
