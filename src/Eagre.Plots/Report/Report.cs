using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Eagre.Files.Results;
using Eagre.Files.Text;

namespace Eagre.Plots;

/// <summary>report.html: one page that needs no network. Every part of it is thinned to a fixed size.</summary>
internal static partial class Report
{
    public const string FileName = "report.html";

    public const int MostFrames = 300;

    private const int MostPanels = 24, MostCurves = 3, MostPoints = 1200, MostCaseCharacters = 50_000;

    // Levels are sent as 16-bit shares of their range; this one means dry land.
    private const ushort Dry = ushort.MaxValue;

    private static readonly Embedded Parts = new(typeof(Report));

    public static string Html(SavedRun run)
    {
        (Summary? summary, string kind) = (run.Summary, run.Y is null ? "channel" : "basin");
        IEnumerable<Panel> all = ChannelFigures.Statistics(run).Concat(RecordPanels.Gauges(run)).Concat(RecordPanels.Sections(run)).Concat(Pictures.Profiles(run));
        Panel[] records = [.. all.Take(MostPanels + 1)];
        string[] problems = [.. new[] { summary?.Error }.OfType<string>(), .. summary?.Warnings ?? [], .. summary?.Notes?.Select(note => "Note: " + note) ?? []];
        var parts = new Dictionary<string, string>
        {
            ["name"] = Encode(run.Name),
            ["facts"] = string.Concat(Facts(run).Select(fact => $"<div><dt>{Encode(fact.Name)}</dt><dd>{Encode(fact.Value)}</dd></div>")),
            ["warnings"] =
                problems.Length == 0
                    ? "<p>None.</p>"
                    : $"<ul class=\"warnings\">{string.Concat(problems.Select(text => $"<li>{Encode(text)}</li>"))}</ul>",
            ["more"] =
                records.Length > MostPanels
                    ? Invariant($"<p>These are the first {MostPanels}. The CSV files hold them all.</p>")
                    : "",
            ["case"] = Encode(
                run.CaseText.Length > MostCaseCharacters
                    ? run.CaseText[..MostCaseCharacters] + "\n… (case.toml has the rest)"
                    : run.CaseText
            ),
            ["data"] = Data(run, [.. records.Take(MostPanels)]),
            ["style"] = Parts["report.css"],
            ["flow"] = Parts[kind + ".html"],
            ["script"] = Parts["charts.js"] + Import().Replace(Parts[kind + ".js"], ""),
        };

        // In one pass, so that a user's text is never taken for a slot.
        return Slot().Replace(Parts["report.html"], match => parts[match.Groups[1].Value]);
    }

    /// <summary>At most so many snapshots, evenly spread from the first to the last.</summary>
    public static int[] Frames(SavedRun run, int most)
    {
        int frames = Math.Min(run.Times.Length, most);
        return [.. Enumerable.Range(0, frames).Select(k => (int)((long)k * (run.Times.Length - 1) / Math.Max(frames - 1, 1)))];
    }

    public static ushort[] Shares(double[] values, double low, double high) =>
        Array.ConvertAll(values, value => double.IsNaN(value) ? Dry : (ushort)(high > low ? Math.Round((value - low) / (high - low) * (Dry - 1)) : 0));

    public static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(',', values.Select(value => double.IsFinite(value) ? Invariant($"{value:G10}") : "null"))}]");
    }

    private static IEnumerable<(string Name, string Value)> Facts(SavedRun run)
    {
        static string Word(SavedRun run, string key) => (run.Case.Find(key) as Files.Cases.TextNode)?.Value ?? "";
        yield return ("Model", Word(run, "model.name"));
        yield return ("Scheme", Invariant($"{Word(run, "scheme.name")}, {run.X.Length:N0}{(run.Y is null ? "" : Invariant($" × {run.Y.Length:N0}"))} cells"));
        yield return ("Status", Invariant($"{run.Summary?.Status ?? "unfinished"} at t = {run.Times[^1]:G6}"));
        if (run.Summary is not { } summary)
            yield break;
        if (summary.Step is { } step)
            yield return ("Step", step);
        yield return ("Work", Invariant($"{summary.Steps:N0} steps in {summary.SolverSeconds:0.###} s"));
        yield return ("Mass error", Invariant($"{summary.MassError:0.#e0}"));
        foreach ((string name, string value) in summary.Flooding())
            yield return (char.ToUpperInvariant(name[0]) + name[1..], value);
    }

    private static string Data(SavedRun run, Panel[] records)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteString("xLabel", run.AxisLabels.X);
            json.WriteString("timeLabel", run.Units.Label("time"));
            if (run.Y is null)
                ChannelFilm.Write(json, run);
            else
                BasinFilm.Write(json, run);
            WritePanels(json, "records", records);
            WritePanels(json, "budgets", RecordPanels.Budgets(run));
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static void WritePanels(Utf8JsonWriter json, string name, Panel[] panels)
    {
        json.WriteStartArray(name);
        foreach (Panel panel in panels)
        {
            json.WriteStartObject();
            json.WriteString("title", panel.Title == "" ? panel.YLabel : string.Concat(panel.Title.EnumerateRunes().Take(300)));
            json.WriteString("xLabel", panel.XLabel);
            json.WriteString("yLabel", panel.YLabel);
            json.WriteStartArray("curves");
            foreach (Curve curve in panel.Curves.Take(MostCurves).Select(curve => curve.Thinned(MostPoints)))
            {
                json.WriteStartObject();
                json.WriteString("label", curve.Label);
                json.WriteString("stroke", curve.Stroke.ToString());
                WriteNumbers(json, "x", curve.X);
                WriteNumbers(json, "y", curve.Y);
                json.WriteEndObject();
            }
            json.WriteEndArray();
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static string Encode(string text) => WebUtility.HtmlEncode(text);

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();

    // The two scripts become one.
    [GeneratedRegex(@"^import .*\n", RegexOptions.Multiline)]
    private static partial Regex Import();
}
