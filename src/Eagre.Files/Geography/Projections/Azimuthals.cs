using System.Numerics;
using static System.Math;

namespace Eagre.Files.Geography;

/// <summary>The projections onto a plane that touches the Earth at their origin.</summary>
internal static class Azimuthals
{
    /// <summary>
    /// A place on the unit sphere as it is seen from an origin on the meridian 0: its east + i north, and its height.
    /// </summary>
    public static (Complex Level, double Up) Aspect(double longitude, double latitude, double origin)
    {
        double outwards = Cos(latitude) * Cos(longitude);
        double east = Cos(latitude) * Sin(longitude);
        double north = Cos(origin) * Sin(latitude) - Sin(origin) * outwards;
        return (new(east, north), Sin(origin) * Sin(latitude) + Cos(origin) * outwards);
    }

    /// <summary>
    /// The latitude of a polar map's pole. Some formats give only its standard parallel, as the origin's latitude.
    /// </summary>
    public static double Pole(Conversion terms) => CopySign(PI / 2, terms.Radians(Term.Parallel1) ?? terms.Latitude);

    /// <summary>A flat cone, with r = c exp(−|ψ|).</summary>
    public static Mapping PolarStereographic(Ellipsoid earth, Conversion terms)
    {
        double n = CopySign(1, Pole(terms));
        double standard = Abs(terms.Radians(Term.Parallel1) ?? terms.Latitude);
        double e = earth.Eccentricity;
        double c = standard < PI / 2 - 1e-9
            ? earth.Parallel(standard) * Exp(earth.Isometric(standard))
            : 2 * earth.Radius * terms.Scale / Sqrt(Pow(1 + e, 1 + e) * Pow(1 - e, 1 - e));
        return Cones.Unrolled(n, Pole(terms), latitude => n * c * Exp(-n * earth.Isometric(latitude)));
    }

    /// <summary>Snyder's, by way of the conformal latitude.</summary>
    public static Mapping Stereographic(Ellipsoid earth, Conversion terms)
    {
        if (Abs(terms.Latitude) > PI / 2 - 1e-9)
            return PolarStereographic(earth, terms);
        double Conformal(double latitude) => Atan(Sinh(earth.Isometric(latitude)));
        double origin = Conformal(terms.Latitude);
        double diameter = 2 * terms.Scale * earth.Parallel(terms.Latitude) / Cos(origin);
        return (longitude, latitude) =>
        {
            (Complex level, double up) = Aspect(longitude, Conformal(latitude), origin);
            return diameter / (1 + up) * level;
        };
    }

    /// <summary>
    /// Lambert's, on the sphere of equal area, and then stretched so that the scale at the origin is true both ways.
    /// </summary>
    public static Mapping EqualArea(Ellipsoid earth, Conversion terms)
    {
        double radius = earth.AuthalicRadius;
        double Authalic(double latitude) => Asin(Clamp(earth.Zone(latitude) / earth.Zone(PI / 2), -1, 1));
        double origin = Authalic(terms.Latitude);
        double stretch = Abs(terms.Latitude) > PI / 2 - 1e-9 ? 1 : earth.Parallel(terms.Latitude) / (radius * Cos(origin));
        return (longitude, latitude) =>
        {
            (Complex level, double up) = Aspect(longitude, Authalic(latitude), origin);
            return radius * Sqrt(2 / (1 + up)) * new Complex(level.Real * stretch, level.Imaginary / stretch);
        };
    }

    /// <summary>The ellipsoid seen from far above the origin. A local grid may be turned and scaled.</summary>
    public static Mapping Orthographic(Ellipsoid earth, Conversion terms)
    {
        double origin = terms.Latitude;
        var turn = Complex.FromPolarCoordinates(terms.Scale, terms.Radians(Term.Azimuth) ?? 0);
        return (longitude, latitude) =>
        {
            // The normals meet the axis at different heights.
            double normal = earth.Normal(latitude);
            double shift = earth.Eccentricity2 * (earth.Normal(origin) * Sin(origin) - normal * Sin(latitude));
            return turn * (normal * Aspect(longitude, latitude, origin).Level + new Complex(0, shift * Cos(origin)));
        };
    }

    /// <summary>The length and the first direction of the geodesic from the origin, by Vincenty's (1975) method.</summary>
    public static Mapping Equidistant(Ellipsoid earth, Conversion terms) => (longitude, latitude) =>
    {
        double f = earth.Flattening;
        double from = Atan((1 - f) * Tan(terms.Latitude));
        double to = Atan((1 - f) * Tan(latitude));
        double lambda = longitude;
        for (int round = 0; ; round++)
        {
            // On the auxiliary sphere: the arc σ, the azimuth α at the equator, and cos 2σₘ at the arc's middle.
            (Complex level, double cos) = Aspect(lambda, to, from);
            double sin = level.Magnitude;
            if (sin == 0)
                return 0;
            double sigma = Atan2(sin, cos);
            double sinAlpha = Cos(from) * level.Real / sin;
            double cos2Alpha = 1 - sinAlpha * sinAlpha;
            double middle = cos2Alpha == 0 ? 0 : cos - 2 * Sin(from) * Sin(to) / cos2Alpha;
            double wave = cos * (2 * middle * middle - 1);
            double c = f / 16 * cos2Alpha * (4 + f * (4 - 3 * cos2Alpha));
            lambda = longitude + (1 - c) * f * sinAlpha * (sigma + c * sin * (middle + c * wave));

            // Each round gains a factor of f, except near the antipode.
            if (round < 6)
                continue;
            double u2 = cos2Alpha * earth.SecondEccentricity2;
            double a = 1 + u2 / 16384 * (4096 + u2 * (-768 + u2 * (320 - 175 * u2)));
            double b = u2 / 1024 * (256 + u2 * (-128 + u2 * (74 - 47 * u2)));
            double third = b / 6 * middle * (4 * sin * sin - 3) * (4 * middle * middle - 3);
            double shortening = b * sin * (middle + b / 4 * (wave - third));
            return earth.Radius * (1 - f) * a * (sigma - shortening) / sin * level;
        }
    };
}
