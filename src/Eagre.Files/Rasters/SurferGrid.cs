using Eagre.Files.Geography;

namespace Eagre.Files.Rasters;

/// <summary>Reads the binary grids of Surfer 6 and 7. Their rows go from south to north, and their coordinates are of centres.</summary>
internal static class SurferGrid
{
    public static Raster Open(string path)
    {
        using var reader = new BinaryReader(InputFile.Open(path));
        (Run x, Run y, int size, double blank) = reader.ReadBytes(4)[2] == 'B' ? HeaderOf6(reader) : HeaderOf7(reader);
        long start = reader.BaseStream.Position;
        if (start + (double)size * x.Count * y.Count > reader.BaseStream.Length)
            throw new EndOfStreamException();
        void Read(Window window, RowSink sink)
        {
            using Stream stream = InputFile.Open(path);
            (byte[] bytes, double[] values) = (new byte[size * window.Columns], new double[window.Columns]);
            for (int row = window.FromRow; row < window.ToRow; row++)
            {
                stream.Position = start + size * ((long)row * x.Count + window.FromColumn);
                stream.ReadExactly(bytes);
                Samples.Decode(bytes, SampleKind.Float, size, 1, values);
                Samples.Blank(values, blank);
                sink(row, window.FromColumn, values);
            }
        }
        return new(path, "Surfer grid", x, y, Read) { Crs = Crs.Beside(path) };
    }

    /// <summary>The cells whose first and last centres are given.</summary>
    public static Run Between(double first, double last, int count) => Run.FromCentre(first, (last - first) / (count - 1), count);

    private static (Run X, Run Y, int Size, double Blank) HeaderOf6(BinaryReader reader)
    {
        (int columns, int rows) = (reader.ReadUInt16(), reader.ReadUInt16());
        double[] limits = [.. Enumerable.Range(0, 6).Select(_ => reader.ReadDouble())];
        return (Between(limits[0], limits[1], columns), Between(limits[2], limits[3], rows), 4, double.NaN);
    }

    // Sections, each with a name and a length. The grid's has its first centre, its spacing, its range, a rotation and the blank value.
    private static (Run X, Run Y, int Size, double Blank) HeaderOf7(BinaryReader reader)
    {
        void SkipTo(string section)
        {
            while (System.Text.Encoding.ASCII.GetString(reader.ReadBytes(4)) != section)
                reader.BaseStream.Seek(reader.ReadUInt32(), SeekOrigin.Current);
            reader.ReadUInt32();
        }
        reader.BaseStream.Position = 0;
        SkipTo("GRID");
        (int rows, int columns) = (reader.ReadInt32(), reader.ReadInt32());
        double[] terms = [.. Enumerable.Range(0, 8).Select(_ => reader.ReadDouble())];
        SkipTo("DATA");
        return (Run.FromCentre(terms[0], terms[2], columns), Run.FromCentre(terms[1], terms[3], rows), 8, terms[7]);
    }
}
