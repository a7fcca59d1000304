namespace Eagre.Domains;

/// <summary>The places of so many samples across a square, row by row from the south-west.</summary>
internal readonly record struct SampleLattice(int Count)
{
    public int Size => Count * Count;

    public int Centre => Count / 2 * (Count + 1);

    /// <summary>Where a sample lies, as shares of the square.</summary>
    public Xy ShareOf(int sample) => new((sample % Count + 0.5) / Count, (sample / Count + 0.5) / Count);

    /// <summary>The inverse of <see cref="ShareOf"/>.</summary>
    public int SampleAt(Xy share) => RowAt(share.Y) * Count + RowAt(share.X);

    /// <summary>The row or the column at a share of the way across.</summary>
    public int RowAt(double share) => Math.Clamp((int)(share * Count), 0, Count - 1);

    /// <summary>The sample at a share of the way along an edge, and so many rows inwards from it.</summary>
    public int OnEdge(int way, double along, int inwards = 0)
    {
        int across = way % 2 == 0 ? inwards : Count - 1 - inwards;
        return way < 2 ? RowAt(along) * Count + across : across * Count + RowAt(along);
    }

    /// <summary>The neighbour of a sample along a way; −1 beyond the square.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Beside(int sample, int way) => way switch
    {
        0 => sample % Count > 0 ? sample - 1 : -1,
        1 => sample % Count < Count - 1 ? sample + 1 : -1,
        2 => sample >= Count ? sample - Count : -1,
        _ => sample + Count < Size ? sample + Count : -1,
    };
}
