using Eagre.Domains;
using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>
/// Gathers each cell's <see cref="WaveStatistics"/> step by step, and keeps no record. The asymmetry needs the Hilbert transform H, but
/// ⟨(Hη)³⟩ = 3⟨η² Hη⟩ = (3/π)(⟨η² Kη⟩ − ⟨η Kη²⟩), where K sums the past with the weight 1/τ. That weight is a sum of exponentials with
/// rates in a geometric row, each of which is one running mean. The row's ratio leaves an error of 1 %.
/// </summary>
internal sealed class WaveMoments
{
    private const int Rates = 12;
    private const double RateRatio = 5, FastestRate = 30;

    // A sea needs about this many peak periods for its height to settle within a few per cent.
    private const double PeriodsOfASea = 50;

    private readonly Marcher solver;
    private readonly double from, fastestRate;
    private readonly Cell[] cells;

    // By cell, then by rate: the running means of η and of η².
    private readonly double[] means, squareMeans;
    private readonly double[] ofOld = new double[Rates], ofLast = new double[Rates], ofNew = new double[Rates];
    private (double Last, double Duration) clock;

    /// <summary>The crossing time is that in which a wave crosses a cell.</summary>
    public WaveMoments(Marcher solver, double from, double crossingTime)
    {
        (this.solver, this.from, cells) = (solver, from, new Cell[solver.Depths().Length]);
        (means, squareMeans) = (new double[Rates * cells.Length], new double[Rates * cells.Length]);
        fastestRate = FastestRate / crossingTime;
        clock.Last = double.NaN;
        AfterStep();
    }

    [MethodImpl(AggressiveOptimization)]
    public void AfterStep()
    {
        if (solver.Time < from)
            return;
        ReadOnlySpan<double> depths = solver.Depths();
        double dt = solver.Time - clock.Last;
        clock = (solver.Time, double.IsNaN(dt) ? 0 : clock.Duration + dt);
        if (double.IsNaN(dt))
        {
            for (int i = 0; i < cells.Length; i++)
                cells[i].First = depths[i];
            return;
        }
        SetWeights(dt);
        double pastOne = PastOfOne();
        for (int i = 0; i < cells.Length; i++)
        {
            ref Cell cell = ref cells[i];
            double eta = depths[i] - cell.First;
            (double past, double pastSquare) = Remember(means.AsSpan(i * Rates, Rates), squareMeans.AsSpan(i * Rates, Rates), cell.Last, eta);
            cell.Lean += dt * eta * (eta * past - pastSquare);
            cell.SquareTrend += dt * (eta * eta * pastOne - pastSquare);
            cell.Trend += dt * (eta * pastOne - past);
            cell.Add(eta, dt, clock.Duration);
        }
    }

    public WaveStatistics ToStatistics(double[] bed, Func<int, double> film)
    {
        double duration = Math.Max(clock.Duration, double.Epsilon);
        double[] depths = double.IsNaN(clock.Last) ? solver.Depths().ToArray() : [.. cells.Select(cell => cell.First)];
        double[] mean = [.. cells.Select(cell => cell.Sum / duration)];
        double[] deviation = [.. cells.Select((cell, i) => Math.Sqrt(Math.Max(0, cell.Squares / duration - mean[i] * mean[i])))];
        double[] Shape(Func<Cell, int, double> cube) =>
            [.. cells.Select((cell, i) => deviation[i] > 1e-12 * depths[i] + film(i) / 1000 ? cube(cell, i) / Math.Pow(deviation[i], 3) : 0)];
        return new()
        {
            Mean = [.. mean.Select((offset, i) => bed[i] + depths[i] + offset)],
            Hm0 = [.. deviation.Select(sigma => 4 * sigma)],
            Height = [.. cells.Select(cell => cell.Waves > 0 ? cell.Heights / cell.Waves : 0)],
            Skewness = Shape((cell, i) => cell.Cubes / duration - mean[i] * (3 * deviation[i] * deviation[i] + mean[i] * mean[i])),
            Asymmetry = Shape((cell, i) => 3 / Math.PI * Math.Log(RateRatio) * cell.LeanAbout(mean[i]) / duration),
        };
    }

    public IEnumerable<SimulationWarning> Warnings(IEnumerable<(Boundary End, Spot At)> ends)
    {
        foreach ((Boundary end, Spot at) in ends)
        {
            if (end is OpenEnd { Waves: { SeaHeight: > 0, Period: double period } } && clock.Duration < PeriodsOfASea * period)
            {
                yield return new(WarningKind.LikelyMistake, from, at,
                    $"the statistics cover only {clock.Duration / period:F0} peak periods, a record too short for the sea asked for: its height can be off by 10 % or more. Run for at least {PeriodsOfASea * period:G4} after they begin.");
            }
        }
    }

    public void Transfer(Archive archive)
    {
        archive.Transfer(ref clock.Last);
        archive.Transfer(ref clock.Duration);
        solver.TransferByCell<Cell>(archive, cells, 1);
        solver.TransferByCell<double>(archive, means, Rates);
        solver.TransferByCell<double>(archive, squareMeans, Rates);
    }

    // A running mean at the rate s follows a signal that is linear over the step exactly.
    private void SetWeights(double dt)
    {
        double x = fastestRate * dt;
        for (int k = 0; k < Rates; k++, x /= RateRatio)
        {
            double kept = Math.Exp(-x), mean = x > 1e-4 ? (1 - kept) / x : 1 - x / 2 + x * x / 6;
            (ofOld[k], ofLast[k], ofNew[k]) = (kept, mean - kept, 1 - mean);
        }
    }

    // K of a constant 1, which is what a mean level adds.
    private double PastOfOne()
    {
        double sum = 0, x = fastestRate * clock.Duration;
        for (int k = 0; k < Rates; k++, x /= RateRatio)
            sum += x > 40 ? 1 : 1 - Math.Exp(-x);
        return sum;
    }

    // Moves the running means on, and returns Kη and Kη² but for a factor.
    [MethodImpl(AggressiveInlining)]
    private (double Past, double PastSquare) Remember(Span<double> ofEta, Span<double> ofSquare, double last, double eta)
    {
        double past = 0, pastSquare = 0;
        for (int k = 0; k < Rates; k++)
        {
            past += ofEta[k] = ofOld[k] * ofEta[k] + ofLast[k] * last + ofNew[k] * eta;
            pastSquare += ofSquare[k] = ofOld[k] * ofSquare[k] + ofLast[k] * (last * last) + ofNew[k] * (eta * eta);
        }
        return (past, pastSquare);
    }

    // The surface is measured from where it first stood, so that no digits are lost.
    private struct Cell
    {
        public double First, Last, Sum, Squares, Cubes;

        // The integrals of f Kg − g Kf for (η², η), (η², 1) and (η, 1).
        public double Lean, SquareTrend, Trend;

        // The whole waves so far, and the one under way. The first crossings, whose mean level is not yet known, begin none.
        public double Heights, Waves, Crest, Trough, Crossings;
        private double beforeLast, side;

        public readonly double LeanAbout(double mean) => Lean - mean * (SquareTrend - mean * Trend);

        [MethodImpl(AggressiveInlining)]
        public void Add(double eta, double dt, double duration)
        {
            // The trapezoid rule.
            Sum += dt * (Last + eta) / 2;
            Squares += dt * (Last * Last + eta * eta) / 2;
            Cubes += dt * (Last * Last * Last + eta * eta * eta) / 2;

            // The parabola through three steps finds a peak between them.
            (double before, double after) = (Last - beforeLast, eta - Last);
            double peak = before * after < 0 ? Last - (before + after) * (before + after) / (8 * (after - before)) : Last;
            (Crest, Trough) = (double.MaxNative(Crest, peak), double.MinNative(Trough, peak));
            (beforeLast, Last) = (Last, eta);

            // A crossing counts once the surface is a quarter of its deviation beyond the mean, so that ripples make no waves.
            double mean = Sum / duration, excess = eta - mean;
            if (16 * excess * excess <= Squares / duration - mean * mean || excess * side > 0)
                return;
            side = Math.Sign(excess);
            if (side <= 0)
                return;
            if (++Crossings > 2)
                (Heights, Waves) = (Heights + (Crest - Trough), Waves + 1);
            (Crest, Trough) = (eta, eta);
        }
    }
}
