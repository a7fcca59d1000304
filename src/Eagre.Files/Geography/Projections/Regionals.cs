using System.Numerics;
using static System.Math;

namespace Eagre.Files.Geography;

/// <summary>The projections that were made for one country each.</summary>
internal static class Regionals
{
    // From the highest power down.
    private static readonly Complex[] OfNewZealand =
    [
        new(-0.6870983, -1.1651967),
        new(-0.26623489, -0.36249218),
        new(-0.10162907, 0.01727609),
        new(-0.001541739, 0.041058560),
        new(0.249204646, 0.003371507),
        new(0.7557853228, 0),
    ];

    /// <summary>The map grid of 1949: north + i east is a polynomial in ψ − ψ₀ + iλ.</summary>
    public static Mapping NewZealand(Ellipsoid earth, Conversion terms) => (longitude, latitude) =>
    {
        var theta = new Complex(earth.Isometric(latitude) - earth.Isometric(terms.Latitude), longitude);
        Complex z = OfNewZealand.Aggregate(Complex.Zero, (sum, coefficient) => (sum + coefficient) * theta);
        return earth.Radius * new Complex(z.Imaginary, z.Real);
    };

    /// <summary>A plane at the height of a city.</summary>
    public static Mapping ColombiaUrban(Ellipsoid earth, Conversion terms) => (longitude, latitude) =>
    {
        double origin = terms.Latitude;
        double height = terms[Term.Height] ?? 0;
        double east = earth.Parallel(latitude) * longitude;
        double north = earth.Meridional(origin) * (latitude - origin) + Rise(earth, origin, east);
        return new(east * (1 + height / earth.Normal(origin)),
            north * (1 + height / earth.Meridional((origin + latitude) / 2)));
    };

    public static Mapping Guam(Ellipsoid earth, Conversion terms) => (longitude, latitude) =>
    {
        double east = earth.Parallel(latitude) * longitude;
        return new(east, earth.Arc(latitude) - earth.Arc(terms.Latitude) + Rise(earth, latitude, east));
    };

    // How far a parallel has curved to the north, at a distance to the east.
    private static double Rise(Ellipsoid earth, double latitude, double east) =>
        east * east * Tan(latitude) / (2 * earth.Normal(latitude));
}
