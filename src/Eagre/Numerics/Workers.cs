namespace Eagre.Numerics;

/// <summary>Shares passes over blocks among threads. Each takes the next block that is free, so a block's work must not depend on who does it.</summary>
internal sealed class Workers
{
    private readonly Crew crew;
    private readonly Action<int> work;
    private Block[] blocks = [];
    private Action<Block, int>? kernel;
    private Route? underWay;
    private int taken;

    public Workers(int count) => (crew, work) = (new(count), Work);

    public int Count => crew.Size;

    /// <summary>Calls a kernel with each block and its worker's number, and returns when all are done.</summary>
    public void Pass(Block[] all, Action<Block, int> each)
    {
        (blocks, kernel, taken) = (all, each, 0);
        if (crew.Size == 1 || all.Length <= 1)
            Work(0);
        else
            crew.Run(work);
    }

    /// <summary>A pass over this rank's blocks whose kernel pulls the halos of some fields. Those travel while the interior is computed.</summary>
    public void Pass(Patchwork layout, Action<Block, int> each, (int X, int Y) depth, params ReadOnlySpan<IShipped> pulled)
    {
        if (layout.Team.IsAlone || pulled.IsEmpty)
        {
            Pass(layout.Own, each);
            return;
        }
        Route route = underWay = layout.Halos(depth.X, depth.Y);
        route.Begin(pulled);
        Pass(layout.Interior, each);
        underWay = null;
        route.End();
        Pass(layout.Border, each);
    }

    // Worker 0 is the calling thread.
    private void Work(int worker)
    {
        for (int next; (next = Interlocked.Increment(ref taken)) <= blocks.Length;)
        {
            kernel!(blocks[next - 1], worker);
            if (worker == 0)
                underWay?.Urge();
        }
    }
}
