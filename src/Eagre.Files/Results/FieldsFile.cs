using Eagre.Files.NetCdf;

namespace Eagre.Files.Results;

/// <summary>fields.nc: a run's snapshots by the CF conventions, appended as the run goes.</summary>
internal sealed class FieldsFile : IDisposable
{
    public const string Name = "fields.nc";

    private readonly Stream stream;
    private readonly ClassicFile file;
    private readonly Dataset dataset;

    /// <summary>Opens the file with its first records kept, or begins it if that is none.</summary>
    public FieldsFile(ResultFolder folder, Dataset dataset, int keep)
    {
        this.dataset = dataset;
        if (keep == 0)
            folder.Write(Name, fresh => ClassicFile.Create(fresh, dataset));
        else if (!folder.IsMute)
            Restate(folder, keep);
        stream = folder.Open(Name);
        file = ClassicFile.Of(stream, dataset);
        file.Count(keep);
        stream.SetLength(file.Length);
    }

    public int Records => (int)file.Records;

    public void Append() => file.Append(dataset.Variables);

    public void FlushToDisk() => (stream as FileStream)?.Flush(flushToDisk: true);

    public void Dispose() => stream.Dispose();

    // An extended run has another case to put in the header, which moves all that follows.
    private void Restate(ResultFolder folder, int keep)
    {
        using var old = new FileStream(folder[Name], FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var file = new ClassicFile(old);
        if (file.Records < keep || old.Length < file.Length)
            throw new InvalidDataException($"{Name} has lost snapshots");
        if (dataset.Attributes["case"].Equals(file.Dataset.Attributes.GetValueOrDefault("case")))
            return;
        folder.Write(Name, copy =>
        {
            HeaderWriter.Write(copy, dataset);
            old.Position = file.DataStart;
            old.CopyTo(copy);
            new ClassicFile(copy).Count(keep);
            old.Dispose();
        });
    }
}
