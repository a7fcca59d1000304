using System.Diagnostics.CodeAnalysis;
using Eagre.Diagnostics;
using Eagre.Domains;
using Eagre.Schemes.Basins;
using Eagre.Simulations;
using Eagre.Solving;

namespace Eagre;

/// <summary>
/// One run of a model in a basin. It is used as a <see cref="Simulation"/> is. Neither the number of threads nor where and how often the
/// run is looked at changes a bit of its result.
/// </summary>
public sealed class BasinSimulation : ISimulation
{
    private readonly Scheme scheme;
    private readonly Driver driver;
    private readonly List<((double X, double Y)[] Places, BasinProbe[] Probes)> gauges = [];
    private BasinSetup setup;
    private BasinSolver solver;
    private BasinMonitor monitor;
    private WaveMoments? moments;
    private string? keptStep;
    private BasinState? shown;
    private BasinField? shownPressure;

    /// <summary>Checks the settings against each other and sets the run up.</summary>
    /// <param name="model">The equations: sv, rsv, sgn, isgn, coastal, gsgn or igr.</param>
    /// <param name="basin">The cells, the bed and the sides.</param>
    /// <param name="start">The flow at the start.</param>
    /// <param name="scheme">Finite volumes, if they are to have another Courant number.</param>
    /// <param name="options">The start time, the threads and what to meter.</param>
    /// <exception cref="SetupException">A setting cannot be used, or the basin is too large for the memory.</exception>
    public BasinSimulation(Model model, Basin basin, BasinStart start, Scheme? scheme = null, SimulationOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(basin);
        ArgumentNullException.ThrowIfNull(start);
        this.scheme = scheme ?? Scheme.FiniteVolume();
        Build(model, basin, start, options ?? new());
        driver = new(solver, () => (shown, shownPressure) = (null, null), Observe, () => Stepped?.Invoke(this, EventArgs.Empty));
    }

    /// <inheritdoc cref="Simulation.Stepped"/>
    public event EventHandler? Stepped;

    /// <summary>The equations.</summary>
    public Model Model => setup.Model;

    /// <summary>The cells, the bed and the sides.</summary>
    public Basin Basin => setup.Basin;

    /// <inheritdoc cref="Simulation.Time"/>
    public double Time => driver.Time;

    /// <inheritdoc cref="Simulation.Steps"/>
    public long Steps => driver.Steps;

    /// <summary>The bed's level. Outside the outline it is NaN, as every level is.</summary>
    public BasinField Bed => new(setup.Chart, setup.Ground.Means.CopyRow);

    /// <summary>The depth h: a cell's volume over its area.</summary>
    public BasinField Depth => setup.HasRainSheets
        ? Shown(state => state.Held).Plus(Shown(state => state.Sheet!))
        : Shown(state => state.Seen).Over(setup.Ground);

    /// <summary>The surface's level, which on dry land is the bed's.</summary>
    public BasinField Surface => Shown(state => state.Seen).Above(setup.Ground);

    /// <summary>The mean velocity towards +x.</summary>
    public BasinField U => Shown(state => state.Flow.Velocity[Axis.X]);

    /// <summary>The mean velocity towards +y.</summary>
    public BasinField V => Shown(state => state.Flow.Velocity[Axis.Y]);

    /// <summary>The extra pressure P.</summary>
    public BasinField ExtraPressure
    {
        get
        {
            _ = ShownPressure;
            return new(setup.Chart, (row, values) => ShownPressure.CopyOwn(row, values));
        }
    }

    /// <summary>The mass, momentum and energy now, and what has entered.</summary>
    public Budget Budget
    {
        get
        {
            (BasinContents now, Boundaries.Tally ledger) = (solver.Measure(State), State.Ledger.Total());
            return new()
            {
                Mass = now.Held.Mass,
                Momentum = now.Held.MomentumX,
                MomentumY = now.Held.MomentumY,
                Energy = now.Held.Energy,
                InternalEnergy = now.InternalEnergy,
                MaxSlope = now.MaxSlope,
                MassIn = ledger.Entered.Mass,
                MomentumIn = ledger.Entered.MomentumX,
                MomentumYIn = ledger.Entered.MomentumY,
                EnergyIn = ledger.Entered.Energy,
                ClippedMomentum = ledger.Clipped,
            };
        }
    }

    /// <inheritdoc cref="Simulation.Warnings"/>
    public IReadOnlyList<SimulationWarning> Warnings =>
    [
        .. Advice.Warnings(Model, setup.StartTime, setup.Roughest, setup.TallWaves),
        .. solver.Warnings(Time),
        .. monitor.Warnings(State, Time),
        .. moments?.Warnings(solver.Region.Stretches.Select(stretch => (stretch.Boundary, stretch.Spot))) ?? [],
    ];

    /// <inheritdoc cref="Simulation.Notes"/>
    public IReadOnlyList<string> Notes =>
    [
        .. Advice.Notes(setup.StrayPond is int cell ? (Spot?)Basin.Centre(cell) : null),
        .. setup.Ground is { HasFeatures: true, Fine: null } ? [Advice.MeanGround] : (string[])[],
        .. keptStep is null ? (string[])[] : [keptStep],
    ];

    IReadOnlyDictionary<string, double> ISimulation.EnergyIn =>
        State.Ledger.Sources().ByName(State.Ledger.Sides(), Array.ConvertAll(setup.Sides, side => side.Name));

    string ISimulation.StepName => solver.StepName;

    double ISimulation.CrossingTime =>
        Basin.CellSize / (Math.Max(U.Greatest(), V.Greatest()) + Model.WaveSpeed(Depth.Greatest()));

    internal SideSetup[] Sides => setup.Sides;

    internal bool IsStaggered => setup.IsStaggered;

    /// <inheritdoc cref="BasinGround.Holes"/>
    internal IEnumerable<int> Holes => setup.Ground.Holes();

    /// <summary>The corrections that the pressure's solves have made so far.</summary>
    internal long PressureRounds => solver.PressureRounds;

    private BasinState State => shown ??= solver.Show(Time);

    private BasinField ShownPressure => shownPressure ??= solver.ShowPressure(State, Time);

    /// <inheritdoc cref="Simulation.GetEnvelope"/>
    public BasinEnvelope GetEnvelope()
    {
        solver.WidenExtremes();
        return new(setup, kind => new(setup.Chart, (row, values) => solver.Extremes.View(kind, State, Time).CopyOwn(row, values)));
    }

    /// <inheritdoc cref="Simulation.GetStatistics"/>
    public WaveStatistics GetStatistics() =>
        moments?.ToStatistics([.. setup.Ground.ShownLevels.Own], setup.Chart.OwnCells.Select(setup.Film).ToArray().ElementAt)
        ?? throw new InvalidOperationException("This run gathers no statistics. Set SimulationOptions.StatisticsFrom.");

    /// <inheritdoc cref="Simulation.Step"/>
    public void Step() => driver.Step();

    /// <inheritdoc cref="Simulation.AdvanceTo"/>
    public void AdvanceTo(double time, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        driver.AdvanceTo(time, progress, cancellationToken);

    /// <summary>Reads gauges as <see cref="Simulation.AddGauges"/> does.</summary>
    /// <param name="places">Where the gauges stand, anywhere in the basin or on its sides.</param>
    /// <param name="interval">The time between readings; positive.</param>
    /// <param name="observer">Receives the readings.</param>
    public void AddGauges(IEnumerable<(double X, double Y)> places, double interval, BasinGaugeObserver observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        (double X, double Y)[] all = [.. places];
        BasinProbe[] probes = Array.ConvertAll(all, Probe);
        gauges.Add((all, probes));
        driver.Watch(interval, probes.Length, (i, time) => solver.Read(probes[i], time), (time, readings) =>
        {
            setup.Team.Merge<BasinReading>(readings);
            observer(time, readings);
        });
    }

    /// <summary>Reads the sections of <see cref="SimulationOptions.SectionLines"/> as <see cref="AddGauges"/> reads gauges.</summary>
    /// <param name="interval">The time between readings; positive.</param>
    /// <param name="observer">Receives the readings.</param>
    public void WatchSections(double interval, SectionObserver observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        driver.Watch(interval, solver.Region.Sections.Count, (i, time) => solver.ReadMeter(i, time), (time, readings) => observer(time, readings));
    }

    /// <summary>What passes each of <see cref="SimulationOptions.SectionLines"/> now, by the scheme's own fluxes.</summary>
    public IReadOnlyList<SectionReading> ReadSections() => driver.ReadSections([.. State.Ledger.Sections.Volumes]);

    /// <summary>What a gauge reads now.</summary>
    /// <param name="x">Where it stands along x.</param>
    /// <param name="y">Where it stands along y.</param>
    public BasinReading Read(double x, double y)
    {
        driver.PrepareToRead();
        Span<BasinReading> reading = [solver.Read(Probe((x, y)), Time)];
        setup.Team.Merge(reading);
        return reading[0];
    }

    /// <inheritdoc cref="Simulation.Save"/>
    public void Save(Stream stream) => Transfer(new(stream, isReading: false));

    /// <inheritdoc cref="Simulation.Restore"/>
    public void Restore(Stream stream) => Transfer(new(stream, isReading: true));

    /// <summary>One of the statistics, which hold only this rank's cells.</summary>
    internal BasinField AsField(IReadOnlyList<double> own)
    {
        var cells = new CellField(setup.Chart);
        foreach ((int cell, double value) in setup.Chart.OwnCells.Zip(own))
            cells[cell] = value;
        return new(setup.Chart, cells.CopyRow);
    }

    [MemberNotNull(nameof(setup), nameof(solver), nameof(monitor))]
    private void Build(Model model, Basin basin, BasinStart start, SimulationOptions options)
    {
        int LayerCells(Boundary end, SideSetup side, double depth) =>
            Boundaries.AbsorbingLayer.CellsFor(model, basin.Along(side.Normal).Spacing, end, depth, side.Name);
        BasinSetup SetUp() => new(model, basin, start, options, LayerCells);
        solver = options.VectorBits switch
        {
            512 => scheme.CreateSolver<Lanes512>(SetUp),
            256 => scheme.CreateSolver<Lanes256>(SetUp),
            128 => scheme.CreateSolver<Lanes128>(SetUp),
            _ => scheme.CreateSolver<Scalar>(SetUp),
        };
        setup = solver.Region.Setup;
        monitor = new(setup, solver);
        if (options.StatisticsFrom is double from)
            moments = new(solver, Require.AtLeast(solver.Time, from, "statisticsFrom"), setup.CrossingTime);
    }

    private string Shape(string solverShape)
    {
        string extent = Invariant($"{Basin.X.Left} {Basin.X.Right} {Basin.Y.Left} {Basin.Y.Right}");
        string parts = Invariant($"{solver.Region.Stretches.Length} {solver.Region.Sections.Count} {moments is not null}");
        return $"basin {Model.Name} {Model.Breaking} {extent} {solverShape} {parts}";
    }

    // A state goes on with the step that it was saved by, even if the default has changed since.
    private void TakeUpStepOf(long fingerprint)
    {
        if (fingerprint == Driver.Fingerprint(Shape(solver.Shape)))
            return;
        if (EarlierStep.Find(setup, solver.Shape, shape => Driver.Fingerprint(Shape(shape)) == fingerprint) is not { } earlier)
            return;
        Build(Model, Basin, setup.Start, earlier.Options);
        keptStep = earlier.Note;
        driver.Replace(solver);
        foreach (((double X, double Y)[] places, BasinProbe[] probes) in gauges)
            Array.ConvertAll(places, Probe).CopyTo(probes, 0);
    }

    private void Transfer(Archive archive)
    {
        long fingerprint = Driver.Begin(archive, Shape(solver.Shape));
        TakeUpStepOf(fingerprint);
        Driver.CheckShape(fingerprint, Shape(solver.Shape));
        driver.Transfer(archive);
        monitor.Transfer(archive);
        moments?.Transfer(archive);
    }

    private void Observe()
    {
        moments?.AfterStep();
        monitor.AfterStep();
    }

    private BasinProbe Probe((double X, double Y) place) => new(solver.Region, place, setup.Ground.CellAt(place, "gauges", "the gauge"));

    // A reading between two steps overwrites the state that was shown, so each row asks for it again.
    private BasinField Shown(Func<BasinState, BlockField> pick)
    {
        _ = State;
        return new(setup.Chart, (row, values) => pick(State).CopyRow(row + solver.Region.Offset(Axis.Y), solver.Region.Offset(Axis.X), values));
    }
}
