using Eagre.Plots;

namespace Eagre.Cli.Paper;

/// <summary>The paper's figures, from both schemes. Each profile has a close view of its front beside it.</summary>
internal static class PaperFigures
{
    private const string Spectral = "rSV, spectral", FiniteVolume = "rSV, finite volumes";

    public static Func<Figure>[] All(Experiments lab) =>
        [() => DamBreak(lab, 0.001), () => DamBreak(lab, 1), () => DamBreak(lab, 5), () => Shock(lab), () => InternalEnergy(lab)];

    private static Figure DamBreak(Experiments lab, double epsilon)
    {
        (Recording classical, Recording spectral, Recording volumes) = (
            lab.DamBreak(0),
            lab.DamBreak(epsilon, spectral: true),
            lab.DamBreak(epsilon)
        );
        return new(
            Invariant($"dam-break-eps{epsilon}"),
            [.. classical.Times.SelectMany((time, k) => Views((char)('a' + k), epsilon, time, classical, spectral, volumes, (0.96, 1.56)))],
            Columns: 2
        )
        {
            PanelHeight = 240,
        };
    }

    private static Figure Shock(Experiments lab) =>
        new("shock", Views('a', 0.01, 5, lab.Shock(0), lab.Shock(0.01, spectral: true), lab.Shock(0.01), (0.96, 1.56)), Columns: 2)
        {
            PanelHeight = 340,
        };

    private static Figure InternalEnergy(Experiments lab)
    {
        static Curve Of(string label, Recording run, Stroke stroke, int colour) =>
            new(label, run.Times, [.. run.Budgets.Select(budget => budget.InternalEnergy)], stroke, colour);
        return new("internal-energy",
        [
            new("The shock case, ε = 0.01", "t √(g/d)", "internal energy / (g d³)",
            [
                Of(FiniteVolume + ", 8,192 cells", lab.LongShock(), Stroke.Solid, 2),
                Of(Spectral + ", 1,024 cells", lab.Shock(0.01, spectral: true), Stroke.Solid, 0),
                Of(FiniteVolume + ", 1,024 cells", lab.Shock(0.01), Stroke.Dashed, 1),
            ]),
        ]);
    }

    private static Panel[] Views(
        char letter,
        double epsilon,
        double time,
        Recording classical,
        Recording spectral,
        Recording volumes,
        (double, double) heights
    )
    {
        Curve[] curves =
        [
            new("Saint-Venant, finite volumes", classical.X, classical.DepthAt(time), Stroke.Solid, Curve.Black),
            new(Spectral, spectral.X, spectral.DepthAt(time), Stroke.Solid, 0),
            new(FiniteVolume, volumes.X, volumes.DepthAt(time), Stroke.Dashed, 1),
        ];
        double front = Measures.FrontPosition(classical.X, classical.DepthAt(time)), half = epsilon < 1 && time > 0 ? 1.5 : 4;
        return
        [
            new(Invariant($"({letter}) ε = {epsilon}, t √(g/d) = {time}"), "x/d", "h/d", curves) { YRange = heights },
            new("the front", "x/d", "h/d", curves) { XRange = (front - half, front + half) },
        ];
    }
}
