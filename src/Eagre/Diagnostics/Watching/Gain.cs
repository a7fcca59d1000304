using Eagre.Domains;

namespace Eagre.Diagnostics;

/// <summary>The account of one way in which energy may be gained without right: from nowhere, or from a side.</summary>
internal struct Gain
{
    // A gain has run away once the motion has this many times the energy that it had when the gain was found.
    private const double RunawayGrowth = 100;

    // The rise since the account stood lowest, so that an earlier loss does not hide it; and the greatest such rise.
    private double excess, greatest;
    private double allowedWhenFound;
    private Finding finding;

    public readonly Finding Finding => finding;

    /// <summary>One that an earlier release has found. It is never forgotten, and stops no run.</summary>
    public static Gain Earlier(Finding finding) => finding.Found
        ? new() { finding = finding, greatest = double.PositiveInfinity, allowedWhenFound = double.PositiveInfinity }
        : default;

    /// <summary>
    /// Enters a change. A gain that has stayed negligible, as one before the waves proper does, is forgotten.
    /// </summary>
    public void Add(double change, double allowed, double negligible, double time, Spot at)
    {
        excess = Math.Max(0, excess + change);
        greatest = Math.Max(greatest, excess);
        if (greatest < negligible)
            finding = default;
        if (!finding.Found)
            allowedWhenFound = allowed;
        finding.Note(excess > allowed, time, at);
    }

    /// <summary>
    /// Whether the motion, to which the allowance is in proportion, has grown far since the finding, and by this gain.
    /// </summary>
    public readonly bool HasRunAway(double allowed) =>
        finding.Found && allowed > RunawayGrowth * allowedWhenFound && excess > allowed;
}
