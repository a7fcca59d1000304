using Eagre.Diagnostics;
using Eagre.Domains;
using Eagre.Solving;

namespace Eagre.Tests.Library;

/// <summary>The watch, fed with the readings of runs that no sound step would make. Gravity is 1.</summary>
public class WatchTests
{
    private const int East = 1;

    private readonly Watch watch = new(new Pond());

    [Theory]
    [InlineData(0), InlineData(1e9)]
    public void Energy_from_nowhere_is_judged_by_the_motion_and_not_by_the_datum(double datum)
    {
        Vitals Seiche(double time, double energy) => Reading(time, datum + energy, kinetic: energy / 2);
        watch.Look(Seiche(0, 1));
        watch.Look(Seiche(1, 1.1));
        Assert.Empty(Warnings(Seiche(2, 1.1)));
        watch.Look(Seiche(3, 2));

        SimulationWarning warning = Assert.Single(Warnings(Seiche(4, 2)));
        Assert.Contains("gained energy", warning.Message);
        Assert.Equal((3, 7, 70), (warning.Time, warning.Position, warning.PositionY));
    }

    [Fact]
    public void An_earlier_loss_hides_no_gain()
    {
        watch.Look(Reading(0, energy: 100, kinetic: 50));
        watch.Look(Reading(1, energy: 1, kinetic: 0.5));
        Assert.Contains("gained energy", Assert.Single(Warnings(Reading(2, energy: 5, kinetic: 2.5))).Message);
    }

    [Fact]
    public void What_has_entered_is_no_gain_and_a_last_reading_is_not_remembered()
    {
        watch.Look(Reading(0, energy: 1, kinetic: 0.5));
        Assert.NotEmpty(Warnings(Reading(1, energy: 9, kinetic: 4.5)));
        Assert.Empty(Warnings(Reading(1, energy: 9, kinetic: 4.5) with { Entered = 8 }));
    }

    [Theory]
    [InlineData(0, true), InlineData(8, false)]
    public void A_side_may_give_only_what_its_waves_hold(double inWaves, bool isTooMuch)
    {
        watch.Look(Reading(0, energy: 0, kinetic: 0));
        Vitals fed = FedFromTheEast(1, 8);
        fed.Incoming[East] = inWaves;
        watch.Look(fed);
        Assert.Equal(isTooMuch ? 1 : 0, Warnings(fed).Count);
        Assert.All(Warnings(fed), warning => Assert.Contains("by t = 1 the east side had given more energy", warning.Message));
        Assert.All(Warnings(fed), warning => Assert.Equal((100, 5), (warning.Position, warning.PositionY)));
    }

    [Theory]
    [InlineData(true), InlineData(false)]
    public void A_gain_that_runs_away_stops_the_run(bool isFromASide)
    {
        void Grow()
        {
            for (int time = 0; time < 20; time++)
                watch.Look(isFromASide ? FedFromTheEast(time, Math.Pow(2, time)) : Reading(time, Math.Pow(2, time), Math.Pow(2, time - 1)));
        }
        BreakdownException stop = Assert.Throws<BreakdownException>(Grow);
        Assert.Equal(8, stop.Time);
        Assert.Contains(isFromASide ? "east side" : "from nowhere", stop.Message);
        Assert.DoesNotContain("Courant", stop.Message);
    }

    // Ritter's front leaves a depth of 2 at 2√2.
    [Theory]
    [InlineData(2.83, 0), InlineData(3.2, 1)]
    public void Water_may_be_as_fast_as_a_dam_break_and_no_faster(double speed, int warnings)
    {
        Vitals DamBreak(double time, double fastest) => Reading(time, 1, 0.5) with { Reached = new(2, 0, 0, 2, new(fastest, 3)) };
        watch.Look(DamBreak(0, 0));
        watch.Look(DamBreak(1, speed));
        Assert.Equal(warnings, Warnings(DamBreak(2, speed)).Count(warning => warning.Message.Contains("x = 3, y = 30 was faster than its fall")));
        watch.Look(DamBreak(3, 100));
        watch.Look(DamBreak(4, 100));
        Assert.Throws<BreakdownException>(() => watch.Look(DamBreak(5, 101)));
    }

    private static Vitals Reading(double time, double energy, double kinetic) => new()
    {
        Time = time,
        Energy = energy,
        Motion = new() { Kinetic = kinetic, Hydrostatic = 1000, Liveliest = new(kinetic, 7) },
        Reached = Reached.Nothing,
    };

    private static Vitals FedFromTheEast(double time, double energy)
    {
        Vitals now = Reading(time, energy, energy / 2) with { Entered = energy };
        now.Sides[East] = new SideWork { Entered = energy, Surplus = energy, Crossed = energy, Peak = 1, PeakLine = 5 };
        return now;
    }

    private List<SimulationWarning> Warnings(in Vitals now) => watch.Warnings(now, withWear: true, withStairs: true);

    private sealed class Pond : IWatched
    {
        public Model Model { get; } = Named("sv");

        public bool HasFriction => false;

        public double StartTime => 0;

        public double CrossingTime => 100;

        public string CureForStairs => "";

        public Spot SpotOf(long cell) => new(cell, 10 * cell);

        public string NameOf(int side) => side == East ? "east side" : "other side";

        public Spot SpotOn(int side, long line) => new(100, line);
    }
}
