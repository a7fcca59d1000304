using Eagre.Files.Tables;

namespace Eagre.Files.Cases;

/// <summary>Reads the points or the table that a section describes.</summary>
internal static class TableKeys
{
    /// <summary>In the order given. A list of points has columns with no names.</summary>
    public static TableData Read(Section data, Inputs inputs, Purpose purpose) => data.OneOf("points", "file") switch
    {
        "file" => FromFile(data, inputs, purpose),
        "points" => FromList(data),
        _ => throw data.Fault(null, $"there are no data here. Add file = \"name.csv\" or points = [[0, 1], [10, 2]]."),
    };

    /// <summary>The keys that say how to read a file with a given count of columns.</summary>
    public static TableOptions Options(Section data, int columns) =>
        new(data.Has("columns") ? Columns(data, columns) : null, data.Has("decimal") ? data.Choice("decimal")[0] : null, data.Has("dates") ? data.Choice("dates") == "day-first" : null)
        {
            Missing = data.Has("missing") ? data.Numbers("missing") : null,
            Where = data.Has("where") ? Where(data) : [],
            Sheet = data.Has("sheet") ? NameOrNumber(data, "sheet", data.Kept("sheet"), "a sheet's name or its number from 1") : null,
        };

    private static TableData FromList(Section data)
    {
        const string Wanted = "pairs of numbers, like [[0, 1], [10, 2]]";
        Node written = data.Kept("points");
        List<Node> items = written is ListNode { Items.Count: > 0 } list ? list.Items : throw data.WrongType("points", written, Wanted);
        double Part(Node item, int which) =>
            item is ListNode { Items.Count: 2 } pair ? data.AsNumber("points", pair.Items[which]) : throw data.WrongType("points", item, Wanted);
        return new("", "", [.. items.Select(item => Part(item, 0))], [.. items.Select(item => Part(item, 1))], false, null, 0);
    }

    private static TableData FromFile(Section data, Inputs inputs, Purpose purpose)
    {
        (string path, TableOptions options) = (inputs.Find(data), Options(data, 2) with { Purpose = purpose });
        (double[] scale, double[] offset) = (data.Numbers("scale", 2), data.Numbers("offset", 2));
        TableData table = data.Has("spacing") ? TableReader.ReadEvenly(path, options, data.Positive("spacing")) : TableReader.Read(path, options);
        double lead = (table.Origin - (inputs.Origin ??= table.Origin))?.TotalSeconds ?? 0;
        table = table with { X = Array.ConvertAll(table.X, x => (x + lead) * scale[0] + offset[0]), Y = Array.ConvertAll(table.Y, y => y * scale[1] + offset[1]) };
        if (scale[0] == 0 || !table.X.Concat(table.Y).All(double.IsFinite))
            throw data.Fault("scale", $"this leaves no usable numbers. Give a moderate scale, not 0 for the first column.");
        UnitAdvice.Give(data, inputs, table, scale);
        if (purpose == Purpose.Profile && Doubts.Overhang(table.X, table.Y) is double cliff)
            inputs.Warn(data, $"the profile turns back on itself at x = {cliff:G6}. Eagre has no overhangs, and takes that for a cliff.");

        var line = new Polyline(table.X, table.Y);
        string since = table.Origin is null ? "the earliest" : Invariant($"{inputs.Origin:yyyy-MM-dd HH:mm:ss}");
        string remarks = (table.XIsClock ? $"; times in seconds from {since}" : "") + (purpose != Purpose.Places && line.WasSorted ? "; sorted" : "")
            + (table.Incomplete > 0 ? Invariant($"; {table.Incomplete} incomplete row{(table.Incomplete == 1 ? "" : "s")} left out") : "");
        inputs.Note(data, Crc.Of(line.X, line.Y), Invariant(
            $"{line.X.Length} rows, {table.XName} from {line.X[0]:G6} to {line.X[^1]:G6}, {table.YName} from {line.Y.Min():G6} to {line.Y.Max():G6}{remarks}"));
        return table;
    }

    private static object[] Columns(Section data, int count)
    {
        string wanted = count == 2 ? "two names or numbers from 1, like [\"x\", \"z\"] or [1, 3]" : "three names or numbers from 1, like [\"x\", \"y\", \"z\"] or [2, 3, 4]";
        Node written = data.Kept("columns");
        return written is ListNode list && list.Items.Count == count
            ? [.. list.Items.Select(item => NameOrNumber(data, "columns", item, wanted))]
            : throw data.WrongType("columns", written, wanted);
    }

    private static object NameOrNumber(Section data, string key, Node item, string wanted) => item switch
    {
        TextNode name => name.Value,
        NumberNode { Value: >= 1 and < 1e6 } number when double.IsInteger(number.Value) => (int)number.Value,
        _ => throw data.WrongType(key, item, wanted),
    };

    private static (string, string)[] Where(Section data)
    {
        const string Wanted = "columns and their values, like { station = \"A\" }";
        string Cell(Node node) => node switch { TextNode text => text.Value, NumberNode number => Words.Number(number.Value), _ => throw data.WrongType("where", node, Wanted) };
        return data.Kept("where") is TableNode table ? [.. table.Entries.Select(entry => (entry.Key, Cell(entry.Value)))] : throw data.WrongType("where", data.Peek("where")!, Wanted);
    }
}
