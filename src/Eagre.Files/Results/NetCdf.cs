using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Eagre.Files.Results;

/// <summary>A variable of doubles, over time, x or both, with its text attributes.</summary>
internal sealed record NetCdfVariable(string Name, bool OverTime, bool OverX, params (string Name, string Value)[] Attributes);

/// <summary>
/// The little of NetCDF's classic 64-bit-offset format that a channel needs: the dimensions time (unlimited) and x, doubles, and text
/// attributes. A header gives the count of records, the fixed variables follow, and then one record after another. All is big-endian.
/// </summary>
internal sealed class NetCdf
{
    private const int Dimensions = 10, Variables = 11, Attributes = 12, Char = 2, Double = 6;

    private readonly Stream stream;
    private readonly Dictionary<string, (long Begin, bool OverTime)> places = [];
    private readonly double[] buffer = new double[8192];

    /// <summary>Opens a file that <see cref="WriteHeader"/> began.</summary>
    /// <exception cref="InvalidDataException">It is not such a file.</exception>
    public NetCdf(Stream stream)
    {
        (this.stream, stream.Position) = (stream, 0);
        Check(ReadInt() == 0x43444602);
        Records = ReadInt();
        Check(ReadInt() == Dimensions && ReadInt() == 2 && ReadText() == "time" && ReadInt() == 0 && ReadText() == "x");
        Cells = ReadInt();
        GlobalAttributes = ReadAttributes();
        Check(ReadInt() == Variables && Cells is > 0 and <= Grid.MaxCells && Records >= 0);
        for (int count = ReadInt(); count > 0; count--)
        {
            string name = ReadText();
            int rank = ReadInt();
            Check(rank is 1 or 2);
            bool overTime = Enumerable.Range(0, rank).Select(_ => ReadInt()).ToArray()[0] == 0;
            ReadAttributes();
            Check(ReadInt() == Double);
            RecordBytes += ReadInt() * (overTime ? 1L : 0);
            places[name] = (((long)ReadInt() << 32) | (uint)ReadInt(), overTime);
        }
        Check(places.ContainsKey("time"));
        DataStart = stream.Position;
    }

    public int Cells { get; }

    public int Records { get; private set; }

    public IReadOnlyDictionary<string, string> GlobalAttributes { get; }

    public long DataStart { get; }

    /// <summary>The length of the file with the records that are counted.</summary>
    public long Length => places["time"].Begin + Records * RecordBytes;

    private long RecordBytes { get; }

    /// <summary>Begins a file. The fixed variables must come first, and time first among the others.</summary>
    public static void WriteHeader(Stream stream, int cells, IReadOnlyList<(string, string)> attributes, IReadOnlyList<NetCdfVariable> variables)
    {
        byte[] Header(long begin)
        {
            var bytes = new List<byte>();
            void Int(params long[] values) => bytes.AddRange(values.SelectMany(BigEndian));
            void Text(string text)
            {
                byte[] utf8 = Encoding.UTF8.GetBytes(text);
                Int(utf8.Length);
                bytes.AddRange([.. utf8, .. new byte[-utf8.Length & 3]]);
            }
            void List(IReadOnlyList<(string, string)> pairs)
            {
                Int(Attributes, pairs.Count);
                foreach ((string name, string value) in pairs)
                {
                    Text(name);
                    Int(Char);
                    Text(value);
                }
            }

            Int(0x43444602, 0, Dimensions, 2);
            Text("time");
            Int(0);
            Text("x");
            Int(cells);
            List(attributes);
            Int(Variables, variables.Count);
            foreach (NetCdfVariable variable in variables)
            {
                long size = 8L * (variable.OverX ? cells : 1);
                Text(variable.Name);
                Int(variable is { OverTime: true, OverX: true } ? [2, 0, 1] : [1, variable.OverX ? 1 : 0]);
                List(variable.Attributes);
                Int(Double, size, begin >> 32, begin);
                begin += size;
            }
            return [.. bytes];
        }

        stream.Write(Header(Header(0).Length));
    }

    public bool Has(string name) => places.ContainsKey(name);

    public double[] Read(string name, int record = 0)
    {
        double[] values = new double[name == "time" ? 1 : Cells];
        Seek(name, record);
        stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        Swap(values);
        return values;
    }

    /// <summary>Writes a variable, or its part of a record, a buffer at a time. Fill is given the first index and the values to set.</summary>
    public void Write(string name, int record, Action<int, Span<double>> fill)
    {
        Seek(name, record);
        for (int first = 0, count = name == "time" ? 1 : Cells; first < count; first += buffer.Length)
        {
            Span<double> part = buffer.AsSpan(0, Math.Min(buffer.Length, count - first));
            fill(first, part);
            Swap(part);
            stream.Write(MemoryMarshal.AsBytes(part));
        }
    }

    /// <summary>Sets the count of records. It is raised only after a record is whole, so that a reader never meets half of one.</summary>
    public void Count(int records)
    {
        (Records, stream.Position) = (records, 4);
        stream.Write(BigEndian(records));
    }

    // The low four bytes.
    private static byte[] BigEndian(long value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    private static void Swap(Span<double> values) =>
        BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<double, long>(values), MemoryMarshal.Cast<double, long>(values));

    private static void Check(bool condition)
    {
        if (!condition)
            throw new InvalidDataException("it is not a NetCDF file from Eagre");
    }

    private void Seek(string name, int record)
    {
        Check(places.TryGetValue(name, out (long Begin, bool OverTime) place) && place.Begin > 0 && RecordBytes > 0);
        stream.Position = place.Begin + (place.OverTime ? record * RecordBytes : 0);
    }

    private int ReadInt()
    {
        Span<byte> bytes = stackalloc byte[4];
        stream.ReadExactly(bytes);
        return BinaryPrimitives.ReadInt32BigEndian(bytes);
    }

    private string ReadText()
    {
        int length = ReadInt();
        Check(length >= 0 && length <= stream.Length);
        byte[] bytes = new byte[length + (-length & 3)];
        stream.ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes, 0, length);
    }

    private Dictionary<string, string> ReadAttributes()
    {
        Check(ReadInt() == Attributes);
        var found = new Dictionary<string, string>();
        for (int count = ReadInt(); count > 0; count--)
        {
            string name = ReadText();
            Check(ReadInt() == Char);
            found[name] = ReadText();
        }
        return found;
    }
}
