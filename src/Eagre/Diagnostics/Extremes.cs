using Eagre.Stepping;

namespace Eagre.Diagnostics;

/// <summary>The least and greatest depth and the greatest speed that each cell has had.</summary>
internal sealed class Extremes
{
    private readonly Field lowest, highest, fastest;

    public Extremes(int cells)
    {
        (lowest, highest, fastest) = (new(cells), new(cells), new(cells));
        lowest.Span.Fill(double.PositiveInfinity);
    }

    /// <summary>A stretch's extremes, and three more fields, to be fetched ahead of their use.</summary>
    public Lookahead Ahead(int first, Field a, Field b, Field c) => new(first, lowest, highest, fastest, a, b, c);

    [MethodImpl(AggressiveOptimization)]
    public void Widen<V>(Field depth, Field velocity, int first, int count) where V : struct, ILanes<V>
    {
        Row<V> h = depth.Row<V>(first), u = velocity.Row<V>(first);
        Row<V> low = lowest.Row<V>(first), high = highest.Row<V>(first), fast = fastest.Row<V>(first);
        for (nint i = 0; i < count; i += V.Count)
        {

            // Most cells set no record in a step, and a line of cache that is only read need not be written back.
            if (!V.Any((h[i] < low[i]) | (h[i] > high[i]) | (V.Abs(u[i]) > fast[i])))
                continue;
            low[i] = V.Min(low[i], h[i]);
            high[i] = V.Max(high[i], h[i]);
            fast[i] = V.Max(fast[i], V.Abs(u[i]));
        }
    }

    /// <summary>The envelope of all that was seen and of the view, which is not remembered.</summary>
    public Envelope ToEnvelope(Setup setup, View view)
    {
        int n = setup.Grid.Cells;
        double[] low = new double[n], high = new double[n], fast = new double[n];
        for (int i = 0; i < n; i++)
        {
            low[i] = Math.Min(lowest[view.Offset + i], view.Depth[i]);
            high[i] = Math.Max(highest[view.Offset + i], view.Depth[i]);
            fast[i] = Math.Max(fastest[view.Offset + i], Math.Abs(view.Velocity[i]));
        }
        return new(setup, low, high, fast);
    }

    public void Transfer(Archive archive)
    {
        archive.Transfer(lowest.Span);
        archive.Transfer(highest.Span);
        archive.Transfer(fastest.Span);
    }
}
