using System.Numerics;
using static System.Math;

namespace Eagre.Files.Geography;

/// <summary>The cylindrical projections, upright and transverse.</summary>
internal static class Cylinders
{
    /// <summary>
    /// Krüger's series, to the fourth power of the flattening: ζ = ζ′ + Σ αⱼ sin 2jζ′, where ζ′ is the sphere's map.
    /// </summary>
    public static Mapping TransverseMercator(Ellipsoid earth, Conversion terms)
    {
        double n = earth.ThirdFlattening;
        double[] alpha =
        [
            n * (1.0 / 2 + n * (-2.0 / 3 + n * (5.0 / 16 + n * 41 / 180))),
            n * n * (13.0 / 48 + n * (-3.0 / 5 + n * 557 / 1440)),
            n * n * n * (61.0 / 240 - n * 103 / 140),
            n * n * n * n * 49561 / 161280,
        ];
        double radius = earth.RectifyingRadius;
        double origin = earth.Arc(terms.Latitude);
        return (longitude, latitude) =>
        {
            double psi = earth.Isometric(latitude);
            var sphere = new Complex(Atan2(Sinh(psi), Cos(longitude)), Atanh(Sin(longitude) / Cosh(psi)));
            Complex zeta = sphere;
            for (int j = 1; j <= alpha.Length; j++)
                zeta += alpha[j - 1] * Complex.Sin(2 * j * sphere);
            return terms.Scale * new Complex(radius * zeta.Imaginary, radius * zeta.Real - origin);
        };
    }

    public static Mapping Mercator(Ellipsoid earth, Conversion terms)
    {
        double radius = terms.Scale * earth.Parallel(terms.Radians(Term.Parallel1) ?? terms.Latitude);
        return (longitude, latitude) => radius * new Complex(longitude, earth.Isometric(latitude));
    }

    /// <summary>The sphere's formulas, with the ellipsoid's latitudes.</summary>
    public static Mapping WebMercator(Ellipsoid earth, Conversion terms) => Mercator(new(earth.Radius, 0), terms);

    /// <summary>By the sphere's formulas on any ellipsoid, as in the rasters that GDAL has made.</summary>
    public static Mapping Equidistant(Ellipsoid earth, Conversion terms)
    {
        double shrink = Cos(terms.Radians(Term.Parallel1) ?? 0);
        return (longitude, latitude) => earth.Radius * new Complex(shrink * longitude, latitude - terms.Latitude);
    }

    public static Mapping EqualArea(Ellipsoid earth, Conversion terms) =>
        EqualArea(earth, terms.Scale * earth.Parallel(terms.Radians(Term.Parallel1) ?? 0));

    public static Mapping Behrmann(Ellipsoid earth, Conversion _) => EqualArea(earth, earth.Parallel(PI / 6));

    public static Mapping Sinusoidal(Ellipsoid earth, Conversion _) =>
        (longitude, latitude) => new(earth.Parallel(latitude) * longitude, earth.Arc(latitude));

    /// <summary>A series in A = λ cos φ, with T = tan² φ and C = e′² cos² φ.</summary>
    public static Mapping Cassini(Ellipsoid earth, Conversion terms) => (longitude, latitude) =>
    {
        double a = longitude * Cos(latitude);
        double t = Pow(Tan(latitude), 2);
        double c = earth.SecondEccentricity2 * Pow(Cos(latitude), 2);
        double across = a - t * Pow(a, 3) / 6 - (8 - t + 8 * c) * t * Pow(a, 5) / 120;
        double along = Tan(latitude) * (a * a / 2 + (5 - t + 6 * c) * Pow(a, 4) / 24);
        return earth.Normal(latitude) * new Complex(across, along)
            + new Complex(0, earth.Arc(latitude) - earth.Arc(terms.Latitude));
    };

    /// <summary>Cassini's, with N³/(6ρν) taken from the northing N.</summary>
    public static Mapping HyperbolicCassini(Ellipsoid earth, Conversion terms) => (longitude, latitude) =>
    {
        Complex plain = Cassini(earth, terms)(longitude, latitude);
        return plain - new Complex(0, Pow(plain.Imaginary, 3) / (6 * earth.Meridional(latitude) * earth.Normal(latitude)));
    };

    private static Mapping EqualArea(Ellipsoid earth, double radius) =>
        (longitude, latitude) => new(radius * longitude, earth.Zone(latitude) / radius);
}
