using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO.Converters;

namespace Eagre.Files.Geography;

/// <summary>The features of a shapefile or a GeoJSON file.</summary>
internal sealed record Shapes(IFeature[] Features, Crs? Crs)
{
    private static readonly JsonSerializerOptions GeoJson = new() { Converters = { new GeoJsonConverterFactory() }, AllowTrailingCommas = true };

    public IEnumerable<Coordinate> Points => Features.SelectMany(feature => feature.Geometry.Coordinates);

    public static bool Is(string path) => InputFile.Extension(path) is ".SHP" or ".GEOJSON" or ".JSON";

    /// <summary>A shapefile's attributes are read only if they are wanted.</summary>
    public static Shapes Read(string path, bool withAttributes = false)
    {
        Shapes shapes;
        try
        {
            shapes = InputFile.Extension(path) == ".SHP"
                ? new(Shapefile.Read(path, withAttributes), Crs.Beside(path))
                : FromJson(path);
        }
        catch (Exception e) when (e is not InputException)
        {
            // The package throws exceptions of many kinds, and so does a count that points outside the file.
            throw new InputException(new Place(path), $"this file is damaged, cut short or lacks a part ({e.Message.TrimEnd('.')}). Export it again.");
        }
        shapes = shapes with { Features = Array.FindAll(shapes.Features, feature => feature?.Geometry is { IsEmpty: false }) };
        return shapes.Features.Length > 0 && shapes.Points.All(point => double.IsFinite(point.X + point.Y))
            ? shapes
            : throw new InputException(new Place(path), $"this file holds no shapes that can be used. Export it again, with all its features.");
    }

    public static Shapes Polygon(IEnumerable<Spot> corners)
    {
        Coordinate[] ring = [.. corners.Select(spot => new Coordinate(spot.X, spot.Y ?? 0))];
        return new([new Feature(new Polygon(new LinearRing([.. ring, ring[0]])), null)], null);
    }

    /// <summary>Moves each part by whole turns of so many units, to be near a longitude.</summary>
    public void TurnTowards(double longitude, double turn)
    {
        IEnumerable<Geometry> parts =
            from feature in Features
            from number in Enumerable.Range(0, feature.Geometry.NumGeometries)
            select feature.Geometry.GetGeometryN(number);
        foreach (Geometry part in parts.Where(part => !part.IsEmpty))
        {
            double turns = Math.Round((longitude - part.EnvelopeInternal.Centre.X) / turn);
            if (Math.Abs(turns) == 1)
                part.Apply(AffineTransformation.TranslationInstance(turns * turn, 0));
        }
    }

    /// <summary>Each polygon, with its feature.</summary>
    public IEnumerable<(Polygon Polygon, IFeature Feature)> Polygons() =>
        Features.SelectMany(feature => PolygonExtracter.GetPolygons(feature.Geometry).Select(polygon => ((Polygon)polygon, feature)));

    // By RFC 7946 GeoJSON is in degrees, but many files that name no system are not.
    private static Shapes FromJson(string path)
    {
        using var document = JsonDocument.Parse(TextFile.Read(path, Limits.TableBytes), new() { AllowTrailingCommas = true });
        JsonElement root = document.RootElement;
        IFeature[] features = root.GetProperty("type").GetString() switch
        {
            "FeatureCollection" => [.. root.Deserialize<FeatureCollection>(GeoJson)!],
            "Feature" => [root.Deserialize<IFeature>(GeoJson)!],
            _ => [new Feature(root.Deserialize<Geometry>(GeoJson), null)],
        };
        bool isNamed = root.TryGetProperty("crs", out JsonElement crs) && crs.ValueKind == JsonValueKind.Object;
        return new(features, isNamed ? Crs.Parse(crs.GetProperty("properties").GetProperty("name").GetString() ?? "") : null);
    }
}
