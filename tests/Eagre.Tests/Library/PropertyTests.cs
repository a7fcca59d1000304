using Eagre.Numerics;

namespace Eagre.Tests.Library;

/// <summary>What must hold for any case, tried on seeded random ones.</summary>
public class PropertyTests
{
    private static readonly string[] Models =
    [
        "sv",
        "rsv",
        "sgn",
        "isgn",
        "gsgn",
        "breaking",
        "fast",
        "euler",
        "igr",
        "leray-velocity",
        "leray-momentum",
        "viscous",
    ];

    private static readonly string[] Water = ["sv", "rsv", "sgn", "isgn", "gsgn", "breaking", "coastal"];

    public static TheoryData<string> WaterModels => [.. Water];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 36)];

    [Theory, MemberData(nameof(Seeds))]
    public void A_mirrored_case_gives_the_mirrored_result(int seed)
    {
        Simulation run = Smooth(seed).To(3), mirrored = Smooth(seed, side: -1).To(3);
        AtMost(1e-9, MaxGap(run.H(), Enumerable.Reverse(mirrored.H())));
        AtMost(1e-9, MaxGap(run.U(), Enumerable.Reverse(mirrored.U()).Select(u => -u)));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Every_vector_width_gives_the_same_result(int seed)
    {
        double[] scalar = Smooth(seed, bits: 64).To(3).H();
        foreach (int bits in new[] { 128, 256, 512 }.Where(bits => bits <= Lanes.WidestBits))
            AtMost(1e-11, MaxGap(scalar, Smooth(seed, bits: bits).To(3).H()));
    }

    [Theory]
    [InlineData(0.1, 9.81), InlineData(4000, 9.81), InlineData(3, 0.01)]
    public void Rescaling_gravity_and_lengths_rescales_the_result(double d, double gravity)
    {
        foreach (int seed in Enumerable.Range(0, 8))
        {
            double[] Run(double length, double g)
            {
                var random = new Random(seed);
                (double beta, double height, double c) = (random.NextDouble(), 0.2 * random.NextDouble(), Math.Sqrt(g * length));
                Model model = seed % 2 == 0 ? Model.RegularisedSaintVenant(beta, g) : Model.ImprovedSerreGreenNaghdi(beta, g);
                Channel channel = Flume(256, seed < 4 ? Boundary.Wall : Boundary.Open, -10 * length, 10 * length);
                if (seed >= 4)
                    channel = channel with { Bed = x => Math.Max(0, x / 6), Manning = _ => 0.02 * Math.Pow(length, 1.0 / 6) / Math.Sqrt(g) };
                Start start = Start.FilledTo(x => length * (1 + height * Math.Exp(-Math.Pow(x / length, 2))));
                return [.. new Simulation(model, channel, start, SchemeOf(seed < 2)).To(8 * length / c).H().Select(h => h / length)];
            }
            AtMost(1e-7, MaxGap(Run(1, 1), Run(d, gravity)));
        }
    }

    [Theory, MemberData(nameof(Seeds))]
    public void A_ring_keeps_its_mass_and_momentum_through_fronts(int seed)
    {
        (string name, bool spectral) = (Models[seed % Models.Length], seed >= 24 && seed % Models.Length != 5);
        Start start = Start.AtRest(x => 1 + 0.3 * Math.Exp(-x * x / 4)).WithVelocity(x => 0.1 + 0.2 * Math.Exp(-x * x / 9));
        var run = new Simulation(Named(name), Flume(spectral ? 256 : 1 + seed * seed * 3, Boundary.Periodic), start, SchemeOf(spectral));
        (Budget before, Budget after) = (run.Budget, run.To(20).Budget);
        Assert.Equal(before.Mass, after.Mass, 1e-12 * before.Mass);
        if (name != "leray-velocity")
            Assert.Equal(before.Momentum, after.Momentum, 1e-12 * before.Mass);
    }

    [Theory, Trait("Category", "Long"), MemberData(nameof(WaterModels))]
    public void Any_bed_and_start_runs_with_its_mass_and_its_step(string model)
    {
        foreach (int seed in SeedsOf(model))
        {
            Boundary ends = new[] { Boundary.Wall, Boundary.Periodic, Boundary.Open }[seed % 3];
            Simulation run = Rough(model, seed, ends, hasFriction: true);
            (double mass, Budget after) = (run.Budget.Mass, run.To(run.Grid.Length).Budget);

            Assert.True(run.H().All(h => h >= 0) && run.U().All(double.IsFinite), $"seed {seed}");
            Assert.Equal(mass + after.MassIn, after.Mass, 1e-12 * Math.Max(mass, after.Mass));

            // No wave here should be faster than about 1 + 2√2.3, the front of the highest dam.
            Assert.True(run.Steps < 5 * run.Grid.Cells + 20, $"seed {seed}: {run.Steps} steps on {run.Grid.Cells} cells");
        }
    }

    [Theory, Trait("Category", "Long"), MemberData(nameof(WaterModels))]
    public void No_bed_gives_the_water_energy(string model)
    {
        foreach (int seed in SeedsOf(model))
        {
            Simulation run = Rough(model, seed, Boundary.Wall, hasFriction: false, isSmoothStart: true);
            double first = run.Budget.Energy, still = run.Bed.ToArray().Sum(z => Math.Pow(z - run.Bed.ToArray().Min(), 2) / 2) * run.Grid.Spacing;
            double most = Enumerable.Range(1, 10).Max(k => run.To(k * run.Grid.Length / 10).Budget.Energy);
            Assert.True(most - first <= 0.01 * (first - still) + 1e-12, $"seed {seed}: the energy went from {first} to {most}");
        }
    }

    [Theory, MemberData(nameof(WaterModels))]
    public void Ponds_at_their_own_levels_stay_at_rest(string model)
    {
        foreach (int seed in SeedsOf(model).Take(10))
        {
            var random = new Random(seed);
            double[] levels = [.. Enumerable.Range(0, 6).Select(_ => 0.5 + 2 * random.NextDouble())];
            double[] banks = [.. Enumerable.Range(1, 5).Select(k => 10 * k + random.NextDouble())];
            Func<double, double> ground = RandomBed(random, 60);
            var bed = new Piecewise(x => banks.Any(bank => Math.Abs(x - bank) < 0.001) ? 5 : ground(x), banks);
            Channel ponds = Flume(random.Next(20, 700), null, 0, 60) with { Bed = bed.At };
            Simulation run = new Simulation(Named(model), ponds, Start.FilledTo(x => levels[banks.Count(bank => bank < x)])).To(30);
            Assert.True(run.H().Zip(run.U(), (h, u) => Math.Abs(h * u)).Max() < 1e-12, $"seed {seed}");
        }
    }

    private static IEnumerable<int> SeedsOf(string model) => Enumerable.Range(100 * Array.IndexOf(Water, model), 50);

    // Straight or stepped between random knots, and in every other case with banks that may be far thinner than a cell.
    private static Func<double, double> RandomBed(Random random, double length)
    {
        (double relief, bool isStepped) = (2 * random.NextDouble(), random.Next(3) == 0);
        double[] knots = [.. Enumerable.Range(0, random.Next(3, 30)).Select(_ => relief * random.NextDouble())];
        (double At, double Width, double Height)[] banks =
        [
            .. Enumerable.Range(0, random.Next(2) * random.Next(1, 5))
                .Select(_ => (length * random.NextDouble(), length * Math.Pow(10, -2 - 2 * random.NextDouble()), 1.5 * random.NextDouble())),
        ];
        double Level(double x)
        {
            double place = Math.Clamp(x / length, 0, 1 - 1e-9) * (knots.Length - 1);
            double ground = isStepped ? knots[(int)place] : double.Lerp(knots[(int)place], knots[(int)place + 1], place % 1);
            return ground + banks.Where(bank => Math.Abs(x - bank.At) < bank.Width).Sum(bank => bank.Height);
        }
        return new Piecewise(Level, banks.Select(bank => bank.At)).At;
    }

    internal static Simulation Rough(string model, int seed, Boundary ends, bool hasFriction, bool isSmoothStart = false)
    {
        var random = new Random(seed);
        double Draw(double low, double high) => low + (high - low) * random.NextDouble();
        (int cells, double length) = (random.Next(5, 700), Math.Pow(10, Draw(0.7, 2)));
        (double left, double right, double dam) = (Draw(0.3, 2.3), Draw(-0.3, 1.7), Draw(0, length));
        (double u, double n) = (Draw(-1, 1), hasFriction ? Math.Max(0, Draw(-0.05, 0.05)) : 0);
        Start start = isSmoothStart
            ? Start.FilledTo(x => double.Lerp(left, right, (1 + Math.Tanh((x - dam) / 2)) / 2))
            : Start.FilledTo(x => x < dam ? left : right).WithVelocity(_ => u);
        return new(Named(model), Flume(cells, ends, 0, length) with { Bed = RandomBed(random, length), Manning = _ => n }, start);
    }

    // The first twelve are flat with any ends, the next have beds where the model allows, and the last are spectral.
    private static Simulation Smooth(int seed, int side = 1, int? bits = null)
    {
        var random = new Random(seed);
        (int index, double shift, double height, double u) = (
            seed % Models.Length,
            4 * random.NextDouble(),
            0.05 + 0.1 * random.NextDouble(),
            0.1 * random.NextDouble()
        );
        bool spectral = seed >= 24 && index != 5;
        Boundary[] ends =
            seed % 5 == 0
                ? [Boundary.Periodic, Boundary.Periodic]
                : [seed % 2 == 0 ? Boundary.Wall : Boundary.Open, seed % 3 == 0 ? Boundary.Wall : Boundary.Open];
        var channel = new Channel(Grid.Between(-12, 12, spectral ? 128 : random.Next(100, 1200)))
        {
            Left = ends[side > 0 ? 0 : 1],
            Right = ends[side > 0 ? 1 : 0],
            Bed = seed >= 12 && index < 6 ? x => 0.3 * Math.Exp(-Math.Pow(side * x + 1, 2) / 2) : null,
        };
        double Hump(double x) => Math.Exp(-Math.Pow(side * x - shift, 2) / 3);
        return new(Named(Models[index]), channel, Start.FilledTo(x => 1 + height * Hump(x)).WithVelocity(x => side * u * Hump(x)),
            SchemeOf(spectral), new() { VectorBits = bits ?? Lanes.WidestBits });
    }
}
