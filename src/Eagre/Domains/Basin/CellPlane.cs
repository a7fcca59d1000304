namespace Eagre.Domains;

/// <summary>The plane that fits a whole cell's samples best.</summary>
/// <param name="Rise">Its rise across the cell, along x and y.</param>
/// <param name="Misfit">The greatest distance of a sample from it.</param>
internal readonly record struct CellPlane(Xy Rise, double Misfit)
{
    /// <summary>Relief below the first share of a cell's size is never a feature, and relief above the second always is.</summary>
    public const double AlwaysPlain = 0.001, NeverPlain = 0.01;

    // Between those, ground is plain if it keeps within this share of its own fall of a plane.
    private const double PlainShare = 0.1;

    // A steeper plane is a bank, whose foot the water follows.
    private const double Steepest = 0.3;

    // Under rain, steep planes have their sheets, and as level cells would dam the streams between them.
    private const double SteepestInRain = 0.1;

    public static CellPlane Of(CellSamples samples)
    {
        int n = samples.Count;
        if (n == 1)
            return default;
        double Height(int along, int up) => samples.Levels[up * n + along] - samples.Mean;
        Xy Offset(int along, int up) => new(along - (n - 1) / 2.0, up - (n - 1) / 2.0);

        Xy moment = default;
        for (int up = 0; up < n; up++)
        {
            for (int along = 0; along < n; along++)
                moment += Height(along, up) * Offset(along, up);
        }
        double spread = n * n * (n * n - 1.0) / 12;
        Xy slope = 1 / spread * moment;

        double misfit = 0;
        for (int up = 0; up < n; up++)
        {
            for (int along = 0; along < n; along++)
                misfit = double.MaxNative(misfit, Math.Abs(Height(along, up) - slope.Dot(Offset(along, up))));
        }
        return new(n * slope, misfit);
    }

    /// <summary>Whether a basin's cell may be taken as level.</summary>
    public bool IsPlain(Basin basin)
    {
        double size = basin.CellSize;
        double steepest = basin.Rain is null ? Steepest : SteepestInRain;
        double fall = Math.Abs(Rise.X) + Math.Abs(Rise.Y);
        return fall <= steepest * size && Misfit <= Math.Clamp(PlainShare * fall, AlwaysPlain * size, NeverPlain * size);
    }
}
