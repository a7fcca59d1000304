namespace Eagre.FiniteVolume;

/// <summary>
/// The bed as the kernels need it, with ghost cells. Saint-Venant's terms see the bed as it is. The extra pressure, which belongs to a
/// theory of long waves, sees a gentle bed: the foot of a submerged step is filled up to a slope of 2, as dead water would fill it, and kinks are
/// rounded. A smooth bed with slopes below 2 is its own gentle bed.
/// </summary>
internal sealed class Terrain
{
    private const double SteepestSlope = 2;

    // The least radius of curvature of the gentle bed, in units of the reach's depth scale.
    private const double TightestRadius = 1.0 / 8;

    public Terrain(Reach reach, double gravity)
    {
        int n = reach.Cells, gentle = reach.Model.Family?.A > 0 ? n : 0;
        (Height, Rise, Relief, Roughness) = (reach.Bed, new(n), new(n), new(n));
        (Fill, Slope, Curvature, SlopeLimit, Breaker) = (new(gentle), new(gentle + 1), new(gentle), new(gentle), new(gentle));
        for (int i = 1 - Reach.Ghosts; i < n + Reach.Ghosts - 1; i++)
        {
            double west = Height[i] - Height[i - 1], east = Height[i + 1] - Height[i];
            Rise[i] = Limiter.Central<Scalar>(west, east).Value;
            Relief[i] = Math.Abs(west) + Math.Abs(east) + reach.DryDepth;
        }
        if (reach.Setup.Manning is { } manning)
        {
            HasFriction = true;
            for (int i = 0; i < manning.Length; i++)
                Roughness[reach.Offset + i] = gravity * manning[i] * manning[i];
        }
        if (gentle == 0)
            return;
        if (!reach.Setup.IsFlat)
            MakeGentle(reach);

        // The singular front of rsv is infinitely steep, so there the limit holds only beside a step.
        for (int i = -2; i < n + 2; i++)
        {
            bool besideStep = Fill[i] > 0 || Math.Max(Relief[i - 1], Relief[i + 1]) > 2 * SteepestSlope * reach.Dx;
            SlopeLimit[i] = reach.Model.IsDispersive || besideStep ? SteepestWave(reach.Model) : 1e50;
            double z = Height[i] + Fill[i], step = Math.Max(Math.Abs(Height[i - 1] + Fill[i - 1] - z), Math.Abs(Height[i + 1] + Fill[i + 1] - z));
            if (step > 1.001 * SteepestSlope * reach.Dx)
                SlopeLimit[i] = -SlopeLimit[i];
        }
    }

    /// <summary>z, above the bed's lowest point.</summary>
    public Field Height { get; }

    /// <summary>Half the limited change of z across each cell.</summary>
    public Field Rise { get; }

    /// <summary>The steps in z to both neighbours. Water shallower than this is thin.</summary>
    public Field Relief { get; }

    /// <summary>g n².</summary>
    public Field Roughness { get; }

    public bool HasFriction { get; }

    /// <summary>The gentle bed's height above the real one.</summary>
    public Field Fill { get; }

    /// <summary>The gentle bed's z_x at the faces.</summary>
    public Field Slope { get; }

    /// <summary>The gentle bed's z_xx at the centres.</summary>
    public Field Curvature { get; }

    /// <summary>
    /// The most η_x and h |u_x|/√(gh) that the pressure equation takes. Beyond it, thin water would gain energy from the grid.
    /// It is negated beside a step that was not filled, where the water is hydrostatic once the step is covered.
    /// </summary>
    public Field SlopeLimit { get; }

    /// <summary>1 under a breaking wave, and 0 elsewhere.</summary>
    public Field Breaker { get; }

    // 1 for sgn, well beyond breaking, and more for models with narrower waves.
    private static double SteepestWave(Model model) => 1 / Math.Sqrt(Math.Min(3 * model.Inertia, 1));

    private void MakeGentle(Reach reach)
    {
        int n = reach.Cells;
        double dx = reach.Dx;

        // A step that starts dry or barely covered is a wall or a weir. It is not filled, and has no slope that the pressure should feel.
        double[] depth = reach.Setup.Depth;
        Span<double> z = Fill.Span;
        for (int i = 0; i < n; i++)
            z[i] = depth[Math.Clamp(i - reach.Offset, 0, depth.Length - 1)] > Relief[i] ? Height[i] : double.NegativeInfinity;
        Envelop(z, SteepestSlope * dx, +1, reach.IsPeriodic);
        for (int i = 0; i < n; i++)
            z[i] = Math.Max(z[i], Height[i]);

        // Halfway between the two envelopes of the slope, a kink is spread evenly to both sides.
        Span<double> above = Slope.Span[..(reach.IsPeriodic ? n : n + 1)];
        for (int f = 0; f < above.Length; f++)
        {
            int east = reach.IsPeriodic ? f : Math.Clamp(f, Math.Min(1, n - 1), n - 1), west = (east + n - 1) % n;
            above[f] = Math.Abs(z[east] - z[west]) <= 1.001 * SteepestSlope * dx ? (z[east] - z[west]) / dx : 0;
        }
        (double[] below, double turn) = (above.ToArray(), dx / (TightestRadius * reach.Setup.DepthScale));
        Envelop(above, turn, +1, reach.IsPeriodic);
        Envelop(below, turn, -1, reach.IsPeriodic);
        for (int f = 0; f <= n; f++)
            Slope[f] = f < above.Length ? (above[f] + below[f]) / 2 : Slope[0];
        for (int i = 0; i < n; i++)
            (Fill[i], Curvature[i]) = (z[i] - Height[i], (Slope[i + 1] - Slope[i]) / dx);
        reach.FillGhosts(Fill, 1);
        reach.FillGhosts(Curvature, 1);
        if (reach.IsPeriodic)
            (Slope[-1], Slope[n + 1]) = (Slope[n - 1], Slope[1]);
        else
            (Slope[0], Slope[n], Slope[-1], Slope[n + 1]) = (0, 0, -Slope[1], -Slope[n - 1]);
    }

    // Makes the values the nearest sequence above (side +1) or below (−1) them that changes by at most the given amount from one to the next.
    private static void Envelop(Span<double> values, double change, int side, bool ring)
    {
        int n = values.Length, last = ring ? 2 * n - 1 : n - 1;
        for (int k = 1; k <= last; k++)
            values[k % n] = side * Math.Max(side * values[k % n], side * values[(k - 1) % n] - change);
        for (int k = last - 1; k >= 0; k--)
            values[k % n] = side * Math.Max(side * values[k % n], side * values[(k + 1) % n] - change);
    }
}
