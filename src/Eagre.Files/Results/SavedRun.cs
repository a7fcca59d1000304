using System.Text.Json;
using Eagre.Files.Cases;
using Eagre.Files.Geography;
using Eagre.Files.NetCdf;
using Eagre.Files.Tables;

namespace Eagre.Files.Results;

/// <summary>A folder of results, read back. It needs neither the original case nor its tables, and the run need not have finished.</summary>
internal sealed class SavedRun : IDisposable
{
    private readonly FileStream stream;
    private readonly ClassicFile fields;
    private readonly Dictionary<string, Dictionary<string, double[]>> tables = [];

    public SavedRun(string folder)
    {
        Folder = folder;
        if (!File.Exists(Path.Combine(folder, FieldsFile.Name)))
            throw new InputException(
                new Place(folder),
                $"there is no {FieldsFile.Name} here. Name the folder of a run, or those of a sweep's members."
            );
        stream = new(Path.Combine(folder, FieldsFile.Name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            fields = new(stream);
            if (fields.Records == 0)
            {
                stream.Dispose();
                throw new InputException(new Place(folder),
                    $"the run has not written its first snapshot. Wait for that; or, if it has stopped, run it again.");
            }
            if (stream.Length < fields.Length)
                throw new InvalidDataException($"{FieldsFile.Name} lacks snapshots");
            CaseText = fields.Dataset.Attributes.GetValueOrDefault("case") as string ?? throw new InvalidDataException("they are not from Eagre");
            Case = TomlReader.Parse(CaseText, stream.Name);
            (X, Y, IsGas) = (fields.Read("x"), fields.Has("y") ? fields.Read("y") : null, !fields.Has("z"));
            Times = [.. Enumerable.Range(0, (int)fields.Records).Select(record => fields.Read("time", record)[0])];
            Summary = File.Exists(Path.Combine(folder, Summary.FileName)) ? Summary.Read(Path.Combine(folder, Summary.FileName)) : null;
        }
        catch (Exception e) when (e is InvalidDataException or EndOfStreamException or JsonException)
        {
            stream.Dispose();
            throw new InputException(new Place(folder), $"these results are damaged ({e.Message.TrimEnd('.')}). Run the case again.");
        }
    }

    public string Folder { get; }

    public string Name => Summary?.Name ?? new DirectoryInfo(Folder).Name;

    public string CaseText { get; }

    public TableNode Case { get; }

    public Summary? Summary { get; }

    public bool IsGas { get; }

    public double[] X { get; }

    /// <summary>Null for a channel.</summary>
    public double[]? Y { get; }

    public double[] Bed => field ??= IsGas ? new double[X.Length] : fields.Read("z");

    public double[] Times { get; }

    public Units Units => IsGas ? new((string?)null) : Units.For((Case.Find("model.gravity") as NumberNode)?.Value ?? 0);

    /// <summary>The labels of a basin's axes.</summary>
    public (string X, string Y) AxisLabels => Units.AxisLabels(AxisUnit);

    /// <summary>What turns its x and y into the case's lengths.</summary>
    public Frame Frame => Frame.For(Crs, new(X[0], X[^1], Y?[0] ?? 0, Y?[^1] ?? 0), Lengths.Metres(Units.Length));

    // Older results may tell only their axes' unit.
    private Crs? Crs => fields.Has("crs") && CfMapping.Read(fields["crs"].Attributes, null) is { Problem: null } named
        ? named.In(Lengths.OfAxis(AxisUnit))
        : AxisUnit == "degrees_east" ? Crs.Wgs84 : Crs.Local(Lengths.OfAxis(AxisUnit));

    private string? AxisUnit => fields.Has("crs") ? fields["x"].Attributes.GetValueOrDefault("units") as string : null;

    public Spot[] Gauges => Places.FromNode(Case.Find("output.gauges"));

    /// <summary>Each section's value of x, or its line.</summary>
    public Spot[][] Sections => [.. Tables("output.section").Select(section => Places.FromNode(section.Find("at") ?? section.Find("line")))];

    /// <summary>
    /// Waits while a run that holds a folder has yet to finish its first snapshot, which ends with a row of its
    /// history.
    /// </summary>
    public static void AwaitFirstSnapshot(string folder, CancellationToken cancellation)
    {
        bool HasOne()
        {
            try
            {
                return Csv.Read(Path.Combine(folder, Recorder.HistoryName)).GetValueOrDefault("t") is { Length: > 0 };
            }
            catch (FileNotFoundException)
            {
                return false;
            }
        }
        while (ResultFolder.IsBusy(folder) && !HasOne())
            Task.Delay(100, cancellation).Wait(cancellation);
    }

    /// <summary>The repeated tables under a key of the case.</summary>
    public List<Node> Tables(string key) => (Case.Find(key) as ListNode)?.Items ?? [];

    /// <summary>
    /// A field of a snapshot, at some cells or at all: z, eta, h, u or v. For a gas, eta and h are the density. What the run did not keep is NaN.
    /// </summary>
    public double[] Field(string name, int snapshot, Lattice? cells = null)
    {
        cells ??= new(X.Length, Y?.Length ?? 1);
        if (fields.Has(Stored(name)))
            return cells.Read(fields, Stored(name), snapshot);
        if (name == "eta" && fields.Has("h"))
            return [.. Field("h", snapshot, cells).Zip(Field("z", 0, cells), (h, z) => h + z)];
        if (name == "h" && fields.Has("eta"))
            return [.. Field("eta", snapshot, cells).Zip(Field("z", 0, cells), (eta, z) => Y is null ? eta - z : eta - (float)z)];

        bool isLast = snapshot == Times.Length - 1 && Summary?.Time == Times[^1];
        double[] last = !isLast ? [] : Y is null ? Column(ChannelRun.FlowName, Stored(name)) : Final(name, cells);
        return last.Length == cells.Count ? [.. last] : [.. Enumerable.Repeat(double.NaN, cells.Count)];
    }

    /// <summary>A field of a snapshot by its stored name; null if the run did not keep it.</summary>
    public double[]? Kept(string name, int snapshot) =>
        fields.Has(name) && name is not ("x" or "y" or "time" or "crs") ? new Lattice(X.Length, Y?.Length ?? 1).Read(fields, name, snapshot) : null;

    /// <summary>A variable of a basin's final.nc; empty if either is absent, or if that is of an earlier end.</summary>
    public double[] Final(string name, Lattice cells)
    {
        string path = Path.Combine(Folder, BasinRun.FinalName);
        if (!File.Exists(path) || Summary?.Status is null or Summary.Interrupted)
            return [];
        try
        {
            using FileStream final = File.OpenRead(path);
            return new ClassicFile(final) is var file && file.Has(name) ? cells.Read(file, name, 0) : [];
        }
        catch (Exception e) when (e is InvalidDataException or EndOfStreamException)
        {
            throw new InputException(new Place(path), $"this file is damaged ({e.Message.TrimEnd('.')}). Run the case again.");
        }
    }

    /// <summary>A column of one of the CSV files; empty if either is absent.</summary>
    public double[] Column(string file, string name)
    {
        if (!tables.TryGetValue(file, out Dictionary<string, double[]>? table))
            tables[file] = table = File.Exists(Path.Combine(Folder, file)) ? Csv.Read(Path.Combine(Folder, file)) : [];
        return table.GetValueOrDefault(name, []);
    }

    /// <summary>A field against time at a gauge's position; null if there is no such record.</summary>
    public Polyline? Gauge(Spot position, string field) =>
        Column(Recorder.GaugesName, Invariant($"{Stored(field)}_{Array.IndexOf(Gauges, position) + 1}")) is { Length: > 0 } values
            ? new(Column(Recorder.GaugesName, "t"), values)
            : null;

    /// <summary>A field at a snapshot's time, against x or the distance along a basin's line; null if there is no such snapshot.</summary>
    public Polyline? Profile(double time, string field, Transect? line = null)
    {
        if (Array.IndexOf(Times, time) is not (>= 0 and int snapshot))
            return null;
        double[] values = Field(field, snapshot);
        if (line is null)
            return new(X, values);
        int parts = 2 * (X.Length + Y!.Length);
        double[] distances = [.. Enumerable.Range(0, parts + 1).Select(k => line.Length * k / parts)];
        return new(distances, Array.ConvertAll(distances, distance => Between(values, line.At(distance))));
    }

    /// <summary>The points of a measured record, counted from 0, that the run covers.</summary>
    public (double[] X, double[] Y) Measured(int record)
    {
        double[] records = Column(Misfit.FileName, "record");
        double[] Pick(string name) => [.. Column(Misfit.FileName, name).Where((_, row) => records[row] == record + 1)];
        return (Pick("coordinate"), Pick("measured"));
    }

    public void Dispose() => stream.Dispose();

    private double Between(double[] values, (double X, double Y) place)
    {
        static (int Low, int High, double Share) Around(double[] centres, double at)
        {
            double cells = centres.Length < 2 ? 0 : Math.Clamp((at - centres[0]) / (centres[1] - centres[0]), 0, centres.Length - 1);
            return ((int)cells, Math.Min((int)cells + 1, centres.Length - 1), cells - (int)cells);
        }
        ((int west, int east, double alongX), (int south, int north, double alongY)) = (Around(X, place.X), Around(Y!, place.Y));
        double InRow(int row) => double.Lerp(values[row * X.Length + west], values[row * X.Length + east], alongX);
        return double.Lerp(InRow(south), InRow(north), alongY);
    }

    private string Stored(string field) => IsGas && field != "u" ? "rho" : field;
}
