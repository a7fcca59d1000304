namespace Eagre.FiniteVolume;

/// <summary>The flow in every cell at one time, with ghost cells in the margins.</summary>
internal sealed class State(int cells)
{
    public Field Depth { get; } = new(cells);

    public Field Velocity { get; } = new(cells);

    /// <summary>The last step's acceleration by the extra pressure and friction. The next step predicts its midpoint with it.</summary>
    public Field Push { get; } = new(cells);
}
