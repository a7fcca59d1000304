namespace Eagre.Files.Text;

/// <summary>Small helps in wording messages.</summary>
internal static class Words
{
    /// <summary>"a, b or c".</summary>
    public static string List(IEnumerable<string> items, string last = "or")
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {last} {all[^1]}";
    }

    /// <summary>A user's text in quotes, cut to a length that suits a message and without control characters.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > 60 ? "…" : "")}\"";

    /// <summary>A name's letters, digits and plus signs, in capitals, by which its spellings are compared.</summary>
    public static string Plain(string name)
    {
        var plain = new System.Text.StringBuilder(name.Length);
        foreach (char c in name)
        {
            if (char.IsLetterOrDigit(c) || c == '+')
                plain.Append(char.ToUpperInvariant(c));
        }
        return plain.ToString();
    }

    /// <summary>A question that offers the nearest known word, or a list of them all.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> known) =>
        Nearest(word, known) is { } nearest ? $"Did you mean \"{nearest}\"?" : $"Use {List(known.Take(30))}.";

    public static string? Nearest(string word, IEnumerable<string> known) => word.Length > 100 ? null : known
        .Where(other => other.Length <= 100)
        .Select(other => (Word: other, Distance: Distance(word.ToUpperInvariant(), other.ToUpperInvariant())))
        .Where(pair => pair.Distance <= Math.Max(word.Length, pair.Word.Length) / 3
            || (word.Length >= 3 && pair.Word.StartsWith(word, StringComparison.OrdinalIgnoreCase)))
        .OrderBy(pair => pair.Distance).Select(pair => pair.Word).FirstOrDefault();

    /// <summary>The shortest text that reads back as the same number; −0 is written as 0.</summary>
    public static string Number(double value) => (value + 0.0).ToString(CultureInfo.InvariantCulture).Replace('E', 'e');

    // The edits from a to b, counting a swap of neighbours as one.
    private static int Distance(string a, string b)
    {
        int[,] d = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                d[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(Math.Min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }
        return d[a.Length, b.Length];
    }
}
