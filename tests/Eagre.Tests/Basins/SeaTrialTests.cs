namespace Eagre.Tests.Basins;

/// <summary>Random coasts, held to physics alone. No side may feed energy, in any step.</summary>
public class SeaTrialTests
{
    public static TheoryData<string, int> Few => new() { { "staggered", 1 }, { "fine", 2 }, { "fine", 3 }, { "split", 4 } };

    public static TheoryData<string, int> More =>
        [.. from step in (string[])["staggered", "fine", "split", "coastal"] from seed in Enumerable.Range(11, 3) select (step, seed)];

    [Theory, MemberData(nameof(Few))]
    public void A_sea_at_rest_stays_so_whatever_its_sides(string step, int seed)
    {
        var coast = new RoughCoast(step, seed);
        Boundary[] sides = coast.Random.GetItems([Boundary.Open, Boundary.Open, Boundary.Surface(_ => 0), Boundary.Wall], 4);
        BasinSimulation run = coast.Run(coast.Basin with { West = sides[0], East = sides[1], South = sides[2], North = sides[3] }, (_, _) => 0, 40);
        AtMost(1e-8, coast.AtSea(run, run.GetEnvelope().GreatestSpeed) / Math.Sqrt(RoughCoast.G * coast.Depth));
    }

    [Theory, MemberData(nameof(Few))]
    public void A_hump_leaves_through_the_open_sides(string step, int seed) => Hump(step, seed, crossings: 40);

    [Theory, MemberData(nameof(Few))]
    public void A_small_sea_follows_a_slow_tide(string step, int seed) => Tide(step, seed, crossings: 70);

    [Theory, MemberData(nameof(Few))]
    public void A_group_of_long_waves_enters_and_leaves(string step, int seed) => Swell(step, seed, crossings: 50);

    [Theory, MemberData(nameof(More)), Trait("Category", "Long")]
    public void None_of_those_grows_in_a_far_longer_run(string step, int seed)
    {
        double crossings = step == "coastal" ? 80 : 600;
        Hump(step, seed, crossings);
        Tide(step, seed, crossings);
        Swell(step, seed, crossings);
    }

    // Nothing drives a flow between sides that have one level, so without friction it may last, but never grow.
    [Theory, MemberData(nameof(Few)), Trait("Category", "Long")]
    public void A_current_between_two_sides_on_one_level_does_not_drive_itself(string step, int seed)
    {
        var coast = new RoughCoast(step, seed);
        Basin basin = coast.With(Boundary.Surface(_ => 0), sides: 3) with { Manning = null };
        double speed = 0.05 * Math.Sqrt(RoughCoast.G * coast.Depth);
        BasinStart start = BasinStart.FilledTo((_, _) => 0).WithVelocity((_, _) => speed, (_, _) => speed / 2);
        var run = new BasinSimulation(Model.SaintVenant(RoughCoast.G), basin, start, options: new() { Staggered = step != "split" });
        double Kinetic() => run.H().Zip(run.U.ToArray(), run.V.ToArray()).Sum(cell => cell.First * (cell.Second * cell.Second + cell.Third * cell.Third));
        double first = Kinetic();
        run.To(150 * coast.Crossing);
        AtMost(first, Kinetic());
    }

    [Theory]
    [InlineData("staggered", 5, true), InlineData("staggered", 6, false), InlineData("fine", 7, true), InlineData("fine", 8, false)]
    public void A_coast_that_is_turned_or_mirrored_gives_the_same_waves(string step, int seed, bool isTurned)
    {
        var coast = new RoughCoast(step, seed);
        Basin basin = coast.With(Boundary.Open, sides: 2);
        (double X, double Y) Back(double x, double y) => isTurned ? (y, -x) : (-x, y);
        Func<double, double, double> Moved(Func<double, double, double> field) => (x, y) => field(Back(x, y).X, Back(x, y).Y);
        Basin moved = isTurned
            ? basin with { X = basin.Y, Y = basin.X, South = basin.West, North = basin.East, East = basin.South, West = basin.North }
            : basin with { West = basin.East, East = basin.West };
        BasinField first = coast.Run(basin, coast.Hump, 2).GetEnvelope().HighestSurface;
        BasinField second = coast.Run(moved with { Bed = Moved(basin.Bed!) }, Moved(coast.Hump), 2).GetEnvelope().HighestSurface;
        double Gap(int column, int row) => first[column, row] - (isTurned ? second[19 - row, column] : second[23 - column, row]);
        AtMost(1e-6 * coast.Depth, Enumerable.Range(0, 24 * 20).Max(cell => Math.Abs(Gap(cell % 24, cell / 24))));
    }

    [Theory, MemberData(nameof(Few))]
    public void A_run_with_open_and_level_sides_resumes_to_the_same_bits(string step, int seed)
    {
        var coast = new RoughCoast(step, seed);
        var tide = Boundary.Surface(t => 0.05 * coast.Depth * t / coast.Crossing);
        Basin basin = coast.Basin with { West = Boundary.Open, East = tide, South = tide, North = Boundary.Open };
        BasinSimulation whole = coast.Run(basin, coast.Hump, 0.7), resumed = coast.Run(basin, coast.Hump, 0);
        using var saved = new MemoryStream();
        whole.Save(saved);
        saved.Position = 0;
        resumed.Restore(saved);
        Assert.Equal(whole.To(coast.Crossing).V.ToArray(), resumed.To(coast.Crossing).V.ToArray());
        Assert.Equal(whole.GetEnvelope().GreatestSpeed.ToArray(), resumed.GetEnvelope().GreatestSpeed.ToArray());
    }

    // The waves do not reach the far shore in time to come back.
    [Theory]
    [InlineData(1), InlineData(3)]
    public void Rough_ground_far_away_changes_nothing(int subgrid)
    {
        Func<double, double, double> bumps = RoughCoast.Bumps(new(subgrid), 3, 20, 100);
        double Level(double roughness)
        {
            var basin = new Basin(Grid.Between(0, 1000, 100), Grid.Between(0, 100, 10))
            {
                Bed = (x, y) => -5 + 0.2 * Math.Sin(x / 30 + y / 20) + (x > 700 ? roughness * (6 + bumps(x, y) / 3) : 0),
                Subgrid = subgrid,
                Manning = (_, _) => 0.02,
            };
            return new BasinSimulation(Model.SaintVenant(RoughCoast.G), basin, BasinStart.FilledTo((x, _) => 0.3 * Plane.Bump(x, 0, 60))).To(40).Read(280, 50).Surface;
        }
        Assert.Equal(1, Level(1) / Level(0), 1e-3);
    }

    private static void Hump(string step, int seed, double crossings)
    {
        var coast = new RoughCoast(step, seed);
        BasinSimulation run = coast.Run(coast.With(Boundary.Open, coast.Random.Next(1, 5)), coast.Hump, crossings);
        AtMost(1.3 * 0.02 * coast.Depth, coast.AtSea(run, run.GetEnvelope().HighestSurface));
        AtMost(0.05 * 0.02 * coast.Depth, coast.AtSea(run, run.Surface));
    }

    private static void Tide(string step, int seed, double crossings)
    {
        var coast = new RoughCoast(step, seed);
        double height = (seed % 2 == 0 ? 0.08 : -0.08) * coast.Depth;
        var tide = Boundary.Surface(t => height * Math.Pow(double.SinPi(Math.Min(1, t / (50 * coast.Crossing)) / 2), 2));
        BasinSimulation run = coast.Run(coast.With(tide, coast.Random.Next(1, 4)), (_, _) => 0, crossings);
        AtMost(0.02 * Math.Abs(height), coast.AtSea(run, run.Surface, less: height));
    }

    // A beach doubles them, and may focus them.
    private static void Swell(string step, int seed, double crossings)
    {
        var coast = new RoughCoast(step, seed);
        double height = 0.03 * coast.Depth, period = coast.Between(1.5, 4) * coast.Crossing;
        var group = Boundary.Wavemaker(Waves.Series(t => height * double.SinPi(2 * t / period) * Plane.Bump(t / period - 3, 0, 1)));
        BasinSimulation run = coast.Run(coast.With(group, sides: 1), (_, _) => 0, crossings);
        Assert.InRange(coast.AtSea(run, run.GetEnvelope().HighestSurface) / height, 0.8, 5);
        AtMost(0.1 * height, coast.AtSea(run, run.Surface));
    }
}
