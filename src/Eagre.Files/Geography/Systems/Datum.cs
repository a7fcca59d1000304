namespace Eagre.Files.Geography;

/// <summary>What longitudes and latitudes refer to.</summary>
/// <param name="Name">As its source gives it.</param>
/// <param name="Ellipsoid">Its figure of the Earth.</param>
/// <param name="PrimeMeridian">In degrees east of Greenwich.</param>
internal sealed record Datum(string Name, Ellipsoid Ellipsoid, double PrimeMeridian = 0)
{
    public static Datum Wgs84 { get; } = new("WGS_1984", Ellipsoid.Wgs84) { Code = 6326 };

    public int? Code { get; init; }

    /// <summary>
    /// Helmert's shift to WGS 84, if its file gives one: three translations in metres, and perhaps three rotations of the
    /// position vector in seconds of arc and a change of scale in parts per million.
    /// </summary>
    public double[] ToWgs84 { get; init; } = [];

    /// <summary>
    /// With the code that goes with its name or its geographic system's, if that has its ellipsoid and its meridian.
    /// </summary>
    public Datum Identified(string system = "")
    {
        IEnumerable<Datum> named = Epsg.DatumsOfSystemsCalled(system).Concat(Epsg.DatumsCalled(Name));
        return this with { Code = Code ?? named.FirstOrDefault(known => HasFigureOf(known, 0.01))?.Code };
    }

    /// <summary>
    /// Whether two are the same; null if that cannot be told, or if they are likely to be metres apart at most.
    /// </summary>
    public bool? IsSameAs(Datum other)
    {
        if (!HasFigureOf(other, 3))
            return false;
        if (Code is null || other.Code is null)
            return Words.Plain(Name) == Words.Plain(other.Name) && ToWgs84.SequenceEqual(other.ToWgs84) ? true : null;
        if (Code == other.Code)
            return true;

        // Nearly all the datums on this ellipsoid were fixed by satellites.
        return Ellipsoid.IsWithin(0.01, Ellipsoid.Wgs84) ? null : false;
    }

    private bool HasFigureOf(Datum other, double metres) =>
        Ellipsoid.IsWithin(metres, other.Ellipsoid) && Math.Abs(PrimeMeridian - other.PrimeMeridian) < 1e-6;
}
