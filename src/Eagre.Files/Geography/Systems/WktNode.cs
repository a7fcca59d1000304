using System.Text.RegularExpressions;

namespace Eagre.Files.Geography;

/// <summary>A keyword of well-known text, with what stands in its brackets.</summary>
internal sealed partial class WktNode
{
    private const int Deepest = 30;

    private readonly List<string> values = [];
    private readonly List<WktNode> children = [];

    private WktNode(string keyword) => Keyword = keyword.ToUpperInvariant();

    public string Keyword { get; }

    /// <summary>The whole of it, as it was written.</summary>
    public string Text { get; private set; } = "";

    public string Name => Value(0);

    public IReadOnlyList<WktNode> Children => children;

    public double[] Numbers => [.. values.Select((_, place) => Number(place))];

    /// <summary>The first child with one of some keywords.</summary>
    public WktNode? this[params string[] keywords] => children.Find(child => keywords.Contains(child.Keyword));

    /// <summary>Whether a text begins as a coordinate system's does.</summary>
    public static bool Begins(string text) => Head().IsMatch(text);

    /// <summary>
    /// A node with no keyword that holds the text's own, since ESRI puts a vertical system after the other.
    /// </summary>
    /// <exception cref="FormatException">The brackets do not match.</exception>
    public static WktNode Parse(string text)
    {
        var open = new Stack<(WktNode Node, int Start)>([(new(""), 0)]);
        foreach (Match token in Token().Matches(text))
        {
            WktNode parent = open.Peek().Node;
            if (token.Groups["keyword"] is { Success: true } keyword)
            {
                parent.children.Add(new(keyword.Value));
                open.Push((parent.children[^1], token.Index));
            }
            else if (token.Value is "]" or ")")
            {
                parent.Text = text[open.Pop().Start..(token.Index + 1)];
            }
            else
            {
                parent.values.Add(token.Value.Trim('"'));
            }
            if (open.Count is 0 or > Deepest)
                break;
        }
        return open.Count == 1 ? open.Pop().Node : throw new FormatException("its brackets do not match");
    }

    public string Value(int place) => values.ElementAtOrDefault(place) ?? "";

    /// <exception cref="FormatException">There is no number at that place.</exception>
    public double Number(int place) =>
        double.TryParse(Value(place), CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
        ? number
        : throw new FormatException($"its {Keyword} lacks a number");

    /// <exception cref="FormatException">There is no such child.</exception>
    public WktNode Need(params string[] keywords) =>
        this[keywords] ?? throw new FormatException($"it has no {keywords[0]}");

    [GeneratedRegex(@"^[A-Z_]+(CS|CRS)\s*[\[(]", RegexOptions.IgnoreCase)]
    private static partial Regex Head();

    [GeneratedRegex("""("[^"]*")+|(?<keyword>\w+)\s*[\[(]|[\])]|[^\s,"\[\]()]+""")]
    private static partial Regex Token();
}
