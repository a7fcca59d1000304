using System.Numerics;
using static System.Math;

namespace Eagre.Files.Geography;

/// <summary>
/// A projection's formulas. They take radians, with the longitude from the central meridian, and give east + i north in
/// metres from the
/// origin. They follow IOGP's Guidance Note 7-2 and Snyder (1987), Map projections: a working manual.
/// </summary>
internal delegate Complex Mapping(double longitude, double latitude);

/// <summary>
/// Goes between a system's x and y, in a GIS's order, and degrees from Greenwich and from the equator, on its own
/// datum.
/// </summary>
internal sealed class Projection
{
    private const double Degree = PI / 180;

    private readonly Crs crs;
    private readonly Mapping? mapping;
    private readonly double centralMeridian, originLatitude;
    private readonly Complex falseOrigin;

    /// <summary>The system must have a datum, and no problem.</summary>
    public Projection(Crs crs)
    {
        this.crs = crs;
        centralMeridian = crs.Datum!.PrimeMeridian;
        if (crs.Conversion is not { } terms)
            return;
        mapping = terms.Method!.Create(crs.Datum.Ellipsoid, terms);
        centralMeridian += terms[Term.Longitude] ?? 0;
        originLatitude = terms.Method == Method.PolarStereographic ? Azimuthals.Pole(terms) : terms.Latitude;
        falseOrigin = new(terms[Term.FalseEasting] ?? 0, terms[Term.FalseNorthing] ?? 0);
    }

    public (double X, double Y) Forward(double longitude, double latitude)
    {
        if (mapping is null)
            return ((longitude - centralMeridian) / crs.Unit, latitude / crs.Unit);
        Complex offset = mapping(IEEERemainder(longitude - centralMeridian, 360) * Degree, latitude * Degree);
        Complex place = (falseOrigin + AlongAxes(offset)) / crs.Unit;
        return (place.Real, place.Imaginary);
    }

    /// <summary>NaN for a point that is on no place of the Earth.</summary>
    public (double Longitude, double Latitude) Inverse(double x, double y)
    {
        if (mapping is null)
            return (centralMeridian + crs.Unit * x, Abs(crs.Unit * y) <= 90 + 1e-9 ? crs.Unit * y : double.NaN);
        Complex place = Inversion.Solve(mapping, AlongAxes(crs.Unit * new Complex(x, y) - falseOrigin), originLatitude);
        return (centralMeridian + place.Real / Degree, place.Imaginary / Degree);
    }

    /// <summary>The most by which another map's coordinates differ, over a few degrees round this one's origin.</summary>
    public double MetresFrom(Projection other)
    {
        double latitude = Clamp(originLatitude / Degree, -80, 80);
        double Gap(double east, double north)
        {
            (double x, double y) = Forward(centralMeridian + east, latitude + north);
            (double otherX, double otherY) = other.Forward(centralMeridian + east, latitude + north);
            return crs.Unit * double.Hypot(x - otherX, y - otherY);
        }
        return Max(Gap(0, 0), Max(Gap(1, 3), Gap(-2, -1)));
    }

    // Each of these is its own inverse.
    private Complex AlongAxes(Complex offset) => crs.Conversion!.Axes switch
    {
        Axes.WestSouth => -offset,
        Axes.WestNorth => new(-offset.Real, offset.Imaginary),
        Axes.SouthWest => new(-offset.Imaginary, -offset.Real),
        _ => offset,
    };
}
