using Eagre.Domains;
using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>Settings that can be run, but are more often a slip than meant.</summary>
internal static class Advice
{
    // Manning's n in SI is at most about 0.8 on any ground, and Strickler's number, 1/n, at least about 5.
    private const double RoughestGround = 2;

    // Manning's law in feet has this factor, (1/0.3048)^(1/3), which tables of n leave to the formula.
    private const double FeetFactor = 1.486, GravityInFeet = 32.17;

    public static IEnumerable<SimulationWarning> Warnings(Setup setup)
    {
        return Warnings(setup.Model, setup.StartTime, setup.Roughest, setup.Start.TooTall(setup.Channel).Select(wave => (wave.Amplitude, (Spot)wave.At, wave.Depth)));
    }

    public static IEnumerable<SimulationWarning> Warnings(
        Model model, double time, (double Value, Spot At) roughest, IEnumerable<(double Amplitude, Spot At, double Depth)> tallWaves)
    {
        double n = roughest.Value;
        if (n > RoughestGround)
        {
            yield return new(WarningKind.LikelyMistake, time, roughest.At,
                $"manning is {n:G4} at {roughest.At}, far rougher than any ground. If that is Strickler's number, give its inverse, {1 / n:G3}.");
        }
        else if (n > 0 && Math.Abs(model.Family!.Value.Gravity / GravityInFeet - 1) < 0.01)
        {
            yield return new(WarningKind.LikelyMistake, time, roughest.At,
                $"gravity is in feet, but Eagre's friction has no factor {FeetFactor} for them. Unless that is done already, divide a Manning's n from the usual tables by {FeetFactor}: {n:G4} becomes {n / FeetFactor:G4}.");
        }
        foreach ((double amplitude, Spot at, double depth) in tallWaves)
        {
            yield return new(WarningKind.LikelyMistake, time, at,
                $"the solitary wave at {at} has an amplitude of {amplitude:G4}, but the water is only {depth:G4} deep, and no real wave is taller than the water. Check the units.");
        }
    }

    public static string MeanGround =>
        "the terrain has features finer than the cells. Banks hold, but each cell takes its mean level, so a ditch carries too little. Only sv's staggered step sees inside a cell.";

    public static IReadOnlyList<string> Notes(Spot? strayPond) => strayPond is not Spot pond ? [] :
    [
        $"the starting surface has also filled a separate pond, near {pond}. If that land should be dry, name a place in the water that is meant, with connected-to under [initial].",
    ];
}
