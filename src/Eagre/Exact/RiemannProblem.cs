using Eagre.Models;

namespace Eagre.Exact;

/// <summary>
/// What becomes of a jump between two uniform states without any extra pressure: by Saint-Venant's equations, or Euler's for a gas.
/// Either side, or the middle, may be dry.
/// </summary>
public sealed class RiemannProblem : ExactSolution
{
    private readonly Model model;
    private readonly double at;

    // Each side as if it were the left one: the right side's velocity is negated.
    private readonly (double H, double U) west, east;

    /// <summary>Solves the problem.</summary>
    /// <param name="model">Any model; only its pressure law matters.</param>
    /// <param name="left">The depth on the left; 0 or more.</param>
    /// <param name="right">The depth on the right; 0 or more.</param>
    /// <param name="leftVelocity">The velocity on the left.</param>
    /// <param name="rightVelocity">The velocity on the right.</param>
    /// <param name="at">The position of the jump.</param>
    public RiemannProblem(Model model, double left, double right, double leftVelocity = 0, double rightVelocity = 0, double at = 0)
    {
        (this.model, this.at) = (model ?? throw new ArgumentNullException(nameof(model)), Require.Finite(at));
        west = (model.IsGas ? Require.Positive(left) : Require.AtLeast(0, left), Require.Finite(leftVelocity));
        east = (model.IsGas ? Require.Positive(right) : Require.AtLeast(0, right), -Require.Finite(rightVelocity));
        Require.That(left > 0 || right > 0, nameof(left), $"both sides are dry. Give one of them a depth above 0.");

        double Gap(double h) => -(Behind(west, h) + Behind(east, h));
        if (left > 0 && right > 0 && Gap(0) < 0)
        {
            double high = Math.Max(left, right);
            while (Gap(high) < 0)
                high *= 2;
            MiddleDepth = Roots.Bisect(Gap, 0, high);
            MiddleVelocity = (Behind(west, MiddleDepth) - Behind(east, MiddleDepth)) / 2;
        }
        LeftWave = WaveOf(west);
        RightWave = WaveOf(east) is { } wave ? new(wave.IsShock, -wave.OuterSpeed, -wave.InnerSpeed) : null;
    }

    /// <summary>The depth between the two waves; 0 if it is dry there.</summary>
    public double MiddleDepth { get; }

    /// <summary>The velocity between the two waves; 0 if it is dry there.</summary>
    public double MiddleVelocity { get; }

    /// <summary>The wave that runs into the left state; null if that is dry.</summary>
    public RiemannWave? LeftWave { get; }

    /// <summary>The wave that runs into the right state; null if that is dry.</summary>
    public RiemannWave? RightWave { get; }

    /// <inheritdoc/>
    public override (double Depth, double Velocity) At(double x, double time = 0)
    {
        double speed = time > 0 ? (x - at) / time : x < at ? double.NegativeInfinity : double.PositiveInfinity;
        if (speed < LeftWave?.InnerSpeed)
            return Sample(west, LeftWave.Value.OuterSpeed, speed);
        if (speed > RightWave?.InnerSpeed && Sample(east, -RightWave.Value.OuterSpeed, -speed) is var (h, u))
            return (h, 0 - u);
        return (MiddleDepth, MiddleVelocity);
    }

    // The velocity that a left wave leaves behind it when it changes the depth to h.
    private double Behind((double H, double U) side, double h) => h > side.H
        ? side.U - Math.Sqrt((model.Pressure(h) - model.Pressure(side.H)) * (1 / side.H - 1 / h))
        : side.U + model.Fluid.Invariant(side.H) - model.Fluid.Invariant(h);

    private double Characteristic((double H, double U) side, double h) => Behind(side, h) - (h > 0 ? model.Fluid.WaveSpeed(h) : 0);

    private RiemannWave? WaveOf((double H, double U) side)
    {
        if (side.H == 0)
            return null;
        if (MiddleDepth <= side.H * (1 + 1e-12))
            return new(false, Characteristic(side, side.H), Characteristic(side, Math.Min(MiddleDepth, side.H)));
        double speed = Bore.Between(model, side.H, MiddleDepth, side.U).Speed;
        return new(true, speed, speed);
    }

    private (double, double) Sample((double H, double U) side, double outerSpeed, double speed)
    {
        if (speed <= outerSpeed)
            return side;
        double h = Roots.Bisect(h => speed - Characteristic(side, h), MiddleDepth, side.H);
        return (h, Behind(side, h));
    }
}

/// <summary>One of the two waves of a <see cref="RiemannProblem"/>.</summary>
/// <param name="IsShock">True for a shock, false for a rarefaction.</param>
/// <param name="OuterSpeed">The velocity of the edge that faces the undisturbed state.</param>
/// <param name="InnerSpeed">The velocity of the edge that faces the middle; the same for a shock.</param>
public readonly record struct RiemannWave(bool IsShock, double OuterSpeed, double InnerSpeed);
