namespace Eagre.Files.Geography;

/// <summary>Reads well-known text: version 2 (ISO 19162), and version 1 as GDAL and ESRI write it.</summary>
internal static class WktReader
{
    private static readonly string[] Geographic =
        ["GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"];

    private static readonly string[] Vertical = ["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"];

    /// <summary>Text that is damaged gives a system with a <see cref="Crs.Problem"/>.</summary>
    public static Crs Read(string text)
    {
        try
        {
            return FromParts(WktNode.Parse(text));
        }
        catch (FormatException e)
        {
            return Crs.Unknown($"the well-known text is damaged: {e.Message}");
        }
    }

    private static Crs FromParts(WktNode whole)
    {
        WktNode[] parts = [.. whole.Children.Where(part => part.Keyword.EndsWith("CS", StringComparison.Ordinal)
            || part.Keyword.EndsWith("CRS", StringComparison.Ordinal))];
        Crs crs = FromNode(parts.FirstOrDefault() ?? throw new FormatException("it holds no system"));
        WktNode? vertical = parts.Skip(1).Select(part => part["SOURCECRS"] ?? whole).Select(each => each[Vertical])
            .FirstOrDefault();
        return vertical is null ? crs : crs with { Heights = HeightsOf(vertical) };
    }

    private static Crs FromNode(WktNode node) => node.Keyword switch
    {
        "COMPD_CS" or "COMPOUNDCRS" => FromParts(node),
        "BOUNDCRS" => Bound(node),
        "PROJCS" or "PROJCRS" or "PROJECTEDCRS" => Named(node, Projected(node)),
        "LOCAL_CS" or "ENGCRS" or "ENGINEERINGCRS" => new() { Name = node.Name, Unit = UnitOf(node) ?? 1 },
        _ when Geographic.Contains(node.Keyword) && node["DERIVINGCONVERSION"] is null
            && node["CS"]?.Name != "Cartesian" =>
            Named(node, new() { Datum = DatumOf(node), Unit = Degrees(UnitOf(node)) }),
        _ => Crs.Unknown($"{Words.Quote(node.Name)} is neither a geographic system nor a projected one"),
    };

    private static Crs Named(WktNode node, Crs crs)
    {
        crs = crs with { Name = node.Name, Text = node.Text, Heights = ThirdAxis(node) };

        // A code that was left in a text whose unit or origin was changed is not to be believed.
        int? code = CodeOf(node);
        bool isBelieved = code is not null && crs.IsSameAs(Epsg.System(code.Value)) != false;
        return isBelieved ? crs with { Code = code } : crs with { Text = code is null ? node.Text : null };
    }

    // A system with its shift to WGS 84. The text gives the scale as a factor, and the rotations in either sense.
    private static Crs Bound(WktNode node)
    {
        Crs source = FromParts(node.Need("SOURCECRS"));
        WktNode shift = node.Need("ABRIDGEDTRANSFORMATION");
        double[] terms = [.. shift.Children.Where(child => child.Keyword == "PARAMETER").Select(child => child.Number(1))];
        double sense = Words.Plain(shift.Need("METHOD").Name).Contains("COORDINATEFRAME", StringComparison.Ordinal)
            ? -1
            : 1;
        if (terms.Length == 7)
            terms = [.. terms[..3], .. terms[3..6].Select(angle => sense * angle), Math.Round((terms[6] - 1) * 1e6, 8)];
        return source.Datum is { } datum && terms.Length is 3 or 7
            ? source with { Datum = datum with { ToWgs84 = terms }, Text = source.Heights is null ? node.Text : null }
            : source;
    }

    private static Crs Projected(WktNode node)
    {
        WktNode globe = node.Need(Geographic);
        WktNode owner = node["CONVERSION"] ?? node;
        double unit = UnitOf(node) ?? 1;

        // In version 1 a parameter has no unit of its own, but that of its system.
        (string, double) Parameter(WktNode parameter)
        {
            Term? term = Conversion.TermCalled(parameter.Name);
            double factor = Conversion.IsAngle(term) ? Degrees(UnitOf(parameter) ?? UnitOf(globe))
                : Conversion.IsLength(term) ? UnitOf(parameter) ?? unit
                : 1;
            return (parameter.Name, factor * parameter.Number(1));
        }
        (string, double)[] parameters = [.. owner.Children.Where(child => child.Keyword == "PARAMETER").Select(Parameter)];
        bool pointsSouth = node.Children.Select(DirectionOf).OfType<string>().ToArray() is ["SOUTH", "WEST"]
            || Setting(owner, "X_Scale") > 0;
        return new Crs { Datum = DatumOf(globe), Unit = unit }.By(new(MethodOf(owner), parameters, pointsSouth));
    }

    // Version 1 tells Web Mercator only by an extension.
    private static string MethodOf(WktNode owner)
    {
        string name = owner.Need("PROJECTION", "METHOD").Name;
        bool isOnASphere = owner["EXTENSION"]?.Value(1).Contains("@null", StringComparison.Ordinal) == true;
        return Method.Called(name) == Method.Mercator && isOnASphere ? Method.WebMercator.Names[0] : name;
    }

    private static Datum DatumOf(WktNode globe)
    {
        WktNode datum = globe.Need("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF");
        WktNode figure = datum.Need("SPHEROID", "ELLIPSOID");
        var ellipsoid = new Ellipsoid(figure.Number(1) * (UnitOf(figure) ?? 1), figure.Number(2), figure.Name);
        WktNode? meridian = globe["PRIMEM", "PRIMEMERIDIAN"];

        // Version 1 gives the meridian in degrees, whatever the system's unit.
        double unit = globe.Keyword == "GEOGCS" ? 1 : Degrees(UnitOf(meridian) ?? UnitOf(globe));
        double east = unit * meridian?.Number(1) ?? 0;
        return new Datum(datum.Name.Replace(" ensemble", "", StringComparison.Ordinal), ellipsoid, east)
        {
            Code = CodeOf(datum) ?? (CodeOf(globe) is int code ? Epsg.System(code).Datum?.Code : null),
            ToWgs84 = datum["TOWGS84"]?.Numbers ?? [],
        }.Identified(globe.Name);
    }

    private static Heights HeightsOf(WktNode vertical)
    {
        bool isDownwards = DirectionOf(vertical["AXIS"]) == "DOWN" || Setting(vertical, "Direction") < 0;
        return new(vertical.Name, UnitOf(vertical), isDownwards);
    }

    private static Heights? ThirdAxis(WktNode node) =>
        node.Children.FirstOrDefault(child => DirectionOf(child) is "UP" or "DOWN") is { } axis
        ? new(axis.Name, UnitOf(axis) ?? 1, DirectionOf(axis) == "DOWN")
        : null;

    private static string? DirectionOf(WktNode? axis) => axis?.Keyword == "AXIS" ? axis.Value(1).ToUpperInvariant() : null;

    private static double? Setting(WktNode owner, string name) =>
        owner.Children.FirstOrDefault(child => child.Keyword == "PARAMETER" && child.Name == name)?.Number(1);

    private static int? CodeOf(WktNode node)
    {
        WktNode? id = node["AUTHORITY", "ID"];
        return id?.Name.ToUpperInvariant() is "EPSG" or "ESRI" && int.TryParse(id.Value(1), out int code) ? code : null;
    }

    // In metres or radians.
    private static double? UnitOf(WktNode? node) => node?["UNIT", "LENGTHUNIT", "ANGLEUNIT"]?.Number(1) switch
    {
        null => node is null ? null : UnitOf(node["AXIS"]),
        > 0 and double factor => factor,
        _ => throw new FormatException("a unit has no size"),
    };

    // The radians in a degree are written with ten digits or more.
    private static double Degrees(double? radians) =>
        radians * 180 / Math.PI is double degrees && Math.Abs(degrees - 1) > 1e-6 ? Math.Round(degrees, 13) : 1;
}
