using System.Text.Json;
using System.Text.Json.Nodes;
using Eagre.Files;
using Eagre.Files.Cases;
using Json.Schema;

namespace Eagre.Tests.Files;

/// <summary>The JSON Schema and the manual say what the reader does.</summary>
public class SchemaTests
{
    private static readonly string Text = File.ReadAllText(Path.Combine(Root, "docs/case.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Path.Combine(Root, "examples")).Select(path => Path.GetFileName(path))];

    [Fact]
    public void The_schema_and_the_manual_have_the_readers_keys()
    {
        string manual = File.ReadAllText(Path.Combine(Root, "docs/case-file.md"));
        (string Path, string[] Keys)[] tables =
        [
            ("", Keys.Root),
            ("/model", Keys.Model),
            ("/domain", Keys.Domain),
            ("/boundary", Keys.Boundary),
            ("/initial", Keys.Initial),
            ("/scheme", Keys.Scheme),
            ("/time", Keys.Time),
            ("/output", Keys.Output),
            ("/measured.items", Keys.Measured),
            ("/initial/solitary.items", Keys.Solitary),
            ("/initial/periodic", Keys.Periodic),
            ("/initial/front", Keys.Front),
            ("/initial/riemann", Keys.Riemann),
            ("definitions.data", Keys.Data),
            ("definitions.waves", Keys.Waves),
            ("definitions.end.anyOf.1", Keys.End),
        ];
        foreach ((string path, string[] keys) in tables)
        {
            Assert.Equal(keys.Order(), Find(path + ".properties").AsObject().Select(entry => entry.Key).Order());
            Assert.All(keys, key => Assert.Matches($@"[`\[{{ .]{key}[`\] ]", manual));
        }
        Assert.Equal(ModelReader.Models.Keys, Find("/model/name.enum").AsArray().Select(name => (string)name!));
    }

    [Theory, MemberData(nameof(Examples))]
    public void An_example_is_valid_as_written_and_as_run(string name)
    {
        string path = Path.Combine(Root, "examples", name);
        Assert.True(IsValid(TomlReader.Read(path)));
        Assert.True(IsValid(Case.Load(path, []).AsRun));
    }

    [Theory]
    [
        InlineData("model.epsilom=1"),
        InlineData("model.epsilon=-1"),
        InlineData("model.name=kdv"),
        InlineData("domain.cells=1.5"),
        InlineData("domain.x=[1]"),
        InlineData("time.end=")
    ]
    [
        InlineData("boundary.left=door"),
        InlineData("boundary.left={level=1}"),
        InlineData("domain.bed={}"),
        InlineData("scheme.courant=2"),
        InlineData("initial.depth=true")
    ]
    public void Both_refuse_the_same_mistakes(string mistake)
    {
        TableNode document = TomlReader.Read(Path.Combine(Root, "examples/dam-break.toml"));
        Overrides.Apply(document, mistake);
        Assert.False(IsValid(document));
        Assert.Throws<InputException>(() => new Case(document, "case"));
    }

    private static JsonNode Find(string path) => path.Replace("/", ".properties.").Split('.', StringSplitOptions.RemoveEmptyEntries)
        .Aggregate(JsonNode.Parse(Text)!, (node, key) => (node is JsonArray ? node[int.Parse(key, null)] : node[key])!);

    private static bool IsValid(Node node) => Schema.Evaluate(JsonSerializer.SerializeToElement(Plain(node))).IsValid;

    private static object Plain(Node node) => node switch
    {
        NumberNode number => number.Value,
        TextNode text => text.Value,
        FlagNode flag => flag.Value,
        ListNode list => list.Items.Select(Plain).ToArray(),
        _ => ((TableNode)node).Entries.ToDictionary(entry => entry.Key, entry => Plain(entry.Value)),
    };
}
