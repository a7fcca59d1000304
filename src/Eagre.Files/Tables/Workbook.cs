using System.Text;
using ExcelDataReader;

namespace Eagre.Files.Tables;

/// <summary>Reads a sheet of an Excel workbook, old or new, as text with tabs.</summary>
internal static class Workbook
{
    public static bool Is(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length < 4)
            return false;
        using var reader = new BinaryReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadBytes(4) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
    }

    /// <summary>The sheet is a name or a number from 1. Without one, it is the only sheet that holds numbers.</summary>
    public static string Read(string path, object? sheet)
    {
        List<(string Name, string Text, bool HasNumbers)> sheets = Sheets(path);
        (string Name, string Text, bool)[] chosen = [.. sheets.Where((each, i) => sheet switch
        {
            string name => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase),
            int number => i + 1 == number,
            _ => each.HasNumbers || sheets.Count == 1,
        })];
        string problem = sheet is not null ? "there is no such sheet" : chosen.Length == 0 ? "no sheet holds numbers" : "several sheets hold numbers";
        return chosen is [var only] ? only.Text : throw new InputException(new Place(path),
            $"{problem}. Give sheet = {Words.List(sheets.Take(20).Select(each => Words.Quote(each.Name)))} beside the file's name.");
    }

    private static List<(string, string, bool)> Sheets(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
            var sheets = new List<(string, string, bool)>();
            do
            {
                (var text, bool hasNumbers) = (new StringBuilder(), false);
                while (reader.Read() && text.Length < Limits.TableBytes)
                {
                    object[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => Value(reader, column))];
                    hasNumbers |= cells.Any(cell => cell is double);
                    text.AppendJoin('\t', cells.Select(Cell)).Append('\n');
                }
                sheets.Add((reader.Name, text.Length < Limits.TableBytes ? text.ToString() : throw new InvalidDataException("a sheet is too large"), hasNumbers));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception e)
        {
            // The package throws exceptions of many kinds.
            throw new InputException(new Place(path), $"this is not a text file, nor a workbook that can be read ({e.Message.TrimEnd('.')}). Save it as CSV.");
        }
    }

    // Excel keeps a clock time as one on its first day, which is in 1900 or in 1904.
    private static object Value(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        DateTime { Year: < 1901 } clock => clock - new DateTime(1899, 12, 31),
        DateTime { Year: 1904 } clock when !ShowsDate(reader.GetNumberFormatString(column)) =>
            clock - new DateTime(1904, 1, 1),
        var other => other,
    };

    // A format's brackets hold its locale or its colour.
    private static bool ShowsDate(string? format) => format?.Split(']')[^1].AsSpan().ContainsAny("dDyY") == true;

    // A number gets an exponent, so that it cannot be taken for grouped thousands.
    private static string Cell(object? value) => value switch
    {
        double number => Invariant($"{number:E16}"),
        DateTime date => date.TimeOfDay == TimeSpan.Zero ? Invariant($"{date:yyyy-MM-dd}") : Invariant($"{date:yyyy-MM-dd HH:mm:ss.FFF}"),
        TimeSpan span => Invariant($"{(int)span.TotalHours:00}:{span.Minutes:00}:{span.Seconds + span.Milliseconds / 1000.0:00.###}"),
        _ => string.Concat(Invariant($"{value}").Select(c => char.IsControl(c) ? ' ' : c)),
    };
}
