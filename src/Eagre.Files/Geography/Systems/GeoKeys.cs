using System.Text.RegularExpressions;

namespace Eagre.Files.Geography;

/// <summary>
/// The three tags in which a GeoTIFF names its coordinate system: a directory of keys, and the numbers and the text
/// that they point into.
/// </summary>
internal sealed partial record GeoKeys(ushort[] Directory, double[] Numbers, string Text)
{
    public const int DirectoryTag = 34735, NumbersTag = 34736, TextTag = 34737;

    private const ushort ModelType = 1024, RasterType = 1025, Citation = 1026;
    private const ushort Geographic = 2048, GeographicCitation = 2049, GeodeticDatum = 2050, PrimeMeridian = 2051;
    private const ushort AngularUnits = 2054, AngularUnitSize = 2055, Figure = 2056, MajorAxis = 2057, MinorAxis = 2058;
    private const ushort InverseFlattening = 2059, PrimeMeridianLongitude = 2061, ToWgs84 = 2062;
    private const ushort Projected = 3072, ProjectedCitation = 3073, ConversionCode = 3074, MethodCode = 3075;
    private const ushort LinearUnits = 3076, LinearUnitSize = 3077, VerticalSystem = 4096, VerticalUnits = 4099;
    private const ushort ModelProjected = 1, ModelGeographic = 2, UserDefined = 32767;

    // How ESRI and GDAL put well-known text into a citation.
    private const string WktMark = "ESRI PE String = ";

    // Each parameter may stand under one of several keys.
    private static readonly (Term Term, ushort[] Keys)[] Parameters =
    [
        (Term.Parallel1, [3078]),
        (Term.Parallel2, [3079]),
        (Term.Longitude, [3095, 3080, 3084, 3088]),
        (Term.Latitude, [3081, 3085, 3089]),
        (Term.FalseEasting, [3082, 3086, 3090]),
        (Term.FalseNorthing, [3083, 3087, 3091]),
        (Term.Scale, [3092, 3093]),
        (Term.Azimuth, [3094]),
        (Term.GridAngle, [3096]),
    ];

    /// <summary>Whether the tie point is a cell's centre.</summary>
    public bool IsOfPoints => Number(RasterType) == 2;

    /// <summary>
    /// Whether the third terms of the scale and the tie point pack the values. GDAL takes them so from GeoTIFF 1.1 on.
    /// </summary>
    public bool PacksHeights => Directory is [_, 1, >= 1, ..] && Heights is not null;

    /// <summary>
    /// Null if the keys do not tell. The codes from 5001 to 5106 are of GeoTIFF 1.0, and name only a datum.
    /// </summary>
    public Heights? Heights
    {
        get
        {
            Heights? system = Code(VerticalSystem) is int code and not (>= 5001 and <= 5106) ? Epsg.Heights(code) : null;
            return Listed(VerticalUnits, Epsg.Unit) is double unit
                ? new(Lengths.Name(unit), unit, system?.IsDownwards == true)
                : system;
        }
    }

    private string[] Citations =>
        [.. new[] { ProjectedCitation, Citation, GeographicCitation }.Select(Words).OfType<string>()];

    private double? LinearUnit =>
        Listed(LinearUnits, Epsg.Unit) ?? Number(LinearUnitSize)
            ?? Lengths.Metres(UnitInCitation().Match(Text).Groups[1].Value);

    private double AngularUnit => Listed(AngularUnits, Epsg.Unit) ?? Number(AngularUnitSize) * 180 / Math.PI ?? 1;

    /// <summary>The keys for maps of whole cells in a system, with no vertical one.</summary>
    public static GeoKeys Of(Crs? crs)
    {
        ushort[] area = [RasterType, 0, 1, 1];
        string text = crs switch
        {
            { Keys: { } own } => own.Text,
            { Code: null or >= UserDefined } => WktMark + crs.Wkt + "|",
            _ => "",
        };
        ushort[][] entries = crs switch
        {
            null => [area],
            { Keys: { } own } => [.. own.Entries().Where(entry => entry[0] is not RasterType and < VerticalSystem), area],
            { Code: < UserDefined and int code, IsGeographic: true } =>
                [[ModelType, 0, 1, ModelGeographic], area, [Geographic, 0, 1, (ushort)code]],
            { Code: < UserDefined and int code } =>
                [[ModelType, 0, 1, ModelProjected], area, [Projected, 0, 1, (ushort)code]],
            _ => [[ModelType, 0, 1, UserDefined], area, [ProjectedCitation, TextTag, (ushort)text.Length, 0]],
        };
        ushort[] directory =
            [1, 1, 0, (ushort)entries.Length, .. entries.OrderBy(entry => entry[0]).SelectMany(entry => entry)];
        return new(directory, crs?.Keys?.Numbers ?? [], text);
    }

    /// <summary>Null if the keys name no system.</summary>
    public Crs? ToCrs() => Horizontal() is { } crs ? crs with { Keys = this } : null;

    private Crs? Horizontal()
    {
        string? wkt = Array.Find(Citations, citation => citation.StartsWith(WktMark, StringComparison.Ordinal));
        if (wkt is not null && Code(Projected) is null && Crs.Parse(wkt[WktMark.Length..]) is { } parsed)
            return parsed;
        bool isProjected = Code(Projected) is not null || Code(ConversionCode) is not null || Code(MethodCode) is not null;
        if (Number(ModelType) == ModelGeographic
            || (Number(ModelType) is null && !isProjected && Number(Geographic) is not null))
            return Code(Geographic) is int code
                ? Epsg.System(code)
                : new() { Name = "unnamed", Datum = ToDatum(), Unit = AngularUnit };
        return isProjected ? ToProjected() : Crs.Local(LinearUnit, Citations.FirstOrDefault());
    }

    // Keys that spell a system out overrule its code.
    private Crs ToProjected()
    {
        Crs? listed = Code(Projected) is int code ? Epsg.System(code) : null;
        Conversion? conversion = Code(MethodCode) is int method
            ? ToConversion(method, LinearUnit ?? listed?.Unit ?? 1)
            : Code(ConversionCode) is int known ? Epsg.Conversion(known) : null;
        if (listed is not null && conversion is null)
            return listed.In(LinearUnit);

        bool hasDatum = Code(Geographic) is not null || Code(GeodeticDatum) is not null;
        var spelt = new Crs
        {
            Name = Citations.FirstOrDefault(),
            Datum = hasDatum ? ToDatum() : listed?.Datum ?? ToDatum(),
            Unit = LinearUnit ?? listed?.Unit ?? 1,
        }.By(conversion);
        return listed is { Problem: null } && listed.IsSameAs(spelt) != false ? listed : spelt.Identified();
    }

    private Conversion ToConversion(int method, double unit)
    {
        IEnumerable<(string, double)> values =
            from parameter in Parameters
            from value in parameter.Keys.Select(Number).OfType<double>().Take(1)
            select (Conversion.NameOf(parameter.Term), Conversion.IsLength(parameter.Term) ? unit * value : value);
        return new(Method.OfGeoTiff(method)?.Names[0] ?? Invariant($"number {method}"), [.. values]);
    }

    private Datum ToDatum()
    {
        Datum? listed = Listed(Geographic, code => Epsg.System(code).Datum) ?? Listed(GeodeticDatum, Epsg.Datum);
        Ellipsoid ellipsoid = Number(MajorAxis) is not double radius ? Listed(Figure, Epsg.Ellipsoid) ?? Ellipsoid.Wgs84
            : Number(InverseFlattening) is double flattening ? new(radius, flattening)
            : Ellipsoid.FromAxes(radius, Number(MinorAxis) ?? radius);
        double meridian = Listed(PrimeMeridian, Epsg.PrimeMeridian) ?? Number(PrimeMeridianLongitude) * AngularUnit ?? 0;
        string name = DatumInCitation().Match(Text) is { Success: true } cited ? cited.Groups[1].Value : "unknown";
        return (listed ?? new Datum(name, ellipsoid, meridian).Identified()) with { ToWgs84 = Values(ToWgs84) };
    }

    // Each is a key, the tag that holds its value or 0, a count, and the value or its place.
    private IEnumerable<ushort[]> Entries() =>
        Directory.Skip(4).Chunk(4).Where(entry => entry.Length == 4 && entry[0] > 0);

    private double[] Values(ushort key) => Entries().FirstOrDefault(entry => entry[0] == key) switch
    {
        [_, 0, _, ushort value] => [value],
        [_, NumbersTag, ushort count, ushort place] => [.. Numbers.Skip(place).Take(count)],
        _ => [],
    };

    private double? Number(ushort key) => Values(key) is [double value, ..] ? value : null;

    private int? Code(ushort key) => Number(key) is > 0 and not UserDefined and double code ? (int)code : null;

    private T? Listed<T>(ushort key, Func<int, T?> find) => Code(key) is int code ? find(code) : default;

    private string? Words(ushort key) =>
        Entries().FirstOrDefault(entry => entry[0] == key) is [_, TextTag, ushort count, ushort place]
            && place < Text.Length
            ? Text.Substring(place, Math.Min(count, Text.Length - place)).TrimEnd('|', '\0')
            : null;

    // ERDAS and GDAL put into the citations what the keys have no code for.
    [GeneratedRegex(@"(?:\bL|\n)Units = ([^|\n]+)")]
    private static partial Regex UnitInCitation();

    [GeneratedRegex(@"Datum = ([^|\n]+)")]
    private static partial Regex DatumInCitation();
}
