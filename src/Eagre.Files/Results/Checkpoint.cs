using System.Text;
using Eagre.Files.Cases;
using Eagre.Simulations;

namespace Eagre.Files.Results;

/// <summary>How far a run's growing files had got: their lengths, and the times of their last rows.</summary>
internal sealed record Bookmark(long HistoryBytes, long GaugeBytes, int Snapshots, double LastSnapshot, double LastReading, double SolverSeconds)
{
    public static Bookmark Beginning { get; } = new(0, 0, 0, double.NegativeInfinity, double.NegativeInfinity, 0);

    public long SectionBytes { get; init; }
}

/// <summary>
/// checkpoint.bin: a mark, the format's version, the case as run, a checksum of each table, a <see cref="Bookmark"/>, the simulation's
/// own state, and a checksum of all that.
/// </summary>
internal static class Checkpoint
{
    public const string Name = "checkpoint.bin";

    private const long Mark = 0x504B_4345_5247_4145; // EAGRECKP
    private const int Version = 3;

    // What may differ when a run is extended to a later end. None of it can change the answer.
    private static readonly string[] FreeOnExtension = ["time.end", "output.every", "output.times", "output.gauge-every"];

    public static void Write(ResultFolder folder, Case setup, ISimulation run, Bookmark mark, bool flushToDisk) => folder.Write(Name, stream =>
    {
        var buffered = new BufferedStream(stream, 1 << 16);
        var writer = new BinaryWriter(buffered, Encoding.UTF8);
        writer.Write(Mark);
        writer.Write(Version);
        writer.Write(TomlWriter.Write(setup.AsRun));
        writer.Write(setup.Files.Count);
        foreach (Input table in setup.Files)
            writer.Write(table.Checksum);
        Array.ForEach([mark.HistoryBytes, mark.GaugeBytes, mark.Snapshots], writer.Write);
        Array.ForEach([mark.LastSnapshot, mark.LastReading, mark.SolverSeconds], writer.Write);
        writer.Write(mark.SectionBytes);
        run.Save(buffered);
        buffered.Flush();
        stream.Write(BitConverter.GetBytes(Checksum(stream, stream.Length)));
        (stream as FileStream)?.Flush(flushToDisk);
    });

    /// <summary>Brings a run that has just been set up to the checkpoint, unless the case has changed.</summary>
    /// <exception cref="InvalidDataException">The checkpoint is damaged.</exception>
    public static Bookmark Restore(ResultFolder folder, Case setup, ISimulation run)
    {
        using FileStream stream = File.OpenRead(folder[Name]);
        using var reader = new BinaryReader(stream, Encoding.UTF8);
        if (stream.Length < 16 || reader.ReadInt64() != Mark)
            throw new InvalidDataException($"{Name} is not a checkpoint");
        int version = reader.ReadInt32();
        if (version is < 1 or > Version)
            throw new InputException(
                new Place(folder[Name]),
                $"this checkpoint has format {version}, and this Eagre reads up to {Version}. Use a later Eagre."
            );
        if (Checksum(stream, stream.Length - 4) != reader.ReadUInt32())
            throw new InvalidDataException($"{Name} is damaged");

        stream.Position = 12;
        RefuseChanges(folder, reader.ReadString(), setup);
        uint[] sums = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadUInt32())];
        if (setup.Files.Where((table, i) => i >= sums.Length || sums[i] != table.Checksum).FirstOrDefault() is { } changed)
            throw new InputException(
                new Place(changed.Path),
                $"this terrain or table has changed since the run began. Put it back, or run again without --resume."
            );
        var mark = new Bookmark(
            reader.ReadInt64(),
            reader.ReadInt64(),
            (int)reader.ReadInt64(),
            reader.ReadDouble(),
            reader.ReadDouble(),
            reader.ReadDouble()
        );
        mark = mark with { SectionBytes = version > 1 ? reader.ReadInt64() : 0 };
        run.Restore(stream);
        setup.NoteStep(run.StepName);
        return run.Time <= setup.EndTime ? mark : throw new InputException(new Place(folder.Path),
            $"time.end is {setup.EndTime}, but the run has already reached {run.Time}. Give a later end, or run again without --resume.");
    }

    public static void RefuseChanges(ResultFolder folder, string earlierCase, Case setup)
    {
        // A table may have moved; its numbers are compared instead.
        (string Key, string? Before, string? After)[] changes =
        [
            .. TomlWriter.Differences(WithoutPaths(earlierCase), WithoutPaths(TomlWriter.Write(setup.AsRun)))
                .Where(change => !IsOnlyADefault(setup, change.Key, change.Before, change.After)),
        ];
        if (Array.Exists(changes, change => change.Key == "time.end"))
            changes = Array.FindAll(changes, change => !FreeOnExtension.Contains(change.Key));
        if (changes.Length == 0)
            return;
        string lines = string.Concat(
            changes.Select(change => $"\n  {change.Key} was {change.Before ?? "not set"}, and is now {change.After ?? "not set"}")
        );
        throw new InputException(
            new Place(folder.Path),
            $"the case has changed since this run began:{lines}\nOnly time.end may change. Undo the rest, or run again without --resume."
        );
    }

    // A later release fills in more keys. The step is left to the saved state, which knows its own.
    private static bool IsOnlyADefault(Case setup, string key, string? before, string? after) => key switch
    {
        "scheme.staggered" => before is null || !setup.Gives(key),
        "domain.subgrid" => (before ?? "1") == (after ?? "1"),
        _ => before is null && !setup.Gives(key),
    };

    private static TableNode WithoutPaths(string caseText)
    {
        static void Strip(Node node)
        {
            (node as TableNode)?.Entries.Remove("file");
            foreach (Node child in (node as TableNode)?.Entries.Values.ToList() ?? (node as ListNode)?.Items ?? [])
                Strip(child);
        }
        TableNode root = TomlReader.Parse(caseText, "case.toml");
        Strip(root);
        return root;
    }

    // Leaves the stream at the given length.
    private static uint Checksum(Stream stream, long length)
    {
        (uint sum, byte[] block, stream.Position) = (0, new byte[1 << 16], 0);
        while (stream.Position < length)
        {
            Span<byte> part = block.AsSpan(0, (int)Math.Min(block.Length, length - stream.Position));
            stream.ReadExactly(part);
            sum = Crc.Of(part, sum);
        }
        return sum;
    }
}
