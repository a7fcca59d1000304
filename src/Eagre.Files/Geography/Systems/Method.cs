namespace Eagre.Files.Geography;

/// <summary>A method of projection, with the names that the formats have for it.</summary>
/// <param name="Create">Its formulas.</param>
/// <param name="Names">The first is the one to write in well-known text.</param>
internal sealed record Method(Func<Ellipsoid, Conversion, Mapping> Create, params string[] Names)
{
    public static readonly Method TransverseMercator =
        new(Cylinders.TransverseMercator, "Transverse_Mercator", "Gauss_Kruger", "Transverse Mercator 3D",
            "Transverse_Mercator_Complex")
        {
            GeoTiffCode = 1,
            CfName = "transverse_mercator",
        };

    public static readonly Method Mercator =
        new(Cylinders.Mercator, "Mercator_1SP", "Mercator_2SP", "Mercator (variant A)", "Mercator (variant B)")
        {
            GeoTiffCode = 7,
            CfName = "mercator",
        };

    public static readonly Method WebMercator =
        new(Cylinders.WebMercator, "Popular_Visualisation_Pseudo_Mercator", "Mercator_Auxiliary_Sphere",
            "Mercator (1SP) (Spherical)");

    public static readonly Method LambertConic = new(
        Cones.Conformal,
        "Lambert_Conformal_Conic_2SP", "Lambert_Conformal_Conic_1SP", "Lambert_Conformal_Conic_2SP_Belgium",
        "Lambert Conic Conformal (1SP)", "Lambert Conic Conformal (1SP variant B)", "Lambert Conic Conformal (2SP)",
        "Lambert Conic Conformal (2SP Belgium)", "Lambert Conic Conformal (2SP Michigan)")
    {
        GeoTiffCode = 8,
        CfName = "lambert_conformal_conic",
    };

    public static readonly Method PolarStereographic = new(
        Azimuthals.PolarStereographic,
        "Polar_Stereographic", "Polar Stereographic (variant A)", "Polar Stereographic (variant B)",
        "Stereographic_North_Pole", "Stereographic_South_Pole")
    {
        GeoTiffCode = 15,
        CfName = "polar_stereographic",
    };

    private static readonly Method[] All =
    [
        TransverseMercator, Mercator, WebMercator, LambertConic, PolarStereographic,
        new(Cylinders.TransverseMercator, "Transverse_Mercator_South_Orientated", "TM_south_oriented")
        {
            GeoTiffCode = 27,
            Axes = Axes.WestSouth,
        },
        new(Cylinders.Cassini, "Cassini_Soldner", "Cassini") { GeoTiffCode = 18 },
        new(Cylinders.HyperbolicCassini, "Hyperbolic_Cassini-Soldner"),
        new(Cylinders.Equidistant, "Equirectangular", "Equidistant Cylindrical", "Equidistant Cylindrical (Spherical)",
            "Plate_Carree")
        {
            GeoTiffCode = 17,
        },
        new(Cylinders.EqualArea, "Cylindrical_Equal_Area") { GeoTiffCode = 28, CfName = "lambert_cylindrical_equal_area" },
        new(Cylinders.Behrmann, "Behrmann"),
        new(OnSphere(Cylinders.EqualArea), "Lambert_Cylindrical_Equal_Area_(Spherical)"),
        new(Cylinders.Sinusoidal, "Sinusoidal") { GeoTiffCode = 24, CfName = "sinusoidal" },
        new(Cones.Conformal, "Lambert_Conic_Conformal_(West_Orientated)") { Axes = Axes.WestNorth },
        new(Cones.EqualArea, "Albers_Conic_Equal_Area", "Albers Equal Area", "Albers")
        {
            GeoTiffCode = 11,
            CfName = "albers_conical_equal_area",
        },
        new(Cones.Equidistant, "Equidistant_Conic") { GeoTiffCode = 13 },
        new(Cones.Polyconic, "Polyconic", "American Polyconic") { GeoTiffCode = 22 },
        new(Azimuthals.Stereographic, "Stereographic") { GeoTiffCode = 14, CfName = "stereographic" },
        new(Azimuthals.EqualArea, "Lambert_Azimuthal_Equal_Area")
        {
            GeoTiffCode = 10,
            CfName = "lambert_azimuthal_equal_area",
        },
        new(OnSphere(Azimuthals.EqualArea), "Lambert_Azimuthal_Equal_Area_(Spherical)"),
        new(Azimuthals.Equidistant, "Azimuthal_Equidistant", "Modified Azimuthal Equidistant")
        {
            GeoTiffCode = 12,
            CfName = "azimuthal_equidistant",
        },
        new(Azimuthals.Orthographic, "Orthographic") { GeoTiffCode = 21, CfName = "orthographic" },
        new(Azimuthals.Orthographic, "Local_Orthographic", "Local"),
        new(Obliques.Stereographic, "Oblique_Stereographic", "Double_Stereographic") { GeoTiffCode = 16 },
        new(
            Obliques.MercatorFromEquator,
            "Hotine_Oblique_Mercator", "Hotine Oblique Mercator (variant A)",
            "Hotine_Oblique_Mercator_Azimuth_Natural_Origin", "Rectified_Skew_Orthomorphic_Natural_Origin")
        {
            GeoTiffCode = 3,
        },
        new(
            Obliques.MercatorFromCentre,
            "Hotine_Oblique_Mercator_Azimuth_Center", "Hotine Oblique Mercator (variant B)",
            "Rectified_Skew_Orthomorphic_Center", "Oblique_Mercator", "Swiss_Oblique_Cylindrical")
        {
            GeoTiffCode = 9815,
        },
        new(Obliques.Laborde, "Laborde_Oblique_Mercator") { GeoTiffCode = 4 },
        new(Obliques.Krovak, "Krovak", "Krovak (North Orientated)"),
        new(Regionals.NewZealand, "New_Zealand_Map_Grid") { GeoTiffCode = 26 },
        new(Regionals.ColombiaUrban, "Colombia_Urban", "IGAC_Plano_Cartesiano"),
        new(Regionals.Guam, "Guam_Projection"),
    ];

    public int? GeoTiffCode { get; private init; }

    /// <summary>Its grid_mapping_name; null if the CF conventions lack it.</summary>
    public string? CfName { get; private init; }

    public Axes Axes { get; private init; }

    public static Method? Called(string name) => Array.Find(All, method =>
        method.Names.Append(method.CfName).OfType<string>().Select(Words.Plain).Contains(Words.Plain(name)));

    /// <summary>GeoTIFF has a second code, 9, for Lambert's cone with one parallel.</summary>
    public static Method? OfGeoTiff(int code) =>
        code == 9 ? LambertConic : Array.Find(All, method => method.GeoTiffCode == code);

    private static Func<Ellipsoid, Conversion, Mapping> OnSphere(Func<Ellipsoid, Conversion, Mapping> create) =>
        (earth, conversion) => create(new(earth.AuthalicRadius, 0), conversion);
}

/// <summary>The directions in which x and y grow.</summary>
internal enum Axes
{
    EastNorth,
    WestSouth,
    WestNorth,
    SouthWest,
}
