namespace Eagre.Models;

/// <summary>The linear regularisations that Clamond &amp; Dutykh (2018) compare theirs with. Both have S = (u u_x)_x.</summary>
internal static class LerayModel
{
    public static Model Create(LerayForm form, double epsilon, double depth, double gravity) => form switch
    {
        LerayForm.Momentum => new Model<Water, MomentumForm>("leray", new(gravity), new(1 / (epsilon * depth))),
        LerayForm.Velocity => new Model<Water, VelocityForm>("leray", new(gravity), new(1 / (epsilon * depth * depth))),
        _ => throw new SetupException(nameof(form), "form must be velocity or momentum."),
    };

    /// <summary>K = ε d h².</summary>
    private readonly struct MomentumForm(double overEpsilonD) : IPressureEquation
    {
        public static bool UsesUxx => true;

        [MethodImpl(AggressiveInlining)]
        public V Compliance<V>(in Jet<V> at) where V : struct, ILanes<V> => overEpsilonD * at.OverH * at.OverH;

        [MethodImpl(AggressiveInlining)]
        public V Source<V>(in Jet<V> at) where V : struct, ILanes<V> => at.UxSquared + at.U * at.Uxx;
    }

    /// <summary>K = ε d².</summary>
    private readonly struct VelocityForm(double overK) : IPressureEquation
    {
        public static bool UsesUxx => true;

        public static PressureKind Kind => PressureKind.OnVelocity;

        [MethodImpl(AggressiveInlining)]
        public V Compliance<V>(in Jet<V> at) where V : struct, ILanes<V> => overK;

        [MethodImpl(AggressiveInlining)]
        public V Source<V>(in Jet<V> at) where V : struct, ILanes<V> => at.UxSquared + at.U * at.Uxx;
    }
}
