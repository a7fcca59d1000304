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

    /// <summary>
    /// Labels a basin's snapshots as MDAL, which is QGIS's reader of meshes, needs them. It takes a time with no date
    /// for hours, and
    /// pairs the parts of a vector by their long names.
    /// </summary>
    public static Dataset AsMesh(Dataset snapshots)
    {
        foreach (Variable variable in snapshots.Variables)
        {
            if (variable.Name is "u" or "v")
                variable.Attributes["long_name"] =
                    $"{(variable.Name == "u" ? "x" : "y")}-component of depth-averaged velocity";
            if (variable.Name == "time" && variable.Attributes.TryAdd("standard_name", "time"))
                variable.Attributes["units"] = "seconds since 1970-01-01 00:00:00";
        }
        return snapshots;
    }

    public void Append() => file.Append(dataset.Variables);

    public void FlushToDisk() => (stream as FileStream)?.Flush(flushToDisk: true);

    public void Dispose() => stream.Dispose();

    // An extended run has another case to put in the header, and a run of an older release has other attributes. That
    // moves all that follows.
    private void Restate(ResultFolder folder, int keep)
    {
        using var old = new FileStream(folder[Name], FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var file = new ClassicFile(old);
        if (file.Records < keep || old.Length < file.Length)
            throw new InvalidDataException($"{Name} has lost snapshots");
        if (file.HasHeaderOf(dataset))
            return;
        folder.Write(Name, copy =>
        {
            Variable[] Kept(int record) => [.. dataset.Variables.Select(variable => !file.Has(variable.Name) ? variable
                : variable with { Fill = (first, values) => file.Read(file[variable.Name], record, first, values) })];
            ClassicFile.Create(copy, dataset with { Variables = Kept(0) });
            var restated = ClassicFile.Of(copy, dataset);
            for (int record = 0; record < keep; record++)
                restated.Append(Kept(record));
            old.Dispose();
        });
    }
}
