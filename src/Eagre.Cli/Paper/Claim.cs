namespace Eagre.Cli.Paper;

/// <summary>One of the paper's claims, what was measured of it, and the verdict that follows from the measurement.</summary>
internal sealed record Claim(string Statement, string Measured, string Verdict)
{
    public const string Holds = "holds", HoldsInPart = "holds in part", Fails = "fails";

    /// <summary>A claim holds if all its parts do, and fails if none does.</summary>
    public static Claim Of(string statement, FormattableString measured, params bool[] parts) =>
        new(statement, Invariant(measured), !parts.Contains(false) ? Holds : parts.Contains(true) ? HoldsInPart : Fails);
}
