namespace Eagre.Domains;

/// <summary>
/// The crest that a face stands for. A slanting one is a staircase of faces, which is up to 1.41 times too long, so
/// each face needs the crest's true direction. Its normal is ∮ z n ds round the water on one side, less that on the
/// other; for a straight bank this is exact.
/// </summary>
/// <param name="Level">The crest's level.</param>
/// <param name="Floor">That of the lower cell.</param>
internal readonly record struct Sill(double Level, double Floor)
{
    // Ground that stands above the crest by this share of its height is a wall beside it, and no part of it.
    private const double WallShare = 0.25;

    // A normal below this share of the height times the face's width tells no direction, and one of twice that does.
    private const double Faint = 0.15;

    // The crest for each width of a face. One that is almost square to it must still pass something.
    private const double Shortest = 0.2, Longest = 1.5;

    public double Height => Level - Floor;

    public double WallLevel => Level + WallShare * Height;

    /// <summary>What ground at a level adds to the integral.</summary>
    public double Rise(double ground) => ground > WallLevel ? 0 : Math.Clamp(ground - Floor, 0, Height);

    public bool Matters(Basin basin) => Height > CellPlane.AlwaysPlain * basin.CellSize && Level < Terraces.Closed;

    /// <summary>
    /// 1 less the length of crest that a face stands for, over its own width. That is 1 − cos θ, unless the crest ends
    /// there.
    /// </summary>
    /// <param name="basin">The basin.</param>
    /// <param name="axis">The axis across the face.</param>
    /// <param name="sum">The normal, with each edge's length counted as 1.</param>
    /// <param name="shear">How many cells further along the axis the crest ends at the face's upper end than at its lower.</param>
    public double Slant(Basin basin, int axis, Xy sum, double shear = 0)
    {
        int across = Axis.Across(axis);
        double width = basin.Along(across).Spacing;
        var normal = new Xy(sum.X * basin.Y.Spacing, sum.Y * basin.X.Spacing);
        double strength = normal.Length / (Height * width);
        if (!(strength > Faint))
            return 0;
        double run = shear * basin.Along(axis).Spacing / width;
        double length = Math.Abs(normal.Along(axis) - run * normal.Along(across)) / normal.Length;
        return Math.Min(strength / Faint - 1, 1) * (1 - Math.Clamp(length, Shortest, Longest));
    }
}
