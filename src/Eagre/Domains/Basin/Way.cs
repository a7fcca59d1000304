namespace Eagre.Domains;

/// <summary>
/// The ways out of a cell: 0 to the west, 1 to the east, 2 to the south and 3 to the north. Half of a way is its axis.
/// </summary>
internal static class Way
{
    public const int Count = 4;

    /// <summary>The other way along the same axis.</summary>
    public static int Back(int way) => way ^ 1;

    /// <summary>The place at a share of the way along an edge, as shares of the cell.</summary>
    public static Xy OnEdge(int way, double along) => way < 2 ? new(way % 2, along) : new(along, way % 2);

    /// <summary>The vector of unit length along a way.</summary>
    public static Xy Towards(int way) => way < 2 ? new(2 * way - 1, 0) : new(0, 2 * way - 5);
}
