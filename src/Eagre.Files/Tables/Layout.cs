using System.Text.RegularExpressions;

namespace Eagre.Files.Tables;

/// <summary>The shape of a table, found from its first rows: the separator, where the data start, and the columns.</summary>
internal sealed partial class Layout
{
    private const int SampledRows = 1000, SampledCharacters = 1 << 19;

    public Layout(string text, string path)
    {
        string head = text.Length > SampledCharacters ? text[..SampledCharacters] : text;
        (Separator, List<Row> rows) = ";\t|, "
            .Select(separator => (separator, Rows: Cells.Split(head, separator).Take(SampledRows).ToList()))
            .MaxBy(trial => Score(trial.Rows));
        List<Row> data = rows.FindAll(IsData);
        if (data.Count == 0)
        {
            Row? last = rows.LastOrDefault();
            throw new InputException(
                new Place(path, last?.Line ?? 0),
                $"no row has two plain numbers; the last is {Words.Quote(last?.Text.ToString() ?? "")}. Save two columns of numbers, with any units only in the header."
            );
        }

        // The data start at the first row that has values where most rows have them.
        int[] filled =
        [
            .. Enumerable
                .Range(0, data.Max(row => row.Cells.Length))
                .Where(c => data.Exists(row => Cells.IsValue(row[c]) || Cells.IsBlank(row[c]) && row[c] != "")),
        ];
        int[] usual = [.. filled.Where(c => 2 * data.Count(row => Cells.IsValue(row[c]) || Cells.IsBlank(row[c]) && row[c] != "") > data.Count)];
        int first = FirstDataRow(rows, usual.Length >= 2 ? usual : filled);
        FirstLine = rows[first].Line;
        Columns = Name(rows[Math.Max(0, first - 4)..first], rows[first..].FindAll(IsData), path);
    }

    public char Separator { get; }

    public int FirstLine { get; }

    /// <summary>The columns as a user would count them.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>A header without its unit: "x" from "x (m)" or "x[m]".</summary>
    public static string WithoutUnit(string name) => Unit().Replace(name, "");

    private static bool IsData(Row row) =>
        !row.IsComment && row.Cells.Any(Cells.IsValue) && row.Cells.Count(cell => cell != "" && !IsText(cell)) >= 2;

    private static bool IsText(string cell) => !Cells.IsBlank(cell) && !Cells.IsValue(cell);

    // The right separator makes the most rows of data, and leaves the least text in them.
    private static (int, int) Score(List<Row> rows) => (rows.Count(IsData), -rows.Where(IsData).Sum(row => row.Cells.Count(IsText)));

    private static int FirstDataRow(List<Row> rows, int[] valued)
    {
        bool Fits(Row row) =>
            !row.IsComment && row.Cells.Any(Cells.IsValue) && !valued.Take(2).Any(c => IsText(row[c])) && valued.Any(c => row[c] != "");
        bool IsHeader(Row row) => !row.IsComment && valued.Take(2).All(c => IsText(row[c]));
        int first = rows.FindIndex(row => Fits(row) && IsData(row));
        if (first < 0)
            return rows.FindIndex(IsData);

        // A title may hold numbers too. It gives itself away by a header below it, and by a shape unlike the data's.
        int header = rows.FindLastIndex(Math.Min(first + 20, rows.Count - 1), IsHeader),
            next = rows.FindIndex(header + 1, row => Fits(row) && IsData(row));
        string Shape(Row row) => string.Concat(row.Cells.Select(cell => IsText(cell) ? 't' : Times.CouldBe(cell) ? 'd' : 'n'));
        return header > first && next > 0 && !rows[first..header].Exists(row => Shape(row) == Shape(rows[next])) ? next : first;
    }

    private List<Column> Name(List<Row> above, List<Row> data, string path)
    {
        // Tabs may be doubled to line columns up, so there an empty column does not count.
        int width = data.Max(row => row.Cells.Length);
        List<Column> columns = [.. Enumerable.Range(0, width)
            .Where(c => Separator != '\t' || data.Exists(row => row[c] != ""))
            .Select(c => new Column(c, c, 2 * data.Count(row => row[c] != "" && !IsText(row[c])) > data.Count(row => row[c] != ""), []))];

        // A date and a clock time side by side are one value. Split by spaces they are one column too, unless the header has two.
        int date = columns.FindIndex(column => Times.IsDate(data[0][column.Cell]) && Times.IsClock(data[0][column.Cell + 1]));
        if (date >= 0)
        {
            int last = columns[date].Cell + (data[0][columns[date].Cell + 2].ToUpperInvariant() is "AM" or "PM" ? 2 : 1);
            columns[date] = columns[date] with { LastCell = last };
            columns[date + 1] = columns[date] with { HoldsValues = false, Names = [] };
            columns.RemoveAll(column => column.Cell > columns[date].Cell && column.Cell <= last);
            if (Separator == Cells.Spaces && !above.Exists(row => Labels(row.Text.ToString()).Length == columns.Count))
                columns.RemoveAt(date + 1);
        }

        foreach (Row row in above)
        {
            string[] labels = [.. row.Cells.Where(cell => cell != "")];
            if (
                Separator == Cells.Spaces
                || (labels.Length != columns.Count && Labels(row.Text.ToString()).Length == columns.Count && Separator == '\t')
            )
                labels = Labels(row.Text.ToString());
            if (labels.Length == columns.Count)
                columns.Zip(labels).ToList().ForEach(pair => pair.First.Names.Add(pair.Second));
            else if (Separator != Cells.Spaces && labels.Length >= 2)
                columns.Where(column => row[column.Cell] != "").ToList().ForEach(column => column.Names.Add(row[column.Cell]));
        }
        RefuseCommasInTwoRoles(above, data, path);
        return columns;
    }

    // 0,5,1,5 under "x,z": commas that are both separators and decimal marks cannot be told apart.
    private void RefuseCommasInTwoRoles(List<Row> above, List<Row> data, string path)
    {
        static bool IsWhole(string cell) => cell.Length > 0 && !cell.TrimStart('-', '\u2212').AsSpan().ContainsAnyExceptInRange('0', '9');
        int named =
            above is [.., { Cells.Length: >= 2 } header] && (!header.IsComment || header.Cells.All(cell => cell.Length < 12))
                ? header.Cells.Length
                : 0;
        if (Separator != ',' || (named == 0 && !data.TrueForAll(row => row.Cells.All(IsWhole))))
            return;
        int expected = named > 0 ? named : data.Min(row => row.Cells.Length);
        if (
            data.Find(row =>
                row.Cells.Length > expected
                && row.Cells.Skip(1).All(cell => IsWhole(cell) || (named > 0 && Cells.IsValue(cell)))
                && row.Cells.Any(IsWhole)
            ) is
            { } row
        )
        {
            throw new InputException(
                new Place(path, row.Line),
                $"this row has {row.Cells.Length} numbers where {expected} columns were expected, so its commas may be decimal marks too. Save the table with semicolons or with decimal points."
            );
        }
    }

    // The labels of a header that is split by spaces. A unit in brackets belongs to the word before it.
    private static string[] Labels(string line) => [.. Label().Matches(line).Select(match => match.Value.Trim('"'))];

    [GeneratedRegex("""("[^"]*"|\S+)(\s+(\([^()]*\)|\[[^\[\]]*\])(?!\S))?""")]
    private static partial Regex Label();

    [GeneratedRegex(@"\s*(\([^()]*\)|\[[^\[\]]*\])$")]
    private static partial Regex Unit();
}

/// <summary>A column: the cells of a row that it spans, whether it mostly holds values, and what the rows above the data call it.</summary>
internal sealed record Column(int Cell, int LastCell, bool HoldsValues, List<string> Names)
{
    public string Of(Row row) =>
        Cell == LastCell ? row[Cell] : string.Join(' ', Enumerable.Range(Cell, LastCell - Cell + 1).Select(c => row[c])).Trim();
}
