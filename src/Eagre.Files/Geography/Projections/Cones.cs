using static System.Math;

namespace Eagre.Files.Geography;

/// <summary>
/// The conic projections. A parallel is an arc of radius r, on which a longitude λ lies at the angle nλ.
/// The standard parallels have their true length, so that nr is their own radius m.
/// </summary>
internal static class Cones
{
    /// <summary>Lambert's: r = (m₁/n) exp n(ψ₁ − ψ).</summary>
    public static Mapping Conformal(Ellipsoid earth, Conversion terms)
    {
        double first = First(terms);
        double n = Constant(terms, latitude => Log(earth.Parallel(latitude)), earth.Isometric);
        double firstRadius = terms.Scale * earth.Parallel(first) / n;
        double firstPsi = earth.Isometric(first);
        return Unrolled(n, terms.Latitude, latitude => firstRadius * Exp(n * (firstPsi - earth.Isometric(latitude))));
    }

    /// <summary>Albers's: (nr)² = m₁² + 2n(Z₁ − Z), where Z is the area from the equator.</summary>
    public static Mapping EqualArea(Ellipsoid earth, Conversion terms)
    {
        double first = First(terms);
        double n = Constant(terms, latitude => Pow(earth.Parallel(latitude), 2) / 2, earth.Zone);
        double atEquator = Pow(earth.Parallel(first), 2) + 2 * n * earth.Zone(first);
        return Unrolled(n, terms.Latitude, latitude => Sqrt(atEquator - 2 * n * earth.Zone(latitude)) / n);
    }

    /// <summary>r = m₁/n + M₁ − M, where M is the distance from the equator.</summary>
    public static Mapping Equidistant(Ellipsoid earth, Conversion terms)
    {
        double first = First(terms);
        double n = Constant(terms, earth.Parallel, earth.Arc);
        double atEquator = earth.Parallel(first) / n + earth.Arc(first);
        return Unrolled(n, terms.Latitude, latitude => atEquator - earth.Arc(latitude));
    }

    /// <summary>Each parallel lies on the cone that touches it.</summary>
    public static Mapping Polyconic(Ellipsoid earth, Conversion terms) => (longitude, latitude) =>
    {
        double length = earth.Parallel(latitude) * longitude;
        double half = longitude * Sin(latitude) / 2;
        double chord = half == 0 ? length : length * Sin(half) / half;
        return new(chord * Cos(half), chord * Sin(half) + earth.Arc(latitude) - earth.Arc(terms.Latitude));
    };

    /// <summary>The radius has the sign of n.</summary>
    public static Mapping Unrolled(double n, double originLatitude, Func<double, double> radius)
    {
        double apex = radius(originLatitude);
        return (longitude, latitude) =>
        {
            double r = radius(latitude);
            return new(r * Sin(n * longitude), apex - r * Cos(n * longitude));
        };
    }

    private static double First(Conversion terms) => terms.Radians(Term.Parallel1) ?? terms.Latitude;

    // n = −Δ girth / Δ height between the standard parallels, which tends to sin φ as they meet.
    private static double Constant(Conversion terms, Func<double, double> girth, Func<double, double> height)
    {
        double first = First(terms);
        double second = terms.Radians(Term.Parallel2) ?? first;
        return Abs(first - second) < 1e-9 ? Sin(first) : (girth(first) - girth(second)) / (height(second) - height(first));
    }
}
