using Eagre.Files;
using Eagre.Validation;

// Makes docs/validation.md and its figures.
if (args is not [string data] || !Directory.Exists("docs"))
{
    Console.Error.WriteLine(
        "From the repository's root: dotnet run -c Release --project validation -- DATA\nvalidation/README.md says what the folder DATA must hold."
    );
    return 2;
}

Study[] studies;
try
{
    studies = [.. Laboratory.All.Values.Select(make => make(new(data))), .. Theory.All.Values.Select(make => make())];
}
catch (InputException e)
{
    Console.Error.WriteLine($"{e.Message}\nvalidation/README.md says what the folder must hold.");
    return 2;
}

Directory.CreateDirectory("docs/figures");
using var page = new StreamWriter("docs/validation.md") { NewLine = "\n" };
page.WriteLine("""
    # Validation

    Eagre against experiments and exact solutions. Every case uses the default settings, and gives only physical quantities and its
    grid. A name in code type is an example of `eagre new`. The tests hold each figure to its limit.

    This page is made by `dotnet run -c Release --project validation -- DATA`. The data are not in the repository:
    [validation/README.md](../validation/README.md) lists their sources.
    """);
foreach (Study study in studies)
{
    page.WriteLine($"\n## {study.Title}\n\n{study.Text}\n\n| Quantity | Eagre | Limit |\n|---|---|---|");
    foreach (Check check in study.Checks)
    {
        page.WriteLine($"| {check.What} | {check.Found} | {check.Limit}{(check.IsMet ? "" : ": **missed**")} |");
        Console.WriteLine($"{(check.IsMet ? "met   " : "MISSED")} {study.Title}: {check.What}: {check.Found} ({check.Limit})");
    }
    if (study.Figure is not { } figure)
        continue;
    File.WriteAllBytes($"docs/figures/{figure.Name}.png", Painter.Draw(figure, pngScale: 1.25f).Png);
    page.WriteLine($"\n![{study.Title}](figures/{figure.Name}.png)");
}
return studies.All(study => study.Checks.All(check => check.IsMet)) ? 0 : 1;
