using static System.FormattableString;

namespace Eagre.Tests.Terrain;

/// <summary>Writes ground that is finer than the cells, and reads what a run made of it.</summary>
public abstract class GroundWorkspace : Workspace
{
    protected const double G = 9.81;

    /// <summary>The critical flow for each unit of width, under a head.</summary>
    protected static double Critical(double head) => Math.Sqrt(G) * Math.Pow(2 * head / 3, 1.5);

    /// <summary>Runs sv, with more keys for the domain and then any other tables. Returns its warnings.</summary>
    protected string Flood(FormattableString rest, params string[] settings) => FloodInto("out", rest, settings);

    protected string FloodInto(string folder, FormattableString rest, params string[] settings) =>
        Run("[model]\nname = 'sv'\n[domain]\n" + Invariant(rest), folder, Sets(settings)).Errors;

    /// <summary>Writes a raster from [0, 0], in which NaN is no data, and returns it as a field.</summary>
    protected string Raster(Func<double, double, double> level, int width, int height, int pixel)
    {
        string Value(int column, int row) =>
            level((column + 0.5) * pixel, (row + 0.5) * pixel) is var z && double.IsNaN(z) ? "-9999" : Invariant($"{z:F5}");
        IEnumerable<string> rows = Enumerable.Range(0, height / pixel).Reverse()
            .Select(row => string.Join(' ', Enumerable.Range(0, width / pixel).Select(column => Value(column, row))));
        string head = Invariant($"ncols {width / pixel}\nnrows {height / pixel}\nxllcorner 0\nyllcorner 0\ncellsize {pixel}\nNODATA_value -9999\n");
        Write("dem.asc", head + string.Join('\n', rows));
        return "{ file = 'dem.asc' }";
    }

    protected double Last(string table, string column) => Column($"out/{table}.csv", column)[^1];

    /// <summary>Over the last half of the run, so that a seiche does not count.</summary>
    protected double MeanFlow(int section)
    {
        double[] times = Column("out/sections.csv", "t");
        double[] volumes = Column("out/sections.csv", $"volume_{section}");
        return (volumes[^1] - volumes[times.Length / 2]) / (times[^1] - times[times.Length / 2]);
    }

    /// <summary>At the first gauge, over the last half of the run.</summary>
    protected double MeanLevel()
    {
        double[] levels = Column("out/gauges.csv", "eta_1");
        return levels[(levels.Length / 2)..].Average();
    }

    /// <summary>Axes about a place, turned anticlockwise: across a bank, and along it.</summary>
    protected sealed record Turned(double X, double Y, double Degrees)
    {
        private double Cos => double.CosPi(Degrees / 180);

        private double Sin => double.SinPi(Degrees / 180);

        /// <summary><see cref="Across"/> as a formula.</summary>
        public string AcrossFormula => Invariant($"((x - {X})*({Cos}) + (y - {Y})*({Sin}))");

        public double Across(double x, double y) => (x - X) * Cos + (y - Y) * Sin;

        public double Along(double x, double y) => (y - Y) * Cos - (x - X) * Sin;

        public string Point(double across, double along) => Invariant($"[{X + across * Cos - along * Sin}, {Y + across * Sin + along * Cos}]");

        public string Strip(double width, double from, double to) =>
            $"[{Point(-width / 2, from)}, {Point(width / 2, from)}, {Point(width / 2, to)}, {Point(-width / 2, to)}]";

        public string Zone(double width, double from, double to, double value) =>
            Invariant($"{{ polygon = {Strip(width, from, to)}, value = {value} }}");
    }
}
