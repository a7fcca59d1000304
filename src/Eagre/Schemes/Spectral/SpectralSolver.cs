using Eagre.Domains;
using Eagre.Models;
using Eagre.Solving;

namespace Eagre.Schemes.Spectral;

/// <summary>Fourier collocation with step control, as in Clamond &amp; Dutykh (2018).</summary>
internal sealed class SpectralSolver<V> : Solver, IModelVisitor<Tendency<V>> where V : struct, ILanes<V>
{
    private readonly SpectralSettings settings;
    private readonly Ring<V> ring;
    private readonly Tendency<V> tendency;
    private readonly RungeKutta<V> stepper;
    private readonly Extremes extremes;
    private readonly Field logFilter, gains, depth, velocity;
    private readonly Modes between;
    private readonly Amounts heldAtStart;
    private readonly SimulationWarning? mirrored;
    private Knot current, next;
    private double dt, nextDt;
    private bool isPrepared, isChecked;

    public SpectralSolver(Setup setup, SpectralSettings settings) : base(setup)
    {
        (double[] h, double[] u) = setup.TakeFlow();
        SpectralSettings.Check(setup, h);
        (this.settings, ring, extremes, mirrored) = (settings, new(setup), new(setup, BedOf(setup), setup.Grid.Cells, 0), MirrorWatch.FirstArrival(setup, h, u));
        tendency = setup.IsFlat ? setup.Model.Accept(this) : new BedTendency<V>(setup, ring, settings);
        stepper = new(setup, tendency, ring.Points, settings.Tolerance);
        (current, next, between) = (new(ring.Points), new(ring.Points), new(ring.Points));
        (logFilter, gains, depth, velocity) = (new(ring.Modes), new(ring.Modes), ring.NewField(), ring.NewField());
        for (int j = 0; j < ring.Modes && settings.Filter == SpectralFilter.ErfcLog; j++)
            logFilter[j] = Math.Log(Math.Max(settings.ErfcLog((double)j / ring.Modes), 1e-100));

        double[] motion = setup.ConservesVelocity ? u : [.. h.Zip(u, (depth, velocity) => depth * velocity)];
        ring.ToSpectrum(ring.Unfold([.. h.Zip(setup.Bed, (depth, z) => depth + (z - setup.Datum))], isVelocity: false), current.State.Surface);
        ring.ToSpectrum(ring.Unfold(motion, isVelocity: true), current.State.Motion);
        Complete(current);
        heldAtStart = tendency.Measure().Held;
        dt = 0.1 * ring.Dx / current.FastestWave;
    }

    public override string Shape => Invariant($"spectral {ring.Points}");

    public override string StepName => StepNames.Spectral;

    // Below where the filter or the rule cuts in.
    public override double? Tail => settings.Filter == SpectralFilter.TwoThirds
        ? ring.Tail(current.State.Surface, 0.55, 0.67, 1e-9 * Setup.DepthScale)
        : ring.Tail(current.State.Surface, 0.25, 0.4, 1e-9 * Setup.DepthScale);

    Tendency<V> IModelVisitor<Tendency<V>>.Visit<TFluid, TEquation>(TFluid fluid, TEquation equation) =>
        new FlatTendency<V, TFluid, TEquation>(Setup, ring, settings, fluid, equation);

    public override double Prepare(bool needed)
    {
        while (!isPrepared && (needed || !isChecked))
        {
            Advance(dt);
            double error = stepper.Error(dt), factor = double.IsNaN(error) ? 0.2 : Math.Clamp(0.9 * Math.Pow(error, -1.0 / 8), 0.2, 2);
            if (error <= 1 && double.IsFinite(next.FastestWave))
                (isPrepared, isChecked, nextDt) = (true, true, Math.Min(dt * factor, Setup.Grid.Length / (32 * next.FastestWave)));
            else
                dt *= Math.Min(factor, 0.9);
            if (!(dt > 1e-5 * ring.Dx / (Setup.WaveSpeedScale + 10 * Setup.Model.Viscosity / ring.Dx)) || Time + dt == Time)
                throw Breakdown();
        }
        return Time + dt;
    }

    public override void Commit()
    {
        // A step may be long, so the envelope looks each time that the fastest wave has crossed a cell.
        int looks = (int)Math.Ceiling(dt * current.FastestWave / ring.Dx);
        for (int k = 0; k < looks; k++)
        {
            Modes state = Interpolate((double)k / looks);
            ring.ToValues(state.Surface, depth);
            ring.ToValues(state.Motion, velocity);
            ToDepthAndVelocity();
            for (int first = 0; first < Setup.Grid.Cells; first += Field.UniformRow)
                extremes.Widen<V>(depth, velocity, first, Math.Min(Field.UniformRow, Setup.Grid.Cells - first));
        }
        CountStep(dt);
        (current, next, dt, isPrepared, isChecked) = (next, current, nextDt, false, false);
    }

    public override GaugeReading Read(double x, double time)
    {
        Modes state = Interpolate((time - Time) / dt);
        double position = (x - Setup.Grid.Left) / ring.Dx - 0.5, eta = ring.Evaluate(state.Surface, position);
        double h = Setup.IsFlat ? eta : eta - ring.Evaluate(tendency.BedModes, position);
        return new(eta + Setup.Datum, h, ring.Evaluate(state.Motion, position) / (Setup.ConservesVelocity ? 1 : h));
    }

    public override void Show(double time, View view, bool withPressure)
    {
        if (time > Time)
        {
            isPrepared = false;
            Advance(time - Time);
        }
        else
        {
            tendency.Evaluate(current.State, between);
        }
        (view.DepthField, view.VelocityField, view.PressureField, view.Contents) = (tendency.H, tendency.U, tendency.P, tendency.Measure());

        // The ring conserves mass, and on a flat bed momentum, so the channel has gained exactly what its images have lost.
        Amounts entered = (time > Time ? next : current).Entered, gained = view.Contents.Held + -1 * heldAtStart;
        bool isOpen = Setup.Channel.Left is OpenEnd || Setup.Channel.Right is OpenEnd;
        bool keepsMomentum = !Setup.Channel.IsPeriodic && Setup.IsFlat && !Setup.ConservesVelocity;
        view.Totals = new(new(isOpen ? gained.Mass : 0, keepsMomentum ? gained.Momentum : entered.Momentum, isOpen ? entered.Energy : 0), 0, 0);
    }

    public override SectionReading ReadMeter(int meter, double time) => throw new InvalidOperationException("The spectral scheme has no sections.");

    public override ReadOnlySpan<double> Depths()
    {
        ring.ToValues(current.State.Surface, depth);
        ToDepthAndVelocity();
        return depth.Span[..Setup.Grid.Cells];
    }

    public override Extremes Extremes() => extremes;

    public override IEnumerable<SimulationWarning> Warnings(double time) => time > mirrored?.Time ? [mirrored] : [];

    public override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        archive.Transfer(ref dt);
        archive.Transfer(ref current.Entered);
        archive.Transfer(current.State.Surface.Span);
        archive.Transfer(current.State.Motion.Span);
        extremes.Transfer(archive);
        if (archive.IsReading)
        {
            Complete(current);
            (isPrepared, isChecked) = (false, false);
        }
    }

    private static Field BedOf(Setup setup)
    {
        Field bed = setup.IsFlat ? Field.Uniform(0) : new(setup.Grid.Cells);
        for (int i = -1; i <= setup.Grid.Cells && !bed.IsUniform; i++)
            bed[i] = setup.Bed[Math.Clamp(i, 0, setup.Grid.Cells - 1)];
        return bed;
    }

    private void Advance(double length)
    {
        next.Entered = current.Entered + stepper.Step(current.State, current.Rates, current.Inflow, length, next.State);
        if (settings.Filter == SpectralFilter.ErfcLog)
            Filter(next.State, length * current.FastestWave / ring.Dx);
        Complete(next);
    }

    // σ^(dt/τ), where τ is the time in which the fastest wave crosses a cell, so that the damping does not depend on the step.
    [MethodImpl(AggressiveOptimization)]
    private void Filter(Modes state, double power)
    {
        Row<V> log = logFilter.Row<V>(), gain = gains.Row<V>();
        for (nint j = 0, end = ring.Modes; j < end; j += V.Count)
            gain[j] = V.Exp(V.Max(power * log[j], -200));
        ring.Scale(state.Surface, gains);
        ring.Scale(state.Motion, gains);
        state.Surface[ring.Modes] = state.Motion[ring.Modes] = 0;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Complete(Knot knot)
    {
        tendency.Evaluate(knot.State, knot.Rates);
        (IFluid fluid, double fastest, double least) = (Setup.Model.Fluid, 0, double.PositiveInfinity);
        for (int i = 0; i < ring.Points; i++)
        {
            least = double.MinNative(least, tendency.H[i]);
            fastest = double.MaxNative(fastest, Math.Abs(tendency.U[i]) + fluid.WaveSpeed(tendency.H[i]));
        }
        (knot.Inflow, knot.FastestWave) = (tendency.Inflow(), least > 0 && double.IsFinite(knot.Rates.Motion[1]) ? fastest : double.NaN);
    }

    // Hermite's cubic through both ends of the prepared step.
    private Modes Interpolate(double s)
    {
        if (s == 0)
            return current.State;
        double rise = s * s * (3 - 2 * s);
        stepper.Combine(current.State, 1, [-rise, rise, dt * s * (1 - s) * (1 - s), dt * s * s * (s - 1)],
            [current.State, next.State, current.Rates, next.Rates], between);
        return between;
    }

    [MethodImpl(AggressiveOptimization)]
    private void ToDepthAndVelocity()
    {
        Row<V> h = depth.Row<V>(), u = velocity.Row<V>(), z = tendency.Bed.Row<V>();
        for (nint i = 0, end = Setup.Grid.Cells; i < end; i += V.Count)
        {
            h[i] -= z[i];
            u[i] /= Setup.ConservesVelocity ? 1 : h[i];
        }
    }

    private BreakdownException Breakdown()
    {
        ring.ToValues(current.State.Surface, depth);
        ring.ToValues(current.State.Motion, velocity);
        ToDepthAndVelocity();
        int worst = Enumerable.Range(0, Setup.Grid.Cells).MinBy(i => depth[i]);
        string cure = settings.Filter == SpectralFilter.TwoThirds ? "the erfc-log filter" : "more cells";
        return new(
            Time,
            Setup.Grid.Centre(worst),
            $"the flow became too steep or too shallow for Fourier series. Use the finite-volume scheme, or try {cure}."
        );
    }

    // A state at an end of a step, with what is known of it.
    private sealed class Knot(int points)
    {
        public Amounts Entered, Inflow;
        public double FastestWave;

        public Modes State { get; } = new(points);

        public Modes Rates { get; } = new(points);
    }
}
