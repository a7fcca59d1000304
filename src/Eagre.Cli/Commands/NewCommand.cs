using System.CommandLine;
using Eagre.Files.Text;

namespace Eagre.Cli.Commands;

/// <summary>eagre new</summary>
internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var example = new Argument<string?>("EXAMPLE") { Description = "The example; with none, they are listed", Arity = ArgumentArity.ZeroOrOne };
        var file = new Argument<string?>("FILE") { Description = "The file to write [default: EXAMPLE.toml]", Arity = ArgumentArity.ZeroOrOne };
        var quiet = new Option<bool>("--quiet") { Description = "Print only errors" };
        var command = new Command("new", "Write a commented case to start from") { example, file, quiet };
        command.SetAction(parsed =>
        {
            terminal.IsQuiet = parsed.GetValue(quiet);
            string[] names =
            [
                .. typeof(NewCommand)
                    .Assembly.GetManifestResourceNames()
                    .Where(name => name.EndsWith(".toml", StringComparison.Ordinal))
                    .Select(name => name[..^5])
                    .Order(),
            ];
            if (parsed.GetValue(example) is not { } name)
                terminal.Table(names.Select(name => new[] { name, Resource(name + ".toml").Split('\n')[0].TrimStart('#', ' ') }));
            else if (names.Contains(name))
                Write(name, parsed.GetValue(file) ?? name + ".toml", terminal);
            else
                throw new InputException($"there is no example {Words.Quote(name)}. {Words.Suggest(name, names)}");
        });
        return command;
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static void Write(string example, string path, Terminal terminal)
    {
        if (Path.Exists(path))
            throw new InputException(
                new Place(path),
                $"this already exists, and Eagre will not replace it. Name another file: eagre new {example} my-case.toml"
            );
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using var writer = new StreamWriter(new FileStream(path, FileMode.CreateNew));
            writer.Write(Resource(example + ".toml"));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(new Place(path), $"this cannot be written ({e.Message.TrimEnd('.')}). Name another file.");
        }
        terminal.Say($"wrote {path}. Run it with: eagre run {path}");
    }
}
