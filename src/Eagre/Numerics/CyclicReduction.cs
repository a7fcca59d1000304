namespace Eagre.Numerics;

/// <summary>
/// Solves a <see cref="Chain"/> by cyclic reduction: eliminate every second unknown, and repeat on the rest.
/// The eliminations of one level are independent, so they vectorise, and every width gives the same bits.
/// A long chain is reduced a stretch at a time; the multipliers of a stretch are kept at its own place in the chain.
/// </summary>
internal sealed class CyclicReduction<V>(int length) where V : struct, ILanes<V>
{
    // An eliminated unknown is own + left × (its left neighbour) + right × (its right neighbour).
    private readonly Field own = new(length), left = new(length), right = new(length);

    /// <summary>A stretch's multipliers, and three more fields, to be fetched ahead of their use.</summary>
    public Lookahead Ahead(int place, Field a, Field b, Field c) => new(place, own, left, right, a, b, c);

    /// <summary>Solves a whole chain whose last link closes a ring (or is zero). Destroys the chain.</summary>
    public void SolveRing(Chain chain, int count, Field x)
    {
        Spill spill = Reduce(chain, 0, count);
        double first = (chain.Source[0] + spill.Source) / (chain.Ground[0] + spill.Ground);
        Substitute(0, count, first, first, x, chain.Source);
    }

    /// <summary>
    /// Eliminates all of a stretch but its first unknown, whose row is left at index 0 of the chain, linked to the first unknown of the
    /// next stretch. Returns what must be added to that one's row.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public Spill Reduce(Chain chain, int place, int count)
    {
        Spill total = default;
        for (int n = count; n > 1; n = (n + 1) / 2)
        {
            int pairs = n / 2, whole = pairs - pairs % V.Count;
            Spill spill = default;
            if (whole > 0)
                spill = Eliminate<V>(chain, place, 0, whole, spill);
            if (whole < pairs)
                spill = Eliminate<Scalar>(chain, place, whole, pairs, spill);
            if (n % 2 == 0)
            {
                total = new(total.Ground + spill.Ground, total.Source + spill.Source);
            }
            else
            {
                chain.Ground[pairs] = chain.Ground[n - 1] + spill.Ground;
                chain.Source[pairs] = chain.Source[n - 1] + spill.Source;
                chain.Link[pairs] = chain.Link[n - 1];
            }
            place += pairs;
        }
        return total;
    }

    /// <summary>Fills x[0] to x[count] from the first unknown of a reduced stretch and that of the next.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Substitute(int place, int count, double first, double next, Field x, Field scratch)
    {
        int levels = Levels(count);
        (Field coarse, Field fine) = levels % 2 == 0 ? (x, scratch) : (scratch, x);
        coarse[0] = first;
        coarse[1] = next;
        for (int level = levels - 1; level >= 0; level--)
        {
            int n = CountAt(level, count), pairs = n / 2;
            if (pairs < V.Count)
                Restore<Scalar>(place + count - n, pairs, coarse, fine);
            else
                Restore<V>(place + count - n, pairs, coarse, fine);
            if (n % 2 == 1)
                fine[n - 1] = coarse[pairs];
            fine[n] = next;
            (coarse, fine) = (fine, coarse);
        }
    }

    /// <summary>The x[count − 1] of <see cref="Substitute"/> alone.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Last(int place, int count, double first, double next)
    {
        double last = first;
        for (int level = Levels(count) - 1; level >= 0; level--)
        {
            int n = CountAt(level, count), at = place + count - n + n / 2 - 1;
            if (n % 2 == 0)
                last = Lanes.Flush<Scalar>(own[at] + left[at] * last + right[at] * next).Value;
        }
        return last;
    }

    private static int Levels(int count) => count == 1 ? 0 : int.Log2(count - 1) + 1;

    private static int CountAt(int level, int count) => ((count - 1) >> level) + 1;

    [MethodImpl(AggressiveOptimization)]
    private Spill Eliminate<W>(Chain chain, int place, int from, int to, Spill spill) where W : struct, ILanes<W>
    {
        Row<W> ground = chain.Ground.Row<W>(), link = chain.Link.Row<W>(), source = chain.Source.Row<W>();
        Row<W> owns = own.Row<W>(place), lefts = left.Row<W>(place), rights = right.Row<W>(place);
        W spiltGround = spill.Ground, spiltSource = spill.Source;
        for (nint j = from; j < to; j += W.Count)
        {
            W g0 = ground[2 * j], g1 = ground[2 * j + W.Count], s0 = source[2 * j], s1 = source[2 * j + W.Count];
            W l0 = link[2 * j], l1 = link[2 * j + W.Count];
            W oddGround = W.Odds(g0, g1), oddSource = W.Odds(s0, s1), west = W.Evens(l0, l1), east = W.Odds(l0, l1);
            W pivot = 1 / (oddGround + (west + east)), toLeft = west * pivot, toRight = east * pivot;
            owns[j] = oddSource * pivot;
            lefts[j] = toLeft;
            rights[j] = toRight;

            W rightGround = toRight * oddGround, rightSource = toRight * oddSource;
            ground[j] = W.Evens(g0, g1) + toLeft * oddGround + W.ShiftIn(spiltGround, rightGround);
            source[j] = W.Evens(s0, s1) + toLeft * oddSource + W.ShiftIn(spiltSource, rightSource);
            link[j] = toLeft * east;
            spiltGround = rightGround;
            spiltSource = rightSource;
        }
        return new(spiltGround[W.Count - 1], spiltSource[W.Count - 1]);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Restore<W>(int place, int pairs, Field coarse, Field fine) where W : struct, ILanes<W>
    {
        Row<W> owns = own.Row<W>(place), lefts = left.Row<W>(place), rights = right.Row<W>(place);
        Row<W> known = coarse.Row<W>(), all = fine.Row<W>();
        for (nint j = 0; j < pairs; j += W.Count)
        {
            W even = known[j], odd = Lanes.Flush(owns[j] + lefts[j] * even + rights[j] * known[j + 1]);
            all[2 * j] = W.ZipLow(even, odd);
            all[2 * j + W.Count] = W.ZipHigh(even, odd);
        }
    }
}

/// <summary>What eliminated unknowns add to the row of the unknown that follows them.</summary>
internal readonly record struct Spill(double Ground, double Source);
