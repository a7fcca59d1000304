using Attributes = System.Collections.Generic.OrderedDictionary<string, object>;

namespace Eagre.Files.Geography;

/// <summary>A system as the attributes of a NetCDF variable, by appendix F of the CF conventions.</summary>
internal static class CfMapping
{
    private const string Geographic = "latitude_longitude", PrimeMeridian = "longitude_of_prime_meridian";

    /// <summary>
    /// Null if they name none. False eastings and northings are in the unit of the axes, of so many metres.
    /// </summary>
    public static Crs? Read(Attributes all, double? unit)
    {
        string[] texts = ["crs_wkt", "spatial_ref", "esri_pe_string", "epsg_code", "srid"];
        Crs? named = texts.Select(name => all.GetValueOrDefault(name)).OfType<string>().Select(Crs.Parse)
            .FirstOrDefault(crs => crs is not null);
        named ??= Numbers(all, "epsg_code") is [double code] ? Epsg.System((int)code) : null;
        if (named is not null || all.GetValueOrDefault("grid_mapping_name") is not string method)
            return named;

        var crs = new Crs { Name = method, Datum = DatumOf(all) };
        if (method == Geographic)
            return crs.Datum == Datum.Wgs84 ? Crs.Wgs84 : crs;
        IEnumerable<(string, double)> parameters =
            from name in all.Keys
            where name != PrimeMeridian
            from value in Numbers(all, name).Index()
            let factor = Conversion.IsLength(Conversion.TermCalled(name)) ? unit ?? 1 : 1
            select (value.Index == 0 ? name : Invariant($"{name}_{value.Index + 1}"), factor * value.Item);
        return crs.By(new(method, [.. parameters]));
    }

    public static Attributes Write(Crs crs)
    {
        Attributes all = [];
        if ((crs.IsGeographic ? Geographic : crs.Conversion?.Method?.CfName) is { } name)
        {
            all["grid_mapping_name"] = name;
            foreach ((string key, double[] values) in
                Parameters(crs, name).Concat(Figure(crs.Datum!)).Where(each => each.Values.Length > 0))
                all[key] = values;
        }
        all["crs_wkt"] = crs.Wkt;
        all["spatial_ref"] = crs.Wkt;
        if (crs.Code is not null)
        {
            all["epsg_code"] = crs.ToString();
            all["srid"] = crs.ToString();
        }
        return all;
    }

    // With no figure of the Earth, GDAL takes WGS 84.
    private static Datum DatumOf(Attributes all)
    {
        if (Numbers(all, "semi_major_axis").Concat(Numbers(all, "earth_radius")).ToArray() is not [double radius, ..])
            return Datum.Wgs84;
        Ellipsoid ellipsoid = Numbers(all, "inverse_flattening") is [double flattening]
            ? new(radius, flattening)
            : Ellipsoid.FromAxes(radius, Numbers(all, "semi_minor_axis").FirstOrDefault(radius));
        string name = all.GetValueOrDefault("horizontal_datum_name") as string ?? "unknown";
        var datum =
            new Datum(name, ellipsoid, Numbers(all, PrimeMeridian).FirstOrDefault()) { ToWgs84 = Numbers(all, "towgs84") };
        bool isWgs84 = datum is { Name: "unknown", PrimeMeridian: 0, ToWgs84: [] }
            && ellipsoid.IsWithin(1e-5, Ellipsoid.Wgs84);
        return isWgs84 ? Datum.Wgs84 : datum.Identified();
    }

    private static double[] Numbers(Attributes all, string name) => all.GetValueOrDefault(name) as double[] ?? [];

    private static (string Key, double[] Values)[] Figure(Datum datum) =>
    [
        ("semi_major_axis", [datum.Ellipsoid.Radius]),
        ("inverse_flattening", [datum.Ellipsoid.InverseFlattening]),
        (PrimeMeridian, [datum.PrimeMeridian]),
        ("towgs84", datum.ToWgs84),
    ];

    private static (string Key, double[] Values)[] Parameters(Crs crs, string method)
    {
        if (crs.Conversion is not { } terms)
            return [];
        double latitude = terms[Term.Latitude] ?? 0;
        double[] parallels = [.. new[] { terms[Term.Parallel1], terms[Term.Parallel2] }.OfType<double>()];
        if (terms.Method == Method.PolarStereographic)
        {
            parallels = [.. parallels.Append(latitude).Take(1).Where(parallel => Math.Abs(parallel) < 90)];
            latitude = Math.CopySign(90, terms[Term.Parallel1] ?? latitude);
        }
        if (terms.Method == Method.LambertConic && parallels is [])
            parallels = [latitude];

        string meridian = method switch
        {
            "polar_stereographic" => "straight_vertical_longitude_from_pole",
            "transverse_mercator" or "lambert_conformal_conic" or "albers_conical_equal_area"
                or "lambert_cylindrical_equal_area" =>
                "longitude_of_central_meridian",
            _ => "longitude_of_projection_origin",
        };
        string scale = terms.Method == Method.TransverseMercator
            ? "scale_factor_at_central_meridian"
            : "scale_factor_at_projection_origin";
        return
        [
            ("latitude_of_projection_origin", [latitude]),
            (meridian, [terms[Term.Longitude] ?? 0]),
            ("standard_parallel", parallels),
            (scale, terms[Term.Scale] is double factor && (factor != 1 || parallels is []) ? [factor] : []),
            ("false_easting", [terms[Term.FalseEasting] / crs.Unit ?? 0]),
            ("false_northing", [terms[Term.FalseNorthing] / crs.Unit ?? 0]),
        ];
    }
}
