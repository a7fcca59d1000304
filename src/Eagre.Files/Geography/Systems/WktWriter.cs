namespace Eagre.Files.Geography;

/// <summary>Writes a system's horizontal part as well-known text of version 1, which every GIS reads.</summary>
internal static class WktWriter
{
    private const string OnASphere =
        "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +wktext +no_defs";

    public static string Write(Crs crs)
    {
        string unit = Node("UNIT", crs.Unit == 1 ? "metre" : Lengths.Name(crs.Unit), crs.Unit);
        if (crs.Datum is not { } datum)
            return Node("LOCAL_CS", crs.Name, unit);
        if (crs.Conversion is not { } conversion)
            return Globe(crs.Name, datum, crs.Unit, crs.Code);

        // Version 1 has no name for Web Mercator.
        bool isWeb = conversion.Method == Method.WebMercator;
        return Node("PROJCS", crs.Name,
        [
            Globe(datum.Name, datum, 1, null),
            Node("PROJECTION", isWeb ? Method.Mercator.Names[0] : MethodName(conversion)),
            .. Parameters(conversion, crs.Unit),
            unit,
            .. AxesOf(conversion.Axes),
            isWeb ? Node("EXTENSION", "PROJ4", $"\"{OnASphere}\"") : null,
            Authority(crs.Code),
        ]);
    }

    private static string Globe(string? name, Datum datum, double degrees, int? code)
    {
        string figure = Node("SPHEROID", datum.Ellipsoid.Name, datum.Ellipsoid.Radius, datum.Ellipsoid.InverseFlattening);
        string? shift = datum.ToWgs84.Length == 0
            ? null
            : $"TOWGS84[{string.Join(',', datum.ToWgs84.Select(Words.Number))}]";
        return Node("GEOGCS", name,
            Node("DATUM", datum.Name, figure, shift, Authority(datum.Code)),
            Node("PRIMEM", datum.PrimeMeridian == 0 ? "Greenwich" : Epsg.MeridianAt(datum.PrimeMeridian),
                datum.PrimeMeridian),
            Node("UNIT", degrees switch { 1 => "degree", 0.9 => "grad", _ => null }, double.DegreesToRadians(degrees)),
            Node("AXIS", "Latitude", "NORTH"),
            Node("AXIS", "Longitude", "EAST"),
            Authority(code));
    }

    private static string MethodName(Conversion conversion)
    {
        if (conversion.Method == Method.Mercator && conversion[Term.Parallel1] is not null)
            return "Mercator_2SP";
        if (conversion.Method == Method.LambertConic && IsTangent(conversion))
            return "Lambert_Conformal_Conic_1SP";
        if (conversion.Method == Method.LambertConic && conversion.Scale != 1)
            return "Lambert_Conformal_Conic";
        return conversion.Method!.Names[0];
    }

    private static bool IsTangent(Conversion cone) => new[] { cone[Term.Parallel1], cone[Term.Parallel2] }
        .All(parallel => parallel is null || parallel == cone[Term.Latitude]);

    private static IEnumerable<string> Parameters(Conversion conversion, double unit)
    {
        var values = new SortedDictionary<Term, double>(conversion.Values.ToDictionary());

        // A polar map's origin stands for its standard parallel.
        if (conversion.Method == Method.PolarStereographic && values.Remove(Term.Parallel1, out double parallel))
            values[Term.Latitude] = parallel;
        if (conversion.Method == Method.LambertConic && IsTangent(conversion))
        {
            values.Remove(Term.Parallel1);
            values.Remove(Term.Parallel2);
        }
        if (conversion.Method == Method.LambertConic && values.TryGetValue(Term.Parallel1, out double only))
            values.TryAdd(Term.Parallel2, only);

        string Name(Term term) =>
            (term == Term.Parallel1 && MethodName(conversion) == "Krovak" ? "pseudo_" : "") + Conversion.NameOf(term);
        return values.Select(each =>
            Node("PARAMETER", Name(each.Key), Conversion.IsLength(each.Key) ? each.Value / unit : each.Value));
    }

    private static string[] AxesOf(Axes axes) => axes switch
    {
        Axes.WestSouth => [Node("AXIS", "Westing", "WEST"), Node("AXIS", "Southing", "SOUTH")],
        Axes.WestNorth => [Node("AXIS", "Westing", "WEST"), Node("AXIS", "Northing", "NORTH")],
        Axes.SouthWest => [Node("AXIS", "Southing", "SOUTH"), Node("AXIS", "Westing", "WEST")],
        _ => [],
    };

    private static string? Authority(int? code) =>
        code is int own ? Node("AUTHORITY", Epsg.AuthorityOf(own), Invariant($"\"{own}\"")) : null;

    private static string Node(string keyword, string? name, params object?[] parts)
    {
        IEnumerable<string> written = parts.OfType<object>().Select(part => Invariant($",{part}"));
        return $"{keyword}[\"{name?.Replace('"', ' ') ?? "unknown"}\"{string.Concat(written)}]";
    }
}
