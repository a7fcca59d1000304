namespace Eagre.Files.Results;

/// <summary>
/// A folder of results, held for one command. A list in the folder names every file that Eagre wrote there; nothing else is ever moved,
/// replaced or deleted, and neither is an input. Each change of the folder can be cut short at any instant without loss.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    private const string ListName = ".eagre-files", MovingName = ".eagre-moving", LockName = ".eagre-lock", Unfinished = ".eagre-part";

    // The one subfolder whose files are listed.
    private const string Maps = "maps/";

    // Null in a mute folder.
    private readonly FileStream? guard;

    // Windows and macOS ignore the case of a path.
    private readonly HashSet<string> inputs;
    private readonly string previous;
    private List<string> own;

    /// <summary>Opens a folder, and makes it if need be, without yet changing what is in it.</summary>
    public ResultFolder(string path, IEnumerable<string> inputs)
    {
        try
        {
            Directory.CreateDirectory(path);
            (Path, previous, this.inputs) = (path, Combine(path, "previous"), new(inputs.Select(RealPath), StringComparer.OrdinalIgnoreCase));
            guard = Lock(path);
        }
        catch (Exception e) when (e is UnauthorizedAccessException or ArgumentException || (e is IOException && !Directory.Exists(path)))
        {
            throw new InputException(
                new Place(path),
                $"results cannot be written there ({e.Message.TrimEnd('.')}). Choose another folder with --out."
            );
        }
        FinishMoving();
        own = ReadList(Combine(path, ListName));
    }

    private ResultFolder(string path) => (Path, previous, inputs, own) = (path, "", [], []);

    public string Path { get; }

    public bool IsMute => guard is null;

    public string this[string name] => Combine(Path, name);

    /// <summary>The folder of a rank that is not the leader. That rank goes through the same writing, to hand its cells over, but nothing is kept.</summary>
    public static ResultFolder Mute(string path) => new(path);

    /// <summary>
    /// Whether a command holds a folder now. One that was killed leaves its lock file behind, but not locked.
    /// </summary>
    public static bool IsBusy(string path)
    {
        try
        {
            File.OpenRead(Combine(path, LockName)).Dispose();
            return false;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return e.GetType() == typeof(IOException);
        }
    }

    /// <summary>Whether Eagre wrote this file, and it is there.</summary>
    public bool Holds(string name) => own.Contains(name) && File.Exists(this[name]);

    /// <summary>Refuses at once if any of these files could not be written later.</summary>
    public void Reserve(IEnumerable<string> names)
    {
        foreach (string name in IsMute ? [] : names)
        {
            Spare(this[name]);
            if (!own.Contains(name) && Exists(this[name]))
                throw InTheWay(this[name]);
        }
    }

    /// <summary>Makes way for new results with these names: the earlier ones move to previous/, in place of those there.</summary>
    public void Begin(IEnumerable<string> names)
    {
        Reserve(names);
        string[] earlier = [.. own.Where(name => File.Exists(this[name]))];
        if (earlier.Length == 0)
            return;
        List<string> older = ReadList(Combine(previous, ListName));
        foreach (string file in earlier.Select(name => this[name]).Concat(older.Select(name => Combine(previous, name))))
            Spare(file);
        if (earlier.Except(older).Select(name => Combine(previous, name)).FirstOrDefault(Exists) is { } foreign)
            throw InTheWay(foreign);
        if (File.Exists(previous))
            throw InTheWay(previous);

        Directory.CreateDirectory(previous);
        foreach (string file in older.Append(ListName).Select(name => Combine(previous, name)).Where(Exists))
            File.Delete(file);
        File.Move(this[ListName], Combine(previous, MovingName));
        FinishMoving();
        own = [];
    }

    /// <summary>Enters a file in the list, and returns its path.</summary>
    public string Claim(string name)
    {
        lock (inputs)
        {
            Reserve([name]);
            if (!own.Contains(name))
            {
                Replace(this[ListName], stream =>
                    stream.Write(System.Text.Encoding.UTF8.GetBytes(string.Concat(own.Append(name).Select(line => line + "\n"))))
                );
                own.Add(name);
            }
            return this[name];
        }
    }

    /// <summary>Writes a whole file, which appears complete or not at all.</summary>
    public void Write(string name, Action<Stream> write)
    {
        if (IsMute)
            write(Stream.Null);
        else
            Replace(WithFolder(Claim(name)), write);
    }

    /// <summary>Opens a file that grows.</summary>
    public Stream Open(string name) => IsMute ? Stream.Null : new FileStream(Claim(name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);

    public void Write(string name, string text) => Write(name, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    public void Dispose() => guard?.Dispose();

    private static void Replace(string path, Action<FileStream> write)
    {
        try
        {
            using (var stream = new FileStream(path + Unfinished, FileMode.Create, FileAccess.ReadWrite, FileShare.None, bufferSize: 0))
                write(stream);
            Rename(path + Unfinished, path);
        }
        finally
        {
            File.Delete(path + Unfinished);
        }
    }

    // On Windows a scanner may have the old file open for a moment.
    private static void Rename(string from, string to, int tries = 6)
    {
        try
        {
            File.Move(from, to, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException && tries > 0)
        {
            Thread.Sleep(1000 >> tries);
            Rename(from, to, tries - 1);
        }
    }

    private static string WithFolder(string path)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!);
        return path;
    }

    private static FileStream Lock(string path)
    {
        string name = Combine(path, LockName);
        try
        {
            return new(name, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(name))
        {
            throw new InputException(new Place(path), $"another run is writing to this folder. Wait for it, or choose another with --out.");
        }
    }

    // The list was renamed before the first file moved, so a move that was cut short is found and completed.
    private void FinishMoving()
    {
        if (!File.Exists(Combine(previous, MovingName)))
            return;
        foreach (string name in ReadList(Combine(previous, MovingName)).Where(name => File.Exists(this[name]) && !Exists(Combine(previous, name))))
            File.Move(this[name], WithFolder(Combine(previous, name)));
        File.Move(Combine(previous, MovingName), Combine(previous, ListName), overwrite: true);
    }

    private void Spare(string file)
    {
        if (inputs.Contains(RealPath(file)))
            throw new InputException(
                new Place(file),
                $"this is an input of the run, and the results would replace it. Choose another folder with --out, or work from a copy."
            );
    }

    private static InputException InTheWay(string file) =>
        new(new Place(file), $"Eagre did not write this, and will not replace it. Move it away, or choose another folder with --out.");

    private static List<string> ReadList(string path) =>
        File.Exists(path) ? [.. File.ReadLines(path).Where(name => name.Length > 0 && name == (name.StartsWith(Maps, StringComparison.Ordinal) ? Maps : "") + System.IO.Path.GetFileName(name))] : [];

    private static bool Exists(string path) => System.IO.Path.Exists(path) || new FileInfo(path).LinkTarget is not null;

    // The path with every link in it followed.
    private static string RealPath(string path)
    {
        string full = System.IO.Path.GetFullPath(path);
        if (System.IO.Path.GetDirectoryName(full) is not { } parent)
            return full;
        var file = new FileInfo(Combine(RealPath(parent), System.IO.Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : RealPath(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private static string Combine(string folder, string name) => System.IO.Path.Combine(folder, name);
}
