using System.Runtime.CompilerServices;

namespace Eagre.Files.Rasters;

/// <summary>
/// Values on a grid, from the south-west, with NaN for no data. They are held in short pieces of rows, which are read from the file
/// when they are first needed.
/// </summary>
/// <param name="x">The columns.</param>
/// <param name="y">The rows.</param>
/// <param name="read">Hands on the values in a window of this grid, by column and row.</param>
internal sealed class Pixels(Run x, Run y, Action<Window, Action<int, int, double>> read)
{
    private const int Piece = 256, RowsAtOnce = 64;

    // Stands for every piece that has been read and has no data.
    private static readonly double[] Blank = [.. Enumerable.Repeat(double.NaN, Piece)];

    private readonly int across = (x.Count + Piece - 1) / Piece;
    private double[]?[] pieces = new double[]?[(x.Count + Piece - 1) / Piece * y.Count];

    public Run X => x;

    public Run Y => y;

    public Window Whole => new(0, x.Count, 0, y.Count);

    public double this[int column, int row] => (pieces[row * across + column / Piece] ?? Fetch(column, row))[column % Piece];

    /// <summary>Shows every value that there is by its place in the grid, and keeps them all or none.</summary>
    public void Survey(Action<long, double> show, bool keep)
    {
        Array.Fill(pieces, keep ? Blank : null);
        read(Whole, (column, row, value) =>
        {
            if (double.IsNaN(value))
                return;
            show((long)row * x.Count + column, value);
            if (keep)
                Put(column, row, value);
        });
    }

    /// <summary>Holds the values round some rectangles, and no others.</summary>
    public void Focus(IEnumerable<Geography.Box> boxes)
    {
        pieces = new double[]?[pieces.Length];
        Load([.. boxes.Select(box => (X: x.Between(box.West, box.East), Y: y.Between(box.South, box.North))).Select(at => new Window(at.X.From, at.X.To, at.Y.From, at.Y.To))]);
    }

    /// <summary>Bilinear between the centres, and in the outer half of the last cells. Beside no data, it is the value of the place's own cell.</summary>
    public double At(double east, double north)
    {
        const double Rounding = 1e-6;
        (double i, double j) = ((east - x.Edge) / x.Step, (north - y.Edge) / y.Step);
        if (!(i >= -Rounding && i <= x.Count + Rounding && j >= -Rounding && j <= y.Count + Rounding) || x.Count * y.Count == 0)
            return double.NaN;
        ((int west, int next, double alongX), (int south, int above, double alongY)) = (Around(i, x.Count), Around(j, y.Count));
        double below = InRow(south, west, next, alongX);
        double blend = above == south ? below : below + alongY * (InRow(above, west, next, alongX) - below);
        return double.IsNaN(blend) ? this[Math.Clamp((int)i, 0, x.Count - 1), Math.Clamp((int)j, 0, y.Count - 1)] : blend;
    }

    // A place within rounding of a centre has that cell's value exactly, so that no ridge seems to stand between two cells.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int First, int Second, double Share) Around(double place, int count)
    {
        if (count == 1 || Math.Abs(place - Math.Floor(place) - 0.5) < 1e-7)
            return (Math.Clamp((int)place, 0, count - 1), Math.Clamp((int)place, 0, count - 1), 0);
        int first = Math.Clamp((int)(place - 0.5), 0, count - 2);
        return (first, first + 1, place - 0.5 - first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double InRow(int row, int west, int next, double share)
    {
        double first = this[west, row];
        return next == west ? first : first + share * (this[next, row] - first);
    }

    private double[] Fetch(int column, int row)
    {
        int first = row / RowsAtOnce * RowsAtOnce;
        Load([new(column, column + 1, first, Math.Min(first + RowsAtOnce, y.Count))]);
        return pieces[row * across + column / Piece]!;
    }

    // Reads the pieces that meet some windows, in one pass over the file.
    private void Load(Window[] windows)
    {
        (int west, int east, int south, int north) = (x.Count, 0, y.Count, 0);
        foreach (Window window in windows.Where(window => window.Columns > 0 && window.FromRow < window.ToRow))
        {
            (int from, int to) = (window.FromColumn / Piece, (window.ToColumn + Piece - 1) / Piece);
            for (int row = window.FromRow; row < window.ToRow; row++)
                pieces.AsSpan(row * across + from, to - from).Fill(Blank);
            (west, east) = (Math.Min(west, from * Piece), Math.Max(east, Math.Min(to * Piece, x.Count)));
            (south, north) = (Math.Min(south, window.FromRow), Math.Max(north, window.ToRow));
        }
        read(new(west, east, south, north), Put);
    }

    // A piece that nobody has asked for stays unread.
    private void Put(int column, int row, double value)
    {
        ref double[]? piece = ref pieces[row * across + column / Piece];
        if (piece is null || double.IsNaN(value))
            return;
        piece = piece == Blank ? Blank[..Math.Min(Piece, x.Count - column / Piece * Piece)] : piece;
        piece[column % Piece] = value;
    }
}
