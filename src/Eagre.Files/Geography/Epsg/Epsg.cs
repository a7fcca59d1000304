using System.IO.Compression;

namespace Eagre.Files.Geography;

/// <summary>The table of EPSG's and ESRI's codes. Its columns are in table.sql, and its credit is in NOTICE.md.</summary>
internal static class Epsg
{
    // ESRI's codes lie between EPSG's and Google's 900913.
    private const int FirstOfEsri = 32768, LastOfEsri = 899_999;

    private static readonly Lazy<OrderedDictionary<string, string>> Rows = new(Load);
    private static readonly Lazy<ILookup<string, string>> KeysByName = new(IndexNames);

    public static string Version => Row("source", "EPSG.VERSION")![0];

    /// <summary>Those of the geographic, projected and compound systems.</summary>
    public static IEnumerable<int> Codes => CodesAmong(Rows.Value.Keys, "system");

    public static string AuthorityOf(int code) => code is >= FirstOfEsri and <= LastOfEsri ? "ESRI" : "EPSG";

    /// <summary>The system with a code. One that the table lacks has a <see cref="Crs.Problem"/>.</summary>
    public static Crs System(int code) => Row("system", code) switch
    {
        [string name, _, "geographic", string datum, string unit] =>
            new() { Code = code, Name = name, Datum = Datum(datum), Unit = Number(unit) },
        [string name, _, "projected", string datum, string unit, string conversion, string pointsSouth] =>
            new Crs { Code = code, Name = name, Datum = Datum(datum), Unit = Lengths.Exact(Number(unit)) }
                .By(Conversion(conversion, pointsSouth == "1")),
        [_, _, "text", string wkt] => WktReader.Read(wkt) with { Code = code },
        [_, _, "compound", string plane, string heights] =>
            System((int)Number(plane)) with { Heights = Heights((int)Number(heights)) },
        _ => Crs.Unknown(Invariant($"EPSG:{code} is no map's system in Eagre's table of them ({Version})")),
    };

    /// <summary>The codes of the systems that have a name, as EPSG or ESRI spells it.</summary>
    public static IEnumerable<int> SystemsCalled(string name) => CodesAmong(KeysByName.Value[Words.Plain(name)], "system");

    /// <summary>The datums of the geographic systems that have a name.</summary>
    public static IEnumerable<Datum> DatumsOfSystemsCalled(string name) => SystemsCalled(name)
        .Select(code => Row("system", code) is [_, _, "geographic", string datum, _] ? Datum(datum) : null)
        .OfType<Datum>();

    /// <summary>
    /// The first of the systems with a name that passes a test, which sees only its capitals and digits.
    /// </summary>
    public static Crs? FindSystem(Func<string, bool> test) =>
        CodesAmong(KeysByName.Value.Where(keys => test(keys.Key)).SelectMany(keys => keys), "system")
            .Select(System)
            .FirstOrDefault();

    public static Datum? Datum(int code) => Datum(Invariant($"{code}"));

    /// <summary>Those whose own name it is come before those that once had it.</summary>
    public static IEnumerable<Datum> DatumsCalled(string name) => CodesAmong(KeysByName.Value[Words.Plain(name)], "datum")
        .Select(Datum)
        .OfType<Datum>()
        .OrderBy(datum => Words.Plain(datum.Name) != Words.Plain(name));

    public static Ellipsoid? Ellipsoid(int code) => Row("ellipsoid", code) is [string name, _, string radius, string flat]
        ? new(Number(radius), Number(flat), name)
        : null;

    /// <summary>In degrees east of Greenwich.</summary>
    public static double? PrimeMeridian(int code) => Row("meridian", code) is [_, _, string east] ? Number(east) : null;

    /// <summary>The name of the prime meridian at a longitude.</summary>
    public static string? MeridianAt(double east) => CodesAmong(Rows.Value.Keys, "meridian")
        .Where(code => Math.Abs(PrimeMeridian(code)!.Value - east) < 1e-6)
        .Select(code => Row("meridian", code)![0])
        .FirstOrDefault();

    public static Conversion? Conversion(int code) => Conversion(Invariant($"{code}"));

    /// <summary>
    /// Those of a vertical system; or of a geographic one, whose heights are metres above its ellipsoid.
    /// </summary>
    public static Heights Heights(int code) => Row("heights", code) switch
    {
        [string name, _, string unit, string direction] => new(name, Number(unit), direction == "down"),
        _ => new(Invariant($"EPSG:{code}"), Row("system", code) is [_, _, "geographic", ..] ? 1 : null),
    };

    /// <summary>The metres in a unit of length, or the degrees in a unit of angle.</summary>
    public static double? Unit(int code) =>
        Row("unit", code) is [.., string factor] ? Lengths.Exact(Number(factor)) : null;

    /// <summary>The metres in a unit of length, by EPSG's name for it.</summary>
    public static double? LengthCalled(string name) => CodesAmong(KeysByName.Value[Words.Plain(name)], "unit")
        .Where(code => Row("unit", code) is [_, _, "length", _])
        .Select(Unit)
        .FirstOrDefault();

    private static Datum? Datum(string code)
    {
        if (Row("datum", code) is not [string name, _, string ellipsoid, string meridian])
            return null;
        return new(name, Ellipsoid((int)Number(ellipsoid))!, PrimeMeridian((int)Number(meridian))!.Value)
        {
            Code = int.TryParse(code, out int number) ? number : null,
        };
    }

    private static Conversion? Conversion(string code, bool pointsSouth = false)
    {
        if (Row("conversion", code) is not [string method, _, string parameters])
            return null;
        IEnumerable<string[]> pairs = parameters.Split('|').Select(pair => pair.Split('='));
        return new(method, [.. pairs.Select(pair => (pair[0], Number(pair[1])))], pointsSouth);
    }

    private static string[]? Row(string kind, IConvertible code) =>
        Rows.Value.TryGetValue(Invariant($"{kind} {code}"), out string? row) ? row.Split('\t') : null;

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static IEnumerable<int> CodesAmong(IEnumerable<string> keys, string kind) => keys
        .Where(key => key.StartsWith(kind + " ", StringComparison.Ordinal))
        .Select(key => int.TryParse(key.AsSpan(kind.Length + 1), out int code) ? code : 0)
        .Where(code => code > 0);

    private static OrderedDictionary<string, string> Load()
    {
        var packed = new MemoryStream(new Embedded(typeof(Epsg)).Bytes("table.tsv.gz"));
        using var reader = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        var rows = new OrderedDictionary<string, string>();
        while (reader.ReadLine()?.Split('\t', 2) is [string key, string row])
            rows.Add(key, row);
        return rows;
    }

    private static ILookup<string, string> IndexNames() => (
        from row in Rows.Value
        let cells = row.Value.Split('\t', 3)
        from name in cells[1].Split('|', StringSplitOptions.RemoveEmptyEntries).Prepend(cells[0])
        select (Name: Words.Plain(name), row.Key)).ToLookup(each => each.Name, each => each.Key);
}
