using Eagre.Boundaries;
using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Schemes.Basins;

/// <summary>What a cell has seen, as <see cref="Extremes"/> has it for a channel, and when the water arrived there.</summary>
internal sealed class BasinExtremes
{
    private const int S = Block.Stride;

    // Marks an arrival at the very start as one that has happened.
    private const double Instant = 1e-300;

    private readonly Region region;
    private readonly BasinSetup setup;

    // The least and the greatest depth, the greatest speed squared, and the time from the start to the arrival. Until the water has
    // arrived, that is the depth at the start, negated, if the arrival is a rise above it.
    private readonly BlockField[] fields;

    // Under sheets of rain, the greatest mean depth with them.
    private readonly BlockField? withSheets;
    private readonly Field[] copies = [.. Enumerable.Range(0, 4).Select(_ => new Field(Block.Size))];

    public BasinExtremes(Region region, BasinState start)
    {
        (this.region, setup, fields) = (region, region.Setup, [.. Enumerable.Range(0, 4).Select(_ => new BlockField(region.Layout))]);
        withSheets = setup.HasRainSheets ? new(region.Layout) : null;
        foreach (Block block in region.Layout.Own.Where(block => !start.IsDry[block.Number]))
        {
            start.Seen[block].Span.CopyTo(fields[0][block].Span);
            if (setup.Options.ArrivalHeight > 0)
                PlaneUpdate<Scalar>.Combine(block.Cells(), fields[3][block], -1, start.Seen[block], 0, BlockField.Zeros);
        }
    }

    /// <summary>Takes in a block of a state at a time.</summary>
    public void Widen<V>(Block block, BasinState state, double time) where V : struct, ILanes<V>
    {
        Widen<V>(block, 0, block.Height, state, time);
        if (withSheets is not null)
            WidenWithSheets<V>(block, state);
    }

    /// <summary>Takes in some rows of a block, from one up to another.</summary>
    public void Widen<V>(Block block, int fromRow, int toRow, BasinState state, double time) where V : struct, ILanes<V>
    {
        ReadOnlySpan<Field> own = [fields[0][block], fields[1][block], fields[2][block], fields[3][block]];
        for (int y = fromRow; y < toRow; y++)
            Widen<V>(block, y, state.InUse(block)[y], state, time, own, Block.Place(Axis.X, 0, y));
    }

    /// <summary>Asks for a block's extremes and a flow's velocities, from a row on.</summary>
    public Lookahead Ahead(Block block, int y, BlockFlow flow) =>
        new(Block.Place(Axis.X, 0, y), fields[0][block], fields[1][block], fields[2][block], fields[3][block], flow.U, flow.V);

    /// <summary>A block's own field of the least or the greatest depth, or of the greatest speed squared.</summary>
    public Field Read(ExtremeKind kind, Block block) => fields[(int)kind].Read(block);

    /// <summary>Notes that a dry block has had a least depth of zero.</summary>
    public void NoteDry(Block block) => fields[0].Clear(block);

    /// <summary>One of them, as the user gets it, over the steps so far and a state that is not remembered.</summary>
    public BasinField View(ExtremeKind kind, BasinState now, double time) => kind switch
    {
        ExtremeKind.GreatestMeanDepth when withSheets is not null => region.View(now.Held).Plus(region.View(now.Sheet!))
            .Select((cell, depth) => region.Chart.Find(cell) is var (block, place) ? Math.Max(depth, withSheets.Read(block)[place]) : 0),
        ExtremeKind.GreatestMeanDepth => OfFour(ExtremeKind.GreatestDepth, now, time).Over(setup.Ground),
        _ => OfFour(kind, now, time),
    };

    public void Transfer(Archive archive)
    {
        Array.ForEach(fields, field => archive.Transfer(field, region.Layout));
        if (withSheets is not null && archive.Version >= 3)
            archive.Transfer(withSheets, region.Layout);
    }

    private BasinField OfFour(ExtremeKind kind, BasinState now, double time) => new(region.Chart, (row, values) =>
    {
        values.Clear();
        int line = row + region.Offset(Axis.Y);
        foreach (Block block in region.Layout.Along(line))
        {
            if (!block.IsOwn)
                continue;
            (int y, Patch inside) = (line - block.Y, region.Chart.Inside(block));
            for (int k = 0; k < 4; k++)
                fields[k].Read(block).Span.Slice(Block.Place(Axis.X, 0, y), block.Width).CopyTo(copies[k].Span);
            Widen<Lanes128>(block, y, (0, block.Width), now, time, copies, 0);
            for (int x = inside.FromX; x < inside.ToX; x++)
            {
                double value = copies[(int)kind][x];
                values[block.X + x - region.Offset(Axis.X)] = kind switch
                {
                    ExtremeKind.Speed => Math.Sqrt(value),
                    ExtremeKind.Arrival => value > 0 ? setup.StartTime + (value - Instant) : double.NaN,
                    _ => value,
                };
            }
        }
    });

    [MethodImpl(AggressiveOptimization)]
    private void WidenWithSheets<V>(Block block, BasinState state) where V : struct, ILanes<V>
    {
        Row<V> pool = state.Held.Read(block).Cells<V>(), sheet = state.Sheet!.Read(block).Cells<V>(), greatest = withSheets!.Row<V>(block);
        foreach (nint i in block.Cells().By(V.Count))
            greatest[i] = V.Max(greatest[i], pool[i] + sheet[i]);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Widen<V>(Block block, int y, (int From, int To) columns, BasinState state, double time, ReadOnlySpan<Field> own, int first) where V : struct, ILanes<V>
    {
        (int row, BlockFlow flow) = (Block.Place(Axis.X, 0, y), state.Flow.Read(block));
        Row<V> h = state.Seen.Read(block).Row<V>(row), u = flow.U.Row<V>(row), v = flow.V.Row<V>(row), z = region.Terrains[block.Number].X.Height.Row<V>(row);
        Row<V> low = own[0].Row<V>(first), high = own[1].Row<V>(first), fast = own[2].Row<V>(first), arrival = own[3].Row<V>(first);
        V levelFilm = setup.LevelFilm, wedgeDepth = setup.Roughest.Value > 0 ? 0 : Extremes.WedgeDepth;
        V rise = setup.Options.ArrivalHeight, elapsed = time - setup.StartTime + Instant;
        bool isLevel = region.Terrains[block.Number].IsLevel;
        for (nint i = columns.From, end = columns.To; i < end; i += V.Count)
        {
            V speed2 = u[i] * u[i] + v[i] * v[i];
            if (!V.Any((h[i] < low[i]) | (h[i] > high[i]) | (speed2 > fast[i])))
                continue;
            V fall = isLevel ? 0 : V.Max(Extremes.Fall(z, i, 1), Extremes.Fall(z, i, S)), film = levelFilm + Setup.FilmShare * fall;
            if (V.Any(h[i] < wedgeDepth * fall))
                speed2 = V.Select(h[i] < wedgeDepth * fall, InWedge(h, u, v, i), speed2);
            low[i] = V.Min(low[i], h[i]);
            high[i] = V.Max(high[i], h[i]);
            fast[i] = V.Max(fast[i], Lanes.Unless(h[i] < film, speed2));
            if (V.Any(arrival[i] < Instant))
                arrival[i] = V.Select((arrival[i] < Instant) & (h[i] > V.Max(film, rise - arrival[i])), elapsed, arrival[i]);
        }
    }

    // Where the water tapers, its speed is held to that behind it, which is towards the deepest neighbour.
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static V InWedge<V>(Row<V> h, Row<V> u, Row<V> v, nint i) where V : struct, ILanes<V>
    {
        V own = u[i] * u[i] + v[i] * v[i], deepest = 0, shallowest = h[i], behind = own;
        foreach (nint s in (ReadOnlySpan<int>)[-1, 1, -S, S])
        {
            nint far = i + Extremes.WedgeCells * s;
            behind = V.Select(h[i + s] > deepest, u[far] * u[far] + v[far] * v[far], behind);
            (deepest, shallowest) = (V.Max(deepest, h[i + s]), V.Min(shallowest, h[i + s]));
        }
        return V.Select(shallowest < (1 - Extremes.WedgeTaper) * h[i], V.Min(own, behind), own);
    }
}

internal enum ExtremeKind
{
    LeastDepth,
    GreatestDepth,
    Speed,
    Arrival,

    /// <summary>The greatest volume over a cell's area. The other depths count from its lowest ground.</summary>
    GreatestMeanDepth,
}
