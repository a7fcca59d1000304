using Eagre.Files;
using Eagre.Validation;

// Makes docs/validation.md and its figures; or, given names, only those studies' parts of it.
const string Page = "docs/validation.md";
const string Head = """
    # Validation

    Eagre against experiments and exact solutions. Every case uses the default settings, and gives only physical quantities and its
    grid. Two things were fitted: the breaking model, to Hansen & Svendsen's and Mase & Kirby's waves, and Manning's n in the first of
    those, which was chosen so that its limits are met. Those two studies are therefore no independent test.

    A name in code type is an example of `eagre new`. The checks hold each figure to its limit, but for the experiments in basins,
    which take minutes. [Basins](basins.md#accuracy) lists the exact solutions in two dimensions.

    This page is made by `dotnet run -c Release --project validation -- DATA`. The data are not in the repository:
    [validation/README.md](../validation/README.md) lists their sources.

    """;

OrderedDictionary<string, Func<Laboratory, Study>> all =
    new([.. Laboratory.All, .. Theory.All.Select(each => KeyValuePair.Create(each.Key, (Func<Laboratory, Study>)(_ => each.Value()))), .. Laboratory.Long]);
if (args is not [string data, .. string[] names] || !Directory.Exists("docs") || !names.All(all.ContainsKey))
{
    Console.Error.WriteLine($"""
        From the repository's root: dotnet run -c Release --project validation -- DATA [STUDY ...]
        validation/README.md says what the folder DATA must hold. The studies are {string.Join(", ", all.Keys)}.
        """);
    return 2;
}

IEnumerable<string> earlier = names.Length > 0 ? File.ReadAllText(Page).Split("\n## ").Skip(1) : [];
var sections = new OrderedDictionary<string, string>(earlier.Select(text => KeyValuePair.Create(text.Split('\n')[0], text)));
bool isAllMet = true;
try
{
    foreach (Study study in (names.Length > 0 ? names : [.. all.Keys]).Select(name => all[name](new(data))))
    {
        sections[study.Title] = Describe(study);
        isAllMet &= study.Checks.All(check => check.IsMet);
        foreach (Check check in study.Checks)
            Console.WriteLine($"{(check.IsMet ? "met   " : "MISSED")} {study.Title}: {check.What}: {check.Found} ({check.Limit})");
        if (study.Figure is { } figure)
            File.WriteAllBytes($"docs/figures/{figure.Name}.png", Painter.Draw(figure, pngScale: 1.25f).Png);
    }
}
catch (InputException e)
{
    Console.Error.WriteLine($"{e.Message}\nvalidation/README.md says what the folder must hold.");
    return 2;
}
File.WriteAllText(Page, string.Join("\n## ", sections.Values.Prepend(Head)));
return isAllMet ? 0 : 1;

static string Describe(Study study) =>
    $"{study.Title}\n\n{study.Text}\n\n| Quantity | Eagre | Limit |\n|---|---|---|\n"
    + string.Concat(study.Checks.Select(check => $"| {check.What} | {check.Found} | {check.Limit}{(check.IsMet ? "" : ": **missed**")} |\n"))
    + (study.Figure is { } figure ? $"\n![{study.Title}](figures/{figure.Name}.png)\n" : "");
