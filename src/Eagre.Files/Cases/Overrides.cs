namespace Eagre.Files.Cases;

/// <summary>Applies KEY=VALUE from the command line to a case.</summary>
internal static class Overrides
{
    /// <summary>An empty value removes the key. The tables of a list are counted from 1, as in initial.solitary.2.at; a lone one needs no number.</summary>
    public static void Apply(TableNode root, string assignment, string option = "--set")
    {
        var place = new Place($"{option} {Words.Quote(assignment)[1..^1]}");
        string[] parts = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
        string[] path = parts[0].Replace('[', '.').Replace("]", "", StringComparison.Ordinal).Split('.');
        if (parts.Length < 2 || path.Contains(""))
            throw new InputException(place, $"write SECTION.KEY=VALUE, as in domain.cells=4096.");

        Node node = root;
        foreach (string key in path[..^1])
        {
            if (node is ListNode list && int.TryParse(key, CultureInfo.InvariantCulture, out int number))
            {
                node = list.Items.ElementAtOrDefault(number - 1)
                    ?? throw new InputException(place, $"there is no entry {key}. Choose from 1 to {list.Items.Count}.");
                continue;
            }
            if (node is TableNode && key == "1")
                continue;
            TableNode table = AsTable(node, place);
            if (table.Entries.GetValueOrDefault(key) is not (TableNode or ListNode))
                table.Entries[key] = new TableNode(place);
            node = table.Entries[key];
        }
        if (parts[1].Length == 0)
            AsTable(node, place).Entries.Remove(path[^1]);
        else
            AsTable(node, place).Entries[path[^1]] = TomlReader.Value(parts[1], place.Source);
    }

    private static TableNode AsTable(Node node, Place place) => node switch
    {
        TableNode table => table,
        ListNode { Items: [TableNode only] } => only,
        ListNode { Items: [TableNode, ..] } => throw new InputException(
            place,
            $"there are several of these. Number the one meant, as in initial.solitary.2.at."
        ),
        _ => throw new InputException(place, $"this is a list. Set it whole, as in domain.x=[0,100]."),
    };
}
