namespace Eagre.Solving;

/// <summary>What the results call each way of taking a step. Scripts read these, so they never change.</summary>
internal static class StepNames
{
    /// <summary>MUSCL–Hancock, in a channel.</summary>
    public const string OneStage = "one-stage";

    /// <summary>The classical Runge–Kutta step of the dispersive models, in a channel or a basin.</summary>
    public const string FourStage = "four-stage";

    /// <summary>One stage along each axis of a basin in turn.</summary>
    public const string Split = "split";

    /// <summary>Levels in a basin's cells, and velocities on their faces.</summary>
    public const string Staggered = "staggered";

    public const string Spectral = "spectral";
}
