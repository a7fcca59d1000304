namespace Eagre.Files.Geography;

/// <summary>The vertical part of a coordinate system.</summary>
/// <param name="Name">Its own name, or its unit's.</param>
/// <param name="Unit">The metres in its unit; null if that is not known.</param>
/// <param name="IsDownwards">Whether they are depths.</param>
internal sealed record Heights(string Name, double? Unit, bool IsDownwards = false)
{
    public double? Unit { get; } = Unit is double metres ? Lengths.Exact(metres) : null;

    /// <summary>Those in a unit with a name; null if the name says nothing.</summary>
    public static Heights? In(string? unit) =>
        Words.Plain(unit ?? "") is "" or "1" or "NO" or "NONE" or "UNKNOWN" or "UNSPECIFIED" or "UNITLESS"
            ? null
            : new(unit!, Lengths.Metres(unit));
}
