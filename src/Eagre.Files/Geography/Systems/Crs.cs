using System.Text.RegularExpressions;

namespace Eagre.Files.Geography;

/// <summary>
/// A coordinate reference system: geographic, projected, or local, which has no datum and is tied to nothing.
/// </summary>
internal sealed partial record Crs
{
    public static Crs Wgs84 { get; } = new() { Code = 4326, Name = "WGS 84", Datum = Datum.Wgs84 };

    public int? Code { get; init; }

    public string? Name { get; init; }

    public Datum? Datum { get; init; }

    /// <summary>Null unless it is projected.</summary>
    public Conversion? Conversion { get; private init; }

    /// <summary>The metres in a unit of x and y; or the degrees, if it is geographic.</summary>
    public double Unit { get; init; } = 1;

    public Heights? Heights { get; init; }

    /// <summary>Why it cannot be used, as a clause; null if it can.</summary>
    public string? Problem { get; private init; }

    /// <summary>The well-known text that it came from, without any vertical part.</summary>
    public string? Text { get; init; }

    /// <summary>The keys of the GeoTIFF that it came from.</summary>
    public GeoKeys? Keys { get; init; }

    public bool IsGeographic => Datum is not null && Conversion is null;

    public string Wkt => Text ?? WktWriter.Write(this);

    /// <summary>As GDAL's programs take it after -t_srs.</summary>
    public string Argument => Code is null ? $"'{Wkt.Replace('\'', ' ')}'" : ToString();

    public static Crs Unknown(string problem) => new() { Problem = problem };

    /// <summary>A local system with a unit of so many metres. One in metres tells nothing, and is null.</summary>
    public static Crs? Local(double? unit, string? name = null) =>
        unit is > 0 and not 1 ? new() { Name = name, Unit = unit.Value } : null;

    /// <summary>
    /// Well-known text of version 1 or 2, ArcInfo's list of keys, or a name like EPSG:27700; null if it is none of
    /// them.
    /// </summary>
    public static Crs? Parse(string text)
    {
        text = text.Trim();
        if (CodeName().Match(text) is { Success: true } named)
        {
            int[] codes =
                [.. named.Groups["code"].Captures.Select(code => int.Parse(code.Value, CultureInfo.InvariantCulture))];
            return codes is [int plane, int heights]
                ? Epsg.System(plane) with { Heights = Epsg.Heights(heights) }
                : Epsg.System(codes[0]);
        }
        if (text.EndsWith("CRS84", StringComparison.Ordinal) || text.EndsWith("CRS:84", StringComparison.Ordinal))
            return Wgs84;
        if (text.StartsWith("+proj=", StringComparison.Ordinal))
            return Unknown("Eagre does not read PROJ's strings, which gdalsrsinfo -o wkt turns into well-known text");
        return WktNode.Begins(text) ? WktReader.Read(text).Identified() : ArcInfoProjection.Read(text);
    }

    /// <summary>That in the .prj file beside a file, if there is one.</summary>
    public static Crs? Beside(string path) =>
        Sidecar.Find(path, ".prj") is { } file ? Parse(TextFile.Read(file, Limits.CaseBytes)) : null;

    /// <summary>This, projected by a conversion.</summary>
    public Crs By(Conversion? conversion) => this with
    {
        Conversion = conversion,
        Problem = conversion?.Method is null
            ? $"Eagre lacks the projection {Words.Quote(conversion?.MethodName ?? Name ?? "")}"
            : null,
    };

    /// <summary>This with another unit, which makes it another system.</summary>
    public Crs In(double? unit) =>
        unit is not double own || Math.Abs(own / Unit - 1) < 1e-9
            ? this
            : this with { Unit = own, Code = null, Text = null, Keys = null };

    /// <summary>
    /// With the code of the system that has its name and its definition, since ESRI's files name no code.
    /// </summary>
    public Crs Identified()
    {
        if (Code is not null || Datum is null || Problem is not null)
            return this;
        IEnumerable<Crs> named = Epsg.SystemsCalled(Name ?? "").Select(Epsg.System);
        return named.FirstOrDefault(known => known.Problem is null && IsSameAs(known) != false) is { } listed
            ? this with { Code = listed.Code, Text = null }
            : this;
    }

    /// <summary>Whether two are the same; null if that cannot be told.</summary>
    public bool? IsSameAs(Crs other)
    {
        if (Code is not null && Code == other.Code)
            return true;
        if (Problem is not null || other.Problem is not null)
            return null;
        if (IsGeographic != other.IsGeographic || Math.Abs(Unit / other.Unit - 1) > 1e-4)
            return false;
        if (Datum is null || other.Datum is null)
            return true;

        // Round the origin, the same places must have the same coordinates: within rounding, or within what two kinds
        // of feet make.
        bool? isSameGrid = IsGeographic ? true : new Projection(this).MetresFrom(new(other)) switch
        {
            < 0.05 => true,
            < 3 => null,
            _ => false,
        };
        return isSameGrid & Datum.IsSameAs(other.Datum);
    }

    /// <summary>The unit of an axis that points east or north, as NetCDF names it.</summary>
    public string AxisUnit(string towards) => !IsGeographic ? Lengths.Name(Unit)
        : Unit == 1 ? "degrees_" + towards
        : Invariant($"{Unit} degrees_{towards}");

    public override string ToString() => Code is int code
        ? Invariant($"{Epsg.AuthorityOf(code)}:{code}")
        : Words.Quote(Name ?? "unnamed") + (IsGeographic || Unit == 1 ? "" : $" ({Lengths.Name(Unit)})");

    [GeneratedRegex(
        """
        ^(urn:ogc:def:crs:|https?://www\.opengis\.net/def/crs/)? (EPSG|ESRI) ([:/][0-9.]*)? [:/] \ ?
        (?<code>[0-9]{1,7}) (\ ?\+\ ? (EPSG:)? (?<code>[0-9]{1,7}))?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CodeName();
}
