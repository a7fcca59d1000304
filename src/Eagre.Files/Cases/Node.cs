namespace Eagre.Files.Cases;

/// <summary>A value in a case, and where it was written.</summary>
internal abstract record Node(Place Place)
{
    /// <summary>What sort of value this is, for messages.</summary>
    public string Kind => this switch
    {
        NumberNode number => $"the number {Words.Number(number.Value)}",
        TextNode text => $"the text {Words.Quote(text.Value)}",
        FlagNode flag => flag.Value ? "true" : "false",
        ListNode list => Invariant($"a list of {list.Items.Count}"),
        _ => "a table",
    };

    /// <summary>The value at a dotted path, if there is one.</summary>
    public Node? Find(string path) => path.Split('.').Aggregate((Node?)this, (node, key) => (node as TableNode)?.Entries.GetValueOrDefault(key));
}

internal sealed record NumberNode(double Value, Place Place = default) : Node(Place);

internal sealed record TextNode(string Value, Place Place = default) : Node(Place);

internal sealed record FlagNode(bool Value, Place Place = default) : Node(Place);

internal sealed record ListNode(List<Node> Items, Place Place = default) : Node(Place)
{
    public static ListNode Of(IEnumerable<double> values) => new([.. values.Select(value => new NumberNode(value))]);
}

internal sealed record TableNode(Place Place = default) : Node(Place)
{
    public OrderedDictionary<string, Node> Entries { get; } = [];

    /// <summary>A copy whose tables may be changed.</summary>
    public TableNode Copy()
    {
        var copy = new TableNode(Place);
        foreach ((string key, Node value) in Entries)
            copy.Entries[key] = value is TableNode table ? table.Copy() : value;
        return copy;
    }
}
