namespace Eagre.Benchmarks;

/// <summary>Lanes that hold nothing, and count what is done to them.</summary>
internal readonly struct Tally : ILanes<Tally>
{
    public static double Simple { get; private set; }
    public static double Divisions { get; private set; }
    public static double Roots { get; private set; }

    public static int Count => 1;
    public static Tally Indices => default;
    public double this[int lane] => 1;

    public static void Reset() => (Simple, Divisions, Roots) = (0, 0, 0);

    public static implicit operator Tally(double value) => default;
    public static Tally operator +(Tally a, Tally b) => After(Simple++);
    public static Tally operator -(Tally a, Tally b) => After(Simple++);
    public static Tally operator *(Tally a, Tally b) => After(Simple++);
    public static Tally operator <(Tally a, Tally b) => After(Simple++);
    public static Tally operator >(Tally a, Tally b) => After(Simple++);
    public static Tally operator &(Tally a, Tally b) => After(Simple++);
    public static Tally operator |(Tally a, Tally b) => After(Simple++);
    public static Tally operator /(Tally a, Tally b) => After(Divisions++);
    public static Tally operator -(Tally a) => After(Simple++);
    public static Tally Sqrt(Tally a) => After(Roots++);
    public static Tally Load(ref double source) => default;
    public static Tally Load(ref float source) => default;
    public static void Store(Tally value, ref double target) => target = 1;
    public static bool Any(Tally mask) => false;
    public static Tally Select(Tally mask, Tally ifTrue, Tally ifFalse) => After(Simple++);
    public static Tally Min(Tally a, Tally b) => After(Simple++);
    public static Tally Max(Tally a, Tally b) => After(Simple++);
    public static Tally Evens(Tally a, Tally b) => After(Simple++);
    public static Tally Odds(Tally a, Tally b) => After(Simple++);
    public static Tally ZipLow(Tally a, Tally b) => After(Simple++);
    public static Tally ZipHigh(Tally a, Tally b) => After(Simple++);
    public static Tally ShiftIn(Tally before, Tally a) => After(Simple++);
    public static Tally Abs(Tally a) => After(Simple++);
    public static Tally Reverse(Tally a) => After(Simple++);
    public static Tally Exp(Tally a) => throw new NotSupportedException("This is no single operation.");
    public static Tally Log(Tally a) => throw new NotSupportedException("This is no single operation.");
    public static Tally GuessInverseCubeRoot(Tally a) => throw new NotSupportedException("This is no single operation.");

    private static Tally After(double _) => default;
}
