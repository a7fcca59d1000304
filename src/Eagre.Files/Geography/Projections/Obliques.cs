using System.Numerics;
using static System.Math;

namespace Eagre.Files.Geography;

/// <summary>
/// The conformal projections that first go onto Gauss's sphere, which fits the ellipsoid best at their centre.
/// </summary>
internal static class Obliques
{
    public static Mapping Stereographic(Ellipsoid earth, Conversion terms)
    {
        var sphere = new GaussSphere(earth, terms);
        return (longitude, latitude) =>
        {
            (Complex level, double up) = sphere.Aspect(longitude, latitude, sphere.Centre);
            return 2 * sphere.Radius / (1 + up) * level;
        };
    }

    /// <summary>Hotine's: Mercator's about a great circle that passes the centre at an azimuth.</summary>
    public static Mapping MercatorFromCentre(Ellipsoid earth, Conversion terms) => Mercator(new(earth, terms), terms, 0);

    /// <summary>The same, with its origin where that circle crosses the equator.</summary>
    public static Mapping MercatorFromEquator(Ellipsoid earth, Conversion terms)
    {
        var sphere = new GaussSphere(earth, terms);
        return Mercator(sphere, terms, Atan(Tan(sphere.Centre) / Cos(Azimuth(terms))));
    }

    /// <summary>The sphere's transverse Mercator z, bent towards the azimuth α as z + (1 − exp(−2iα)) z³/12.</summary>
    public static Mapping Laborde(Ellipsoid earth, Conversion terms)
    {
        var sphere = new GaussSphere(earth, terms);
        Complex bend = (1 - Complex.FromPolarCoordinates(1, -2 * Azimuth(terms))) / 12;
        return (longitude, latitude) =>
        {
            (Complex level, double up) = sphere.Aspect(longitude, latitude, sphere.Centre);
            var z = new Complex(Atan2(level.Imaginary, up), Atanh(level.Real));
            Complex bent = z + bend * z * z * z;
            return sphere.Radius * new Complex(bent.Imaginary, bent.Real);
        };
    }

    /// <summary>Lambert's cone about a tilted axis, with the origin at its apex.</summary>
    public static Mapping Krovak(Ellipsoid earth, Conversion terms)
    {
        var sphere = new GaussSphere(earth, terms);
        double parallel = terms.Radians(Term.Parallel1) ?? 0;
        double n = Sin(parallel);
        return (longitude, latitude) =>
        {
            (Complex level, double up) = sphere.Aspect(longitude, latitude, PI / 2 - Azimuth(terms));
            double angle = n * Atan2(level.Real, -level.Imaginary);
            double r = sphere.Radius / Tan(parallel) * Exp(n * (Atanh(n) - Atanh(up)));
            return new(r * Sin(angle), -r * Cos(angle));
        };
    }

    private static double Azimuth(Conversion terms) => terms.Radians(Term.Azimuth) ?? PI / 2;

    private static Mapping Mercator(GaussSphere sphere, Conversion terms, double arcToCentre)
    {
        var toCircle = Complex.FromPolarCoordinates(1, Azimuth(terms));
        var toGrid = Complex.FromPolarCoordinates(sphere.Radius, -(terms.Radians(Term.GridAngle) ?? Azimuth(terms)));
        return (longitude, latitude) =>
        {
            (Complex level, double up) = sphere.Aspect(longitude, latitude, sphere.Centre);
            Complex turned = toCircle * level;
            return toGrid * new Complex(Atanh(turned.Real), arcToCentre + Atan2(turned.Imaginary, up));
        };
    }

    // Longitudes and isometric latitudes are stretched by n = √(1 + e′² cos⁴ φ₀).
    private sealed class GaussSphere
    {
        private readonly Ellipsoid earth;
        private readonly double n, shift;

        public GaussSphere(Ellipsoid earth, Conversion terms)
        {
            double centre = terms.Latitude;
            this.earth = earth;
            n = Sqrt(1 + earth.SecondEccentricity2 * Pow(Cos(centre), 4));
            Centre = Asin(Sin(centre) / n);
            Radius = terms.Scale * Sqrt(earth.Meridional(centre) * earth.Normal(centre));
            shift = Asinh(Tan(Centre)) - n * earth.Isometric(centre);
        }

        /// <summary>The centre's latitude on the sphere.</summary>
        public double Centre { get; }

        /// <summary>With the map's scale in it.</summary>
        public double Radius { get; }

        public (Complex Level, double Up) Aspect(double longitude, double latitude, double from) =>
            Azimuthals.Aspect(n * longitude, Atan(Sinh(n * earth.Isometric(latitude) + shift)), from);
    }
}
