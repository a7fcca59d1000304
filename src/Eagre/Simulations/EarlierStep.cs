using Eagre.Solving;

namespace Eagre.Simulations;

/// <summary>A step that the defaults of an earlier release chose for a basin, and that a saved state goes on with.</summary>
/// <param name="Options">The options that choose it today.</param>
/// <param name="Note">What the user is told.</param>
internal sealed record EarlierStep(SimulationOptions Options, string Note)
{
    // The first word of a solver's shape, and the step that it stands for.
    private static readonly (string Word, bool IsStaggered, bool TakesMeanGround, string Name)[] Kinds =
    [
        ("finite-volume", false, false, "the split step"),
        ("staggered", true, true, "the staggered step on each cell's mean ground"),
        ("subgrid", true, false, "the staggered step on fine ground"),
    ];

    /// <summary>The step whose shape a state was saved with; null if there is none that the user has left open.</summary>
    public static EarlierStep? Find(BasinSetup setup, string shape, Func<string, bool> isSaved)
    {
        string size = shape[shape.IndexOf(' ', StringComparison.Ordinal)..];
        foreach ((string word, bool isStaggered, bool takesMeanGround, string name) in Kinds)
        {
            bool isRuledOut = setup.Model.HasExtraPressure || setup.Options.Staggered == !isStaggered;
            if (isRuledOut || !isSaved(word + size))
                continue;
            return new(
                setup.Options with { Staggered = isStaggered, TakesMeanGround = takesMeanGround },
                $"the run goes on with {name}, as it began. A new run would choose otherwise, and its results would differ.");
        }
        return null;
    }
}
