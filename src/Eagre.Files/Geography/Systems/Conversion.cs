namespace Eagre.Files.Geography;

/// <summary>The parameters of the projections. Which origin or centre is meant depends on the method.</summary>
internal enum Term
{
    Latitude,
    Longitude,
    Parallel1,
    Parallel2,
    Azimuth,
    GridAngle,
    Scale,
    Height,
    FalseEasting,
    FalseNorthing,
}

/// <summary>A map projection's method and its parameters, in degrees and metres.</summary>
internal sealed class Conversion
{
    // EPSG, GDAL, ESRI and CF each have names of their own, but these words are in all of them. The first that fits
    // counts.
    private static readonly (Term Term, string InWkt, string[] Words)[] Names =
    [
        (Term.FalseEasting, "false_easting", ["EASTING"]),
        (Term.FalseNorthing, "false_northing", ["NORTHING"]),
        (Term.Scale, "scale_factor", ["SCALEFACTOR", "SCALINGFACTOR"]),
        (Term.Azimuth, "azimuth", ["AZIMUTH", "COLATITUDE"]),
        (Term.GridAngle, "rectified_grid_angle", ["RECTIFIED", "PLANEROTATION"]),
        (Term.Height, "projection_plane_origin_height", ["HEIGHT"]),
        (Term.Parallel2, "standard_parallel_2", ["2NDSTANDARD", "PARALLEL2"]),
        (Term.Parallel1, "standard_parallel_1", ["PARALLEL"]),
        (Term.Latitude, "latitude_of_origin", ["LATITUDE"]),
        (Term.Longitude, "central_meridian", ["LONGITUDE", "CENTRALMERIDIAN"]),
    ];

    private readonly SortedDictionary<Term, double> values = [];

    /// <summary>
    /// The method and the parameters go by any of their names. In some grids of central Europe, x points south and y
    /// west.
    /// </summary>
    public Conversion(string method, (string Name, double Value)[] parameters, bool pointsSouth = false)
    {
        MethodName = method;
        Method = Method.Called(method);
        Axes = pointsSouth ? Axes.SouthWest : Method?.Axes ?? Axes.EastNorth;
        foreach ((string name, double value) in parameters)
        {
            if (TermCalled(name) is not Term term)
                continue;

            // A cone may have a false origin besides its natural one, which is then its standard parallel.
            if (term == Term.Latitude && values.Remove(term, out double natural))
                values.TryAdd(Term.Parallel1, natural);
            values[term] = value;
        }
    }

    public string MethodName { get; }

    /// <summary>Null if Eagre lacks it.</summary>
    public Method? Method { get; }

    public Axes Axes { get; }

    public IEnumerable<KeyValuePair<Term, double>> Values => values;

    public double Scale => this[Term.Scale] ?? 1;

    /// <summary>The origin's, in radians.</summary>
    public double Latitude => Radians(Term.Latitude) ?? 0;

    public double? this[Term term] => values.TryGetValue(term, out double value) ? value : null;

    public static Term? TermCalled(string name) => Names
        .Where(each => each.Words.Any(Words.Plain(name).Contains))
        .Select(each => (Term?)each.Term)
        .FirstOrDefault();

    /// <summary>In well-known text of version 1.</summary>
    public static string NameOf(Term term) => Array.Find(Names, each => each.Term == term).InWkt;

    public static bool IsAngle(Term? term) => term < Term.Scale;

    public static bool IsLength(Term? term) => term > Term.Scale;

    public double? Radians(Term term) => this[term] * Math.PI / 180;
}
