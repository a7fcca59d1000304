namespace Eagre;

/// <summary>The two readings of Leray's regularisation.</summary>
public enum LerayForm
{
    /// <summary>The velocity equation is regularised. It conserves u, not hu, so shocks have the wrong speed.</summary>
    Velocity,

    /// <summary>The momentum equation is regularised. Shocks have the right speed, and overshoot.</summary>
    Momentum,
}
