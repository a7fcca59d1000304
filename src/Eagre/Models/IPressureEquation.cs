namespace Eagre.Models;

/// <summary>
/// What sets a model apart from Saint-Venant: the extra pressure P in (hu)_t + (hu² + p + P)_x = 0, given by P/K − (P_x/h)_x = S.
/// </summary>
internal interface IPressureEquation
{
    static virtual PressureKind Kind => PressureKind.Elliptic;

    /// <summary>Whether <see cref="Source"/> reads u_xx, which costs the spectral scheme one more transform.</summary>
    static virtual bool UsesUxx => false;

    /// <summary>1/K.</summary>
    V Compliance<V>(in Jet<V> at) where V : struct, ILanes<V>;

    /// <summary>S.</summary>
    V Source<V>(in Jet<V> at) where V : struct, ILanes<V>;
}

internal enum PressureKind
{
    /// <summary>P = 0.</summary>
    None,

    /// <summary>P/K = S.</summary>
    Local,

    /// <summary>P/K − (P_x/h)_x = S.</summary>
    Elliptic,

    /// <summary>P/K − P_xx = S, and P drives u instead of hu: u_t + (u²/2 + gh + P)_x = 0.</summary>
    OnVelocity,
}
