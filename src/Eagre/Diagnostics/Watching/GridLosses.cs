using Eagre.Domains;
using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>
/// What the grid does to the waves: it wears down those that it does not resolve, and its staircases drag on them or slow
/// them. A loss is put down to the grid only so far as nothing true explains it, and the surface's bends or the stairs'
/// corners can have taken it.
/// </summary>
internal struct GridLosses
{
    // The share of the waves' energy that the grid may take: a tenth of their height.
    private const double MostLoss = 0.2;

    // In a dock that slants across the cells, the period is 2 % too long before the corners are seen to take this share.
    private const double MostDrag = 0.1;

    // A corner holds its own water back, so the loss round it is up to this many times that which its cell's speed gives.
    private const double DragSpread = 10;

    // In a dock that slants across the cells, the period may be 2 % too long once the corners have this share of the
    // kinetic energy.
    private const double MostOnStairs = 0.008;

    private double lost, worn, dragged, kinetic, onStairs;
    private Peak mostWorn, worstCorner;
    private Finding erased, dragging;

    /// <summary>
    /// Takes in what has been lost between two readings, which the meters may have overstated by a leeway. The waves'
    /// energy is the most that has been held, and what has passed through.
    /// </summary>
    public void Take(in Vitals before, in Vitals now, double loss, double leeway, double held, double passed, IWatched run)
    {
        double span = now.Time - before.Time;
        double unexplained = loss - leeway - span * Math.Max(before.Motion.TrueLoss, now.Motion.TrueLoss);
        double mostWear = span * (before.Motion.Wear + now.Motion.Wear) / 2;
        double mostDrag = span * (before.Stairs.Drag + now.Stairs.Drag) / 2 * DragSpread;
        lost = Math.Max(0, lost + loss);
        worn = Math.Max(0, worn + Math.Clamp(unexplained, -mostWear, mostWear));
        dragged = Math.Max(0, dragged + Math.Clamp(unexplained, -mostDrag, mostDrag));
        kinetic += span * now.Motion.Kinetic;
        onStairs += span * now.Stairs.Kinetic;
        mostWorn = mostWorn.With(now.Motion.MostWorn);
        worstCorner = worstCorner.With(now.Stairs.Worst);

        double waves = Math.Max(held, lost) + passed;
        erased.Note(worn > MostLoss * waves, now.Time, run.SpotOf(mostWorn.Cell));
        dragging.Note(dragged > MostDrag * waves, now.Time, run.SpotOf(worstCorner.Cell));
    }

    /// <summary>The warning about stairs, if they have dragged on the waves or slowed them.</summary>
    public readonly SimulationWarning? OfStairs(IWatched run, double time)
    {
        if (dragging.Found)
        {
            return new(WarningKind.UnderResolved, dragging.Time, dragging.Spot,
                $"walls that slant across the cells, as near {dragging.Spot:G4}, are staircases.",
                $"By t = {dragging.Time:G4} they had taken {100 * MostDrag} % of the waves' energy,",
                $"and they slow the waves too. {run.CureForStairs}");
        }

        // A motion that dies before a wave has crossed the basin is a flow, whose speed the stairs do not set.
        bool isLasting = time - run.StartTime > run.CrossingTime && kinetic > run.CrossingTime * lost;
        if (!isLasting || !(onStairs > MostOnStairs * kinetic))
            return null;
        Spot spot = run.SpotOf(worstCorner.Cell);
        return new(WarningKind.UnderResolved, time, spot,
            $"walls that slant across the cells, as near {spot:G4}, are staircases.",
            $"The water between them is only a few cells wide, so waves along them are too slow, and periods too long, by some per cent.",
            $"{run.CureForStairs}");
    }

    /// <summary>The warning about wear, if the grid has erased much of the waves.</summary>
    public readonly SimulationWarning? OfWear(Model model) =>
        !erased.Found ? null : new(WarningKind.UnderResolved, erased.Time, erased.Spot,
            $"the run is under-resolved: by t = {erased.Time:G4} the grid had taken {100 * MostLoss} % of the waves' energy,",
            $"most of all near {erased.Spot:G4}, so they are too low.",
            $"Use more cells: at least {Marcher.CellsForAWave(model)} to a wavelength there.");
}
