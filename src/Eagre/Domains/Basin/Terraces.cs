namespace Eagre.Domains;

/// <summary>The wet part of a face, for each unit of its whole width. Its flow is the conveyance times the root of the slope.</summary>
internal readonly record struct Opening<T>(T Area, T Width, T Conveyance);

/// <summary>
/// The shapes of many cells or faces, by their places. Each is a few level terraces, which have the volume of its samples. They are stored
/// terrace by terrace, so that a kernel reads several shapes at once. A shape that is never set holds no water.
/// </summary>
internal sealed class Terraces
{
    /// <summary>The most terraces in a shape.</summary>
    public const int Most = 8;

    /// <summary>The base of a shape that holds no water.</summary>
    public const double Closed = 1e30;

    // A terrace has a height above the base and a share of the whole. That of a face also has an ease, which is the share over Manning's n.
    private const int Height = 0, Share = 1, Ease = 2;

    private readonly int room, parts;
    private float[] terraces = [];

    public Terraces(int places, bool areFaces)
    {
        (Bases, room, parts) = (new(places), places + Field.Margin, areFaces ? 3 : 2);
        Bases.WithMargins.Fill(Closed);
    }

    /// <summary>The level of each shape's lowest terrace.</summary>
    public Field Bases { get; }

    private int Stride => parts * room;

    /// <summary>Sets a shape from the levels of samples and their weights. It sorts them.</summary>
    public void Set(int place, Span<double> levels, Span<Weight> weights)
    {
        levels.Sort(weights);
        Span<int> ends = stackalloc int[Most];
        ends = ends[..Group(levels, weights, ends)];
        Grow(ends.Length);
        for (int k = 0, from = 0, at = place; k < ends.Length; from = ends[k++], at += Stride)
        {
            (double level, double share, double ease) = Join(levels[from..ends[k]], weights[from..ends[k]]);
            if (k == 0)
                Bases[place] = level;
            terraces[at + Height * room] = (float)(level - Bases[place]);
            terraces[at + Share * room] = (float)share;
            if (parts > Ease)
                terraces[at + Ease * room] = (float)ease;
        }
    }

    /// <summary>Sets a shape of one terrace.</summary>
    public void SetLevel(int place, double level, double smoothness = 0)
    {
        Grow(1);
        (Bases[place], terraces[place + Share * room]) = (level, 1);
        if (parts > Ease)
            terraces[place + Ease * room] = (float)smoothness;
    }

    /// <summary>Some faces of other sets, each from the rank that has it.</summary>
    public static Terraces Gathered(Team team, IReadOnlyList<(Terraces? From, int Place)> faces)
    {
        var all = new Terraces(faces.Count, areFaces: true);
        all.Grow(Most);
        foreach ((int own, (Terraces? from, int place)) in faces.Index())
        {
            all.Bases[own] = from?.Bases[place] ?? 0;
            for (int row = 0; row * from?.room < from?.terraces.Length; row++)
                all.terraces[row * all.room + own] = from!.terraces[row * from.room + place];
        }
        team.Merge(all.Bases.Span);
        team.Merge<float>(all.terraces);
        return all;
    }

    /// <summary>The mean depth over a whole cell, and the share that is wet, at a height above its base.</summary>
    [MethodImpl(AggressiveInlining)]
    public (V Mean, V Wet) Fill<V>(nint place, V height) where V : struct, ILanes<V>
    {
        V mean = 0, wet = 0;
        for (nint at = place; at < terraces.Length; at += Stride)
        {
            V depth = height - Part<V>(at, Height), share = Lanes.Unless(depth < 0, Part<V>(at, Share));
            if (!V.Any(share > 0))
                break;
            mean += share * depth;
            wet += share;
        }
        return (mean, wet);
    }

    /// <summary>The inverse of <see cref="Fill"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public V HeightFor<V>(nint place, V meanDepth) where V : struct, ILanes<V>
    {
        V height = 0, wet = 0, left = meanDepth;
        for (nint at = place; at < terraces.Length; at += Stride)
        {
            V next = Part<V>(at, Height), below = wet * (next - height), share = Lanes.Unless(below > left, Part<V>(at, Share));
            V isReached = share > 0;
            if (!V.Any(isReached))
                break;
            height = V.Select(isReached, next, height);
            left -= Lanes.Where(isReached, below);
            wet += share;
        }
        return height + Lanes.Where(wet > 0, left / wet);
    }

    /// <summary>The integral of the height above the base over a cell's water, for each unit of area.</summary>
    public V Moment<V>(nint place, V height) where V : struct, ILanes<V>
    {
        V moment = 0;
        for (nint at = place; at < terraces.Length; at += Stride)
            moment += 0.5 * Part<V>(at, Share) * V.Max(height - Part<V>(at, Height), 0) * (height + Part<V>(at, Height));
        return moment;
    }

    /// <summary>A face's opening up to a height above its base.</summary>
    [MethodImpl(AggressiveInlining)]
    public Opening<V> UpTo<V>(nint place, V height) where V : struct, ILanes<V>
    {
        V area = 0, width = 0, conveyance = 0;
        for (nint at = place; at < terraces.Length; at += Stride)
        {
            V depth = height - Part<V>(at, Height), share = Lanes.Where(depth > 0, Part<V>(at, Share));
            if (!V.Any(share > 0))
                break;
            depth = V.Max(depth, 0);
            area += share * depth;
            width += share;
            conveyance += Part<V>(at, Ease) * depth * depth * Lanes.InverseCubeRoot(V.Max(depth, 1e-100));
        }
        return new(area, width, conveyance);
    }

    /// <summary>One face's opening under a level.</summary>
    public Opening<double> Under(int place, double level)
    {
        (Scalar area, Scalar width, Scalar conveyance) = UpTo<Scalar>(place, level - Bases[place]);
        return new(area.Value, width.Value, conveyance.Value);
    }

    // One terrace for some samples. The level is counted from the first, so that equal values have exactly their own mean.
    private static (double Level, double Share, double Ease) Join(ReadOnlySpan<double> levels, ReadOnlySpan<Weight> weights)
    {
        double share = 0, volume = 0, ease = 0;
        for (int k = 0; k < levels.Length; k++)
        {
            share += weights[k].Share;
            volume += weights[k].Share * (levels[k] - levels[0]);
            ease += weights[k].Share * weights[k].Smoothness;
        }
        return (levels[0] + volume / share, share, ease);
    }

    // Cuts sorted levels into runs, each time where that most lessens their variance. Returns the count of the runs' ends.
    private static int Group(ReadOnlySpan<double> levels, ReadOnlySpan<Weight> weights, Span<int> ends)
    {
        Span<(double Gain, int At)> cuts = stackalloc (double, int)[Most];
        ends[0] = levels.Length;
        cuts[0] = BestCut(levels, weights, 0, levels.Length);
        int count = 1;
        for (; count < Most; count++)
        {
            int best = 0;
            for (int run = 1; run < count; run++)
                best = cuts[run].Gain > cuts[best].Gain ? run : best;
            if (cuts[best].Gain == 0)
                break;
            ends[best..count].CopyTo(ends[(best + 1)..]);
            cuts[best..count].CopyTo(cuts[(best + 1)..]);
            ends[best] = cuts[best].At;
            cuts[best] = BestCut(levels, weights, best == 0 ? 0 : ends[best - 1], ends[best]);
            cuts[best + 1] = BestCut(levels, weights, ends[best], ends[best + 1]);
        }
        return count;
    }

    private static (double Gain, int At) BestCut(ReadOnlySpan<double> levels, ReadOnlySpan<Weight> weights, int from, int to)
    {
        (double mean, double whole, _) = Join(levels[from..to], weights[from..to]);
        (double Gain, int At) best = default;
        double deficit = 0, below = 0;
        for (int at = from + 1; at < to; at++)
        {
            below += weights[at - 1].Share;
            deficit += weights[at - 1].Share * (mean - levels[at - 1]);
            double gain = deficit * deficit * whole / (below * (whole - below));
            best = gain > best.Gain && levels[at] > levels[at - 1] ? (gain, at) : best;
        }
        return best;
    }

    [MethodImpl(AggressiveInlining)]
    private V Part<V>(nint at, int part) where V : struct, ILanes<V> =>
        V.Load(ref Unsafe.Add(ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(terraces), at + part * room));

    private void Grow(int count)
    {
        if (terraces.Length < count * Stride)
            Array.Resize(ref terraces, count * Stride);
    }

    /// <summary>The share of a cell or a face that a sample stands for, and its value of 1/n.</summary>
    public readonly record struct Weight(double Share, double Smoothness);
}

/// <summary>The shapes of a block's cells and, by axis, of their lower faces, up to a margin round it.</summary>
internal sealed class BlockShapes(Block block)
{
    public const int Margin = 6;

    /// <summary>The slant of the last face that the step works on depends on one more ring of cells.</summary>
    public const int SetMargin = Margin + 1;

    public Terraces Cells { get; } = new(block.Length, areFaces: false);

    public Terraces[] Faces { get; } = [new(block.Length, areFaces: true), new(block.Length, areFaces: true)];

    /// <summary>Null without rain.</summary>
    public SheetShapes? Sheets { get; init; }

    /// <summary>By axis, how far a slope between two level cells lies below the higher of them.</summary>
    public Field[] Sags { get; } = [new(block.Length), new(block.Length)];

    /// <summary>By axis, 1 − cos θ, where θ is the angle between a face and the crest of the bank that it stands for.</summary>
    public Field[] Slants { get; } = [new(block.Length), new(block.Length)];

    /// <summary>By axis, 1 at a face that stands for a <see cref="Throat"/>.</summary>
    public Field[] Throats { get; } = [BlockField.Zeros, BlockField.Zeros];

    public void MarkThroat(int axis, int face)
    {
        if (Throats[axis] == BlockField.Zeros)
            Throats[axis] = new(block.Length);
        Throats[axis][face] = 1;
    }
}
