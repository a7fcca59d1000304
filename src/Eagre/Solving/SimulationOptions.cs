namespace Eagre;

/// <summary>The lesser settings of a <see cref="Simulation"/> or a <see cref="BasinSimulation"/>.</summary>
public sealed record SimulationOptions
{
    /// <summary>The time at the start; 0 by default.</summary>
    public double StartTime { get; init; }

    /// <summary>The most threads that finite volumes may use; 1 by default. The result is the same for any number, to the bit.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The places at which to meter the flow, for <see cref="Simulation.ReadSections"/>. Each moves to the nearest face of a cell.</summary>
    public IReadOnlyList<double> Sections { get; init; } = [];

    /// <summary>
    /// In a basin, the lines across which to meter the flow, for <see cref="BasinSimulation.ReadSections"/>. Each follows the nearest faces.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<(double X, double Y)>> SectionLines { get; init; } = [];

    /// <summary>
    /// In a basin, the rise of the surface above its start that counts as the water's arrival. By default, water arrives when a cell first
    /// holds more than a film.
    /// </summary>
    public double ArrivalHeight { get; init; }

    /// <summary>The time from which to gather <see cref="Simulation.GetStatistics"/>; null for none.</summary>
    public double? StatisticsFrom { get; init; }

    /// <summary>
    /// In a basin, whether <c>sv</c> takes the staggered step, which lets water slip along banks and sees inside the cells. By default it
    /// does if the basin has a bed, an outline or a subgrid, whatever their shapes.
    /// </summary>
    public bool? Staggered { get; init; }

    /// <summary>Whether the staggered step leaves the fine ground aside, as an earlier release did where that had no features.</summary>
    internal bool TakesMeanGround { get; init; }

    /// <summary>The ranks that share a basin.</summary>
    internal Team Team { get; init; } = Team.Alone;

    /// <summary>The width of the kernels' vectors: 512, 256, 128, or 64 for none.</summary>
    internal int VectorBits { get; init; } = Lanes.WidestBits;
}
