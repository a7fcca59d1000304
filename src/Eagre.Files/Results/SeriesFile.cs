namespace Eagre.Files.Results;

/// <summary>A CSV file that grows by one row for each time. It is cut back to a given length when it is opened.</summary>
internal sealed class SeriesFile : IDisposable
{
    private readonly Stream stream;
    private readonly Csv csv;

    /// <summary>The columns come after t. A file that has rows already goes on after the given time.</summary>
    public SeriesFile(ResultFolder folder, string name, IEnumerable<string> columns, long length, double lastTime)
    {
        if (length > 0 && !folder.IsMute && !(File.Exists(folder[name]) && new FileInfo(folder[name]).Length >= length))
            throw new InvalidDataException($"{name} has lost rows");

        stream = folder.Open(name);
        stream.SetLength(length);
        (stream.Position, csv, LastTime) = (length, new(stream), lastTime);
        if (length == 0)
            csv.Line(string.Join(',', columns.Prepend("t")));
    }

    public double LastTime { get; private set; }

    /// <summary>The names of the columns of several instruments: a_1, b_1, a_2 and so on.</summary>
    public static IEnumerable<string> Numbered(int instruments, params string[] names) =>
        Enumerable.Range(1, instruments).SelectMany(number => names.Select(name => Invariant($"{name}_{number}")));

    /// <summary>Adds a row that begins with its time, unless there is one for that time.</summary>
    public void Add(params ReadOnlySpan<double> row)
    {
        if (row[0] <= LastTime)
            return;
        LastTime = row[0];
        csv.Row(row);
    }

    /// <summary>Returns the file's length.</summary>
    public long Flush(bool toDisk = false)
    {
        csv.Flush();
        (stream as FileStream)?.Flush(toDisk);
        return stream.Position;
    }

    public void Dispose() => stream.Dispose();
}
