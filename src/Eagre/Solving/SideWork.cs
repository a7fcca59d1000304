namespace Eagre.Solving;

/// <summary>
/// What one side of a basin, or one end of a channel, has done to the water; or the rates at which it does so.
/// </summary>
internal readonly record struct SideWork
{
    /// <summary>The energy that has entered.</summary>
    public double Entered { get; init; }

    /// <summary>The part of that which the level outside does not pay for. Only incoming waves may make it grow.</summary>
    public double Surplus { get; init; }

    /// <summary>∫ |q| |u| (|u| + c) dt: the energy of the motion that has crossed either way, with no datum in it.</summary>
    public double Crossed { get; init; }

    /// <summary>The greatest speed at which water has entered.</summary>
    public double FastestInflow { get; init; }

    /// <summary>The greatest rate of the surplus on any line of cells.</summary>
    public double Peak { get; init; }

    /// <summary>That line.</summary>
    public long PeakLine { get; init; }

    public static SideWork operator +(SideWork a, SideWork b) => (b.Peak > a.Peak ? b : a) with
    {
        Entered = a.Entered + b.Entered,
        Surplus = a.Surplus + b.Surplus,
        Crossed = a.Crossed + b.Crossed,
        FastestInflow = Math.Max(a.FastestInflow, b.FastestInflow),
    };

    /// <summary>What these rates come to over a span of time, times any width.</summary>
    public SideWork Over(double span) => this with { Entered = span * Entered, Surplus = span * Surplus, Crossed = span * Crossed };
}

/// <summary>One item for each side: west, east, south and north; or left and right.</summary>
[InlineArray(Count)]
internal struct BySide<T>
{
    public const int Count = 4;

    private T first;
}
