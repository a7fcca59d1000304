using Eagre.Domains;
using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>
/// Holds a run to what physics allows. Energy comes only from the sides and the sources; a side gives no more than its
/// level and its waves hold; water is no faster than its fall makes it; and the grid does not take the waves away.
/// </summary>
internal sealed class Watch(IWatched run)
{
    // The share of the motion's energy that may seem to come from nowhere. A step's own energy is not quite the measured one.
    private const double MostGain = 0.25;

    // What is left of a motion is not held to less than this share of its greatest energy: a tenth of its height.
    private const double Remnant = 0.01;

    // The share of what crosses a side by which its meter may err.
    private const double MeterError = 0.05;

    // A steep wave carries more than the linear flux: 1.6 times as much at half the depth.
    private const double SteepWaves = 2;

    // The share of the whole energy that rounding may add between two readings.
    private const double Rounding = 1e-14;

    // Shares of the hydrostatic energy, each a Froude number squared: a motion that is mere rounding; the ripple that a
    // dispersive model's layer sends ahead of a record; and a motion that is too slight to stop a run for.
    private const double Still = 1e-12, LayerRipple = 1e-8, Slight = 1e-6;

    // The front of a dam break is √2 times as fast as a free fall from the surface to the ground.
    private const double MostOverFreeFall = 1.5;

    // A bore that collapses on a beach is 2√2 times as fast as a free fall from its top to the water before it.
    private const double MostOverSurfaceFall = 3;

    // A speed has run away if it goes on growing beyond this many times the limit. One leap of a film only gets the warning.
    private const double RunawaySpeed = 5;

    private const string CureForASide = "Move it out to where the bed is smooth and the flow is gentle.";

    private readonly double gravity = 2 * run.Model.Pressure(1);
    private Memory memory;

    private string Cure => Cures.ForGrowth(run.Model, run.HasFriction);

    /// <summary>Takes a reading. The first is what the later ones are held to.</summary>
    /// <exception cref="BreakdownException">The run has run away.</exception>
    public void Look(in Vitals now)
    {
        double earlierSpeed = memory.Last.Reached.Fastest.Value;
        Take(ref memory, now);
        if (Runaway(now, earlierSpeed) is (Spot spot, string cause))
            throw new BreakdownException(now.Time, spot, cause);
    }

    /// <summary>
    /// The warnings so far, with a last reading that is not remembered. Those about the grid may be left to another.
    /// </summary>
    public List<SimulationWarning> Warnings(in Vitals now, bool withWear, bool withStairs)
    {
        Memory last = memory;
        Take(ref last, now);
        List<SimulationWarning> all = [];
        if (last.Nowhere.Finding is { Found: true } gain)
        {
            all.Add(new(WarningKind.UnderResolved, gain.Time, gain.Spot,
                $"the run has gained energy since t = {gain.Time:G4}, near {gain.Spot:G4}, which the equations cannot.",
                $"Do not trust the result. {Cure}"));
        }
        for (int side = 0; side < BySide<Gain>.Count; side++)
        {
            if (last.Sides[side].Finding is not { Found: true } fed)
                continue;
            all.Add(new(WarningKind.Boundary, fed.Time, fed.Spot,
                $"by t = {fed.Time:G4} the {run.NameOf(side)} had given more energy than its level and its waves hold,",
                $"most of all near {fed.Spot:G4}. Do not trust the result. {CureForASide}"));
        }
        if (last.TooFast is { Found: true } fast)
        {
            all.Add(new(WarningKind.UnderResolved, fast.Time, fast.Spot,
                $"by t = {fast.Time:G4} the water near {fast.Spot:G4} was faster than its fall allows.",
                $"It has reached {now.Reached.Fastest.Value:G3}, where {SpeedLimit(last, now):G3} is the most.",
                $"Do not trust the speeds. {Cure}"));
        }
        SimulationWarning? ofStairs = withStairs ? last.Grid.OfStairs(run, now.Time) : null;
        if ((ofStairs ?? (withWear ? last.Grid.OfWear(run.Model) : null)) is { } ofGrid)
            all.Add(ofGrid);
        return all;
    }

    /// <summary>
    /// A state of an earlier format has no watch, but may have found a gain. The watch then begins with its next reading.
    /// </summary>
    public void Transfer(Archive archive, Finding earlierGain)
    {
        if (archive.Version >= 3)
            archive.Transfer(ref memory);
        else
            memory = new() { Nowhere = Gain.Earlier(earlierGain) };
    }

    // The energy of the motion: twice the kinetic, since a wave holds as much again in its surface.
    private static double Moving(in Vitals now) => 2 * (now.Motion.Kinetic + now.InternalEnergy);

    // A reading may catch a wave with all its energy in the surface, so the available energy falls only by what is lost
    // or leaves.
    private static void FollowMotion(ref Memory past, in Vitals now, double rise)
    {
        double gone = Math.Max(-rise, 0);
        for (int side = 0; side < BySide<Gain>.Count; side++)
            gone += Math.Max(past.Last.Sides[side].Surplus - now.Sides[side].Surplus, 0);
        past.MostMoving = Math.Max(past.MostMoving, Moving(now));
        past.Available = Math.Max(Math.Max(Moving(now), past.Available - gone), Remnant * past.MostMoving);
    }

    private void Take(ref Memory past, in Vitals now)
    {
        if (!past.HasBegun)
            past = past with { HasBegun = true, FirstSpeed = now.Reached.Fastest.Value, Last = now };
        double rise = now.Energy - now.Entered - (past.Last.Energy - past.Last.Entered);
        FollowMotion(ref past, now, rise);
        bool isStill = past.MostMoving <= Still * now.Motion.Hydrostatic;
        double allowed = isStill ? double.PositiveInfinity : MostGain * past.Available;
        double negligible = MostGain * Remnant * past.MostMoving;

        double leeway = MeterError * TakeSides(ref past, now, allowed, negligible) + Rounding * Math.Abs(now.Energy);

        // A sheet of rain is counted at its cell's lowest ground, so it seems to be lifted when it joins a pool.
        double lifted = gravity * now.Reached.Deepest * Math.Max(now.Gathered - past.Last.Gathered, 0);
        if (run.Model.ConservesEnergy)
            past.Nowhere.Add(rise - leeway - lifted, allowed, negligible, now.Time, run.SpotOf(now.Motion.Liveliest.Cell));

        // A wave that passes through crosses the sides twice.
        if (run.Model.ConservesEnergy && !isStill)
            past.Grid.Take(past.Last, now, loss: lifted - rise, leeway + lifted, held: past.MostMoving, passed: past.Crossed / 2, run);

        Peak fastest = now.Reached.Fastest;
        past.TooFast.Note(fastest.Value > SpeedLimit(past, now), now.Time, run.SpotOf(fastest.Cell));
        past.Last = now;
    }

    // Returns what has crossed them since the last reading.
    private double TakeSides(ref Memory past, in Vitals now, double allowed, double negligible)
    {
        if (run.Model.IsDispersive)
            allowed = Math.Max(allowed, LayerRipple * now.Motion.Hydrostatic);
        double all = 0;
        for (int side = 0; side < BySide<Gain>.Count; side++)
        {
            SideWork work = now.Sides[side], before = past.Last.Sides[side];
            if (work.Crossed == 0)
                continue;
            double crossed = work.Crossed - before.Crossed;
            double inWaves = SteepWaves * (now.Incoming[side] - past.Last.Incoming[side]);
            double unpaid = work.Surplus - before.Surplus - inWaves - MeterError * crossed;
            past.Sides[side].Add(unpaid, allowed, negligible, now.Time, run.SpotOn(side, work.PeakLine));
            all += crossed;
        }
        past.Crossed += all;
        return all;
    }

    // The fastest that any water has been given, and what a fall can add.
    private double SpeedLimit(in Memory past, in Vitals now)
    {
        Reached reached = now.Reached;
        if (!(reached.HighestSurface > reached.LowestGround))
            return double.PositiveInfinity;
        double given = past.FirstSpeed;
        foreach (SideWork side in now.Sides)
            given = Math.Max(given, side.FastestInflow);
        double toGround = Math.Sqrt(2 * gravity * (reached.HighestSurface - reached.LowestGround));
        double toSurface = Math.Sqrt(2 * gravity * (reached.HighestSurface - reached.LowestSurface));
        double gained = Math.Min(MostOverFreeFall * toGround, MostOverSurfaceFall * toSurface + Math.Sqrt(Still) * toGround);
        return (1 + MeterError) * given + gained;
    }

    private (Spot Spot, string Cause)? Runaway(in Vitals now, double earlierSpeed)
    {
        double moving = 2 * now.Motion.Kinetic;
        double allowed = moving < Slight * now.Motion.Hydrostatic ? 0 : MostGain * moving;
        for (int side = 0; side < BySide<Gain>.Count; side++)
        {
            if (!memory.Sides[side].HasRunAway(allowed))
                continue;
            Spot worst = run.SpotOn(side, now.Sides[side].PeakLine);
            return (worst, $"the {run.NameOf(side)} feeds a motion that grows without bound. {CureForASide}");
        }
        Spot liveliest = run.SpotOf(now.Motion.Liveliest.Cell);
        if (memory.Nowhere.HasRunAway(allowed))
            return (liveliest, $"energy comes from nowhere, and the motion grows without bound. {Cure}");
        (double speed, long cell) = now.Reached.Fastest;
        if (earlierSpeed > RunawaySpeed * SpeedLimit(memory, now) && speed > earlierSpeed)
            return (run.SpotOf(cell), Invariant($"the water has reached a speed of {speed:G3}, far more than its fall allows. {Cure}"));
        return null;
    }

    private struct Memory
    {
        public Vitals Last;

        // The greatest speed at the start; the greatest energy of the motion, and what it has now; all that has crossed
        // the sides.
        public double FirstSpeed, MostMoving, Available, Crossed;
        public Gain Nowhere;
        public BySide<Gain> Sides;
        public GridLosses Grid;
        public Finding TooFast;
        public bool HasBegun;
    }
}
