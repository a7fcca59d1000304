using System.Text.Json.Serialization;
using Eagre.Files.Cases;
using Eagre.Files.Tables;

namespace Eagre.Files.Results;

/// <summary>How far a run is from a measured record, at those of the record's points that the run covers.</summary>
/// <param name="Label">The record's name.</param>
/// <param name="Field">eta, h, u or v.</param>
/// <param name="At">The gauge's x, for a series.</param>
/// <param name="Time">The time, for a profile.</param>
/// <param name="Points">The points compared.</param>
/// <param name="Rms">The root mean square of model less measurement.</param>
/// <param name="Mean">The mean of its size.</param>
/// <param name="Max">Its greatest size.</param>
/// <param name="Bias">Its mean.</param>
internal sealed record Misfit(string Label, string Field, double? At, double? Time, int Points, double Rms, double Mean, double Max, double Bias)
{
    public const string FileName = "measured.csv";

    /// <summary>The gauge's y, in a basin.</summary>
    public double? AtY { get; init; }

    [JsonIgnore]
    public Spot? Gauge => At is double x ? new(x, AtY) : null;

    /// <summary>Compares the records with the saved results, and writes the pairs to measured.csv.</summary>
    public static Misfit[] Compare(ResultFolder folder, Case setup)
    {
        if (setup.Output.Measurements.Length == 0 || folder.IsMute)
            return [];
        using var saved = new SavedRun(folder.Path);
        var rows = new List<double[]>();
        var misfits = new List<Misfit>();
        foreach (Measurement record in setup.Output.Measurements)
        {
            Polyline? model = record.At is Spot at ? saved.Gauge(at, record.Field) : saved.Profile(record.Time!.Value, record.Field, record.Line);
            (double low, double high) = record.At is not null ? (saved.Times[0], saved.Times[^1])
                : record.Line is { } line ? (0, line.Length)
                : (setup.Extent.X.Left, setup.Extent.X.Right);
            double[][] pairs = model is null ? [] : [.. record.Data.X.Zip(record.Data.Y).Where(point => point.First >= low && point.First <= high)
                .Select(point => new[] { misfits.Count + 1, point.First, point.Second, model.At(point.First) })];
            double[] errors = [.. pairs.Select(pair => pair[3] - pair[2]).DefaultIfEmpty(0)];
            rows.AddRange(pairs);
            misfits.Add(new(record.Label, record.Field, record.At?.X, record.Time, pairs.Length,
                Math.Sqrt(errors.Average(e => e * e)), errors.Average(Math.Abs), errors.Max(Math.Abs), errors.Average())
            {
                AtY = record.At?.Y,
            });
        }
        Csv.Write(folder, FileName, "record,coordinate,measured,model", rows.Count, (csv, i) => csv.Row(rows[i]));
        return [.. misfits];
    }

    public string Describe() => Gauge is Spot gauge ? $"{Field} at {gauge}" : Invariant($"{Field} at t = {Time:G6}");
}
