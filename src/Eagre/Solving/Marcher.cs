namespace Eagre.Solving;

/// <summary>
/// A scheme at work. It takes the steps that it chooses itself, and shows a time between two of them by a side step that it then forgets.
/// So nothing that anyone asks to see can change the answer.
/// </summary>
internal abstract class Marcher(double startTime)
{
    private double time = startTime;
    private long steps;

    /// <summary>The time of the last step taken.</summary>
    public double Time => time;

    public long Steps => steps;

    /// <summary>The scheme and the size of its state, in words that never change.</summary>
    public abstract string Shape { get; }

    /// <summary>One of <see cref="StepNames"/>.</summary>
    public abstract string StepName { get; }

    /// <summary>The fewest cells in which finite volumes carry a wave well.</summary>
    public static int CellsForAWave(Model model) => model.IsDispersive ? 10 : 20;

    /// <summary>
    /// Finds the next step and returns the time at its end. If its result is needed, for <see cref="Commit"/> or for a reading,
    /// that is computed again after a side step has overwritten it.
    /// </summary>
    public abstract double Prepare(bool needed);

    /// <summary>Takes the prepared step.</summary>
    public abstract void Commit();

    /// <summary>The flow and the volume so far through the metered faces, at the present time or within the prepared step.</summary>
    public abstract SectionReading ReadMeter(int meter, double time);

    /// <summary>This rank's depths after the last step, as the user sees them. They hold until the solver next works.</summary>
    public abstract ReadOnlySpan<double> Depths();

    /// <summary>Saves or restores some items for each of the cells that <see cref="Depths"/> has.</summary>
    public virtual void TransferByCell<T>(Archive archive, Span<T> items, int inACell) where T : unmanaged => archive.Transfer(items);

    /// <summary>What the scheme itself has to warn of by a time.</summary>
    public virtual IEnumerable<SimulationWarning> Warnings(double time) => [];

    /// <summary>Saves or restores all that later steps depend on.</summary>
    public virtual void Transfer(Archive archive)
    {
        archive.Transfer(ref time);
        archive.Transfer(ref steps);
    }

    protected void CountStep(double dt) => (time, steps) = (time + dt, steps + 1);
}
