namespace Eagre.Kernels;

/// <summary>
/// Means and differences on a staggered line, where face i lies between cells i − 1 and i. A weight of 1 makes one of fourth order, and a
/// weight of 0 leaves it of second. The next cell along the line lies a step s away.
/// </summary>
internal static class Stencil
{
    /// <summary>The change of a field of cells across a face.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Change<V>(Row<V> cells, nint f, nint s = 1) where V : struct, ILanes<V> => cells[f] - cells[f - s];

    /// <summary>The surface's change across a face, from the depths and the bed.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Rise<V>(Row<V> h, Row<V> z, nint f, nint s) where V : struct, ILanes<V> => Change(h, f, s) + Change(z, f, s);

    /// <summary>The mean of the two cells beside a face.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Mean<V>(Row<V> cells, nint f, nint s = 1) where V : struct, ILanes<V> => 0.5 * (cells[f - s] + cells[f]);

    /// <summary>From a field's changes across the faces, dx times its slope at a centre.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Slope<V>(Row<V> changes, nint i, nint s = 1) where V : struct, ILanes<V> => 0.5 * (changes[i] + changes[i + s]);

    /// <inheritdoc cref="Slope{V}(Row{V}, nint, nint)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Slope<V>(Row<V> changes, nint i, V weight, nint s = 1) where V : struct, ILanes<V>
    {
        V near = changes[i] + changes[i + s], far = changes[i - s] + changes[i + 2 * s];
        return 0.5 * near + weight * (1.0 / 12) * (near - far);
    }

    /// <summary>From a field of cells, dx times its slope at a centre.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Central<V>(Row<V> cells, nint i, V weight, nint s) where V : struct, ILanes<V>
    {
        V near = cells[i + s] - cells[i - s], far = cells[i + 2 * s] - cells[i - 2 * s];
        return 0.5 * near + weight * (1.0 / 12) * (2 * near - far);
    }

    /// <summary>From a field's changes across the faces, dx² times its curvature at a centre.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Curvature<V>(Row<V> changes, nint i, V weight, nint s = 1) where V : struct, ILanes<V>
    {
        V near = changes[i + s] - changes[i], far = changes[i + 2 * s] - changes[i - s];
        return near + weight * (1.0 / 12) * (3 * near - far);
    }

    /// <summary>dx² times a field's curvature at a face.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Bend<V>(Row<V> cells, nint f, nint s = 1) where V : struct, ILanes<V> =>
        0.5 * (cells[f - 2 * s] + cells[f + s] - (cells[f - s] + cells[f]));

    /// <summary>What the trapezoid misses of ∫ A dz between two centres: (A′z″ − A″z′) dx³/12, from A's change and bend.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Remainder<V>(V change, V bend, Row<V> bedChanges, nint f, nint s = 1) where V : struct, ILanes<V> =>
        (1.0 / 12) * (change * 0.5 * (bedChanges[f + s] - bedChanges[f - s]) - bend * bedChanges[f]);

    /// <summary>The value at a face whose differences give the cells' derivatives to sixth order.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Centred<V>(Row<V> cells, nint f) where V : struct, ILanes<V> =>
        (37.0 / 60) * (cells[f - 1] + cells[f]) - (8.0 / 60) * (cells[f - 2] + cells[f + 1]) + (1.0 / 60) * (cells[f - 3] + cells[f + 2]);

    /// <summary><see cref="Centred"/> less the value in the west cell, from a field's changes across the faces.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V CentredFromWest<V>(Row<V> changes, nint f) where V : struct, ILanes<V> =>
        0.5 * changes[f] + (7.0 / 60) * (changes[f - 1] - changes[f + 1]) - (1.0 / 60) * (changes[f - 2] - changes[f + 2]);

    /// <summary>The fifth difference across a face, from a field's changes across the faces.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Fifth<V>(Row<V> changes, nint f) where V : struct, ILanes<V> =>
        6 * changes[f] - 4 * (changes[f - 1] + changes[f + 1]) + (changes[f - 2] + changes[f + 2]);
}
