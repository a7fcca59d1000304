namespace Eagre.Solving;

/// <summary>What to advise when a run goes wrong.</summary>
internal static class Cures
{
    /// <summary>For a flow that grows away from the sides. A shorter step is no cure, since every step is already checked and cut.</summary>
    public static string ForGrowth(Model model, bool hasFriction) =>
        model.HasExtraPressure ? $"The flow or the bed there is too steep for {model} on this grid. Smooth the start or the bed, or use sv."
        : hasFriction ? "Check the bed and the start there for a spike, or try other cells."
        : "Thin water has nothing to slow it. Give the bed its friction, with manning.";
}
