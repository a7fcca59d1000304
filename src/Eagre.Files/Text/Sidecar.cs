namespace Eagre.Files.Text;

/// <summary>Finds the files that go with another. As on Windows, the case of their names does not matter.</summary>
internal static class Sidecar
{
    /// <summary>The first with one of some extensions in place of the file's own.</summary>
    public static string? Find(string path, params string[] extensions) => extensions
        .Select(extension => Existing(Path.ChangeExtension(InputFile.Bare(path), extension)))
        .FirstOrDefault(found => found is not null);

    /// <summary>The one with a suffix after the file's whole name.</summary>
    public static string? After(string path, string suffix) =>
        Existing(path + suffix) ?? Existing(InputFile.Bare(path) + suffix);

    private static string? Existing(string path)
    {
        if (File.Exists(path))
            return path;
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } own ? own : ".";
        return Directory.EnumerateFiles(folder, Path.GetFileName(path), anyCase).Order(StringComparer.Ordinal)
            .FirstOrDefault();
    }
}
