using Eagre.Files.Geography;
using Eagre.Files.Results;

namespace Eagre.Files.Cases;

/// <summary>A file that a case has read, a checksum of the numbers that it gave, and one line that says what was found in it.</summary>
internal sealed record Input(string Path, uint Checksum, string Note);

/// <summary>Finds a case's files, and keeps note of what was read from them and of what looked wrong.</summary>
internal sealed class Inputs(string folder, double gravity)
{
    private (Crs Crs, string Source)? system;

    public List<Input> Files { get; } = [];

    public List<string> Warnings { get; } = [];

    public double Gravity => gravity;

    /// <summary>Whether several ranks read the case, each for its own part of the basin.</summary>
    public bool IsShared { get; init; }

    /// <summary>Tells the rasters which rectangles this rank needs.</summary>
    public Action<Box[]>? Focusing { get; set; }

    /// <summary>The metres in the case's unit of length; null if it has no known one.</summary>
    public double? Unit => Lengths.Metres(Units.For(gravity).Length);

    /// <summary>Whether the user has said that x and y are the case's own lengths, whatever the files say.</summary>
    public bool IsLocal { get; set; }

    /// <summary>The case's system, as far as it is known yet.</summary>
    public Crs? Crs => system?.Crs;

    /// <summary>Time 0 for every table with dates: the earliest date in the first of them.</summary>
    public DateTime? Origin { get; set; }

    /// <summary>The path of a section's file, which must be there.</summary>
    public string Find(Section section)
    {
        string name = section.Text("file");
        if (name.Any(c => c is '\b' or '\t' or '\n' or '\r' or '\f' or '\e'))
            throw section.Fault("file", $"a backslash in double quotes has turned part of this path into a control character. Write the path with / or in 'single quotes'.");
        if (name.Length == 0 || name.Contains('\0', StringComparison.Ordinal))
            throw section.Fault("file", $"this is no file's name. Give the file's path, from the case's folder.");
        string path = Path.Combine(folder, name);
        if (!File.Exists(path))
            throw section.Fault("file", $"there is no file {Path.GetFullPath(path)}. Give the file's path, from the case's folder.");
        section.Keep("file", new TextNode(Path.GetFullPath(path)));
        return path;
    }

    public void Note(Section section, uint checksum, string found) =>
        Files.Add(new(Path.GetFullPath(Find(section)), checksum, $"read {((TextNode)section.Peek("file")!).Value}: {found}"));

    public void Warn(Section section, FormattableString problem) => Warnings.Add(section.Fault(section.Has("file") ? "file" : null, problem).Message);

    /// <summary>Takes the first system that is named for the case's, and refuses any other.</summary>
    public void Agree(Section section, Crs? crs, string source, bool isShapes = false)
    {
        if (crs?.Problem is { } problem)
        {
            PassOver(section, problem, source);
            return;
        }
        if (crs is null || system is not (Crs own, string first))
        {
            system ??= crs is null ? null : (crs, source);
            return;
        }

        // A local system in metres is what some programs write for none at all.
        if (crs is { Datum: null, Unit: 1 })
            return;
        string command = isShapes
            ? ForeignFormat.ToShapefile(source, own)
            : $"gdalwarp -t_srs {own.Argument} \"{source}\" converted.tif";
        string cure = own.Datum is null || crs.Datum is null ? "convert it in your GIS." : $"convert it with: {command}";
        switch (own.IsSameAs(crs))
        {
            case false:
                throw section.Fault("file", $"this file is in {crs}, but {first} is in {own}. C{cure[1..]}");
            case null:
                Warn(section,
                    $"this file is in {crs}, and {first} in {own}. Eagre takes them for the same. If they are not, {cure}");
                break;
        }
        if (own.Datum is null)
            system = (crs, source);
    }

    // The bed's system decides the lengths, so it is never guessed.
    private void PassOver(Section section, string problem, string source)
    {
        if (IsLocal)
            return;
        if (system is null && section.IsUnder("bed"))
        {
            const string ByName = "Name the system as crs under [domain], by a code or as well-known text";
            const string AsLocal = "give crs = \"local\" if x and y are true lengths in the case's unit";
            string byGdal = $"project it with: gdalwarp -t_srs EPSG:CODE \"{source}\" converted.tif";
            throw section.Fault("file",
                $"its coordinate system cannot be used: {problem}. {ByName}; or {AsLocal}; or {byGdal}");
        }
        Warn(section, $"its coordinate system cannot be checked: {problem}. Eagre takes it for the case's.");
    }
}
