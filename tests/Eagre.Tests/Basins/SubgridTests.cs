namespace Eagre.Tests.Basins;

public class SubgridTests
{
    private const double Wavenumber = 2 * Math.PI / 180;

    private static readonly Model Sv = Model.SaintVenant(9.81);

    // 3 m wide and 2 m high, at an angle to the grid.
    private static double Across(double x, double y, double degrees) => (x - 125) * double.CosPi(degrees / 180) + (y - 60) * double.SinPi(degrees / 180);

    [Theory]
    [InlineData(0)]
    [InlineData(23)]
    [InlineData(45)]
    [InlineData(-37)]
    public void A_thin_bank_holds_and_the_pond_before_it_has_its_true_level(double degrees)
    {
        double Bed(double x, double y) => Math.Abs(Across(x, y, degrees)) < 1.5 ? 2 : 0;
        var basin = new Basin(Grid.Between(0, 240, 20), Grid.Between(0, 120, 10))
        {
            Bed = Bed,
            Subgrid = 12,
            Manning = (_, _) => 0.05,
            Inflows = [new([(20, 60)], t => t < 3000 ? 10 * Math.Pow(double.SinPi(t / 3000), 2) : 0)],
        };
        var run = new BasinSimulation(Sv, basin, BasinStart.AtRest((_, _) => 0));
        run.AdvanceTo(4000);

        double area = (125 - 1.5 / double.CosPi(degrees / 180)) * 120;
        Assert.Equal(run.Budget.MassIn, run.Budget.Mass, 1e-7);
        Assert.Equal(1, run.Read(20, 60).Surface / (run.Budget.Mass / area), 0.01);
        for (double y = 1; y < 120; y += 3)
        {
            double x = 125 - (y - 60) * Math.Tan(degrees * Math.PI / 180);
            Assert.Equal(0, run.Read(x + 4, y).Depth);
            Assert.Equal(run.Read(20, 60).Surface, run.Read(x - 4, y).Depth, 0.01);
        }
    }

    [Theory]
    [InlineData("sv")]
    [InlineData("coastal")]
    public void A_lake_behind_a_bank_on_rough_ground_stays_at_rest(string name)
    {
        static double Bed(double x, double y) => 2000 + 0.3 * Math.Sin(0.7 * x) * Math.Cos(0.9 * y) + (Math.Abs(Across(x, y, 30)) < 1.5 ? 2 : 0);
        var basin = new Basin(Grid.Between(0, 240, 20), Grid.Between(0, 120, 10)) { Bed = Bed, Subgrid = 12, West = Boundary.Surface(_ => 2001) };
        var run = new BasinSimulation(name == "sv" ? Sv : Model.Coastal(), basin, BasinStart.FilledTo((_, _) => 2001).ConnectedTo([(20, 60)]));
        run.AdvanceTo(100);
        Assert.InRange(Math.Max(run.U.Greatest(), run.V.Greatest()), 0, 1e-9);
        Assert.Equal(0, run.Read(220, 60).Depth);
        Assert.Equal(name != "sv", run.Notes.Any(note => note.Contains("mean level")));
    }

    // Manning's formula gives the flow.
    [Theory]
    [InlineData(0, 0.02)]
    [InlineData(15, 0.15)]
    [InlineData(30, 0.15)]
    public void A_channel_half_a_cell_wide_carries_its_flow(double swing, double limit)
    {
        Basin basin = Winding(swing, 1e-3, Sheer, length: 720, cellSize: 12);
        Assert.Equal(1, Settled(basin, 1e-3, 3000).ReadSections()[0].Flow / ManningFlow(swing, 1e-3), limit);
    }

    // At Froude numbers of 0.8 and 1.5.
    [Theory]
    [InlineData(0.006, 0.1)]
    [InlineData(0.02, 0.15)]
    public void A_steep_one_carries_it_at_Mannings_depth(double slope, double limit)
    {
        Basin basin = Winding(15, slope, Sheer, length: 720, cellSize: 12) with { West = Boundary.Flow(_ => ManningFlow(15, slope)), East = Boundary.Outfall };
        BasinSimulation run = Settled(basin, slope, 1000);
        Assert.Equal(1, Enumerable.Range(270, 180).Average(x => run.Read(x, 52 + 15 * Math.Sin(Wavenumber * x)).Depth), limit);
    }

    [Theory, Trait("Category", "Long")]
    [InlineData(15, true)]
    [InlineData(30, true)]
    [InlineData(30, false)]
    public void It_carries_what_a_run_that_resolves_it_does(double swing, bool isSheer)
    {
        double Flow(int cellSize) => Settled(Winding(swing, 1e-3, isSheer ? Sheer : Sloping, 360, cellSize), 1e-3, 600).ReadSections()[0].Flow;
        Assert.Equal(1, Flow(12) / Flow(1), 0.15);
    }

    // Manning's friction alone slows a current of depth 1 as 1/(1 + g n² t).
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void Sheer_slanting_banks_add_little_drag_and_no_thrust(int run)
    {
        BasinSimulation current = Slanting(run, Sheer, manning: 0.03);
        double before = current.To(20).Budget.Momentum, after = current.To(60).Budget.Momentum, speed = before / current.Budget.Mass;
        Assert.InRange((before / after - 1) / (9.81 * 0.03 * 0.03 * 40 * speed * double.Hypot(run, 1) / run), 0.95, 1.25);
    }

    // The jet loses its velocity head, so the gap passes √(2 g Δη) at most; less, if the jet contracts.
    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void A_jet_through_a_gap_in_a_wall_loses_its_head(int cellSize)
    {
        var basin = new Basin(Grid.Between(0, 120, 120 / cellSize), Grid.Between(0, 54, 54 / cellSize))
        {
            Bed = (x, y) => x is > 38 and < 40 && Math.Abs(y - 27) > 2 ? 5 : 0,
            Subgrid = cellSize,
            Manning = (_, _) => 0.02,
            West = Boundary.Surface(_ => 2.05),
            East = Boundary.Surface(_ => 2),
        };
        var options = new SimulationOptions { SectionLines = [[(60, 0), (60, 54)]], Staggered = true };
        var run = new BasinSimulation(Sv, basin, BasinStart.FilledTo((x, _) => x < 39 ? 2.05 : 2), options: options);
        double passed = -run.To(300).ReadSections()[0].Volume + run.To(500).ReadSections()[0].Volume;
        Assert.InRange(passed / 200 / (4 * 2 * Math.Sqrt(2 * 9.81 * 0.05)), 0.6, 1.15);
    }

    private static double Stretch(double x, double swing) => double.Hypot(1, swing * Wavenumber * Math.Cos(Wavenumber * x));

    private static double Sheer(double across) => across < 3 ? 0 : 3;

    private static double Sloping(double across) => Math.Min(2, across * across / 8);

    private static double ManningFlow(double swing, double slope) => 6 / 0.03 * Math.Sqrt(slope / Enumerable.Range(0, 180).Average(x => Stretch(x, swing)));

    private static Basin Winding(double swing, double slope, Func<double, double> section, int length, int cellSize) =>
        new(Grid.Between(0, length, length / cellSize), Grid.Between(12, 96, 84 / cellSize))
        {
            Bed = (x, y) => -slope * x + section(Math.Abs(y - 52 - swing * Math.Sin(Wavenumber * x)) / Stretch(x, swing)),
            Subgrid = cellSize,
            Manning = (_, _) => 0.03,
            West = Boundary.Surface(_ => 1),
            East = Boundary.Surface(_ => 1 - length * slope),
        };

    private static BasinSimulation Settled(Basin basin, double slope, double time)
    {
        var options = new SimulationOptions { SectionLines = [[(basin.X.Length / 2, 12), (basin.X.Length / 2, 96)]] };
        return new BasinSimulation(Sv, basin, BasinStart.FilledTo((x, _) => 1 - slope * x), options: options).To(time);
    }

    // Without friction, a uniform current along a straight channel keeps its speed.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_current_along_slanting_banks_gains_no_speed(int run)
    {
        BasinSimulation current = Slanting(run, across => Math.Min(2, across * across / 32), manning: 0);
        double first = current.Budget.Momentum;
        current.AdvanceTo(40);
        Assert.InRange(current.Budget.Momentum / first, 0.85, 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Slanting_banks_that_hold_the_split_step_back_get_a_warning(bool isSheer)
    {
        BasinSimulation current = Slanting(2, isSheer ? Sheer : Sloping, manning: 0.03, staggered: false);
        Assert.Contains(current.To(20).Warnings, warning => warning.Message.Contains("staggered"));
    }

    private static BasinSimulation Slanting(int run, Func<double, double> section, double manning, bool? staggered = null)
    {
        double length = double.Hypot(run, 1);
        var basin = new Basin(Grid.Between(0, 32 * run, 32 * run), Grid.Between(0, 32, 32))
        {
            Bed = (x, y) => section(Math.Abs(Math.IEEERemainder(y - x / run + 0.13, 32)) * run / length),
            Manning = (_, _) => manning,
            West = Boundary.Periodic,
            East = Boundary.Periodic,
            South = Boundary.Periodic,
            North = Boundary.Periodic,
        };
        return new(Sv, basin, BasinStart.FilledTo((_, _) => 1).WithVelocity((_, _) => run / length, (_, _) => 1 / length), options: new() { Staggered = staggered });
    }

    [Fact]
    public void An_overtopped_bank_passes_the_flow_of_a_weir()
    {
        var basin = new Basin(Grid.Between(0, 240, 20), Grid.Between(0, 120, 10))
        {
            Bed = (x, y) => Math.Abs(Across(x, y, 0)) < 1.5 ? 2 : 0,
            Subgrid = 12,
            Manning = (_, _) => 0.01,
            West = Boundary.Surface(_ => 2.3),
            East = Boundary.Outfall,
        };
        var run = new BasinSimulation(Sv, basin, BasinStart.FilledTo((x, _) => x < 125 ? 2.3 : 0), options: new() { SectionLines = [[(180, 0), (180, 120)]] });
        run.AdvanceTo(2000);
        Assert.Equal(1, run.ReadSections()[0].Flow / (120 * Math.Sqrt(9.81) * Math.Pow(2.0 / 3 * 0.3, 1.5)), 0.03);
    }

    // Stoker's solution for depths of 2 and 1 has a plateau of 1.4538, and a bore at 1.3356 √g.
    [Fact]
    public void A_bore_in_a_narrow_channel_has_Stokers_height_and_speed()
    {
        var basin = new Basin(Grid.Between(-200, 200, 400), Grid.Between(0, 1, 1)) { Bed = (_, y) => y < 0.5 ? 0 : 5, Subgrid = 4 };
        var run = new BasinSimulation(Sv, basin, BasinStart.FilledTo((x, _) => x < 0 ? 2 : 1));
        run.AdvanceTo(30);
        double front = Enumerable.Range(0, 400).Last(i => run.Surface[i, 0] > 1.227) - 199;
        Assert.Equal(1.4538, run.Read(20, 0.25).Surface, 0.01);
        Assert.Equal(1, front / (30 * 1.3356 * Math.Sqrt(9.81)), 0.02);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void Rain_on_a_steep_slope_runs_off_at_Mannings_depth(int subgrid)
    {
        const double Rain = 50e-3 / 3600;
        var basin = new Basin(Grid.Between(0, 400, 40), Grid.Between(0, 50, 5))
        {
            Bed = (x, y) => -0.05 * x + (y < 2 ? 1 : 0),
            Subgrid = subgrid,
            Manning = (_, _) => 0.03,
            Rain = _ => Rain,
            East = Boundary.Outfall,
        };
        var run = new BasinSimulation(Sv, basin, BasinStart.AtRest((_, _) => 0));
        run.AdvanceTo(3000);
        Assert.Equal(run.Budget.MassIn, run.Budget.Mass, 1e-10 * run.Budget.Mass);
        Assert.All([15, 25, 35], i => Assert.Equal(1, run.Depth[i, 3] / Math.Pow(Rain * basin.X.Centre(i) * 0.03 / Math.Sqrt(0.05), 0.6), 0.05));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Random_ground_keeps_its_mass_and_its_bits_on_any_threads_and_after_a_restart(int seed)
    {
        var random = new Random(seed);
        double[] levels = [.. Enumerable.Range(0, 1000).Select(_ => random.NextDouble() * (random.Next(8) == 0 ? 3 : 0.5))];
        Boundary[] sides = [Boundary.Open, Boundary.Outfall, Boundary.Surface(t => 1 + 0.02 * t), Boundary.Flow(_ => 3), Boundary.NormalDepth(0.01), Boundary.Rating(q => 0.2 + q / 50)];
        random.Shuffle(sides);
        var basin = new Basin(Grid.Between(0, 280, 140), Grid.Between(0, 18, 6))
        {
            Bed = (x, y) => levels[((int)x * 31 + (int)y * 177) % 1000] - 0.002 * x,
            Subgrid = 3,
            Manning = (_, _) => 0.01 * seed,
            Outline = (x, y) => double.Hypot(x - 200, y) > 8,
            Rain = _ => 1e-4,
            West = sides[0],
            East = sides[1],
            South = sides[2],
            North = sides[3],
        };
        BasinSimulation Begin(int threads) => new(Sv, basin, BasinStart.FilledTo((x, _) => x is > 230 and < 260 ? 3 : 0), options: new() { Threads = threads });
        (BasinSimulation run, BasinSimulation other, MemoryStream saved) = (Begin(1), Begin(2), new());
        double first = run.Budget.Mass;
        run.AdvanceTo(10);
        run.Save(saved);
        saved.Position = 0;
        other.Restore(saved);
        run.AdvanceTo(40);
        other.AdvanceTo(40);
        Assert.Equal(run.Depth.ToArray(), other.Depth.ToArray());
        Assert.Equal(first + run.Budget.MassIn, run.Budget.Mass, 1e-12 * first);
        Assert.InRange(run.GetEnvelope().GreatestSpeed.Greatest(), 1, 15);
        Assert.InRange(run.Steps, 1, 600);
    }
}
