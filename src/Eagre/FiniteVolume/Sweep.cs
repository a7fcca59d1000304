using Eagre.Diagnostics;

namespace Eagre.FiniteVolume;

/// <summary>
/// One MUSCL–Hancock step over the whole reach (van Leer 1984): predict the half step in each cell, take fluxes and the extra pressure
/// there, and update. The pressure couples all cells, so the tiles are passed twice. The first pass does all else and reduces each
/// tile's rows to one; the few rows left are solved; the second pass recovers the pressure and applies it.
/// </summary>
internal abstract class Sweep
{
    /// <summary>Takes a step. If extremes are given, they are widened to hold the state that the step starts from.</summary>
    public abstract Outcome Advance(Step step, Extremes? extremes);

    /// <summary>The extra pressure of a state. It may be written over the state's own push.</summary>
    public abstract void SolvePressure(State state, Field pressure);
}

/// <inheritdoc/>
internal abstract class Sweep<V> : Sweep where V : struct, ILanes<V>
{
    // Below this many tiles for each thread, waiting costs more than sharing saves.
    private const int TilesWorthAThread = 4;

    // Below this many cells, the fields stay in the cache from step to step.
    private const int CellsWorthFetching = 200_000;

    private readonly int tiles;
    private readonly bool hasPressure;
    private readonly Crew crew;
    private readonly Tile[] work;
    private readonly Action<int> firstPass, secondPass;
    private readonly CyclicReduction<V> fine;
    private readonly CyclicReduction<Scalar> coarse;
    private readonly Chain heads;
    private readonly Field headPressure;
    private readonly Spill[] spills;
    private readonly Outcome[] outcomes;
    private readonly bool[] isDry;
    private Extremes? extremes;
    private Field? pressureOnly;

    protected Sweep(Reach reach, bool hasPressure, int threads)
    {
        Reach = reach;
        this.hasPressure = hasPressure;
        tiles = (reach.Cells + Tile.Size - 1) / Tile.Size;
        crew = new(Math.Clamp(tiles / TilesWorthAThread, 1, threads));
        work = [.. Enumerable.Range(0, crew.Size).Select(_ => new Tile())];
        (firstPass, secondPass) = (FirstPass, SecondPass);
        (fine, coarse) = (new(hasPressure ? reach.Cells : 0), new(tiles));
        (heads, headPressure, spills, outcomes) = (new(tiles), new(tiles), new Spill[tiles], new Outcome[tiles]);
        isDry = new bool[tiles];
    }

    protected Reach Reach { get; }

    protected Step Step { get; private set; }

    public override Outcome Advance(Step step, Extremes? extremes)
    {
        (Step, this.extremes, pressureOnly) = (step, extremes, null);
        Run();
        Outcome all = Outcome.None;
        foreach (Outcome outcome in outcomes)
            all = all.With(outcome);
        return all;
    }

    public override void SolvePressure(State state, Field pressure)
    {
        (Step, pressureOnly) = (new(state, state, 0, Reach.Dx), pressure);
        if (hasPressure)
            Run();
        else
            pressure.Span.Clear();
    }

    /// <summary>Whether there is no water in a tile or within a step of it.</summary>
    protected virtual bool IsDry(Tile tile) => false;

    /// <summary>Fills the tile's half step.</summary>
    public abstract void Predict(Tile tile);

    /// <summary>Moves mass and momentum as Saint-Venant would. Leaves the new momentum in the new state's velocity.</summary>
    public abstract void Transport(Tile tile);

    /// <summary>Fills the tile's rows of the pressure equation. Unless only the pressure is wanted, it may add to the new momentum.</summary>
    public abstract void Assemble(Tile tile, bool onlyPressure);

    /// <summary>Applies the tile's pressure, and turns momentum into velocity.</summary>
    public abstract Outcome Finish(Tile tile);

    private void Run()
    {
        crew.Run(firstPass);
        if (!hasPressure)
            return;
        for (int t = 0; t < tiles; t++)
        {
            heads.Ground[(t + 1) % tiles] += spills[t].Ground;
            heads.Source[(t + 1) % tiles] += spills[t].Source;
        }
        coarse.SolveRing(heads, tiles, headPressure);
        crew.Run(secondPass);
    }

    [MethodImpl(AggressiveOptimization)]
    private void FirstPass(int share)
    {
        Tile tile = work[share];
        for (int t = Start(share), end = Start(share + 1); t < end; t++)
        {
            (tile.First, tile.Count) = (t * Tile.Size, CountOf(t));
            isDry[t] = pressureOnly is null && IsDry(tile);
            if (isDry[t])
            {
                PassOver(t, tile);
                continue;
            }
            if (Reach.Cells > CellsWorthFetching)
            {
                (State from, State to, int next) = (Step.From, Step.To, tile.First + Tile.Size);
                tile.DuringPrediction = extremes?.Ahead(next, from.Depth, from.Velocity, from.Push) ?? default;
                tile.DuringFluxes = fine.Ahead(next, to.Depth, to.Velocity, to.Velocity);
            }
            Predict(tile);
            if (pressureOnly is null)
            {
                Transport(tile);
                extremes?.Widen<V>(Step.From.Depth, Step.From.Velocity, tile.First, tile.Count);
            }
            if (!hasPressure)
            {
                outcomes[t] = Finish(tile);
                continue;
            }
            Assemble(tile, pressureOnly is not null);
            Reach.Left.CloseRows(tile);
            Reach.Right.CloseRows(tile);
            spills[t] = fine.Reduce(tile.Rows, tile.First, tile.Count);
            (heads.Ground[t], heads.Link[t], heads.Source[t]) = (tile.Rows.Ground[0], tile.Rows.Link[0], tile.Rows.Source[0]);
        }
    }

    // Backwards, so that it begins with what the first pass left in the cache.
    [MethodImpl(AggressiveOptimization)]
    private void SecondPass(int share)
    {
        Tile tile = work[share];
        Field p = tile.Pressure;
        for (int t = Start(share + 1) - 1, end = Start(share); t >= end; t--)
        {
            if (isDry[t])
                continue;
            (tile.First, tile.Count) = (t * Tile.Size, CountOf(t));

            // Two tiles ahead, since the next one also needs the last pressure of the one after it.
            if (Reach.Cells > CellsWorthFetching)
                tile.DuringFinish = fine.Ahead(tile.First - 2 * Tile.Size, Step.To.Depth, Step.To.Velocity, Step.To.Push);
            int before = (t == 0 ? tiles : t) - 1;
            fine.Substitute(tile.First, tile.Count, headPressure[t], headPressure[t + 1], p, tile.Rows.Source);
            p[-1] = isDry[before] ? 0 : fine.Last(before * Tile.Size, CountOf(before), headPressure[before], headPressure[t]);
            Reach.Left.ClosePressure(tile);
            Reach.Right.ClosePressure(tile);
            if (pressureOnly is null)
                outcomes[t] = Finish(tile);
            else
                p.Span[..tile.Count].CopyTo(pressureOnly.Span[tile.First..]);
        }
    }

    private void PassOver(int t, Tile tile)
    {
        extremes?.Widen<V>(Step.From.Depth, Step.From.Velocity, tile.First, tile.Count);
        Step.To.Empty(tile.First, tile.Count);
        (outcomes[t], spills[t]) = (Outcome.None, default);
        (heads.Ground[t], heads.Link[t], heads.Source[t]) = (Chain.Pinned, 0, 0);
    }

    private int Start(int share) => (int)((long)tiles * share / crew.Size);

    private int CountOf(int tile) => Math.Min(Tile.Size, Reach.Cells - tile * Tile.Size);
}
