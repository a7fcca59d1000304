using Eagre.Numerics;

namespace Eagre.Tests.Library;

public class NumericsTests
{
    [Fact]
    public void Cyclic_reduction_satisfies_every_row_for_any_length()
    {
        var random = new Random(1);
        foreach (int n in Enumerable.Range(1, 70).Append(511).Append(1025))
        {
            double[] Draw() => [.. Enumerable.Range(0, n).Select(_ => 0.01 + random.NextDouble())];
            (double[] ground, double[] link, double[] source) = (Draw(), Draw(), Draw());
            (Chain chain, Field x) = (new(n), new(n));
            ground.CopyTo(chain.Ground.Span);
            link.CopyTo(chain.Link.Span);
            source.CopyTo(chain.Source.Span);
            new CyclicReduction<Lanes128>(n).SolveRing(chain, n, x);
            double Row(int i) => ground[i] * x[i] + link[(i + n - 1) % n] * (x[i] - x[(i + n - 1) % n]) + link[i] * (x[i] - x[(i + 1) % n]);
            AtMost(1e-13, MaxGap(source, Enumerable.Range(0, n).Select(Row)));
        }
    }

    [Theory]
    [InlineData(16), InlineData(32), InlineData(64), InlineData(128), InlineData(1024)]
    public void The_fast_transform_is_the_plain_sum_and_undoes_itself(int n)
    {
        var random = new Random(n);
        (Field values, Field spectrum, Field back, Fourier fourier) = (new(n), new(n), new(n), Fourier.Create<Lanes128>(n));
        for (int i = 0; i < n; i++)
            values[i] = random.NextDouble();
        fourier.Forward(values, spectrum);
        double Sum(Func<double, double> wave, int k) => Enumerable.Range(0, n).Sum(i => values[i] * wave(-2.0 * k * i / n));
        AtMost(
            1e-14 * n,
            MaxGap(
                spectrum.Span.ToArray(),
                Enumerable.Range(0, n).Select(k => k <= n / 2 ? Sum(double.CosPi, k) : Sum(double.SinPi, k - n / 2))
            )
        );
        fourier.Inverse(spectrum, back);
        AtMost(1e-14, MaxGap(values.Span.ToArray(), back.Span.ToArray()));
    }

    [Fact]
    public void The_inverse_cube_root_is_as_good_as_it_says() => AtMost(3e-9, Enumerable.Range(-30000, 60000).Select(k => Math.Pow(10, k / 1000.0))
        .Max(x => Math.Abs(Lanes.InverseCubeRoot<Lanes128>(x)[0] * Math.Cbrt(x) - 1)));

    // From mpmath, at 40 digits.
    [Theory]
    [InlineData(0.9, 0.4, 1.6124413487202194, 0.38846729405024427, 0.9214625122343725, 0.9924259751464227)]
    [InlineData(0.9, 1.0, 1.6124413487202194, 0.8340365461896271, 0.5517091984189479, 0.964592299348283)]
    [InlineData(0.9, 2.7, 1.6124413487202194, 0.4991385949699963, -0.8665221653318385, 0.9874644633105223)]
    [InlineData(0.3, 0.4, 2.075363135292469, 0.3827801366241515, 0.9238394703659267, 0.9473307536991487)]
    [InlineData(0.3, 1.2, 2.075363135292469, 0.8671832932902386, 0.4979890920876641, 0.6881825303557242)]
    [InlineData(0.3, 3.5, 2.075363135292469, 0.582244105660413, -0.8130140228948735, 0.8733236862679232)]
    [InlineData(1e-3, 0.4, 4.841132560550297, 0.3799583856635797, 0.9250035811627577, 0.9250816145285574)]
    [InlineData(1e-3, 2.9, 4.841132560550297, 0.9942005109974777, 0.10754228904181927, 0.11204364590828811)]
    [InlineData(1e-3, 8.2, 4.841132560550297, 0.9020477753699264, -0.4316362020847728, 0.4325777399950403)]
    [InlineData(1e-8, 0.4, 10.59663475708766, 0.3799489623494585, 0.9250074518670484, 0.9250074526473729)]
    [InlineData(1e-8, 6.4, 10.59663475708766, 0.9999944809696262, 0.0033223531251194375, 0.003323857725235933)]
    [InlineData(1e-8, 18.0, 10.59663475708766, 0.9966375157935996, -0.08193693985475957, 0.08193700046759014)]
    [InlineData(1e-12, 0.4, 15.201804919087715, 0.37994896225523433, 0.9250074519057512, 0.9250074519058292)]
    [InlineData(1e-12, 9.1, 15.201804919087715, 0.9999999750617448, 0.00022333049478441322, 0.00022333273360750533)]
    [InlineData(1e-12, 25.8, 15.201804919087715, 0.999799395009436, -0.02002922212083358, 0.020029222145787087)]
    public void Elliptic_functions_hold_their_digits_near_m_1(double m1, double u, double quarter, double sn, double cn, double dn)
    {
        var found = Elliptic.Jacobi(u, m1);
        AtMost(1e-13, MaxGap([quarter, sn, cn, dn], [Elliptic.QuarterPeriod(m1), found.Sn, found.Cn, found.Dn]));
    }
}
