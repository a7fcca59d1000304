using Eagre.Exact;

namespace Eagre.Files.Cases;

/// <summary>Reads the exact solutions, whose keys are the same in a case and as options of the exact command.</summary>
internal static class ExactReader
{
    public static RiemannProblem Riemann(Section keys, Model model) =>
        keys.Build(() =>
            new RiemannProblem(
                model,
                keys.Number("left"),
                keys.Number("right"),
                keys.Number("left-velocity", 0),
                keys.Number("right-velocity", 0),
                keys.Number("at", 0)
            )
        );

    public static SingularFront Front(Section keys, Model model) => keys.Build(() =>
        new SingularFront(model, keys.Number("left"), keys.Number("right"), keys.Number("velocity", 0), keys.Number("at", 0)));

    public static PeriodicWave Periodic(Section keys, Model model, double? usualWavelength)
    {
        (double depth, double amplitude, double at, Direction direction) = (
            keys.Number("depth", 1),
            keys.Number("amplitude"),
            keys.Number("at", 0),
            Direction(keys)
        );
        Peaks? peaks = keys.Has("peaks") ? keys.Choice("peaks", ["crests", "troughs"]) == "crests" ? Peaks.Crests : Peaks.Troughs : null;
        return keys.Build(() => keys.OneOf("wavelength", "period") == "period"
            ? PeriodicWave.WithPeriod(model, depth, amplitude, keys.Number("period"), at, direction, peaks)
            : PeriodicWave.WithLength(model, depth, amplitude, keys.Number("wavelength", usualWavelength), at, direction, peaks));
    }

    public static Direction Direction(Section keys)
    {
        bool isLeft = keys.Peek("direction") is NumberNode { Value: 1 or -1 }
            ? keys.Number("direction") < 0
            : keys.Choice("direction", ["right", "left"], "right") == "left";
        return isLeft ? Eagre.Direction.Left : Eagre.Direction.Right;
    }
}
