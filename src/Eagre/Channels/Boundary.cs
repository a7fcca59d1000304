using Eagre.Channels;

namespace Eagre;

/// <summary>What happens at an end of a channel. Any absorbing or generating layer lies outside the channel's grid.</summary>
public abstract class Boundary
{
    private protected Boundary()
    {
    }

    /// <summary>A vertical wall, which reflects everything.</summary>
    public static Boundary Wall { get; } = new WallEnd();

    /// <summary>Waves leave, into water that stays as it was at this end at the start.</summary>
    public static Boundary Open { get; } = new OpenEnd(null);

    /// <summary>What leaves here enters at the other end, which must be periodic too.</summary>
    public static Boundary Periodic { get; } = new PeriodicEnd();

    /// <summary>A given discharge. An outflow is limited to what the channel can deliver, at critical flow.</summary>
    /// <param name="discharge">hu at time t, positive towards +x at either end.</param>
    public static Boundary Discharge(Func<double, double> discharge) =>
        new DischargeEnd(discharge ?? throw new ArgumentNullException(nameof(discharge)), null);

    /// <summary>A supercritical inflow. While it is subcritical or drowned by a jump, only the discharge is imposed.</summary>
    /// <param name="discharge">hu at time t, positive towards +x at either end.</param>
    /// <param name="depth">The depth at time t; positive.</param>
    public static Boundary Inflow(Func<double, double> discharge, Func<double, double> depth) =>
        new DischargeEnd(discharge ?? throw new ArgumentNullException(nameof(discharge)), depth ?? throw new ArgumentNullException(nameof(depth)));

    /// <summary>A given level of the surface. Where that is too low to control the flow, the water falls freely.</summary>
    /// <param name="surface">The surface's height at time t, on the bed's datum.</param>
    public static Boundary Surface(Func<double, double> surface) => new SurfaceEnd(surface ?? throw new ArgumentNullException(nameof(surface)));

    /// <summary>Sends waves in, and absorbs those that come back.</summary>
    /// <param name="waves">The incoming waves.</param>
    public static Boundary Wavemaker(Waves waves) => new OpenEnd(waves ?? throw new ArgumentNullException(nameof(waves)));
}
