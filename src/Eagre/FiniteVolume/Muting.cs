using Eagre.Models;

namespace Eagre.FiniteVolume;

/// <summary>
/// The share ω = (1 − b/a) min(1, a h²/dx²) of gravity's force at the scale of a cell that a dispersive model's extra pressure cancels.
/// The pressure cancels a central difference, so whatever else the scheme does to that share would act alone, and grow. Therefore:
/// <list type="bullet">
/// <item>the predictor takes that share from the last step, together with the pressure that cancelled it;</item>
/// <item>the Riemann solver is made symmetric by that share, since an upwind bias would shift the hydrostatic pressure;</item>
/// <item>that share of the reconstruction's departure from a central pressure passes through the pressure equation, which keeps only its
/// long waves, where it improves the phase speed.</item>
/// </list>
/// With all three the step is linearly stable at any Froude number; without any one of them it is not.
/// </summary>
internal readonly struct Muting(Family family, double dx)
{
    private readonly double share = family.A > 0 ? 1 - family.B / family.A : 0, aOverDx2 = family.A / (dx * dx);

    public bool IsOn => share != 0;

    [MethodImpl(AggressiveInlining)]
    public V At<V>(V h) where V : struct, ILanes<V> => share * V.Min(aOverDx2 * h * h, 1);
}
