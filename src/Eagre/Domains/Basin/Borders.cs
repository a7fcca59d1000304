using System.Runtime.InteropServices;

namespace Eagre.Domains;

/// <summary>
/// The lines along which a field jumps: those round its zones, and an outline. They are exact, so they tell how finely
/// each cell must be sampled, and where something is too thin for any samples.
/// </summary>
internal sealed class Borders
{
    // The samples wanted across the narrowest strip between two borders, which gives its width to 6 %.
    private const double AcrossAStrip = 16;

    // The most samples across a cell.
    private const int Most = 120;

    // The samples that all such cells may take together, which costs a few seconds. It never leaves fewer than a round
    // count.
    private const double Budget = 4e6;

    // Multiples of this part a cell at round coordinates.
    private const int RoundCount = 10;

    // Samples may pass over a strip that is narrower than so many.
    private const double Thin = 3;

    // Borders face each other if both are within 60° of square to the way between them.
    private const double FacingSine = 0.5;

    // Places within this share of a cell are the same.
    private const double Rounding = 1e-6;

    private readonly Grid x, y;
    private readonly double size;
    private readonly int most;
    private readonly Dictionary<int, List<Segment>> pieces = [];

    // Not those with a border only along a face.
    private readonly HashSet<int> crossed = [];

    public Borders(Grid x, Grid y, IEnumerable<Segment> lines)
    {
        this.x = x;
        this.y = y;
        size = Math.Max(x.Spacing, y.Spacing);
        foreach ((int cell, Segment piece) in lines.SelectMany(line => line.Pieces(x, y)))
        {
            double depth = DepthIn(cell, piece.Middle);
            if (depth > -Rounding)
                (CollectionsMarshal.GetValueRefOrAddDefault(pieces, cell, out _) ??= []).Add(piece);
            if (depth > Rounding)
                crossed.Add(cell);
        }
        most = (int)Math.Clamp(Math.Sqrt(Budget / crossed.Count), RoundCount, Most);
    }

    /// <summary>The fewest samples across a cell that a border crosses.</summary>
    public required int Fewest { get; init; }

    /// <summary>
    /// Whether the field is read from pixels. The count then keeps a sample on each, so that a bank of one pixel keeps
    /// its height.
    /// </summary>
    public bool IsOverPixels { get; init; }

    /// <summary>The samples that a cell needs across it, where others take a usual count.</summary>
    public int Count(int cell, int usual)
    {
        if (!crossed.Contains(cell))
            return usual;
        double wanted = Math.Min(Math.Max(AcrossAStrip * size / NarrowestStrip(cell), Fewest), most);
        int step = IsOverPixels ? usual : RoundCount;
        int steps = (int)Math.Ceiling(wanted / step);
        return step * (IsOverPixels ? steps | 1 : steps);
    }

    /// <summary>
    /// Places along the middle of each strip that so many samples across a cell might miss, less than a sample apart.
    /// </summary>
    public IEnumerable<Xy> ThinStrips(int cell, int count)
    {
        double width = Thin * size / count;
        if (!crossed.Contains(cell) || NarrowestStrip(cell) > width)
            yield break;
        Segment[] near = Near(cell);
        foreach (Segment piece in near)
        {
            int parts = (int)Math.Ceiling(2 * count * piece.Length / Math.Min(x.Spacing, y.Spacing));
            foreach (Xy place in piece.Middles(parts).Where(place => DepthIn(cell, place) > -Thin / count))
            {
                foreach (Segment other in near)
                {
                    if (Across(place, piece, other, width) is Xy way && DepthIn(cell, place + 0.5 * way) >= 0)
                        yield return place + 0.5 * way;
                }
            }
        }
    }

    /// <summary>A place between each two borders that a path crosses.</summary>
    public IEnumerable<Xy> Between(Segment path)
    {
        int first = CellAt(path.From);
        int last = CellAt(path.To);
        if (!crossed.Contains(first) && !crossed.Contains(last))
            return [];
        IEnumerable<Segment> near = new[] { first, last }.Distinct().SelectMany(cell => pieces.GetValueOrDefault(cell, []));
        double[] crossings = [.. near.Select(path.Crossing).OfType<double>().Order()];
        return crossings.Zip(crossings.Skip(1))
            .Where(pair => pair.Second - pair.First > Rounding)
            .Select(pair => path.At((pair.First + pair.Second) / 2));
    }

    private int CellAt(Xy place) => y.CellAt(place.Y) * x.Cells + x.CellAt(place.X);

    // The share of a cell by which a place lies inside it.
    private double DepthIn(int cell, Xy place)
    {
        double offX = Math.Abs(place.X - x.Centre(cell % x.Cells)) / x.Spacing;
        double offY = Math.Abs(place.Y - y.Centre(cell / x.Cells)) / y.Spacing;
        return 0.5 - Math.Max(offX, offY);
    }

    // The pieces in a cell and in the eight round it.
    private Segment[] Near(int cell)
    {
        (int row, int column) = Math.DivRem(cell, x.Cells);
        List<Segment> near = [];
        for (int j = Math.Max(row - 1, 0); j <= Math.Min(row + 1, y.Cells - 1); j++)
        {
            for (int i = Math.Max(column - 1, 0); i <= Math.Min(column + 1, x.Cells - 1); i++)
                near.AddRange(pieces.GetValueOrDefault(j * x.Cells + i, []));
        }
        return [.. near];
    }

    private double NarrowestStrip(int cell)
    {
        Segment[] near = Near(cell);
        double width = double.PositiveInfinity;
        foreach (Segment piece in pieces[cell])
        {
            foreach (Xy place in (ReadOnlySpan<Xy>)[piece.From, piece.Middle])
            {
                foreach (Segment other in near)
                    width = Across(place, piece, other, width)?.Length ?? width;
            }
        }
        return width;
    }

    // The way from a place on one piece to another that faces it, if that is within a width. Two zones may share a border.
    private Xy? Across(Xy place, Segment own, Segment other, double width)
    {
        Xy way = other.NearestTo(place) - place;
        double distance = way.Length;
        bool Faces(Segment piece) => Math.Abs(way.Cross(piece.Run)) > FacingSine * distance * piece.Length;
        return distance < width && distance > Rounding * size && Faces(own) && Faces(other) ? way : null;
    }
}
