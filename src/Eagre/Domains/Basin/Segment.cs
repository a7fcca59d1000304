namespace Eagre.Domains;

/// <summary>A straight piece of a line.</summary>
internal readonly record struct Segment(Xy From, Xy To)
{
    /// <summary>From its start to its end.</summary>
    public Xy Run => To - From;

    public double Length => Run.Length;

    public Xy Middle => At(0.5);

    /// <summary>The pieces between the points of a line.</summary>
    public static IEnumerable<Segment> Along(IReadOnlyList<(double X, double Y)> line) =>
        line.Zip(line.Skip(1), (from, to) => new Segment(from, to)).Where(segment => segment.From != segment.To);

    /// <summary>The place at a share of the way.</summary>
    public Xy At(double share) => From + share * Run;

    /// <summary>The middles of so many equal parts.</summary>
    public IEnumerable<Xy> Middles(int parts)
    {
        for (int part = 0; part < parts; part++)
            yield return At((part + 0.5) / parts);
    }

    public Xy NearestTo(Xy place) => At(Math.Clamp((place - From).Dot(Run) / Run.Dot(Run), 0, 1));

    /// <summary>
    /// The share of the way at which this crosses another; null if it does not. A place on a line counts as to its
    /// right.
    /// </summary>
    public double? Crossing(Segment other)
    {
        double before = other.Run.Cross(From - other.From);
        double after = other.Run.Cross(To - other.From);
        bool partsTheOther = Run.Cross(other.From - From) > 0 != Run.Cross(other.To - From) > 0;
        return partsTheOther && before > 0 != after > 0 ? before / (before - after) : null;
    }

    /// <summary>
    /// Its parts between the faces of a grid, each with the number of its cell. Those beyond the grid go with the
    /// nearest.
    /// </summary>
    public IEnumerable<(int Cell, Segment Piece)> Pieces(Grid x, Grid y)
    {
        double[] cuts = [.. Cuts(x, From.X, To.X).Concat(Cuts(y, From.Y, To.Y)).Append(0).Append(1).Order()];
        for (int k = 1; k < cuts.Length; k++)
        {
            var piece = new Segment(At(cuts[k - 1]), At(cuts[k]));
            if (piece.From != piece.To)
                yield return (y.CellAt(piece.Middle.Y) * x.Cells + x.CellAt(piece.Middle.X), piece);
        }
    }

    // The shares of the way at which it crosses a face.
    private static IEnumerable<double> Cuts(Grid grid, double from, double to)
    {
        int low = grid.CellAt(Math.Min(from, to));
        int high = grid.CellAt(Math.Max(from, to));
        return Enumerable.Range(low, high - low + 2)
            .Select(face => (grid.Face(face) - from) / (to - from))
            .Where(share => share is > 0 and < 1);
    }
}
