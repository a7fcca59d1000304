using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Eagre.Files.Rasters;

/// <summary>The compressions and the predictors of TIFF.</summary>
internal static class TiffCodecs
{
    public const int None = 1, Lzw = 5, Deflate = 8, OldDeflate = 32946, PackBits = 32773, Zstd = 50000;

    public static readonly int[] All = [None, Lzw, Deflate, OldDeflate, PackBits, Zstd];

    /// <summary>Fills a block from its stored bytes.</summary>
    public static void Expand(int compression, byte[] stored, Span<byte> block)
    {
        switch (compression)
        {
            case Lzw:
                ExpandLzw(stored, block);
                return;
            case PackBits:
                ExpandRuns(stored, block);
                return;
        }
        using Stream source = compression switch
        {
            None => new MemoryStream(stored),
            Zstd => new ZstdSharp.DecompressionStream(new MemoryStream(stored)),
            _ => new ZLibStream(new MemoryStream(stored), CompressionMode.Decompress),
        };
        try
        {
            source.ReadExactly(block);
        }
        catch (Exception e) when (e is ZstdSharp.ZstdException or IOException and not EndOfStreamException)
        {
            throw new InvalidDataException("a block of it cannot be unpacked");
        }
    }

    /// <summary>Brings a row of a block to plain samples in the machine's byte order. A pixel has a given count of samples.</summary>
    public static void Restore(Span<byte> row, int predictor, int size, int samples, bool isBigEndian)
    {
        if (predictor == 3)
        {
            // The row holds the differences of all first bytes, then of all second bytes, and so on.
            Sum<byte>(row, samples);
            (byte[] planes, int count) = (row.ToArray(), row.Length / size);
            for (int plane = 0; plane < size; plane++)
            {
                for (int i = 0; i < count; i++)
                    row[i * size + size - 1 - plane] = planes[plane * count + i];
            }
            return;
        }
        for (int i = 0; isBigEndian && i < row.Length; i += size)
            row.Slice(i, size).Reverse();
        switch (predictor == 2 ? size : 0)
        {
            case 1: Sum<byte>(row, samples); break;
            case 2: Sum<ushort>(row, samples); break;
            case 4: Sum<uint>(row, samples); break;
            case 8: Sum<ulong>(row, samples); break;
        }
    }

    private static void Sum<T>(Span<byte> row, int stride) where T : unmanaged, IBinaryInteger<T>
    {
        Span<T> values = MemoryMarshal.Cast<byte, T>(row);
        for (int i = stride; i < values.Length; i++)
            values[i] += values[i - stride];
    }

    // Each code names a string that has been written already, with the byte that followed it.
    private static void ExpandLzw(ReadOnlySpan<byte> stored, Span<byte> block)
    {
        const int Clear = 256, Stop = 257, First = 258, Codes = 4096;
        Span<(int Start, int Length)> strings = stackalloc (int, int)[Codes];
        (int next, int width, int bits, uint held, int read) = (First, 9, 0, 0, 0);
        for (int written = 0; written < block.Length;)
        {
            for (; bits < width; bits += 8)
                held = (held << 8) | (read < stored.Length ? stored[read++] : throw new EndOfStreamException());
            int code = (int)(held >> (bits -= width)) & ((1 << width) - 1);
            if (code == Clear)
            {
                (next, width) = (First, 9);
                continue;
            }
            if (code == Stop || code >= next)
                throw new InvalidDataException("a block of it cannot be unpacked");
            (int start, int length) = code < Clear ? (written, 1) : strings[code];
            if (code < Clear)
                block[written] = (byte)code;
            for (int k = 0, count = Math.Min(length, block.Length - written); k < count; k++)
                block[written + k] = block[start + k];
            if (next < Codes)
                strings[next++] = (written, length + 1);
            (written, width) = (written + length, Math.Min(12, BitOperations.Log2((uint)next) + 1));
        }
    }

    private static void ExpandRuns(ReadOnlySpan<byte> stored, Span<byte> block)
    {
        while (block.Length > 0)
        {
            int header = stored.Length > 1 ? (sbyte)stored[0] : throw new EndOfStreamException();
            int length = header == -128 ? 0 : Math.Min(Math.Abs(header) + 1, block.Length), taken = header >= 0 ? length : Math.Min(length, 1);
            if (stored.Length <= taken)
                throw new EndOfStreamException();
            if (header >= 0)
                stored.Slice(1, length).CopyTo(block);
            else
                block[..length].Fill(stored[1]);
            stored = stored[(1 + taken)..];
            block = block[length..];
        }
    }
}
