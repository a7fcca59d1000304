namespace Eagre.Diagnostics;

/// <summary>The fields that <see cref="Motion"/> sums over. A channel has no V, and no second axis.</summary>
/// <param name="Depth">Above the bed.</param>
/// <param name="Held">A cell's volume over its area.</param>
/// <param name="U">The velocity along x.</param>
/// <param name="V">The velocity along y.</param>
/// <param name="Bed">On any datum.</param>
/// <param name="RidgesX">How far the ground at a cell's west face stands above both centres.</param>
/// <param name="RidgesY">The same at its south face.</param>
/// <param name="Roughness">g n².</param>
/// <param name="Gravity">g.</param>
/// <param name="Dx">The cells' length along x.</param>
/// <param name="Dy">That along y; null in a channel.</param>
internal readonly record struct MovingCells(
    Field Depth, Field Held, Field U, Field V, Field Bed, Field RidgesX, Field RidgesY, Field Roughness,
    double Gravity, double Dx, double? Dy);

/// <summary>
/// The kinetic energy of some cells, and estimates of the rates at which they lose it. Each is a sum of densities.
/// </summary>
internal readonly record struct Motion
{
    // A bore takes h |Δu|³/4. Spread over five cells, the sum of their own cubes is 25 times smaller.
    private const double BoreFactor = 25.0 / 4;

    // Where its limiter acts, a scheme sees a jump of about half the bend at a face, and takes g c times its square.
    private const double WearFactor = 0.25;

    // Where friction takes this share of the motion while a wave crosses one cell, there are no waves to wear.
    private const double CreepingLoss = 0.1;

    // A ridge acts as a weir in water that is less than this many times as deep as it is high.
    private const double WeirDepths = 4;

    /// <summary>h |u|²/2.</summary>
    public double Kinetic { get; init; }

    /// <summary>g h²/2, beside which a motion is slight or not.</summary>
    public double Hydrostatic { get; init; }

    /// <summary>
    /// The rate of the losses that the equations have: to friction, bores and eddies. All are cubic in the speed.
    /// </summary>
    public double TrueLoss { get; init; }

    /// <summary>The most that the grid can be taking from the waves, in a unit of time.</summary>
    public double Wear { get; init; }

    /// <summary>The cell with the most kinetic energy.</summary>
    public Peak Liveliest { get; init; }

    /// <summary>The cell with the most wear.</summary>
    public Peak MostWorn { get; init; }

    /// <summary>Sums some cells of a row, from a place in the fields on. The first of them has a given number.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Motion Of<V>(in MovingCells cells, int first, int count, long firstCell) where V : struct, ILanes<V>
    {
        Row<V> h = cells.Depth.Row<V>(first), held = cells.Held.Row<V>(first), z = cells.Bed.Row<V>(first);
        Row<V> u = cells.U.Row<V>(first), v = cells.V.Row<V>(first), roughness = cells.Roughness.Row<V>(first);
        Row<V> ridgesX = cells.RidgesX.Row<V>(first), ridgesY = cells.RidgesY.Row<V>(first);
        V g = cells.Gravity, overDx = 1 / cells.Dx, overDy = 1 / cells.Dy ?? 0;
        V kinetic = 0, squares = 0, trueLoss = 0, wear = 0;
        Peak liveliest = default, mostWorn = default;
        for (nint i = 0; i < count; i += V.Count)
        {
            V isWet = (V.Indices < count - i) & (held[i] > 0);
            if (!V.Any(isWet))
                continue;
            V depth = V.Select(isWet, held[i], 1), speed2 = u[i] * u[i] + v[i] * v[i];
            V cubes = overDx * JumpCubed(u, v, i, 1), bends = overDx * BendSquared(h, z, ridgesX, i, 1);
            if (cells.Dy is not null)
            {
                cubes += overDy * JumpCubed(u, v, i, Block.Stride);
                bends += overDy * BendSquared(h, z, ridgesY, i, Block.Stride);
            }
            V friction = roughness[i] * speed2 * V.Sqrt(speed2) * Lanes.InverseCubeRoot(V.Max(depth, 1e-100));
            V ownKinetic = Lanes.Where(isWet, 0.5 * depth * speed2);
            V waveSpeed = V.Sqrt(g * depth);
            V isCreeping = friction > CreepingLoss * waveSpeed * overDx * ownKinetic;
            V ownWear = Lanes.Where(Lanes.Unless(isCreeping, isWet), WearFactor * g * waveSpeed * bends);
            kinetic += ownKinetic;
            squares += Lanes.Where(isWet, depth * depth);
            trueLoss += Lanes.Where(isWet, friction + BoreFactor * depth * cubes);
            wear += ownWear;
            liveliest = liveliest.With(ownKinetic, firstCell + i);
            mostWorn = mostWorn.With(ownWear, firstCell + i);
        }
        return new()
        {
            Kinetic = Lanes.Sum(kinetic),
            Hydrostatic = cells.Gravity / 2 * Lanes.Sum(squares),
            TrueLoss = Lanes.Sum(trueLoss),
            Wear = Lanes.Sum(wear),
            Liveliest = liveliest,
            MostWorn = mostWorn,
        };
    }

    public Motion With(in Motion other) => new()
    {
        Kinetic = Kinetic + other.Kinetic,
        Hydrostatic = Hydrostatic + other.Hydrostatic,
        TrueLoss = TrueLoss + other.TrueLoss,
        Wear = Wear + other.Wear,
        Liveliest = Liveliest.With(other.Liveliest),
        MostWorn = MostWorn.With(other.MostWorn),
    };

    /// <summary>The integrals, over cells of one size.</summary>
    public Motion Times(double size) =>
        this with { Kinetic = size * Kinetic, Hydrostatic = size * Hydrostatic, TrueLoss = size * TrueLoss, Wear = size * Wear };

    // |Δu|³ across a cell's lower face.
    [MethodImpl(AggressiveInlining)]
    private static V JumpCubed<V>(Row<V> u, Row<V> v, nint i, nint s) where V : struct, ILanes<V>
    {
        V du = u[i] - u[i - s], dv = v[i] - v[i - s], square = du * du + dv * dv;
        return square * V.Sqrt(square);
    }

    // The surface's second difference, squared; but none beside a shore, a cliff or a weir, where a bend is no wave's.
    [MethodImpl(AggressiveInlining)]
    private static V BendSquared<V>(Row<V> h, Row<V> z, Row<V> ridges, nint i, nint s) where V : struct, ILanes<V>
    {
        V before = z[i] - z[i - s], after = z[i + s] - z[i];
        V relief = V.Abs(before) + V.Abs(after) + WeirDepths * (ridges[i] + ridges[i + s]);
        V isOpen = V.Min(V.Min(h[i - s], h[i + s]), h[i]) > relief;
        V bend = h[i - s] - 2 * h[i] + h[i + s] + (after - before);
        return Lanes.Where(isOpen, bend * bend);
    }
}
