using Eagre.Boundaries;
using Eagre.Solving;

namespace Eagre.Schemes.Basins;

/// <summary>A scheme at work in a basin.</summary>
internal abstract class BasinSolver(BasinSetup setup) : Marcher(setup.StartTime)
{
    public Region Region { get; } = new(setup);

    public override string StepName =>
        Region.Setup.IsStaggered ? StepNames.Staggered : Region.Model.IsDispersive ? StepNames.FourStage : StepNames.Split;

    /// <summary>The extremes up to the step before the last.</summary>
    public abstract BasinExtremes Extremes { get; }

    /// <summary>The corrections that the pressure's solves have made so far.</summary>
    public abstract long PressureRounds { get; }

    /// <summary>The state at the present time or within the next step. It holds until the solver next works.</summary>
    public abstract BasinState Show(double time);

    /// <summary>The extra pressure of the state that has just been shown, as the manual defines it.</summary>
    public abstract BasinField ShowPressure(BasinState state, double time);

    /// <summary>Something that is found for each block by its own rank's threads, and given to all.</summary>
    public abstract T[] ByBlock<T>(Func<Block, T> find) where T : unmanaged;

    public abstract BasinContents Measure(BasinState state);

    /// <summary>Lets the extremes take in the last step.</summary>
    public abstract void WidenExtremes();

    /// <summary>The flow at a gauge, at the present time or within the prepared step; zeros if another rank has it.</summary>
    public abstract BasinReading Read(in BasinProbe probe, double time);
}
