using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Valid;

namespace Eagre.Files.Geography;

/// <summary>Polygons, which may overlap, with an index that finds the last one that holds a place.</summary>
internal sealed class Areas
{
    private readonly IReadOnlyList<Polygon> polygons;
    private readonly STRtree<int> index = new();
    private readonly IndexedPointInAreaLocator[] locators;
    private readonly NetTopologySuite.Geometries.Envelope bounds = new();

    public Areas(IReadOnlyList<Polygon> polygons)
    {
        this.polygons = polygons;
        locators = [.. polygons.Select(polygon => new IndexedPointInAreaLocator(polygon))];
        foreach ((int number, Polygon polygon) in polygons.Index())
        {
            index.Insert(polygon.EnvelopeInternal, number);
            bounds.ExpandToInclude(polygon.EnvelopeInternal);
        }
        index.Build();
    }

    /// <summary>The corners of each polygon and of each hole in one. The last of a ring is its first.</summary>
    public IEnumerable<Spot[]> Rings => polygons
        .SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell))
        .Select(ring => Array.ConvertAll(ring.Coordinates, corner => new Spot(corner.X, corner.Y)));

    /// <summary>Where one of a polygon's rings crosses itself, if it does. A ring may touch itself, as ESRI allows.</summary>
    public static Spot? Crossing(Polygon polygon)
    {
        foreach (LinearRing ring in polygon.Holes.Prepend(polygon.Shell))
        {
            if (new IsValidOp(new Polygon(ring)) { SelfTouchingRingFormingHoleValid = true }.ValidationError is { ErrorType: TopologyValidationErrors.SelfIntersection } error)
                return (error.Coordinate.X, error.Coordinate.Y);
        }
        return null;
    }

    /// <summary>The polygon's number; −1 outside them all.</summary>
    public int Find(double x, double y)
    {
        if (!bounds.Contains(x, y))
            return -1;
        var place = new Coordinate(x, y);
        int found = -1;
        foreach (int number in locators.Length == 1 ? [0] : index.Query(new NetTopologySuite.Geometries.Envelope(place)))
            found = number > found && locators[number].Locate(place) != Location.Exterior ? number : found;
        return found;
    }
}
