namespace Eagre.Tests.Basins;

/// <summary>A random sea floor that rises to land in any direction, on any scale, for one of the basin's steps.</summary>
internal sealed class RoughCoast
{
    public const double G = 9.81;

    private readonly string step;

    public RoughCoast(string step, int seed)
    {
        this.step = step;
        Random = new(seed);
        (Cell, Depth) = Random.GetItems<(double, double)>([(8, 6), (50, 12), (400, 60), (8000, 4000)], 1)[0];
        (double sin, double cos) = Math.SinCos(Between(0, Math.Tau));
        Func<double, double, double> rough = Bumps(Random, 0.05 * Depth, 2 * Cell, 20 * Cell);
        Basin = Plane.Box(24 * Cell, 20 * Cell, 24, 20) with
        {
            Bed = (x, y) => Depth * Math.Max(-1, (x * cos + y * sin) / (12 * Cell) - 0.6) + rough(x, y),
            Subgrid = step == "fine" ? 3 : 1,
            Manning = (_, _) => 0.025,
        };
        Offshore = (-4 * Cell * cos, -4 * Cell * sin);
        double[] inland = [-cos, cos, -sin, sin];
        DeepestFirst = [.. Enumerable.Range(0, 4).OrderBy(side => inland[side])];
    }

    public Random Random { get; }

    public double Cell { get; }

    public double Depth { get; }

    public Basin Basin { get; }

    public (double X, double Y) Offshore { get; }

    /// <summary>The sides, numbered west, east, south and north.</summary>
    public int[] DeepestFirst { get; }

    /// <summary>The time in which a wave crosses the basin.</summary>
    public double Crossing => Basin.X.Length / Math.Sqrt(G * Depth);

    /// <summary>Rough ground of about that rms height. Longer bumps are taller.</summary>
    public static Func<double, double, double> Bumps(Random random, double height, double shortest, double longest)
    {
        double[] lengths = [.. Enumerable.Range(0, 10).Select(k => shortest * Math.Pow(longest / shortest, k / 9.0))];
        double scale = height * Math.Sqrt(2 / lengths.Sum(length => length * length));
        var waves = Array.ConvertAll(lengths, length => (length, Way: Math.SinCos(7 * random.NextDouble()), Phase: 7 * random.NextDouble()));
        return (x, y) => waves.Sum(wave => scale * wave.length * Math.Sin(Math.Tau / wave.length * (x * wave.Way.Cos + y * wave.Way.Sin) + wave.Phase));
    }

    public double Between(double low, double high) => double.Lerp(low, high, Random.NextDouble());

    public double Hump(double x, double y) => 0.02 * Depth * Plane.Bump(x - Offshore.X, y - Offshore.Y, 4 * Cell);

    /// <summary>The basin with one boundary on its deepest sides, and walls on the rest.</summary>
    public Basin With(Boundary boundary, int sides)
    {
        Boundary On(int side) => DeepestFirst.Take(sides).Contains(side) ? boundary : Boundary.Wall;
        return Basin with { West = On(0), East = On(1), South = On(2), North = On(3) };
    }

    public BasinSimulation Run(Basin basin, Func<double, double, double> surface, double crossings)
    {
        Model model = step == "coastal" ? Model.Coastal(gravity: G) : Model.SaintVenant(G);
        var options = new SimulationOptions { Staggered = step is "staggered" or "fine" };
        return new BasinSimulation(model, basin, BasinStart.FilledTo(surface), options: options).To(crossings * Crossing);
    }

    /// <summary>The greatest size of a field in the open sea.</summary>
    public double AtSea(BasinSimulation run, BasinField field, double less = 0) =>
        field.ToArray().Zip(run.Bed.ToArray()).Where(cell => cell.Second < -0.4 * Depth).Max(cell => Math.Abs(cell.First - less));
}
