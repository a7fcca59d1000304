namespace Eagre.Diagnostics;

/// <summary>
/// The motion in the corners of a staircase, which a wall or a steep bank makes where it slants across the cells. Each is
/// a sum of
/// densities, as in <see cref="Motion"/>.
/// </summary>
/// <param name="Kinetic">h |u|²/2, by how far each cell is such a corner.</param>
/// <param name="Drag">The rate at which the corners take energy, if the step has its velocities in the cells.</param>
/// <param name="Worst">The corner with the most motion.</param>
internal readonly record struct Stairs(double Kinetic, double Drag, Peak Worst)
{
    /// <summary>Sums some cells of a basin's row, as <see cref="Motion.Of"/> does.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Stairs Of<V>(in MovingCells cells, int first, int count, long firstCell) where V : struct, ILanes<V>
    {
        Row<V> h = cells.Depth.Row<V>(first), held = cells.Held.Row<V>(first), z = cells.Bed.Row<V>(first);
        Row<V> u = cells.U.Row<V>(first), v = cells.V.Row<V>(first);
        Row<V> ridgesX = cells.RidgesX.Row<V>(first), ridgesY = cells.RidgesY.Row<V>(first);
        V kinetic = 0, drag = 0, g = cells.Gravity;
        Peak worst = default;
        for (nint i = 0; i < count; i += V.Count)
        {
            V wallX = WallHeight(z, h, held, ridgesX, i, 1), wallY = WallHeight(z, h, held, ridgesY, i, Block.Stride);
            V isCorner = (V.Indices < count - i) & (held[i] > 0) & (wallX > 0) & (wallY > 0);
            if (!V.Any(isCorner))
                continue;
            V depth = V.Select(isCorner, held[i], 1);
            V share = V.Min(wallX, depth) / depth * (V.Min(wallY, depth) / depth);
            V own = Lanes.Where(isCorner, 0.5 * share * depth * (u[i] * u[i] + v[i] * v[i]));
            kinetic += own;

            // A wall pushes back on water that runs into it by h c u.
            drag += 2 * V.Sqrt(g * depth) * own;
            worst = worst.With(own, firstCell + i);
        }
        return new(Lanes.Sum(kinetic), Lanes.Sum(drag) / Math.Min(cells.Dx, cells.Dy!.Value), worst);
    }

    public Stairs With(in Stairs other) => new(Kinetic + other.Kinetic, Drag + other.Drag, Worst.With(other.Worst));

    /// <summary>The integrals, over cells of one size.</summary>
    public Stairs Times(double size) => new(size * Kinetic, size * Drag, Worst);

    // The ground's rise on one side less four times its fall on the other, so that no beach has one.
    [MethodImpl(AggressiveInlining)]
    private static V WallHeight<V>(Row<V> z, Row<V> h, Row<V> held, Row<V> ridges, nint i, nint s) where V : struct, ILanes<V>
    {
        V own = MeanGround(z, h, held, i);
        V before = MeanGround(z, h, held, i - s) - own, after = MeanGround(z, h, held, i + s) - own;
        V rise = V.Max(V.Max(before, 0) + ridges[i], V.Max(after, 0) + ridges[i + s]);
        return rise + 4 * V.Min(V.Min(before, after), 0);
    }

    // That under the water. Over fine ground, the bed is a cell's lowest part.
    [MethodImpl(AggressiveInlining)]
    private static V MeanGround<V>(Row<V> z, Row<V> h, Row<V> held, nint i) where V : struct, ILanes<V> => z[i] + (h[i] - held[i]);
}
