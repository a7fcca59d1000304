using Eagre.Boundaries;
using Eagre.Kernels;
using Eagre.Models;
using Eagre.Solving;

namespace Eagre.Schemes.Channels;

/// <summary>Chooses, checks and keeps the steps of the finite-volume scheme.</summary>
internal sealed class FiniteVolumeSolver<V> : Solver, IModelVisitor<IStepper> where V : struct, ILanes<V>
{
    // A step is taken again if the waves that it leads to would have crossed more cells than this.
    private const double MostCellsCrossed = 1.2;

    private readonly Reach reach;
    private readonly Tiling tiling;
    private readonly IStepper stepper;
    private readonly Sources<V>? sources;
    private readonly SeenSurface<V>? surface;
    private readonly StillPonds<V>? stillPonds;
    private readonly Extremes extremes;
    private readonly Probe probe;
    private readonly double courant;
    private (State State, Ledger Ledger) current, next;
    private double dt;

    // The fastest wave that the start, the ends and the sources have brought: so far, and in the last step.
    private double speedScale, suppliedSpeed;

    // The fastest wave after the step from current to next, while next holds it.
    private double? prepared;
    private bool isChecked;

    public FiniteVolumeSolver(Setup setup, double courant) : base(setup)
    {
        (reach, this.courant) = (new(setup), courant);
        (State, Ledger) Fresh() => (new(setup.Model, reach.Cells), new(reach.Meters.Flows.Length));
        (current, next, extremes, probe) = (Fresh(), Fresh(), new(setup, reach.Terrain.Height, reach.Cells, reach.Offset), new(reach));
        tiling = new(reach.Cells, reach.IsLevel, setup.Threads);
        stepper = setup.Model.IsDispersive ? new FourStageStepper<V>(reach, tiling) : setup.Model.Accept(this);
        sources = setup.Channel.HasSources ? new(reach) : null;
        surface = setup.Model.SurfaceCorrection > 0 ? new(reach, tiling) : null;

        TakeStart();
        if (setup.Model is { Family: not null, IsDispersive: false } && !setup.IsFlat)
            stillPonds = new(reach, current.State.Flow);
        Garbage.GiveBack(reach.Cells);
        double speed = Prime();
        speedScale = Math.Max(speed, setup.Model.WaveSpeed(setup.DepthScale));
        dt = StableStep(speed);
    }

    public override string Shape => Invariant($"finite-volume {reach.Cells}");

    public override string StepName => Setup.Model.IsDispersive ? StepNames.FourStage : StepNames.OneStage;

    public override int CellsInAWave => CellsForAWave(Setup.Model);

    private double DepthScale => stillPonds?.OtherDepth ?? Setup.DepthScale;

    IStepper IModelVisitor<IStepper>.Visit<TFluid, TEquation>(TFluid fluid, TEquation equation) =>
        new OneStageStepper<V, TFluid, TEquation>(reach, tiling, fluid, equation);

    public override double Prepare(bool needed)
    {
        for (int tries = 0; prepared is null && (needed || !isChecked); tries++)
        {
            double fastest = Attempt(dt, extremes);
            if (fastest * dt <= MostCellsCrossed * reach.Dx)
                (prepared, isChecked) = (fastest, true);
            else
                dt = Math.Min(dt / 1.2, fastest > 0 ? Math.Max(dt / 4, StableStep(fastest)) : dt / 4);
            if (tries > 30 || dt < 1e-4 * StableStep(speedScale) || Time + dt == Time)
                throw Breakdown();
        }
        return Time + dt;
    }

    public override void Commit()
    {
        double fastest = prepared!.Value;
        (current, next, prepared, isChecked) = (next, current, null, false);
        CountStep(dt);
        foreach (End end in reach.Ends)
            end.AfterStep(current.State, Time, dt);
        speedScale = Math.Max(speedScale, suppliedSpeed);
        dt = StableStep(fastest);
    }

    public override GaugeReading Read(double x, double time) =>
        probe.Read(x, current.State, next.State, (time == Time ? current : next).Ledger, time, (time - Time) / dt, dt);

    public override SectionReading ReadMeter(int meter, double time) => current.Ledger.Sections.Read(meter, next.Ledger.Sections, (time - Time) / dt);

    public override void Show(double time, View view, bool withPressure)
    {
        if (time > Time)
        {
            prepared = null;
            Attempt(time - Time, null);
        }
        (State state, Ledger ledger) = time > Time ? next : current;
        (view.DepthField, view.VelocityField, view.FadeField, view.Offset) = (state.Seen, state.Velocity, state.Fade, reach.Offset);
        (view.Totals, view.Volumes, view.Contents) = (ledger.Totals, ledger.Sections.Volumes, CellContents.Measure(reach, state));
        view.BedField = reach.Terrain.Height;
        view.RidgeField = reach.Terrain.Ridge;
        view.RoughnessField = reach.Terrain.Roughness;
        view.Ends = ledger.Ends;
        view.Sources = ledger.Sources;
        if (!withPressure)
            return;

        // The next state may have to hold it, at the cost of taking that step again.
        (prepared, view.PressureField) = (Setup.Model.IsDispersive ? prepared : null, stepper.SolvePressure(state, time, next.State));
    }

    public override ReadOnlySpan<double> Depths() => reach.Inside(current.State.Seen);

    public override Extremes Extremes()
    {
        for (int first = 0; first < reach.Cells; first += Tile.Size)
            extremes.Widen<V>(current.State.Seen, current.State.Velocity, first, Math.Min(Tile.Size, reach.Cells - first));
        return extremes;
    }

    public override IEnumerable<SimulationWarning> Warnings(double time) => EndWarnings.Of(reach, current.Ledger.Totals, time);

    public override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        State state = current.State;
        bool hadTerrain = false;
        if (archive.Version == 1)
            archive.Transfer(ref hadTerrain);
        archive.Transfer(ref dt);
        archive.Transfer(ref speedScale);
        archive.Transfer(ref current.Ledger.Totals);
        archive.Transfer(state.Depth.Span);
        archive.Transfer(state.Velocity.Span);
        if (archive.Version == 1)
            ReadFormat1(archive, hadTerrain);
        else
            TransferFormat2(archive);
        if (!archive.IsReading)
            return;
        reach.FillGhosts(state);
        surface?.Show(state);
        (prepared, isChecked) = (null, false);
        if (archive.Version == 1)
            dt = Math.Min(dt, StableStep(Prime()));
    }

    private void TransferFormat2(Archive archive)
    {
        State state = current.State;
        foreach (Field field in (ReadOnlySpan<Field>)[state.Push, state.Fade, state.Viscosity, state.BreakerAge])
            archive.Transfer(field.IsUniform ? [] : field.Span);
        archive.Transfer<bool>(state.IsSwitched);
        extremes.Transfer(archive);
        current.Ledger.Transfer(archive);
        foreach (End end in reach.Ends)
            end.Transfer(archive);
    }

    // Format 1 has the flow and the extremes. What its step kept besides (a push, a share of gravity, the breakers) is found again.
    private void ReadFormat1(Archive archive, bool hadTerrain)
    {
        archive.Skip(reach.Cells * (hadTerrain ? 2 : 1));
        extremes.Transfer(archive);
        archive.Skip(Setup.Model.Breaking ? reach.Cells : 0);
        foreach (Field field in (ReadOnlySpan<Field>)[current.State.Push, current.State.Fade, current.State.Viscosity, current.State.BreakerAge])
            field.Span.Clear();
    }

    private void TakeStart()
    {
        State state = current.State;
        (double[] depths, double[] velocities) = Setup.TakeFlow();
        reach.Spread(depths, state.Depth);
        reach.Spread(velocities, state.Velocity);
        foreach (End end in reach.Ends)
            end.RememberOutside(state.Flow);
        reach.FillGhosts(state);
        if (surface is not null)
        {
            Prime();
            surface.Invert(state);
        }
        foreach (End end in reach.Ends)
            end.Layer?.Fill(state.Flow, Time);
        reach.FillGhosts(state);
    }

    // A step of no length finds what a last step would have left: where the water is hydrostatic, and then the push, the flows at the
    // meters and the fastest wave.
    private double Prime()
    {
        double speed = 0;
        for (int round = 0; round < (surface is null ? 2 : 1); round++)
        {
            speed = Attempt(0, null);
            current.State.TakeMemoryOf(next.State);
        }
        current.Ledger.Sections.TakeFlowsOf(next.Ledger.Sections);
        next.Ledger.EdgeOffsets.CopyTo(current.Ledger.EdgeOffsets, 0);
        surface?.Show(current.State);
        return speed;
    }

    // A channel with hardly any water still takes steps short enough to notice what its ends do.
    private double StableStep(double fastestWave) =>
        courant * reach.Dx / (Math.Max(fastestWave, 0.1 * Setup.Model.WaveSpeed(DepthScale)) + 2 * Setup.Model.Viscosity / reach.Dx);

    // Fills the next state, and returns the speed of its fastest wave.
    private double Attempt(double length, Extremes? widen)
    {
        (State state, Ledger ledger) = next;
        ledger.CarryOver(current.Ledger);
        (double fastest, double clipped) = stepper.Advance(new(current.State, state, Time, length, ledger, widen));
        stillPonds?.Hold(current.State, state);
        (Amounts poured, double supplied) = sources?.Apply(state.Flow, Time, length, ref ledger.Sources) ?? default;
        ledger.Totals = new(ledger.Totals.Entered + poured, ledger.Totals.ClippedMomentum + clipped, ledger.Totals.UndrawnMass);
        foreach (End end in reach.Ends)
        {
            end.Layer?.Relax(state.Flow, Time + length, length);
            supplied = Math.Max(supplied, end.Crossing.FastestWave);
        }
        reach.FillGhosts(state);
        ledger.Close(reach, current.State.Flow, state.Flow);
        surface?.Show(state);
        return Math.Max(stillPonds?.FastestOutside(state.Flow, fastest) ?? fastest, suppliedSpeed = supplied);
    }

    private BreakdownException Breakdown()
    {
        (int worst, double fastest) = (0, 0);
        for (int i = 0; i < reach.Cells && !double.IsNaN(fastest); i++)
        {
            double speed = Math.Abs(next.State.Velocity[i]) + Setup.Model.WaveSpeed(next.State.Depth[i]);
            if (!(speed <= fastest))
                (worst, fastest) = (i, speed);
        }
        bool emptied = current.State.Depth[worst] < 1e-3 * Setup.DepthScale && Setup.Model.Family is null;
        return new(
            Time,
            Setup.Grid.Centre(Math.Clamp(worst - reach.Offset, 0, Setup.Grid.Cells - 1)),
            emptied
                ? Setup.Model.IsGas
                    ? "a vacuum opened, which the gas cannot have."
                    : $"the channel ran dry, which {Setup.Model} cannot do. Use rsv or sv."
                : $"the flow grew without bound. {Cures.ForGrowth(Setup.Model, Setup.HasFriction)}"
        );
    }
}
