namespace Eagre.Files.Geography;

/// <summary>What a system's coordinates measure on the ground at one place.</summary>
/// <param name="AlongX">The metres in a unit of x.</param>
/// <param name="AlongY">The metres in a unit of y.</param>
/// <param name="Skew">The cosine of the angle between the axes.</param>
internal readonly record struct Metric(double AlongX, double AlongY, double Skew)
{
    // The metres over which differences are taken.
    private const double Reach = 100;

    /// <summary>As a function of x and y, in a system with a datum.</summary>
    public static Func<double, double, Metric> Over(Crs crs)
    {
        Ellipsoid earth = crs.Datum!.Ellipsoid;
        if (crs.IsGeographic)
        {
            double radians = double.DegreesToRadians(crs.Unit);
            return (_, y) => new(radians * earth.Parallel(radians * y), radians * earth.Meridional(radians * y), 0);
        }
        var projection = new Projection(crs);
        double step = Reach / crs.Unit;
        (double, double) Place(double x, double y)
        {
            (double longitude, double latitude) = projection.Inverse(x, y);
            return (double.DegreesToRadians(longitude), double.DegreesToRadians(latitude));
        }
        return (x, y) =>
        {
            double Length(double dx, double dy) =>
                earth.Chord(Place(x - step * dx, y - step * dy), Place(x + step * dx, y + step * dy)) / (2 * step);
            double alongX = Length(1, 0);
            double alongY = Length(0, 1);

            // A parallelogram's diagonals tell its angle.
            return new(alongX, alongY, (Math.Pow(Length(1, 1), 2) - Math.Pow(Length(1, -1), 2)) / (4 * alongX * alongY));
        };
    }

    /// <summary>
    /// The greatest share by which a length is off, if the units of x and y are taken for so many metres.
    /// </summary>
    public double Error(double metresInX, double metresInY)
    {
        // The axes a and b of Tissot's ellipse have a² + b² = h² + k², and ab for its area.
        double h = AlongX / metresInX;
        double k = AlongY / metresInY;
        double area = h * k * Math.Sqrt(1 - Skew * Skew);
        double sum = Math.Sqrt(h * h + k * k + 2 * area);
        double difference = Math.Sqrt(Math.Max(h * h + k * k - 2 * area, 0));
        return Math.Max(Math.Abs(2 / (sum + difference) - 1), Math.Abs(2 / (sum - difference) - 1));
    }
}
