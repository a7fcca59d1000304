using System.IO.Compression;

namespace Eagre.Files.Text;

/// <summary>Opens a user's file for reading. One that gzip has packed is unpacked in memory.</summary>
internal static class InputFile
{
    // A reader opens its file several times over.
    private static readonly WeakReference<Unpacked?> Last = new(null);

    public static Stream Open(string path)
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
        if (!file.CanSeek || Head(file, 3) is not [0x1F, 0x8B, 8])
            return file;
        using (file)
        {
            var version = (file.Name, file.Length, File.GetLastWriteTimeUtc(path));
            if (!Last.TryGetTarget(out Unpacked? known) || known.Version != version)
                Last.SetTarget(known = new(version, Unpack(path, file)));
            return new MemoryStream(known.Bytes.Array!, 0, known.Bytes.Count, writable: false);
        }
    }

    /// <summary>The first bytes, or all if there are fewer.</summary>
    public static byte[] Head(string path, int count)
    {
        using Stream stream = Open(path);
        return Head(stream, count);
    }

    public static long Length(string path)
    {
        using Stream stream = Open(path);
        return stream.Length;
    }

    public static byte[] Bytes(string path) => Head(path, (int)Math.Min(Length(path), Array.MaxLength));

    /// <summary>The path without its .gz.</summary>
    public static string Bare(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;

    /// <summary>In capitals, with its dot.</summary>
    public static string Extension(string path) => Path.GetExtension(Bare(path)).ToUpperInvariant();

    private static byte[] Head(Stream stream, int count)
    {
        byte[] head = new byte[Math.Min(count, stream.Length)];
        stream.ReadExactly(head);
        stream.Position = 0;
        return head;
    }

    private static ArraySegment<byte> Unpack(string path, Stream file)
    {
        using var packed = new GZipStream(file, CompressionMode.Decompress, leaveOpen: true);
        using var bytes = new MemoryStream();
        byte[] block = new byte[1 << 16];
        try
        {
            for (int count; bytes.Length <= Limits.UnpackedBytes && (count = packed.Read(block)) > 0;)
                bytes.Write(block, 0, count);
        }
        catch (InvalidDataException)
        {
            throw Damaged(path);
        }
        if (bytes.Length > Limits.UnpackedBytes)
            throw new InputException(new Place(path),
                $"this unpacks to more than {Limits.UnpackedBytes >> 20} MB. Unpack it first: gzip -dk \"{path}\"");

        // .NET takes a file that is cut short for whole. A whole one ends with the length of its last member.
        file.Position = file.Length - 4;
        uint claimed = new BinaryReader(file).ReadUInt32();
        return claimed <= bytes.Length ? new(bytes.GetBuffer(), 0, (int)bytes.Length) : throw Damaged(path);
    }

    private static InputException Damaged(string path) =>
        new(new Place(path), $"this file is damaged or cut short, and cannot be unpacked. Fetch it again.");

    private sealed record Unpacked((string Path, long Length, DateTime Written) Version, ArraySegment<byte> Bytes);
}
