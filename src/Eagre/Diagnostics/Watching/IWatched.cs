using Eagre.Domains;

namespace Eagre.Diagnostics;

/// <summary>What the <see cref="Watch"/> needs to know of a channel or a basin, to say where something is and what would help.</summary>
internal interface IWatched
{
    Model Model { get; }

    /// <summary>Whether the bed has any friction.</summary>
    bool HasFriction { get; }

    double StartTime { get; }

    /// <summary>The time in which a wave crosses all of it.</summary>
    double CrossingTime { get; }

    /// <summary>What helps where walls slant across the cells.</summary>
    string CureForStairs { get; }

    Spot SpotOf(long cell);

    /// <summary>As in "west side" or "left end".</summary>
    string NameOf(int side);

    Spot SpotOn(int side, long line);
}
