using System.Text;
using NetTopologySuite.Features;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Eagre.Files.Geography;

/// <summary>
/// The attributes of a shapefile, in its .dbf file: a list of the fields, and then rows of text of a fixed width.
/// </summary>
internal sealed class DbaseTable
{
    private const int EntryBytes = 32, NameBytes = 11, WidthPlace = 16, EndOfFields = 0x0D;

    private readonly byte[] bytes;
    private readonly int rows, firstRow, rowBytes;
    private readonly List<(string Name, int Start, int Width)> fields = [];
    private readonly Encoding? encoding;

    public DbaseTable(string path)
    {
        bytes = InputFile.Bytes(path);
        rows = ReadInt32LittleEndian(bytes.AsSpan(4));
        firstRow = ReadUInt16LittleEndian(bytes.AsSpan(8));
        rowBytes = ReadUInt16LittleEndian(bytes.AsSpan(10));
        if (rowBytes == 0 || firstRow + (long)rows * rowBytes > bytes.Length)
            throw new InvalidDataException("its .dbf file holds less than its header claims");
        encoding = Sidecar.Find(path, ".cpg") is { } page ? CodePage(TextFile.Read(page, Limits.CaseBytes).Trim()) : null;

        // A row's first byte tells whether it is deleted.
        int start = 1;
        for (int entry = EntryBytes; entry + EntryBytes <= firstRow && bytes[entry] != EndOfFields; entry += EntryBytes)
        {
            fields.Add((Text(entry, NameBytes), start, bytes[entry + WidthPlace]));
            start += fields[^1].Width;
        }
    }

    public bool IsDeleted(int row) => row < rows && bytes[firstRow + row * rowBytes] == '*';

    public AttributesTable Row(int row)
    {
        if (row >= rows)
            throw new InvalidDataException("its .dbf file has fewer rows than there are shapes");
        var attributes = new AttributesTable();
        foreach ((string name, int start, int width) in fields.DistinctBy(field => field.Name))
            attributes.Add(name, Text(firstRow + row * rowBytes + start, width));
        return attributes;
    }

    private static Encoding? CodePage(string name) =>
        int.TryParse(name.Split(' ')[^1], out int page) && page is > 0 and < 65536
        ? CodePagesEncodingProvider.Instance.GetEncoding(page)
        : CodePagesEncodingProvider.Instance.GetEncoding(name);

    private string Text(int start, int width)
    {
        ReadOnlySpan<byte> cell = bytes.AsSpan(start, width);
        Encoding usual = System.Text.Unicode.Utf8.IsValid(cell) ? Encoding.UTF8 : Encoding.Latin1;
        return (encoding ?? usual).GetString(cell).Split('\0')[0].Trim();
    }
}
