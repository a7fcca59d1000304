namespace Eagre.Exact;

/// <summary>A classical shock: two uniform states joined by the Rankine–Hugoniot conditions. It runs into the shallower one.</summary>
public sealed class Bore
{
    private Bore(Model model, double left, double right, double leftVelocity)
    {
        // Q is the discharge through the shock, towards +x in the shock's frame.
        double q = -Math.Sign(left - right) * Math.Sqrt((model.Pressure(left) - model.Pressure(right)) / (1 / right - 1 / left));
        (Left, Right, LeftVelocity, Speed) = (left, right, leftVelocity, leftVelocity - q / left);
        (RightVelocity, Discharge) = (Speed + q / right, q);
        double Head(double h) => q * q / (2 * h * h) + (model.Fluid.Potential(h) + model.Pressure(h)) / h;
        EnergyLoss = q * (Head(left) - Head(right));
    }

    /// <summary>The depth on the left.</summary>
    public double Left { get; }

    /// <summary>The depth on the right.</summary>
    public double Right { get; }

    /// <summary>The velocity on the left.</summary>
    public double LeftVelocity { get; }

    /// <summary>The velocity on the right.</summary>
    public double RightVelocity { get; }

    /// <summary>The shock's velocity.</summary>
    public double Speed { get; }

    /// <summary>The energy lost in unit time: g |Q| (h₋ − h₊)³/(4h₋h₊) for water, where Q is the discharge through the shock.</summary>
    public double EnergyLoss { get; }

    internal double Discharge { get; }

    /// <summary>The bore between two depths, given the velocity on its left.</summary>
    /// <param name="model">Any model; only its pressure law matters.</param>
    /// <param name="left">The depth on the left; positive.</param>
    /// <param name="right">The depth on the right; positive, and not the same.</param>
    /// <param name="leftVelocity">The velocity on the left.</param>
    public static Bore Between(Model model, double left, double right, double leftVelocity)
    {
        ArgumentNullException.ThrowIfNull(model);
        Require.That(Require.Positive(left) != Require.Positive(right), nameof(right),
            $"a front needs two different depths, but both are {left}. Give any other depth above 0.");
        return new(model, left, right, Require.Finite(leftVelocity));
    }

    /// <summary>The bore between two depths, given the velocity of the shallower water that it runs into.</summary>
    /// <param name="model">Any model; only its pressure law matters.</param>
    /// <param name="left">The depth on the left; positive.</param>
    /// <param name="right">The depth on the right; positive, and not the same.</param>
    /// <param name="velocity">The velocity ahead of the bore.</param>
    public static Bore Into(Model model, double left, double right, double velocity = 0) =>
        Between(model, left, right, Require.Finite(velocity) - (left > right ? Between(model, left, right, 0).RightVelocity : 0));
}
