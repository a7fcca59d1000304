using Eagre.Channels;
using Eagre.Diagnostics;
using Eagre.Stepping;

namespace Eagre.FiniteVolume;

/// <summary>Warnings about ends that cannot do what was asked of them.</summary>
internal static class EndWarnings
{
    private const double FewestCellsInAWave = 20;

    public static IEnumerable<SimulationWarning> Of(Reach reach, Totals totals, double time)
    {
        (Setup setup, Model model) = (reach.Setup, reach.Model);
        (Boundary End, double X, double Depth)[] ends =
            [(setup.Channel.Left, setup.Grid.Left, setup.Depth[0]), (setup.Channel.Right, setup.Grid.Right, setup.Depth[^1])];
        if (totals.UndrawnMass > 1e-9 * setup.DepthScale * setup.Grid.Length)
        {
            yield return new(
                WarningKind.Boundary,
                time,
                ends.Last(end => end.End is DischargeEnd).X,
                $"the channel could not deliver the outflow asked for: a volume of {totals.UndrawnMass:G3} is missing by t = {time:G6}. Ask for less, or give the surface instead."
            );
        }
        (Field z, int n) = (reach.Bed, reach.Cells);
        if (reach.IsPeriodic && Math.Abs(z[0] - z[-1]) > 4 * (Math.Abs(z[1] - z[0]) + Math.Abs(z[-1] - z[-2])) + 1e-3 * setup.DepthScale)
        {
            yield return new(
                WarningKind.Boundary,
                setup.StartTime,
                setup.Grid.Left,
                $"the periodic ends join beds that differ by {Math.Abs(z[0] - z[n - 1]):G3}, which makes a step. If that is not meant, give the bed the same level at both."
            );
        }
        foreach ((Boundary end, double x, double depth) in ends)
        {
            if (end is not OpenEnd { Waves.Period: double period })
                continue;
            double k = Roots.Bisect(k => model.Frequency(k, depth).Omega - 2 * Math.PI / period, 0, 1e6 / depth);
            if (model.IsDispersive && IncomingWave.ShortestPeriod(model, depth) is double shortest && period < shortest)
            {
                yield return new(
                    WarningKind.Boundary,
                    setup.StartTime,
                    x,
                    $"waves of period {period:G4} are too short for {model} in a depth of {depth:G4}, so the wavemaker weakens them. Use a period of {shortest:G3} or more."
                );
            }
            else if (2 * Math.PI / k / reach.Dx is double cells && cells < FewestCellsInAWave)
            {
                yield return new(
                    WarningKind.UnderResolved,
                    setup.StartTime,
                    x,
                    $"the run is under-resolved: the wavemaker's waves are only {cells:G2} cells long, so the grid will wear them down. Use at least {FewestCellsInAWave} cells for each wavelength."
                );
            }
        }
    }
}
