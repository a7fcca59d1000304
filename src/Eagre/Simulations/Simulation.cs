using Eagre.Diagnostics;
using Eagre.Simulations;
using Eagre.Solving;

namespace Eagre;

/// <summary>
/// One run of a model in a channel. Stepping allocates nothing, and simulations share no state. Where and how often a run is stopped to
/// be looked at never changes its result. A simulation is not safe for use by several threads at once.
/// </summary>
public sealed class Simulation : ISimulation
{
    private readonly Setup setup;
    private readonly Solver solver;
    private readonly Diagnostics.Monitor monitor;
    private readonly WaveMoments? moments;
    private readonly View view;
    private readonly Driver driver;
    private bool isShown, isPressureShown;

    /// <summary>Checks the settings against each other and sets the run up.</summary>
    /// <param name="model">The equations.</param>
    /// <param name="channel">The grid, the bed and the ends.</param>
    /// <param name="start">The flow at the start.</param>
    /// <param name="scheme">The discretisation; finite volumes by default.</param>
    /// <param name="options">The start time and the threads.</param>
    /// <exception cref="SetupException">A setting cannot be used.</exception>
    public Simulation(Model model, Channel channel, Start start, Scheme? scheme = null, SimulationOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(channel);
        ArgumentNullException.ThrowIfNull(start);
        scheme ??= Scheme.FiniteVolume();
        options ??= new();
        setup = new(model, channel, start, options);
        solver = options.VectorBits switch
        {
            512 => scheme.CreateSolver<Lanes512>(setup),
            256 => scheme.CreateSolver<Lanes256>(setup),
            128 => scheme.CreateSolver<Lanes128>(setup),
            _ => scheme.CreateSolver<Scalar>(setup),
        };
        (monitor, view) = (new(setup, solver), new(setup.Grid.Cells));
        driver = new(solver, () => (isShown, isPressureShown) = (false, false), Observe, () => Stepped?.Invoke(this, EventArgs.Empty));
        if (options.StatisticsFrom is double from)
            moments = new(solver, Require.AtLeast(Time, from, "statisticsFrom"), Grid.Spacing / setup.WaveSpeedScale);
    }

    /// <summary>Raised after each of the scheme's steps. The handler may look at the simulation and save it, but not advance it.</summary>
    public event EventHandler? Stepped;

    /// <summary>The equations.</summary>
    public Model Model => setup.Model;

    /// <summary>The cells.</summary>
    public Grid Grid => setup.Grid;

    /// <summary>The time that the run has reached.</summary>
    public double Time => driver.Time;

    /// <summary>The number of steps so far, a last partial one included.</summary>
    public long Steps => driver.Steps;

    /// <summary>The bed's level in each cell.</summary>
    public ReadOnlySpan<double> Bed => setup.Bed;

    /// <summary>The depth h in each cell, or the density of a gas. The span is valid until the run advances.</summary>
    public ReadOnlySpan<double> Depth => Shown().Depth;

    /// <summary>The mean velocity u in each cell. The span is valid until the run advances.</summary>
    public ReadOnlySpan<double> Velocity => Shown().Velocity;

    /// <summary>The extra pressure P in each cell. The span is valid until the run advances.</summary>
    public ReadOnlySpan<double> ExtraPressure => Shown(withPressure: true).Pressure;

    /// <summary>The mass, momentum and energy now, and what has crossed the ends.</summary>
    public Budget Budget
    {
        get
        {
            (Contents now, Totals totals) = (Shown().Contents, view.Totals);
            return new()
            {
                Mass = now.Held.Mass,
                Momentum = now.Held.Momentum,
                Energy = now.Held.Energy,
                InternalEnergy = now.InternalEnergy,
                MaxSlope = now.MaxSlope,
                MassIn = totals.Entered.Mass,
                MomentumIn = totals.Entered.Momentum,
                EnergyIn = totals.Entered.Energy,
                ClippedMomentum = totals.ClippedMomentum,
            };
        }
    }

    /// <summary>The reasons so far to read the results with care. A smooth, resolved run has none.</summary>
    public IReadOnlyList<SimulationWarning> Warnings =>
    [
        .. Advice.Warnings(setup),
        .. solver.Warnings(Time),
        .. monitor.Warnings(Time, Shown()),
        .. setup.Crests.Length > 0 && !setup.Channel.HasSources ? ThinOvertopping.Warnings(setup, GetEnvelope(), Time) : [],
        .. moments?.Warnings([(setup.Channel.Left, Grid.Left), (setup.Channel.Right, Grid.Right)]) ?? [],
    ];

    /// <summary>What is worth knowing about the start, and may well be meant.</summary>
    public IReadOnlyList<string> Notes => Advice.Notes(setup.StrayPond is int cell ? new Domains.Spot(Grid.Centre(cell)) : null);

    IReadOnlyDictionary<string, double>? ISimulation.EnergyIn => Shown().Sources?.ByName(view.Ends, "left", "right");

    string ISimulation.StepName => solver.StepName;

    double ISimulation.CrossingTime
    {
        get
        {
            (double deepest, double fastest) = (0, 0);
            for (int i = 0; i < Grid.Cells; i++)
                (deepest, fastest) = (Math.Max(deepest, Depth[i]), Math.Max(fastest, Math.Abs(Velocity[i])));
            return Grid.Spacing / (fastest + (deepest > 0 ? Exact.Dispersion.Of(Model, 0, deepest).PhaseSpeed : 0));
        }
    }

    /// <summary>The extremes that each cell has seen so far, and the run-up.</summary>
    public Envelope GetEnvelope() => new(setup, Shown(), solver.Extremes());

    /// <summary>The statistics of the surface in each cell, over the steps since <see cref="SimulationOptions.StatisticsFrom"/>.</summary>
    /// <exception cref="InvalidOperationException">The run has no such time.</exception>
    public WaveStatistics GetStatistics() =>
        moments?.ToStatistics(setup.Bed, setup.Film)
        ?? throw new InvalidOperationException("This run gathers no statistics. Set SimulationOptions.StatisticsFrom.");

    /// <summary>Takes one step, of the length that the scheme chooses.</summary>
    /// <exception cref="BreakdownException">The run cannot go on.</exception>
    public void Step() => driver.Step();

    /// <summary>Runs to exactly the given time. After an exception the run stands at its last step, from which it can go on.</summary>
    /// <param name="time">The time to reach; not before <see cref="Time"/>.</param>
    /// <param name="progress">Told the share done of this call, from 0 to 1, at most a thousand times.</param>
    /// <param name="cancellationToken">Stops the run after the present step.</param>
    /// <exception cref="BreakdownException">The run cannot go on.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public void AdvanceTo(double time, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        driver.AdvanceTo(time, progress, cancellationToken);

    /// <summary>
    /// Reads gauges at the start time and at even intervals after it, from now on. The reading at the start is given at once.
    /// Readings are interpolated between the scheme's steps.
    /// </summary>
    /// <param name="positions">Where the gauges stand, anywhere from one end to the other.</param>
    /// <param name="interval">The time between readings; positive.</param>
    /// <param name="observer">Receives the readings.</param>
    public void AddGauges(IEnumerable<double> positions, double interval, GaugeObserver observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        double[] places = [.. positions.Select(Inside)];
        driver.Watch(interval, places.Length, (i, time) => solver.Read(places[i], time), (time, readings) => observer(time, readings));
    }

    /// <summary>Reads the sections of <see cref="SimulationOptions.Sections"/> as <see cref="AddGauges"/> reads gauges.</summary>
    /// <param name="interval">The time between readings; positive.</param>
    /// <param name="observer">Receives the readings.</param>
    public void WatchSections(double interval, SectionObserver observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        driver.Watch(interval, setup.Sections.Length, solver.ReadMeter, (time, readings) => observer(time, readings));
    }

    /// <summary>What passes each of <see cref="SimulationOptions.Sections"/> now, by the scheme's own fluxes.</summary>
    public IReadOnlyList<SectionReading> ReadSections() => driver.ReadSections(Shown().Volumes[..setup.Sections.Length]);

    /// <summary>What a gauge reads now.</summary>
    /// <param name="position">Where the gauge stands, anywhere from one end to the other.</param>
    public GaugeReading Read(double position)
    {
        driver.PrepareToRead();
        return solver.Read(Inside(position), Time);
    }

    /// <summary>Writes the run's state, from which <see cref="Restore"/> goes on to the same bits.</summary>
    /// <param name="stream">Where to write. It is left open.</param>
    public void Save(Stream stream) => Transfer(new(stream, isReading: false));

    /// <summary>Takes up a saved state. The simulation must have the settings of the one that saved it.</summary>
    /// <param name="stream">Where to read. It is left open.</param>
    /// <exception cref="InvalidDataException">The stream holds no state of such a simulation.</exception>
    /// <exception cref="EndOfStreamException">The state is cut short, and the simulation is no longer of use.</exception>
    public void Restore(Stream stream) => Transfer(new(stream, isReading: true));

    private void Transfer(Archive archive)
    {
        string shape = Invariant($"{Model.Name} {Model.Breaking} {Grid.Left} {Grid.Right} {Grid.Cells} {solver.Shape}");
        shape += (setup.Sections.Length > 0 ? Invariant($" {setup.Sections.Length} sections") : "") + (moments is null ? "" : " statistics");
        Driver.CheckShape(Driver.Begin(archive, shape), shape);
        driver.Transfer(archive);
        monitor.Transfer(archive);
        moments?.Transfer(archive);
    }

    private void Observe()
    {
        moments?.AfterStep();
        monitor.AfterStep();
    }

    private double Inside(double position) => Grid.Inside(position, "gauges", "the gauge");

    private View Shown(bool withPressure = false)
    {
        if (!isShown || (withPressure && !isPressureShown))
        {
            solver.Show(Time, view, withPressure);
            (isShown, isPressureShown) = (true, withPressure);
        }
        return view;
    }
}
