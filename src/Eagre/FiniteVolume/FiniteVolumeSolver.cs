using Eagre.Diagnostics;
using Eagre.Models;
using Eagre.Stepping;

namespace Eagre.FiniteVolume;

/// <summary>Chooses, checks and keeps the steps of the finite-volume scheme.</summary>
internal sealed class FiniteVolumeSolver<V> : Solver, IModelVisitor<Sweep> where V : struct, ILanes<V>
{
    // A step is taken again if the waves that it leads to would have crossed more cells than this.
    private const double MostCellsCrossed = 1.2;

    // Below this share of the depth scale, the flat kernels hand over to those that know dry land.
    private const double WetEnough = 1e-3;

    private readonly Reach reach;
    private readonly double courant;
    private readonly Extremes extremes;
    private readonly End[] ends;
    private Sweep sweep;
    private Terrain? terrain;
    private Breakers? breakers;
    private State current, next;
    private double dt, speedScale;
    private Totals totals;

    // The step from current to next, while next holds it.
    private (Outcome Outcome, Totals Totals)? prepared;
    private bool isChecked;

    public FiniteVolumeSolver(Setup setup, double courant) : base(setup)
    {
        (reach, this.courant) = (new(setup), courant);
        (current, next, extremes, ends) = (new(reach.Cells), new(reach.Cells), new(reach.Cells), [reach.Left, reach.Right]);
        reach.Spread(setup.Depth, current.Depth);
        reach.Spread(setup.Velocity, current.Velocity);
        foreach (End end in ends)
        {
            end.RememberOutside(current);
            end.Layer?.Fill(current, Time);
        }
        reach.FillGhosts(current);

        bool isPlain = setup.IsFlat && setup.Manning is null && !setup.Model.Breaking;
        sweep =
            setup.Model.Family is null || (isPlain && setup.Depth.Min() > WetEnough * setup.DepthScale)
                ? setup.Model.Accept(this)
                : OnTerrain();
        breakers?.Find<V>(current);

        double speed = Prime();
        speedScale = Math.Max(speed, setup.Model.WaveSpeed(setup.DepthScale));
        dt = StableStep(speed);
    }

    public override string Shape => Invariant($"finite-volume {reach.Cells}");

    Sweep IModelVisitor<Sweep>.Visit<TFluid, TEquation>(TFluid fluid, TEquation equation) =>
        new FlatSweep<V, TFluid, TEquation>(reach, fluid, equation, Setup.Threads);

    public override double Prepare(bool needed)
    {
        for (int tries = 0; prepared is null && (needed || !isChecked); tries++)
        {
            (Outcome outcome, Totals after) = Attempt(dt, extremes);
            if (terrain is null && Setup.Model.Family is not null && !SuitsFlatKernels(outcome))
            {
                sweep = OnTerrain();
                Prime();
            }
            else if (outcome.FastestWave * dt <= MostCellsCrossed * reach.Dx && outcome.LeastDepth >= 0)
            {
                (prepared, isChecked) = ((outcome, after), true);
            }
            else
            {
                dt = Math.Min(dt / 1.2, outcome.FastestWave > 0 ? Math.Max(dt / 4, StableStep(outcome.FastestWave)) : dt / 4);
            }
            if (tries > 30 || dt < 1e-4 * StableStep(speedScale) || Time + dt == Time)
                throw Breakdown();
        }
        return Time + dt;
    }

    public override void Commit()
    {
        (Outcome outcome, totals) = prepared!.Value;
        (current, next, prepared, isChecked) = (next, current, null, false);
        CountStep(dt);
        foreach (End end in ends)
            speedScale = Math.Max(speedScale, end.Condition?.FastestWave ?? 0);
        dt = StableStep(outcome.FastestWave);
        if (Steps % Breakers.Interval == 0)
            breakers?.Find<V>(current);
    }

    public override GaugeReading Read(double x, double time)
    {
        GaugeReading before = Read(current, x);
        return time == Time ? before : GaugeReading.Between(before, Read(next, x), (time - Time) / dt);
    }

    public override void Show(double time, View view, bool withPressure)
    {
        State state = current;
        view.Totals = totals;
        if (time > Time)
            (prepared, state, view.Totals) = (null, next, Attempt(time - Time, null).Totals);
        (view.DepthField, view.VelocityField, view.Offset) = (state.Depth, state.Velocity, reach.Offset);
        view.Contents = CellContents.Measure(reach, state, hasHydrostaticCells: terrain is not null && reach.Muting.IsOn);
        if (!withPressure)
            return;

        // The next state's push is free to hold it, at the cost of taking that step again.
        (prepared, view.PressureField) = (null, next.Push);
        sweep.SolvePressure(state, next.Push);
    }

    public override Envelope Envelope(View view)
    {
        extremes.Widen<V>(current.Depth, current.Velocity, 0, reach.Cells);
        return extremes.ToEnvelope(Setup, view);
    }

    public override IEnumerable<SimulationWarning> Warnings(double time) => EndWarnings.Of(reach, totals, time);

    public override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        bool onTerrain = terrain is not null;
        archive.Transfer(ref onTerrain);
        if (onTerrain && terrain is null)
            sweep = OnTerrain();
        archive.Transfer(ref dt);
        archive.Transfer(ref speedScale);
        archive.Transfer(ref totals);
        archive.Transfer(current.Depth.Span);
        archive.Transfer(current.Velocity.Span);
        archive.Transfer(current.Push.Span);
        archive.Transfer(current.Muted.Span);
        reach.FillGhosts(current);
        extremes.Transfer(archive);
        if (breakers is not null)
        {
            archive.Transfer(terrain!.Breaker.Span);
            reach.FillGhosts(terrain.Breaker, 1);
        }
        if (archive.IsReading)
            (prepared, isChecked) = (null, false);
    }

    private bool SuitsFlatKernels(Outcome outcome) =>
        outcome.LeastDepth > WetEnough * Setup.DepthScale && outcome.FastestWave >= 0 && outcome.Strain < reach.StrainLimit / 2;

    private TerrainSweep<V> OnTerrain()
    {
        Family family = Setup.Model.Family!.Value;
        terrain = new(reach, family.Gravity);
        current.PrepareForTerrain();
        next.PrepareForTerrain();
        breakers = Setup.Model.Breaking ? new(reach, terrain, family.Gravity) : null;
        return new(reach, terrain, family, Setup.Threads);
    }

    // A step of no length gives the push that a last step would have left, and the speed of the fastest wave.
    private double Prime()
    {
        double speed = Attempt(0, null).Outcome.FastestWave;
        next.Push.WithMargins.CopyTo(current.Push.WithMargins);
        next.Muted.WithMargins.CopyTo(current.Muted.WithMargins);
        return speed;
    }

    // A channel with hardly any water still takes steps short enough to notice what its ends do.
    private double StableStep(double fastestWave) =>
        courant * reach.Dx / (Math.Max(fastestWave, 0.1 * Setup.Model.WaveSpeed(Setup.DepthScale)) + 2 * Setup.Model.Viscosity / reach.Dx);

    private (Outcome Outcome, Totals Totals) Attempt(double length, Extremes? widen)
    {
        foreach (End end in ends)
            end.Condition?.Prepare(Time + length / 2, end.Layer);
        Outcome outcome = sweep.Advance(new(current, next, length, reach.Dx), widen);
        double undrawn = 0;
        foreach (End end in ends)
        {
            end.Layer?.Relax(next, Time + length, length);
            outcome = outcome with { FastestWave = Math.Max(outcome.FastestWave, end.Condition?.FastestWave ?? 0) };
            undrawn += length * (end.Condition?.Shortfall ?? 0);
        }
        reach.FillGhosts(next);
        Amounts entered = reach.IsPeriodic ? default : length * (reach.Left.Meter.Rates + reach.Right.Meter.Rates);
        return (outcome, new(totals.Entered + entered, totals.ClippedMomentum + outcome.ClippedMomentum, totals.UndrawnMass + undrawn));
    }

    // Linear between the two nearest centres; beside dry land, the cell's own value.
    private GaugeReading Read(State state, double x)
    {
        double position = (x - Setup.Grid.Left) / reach.Dx - 0.5, share = position - Math.Floor(position);
        int west = (int)Math.Floor(position) + reach.Offset;
        if (Math.Min(state.Depth[west], state.Depth[west + 1]) <= reach.ShallowDepth)
            return Cell(state, Math.Clamp(share < 0.5 ? west : west + 1, reach.Offset, reach.Offset + Setup.Grid.Cells - 1));
        return GaugeReading.Between(Cell(state, west), Cell(state, west + 1), share);
    }

    private GaugeReading Cell(State state, int i) => new(state.Depth[i] + reach.Bed[i] + Setup.Datum, state.Depth[i], state.Velocity[i]);

    private BreakdownException Breakdown()
    {
        (int worst, double fastest) = (0, 0);
        for (int i = 0; i < reach.Cells && !double.IsNaN(fastest); i++)
        {
            double speed = Math.Abs(next.Velocity[i]) + Setup.Model.WaveSpeed(next.Depth[i]);
            if (!(speed <= fastest))
                (worst, fastest) = (i, speed);
        }
        bool emptied = current.Depth[worst] < WetEnough * Setup.DepthScale && Setup.Model.Family is null;
        return new(
            Time,
            Setup.Grid.Centre(Math.Clamp(worst - reach.Offset, 0, Setup.Grid.Cells - 1)),
            emptied
                ? Setup.Model.IsGas
                    ? "a vacuum opened, which the gas cannot have."
                    : $"the channel ran dry, which {Setup.Model} cannot do. Use rsv or sv."
                : "the flow grew without bound. Try a smoother start, more cells or a smaller Courant number."
        );
    }
}
