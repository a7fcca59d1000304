using System.Text;

namespace Eagre.Files.Results;

/// <summary>Writes rows of numbers to round-trip precision, and hands them to the stream as whole lines.</summary>
internal sealed class Csv(Stream stream)
{
    private const int LongestNumber = 32;

    private byte[] buffer = new byte[1 << 16];
    private int used;

    /// <summary>Writes a whole file of numbers.</summary>
    public static void Write(ResultFolder folder, string name, string header, int rows, Action<Csv, int> row) => folder.Write(name, stream =>
    {
        var csv = new Csv(stream);
        csv.Line(header);
        for (int i = 0; i < rows; i++)
            row(csv, i);
        csv.Flush();
    });

    /// <summary>A table of numbers and text. Text is quoted, and marked if a spreadsheet would take it for a formula.</summary>
    public static string Text(IEnumerable<IEnumerable<object?>> rows) =>
        string.Concat(rows.Select(row => string.Join(',', row.Select(Cell)) + "\n"));

    /// <summary>The columns of a file that <see cref="Write"/> made. A last line without its end is still being written, and is left out.</summary>
    public static Dictionary<string, double[]> Read(string path)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        string[] names = (reader.ReadLine() ?? "").Split(',');
        List<double>[] columns = [.. names.Select(_ => new List<double>())];
        for (int number = 2; reader.ReadLine() is { } line; number++)
        {
            double[] row =
            [
                .. line.Split(',')
                    .Select(cell => double.TryParse(cell, CultureInfo.InvariantCulture, out double value) ? value : double.NaN),
            ];
            if (row.Length == names.Length && !row.Any(double.IsNaN))
                Array.ForEach([.. columns.Zip(row)], pair => pair.First.Add(pair.Second));
            else if (!reader.EndOfStream)
                throw new InputException(new Place(path, number), $"this row is damaged. Run the case again.");
        }
        return names.Zip(columns).DistinctBy(pair => pair.First).ToDictionary(pair => pair.First, pair => pair.Second.ToArray());
    }

    public void Line(string text)
    {
        Flush();
        stream.Write(Encoding.UTF8.GetBytes(text + "\n"));
    }

    public void Row(params ReadOnlySpan<double> values)
    {
        if (used + values.Length * LongestNumber > buffer.Length)
            Flush();
        if (values.Length * LongestNumber > buffer.Length)
            buffer = new byte[values.Length * LongestNumber];
        foreach (double value in values)
        {
            // Adding zero turns −0 into 0.
            (value + 0.0).TryFormat(buffer.AsSpan(used), out int length, default, CultureInfo.InvariantCulture);
            buffer.AsSpan(used, length).Replace((byte)'E', (byte)'e');
            used += length;
            buffer[used++] = (byte)',';
        }
        buffer[used - 1] = (byte)'\n';
    }

    public void Flush()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }

    private static string Cell(object? value)
    {
        if (value is not string text)
            return value is null ? "" : Words.Number(Convert.ToDouble(value, CultureInfo.InvariantCulture));
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..] && !double.TryParse(text, CultureInfo.InvariantCulture, out _))
            text = "'" + text;
        return text.Any(",;\"\n\r\t".Contains) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
