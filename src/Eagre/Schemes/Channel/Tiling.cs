using Eagre.Kernels;

namespace Eagre.Schemes.Channels;

/// <summary>Passes over a line of cells in tiles, which the threads share. A tile's work never depends on which thread does it.</summary>
internal sealed class Tiling
{
    // Below this many tiles for each thread, waiting costs more than sharing saves.
    private const int TilesWorthAThread = 4, TilesAtOnce = 4;

    // The counters lie so far apart that no two share a line of the cache.
    private const int Apart = 32;

    private readonly int cells;
    private readonly int[] taken;
    private readonly bool[] isLevel;
    private readonly Crew crew;
    private readonly Tile[] work;
    private readonly Action<int> runShare;
    private Action<Tile>? kernel;
    private bool isBackwards;

    public Tiling(int cells, bool[] isLevel, int threads)
    {
        (this.cells, this.isLevel, Count) = (cells, isLevel, Tile.Needed(cells));
        crew = new(Math.Clamp(Count / TilesWorthAThread, 1, threads));
        taken = new int[crew.Size * Apart];
        (work, runShare, Outcomes) = ([.. Enumerable.Range(0, crew.Size).Select(_ => new Tile())], RunShare, new Outcome[Count]);
    }

    public int Count { get; }

    /// <summary>What the last step found in each tile.</summary>
    public Outcome[] Outcomes { get; }

    /// <summary>Calls a kernel for each tile. A pass that goes backwards begins with what the last one left in the cache.</summary>
    public void Pass(Action<Tile> each, bool backwards = false)
    {
        (kernel, isBackwards) = (each, backwards);
        Array.Clear(taken);
        if (crew.Size == 1)
            RunShare(0);
        else
            crew.Run(runShare);
    }

    [MethodImpl(AggressiveOptimization)]
    public Outcome Combined()
    {
        Outcome all = default;
        foreach (Outcome outcome in Outcomes)
            all = all.With(outcome);
        return all;
    }

    // A thread does its own share, whose cells its cache may hold, and then helps with those of slower threads.
    [MethodImpl(AggressiveOptimization)]
    private void RunShare(int own)
    {
        Tile tile = work[own];
        for (int other = 0; other < crew.Size; other++)
        {
            int share = (own + other) % crew.Size, first = Start(share), count = Start(share + 1) - first;
            for (int to; (to = Interlocked.Add(ref taken[share * Apart], TilesAtOnce)) < count + TilesAtOnce;)
            {
                for (int k = to - TilesAtOnce; k < Math.Min(to, count); k++)
                {
                    int number = first + (isBackwards ? count - 1 - k : k);
                    tile.MoveTo(number, cells, isLevel[number]);
                    kernel!(tile);
                }
            }
        }
    }

    private int Start(int share) => (int)((long)Count * share / crew.Size);
}
