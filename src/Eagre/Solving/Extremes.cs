namespace Eagre.Solving;

/// <summary>The least and greatest depth and the greatest speed that each cell has had. The speed of a film does not count.</summary>
internal sealed class Extremes
{
    // Without friction, the last cells of a moving shore slide faster than the flow, so they count with the speed of the water behind them.
    // They hold less than this many falls of the bed across a cell, and a neighbour is shallower by more than this share.
    public const double WedgeDepth = 4, WedgeTaper = 0.1;
    public const int WedgeCells = 6;

    private readonly Field lowest, highest, fastest, bed;
    private readonly double levelFilm, wedgeDepth;
    private readonly int offset;

    /// <summary>The cells may be more than the channel's, which then begins at an offset. The bed under them has its ghosts.</summary>
    public Extremes(Setup setup, Field bed, int cells, int offset)
    {
        (lowest, highest, fastest, this.bed, this.offset) = (new(cells), new(cells), new(cells), bed, offset);
        lowest.Span.Fill(double.PositiveInfinity);
        (levelFilm, wedgeDepth) = (setup.LevelFilm, setup.HasFriction ? 0 : WedgeDepth);
    }

    public Field LeastDepth => lowest;

    public Field GreatestDepth => highest;

    public Field Speed => fastest;

    /// <summary><see cref="Setup.Fall"/> along a line whose cells lie a step s apart.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Fall<V>(Row<V> z, nint i, nint s) where V : struct, ILanes<V> => V.Min(V.Abs(z[i] - z[i - s]), V.Abs(z[i] - z[i + s]));

    /// <summary>A stretch's extremes, and three more fields, to be fetched ahead of their use.</summary>
    public Lookahead Ahead(int first, Field a, Field b, Field c) => new(first, lowest, highest, fastest, a, b, c);

    /// <summary>Takes in a stretch of at most <see cref="Field.UniformRow"/> cells.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Widen<V>(Field depth, Field velocity, int first, int count) where V : struct, ILanes<V>
    {
        Row<V> h = depth.Row<V>(first), u = velocity.Row<V>(first), z = bed.Row<V>(first);
        Row<V> low = lowest.Row<V>(first), high = highest.Row<V>(first), fast = fastest.Row<V>(first);
        (bool isFlat, V film) = (bed.IsUniform, levelFilm);
        for (nint i = 0; i < count; i += V.Count)
        {
            // Most cells set no record in a step, and a line of cache that is only read need not be written back.
            V speed = V.Abs(u[i]);
            if (!V.Any((h[i] < low[i]) | (h[i] > high[i]) | (speed > fast[i])))
                continue;
            low[i] = V.Min(low[i], h[i]);
            high[i] = V.Max(high[i], h[i]);
            fast[i] = V.Max(fast[i], isFlat ? Lanes.Unless(h[i] < film, speed) : Counted(h, u, Fall(z, i, 1), i));
        }
    }

    /// <summary>The extremes of one of the channel's cells, with a flow that is not remembered.</summary>
    public (double Lowest, double Highest, double Fastest) With(int cell, View now)
    {
        int i = offset + cell;
        double depth = now.Depth[cell];
        double speed = Counted(now.DepthField!.Row<Scalar>(now.Offset), now.VelocityField!.Row<Scalar>(now.Offset), Fall(bed.Row<Scalar>(i), 0, 1), cell).Value;
        return (Math.Min(lowest[i], depth), Math.Max(highest[i], depth), Math.Max(fastest[i], speed));
    }

    public void Transfer(Archive archive)
    {
        archive.Transfer(lowest.Span);
        archive.Transfer(highest.Span);
        archive.Transfer(fastest.Span);
    }

    [MethodImpl(AggressiveInlining)]
    private V Counted<V>(Row<V> h, Row<V> u, V fall, nint i) where V : struct, ILanes<V>
    {
        V isWedge = (h[i] < wedgeDepth * fall) & (V.Min(h[i - 1], h[i + 1]) < (1 - WedgeTaper) * h[i]);
        V behind = V.Abs(V.Select(h[i + 1] > h[i - 1], u[i + WedgeCells], u[i - WedgeCells]));
        V speed = V.Select(isWedge, V.Min(V.Abs(u[i]), behind), V.Abs(u[i]));
        return Lanes.Unless(h[i] < levelFilm + Setup.FilmShare * fall, speed);
    }
}
