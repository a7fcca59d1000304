using Eagre.Domains;

namespace Eagre;

/// <summary>A reason to read a run's results with care.</summary>
public sealed record SimulationWarning
{
    /// <summary>The message is its parts, with spaces between them.</summary>
    internal SimulationWarning(WarningKind kind, double time, Spot spot, params FormattableString[] parts)
    {
        Kind = kind;
        Time = time;
        Position = spot.X;
        PositionY = spot.Y;
        Message = string.Join(' ', parts.Select(Invariant));
    }

    /// <summary>What was found.</summary>
    public WarningKind Kind { get; }

    /// <summary>When it was first found.</summary>
    public double Time { get; }

    /// <summary>The x at which it was first found.</summary>
    public double Position { get; }

    /// <summary>The y at which it was first found; null in a channel.</summary>
    public double? PositionY { get; }

    /// <summary>The finding, its consequence and its cure, in words.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}

/// <summary>The kinds of <see cref="SimulationWarning"/>.</summary>
public enum WarningKind
{
    /// <summary>The slope of a regularised front has blown up, so energy is no longer conserved.</summary>
    SingularFront,

    /// <summary>The grid is too coarse for the flow.</summary>
    UnderResolved,

    /// <summary>Waves from the spectral scheme's mirror image can have entered through an open end.</summary>
    MirroredWaves,

    /// <summary>An end could not do all that was asked of it.</summary>
    Boundary,

    /// <summary>A setting can be used, but looks like a mistake.</summary>
    LikelyMistake,
}
