using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Eagre.Files.NetCdf;

/// <summary>A file in one of NetCDF's classic formats: a header with the count of records, the fixed variables, and then one record after another.</summary>
internal sealed class ClassicFile
{
    private const int Chunk = 8192;

    private readonly Stream stream;
    private readonly Dictionary<string, long> begins;
    private readonly long recordBytes;
    private byte[] bytes = [];

    /// <inheritdoc cref="HeaderReader(Stream)"/>
    public ClassicFile(Stream stream) : this(stream, stream)
    {
    }

    private ClassicFile(Stream stream, Stream head)
    {
        var header = new HeaderReader(head);
        (this.stream, Dataset, Records, begins, DataStart) = (stream, header.Dataset, header.Records, header.Begins, head.Position);

        // A lone variable's records have no padding.
        Variable[] repeated = [.. Dataset.Variables.Where(Dataset.HasRecords)];
        recordBytes = repeated is [Variable only] ? Dataset.Count(only) * Variable.SizeOf(only.Type) : repeated.Sum(Dataset.Bytes);
        HeaderReader.Check((double)Records * recordBytes < 1e17 && begins.Values.All(begin => begin < 1e17));
    }

    public Dataset Dataset { get; }

    public long Records { get; private set; }

    public long DataStart { get; }

    /// <summary>The length of the file with the records that are counted.</summary>
    public long Length => Dataset.Variables.FirstOrDefault(Dataset.HasRecords) is { } first
        ? begins[first.Name] + Records * recordBytes
        : Dataset.Variables.Select(variable => begins[variable.Name] + Dataset.Bytes(variable)).DefaultIfEmpty(DataStart).Max();

    public Variable this[string name] => Dataset.Variables.FirstOrDefault(variable => variable.Name == name) ?? throw new InvalidDataException($"it has no {name}");

    /// <summary>Writes a new file's header and its fixed variables.</summary>
    public static void Create(Stream stream, Dataset dataset)
    {
        HeaderWriter.Write(stream, dataset);
        ClassicFile file = Of(stream, dataset);
        foreach (Variable variable in dataset.Variables.Where(variable => !dataset.HasRecords(variable)))
            file.Write(variable, 0);
    }

    /// <summary>A file to write to, whose header is known to be that of a dataset.</summary>
    public static ClassicFile Of(Stream stream, Dataset dataset)
    {
        using var head = new MemoryStream();
        HeaderWriter.Write(head, dataset);
        head.Position = 0;
        return new(stream, head);
    }

    /// <summary>Whether its header is the one that a dataset would be given, but for the count of records.</summary>
    public bool HasHeaderOf(Dataset dataset)
    {
        const int AfterCount = 8;
        using var head = new MemoryStream();
        HeaderWriter.Write(head, dataset);
        stream.Position = 0;
        stream.ReadExactly(Room((int)DataStart));
        return Room((int)DataStart)[AfterCount..].SequenceEqual(head.ToArray().AsSpan(AfterCount));
    }

    public bool Has(string name) => begins.ContainsKey(name);

    /// <summary>A whole variable, or one record of it.</summary>
    public double[] Read(string name, long record = 0)
    {
        HeaderReader.Check(Dataset.Count(this[name]) <= Math.Min(stream.Length, Array.MaxLength));
        double[] values = new double[Dataset.Count(this[name])];
        Read(this[name], record, 0, values);
        return values;
    }

    /// <summary>Some of those values, from a first one on.</summary>
    public void Read(Variable variable, long record, long first, Span<double> values)
    {
        int size = Variable.SizeOf(variable.Type);
        Seek(variable, record, first);
        for (int done = 0; done < values.Length; done += Chunk)
        {
            Span<double> part = values.Slice(done, Math.Min(Chunk, values.Length - done));
            Span<byte> stored = Room(part.Length * size);
            stream.ReadExactly(stored);
            HeaderReader.Decode(stored, variable.Type, part);
        }
    }

    /// <summary>Adds a record of some variables. The count is raised only after it is whole, so that a reader never meets half of one.</summary>
    public void Append(IEnumerable<Variable> variables)
    {
        foreach (Variable variable in variables.Where(Dataset.HasRecords))
            Write(variable, Records);
        Count(Records + 1);
    }

    /// <summary>Sets the count of records.</summary>
    public void Count(long records)
    {
        (Records, stream.Position) = (records, 4);
        BinaryPrimitives.WriteInt32BigEndian(Room(4), (int)records);
        stream.Write(Room(4));
    }

    private void Write(Variable variable, long record)
    {
        long count = Dataset.Count(variable);
        int row = variable.Dimensions.Count(name => Dataset.Dimensions[name] > 0) > 1 ? (int)Dataset.Dimensions[variable.Dimensions[^1]] : Chunk;
        double[] buffer = new double[Math.Max(Chunk / row, 1) * row];
        Seek(variable, record, 0);
        for (long first = 0; first < count; first += buffer.Length)
        {
            Span<double> part = buffer.AsSpan(0, (int)Math.Min(buffer.Length, count - first));
            for (int at = 0; at < part.Length; at += row)
                variable.Fill!(first + at, part.Slice(at, Math.Min(row, part.Length - at)));
            stream.Write(Encode(part, variable.Type));
        }
    }

    private Span<byte> Encode(Span<double> values, DataType type)
    {
        Span<byte> stored = Room(values.Length * Variable.SizeOf(type));
        if (type == DataType.Double)
        {
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<double, long>(values), MemoryMarshal.Cast<byte, long>(stored));
            return stored;
        }
        Span<int> words = MemoryMarshal.Cast<byte, int>(stored);
        for (int i = 0; i < values.Length; i++)
            words[i] = type == DataType.Float ? BitConverter.SingleToInt32Bits((float)values[i]) : (int)values[i];
        BinaryPrimitives.ReverseEndianness(words, words);
        return stored;
    }

    private void Seek(Variable variable, long record, long first) =>
        stream.Position = begins[variable.Name] + (Dataset.HasRecords(variable) ? record * recordBytes : 0) + first * Variable.SizeOf(variable.Type);

    private Span<byte> Room(int length) => (bytes = bytes.Length < length ? new byte[length] : bytes).AsSpan(0, length);
}
