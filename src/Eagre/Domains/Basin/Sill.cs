namespace Eagre.Domains;

/// <summary>
/// The crest that a face stands for. A slanting one is a staircase of faces, which is up to 1.41 times too long, so each face needs the
/// crest's true direction. Its normal is ∮ z n ds round the water on one side, less that on the other; for a straight bank this is exact.
/// </summary>
/// <param name="Level">The crest's level.</param>
/// <param name="Floor">That of the lower cell.</param>
internal readonly record struct Sill(double Level, double Floor)
{
    // Ground that stands above the crest by this share of its height is a wall beside it, and no part of it.
    private const double WallShare = 0.25;

    // A normal below this share of the height times the face's width tells no direction, and one of twice that does.
    private const double Faint = 0.15;

    // A face almost square to the crest must still pass something.
    private const double LeastCosine = 0.2;

    public double Height => Level - Floor;

    public double WallLevel => Level + WallShare * Height;

    /// <summary>What ground at a level adds to the integral.</summary>
    public double Rise(double ground) => ground > WallLevel ? 0 : Math.Clamp(ground - Floor, 0, Height);

    /// <summary>1 − cos θ for a face across an axis, from the normal with each edge's length counted as 1.</summary>
    public double Slant(Basin basin, int axis, Xy sum)
    {
        var normal = new Xy(sum.X * basin.Y.Spacing, sum.Y * basin.X.Spacing);
        double strength = normal.Length / (Height * basin.Along(Axis.Across(axis)).Spacing);
        if (!(strength > Faint))
            return 0;
        double cosine = Math.Max(Math.Abs(normal.Along(axis)) / normal.Length, LeastCosine);
        return Math.Min(strength / Faint - 1, 1) * (1 - cosine);
    }
}
