namespace Eagre.FiniteVolume;

/// <summary>
/// Finds breaking waves by the criteria of Kazolea, Delis &amp; Synolakis (2014), J. Comput. Phys. 271, 281–305. A front breaks if it
/// rises faster than 0.6 √(gh) or is steeper than 30°, unless its Froude number as a bore is below 1.3. The hydrostatic zone around it is
/// a multiple of the front's height, not of the cell's width, so that it does not shrink under refinement.
/// </summary>
internal sealed class Breakers(Reach reach, Terrain terrain, double gravity)
{
    /// <summary>The steps between two searches. A front moves less than a cell in each.</summary>
    public const int Interval = 4;

    private const double FastestRise = 0.6, SteepestFace = 0.57735, LeastFroude = 1.3;

    // The zone is 2.5 roller lengths, each 2.9 times the front's height.
    private const double HalfZone = 2.5 * 2.9 / 2;

    // Crest and trough are sought this many depths from the front.
    private const double Reachable = 2;

    private readonly Field signs = new(Tile.Size);

    [MethodImpl(AggressiveOptimization)]
    public void Find<V>(State state) where V : struct, ILanes<V>
    {
        terrain.Breaker.Span.Clear();
        int steepest = -1;
        double steepness = 0;
        for (int first = 0; first < reach.Cells; first += Tile.Size)
        {
            int count = Math.Min(Tile.Size, reach.Cells - first);
            if (!Screen<V>(state, first, count) && steepest < 0)
                continue;
            for (int i = 0; i < count; i++)
            {
                if (signs[i] > steepness)
                {
                    (steepest, steepness) = (first + i, signs[i]);
                }
                else if (signs[i] == 0 && steepest >= 0)
                {
                    Mark(state, steepest);
                    (steepest, steepness) = (-1, 0);
                }
            }
        }
        if (steepest >= 0)
            Mark(state, steepest);
        reach.FillGhosts(terrain.Breaker, 1);
    }

    // Leaves the steepness of each cell that meets a criterion in signs, and zero for the others.
    [MethodImpl(AggressiveOptimization)]
    private bool Screen<V>(State state, int first, int count) where V : struct, ILanes<V>
    {
        Row<V> hs = state.Depth.Row<V>(first), us = state.Velocity.Row<V>(first);
        Row<V> zs = terrain.Height.Row<V>(first), relief = terrain.Relief.Row<V>(first), found = signs.Row<V>();
        double span = 2 * reach.Dx;
        V steep = SteepestFace * span, fast = FastestRise * FastestRise * gravity * span * span, shallow = reach.ShallowDepth, any = 0;
        for (nint i = 0; i < count; i += V.Count)
        {
            V west = hs[i - 1], east = hs[i + 1], rise = west * us[i - 1] - east * us[i + 1];
            V face = V.Abs(east + zs[i + 1] - (west + zs[i - 1]));
            V front = (us[i + 1] < us[i - 1]) & (hs[i] > V.Max(relief[i], shallow));
            V sign = V.Select(front & ((face > steep) | (rise * V.Abs(rise) > fast * hs[i])), face, 0);
            found[i] = sign;
            any = V.Max(any, sign);
        }
        return V.Any(any > 0);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Mark(State state, int front)
    {
        (Field h, Field z) = (state.Depth, terrain.Height);
        int uphill = h[front + 1] + z[front + 1] > h[front - 1] + z[front - 1] ? 1 : -1;
        (double crest, double trough, double troughDepth) = (h[front] + z[front], h[front] + z[front], h[front]);
        int span = Cells(Reachable * Math.Max(h[front], h[front + uphill]));
        for (int k = 1; k <= span; k++)
        {
            int behind = Wrap(front + uphill * k), ahead = Wrap(front - uphill * k);
            if (h[behind] > reach.ShallowDepth)
                crest = double.MaxNative(crest, h[behind] + z[behind]);
            if (h[ahead] + z[ahead] < trough)
                (trough, troughDepth) = (h[ahead] + z[ahead], h[ahead]);
        }

        // A bore whose depths are in the ratio r has Fr² = r (r + 1)/2.
        double ratio = 1 + (crest - trough) / troughDepth;
        if (ratio * (ratio + 1) / 2 < LeastFroude * LeastFroude)
            return;
        int half = Cells(HalfZone * (crest - trough));
        for (int i = front - half; i <= front + half; i++)
            terrain.Breaker[Wrap(i)] = 1;
    }

    private int Cells(double length) => (int)Math.Min(Math.Max(length / reach.Dx, Interval + 2), reach.Cells);

    [MethodImpl(AggressiveInlining)]
    private int Wrap(int cell) =>
        (uint)cell < (uint)reach.Cells ? cell : reach.IsPeriodic ? (cell + reach.Cells) % reach.Cells : Math.Clamp(cell, 0, reach.Cells - 1);
}
