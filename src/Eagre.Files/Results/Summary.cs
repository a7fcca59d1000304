using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eagre.Files.Results;

/// <summary>summary.json: how a run went. Every key is always written.</summary>
internal sealed record Summary
{
    public const string FileName = "summary.json", Finished = "finished", Failed = "failed", Interrupted = "interrupted";

    public static string Version => typeof(Simulation).Assembly.GetName().Version!.ToString(3);

    /// <summary>The version of the results' layout.</summary>
    public int Format { get; init; } = 1;

    public string Eagre { get; init; } = Version;

    public required string Name { get; init; }

    public required string Status { get; init; }

    public string? Error { get; init; }

    public required double Time { get; init; }

    /// <summary>The name of the step that ran. An earlier release's results have none.</summary>
    public string? Step { get; init; }

    public required long Steps { get; init; }

    public required double SolverSeconds { get; init; }

    public int? Ranks { get; init; }

    /// <summary>In each rank.</summary>
    public int? Threads { get; init; }

    public double? ResumedFrom { get; init; }

    public double? MaxRunup { get; init; }

    public IReadOnlyList<Overtopping>? Overtopping { get; init; } = [];

    /// <summary>The mass gained beyond what entered, as a share of the mass.</summary>
    public double MassError { get; init; }

    public double EnergyLost { get; init; }

    /// <summary>By side and by source.</summary>
    public IReadOnlyDictionary<string, double>? EnergyIn { get; init; }

    /// <summary>The mass that the run has made, beyond rounding. Only the lifting of a negative depth could make any.</summary>
    public double ClippedMass { get; init; }

    public double ClippedMomentum { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public IReadOnlyList<string>? Notes { get; init; } = [];

    public IReadOnlyList<Misfit>? Misfits { get; init; } = [];

    /// <summary>What the run-up and the overtopping come to, in words.</summary>
    public IEnumerable<(string Name, string Value)> Flooding()
    {
        if (MaxRunup is double runUp)
            yield return ("run-up", Invariant($"{runUp:G6}") + (Overtopping?.Any(bank => bank.Level >= runUp) == true ? ", which is only the crest" : ""));
        foreach (Overtopping bank in Overtopping ?? [])
            yield return ("overtopped", Invariant($"the crest of {bank.Level:G6} at x = {bank.Position:G6}, by a volume of {bank.Volume:G4} for each unit of width"));
    }

    public static Summary? Read(string path) => JsonSerializer.Deserialize(File.ReadAllBytes(path), SummaryJson.Default.Summary);

    public void Write(ResultFolder folder) => folder.Write(FileName, stream =>
    {
        using (
            var writer = new Utf8JsonWriter(
                stream,
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
            JsonSerializer.Serialize(writer, this, SummaryJson.Default.Summary);
        stream.WriteByte((byte)'\n');
    });
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals
)]
[JsonSerializable(typeof(Summary))]
internal sealed partial class SummaryJson : JsonSerializerContext;
