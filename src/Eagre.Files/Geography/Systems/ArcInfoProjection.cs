namespace Eagre.Files.Geography;

/// <summary>
/// Reads the .prj files of ArcInfo, which have a key and its value in each line, and then a list of parameters.
/// </summary>
internal sealed class ArcInfoProjection
{
    private const double SouthernNorthing = 10e6;

    // EPSG numbers the conversions of UTM on from these.
    private const int NorthernZones = 16000, SouthernZones = 16100;

    private readonly Dictionary<string, string> keys = [];
    private readonly List<double> parameters = [];

    private ArcInfoProjection(string text)
    {
        foreach (string line in text.ToUpperInvariant().Split('\n'))
        {
            string[] words = line.Split("/*")[0].Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries);
            if (words is [string key, string value, ..] && char.IsLetter(key[0]))
                keys.TryAdd(key, value);
            else if (words is [string first, ..] && !char.IsLetter(first[0]))
                parameters.Add(Sexagesimal(words));
        }
    }

    private string? this[string key] => keys.GetValueOrDefault(key);

    /// <summary>Null if the text is not of this kind.</summary>
    public static Crs? Read(string text)
    {
        var file = new ArcInfoProjection(text);
        return file["PROJECTION"] is { } name ? file.ToCrs(name) with { Heights = Heights.In(file["ZUNITS"]) } : null;
    }

    // A number, or degrees, minutes and seconds.
    private static double Sexagesimal(string[] words)
    {
        IEnumerable<double> parts = words.Take(3).Select(word => Math.Abs(Tokens.AsNumber(word) ?? double.NaN));
        double size = parts.Select((part, k) => part / Math.Pow(60, k)).Sum();
        return words[0].StartsWith('-') ? -size : size;
    }

    private double? Number(string key) => Tokens.AsNumber(this[key] ?? "");

    private Crs ToCrs(string projection)
    {
        // ArcInfo's feet are the US survey's, and a bare number is the units in a metre.
        double? unit = this["UNITS"] switch
        {
            null or "DD" => 1,
            "DS" => 1 / 3600.0,
            "FEET" => Lengths.SurveyFoot,
            string other => 1 / Number("UNITS") ?? Lengths.Metres(other),
        };
        if (unit is not (> 0 and < 1e6))
            return Crs.Unknown($"the unit {Words.Quote(this["UNITS"]!)} is not known");
        Crs globe = Globe();
        Crs Projected(string method, params Term[] terms)
        {
            Term[] all = [.. terms, Term.FalseEasting, Term.FalseNorthing];
            return Plane(projection, globe).By(new Conversion(method, [.. all.Select(Conversion.NameOf).Zip(parameters)]));
        }
        Term[] ofACone = [Term.Parallel1, Term.Parallel2, Term.Longitude, Term.Latitude];
        Crs crs = projection switch
        {
            "GEOGRAPHIC" => globe,
            "UTM" => Utm(globe),
            "STATEPLANE" => StatePlane(globe),
            "GREATBRITAIN_GRID" => Epsg.System(27700),
            "TRANSVERSE" => Projected("Transverse_Mercator", Term.Scale, Term.Longitude, Term.Latitude),
            "ALBERS" => Projected("Albers", ofACone),
            "LAMBERT" => Projected("Lambert_Conformal_Conic", ofACone),
            "MERCATOR" => Projected("Mercator", Term.Longitude, Term.Parallel1),
            "POLAR" => Projected("Polar_Stereographic", Term.Longitude, Term.Parallel1),
            "LAMBERT_AZIMUTHAL" when parameters.Count == 4 =>
                Projected("Lambert_Azimuthal_Equal_Area", Term.Longitude, Term.Latitude),
            _ => Crs.Unknown($"Eagre lacks ArcInfo's projection {Words.Quote(projection)}"),
        };
        return crs.Identified().In(unit);
    }

    private static Crs Plane(string name, Crs globe) => new() { Name = name, Datum = globe.Datum };

    private Crs Globe()
    {
        int? code = this["DATUM"] switch
        {
            "NAD27" => 4267,
            "NAD83" => 4269,
            "WGS72" => 4322,
            "WGS84" => 4326,
            "GDA94" => 4283,
            "EUR" or "ED50" => 4230,
            _ => null,
        };
        int? figure = this["SPHEROID"] switch
        {
            "CLARKE1866" => 7008,
            "GRS80" or "GRS1980" => 7019,
            "INT1909" or "INTERNATIONAL1909" => 7022,
            "AIRY" => 7001,
            "BESSEL" => 7004,
            "KRASOVSKY" => 7024,
            _ => null,
        };
        if (code is not null || (figure is null && this["DATUM"] is null))
            return Epsg.System(code ?? 4326);
        return new() { Name = "GEOGRAPHIC", Datum = new(this["DATUM"] ?? "unknown", Epsg.Ellipsoid(figure ?? 7030)!) };
    }

    // The south is told by a shift of y or by a negative zone. With no zone, the parameters are a place in it.
    private Crs Utm(Crs globe)
    {
        double? zone = Number("ZONE") ?? (parameters is [double longitude, _, ..] ? Math.Floor(longitude / 6) + 31 : null);
        if (zone is not double number || Math.Abs(number) is not (>= 1 and <= 60))
            return Crs.Unknown("it names no zone of UTM");
        bool isSouth = number < 0 || Math.Abs(Number("YSHIFT") ?? 0) == SouthernNorthing
            || (this["ZONE"] is null && parameters[1] < 0);
        int own = (int)Math.Abs(number);
        string name = Invariant($"{globe.Name} / UTM zone {own}{(isSouth ? 'S' : 'N')}");
        return Plane(name, globe).By(Epsg.Conversion((isSouth ? SouthernZones : NorthernZones) + own));
    }

    // ESRI's names end with the zone's number. Every zone has true lengths, so one that is not found is a local system.
    private Crs StatePlane(Crs globe)
    {
        string head = globe.Code == 4267 ? "NAD1927STATEPLANE" : "NAD1983STATEPLANE";
        string tail = Invariant($"FIPS{Number("FIPSZONE"):0000}");
        bool Fits(string name) =>
            name.StartsWith(head, StringComparison.Ordinal) && name.EndsWith(tail, StringComparison.Ordinal);
        return Epsg.FindSystem(Fits) ?? new() { Name = "STATEPLANE" };
    }
}
