namespace Eagre.Simulations;

/// <summary>What a <see cref="Simulation"/> and a <see cref="BasinSimulation"/> have in common.</summary>
internal interface ISimulation
{
    event EventHandler? Stepped;

    Model Model { get; }

    double Time { get; }

    long Steps { get; }

    /// <summary>One of <see cref="Solving.StepNames"/>.</summary>
    string StepName { get; }

    Budget Budget { get; }

    /// <summary>The energy that has entered through each side and from each source, by name; null if the scheme does not tell them apart.</summary>
    IReadOnlyDictionary<string, double>? EnergyIn { get; }

    IReadOnlyList<SimulationWarning> Warnings { get; }

    IReadOnlyList<string> Notes { get; }

    /// <summary>The time in which the fastest wave now crosses a cell; infinite if there is no water.</summary>
    double CrossingTime { get; }

    void AdvanceTo(double time, IProgress<double>? progress = null, CancellationToken cancellationToken = default);

    void WatchSections(double interval, SectionObserver observer);

    IReadOnlyList<SectionReading> ReadSections();

    void Save(Stream stream);

    void Restore(Stream stream);
}
