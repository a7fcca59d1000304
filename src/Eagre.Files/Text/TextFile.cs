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
            using Stream file = InputFile.Open(path);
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

    /// <summary>Opens a file of any size, to be read line by line.</summary>
    public static StreamReader Open(string path)
    {
        Stream file = InputFile.Open(path);
        byte[] head = new byte[Math.Min(file.Length, 1 << 16)];
        file.ReadExactly(head);
        file.Position = 0;

        // The head may end inside a character.
        return new(file, EncodingOf(head.AsSpan(0, head.Length < file.Length ? head.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)127) + 1 : head.Length)));
    }

    /// <summary>The first whole lines, of up to so many characters.</summary>
    public static string Head(string path, int characters)
    {
        using StreamReader reader = Open(path);
        char[] head = new char[characters];
        int count = reader.ReadBlock(head), whole = count < characters ? count : head.AsSpan().LastIndexOfAny('\n', '\r') + 1;
        return OneLineEnd(new string(head, 0, whole > 0 ? whole : count).TrimEnd('\x1A', '\0'));
    }

    public static string Decode(ReadOnlySpan<byte> bytes, Place place)
    {
        string text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\x1A', '\0');
        if (text.Contains('\0', StringComparison.Ordinal) || bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException(place, $"this is not a text file. If it is a spreadsheet, save it as CSV.");
        return OneLineEnd(text);
    }

    private static string OneLineEnd(string text) =>
        text.Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };
}
