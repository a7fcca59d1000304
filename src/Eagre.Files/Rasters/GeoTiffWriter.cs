using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using Eagre.Files.Geography;

namespace Eagre.Files.Rasters;

/// <summary>Writes a GeoTIFF of singles, north up, in deflated strips.</summary>
internal static class GeoTiffWriter
{
    public const float NoData = -9999;

    private const ushort Ascii = 2, Short = 3, Long = 4, Double = 12;

    /// <summary>The rows are asked for by their numbers from the south. NaN becomes no data.</summary>
    public static void Write(Stream stream, Grid x, Grid y, Crs? crs, string unit, Action<int, Span<double>> fill)
    {
        int stripRows = Math.Clamp(65_536 / x.Cells, 1, y.Cells);
        stream.Write("II*\0\0\0\0\0"u8);
        (List<uint> offsets, List<uint> lengths) = ([], []);
        (double[] values, float[] singles) = (new double[x.Cells], new float[x.Cells]);
        for (int top = y.Cells - 1; top >= 0; top -= stripRows)
        {
            using var strip = new MemoryStream();
            using (var packer = new ZLibStream(strip, CompressionLevel.Fastest, leaveOpen: true))
            {
                for (int row = top; row > Math.Max(top - stripRows, -1); row--)
                {
                    fill(row, values);
                    for (int i = 0; i < values.Length; i++)
                        singles[i] = double.IsNaN(values[i]) ? NoData : (float)values[i];
                    packer.Write(MemoryMarshal.AsBytes<float>(singles));
                }
            }
            offsets.Add(checked((uint)stream.Position));
            lengths.Add((uint)strip.Length);
            strip.WriteTo(stream);
        }

        var keys = GeoKeys.Of(crs);
        WriteDirectory(stream,
        [
            Tag<int>(TiffImage.Width, Long, x.Cells),
            Tag<int>(TiffImage.Height, Long, y.Cells),
            Tag<ushort>(TiffImage.Bits, Short, 32),
            Tag<ushort>(TiffImage.Compression, Short, TiffCodecs.Deflate),
            Tag<ushort>(TiffImage.Photometric, Short, 1),
            Tag<uint>(TiffImage.StripOffsets, Long, [.. offsets]),
            Tag<ushort>(TiffImage.Bands, Short, 1),
            Tag<int>(TiffImage.StripRows, Long, stripRows),
            Tag<uint>(TiffImage.StripBytes, Long, [.. lengths]),
            Tag<ushort>(TiffImage.Kind, Short, (ushort)SampleKind.Float),
            Tag<double>(GeoTiff.PixelScale, Double, x.Spacing, y.Spacing, 0),
            Tag<double>(GeoTiff.TiePoints, Double, 0, 0, 0, x.Left, y.Right, 0),
            Tag<ushort>(GeoKeys.DirectoryTag, Short, keys.Directory),
            Tag<double>(GeoKeys.NumbersTag, Double, keys.Numbers),
            Text(GeoKeys.TextTag, keys.Text),
            Text(GeoTiff.Metadata, $"<GDALMetadata><Item name=\"UNITTYPE\" sample=\"0\" role=\"unittype\">{unit}</Item></GDALMetadata>"),
            Text(GeoTiff.NoData, Invariant($"{NoData}")),
        ]);
    }

    private static Entry Tag<T>(int tag, ushort type, params T[] values) where T : struct => new(tag, type, values.Length, MemoryMarshal.AsBytes<T>(values).ToArray());

    private static Entry Text(int tag, string text) => Tag(tag, Ascii, Encoding.Latin1.GetBytes(text == "" ? "" : text + "\0"));

    // A value of more than four bytes stands before the directory, at an even place.
    private static void WriteDirectory(Stream stream, Entry[] entries)
    {
        using var directory = new BinaryWriter(new MemoryStream());
        byte[] Here() => BitConverter.GetBytes(checked((uint)stream.Seek(stream.Position & 1, SeekOrigin.Current)));
        directory.Write((ushort)entries.Count(entry => entry.Count > 0));
        foreach (Entry entry in entries.Where(entry => entry.Count > 0))
        {
            directory.Write((ushort)entry.Tag);
            directory.Write(entry.Type);
            directory.Write(entry.Count);
            directory.Write(entry.Bytes.Length > 4 ? Here() : [.. entry.Bytes, .. new byte[4 - entry.Bytes.Length]]);
            stream.Write(entry.Bytes.Length > 4 ? entry.Bytes : []);
        }
        directory.Write(0);
        byte[] start = Here();
        ((MemoryStream)directory.BaseStream).WriteTo(stream);
        stream.Position = 4;
        stream.Write(start);
    }

    private sealed record Entry(int Tag, ushort Type, int Count, byte[] Bytes);
}
