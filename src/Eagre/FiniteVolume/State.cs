namespace Eagre.FiniteVolume;

/// <summary>The flow in every cell at one time, with ghost cells in the margins.</summary>
internal sealed class State(int cells)
{
    public Field Depth { get; } = new(cells);

    public Field Velocity { get; } = new(cells);

    /// <summary>The last step's acceleration by the extra pressure, muted gravity and friction. The next step predicts its midpoint with it.</summary>
    public Field Push { get; } = new(cells);

    /// <summary>On terrain, the share of gravity that <see cref="Push"/> holds: see <see cref="Muting"/>. Elsewhere it is empty.</summary>
    public Field Muted { get; private set; } = new(0);

    public void PrepareForTerrain() => Muted = new(cells);

    public void Empty(int first, int count)
    {
        foreach (Field field in (ReadOnlySpan<Field>)[Depth, Velocity, Push, Muted])
            field.Span.Slice(first, count).Clear();
    }
}
