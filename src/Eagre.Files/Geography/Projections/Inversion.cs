using System.Numerics;
using static System.Math;

namespace Eagre.Files.Geography;

/// <summary>Inverts any projection by Newton's method. A place is longitude + i latitude, in radians.</summary>
internal static class Inversion
{
    private const double Tolerance = 1e-6, Nudge = 1e-7, NearPole = PI / 2 - 1e-13;

    /// <summary>The place that is mapped to within a micrometre of a point; NaN if there is none.</summary>
    public static Complex Solve(Mapping mapping, Complex point, double originLatitude)
    {
        Complex Miss(Complex at) => mapping(at.Real, at.Imaginary) - point;

        // A map whose origin is a pole gives no direction there, so the search starts on the nearest of some meridians.
        Complex place = Abs(originLatitude) < 1.5 ? new(0, originLatitude)
            : Enumerable.Range(-3, 7).Select(k => new Complex(0.9 * k, CopySign(1.4, originLatitude)))
                .MinBy(at => Miss(at).Magnitude);
        Complex miss = Miss(place);
        for (int round = 0; round < 100 && miss.Magnitude > Tolerance; round++)
        {
            double nudge = -CopySign(Nudge, place.Imaginary);
            Complex byLongitude = (Miss(place + nudge) - miss) / nudge;
            Complex byLatitude = (Miss(place + nudge * Complex.ImaginaryOne) - miss) / nudge;
            Complex step = new Complex(Cross(byLatitude, miss), Cross(miss, byLongitude)) / Cross(byLongitude, byLatitude);

            // A step that comes no nearer is halved.
            step *= Min(1, 0.5 / step.Magnitude);
            for (int halving = 0; halving < 20 && !(Miss(OnEarth(place + step)).Magnitude < miss.Magnitude); halving++)
                step /= 2;
            place = OnEarth(place + step);
            miss = Miss(place);
        }
        return miss.Magnitude < 1000 * Tolerance ? place : Complex.NaN;
    }

    private static Complex OnEarth(Complex place) => new(place.Real, Clamp(place.Imaginary, -NearPole, NearPole));

    private static double Cross(Complex a, Complex b) => a.Real * b.Imaginary - a.Imaginary * b.Real;
}
