namespace Eagre.Numerics;

/// <summary>An equation over a plane whose residual is found in double precision, and whose five-point likeness a multigrid holds.</summary>
internal interface IRefinable
{
    /// <summary>Leaves the residual in the multigrid's source, and returns its size over the size that is good enough.</summary>
    double FindResidual();

    /// <summary>Adds a multiple of a correction to a block's unknowns.</summary>
    void Correct(Block block, float[] correction, double factor);
}

/// <summary>
/// Solves an equation by corrections from a multigrid. Most solves start from a good guess and need one or two. Those that need more go on by
/// flexible conjugate gradients, which converge even where the multigrid is a poor likeness, as at thin walls. Sums are taken block by
/// block in a fixed order, so neither threads nor ranks change a bit.
/// </summary>
internal sealed class Refinement
{
    private const int PlainRounds = 3, MostRounds = 300;

    // A direction of which less than this is taken has lost its worth to rounding, and the search begins afresh.
    private const double LeastLength = 1e-3;

    private readonly IRefinable equation;
    private readonly Multigrid multigrid;
    private readonly Workers workers;
    private readonly Level level;
    private readonly BlockSingles direction, change, residual;
    private readonly (double First, double Second)[] sums;
    private readonly Action<Block> correctPlainly, project;
    private readonly Action<Block, int> measurePass, shortenPass, turnPass;
    private double length, turn;

    public Refinement(IRefinable equation, Multigrid multigrid, Workers workers)
    {
        (this.equation, this.multigrid, this.workers, level) = (equation, multigrid, workers, multigrid.Finest);
        (direction, change, residual) = (new(level.Layout, Parity.Zero), new(level.Layout, Parity.Zero), new(level.Layout, Parity.Zero));
        sums = new (double, double)[level.Layout.Blocks.Length];
        correctPlainly = block => equation.Correct(block, level.Solution[block], 1);
        project = block => sums[block.Number] = (Singles.Dot(block, level.Solution[block], change[block]), 0);
        (measurePass, shortenPass, turnPass) = (Measure, Shorten, Turn);
    }

    /// <summary>The corrections made so far, in all solves.</summary>
    public long Rounds { get; private set; }

    /// <summary>Returns whether the residual became small enough.</summary>
    public bool Solve()
    {
        multigrid.Solved = correctPlainly;
        for (int round = 0; round < PlainRounds; round++)
        {
            // The last correction is not checked: the size that is good enough allows for it.
            double size = equation.FindResidual();
            if (!double.IsFinite(size))
                return false;
            Cycle();
            if (size <= 1)
                return true;
        }
        return SolveByConjugateGradients();
    }

    // Each direction is first taken whole, since the residual after it tells how far it should have been taken.
    private bool SolveByConjugateGradients()
    {
        for (int round = 0; round < MostRounds; round++)
        {
            double size = equation.FindResidual();
            if (!(size > 0.5))
                return size <= 0.5;
            (double descent, double curvature) = round == 0 ? default : Total(measurePass);
            bool goesOn = curvature > 0;
            length = goesOn ? descent / curvature : 1;
            workers.Pass(level.Layout.Own, shortenPass);

            goesOn &= length > LeastLength;
            multigrid.Solved = goesOn ? project : null;
            Array.Clear(sums);
            Cycle();
            turn = goesOn ? -Total(null).First / curvature : 0;
            workers.Pass(level.Layout.Own, turnPass);
        }
        return false;
    }

    private void Cycle()
    {
        multigrid.Cycle();
        Rounds++;
    }

    private (double First, double Second) Total(Action<Block, int>? pass)
    {
        if (pass is not null)
        {
            Array.Clear(sums);
            workers.Pass(level.Layout.Own, pass);
        }
        (double First, double Second) total = default;
        foreach ((double first, double second) in level.Layout.Merge(sums))
            total = (total.First + first, total.Second + second);
        return total;
    }

    private void Measure(Block block, int worker)
    {
        if (multigrid.IsLeftOut[block.Number])
            return;
        Singles before = residual[block], after = level.Source[block], image = change[block];
        foreach (nint i in block.Cells().By(Singles.Lanes))
            image[i] = before[i] - after[i];
        sums[block.Number] = (Singles.Dot(block, direction[block], residual[block]), Singles.Dot(block, direction[block], change[block]));
    }

    private void Shorten(Block block, int worker)
    {
        if (multigrid.IsLeftOut[block.Number])
            return;
        Singles kept = residual[block], source = level.Source[block], image = change[block];
        foreach (nint i in block.Cells().By(Singles.Lanes))
            kept[i] = source[i] = length == 1 ? source[i] : kept[i] - (float)length * image[i];
        if (length != 1)
            equation.Correct(block, direction[block], length - 1);
    }

    private void Turn(Block block, int worker)
    {
        if (multigrid.IsLeftOut[block.Number])
            return;
        Singles way = direction[block], solution = level.Solution[block];
        foreach (nint i in block.Cells().By(Singles.Lanes))
            way[i] = turn == 0 ? solution[i] : solution[i] + (float)turn * way[i];
        equation.Correct(block, direction[block], 1);
    }
}
