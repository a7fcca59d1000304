namespace Eagre;

/// <summary>Where the water flows: a grid, a bed and two ends. By default it is flat and frictionless, between walls.</summary>
/// <param name="Grid">The cells.</param>
public sealed record Channel(Grid Grid)
{
    /// <summary>The bed's height at x, positive up; null for a flat bed at 0. It may have kinks and steps.</summary>
    public Func<double, double>? Bed { get; init; }

    /// <summary>Manning's n at x, in units of time over length^(1/3); null for no friction.</summary>
    public Func<double, double>? Manning { get; init; }

    /// <summary>What happens at the left end.</summary>
    public Boundary Left { get; init; } = Boundary.Wall;

    /// <summary>What happens at the right end.</summary>
    public Boundary Right { get; init; } = Boundary.Wall;

    internal bool IsPeriodic => Left is Channels.PeriodicEnd;
}
