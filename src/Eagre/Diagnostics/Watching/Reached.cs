namespace Eagre.Diagnostics;

/// <summary>The extremes over every step so far, and over some cells that have been wet.</summary>
/// <param name="HighestSurface">The highest level.</param>
/// <param name="LowestSurface">The lowest level; the bed's, where a cell has been dry too.</param>
/// <param name="LowestGround">The lowest bed.</param>
/// <param name="Deepest">The greatest depth.</param>
/// <param name="Fastest">The greatest speed of more than a film.</param>
internal readonly record struct Reached(double HighestSurface, double LowestSurface, double LowestGround, double Deepest, Peak Fastest)
{
    public static Reached Nothing { get; } =
        new(double.NegativeInfinity, double.PositiveInfinity, double.PositiveInfinity, 0, default);

    /// <summary>Takes some cells of a row, as <see cref="Motion.Of"/> does. The speeds may be any measure that grows with them.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Reached Of<V>(Field leastDepth, Field greatestDepth, Field speed, Field bed, int first, int count, long firstCell)
        where V : struct, ILanes<V>
    {
        Row<V> least = leastDepth.Row<V>(first), greatest = greatestDepth.Row<V>(first);
        Row<V> fast = speed.Row<V>(first), z = bed.Row<V>(first);
        V high = double.NegativeInfinity, low = double.PositiveInfinity, ground = double.PositiveInfinity, deepest = 0;
        Peak fastest = default;
        for (nint i = 0; i < count; i += V.Count)
        {
            V hasBeenWet = (V.Indices < count - i) & (greatest[i] > 0);
            if (!V.Any(hasBeenWet))
                continue;
            high = V.Select(hasBeenWet, V.Max(high, z[i] + greatest[i]), high);
            low = V.Select(hasBeenWet, V.Min(low, z[i] + least[i]), low);
            ground = V.Select(hasBeenWet, V.Min(ground, z[i]), ground);
            deepest = V.Max(deepest, Lanes.Where(hasBeenWet, greatest[i]));
            fastest = fastest.With(Lanes.Where(hasBeenWet, fast[i]), firstCell + i);
        }
        return new(Lanes.Greatest(high), Lanes.Least(low), Lanes.Least(ground), Lanes.Greatest(deepest), fastest);
    }

    public Reached With(in Reached other) => new(
        Math.Max(HighestSurface, other.HighestSurface),
        Math.Min(LowestSurface, other.LowestSurface),
        Math.Min(LowestGround, other.LowestGround),
        Math.Max(Deepest, other.Deepest),
        Fastest.With(other.Fastest));

    public Reached Raised(double height) =>
        new(HighestSurface + height, LowestSurface + height, LowestGround + height, Deepest, Fastest);
}
