using System.Text;

namespace Eagre.Files.Text;

/// <summary>The one place where users' files are opened and decoded.</summary>
internal static class TextFile
{
    /// <summary>The text, with every line ended by \n.</summary>
    public static string Read(string path, int mostBytes)
    {
        var place = new Place(path);
        try
        {
            if (Directory.Exists(path))
                throw new InputException(place, $"this is a folder. Name a file in it.");
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream();
            byte[] block = new byte[1 << 16];
            bool tooLarge = file.CanSeek && file.Length > mostBytes;
            for (int count; !tooLarge && (count = file.Read(block)) > 0; tooLarge = bytes.Length > mostBytes)
                bytes.Write(block, 0, count);
            return tooLarge
                ? throw new InputException(
                    place,
                    $"the file is larger than the limit of {mostBytes >> 20} MB. Thin its data out; a case can keep long lists in a table file."
                )
                : Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), place);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(place, $"there is no such file. Check its name and folder.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(place, $"the file cannot be read: {e.Message}");
        }
    }

    public static string Decode(ReadOnlySpan<byte> bytes, Place place)
    {
        string text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\x1A', '\0');
        if (text.Contains('\0', StringComparison.Ordinal) || bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException(place, $"this is not a text file. If it is a spreadsheet, save it as CSV.");
        return text.Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };
}
