using System.Text.RegularExpressions;

namespace Eagre.Files.Geography;

/// <summary>
/// Goes from the coordinates of a case's files to the plane on which it runs, by a scale along each axis, so that
/// lengths are true at
/// the domain's middle. For degrees that is the equidistant cylindrical projection, with cells along the meridians and
/// the parallels.
/// </summary>
internal sealed partial record Frame(double ScaleX, double ScaleY)
{
    /// <summary>The most by which a length may be off.</summary>
    public const double MostDistortion = 0.03;

    // A map whose own lengths are true within this, as UTM's and the national grids' are, is taken at its word.
    private const double Negligible = 0.003;

    public static Frame Plain { get; } = new(1, 1);

    /// <summary>For a case whose lengths have a unit of so many metres; null if it has no known unit.</summary>
    public static Frame For(Crs? crs, Box domain, double? unit)
    {
        if (crs is null)
            return Plain;
        double metres = Metres(crs, unit);
        double ratio = crs.Unit / metres;
        Frame nominal = Math.Abs(ratio - 1) > 1e-4 ? new(ratio, ratio) : Plain;
        if (crs.Datum is null)
            return nominal;
        if (crs.IsGeographic || crs.Code is 3857 or 3785 or 900913 or 102100)
            return Cylindrical(crs, domain.MiddleY, metres);

        // A checkpoint must find the same cells on another machine, so the last digits of the differences are dropped.
        Metric middle = Metric.Over(crs)(domain.MiddleX, domain.MiddleY);
        return middle.Error(crs.Unit, crs.Unit) <= Negligible
            ? nominal
            : new((float)(middle.AlongX / metres), (float)(middle.AlongY / metres));
    }

    /// <summary>
    /// The greatest share by which a length is off, in any direction; NaN if part of the domain is not on the Earth.
    /// </summary>
    public double Distortion(Crs? crs, Box domain, double? unit)
    {
        const int Parts = 4;
        if (crs?.Datum is null)
            return 0;
        double metres = Metres(crs, unit);
        Func<double, double, Metric> metric = Metric.Over(crs);
        IEnumerable<double> errors =
            from i in Enumerable.Range(0, Parts + 1)
            from j in Enumerable.Range(0, Parts + 1)
            let x = domain.West + domain.Width * i / Parts
            let y = domain.South + domain.Height * j / Parts
            select metric(x, y).Error(metres * ScaleX, metres * ScaleY);
        return errors.Aggregate(Math.Max);
    }

    public (double X, double Y) ToPlane(Spot spot) => (ScaleX * spot.X, ScaleY * (spot.Y ?? 0));

    /// <summary>A function of the files' coordinates, as one on the plane.</summary>
    public Func<double, double, T> OnPlane<T>(Func<double, double, T> field) => this == Plain ? field : (x, y) => field(x / ScaleX, y / ScaleY);

    /// <summary>A message of the solver, with its places in the files' coordinates.</summary>
    public string Restate(string message) => this == Plain ? message : PlaceInWords().Replace(message, match =>
    {
        double Part(int group) => double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
        return Invariant($"x = {Part(1) / ScaleX:G8}, y = {Part(2) / ScaleY:G8}");
    });

    // Degrees and Web Mercator, in closed form on WGS 84. Stored checkpoints depend on every bit of these scales.
    private static Frame Cylindrical(Crs crs, double y, double metres)
    {
        const double Radius = 6378137, Eccentricity2 = 0.00669437999014;
        double cos = Math.Cos(crs.IsGeographic ? double.DegreesToRadians(crs.Unit * y) : Math.Atan(Math.Sinh(y / Radius)));
        double w2 = 1 - Eccentricity2 * (1 - cos * cos);
        double across = cos / Math.Sqrt(w2);
        double along = (1 - Eccentricity2) / (w2 * Math.Sqrt(w2));
        double size = (crs.IsGeographic ? crs.Unit * double.DegreesToRadians(Radius) : 1) / metres;
        return new(size * across, size * along * (crs.IsGeographic ? 1 : cos));
    }

    // The metres in the case's unit of length. One with no known unit has its map's.
    private static double Metres(Crs crs, double? unit) => unit ?? (crs.IsGeographic ? 1 : crs.Unit);

    [GeneratedRegex(@"x = (-?[0-9]+(?:\.[0-9]+)?(?:E[-+][0-9]+)?), y = (-?[0-9]+(?:\.[0-9]+)?(?:E[-+][0-9]+)?)")]
    private static partial Regex PlaceInWords();
}
