using Eagre.Files.Geography;
using Eagre.Files.Tables;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;

namespace Eagre.Files.Cases;

/// <summary>Reads a case's places, lines and polygons. Places and lines must lie in its channel or its basin.</summary>
internal sealed class Places(Extent extent, Inputs inputs)
{
    private const string Pairs = "points, like [[10, 5], [20, 5]], or { file = \"points.csv\" }";

    public Extent Extent => extent;

    public static Node ToNode(Spot spot) => spot.Y is double y ? ListNode.Of([spot.X, y]) : new NumberNode(spot.X);

    public static Node ToNode(IEnumerable<Spot> spots) => new ListNode([.. spots.Select(ToNode)]);

    /// <summary>The place or the places that <see cref="ToNode(Spot)"/> wrote.</summary>
    public static Spot[] FromNode(Node? node) => node switch
    {
        NumberNode x => [x.Value],
        ListNode list => [.. list.Items.SelectMany(item => item is ListNode { Items: [NumberNode x, NumberNode y] } ? [new(x.Value, y.Value)] : FromNode(item))],
        _ => [],
    };

    public Spot One(Section section, string key)
    {
        if (!extent.IsBasin)
            return Inside(section, key, section.Number(key));
        if (section.Peek(key) is NumberNode number)
            throw section.WrongType(key, number, "a point of the basin, like [10, 5]");
        double[] point = section.Numbers(key, 2);
        return Inside(section, key, (point[0], point[1]));
    }

    /// <summary>Places, or none if the key is absent. The case as run lists them, even if they came from a file.</summary>
    public Spot[] Several(Section section, string key, bool isLine = false)
    {
        Spot[] all = extent.IsBasin ? Points(section, key, isLine) : [.. section.Numbers(key, fallback: []).Select(x => new Spot(x))];
        section.Keep(key, ToNode(all));
        return Array.ConvertAll(all, spot => Inside(section, key, spot));
    }

    public Spot[] Line(Section section, string key)
    {
        if (!extent.IsBasin)
            throw section.Fault(key, $"a channel has no lines. Give at = X, or make the case a basin with y under [domain].");
        Spot[] line = Several(section, key, isLine: true);
        return line.Distinct().Count() > 1 ? line : throw section.Fault(key, $"a line needs two or more different points. Give {Pairs}.");
    }

    /// <summary>The polygons of a section with a polygon or a file, and each one's value of an attribute if that is named.</summary>
    public (Areas Areas, double[] Values) Areas(Section section, string? attribute = null)
    {
        string key = section.OneOf("polygon", "file") ?? throw section.Fault(null, $"there is no area here. Add a polygon, or a file of them.");
        bool isShapes = key == "file" && HoldsShapes(section);
        Spot[] corners = isShapes ? [] : key == "polygon" ? Points(section, key) : FromTable(section.WithItem("file", section.Peek("file")!, Keys.Data));
        if (!isShapes && (corners.Distinct().Count() < 3 || attribute is not null))
            throw section.Fault(key, $"{(attribute is null ? $"a polygon needs three or more corners. Give {Pairs}." : "only a shapefile or GeoJSON has attributes. Give a value.")}");
        if (key == "polygon")
            section.Keep(key, ToNode(corners));

        Shapes shapes = isShapes ? Open(section, attribute is not null) : Shapes.Polygon(corners);
        (Polygon Polygon, IFeature Feature)[] all = [.. shapes.Polygons()];
        if (all.Length == 0)
            throw section.Fault(key, $"this file holds points or lines, but no polygons. Turn them into polygons in your GIS.");
        if (all.Select(each => Geography.Areas.Crossing(each.Polygon)).FirstOrDefault(crossing => crossing is not null) is Spot spot)
            throw section.Fault(key, $"a polygon crosses itself near {spot}. Put its corners in order{(isShapes ? ", or mend the file with ogr2ogr -makevalid" : "")}.");
        var box = Box.Around(shapes.Points.Select(point => point.X), shapes.Points.Select(point => point.Y));
        if (!box.Meets(extent.Box))
            throw section.Fault(key, $"this misses the domain. It has {box}, and the domain has {extent.Box}. {box.WhyItMisses(extent.Box)}Correct its coordinates.");
        double[] values = attribute is null
            ? []
            : [.. all.Select(each => Attribute(section, attribute, each.Feature, shapes))];
        return (new([.. all.Select(each => each.Polygon)]), values);
    }

    private static double Attribute(Section section, string name, IFeature feature, Shapes shapes)
    {
        string text = Invariant($"{feature.Attributes?.GetOptionalValue(name)}");
        if (text.Length < 100 && Tokens.AsNumber(text) is double value && !double.IsNaN(value))
            return value;
        string[] names = [.. shapes.Features.SelectMany(each => each.Attributes?.GetNames() ?? []).Distinct()];
        if (!names.Contains(name))
        {
            string cure = names.Length == 0 ? "It has none. Give a value." : Words.Suggest(name, names);
            throw section.Fault("attribute", $"this file has no attribute {Words.Quote(name)}. {cure}");
        }
        Spot corner = (feature.Geometry.Coordinate.X, feature.Geometry.Coordinate.Y);
        string? key = Array.Find(names, other => other.Equals("name", StringComparison.OrdinalIgnoreCase));
        string called = key is not null && feature.Attributes?.GetOptionalValue(key) is string { Length: > 0 } own
            ? $", {Words.Quote(own)}"
            : "";
        string found = text.Trim('*') == "" ? "nothing" : Words.Quote(text);
        throw section.Fault("attribute",
            $"polygon {Array.IndexOf(shapes.Features, feature) + 1}{called}, with a corner at {corner}, has {found} under {Words.Quote(name)}. Give it a number, or remove it.");
    }

    // Any other file is a table, unless it is in a format that Eagre does not read.
    private bool HoldsShapes(Section section)
    {
        string path = inputs.Find(section);
        ForeignFormat? foreign = null;
        Rasters.RasterFile.Guard(path, () => foreign = ForeignFormat.Of(path));
        return foreign is null ? Shapes.Is(path) : throw foreign.Refusal(path, wantsShapes: true, extent.Crs);
    }

    private Shapes Open(Section section, bool withAttributes = false)
    {
        string path = inputs.Find(section);
        var shapes = Shapes.Read(path, withAttributes);
        if (extent.Crs is { IsGeographic: true } globe && shapes.Crs?.IsGeographic != false)
            shapes.TurnTowards(extent.Box.MiddleX, 360 / globe.Unit);
        double[] x = [.. shapes.Points.Select(point => point.X)];
        double[] y = [.. shapes.Points.Select(point => point.Y)];
        var box = Box.Around(x, y);

        // GeoJSON that names no system is in degrees by RFC 7946, which is believed if it cannot be in the case's.
        bool isByRfc = InputFile.Extension(path) != ".SHP" && extent.Crs?.Conversion is not null && box.CouldBeDegrees
            && !box.Meets(extent.Box);
        inputs.Agree(section, shapes.Crs ?? (isByRfc ? Crs.Wgs84 : null), path, isShapes: true);
        string kinds = Words.List(shapes.Features.CountBy(feature => feature.Geometry.GeometryType).Select(kind => Invariant($"{kind.Value} × {kind.Key}")), "and");
        inputs.Note(section, Crc.Of(x, y), $"{kinds}, {box}{(shapes.Crs is null ? "" : $"; in {shapes.Crs}")}");
        return shapes;
    }

    private Spot[] FromTable(Section data)
    {
        TableData table = TableKeys.Read(data, inputs, Purpose.Places);
        return [.. table.X.Zip(table.Y, (x, y) => new Spot(x, y))];
    }

    private Spot[] FromShapes(Section data, bool isLine)
    {
        Shapes shapes = Open(data);
        data.RefuseUnused("a file of shapes");
        return isLine && shapes.Features.Where(feature => feature.Geometry.Dimension > 0).Sum(feature => feature.Geometry.NumGeometries) is > 1 and int lines
            ? throw data.Fault("file", $"this file holds {lines} lines, and one is needed. Save each in a file of its own.")
            : [.. shapes.Points.Select(point => new Spot(point.X, point.Y))];
    }

    private Spot[] Points(Section section, string key, bool isLine = false)
    {
        Spot Point(Node item) => item is ListNode { Items: [Node x, Node y] }
            ? new(section.AsNumber(key, x), section.AsNumber(key, y))
            : throw section.WrongType(key, item, Pairs);
        switch (section.Peek(key))
        {
            case null:
                return [];
            case ListNode list:
                return [.. list.Items.Select(Point)];
            case TableNode:
                Section data = section.Child(key, Keys.Data);
                return data.Has("file") && HoldsShapes(data) ? FromShapes(data, isLine) : FromTable(data);
            case Node other:
                throw section.WrongType(key, other, Pairs);
        }
    }

    private Spot Inside(Section section, string key, Spot spot)
    {
        if (extent.Y is not { } along || spot.Y is not double y)
            return section.Within(key, spot.X, extent.X.Left, extent.X.Right, "channel");
        var point = new Box(spot.X, spot.X, y, y);
        if (extent.Box.Holds(point))
            return spot;
        string hint = point.WhyItMisses(extent.Box);
        throw section.Fault(key,
            $"[{spot.X}, {y}] is outside the basin. {hint}Choose x from {extent.X.Left} to {extent.X.Right}, and y from {along.Left} to {along.Right}.");
    }
}
