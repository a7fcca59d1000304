using System.Globalization;
using Eagre.Files.Cases;
using Eagre.Files.Tables;
using MathNet.Numerics.Statistics;

namespace Eagre.Validation;

/// <summary>Floods and a tsunami over surveyed ground. Their cases name files in the data's folder.</summary>
internal sealed class Floods(string folder)
{
    private const string Agency = "of the Environment Agency (Néelz & Pender 2013, report SC120002)";

    public Study Monai()
    {
        BasinExample run = Run("monai");
        (List<Check> checks, List<Panel> panels) = ([], []);
        foreach ((int gauge, int number) in ((int[])[5, 7, 9]).Index())
        {
            TableData record = TableReader.Read(Path.Combine(folder, "monai/output_ch5-7-9.csv"), new([1, gauge + 2]));
            double[] own = [.. run.Levels(gauge).Select(level => 100 * level)];
            checks.Add(Check.Near(Invariant($"peak at gauge {number} (cm)"), own.Max(), record.Y.Where((_, i) => record.X[i] <= 22.5).Max(), 10));
            Curve[] curves = [new("Eagre, sv", run.Times, own), new("Matsuyama & Tanaka (2001)", record.X, record.Y)];
            panels.Add(new(Invariant($"gauge {number}"), "t (s)", "level (cm)", curves) { XRange = (10, 22.5) });
        }
        BasinEnvelope seen = run.Run.GetEnvelope();
        double runUp = Around(run, (5.1575, 1.88), 0.1).Where(at => seen.GreatestDepth[at.Column, at.Row] > 2e-3).Max(at => seen.HighestSurface[at.Column, at.Row]);
        return new(
            "The Monai valley",
            $"{Link("monai")}, on the raster's own cells, against Matsuyama & Tanaka (2001). The run-up is the highest level in the valley where the water was 2 mm deep; six runs of the experiment gave the range.",
            [.. checks, Check.Between("run-up (m)", runUp, 0.08, 0.1)],
            new("monai", [.. panels, Deepest(run)], 2));
    }

    public Study Malpasset()
    {
        BasinExample run = Run("malpasset");
        BasinEnvelope seen = run.Run.GetEnvelope();
        (double X, double Y)[] places = [.. Rows("malpasset/goutal.police", 1, 17).Select(row => (Number(row[1]), Number(row[2])))];
        double[] surveyed = [.. Rows("malpasset/gaugemaxima.field", 1, 17).Select(row => Number(row[2]))];
        (double Level, double Distance)[] nearest = Array.ConvertAll(places, place => NearestWet(run, seen, place));
        double[] own = Array.ConvertAll(nearest, cell => cell.Level);
        double[] numbers = [.. Enumerable.Range(1, places.Length).Select(number => (double)number)];
        Curve[] levels = [new("Eagre, sv", numbers, own), new("police survey", numbers, surveyed, Stroke.Points)];
        return new(
            "The Malpasset dam",
            $"{Link("malpasset")}: EDF's scattered points, on cells of 15 m, against the 17 highest levels that the police surveyed in 1959. The marks lie on the flood's edge, so each is compared with the nearest cell that was wet, whose centre must be within three cells of it. GeoClaw (George 2011) misses them by 3.1 m. The first mark, just below the dam, comes out about 12 m too high: an eddy in the bend beyond it raises the level there, as it does under the split step on cells of 7.5 m.",
            [
                Check.AtMost("rms error of the levels (m)", own.Zip(surveyed, (a, b) => a - b).RootMeanSquare(), 3.1),
                Check.AtMost("greatest distance from a mark to a wet cell (m)", nearest.Max(cell => cell.Distance), 45),
                Silence(run),
            ],
            new("malpasset", [Deepest(run), new("", "surveyed point", "highest level (m)", levels)]));
    }

    public Study Ponds()
    {
        BasinExample run = Run("ea-1");
        IEnumerable<Check> At(int gauge) =>
        [
            Check.Between(Invariant($"peak at point {gauge + 1} (m)"), run.Levels(gauge).Max(), 10.33, 10.37),
            Check.Between(Invariant($"last level at point {gauge + 1} (m)"), run.Levels(gauge)[^1], 10.23, 10.27),
        ];
        return new("A pond behind a ridge", $"{Link("ea-1")} is test 1 {Agency}. A tide fills a pond and leaves it at the ridge's level.", [.. At(0), .. At(1)]);
    }

    public Study Obstruction()
    {
        BasinExample run = Run("ea-3");
        return new(
            "A surge over a hump",
            $"{Link("ea-3")} is test 3 {Agency}. The inflow just fills the first hollow, so only its momentum carries water into the second. The report's models gave 5 to 6 cm there, on cells of 5 m. A separate first-order HLL solver gives 5.3 cm on those too, but 7.6 cm on cells of 1 m and 7.9 cm on 0.25 m, which is the value here.",
            [Check.Near("volume (m³)", run.Run.Budget.Mass, 1310, 1e-6), Check.Near("last depth in the second hollow (m)", run.Depths(1)[^1], 0.079, 10)]);
    }

    public Study Valley()
    {
        BasinExample run = Run("ea-5");
        double[] peer = [3.59, 3.90, 5.34, 5.66, 4.32, 1.67, 2.94];
        Check Peak(double depth, int gauge) =>
            Check.Between(Invariant($"greatest depth at point {gauge + 1} (m)"), run.Depths(gauge).Max(), Math.Round(depth - 0.3, 2), Math.Round(depth + 0.3, 2));
        return new(
            "A flood down a valley",
            $"{Link("ea-5")} is test 5 {Agency}, on a terrain that a third party resampled. The flow enters on a shapefile's line. Nothing was measured, so the greatest depths are held to within 0.3 m of those from Deltares' SFINCS (commit 360c159, with its defaults) on the same cells.",
            [Check.Near("volume (m³)", run.Run.Budget.Mass, 9.45e6, 1e-6), .. peer.Select(Peak), Silence(run)],
            new("ea-5", [Deepest(run)]));
    }

    public Study Town()
    {
        BasinExample run = Run("ea-8a");
        double[][] peer = [.. Rows("uk-ea/test8a/peer/ea2dt8a.stage", 0, int.MaxValue).Where(row => row.Length == 10).Select(row => Array.ConvertAll(row, Number))];
        double[] times = Array.ConvertAll(peer, row => row[0] / 60), minutes = [.. run.Times.Select(time => time / 60)];
        double[] Peer(int gauge) => Array.ConvertAll(peer, row => row[gauge + 1]);
        Panel Point(int gauge) =>
            new(Invariant($"point {gauge + 1}"), "t (min)", "depth (m)", [new("Eagre, sv", minutes, run.Depths(gauge)), new("LISFLOOD-FP", times, Peer(gauge))]) { XRange = (0, 83) };
        double[] beds = [.. Rows("uk-ea/test8a/peer/ea2dt8a.stage", 3, 9).Select(row => Number(row[3]))];
        int Agreeing(Func<int, double> peak) => Enumerable.Range(0, 9).Count(gauge => Math.Abs(peak(gauge) - Peer(gauge).Max()) <= 0.05);
        return new(
            "Rain and a burst sewer in a town",
            $"{Link("ea-8a")} is test 8A {Agency}, against LISFLOOD-FP's stored result, which ends at 83 minutes and whose bed differs slightly. Nothing was measured. At point 4 the two beds differ by 15 cm.",
            [
                Check.AtLeast("points of nine whose greatest depth is within 5 cm", Agreeing(gauge => run.Depths(gauge).Max()), 7),
                Check.AtLeast("those whose highest level is", Agreeing(gauge => run.Levels(gauge).Max() - beds[gauge]), 7),
            ],
            new("ea-8a", [.. Enumerable.Range(0, 9).Select(Point)], 3) { PanelHeight = 190 });
    }

    public Study Hilo()
    {
        const double RecordStart = 23736, Compared = 14400;
        TableData record = TableReader.Read(Path.Combine(folder, "hilo/TG_1617760_detided.txt"), new([1, 2]));
        (double Time, double Level)[] measured = [.. record.X.Zip(record.Y, (time, level) => (Time: time - RecordStart, level)).Where(row => row.Time is >= 0 and <= 23370)];
        double measuredPeak = measured.Where(row => row.Time <= Compared).Max(row => row.Level);
        List<Check> checks = [];
        List<Panel> panels = [];
        foreach (string form in (string[])["surface", "waves"])
        {
            List<Curve> curves = [];
            foreach (int cell in (int[])[50, 20])
            {
                BasinExample run = Run("hilo", $"domain.cell-size={cell}", $"boundary.north={{ {form} = {{ file = \"hilo/se_dat_converted.csv\" }} }}");
                var own = new Polyline(run.Times, run.Levels(0));
                string which = Invariant($"`{form}`, {cell} m");
                checks.Add(Check.Stated($"{which}: peak at the gauge up to 4 h (m)", own.Y.Where((_, i) => own.X[i] <= Compared).Max(), Invariant($"measured {measuredPeak:G3}")));
                checks.Add(Check.Stated($"{which}: rms error up to 4 h (m)", measured.Where(row => row.Time <= Compared).Select(row => own.At(row.Time) - row.Level).RootMeanSquare()));
                checks.Add(Check.AtMost($"{which}: greatest level in water deeper than 10 m, over the whole record (m)", HighestOffshore(run, 10), 4));
                checks.Add(Silence(run, which + ": "));
                curves.Add(new(Invariant($"Eagre, {cell} m"), [.. own.X.Select(time => time / 3600)], own.Y));
            }
            curves.Add(new("tide gauge", [.. measured.Select(row => row.Time / 3600)], [.. measured.Select(row => row.Level)]));
            panels.Add(new($"the record as {form}", "t (h)", "level (m)", [.. curves]));
        }
        return new(
            "A tsunami in Hilo's harbour",
            $"{Link("hilo")}: the tsunami of 2011 at Hilo's tide gauge (Lynett et al. 2017, NTHMP currents benchmark 2). The north side is given a record of the whole level there, incoming and reflected, which peaks at 1.02 m. As `surface` the side reflects all that comes back, and as `waves` it counts the reflected part twice, so neither is the true forcing, and the errors are only stated. The models of that paper gave crests of up to 1.7 m on average. The bound offshore is four times the record's peak.",
            [.. checks],
            new("hilo", [.. panels]));
    }

    public Study Merewether()
    {
        string[][] marks = [.. File.ReadLines(Path.Combine(folder, "merewether/ObservationPoints.csv")).Skip(1).Select(line => line.Split(','))];
        double[] surveyed = Array.ConvertAll(marks, row => Number(row[4]));
        List<Check> checks = [];
        Panel? map = null;
        foreach (int cell in (int[])[4, 2, 1])
        {
            BasinExample run = Run("merewether", $"domain.cell-size={cell}");
            double error = surveyed.Select((level, gauge) => run.Levels(gauge).Max() - level).RootMeanSquare();
            checks.Add(Check.AtMost(Invariant($"cells of {cell} m: rms error of the levels (m)"), error, 0.17));
            checks.Add(Silence(run, Invariant($"cells of {cell} m: ")));
            map = Deepest(run);
        }
        return new(
            "A flood between houses at Merewether",
            $"{Link("merewether")}: Newcastle, Australia, in 2007, on the Water Research Laboratory's terrain, against the five highest levels of Smith & Wasko (2012, Australian Rainfall and Runoff, project 15). Each is read at the mark itself, though one lies below the terrain. TUFLOW misses them by 0.148 m.",
            [.. checks],
            new("merewether", [map!]));
    }

    public Study Storm()
    {
        Curve Outflow(int cell)
        {
            BasinExample run = Run("storm", $"domain.cell-size={cell}");
            double[] times = [.. run.Flows.Select(each => each.Time)];
            return new(Invariant($"cells of {cell} m"), times, [.. run.Flows.Select(each => each.Flow)]);
        }
        static (double Time, double Flow) Peak(Curve curve) => curve.X.Zip(curve.Y).MaxBy(point => point.Second);

        Curve[] curves = [.. ((int[])[1, 2, 5, 10]).Select(Outflow)];
        (double time, double flow) = Peak(curves[0]);
        IEnumerable<Check> Against(Curve curve) =>
        [
            Check.Near($"{curve.Label}: peak (m³/s)", Peak(curve).Flow, flow, 25),
            Check.Near($"{curve.Label}: its time (s)", Peak(curve).Time, time, 25),
        ];
        return new(
            "A storm on coarse cells",
            $"{Link("storm")}: eight minutes of rain on Merewether's hills, whose slopes average 14 %. All that runs off is compared with a run on the terrain's own pixels of 1 m. Nothing was measured, and this is one of the terrains to which the [sheets of rain](terrain.md#rain-on-fine-ground) were fitted.",
            [.. curves[1..].SelectMany(Against)],
            new("storm", [new("", "t (s)", "outflow (m³/s)", curves)]));
    }

    private static Check Silence(BasinExample run, string which = "") => Check.AtMost(which + "warnings", run.Run.Warnings.Count, 0);

    private static double HighestOffshore(BasinExample run, double depth) =>
        run.Run.GetEnvelope().HighestSurface.ToArray().Zip(run.Run.Bed.ToArray()).Where(cell => cell.Second < -depth).Max(cell => cell.First);

    // The highest level in the nearest cell that has been under a centimetre of water, and how far off its centre is.
    private static (double Level, double Distance) NearestWet(BasinExample run, BasinEnvelope seen, (double X, double Y) place)
    {
        (int column, int row) = Around(run, place, double.PositiveInfinity).First(at => seen.GreatestDepth[at.Column, at.Row] > 0.01);
        return (seen.HighestSurface[column, row], double.Hypot(run.Run.Basin.X.Centre(column) - place.X, run.Run.Basin.Y.Centre(row) - place.Y));
    }

    private static string Link(string name) => $"[{name}.toml](../validation/cases/{name}.toml)";

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Panel Deepest(BasinExample run) =>
        run.Map("greatest depth (m)", run.Run.GetEnvelope().GreatestDepth.ToArray().Select(depth => depth > 2e-3 ? depth : double.NaN), ColourScale.Water);

    // The cells within a distance of a place, the nearest first.
    private static IEnumerable<(int Column, int Row)> Around(BasinExample run, (double X, double Y) place, double reach)
    {
        (Grid x, Grid y) = (run.Run.Basin.X, run.Run.Basin.Y);
        IEnumerable<int> Near(Grid grid, double at) => Enumerable.Range(0, grid.Cells).Where(cell => Math.Abs(grid.Centre(cell) - at) <= reach);
        return Near(y, place.Y).SelectMany(row => Near(x, place.X).Select(column => (column, row)))
            .OrderBy(at => double.Hypot(x.Centre(at.column) - place.X, y.Centre(at.row) - place.Y));
    }

    private BasinExample Run(string name, params FormattableString[] overrides) =>
        new(new BasinCase(Example.Document(name, overrides), Path.Combine(folder, name)));

    private IEnumerable<string[]> Rows(string name, int skipped, int count) =>
        Files.Text.TextFile.Read(Path.Combine(folder, name), Files.Limits.TableBytes).Split('\n').Skip(skipped).Take(count)
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
