namespace Eagre.Benchmarks;

/// <summary>One lane that counts what is done to it. Use it on one thread.</summary>
internal readonly struct Tally(Scalar number) : ILanes<Tally>
{
    private readonly Scalar number = number;
    private static double simple, divisions, roots;

    public static int Count => 1;
    public static Tally Indices => 0;
    public double this[int lane] => number.Value;

    /// <summary>What some work does for each of so many cells.</summary>
    public static Operations Of(Action work, double cells)
    {
        (simple, divisions, roots) = (0, 0, 0);
        work();
        return new(simple / cells, divisions / cells, roots / cells);
    }

    public static implicit operator Tally(double value) => new(value);
    public static Tally operator +(Tally a, Tally b) => Counted(a.number + b.number, ref simple);
    public static Tally operator -(Tally a, Tally b) => Counted(a.number - b.number, ref simple);
    public static Tally operator *(Tally a, Tally b) => Counted(a.number * b.number, ref simple);
    public static Tally operator <(Tally a, Tally b) => Counted(a.number < b.number, ref simple);
    public static Tally operator >(Tally a, Tally b) => Counted(a.number > b.number, ref simple);
    public static Tally operator &(Tally a, Tally b) => Counted(a.number & b.number, ref simple);
    public static Tally operator |(Tally a, Tally b) => Counted(a.number | b.number, ref simple);
    public static Tally operator /(Tally a, Tally b) => Counted(a.number / b.number, ref divisions);
    public static Tally operator -(Tally a) => Counted(-a.number, ref simple);
    public static Tally Sqrt(Tally a) => Counted(Scalar.Sqrt(a.number), ref roots);
    public static Tally Load(ref double source) => source;
    public static Tally Load(ref float source) => source;
    public static void Store(Tally value, ref double target) => target = value.number.Value;
    public static bool Any(Tally mask) => Scalar.Any(mask.number);
    public static Tally Select(Tally mask, Tally ifTrue, Tally ifFalse) => Counted((Any(mask) ? ifTrue : ifFalse).number, ref simple);
    public static Tally Min(Tally a, Tally b) => Counted(Scalar.Min(a.number, b.number), ref simple);
    public static Tally Max(Tally a, Tally b) => Counted(Scalar.Max(a.number, b.number), ref simple);
    public static Tally Evens(Tally a, Tally b) => Counted(a.number, ref simple);
    public static Tally Odds(Tally a, Tally b) => Counted(b.number, ref simple);
    public static Tally ZipLow(Tally a, Tally b) => Counted(a.number, ref simple);
    public static Tally ZipHigh(Tally a, Tally b) => Counted(b.number, ref simple);
    public static Tally ShiftIn(Tally before, Tally a) => Counted(before.number, ref simple);
    public static Tally Abs(Tally a) => Counted(Scalar.Abs(a.number), ref simple);
    public static Tally Reverse(Tally a) => Counted(a.number, ref simple);
    public static Tally GuessInverseCubeRoot(Tally a) => Counted(Scalar.GuessInverseCubeRoot(a.number), ref simple);
    public static Tally Exp(Tally a) => throw new NotSupportedException("This is no single operation.");
    public static Tally Log(Tally a) => throw new NotSupportedException("This is no single operation.");

    private static Tally Counted(Scalar result, ref double count)
    {
        count++;
        return new(result);
    }
}

/// <summary>A figure for each kind of operation: how many there are, or how long one takes.</summary>
internal readonly record struct Operations(double Simple, double Divisions, double Roots);
