using Eagre.Exact;
using static Eagre.Cli.Paper.Experiments;

namespace Eagre.Cli.Paper;

/// <summary>Measures each claim of Clamond &amp; Dutykh (2018). docs/claims.md gives the methods and the thresholds.</summary>
internal sealed class Claims(Experiments lab)
{
    private static readonly Scheme Smooth = Scheme.Spectral(SpectralFilter.TwoThirds);
    private static readonly Bore TwoIntoOne = Bore.Into(Rsv(0), 2, 1);

    public Func<Claim>[] All =>
        [Dispersion, Conservation, Energy, Smoothness, FrontSpeed, Oscillations, Limit, Plateau, Wavelet, CurvatureJump, SolitaryFormula, Leray];

    private Claim Dispersion()
    {
        // A standing wave cos kx cos ωt, at the time when Saint-Venant's has ωt = 1.
        double SpeedOfSmallWaves(double k)
        {
            const double Amplitude = 1e-6;
            var run = new Simulation(
                Rsv(1),
                Channel(0, 2 * Math.PI / k, 32, Boundary.Periodic),
                Start.AtRest(x => 1 + Amplitude * Math.Cos(k * x)),
                Smooth
            );
            double[] h = lab.Advance(run, 1 / k).Depth.ToArray();
            return Math.Acos(2 * h.Select((depth, i) => (depth - 1) * Math.Cos(k * run.Grid.Centre(i))).Average() / Amplitude);
        }
        double SpeedOfCrest(double amplitude)
        {
            double Depth(double x) => 1 + amplitude * Math.Exp(-x * x / 16);
            Start hump = Start.AtRest(Depth).WithVelocity(x => 2 * (Math.Sqrt(Depth(x)) - 1));
            Recording run = lab.Record(new(Rsv(1), Channel(-25, 25, 256, Boundary.Periodic), hump, Smooth), 2, 1);
            return Measures.PeakPosition(run.X, run.Depths[1]) / 2;
        }
        (double spread, double low, double high) = (
            Enumerable.Range(1, 15).Max(k => Math.Abs(SpeedOfSmallWaves(0.2 * k) - 1)),
            SpeedOfCrest(0.02),
            SpeedOfCrest(0.2)
        );
        return Claim.Of("rSV has no frequency dispersion, but has amplitude dispersion",
            $"With ε = 1, small waves of kd = 0.2 to 3 travel within {spread:0e0} of √(gd). Crests of height 0.02 and 0.2 travel at {low:F3} and {high:F3}.",
            spread < 1e-5, high > 1.05 * low);
    }

    private Claim Conservation()
    {
        Start start = Start.AtRest(x => 1 + 0.5 * Math.Exp(-x * x / 4)).WithVelocity(x => 0.4 * Math.Exp(-x * x / 4));
        Budget[] budgets = lab.Record(new(Rsv(1), Channel(-25, 25, PaperCells, Boundary.Periodic), start), 30, 30).Budgets;
        double Drift(Func<Budget, double> amount) => budgets.Max(budget => Math.Abs(amount(budget) / amount(budgets[0]) - 1));
        (double mass, double momentum) = (Drift(budget => budget.Mass), Drift(budget => budget.Momentum));
        return Claim.Of(
            "Mass and momentum are conserved",
            $"In a ring with ε = 1, through the forming of fronts to t = 30, mass changes by {mass:0e0} and momentum by {momentum:0e0} of itself.",
            mass < 1e-12,
            momentum < 1e-12
        );
    }

    private Claim Energy()
    {
        // The law E_t + F_x = 0 at t = 2, by differences of fourth order in both, with ε = 1.
        const double Dt = 0.02;
        var run = new Simulation(Rsv(1), Channel(-25, 25, 2 * PaperCells, Boundary.Wall), DamStart, Smooth);
        (double[] E, double[] F) Density(int k)
        {
            (double[] h, double[] u, double[] p) = (
                lab.Advance(run, 2 + (k - 2) * Dt).Depth.ToArray(),
                run.Velocity.ToArray(),
                run.ExtraPressure.ToArray()
            );
            (double[] hx, double[] ux) = (Measures.Slope(h, run.Grid.Spacing), Measures.Slope(u, run.Grid.Spacing));
            double[] e = [.. h.Select((d, i) => d * (u[i] * u[i] + d + d * (d * ux[i] * ux[i] + hx[i] * hx[i])) / 2)];
            return (e, [.. h.Select((d, i) => u[i] * (e[i] + d * d / 2 + p[i]) + d * d * d * hx[i] * ux[i])]);
        }
        (double[] E, double[] F)[] frames = [.. Enumerable.Range(0, 5).Select(Density)];
        double[] divergence = Measures.Slope(frames[2].F, run.Grid.Spacing);
        double residual =
            divergence.Select((fx, i) => Math.Abs(fx + Measures.Derivative(k => frames[2 + k].E[i], Dt))).Max() / divergence.Max(Math.Abs);
        double Loss(int cells) => lab.DamBreak(1, cells: cells).Budgets[0].Energy - lab.DamBreak(1, cells: cells).Budgets[^1].Energy;
        (double coarse, double fine) = (Loss(FineCells / 4), Loss(FineCells));
        return Claim.Of("Energy is conserved, locally and in total",
            $"On the dam break with ε = 1, the local law holds to {residual:0e0} of its terms at t = 2. By t = 15 the total has fallen by {coarse:F4} on 2,048 cells and {fine:F4} on 8,192; a loss due to the grid would shrink.",
            residual < 1e-4, fine < coarse / 2);
    }

    private Claim Smoothness()
    {
        (Recording coarse, Recording fine) = (lab.DamBreak(1), lab.DamBreak(1, cells: FineCells));
        (double early, double before, double after) = (
            fine.Budgets[1].MaxSlope / coarse.Budgets[1].MaxSlope,
            coarse.Budgets[2].MaxSlope,
            fine.Budgets[2].MaxSlope
        );
        double? singular = fine.Warnings.FirstOrDefault(warning => warning.Kind == WarningKind.SingularFront)?.Time;
        return Claim.Of("Solutions stay smooth",
            $"With ε = 1, eight times the cells change the greatest slope by a factor {early:F2} at t = 5, but from {before:F2} to {after:F2} at t = 10: it grows like cells^{Math.Log(after / before, 8):F2}, where a cusp |x|^(2/3) gives 0.33. {(singular is null ? "No front turns singular" : Invariant($"The front turns singular at t = {singular:F1}"))}.",
            after < 1.2 * before);
    }

    private Claim FrontSpeed()
    {
        double[] speeds = [SpeedOfBore(Rsv(0.001)), SpeedOfBore(Rsv(1)), SpeedOfBore(Rsv(5))];
        return Claim.Of("The front's speed does not depend on ε",
            $"A bore of depth 2 into depth 1 travels at {speeds[0]:F4}, {speeds[1]:F4} and {speeds[2]:F4} for ε = 0.001, 1 and 5. The classical speed is {TwoIntoOne.Speed:F4}.",
            [.. speeds.Select(speed => Math.Abs(speed / TwoIntoOne.Speed - 1) < 0.002)]);
    }

    private Claim Oscillations()
    {
        const double Noticeable = 1e-3;
        Recording[] runs = [lab.DamBreak(0.001), lab.DamBreak(1), lab.DamBreak(5)];
        Recording serre = lab.Record(new(Model.SerreGreenNaghdi(1), Channel(-25, 25, PaperCells, Boundary.Wall), DamStart), 15, 1);
        int Undulations(Recording run) => Measures.Crests(run.Depths[^1].Where((_, i) => run.X[i] > 0), Noticeable);
        double[] tops = [.. runs.Select(run => run.Depths[^1].Max())];
        return Claim.Of("There are no oscillations",
            $"On the dam break at t = 15, rSV has {Undulations(runs[0])}, {Undulations(runs[1])} and {Undulations(runs[2])} crests behind its front for ε = 0.001, 1 and 5, where sgn has {Undulations(serre)}. Its greatest depth, 1.5 at the start, is {tops[0]:F4}, {tops[1]:F4} and {tops[2]:F4}, at the rarefaction's head.",
            runs.Sum(Undulations) == 0, tops.Max() < 1.5 + Noticeable);
    }

    private Claim Limit()
    {
        const int Cells = FineCells / 2;
        Recording classical = lab.DamBreak(0, cells: Cells);
        double[] epsilons = [1, 0.1, 0.01, 0.001];
        double[] gaps =
        [
            .. epsilons.Select(epsilon =>
                lab.DamBreak(epsilon, cells: Cells).Depths[^1].Zip(classical.Depths[^1], (a, b) => Math.Abs(a - b)).Sum() * classical.Dx
            ),
        ];
        double rate = Math.Log10(gaps[^2] / gaps[^1]);
        return Claim.Of("Solutions approach Saint-Venant's as ε → 0",
            $"On the dam break at t = 15, the L1 distance is {gaps[0]:G2}, {gaps[1]:G2}, {gaps[2]:G2} and {gaps[3]:G2} for ε = 1, 0.1, 0.01 and 0.001. It ends by falling like ε^{rate:F2}.",
            gaps.Zip(gaps[1..]).All(pair => pair.Second < pair.First / 2));
    }

    private Claim Plateau()
    {
        Recording run = lab.LongShock();
        double[] energy = [.. run.Budgets.Select(budget => budget.InternalEnergy)],
            gains = [.. energy.Zip(energy[10..], (before, after) => after - before)];
        return Claim.Of("The internal energy levels off",
            $"In the shock case on 8,192 cells it is {energy[50]:G3} at t = 5, {energy[90]:G3} at t = 9 and {energy[^1]:G3} at t = 10. Its last change is {100 * Math.Abs(gains[^1]) / gains.Max():F1} % of its fastest.",
            Math.Abs(gains[^1]) < 0.1 * gains.Max());
    }

    private Claim Wavelet()
    {
        // Well behind the shock, the water differs from h = 1.5 only by the wave that was shed.
        Recording run = lab.LongShock();
        double[] Departure(double time) => [.. run.DepthAt(time).Select((h, i) => run.X[i] < 0.5 * time ? Math.Abs(h - 1.5) : 0)];
        double height = Departure(10).Max(), speed = (Measures.PeakPosition(run.X, Departure(10)) - Measures.PeakPosition(run.X, Departure(6))) / 4;
        return Claim.Of(
            "The shock case sheds a small wave to the left",
            $"A wave of height {height:G2}, against a shock of 0.5, travels at {speed:F3}; u − √(gh) is {1 - Math.Sqrt(1.5):F3}.",
            height is > 1e-4 and < 0.05 && speed < 0
        );
    }

    private Claim CurvatureJump()
    {
        // This bump has a continuous slope, and a jump in curvature at x = 2, on a current.
        const double End = 0.8, Window = 0.08;
        Start bump = Start.AtRest(x => 1 + 0.1 * Math.Pow(Math.Max(0, 1 - x * x / 4), 2)).WithVelocity(_ => 0.3);
        var run = new Simulation(Rsv(1), Channel(-8, 8, FineCells, Boundary.Periodic), bump);
        (double[] paths, int[] signs) = ([2, 2], [-1, 1]);
        for (int k = 0; k < 200; k++)
        {
            lab.Advance(run, (k + 0.5) * End / 200);
            paths = [.. paths.Zip(signs, (x, sign) => x + End / 200 * (run.Read(x).Velocity + sign * Math.Sqrt(run.Read(x).Depth)))];
        }

        double dx = run.Grid.Spacing;
        double[] h = lab.Advance(run, End).Depth.ToArray(), r = [.. run.ExtraPressure.ToArray().Select((p, i) => p / (h[i] * h[i]))];
        double[] slope = Measures.Slope(h, dx), curvature = Measures.Slope(slope, dx);
        int half = (int)(Window / dx);
        int[] jumps =
        [
            .. paths.Select(x =>
                Enumerable
                    .Range((int)((x - 0.5 + 8) / dx), (int)(1 / dx))
                    .MaxBy(i => Math.Abs(slope[i - half] - 2 * slope[i] + slope[i + half]))
            ),
        ];
        double miss = jumps.Zip(paths, (i, x) => Math.Abs(run.Grid.Centre(i) - x)).Max();

        // The change across a window, as that narrows to a quarter: a jump keeps it, and a continuous field about a quarter of it.
        double Kept(double[] field) => jumps.Max(i => Change(field, i, half / 4) / Change(field, i, half));
        static double Change(double[] field, int i, int w) => field[(i - w)..(i + w + 1)].Max() - field[(i - w)..(i + w + 1)].Min();
        (double ofCurvature, double ofR, double ofSlope) = (Kept(curvature), Kept(r), Kept(Measures.Slope(r, dx)));
        return Claim.Of("A jump in curvature travels at u ± √(gh), with R and R_x continuous",
            $"After t = {End} both jumps lie within {miss:0e0} of their characteristics. In a window a quarter as wide, h_xx keeps {ofCurvature:F2} of its change, as a jump does, R {ofR:F2} and R_x {ofSlope:F2}.",
            miss < 0.01 && ofCurvature > 0.75, ofR < 0.5 && ofSlope < 0.5);
    }

    private Claim SolitaryFormula()
    {
        // ε h_x² (F − h³) = (h − 1)²(F − h) for h = 1 + (F − 1) sech²(factor κξ) and (dx/dξ)² = (F − h³)/(F − 1), with ε = 1.
        const double F = 1.5;
        static double Residual(double factor) =>
            Enumerable
                .Range(1, 200)
                .Select(k => (Xi: 0.05 * k, H: 1 + (F - 1) / Math.Pow(Math.Cosh(factor * 0.05 * k), 2)))
                .Where(point => Math.Pow(point.H, 3) < F)
                .Max(point =>
                    Math.Abs(
                        Math.Pow(2 * factor * (point.H - 1) * Math.Tanh(factor * point.Xi), 2)
                            * (F - 1)
                            / (Math.Pow(point.H - 1, 2) * (F - point.H))
                            - 1
                    )
                );
        (double printed, double corrected) = (Residual(1), Residual(0.5));
        var wave = new SolitaryWave(Rsv(1), 1, Math.Cbrt(F) - 1);
        return Claim.Of("The solitary wave is sech²(κξ)",
            $"In the steady equation, the formula as printed leaves a relative residual of {printed:0.0}, and with κξ/2 one of {corrected:0e0}. The wave of F = {wave.Speed * wave.Speed:0.0##} is {(wave.IsCusped ? "cusped" : "smooth")} at h = {wave.At(0).Depth:F4}, short of the formula's crest.",
            printed < 1e-9, corrected < 1e-9);
    }

    private Claim Leray()
    {
        (double velocity, double momentum) = (
            SpeedOfBore(Model.Leray(LerayForm.Velocity, 0.3, 1, 1)),
            SpeedOfBore(Model.Leray(LerayForm.Momentum, 0.3, 1, 1))
        );
        static bool IsWrong(double speed) => Math.Abs(speed / TwoIntoOne.Speed - 1) > 0.01;
        return Claim.Of(
            "Leray's regularisation gives the wrong shock speed",
            $"The same bore, of speed {TwoIntoOne.Speed:F4}, travels at {velocity:F4} in the velocity form and {momentum:F4} in the momentum form.",
            IsWrong(velocity),
            IsWrong(momentum)
        );
    }

    // Between t = 40 and 60, when the front has settled.
    private double SpeedOfBore(Model model)
    {
        Recording run = lab.Record(new(model, Channel(-50, 130, 3600, Boundary.Open), Step(TwoIntoOne)), 60, 3);
        return (Measures.FrontPosition(run.X, run.Depths[3]) - Measures.FrontPosition(run.X, run.Depths[2])) / 20;
    }
}
