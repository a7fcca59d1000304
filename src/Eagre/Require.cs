namespace Eagre;

/// <summary>Guards for settings. Each returns the value that it has checked.</summary>
internal static class Require
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Number(double.IsFinite(value), value, name, "a finite number");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Number(value > 0 && double.IsFinite(value), value, name, "greater than 0");

    public static double AtLeast(double least, double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Number(value >= least && double.IsFinite(value), value, name, Invariant($"{least} or more"));

    public static double Between(double least, double most, double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Number(value >= least && value <= most, value, name, Invariant($"between {least} and {most}"));

    public static void That(bool condition, string setting, FormattableString message)
    {
        if (!condition)
            throw new SetupException(setting, Invariant(message));
    }

    private static double Number(bool valid, double value, string name, string range) =>
        valid ? value : throw new SetupException(name, Invariant($"{name} is {value}, but must be {range}."));
}
