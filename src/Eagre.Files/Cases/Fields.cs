using Eagre.Files.Formulas;
using Eagre.Files.Geography;

namespace Eagre.Files.Cases;

/// <summary>A function of x and y in the files' coordinates, which is NaN where it has no data.</summary>
/// <param name="At">The function.</param>
/// <param name="Breaks">The values of x or y along which it may have a narrow feature.</param>
internal sealed record Field(Func<double, double, double> At, params double[] Breaks)
{
    /// <summary>The bounds of its rasters; null if it is more than rasters.</summary>
    public Box? Cover { get; init; }

    /// <summary>The size of its finest raster's cells.</summary>
    public (double X, double Y)? Pixel { get; init; }

    /// <summary>The files whose gaps it may have.</summary>
    public string[] Files { get; init; } = [];

    /// <summary>The zones at whose borders it may jump.</summary>
    public Areas[] Zones { get; init; } = [];

    /// <summary>This with a value in its gaps.</summary>
    public Field Or(double value) => Files.Length == 0 ? this : this with { At = (x, y) => At(x, y) is var own && double.IsNaN(own) ? value : own };

    /// <summary>A field that is made of this one and another.</summary>
    public Field With(Field other, Func<double, double, double> at) => new(at, [.. Breaks, .. other.Breaks])
    {
        Cover = other.Cover is Box box ? Cover?.With(box) : null,
        Pixel = new[] { Pixel, other.Pixel }.Min(),
        Files = [.. Files, .. other.Files],
        Zones = [.. Zones, .. other.Zones],
    };
}

/// <summary>Reads a basin's fields.</summary>
internal sealed class Fields(Functions functions, GroundFiles files, Places places)
{
    public Field Read(Section section, string key)
    {
        switch (section.Peek(key))
        {
            case null or NumberNode:
                double value = section.Number(key);
                return new((_, _) => value);
            case TextNode:
                Formula formula = functions.Formula(section, key, "x", "y");
                return new(formula.At, [.. formula.Numbers.SelectMany(number => new[] { number, -number })]);
            case TableNode table when table.Entries.ContainsKey("points"):
                Func<double, double> profile = functions.Profile(section, key);
                return new((x, _) => profile(x), [.. Piecewise.BreaksOf(profile, double.MinValue, double.MaxValue)]);
            case TableNode:
                return Layer(section.Child(key, Keys.Layer));
            case ListNode { Items.Count: > 0 and <= Limits.Records } list when list.Items.Exists(item => item is TableNode):
                return Each(section, key, list).Aggregate((below, above) => below.With(above, (x, y) => above.At(x, y) is var top && double.IsNaN(top) ? below.At(x, y) : top));
            case Node other:
                throw section.WrongType(key, other, "a number, a formula of x and y in quotes, { file = \"terrain.tif\" }, or a list of layers");
        }
    }

    /// <summary>A field that is 0 by default; null if it is 0.</summary>
    public Field? Optional(Section section, string key) =>
        Read(section, key) is var field && section.Peek(key) is null or NumberNode { Value: 0 } ? null : field;

    /// <summary>The parts of a vector along x and y.</summary>
    public (Field X, Field Y) Pair(Section section, string key) => section.Peek(key) is ListNode { Items.Count: 2 } list && Each(section, key, list) is [Field x, Field y]
        ? (x.Or(0), y.Or(0))
        : throw section.WrongType(key, section.Peek(key)!, "its parts along x and y, like [0.5, \"0.1*x\"]");

    /// <summary>A field as the solver takes it.</summary>
    public Func<double, double, double> OnPlane(Field field) => places.Extent.Frame.OnPlane(field.At);

    private Field[] Each(Section section, string key, ListNode list)
    {
        Section[] parts = [.. list.Items.Select(item => section.WithItem(key, item))];
        Field[] all = Array.ConvertAll(parts, part => Read(part, key));
        section.Keep(key, new ListNode([.. parts.Select(part => part.AsRun.Entries[key])]));
        return all;
    }

    private Field Layer(Section layer)
    {
        Field field = layer.OneOf("file", "value") switch
        {
            "file" => files.Open(layer).Read(places.Extent),
            "value" => Read(layer, "value"),
            _ => throw layer.Fault(null, $"there is no field here. Add a file, or the value outside the zones."),
        };
        field = layer.Children("zones", Keys.Zone).Aggregate(field, Zoned);
        layer.RefuseUnused(layer.Has("file") ? "this kind of file" : "a field with a value");
        return field;
    }

    private Field Zoned(Field outside, Section zone)
    {
        string kind = zone.OneOf("value", "add", "attribute") ?? throw zone.Fault("value", $"this is missing. Add it, with the field's value inside the zone.");
        (Areas areas, double[] own) = places.Areas(zone, kind == "attribute" ? zone.Text(kind) : null);
        Field inside = kind == "attribute" ? new((_, _) => 0) : Read(zone, kind);
        bool isOwn = kind == "attribute";
        bool isAdded = kind == "add";
        double At(double x, double y) => areas.Find(x, y) is not (>= 0 and int polygon) ? outside.At(x, y)
            : isOwn ? own[polygon]
            : inside.At(x, y) + (isAdded ? outside.At(x, y) : 0);
        return outside.With(inside with { Zones = [.. inside.Zones, areas] }, At) with { Cover = outside.Cover };
    }
}
