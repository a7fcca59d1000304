using Eagre.Models;

namespace Eagre.Exact;

/// <summary>
/// The weakly singular front of rsv (Pu, Pego, Dutykh &amp; Clamond 2018, arXiv:1805.06842). It joins the two states of a classical bore,
/// and has its speed and its energy loss. Each side is half a cusped solitary wave, and they meet at the critical depth, where
/// |h − h_c| grows like |x|^(2/3).
/// </summary>
public sealed class SingularFront : ExactSolution
{
    private readonly SteadyProfile west, east;
    private readonly double at;

    /// <summary>Finds the front, which runs into the shallower side.</summary>
    /// <param name="model">rsv, with ε above 0.</param>
    /// <param name="left">The depth far to the left; positive.</param>
    /// <param name="right">The depth far to the right; positive, and not the same.</param>
    /// <param name="velocity">The velocity of the water ahead of the front.</param>
    /// <param name="at">The position of the singular point at time 0.</param>
    public SingularFront(Model model, double left, double right, double velocity = 0, double at = 0)
    {
        ArgumentNullException.ThrowIfNull(model);
        Require.That(model is { FormsSingularFronts: true, Family: not null }, nameof(model),
            $"{model} has no such front here. It exists for rsv with epsilon above 0.");
        Family family = model.Family!.Value;
        (Bore, this.at) = (Bore.Into(model, left, right, velocity), Require.Finite(at));
        CriticalDepth = Math.Cbrt(Bore.Discharge * Bore.Discharge / family.Gravity);
        (west, east) = (new(family, left, CriticalDepth, 0), new(family, right, CriticalDepth, 0));
    }

    /// <summary>The classical bore with the same far states, speed and energy loss.</summary>
    public Bore Bore { get; }

    /// <summary>The depth at the singular point.</summary>
    public double CriticalDepth { get; }

    /// <inheritdoc/>
    public override (double Depth, double Velocity) At(double x, double time = 0)
    {
        double distance = x - at - Bore.Speed * time, h = distance < 0 ? west.DepthAt(-distance) : east.DepthAt(distance);
        return (h, Bore.Speed + Bore.Discharge / h);
    }
}
