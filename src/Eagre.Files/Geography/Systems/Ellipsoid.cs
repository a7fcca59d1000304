using static System.Math;

namespace Eagre.Files.Geography;

/// <summary>The Earth's figure. Lengths are in metres, and latitudes in radians.</summary>
/// <param name="Radius">a, at the equator.</param>
/// <param name="InverseFlattening">1/f; 0 for a sphere.</param>
/// <param name="Name">As its source gives it.</param>
internal sealed record Ellipsoid(double Radius, double InverseFlattening, string Name = "unknown")
{
    public static Ellipsoid Wgs84 { get; } = new(6378137, 298.257223563, "WGS 84");

    public double Flattening => InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    /// <summary>n = (a − b)/(a + b).</summary>
    public double ThirdFlattening => Flattening / (2 - Flattening);

    /// <summary>e² = 1 − b²/a².</summary>
    public double Eccentricity2 => Flattening * (2 - Flattening);

    public double Eccentricity => Sqrt(Eccentricity2);

    /// <summary>e′² = a²/b² − 1.</summary>
    public double SecondEccentricity2 => Eccentricity2 / (1 - Eccentricity2);

    /// <summary>The radius of the sphere with the same area.</summary>
    public double AuthalicRadius => Sqrt(Zone(PI / 2));

    /// <summary>The radius of the sphere with meridians of the same length.</summary>
    public double RectifyingRadius => Arc(PI / 2) / (PI / 2);

    public static Ellipsoid FromAxes(double major, double minor) =>
        new(major, major == minor ? 0 : major / (major - minor));

    /// <summary>Whether both its axes are within so many metres of another's.</summary>
    public bool IsWithin(double metres, Ellipsoid other) =>
        Abs(Radius - other.Radius) <= metres && Abs(Radius * Flattening - other.Radius * other.Flattening) <= metres;

    /// <summary>ν, the radius of curvature across the meridian.</summary>
    public double Normal(double latitude) => Radius / Sqrt(1 - Eccentricity2 * Pow(Sin(latitude), 2));

    /// <summary>ρ, the radius of curvature along the meridian.</summary>
    public double Meridional(double latitude) => (1 - Eccentricity2) * Pow(Normal(latitude), 3) / (Radius * Radius);

    /// <summary>The radius of a parallel.</summary>
    public double Parallel(double latitude) => Normal(latitude) * Cos(latitude);

    /// <summary>ψ = ∫ ρ/(ν cos φ) dφ, the isometric latitude.</summary>
    public double Isometric(double latitude) => Asinh(Tan(latitude)) - Eccentricity * Atanh(Eccentricity * Sin(latitude));

    /// <summary>∫ ρ ν cos φ dφ, the area between the equator and a parallel, for each radian of longitude.</summary>
    public double Zone(double latitude)
    {
        double sine = Sin(latitude);
        double rational = sine / (1 - Eccentricity2 * sine * sine);
        double logarithmic = Eccentricity == 0 ? sine : Atanh(Eccentricity * sine) / Eccentricity;
        return Radius * Radius * (1 - Eccentricity2) * (rational + logarithmic) / 2;
    }

    /// <summary>∫ ρ dφ, the distance from the equator, by Helmert's series.</summary>
    public double Arc(double latitude)
    {
        double n = ThirdFlattening;
        double n2 = n * n;
        double series = (1 + n2 / 4 + n2 * n2 / 64) * latitude
            - 3.0 / 2 * n * (1 - n2 / 8) * Sin(2 * latitude)
            + 15.0 / 16 * n2 * (1 - n2 / 4) * Sin(4 * latitude)
            - 35.0 / 48 * n * n2 * Sin(6 * latitude)
            + 315.0 / 512 * n2 * n2 * Sin(8 * latitude);
        return Radius / (1 + n) * series;
    }

    /// <summary>The straight distance between two places on it, each a longitude and a latitude.</summary>
    public double Chord((double Longitude, double Latitude) from, (double Longitude, double Latitude) to)
    {
        double Height(double latitude) => (1 - Eccentricity2) * Normal(latitude) * Sin(latitude);
        double up = Height(to.Latitude) - Height(from.Latitude);
        double outwards = Parallel(to.Latitude) - Parallel(from.Latitude);
        double round = 2 * Sin((to.Longitude - from.Longitude) / 2);
        return Sqrt(up * up + outwards * outwards + Parallel(from.Latitude) * Parallel(to.Latitude) * round * round);
    }
}
