using Eagre.Files.Results;

namespace Eagre.Files.Cases;

/// <summary>A case file, read and checked: what a <see cref="ChannelCase"/> and a <see cref="BasinCase"/> have in common.</summary>
internal abstract class Case
{
    private readonly Dictionary<string, Section> sections;
    private readonly TableNode document;
    private readonly bool isLenient;

    protected Case(TableNode document, string path, bool lenient, Team team, Func<Section, GroundFiles, Extent> readExtent)
    {
        (Path, Team, Root) = (path, team, new(document, "", Keys.Root));
        this.document = document;
        isLenient = lenient;
        Key[] always = Array.FindAll(Keys.Root, key => key.Form is TableForm && key.Name != "rain");
        sections = always.ToDictionary(key => key.Name, key => Root.Child(key.Name, ((TableForm)key.Form).Keys));

        (Model, Gravity) = ModelReader.Read(sections["model"], lenient);
        Scheme = ModelReader.ReadScheme(sections["scheme"], lenient);
        GroundFiles = new(new(System.IO.Path.GetDirectoryName(path) ?? "", Gravity) { IsShared = !team.IsAlone });
        Extent = readExtent(sections["domain"], GroundFiles);
        (StartTime, EndTime) = (sections["time"].Number("start"), sections["time"].Number("end"));
        if (!(EndTime > StartTime && double.IsFinite(EndTime - StartTime)))
            throw sections["time"].Fault("end", $"the run would end at {EndTime}, but starts at {StartTime}. Give a later end.");

        Functions = new(GroundFiles.Inputs, Extent.X, StartTime, EndTime);
        Places = new(Extent, GroundFiles.Inputs);
        Output = Output.Read(sections["output"], Model, Places, StartTime, EndTime);
    }

    public string Path { get; }

    /// <summary>The ranks that read and run it together.</summary>
    public Team Team { get; }

    public Model Model { get; }

    public double Gravity { get; }

    public Extent Extent { get; }

    public double StartTime { get; }

    public double EndTime { get; }

    public Output Output { get; private set; }

    public IReadOnlyList<Input> Files => Functions.Inputs.Files;

    /// <summary>The date at t = 0, if a table has dates.</summary>
    public DateTime? Origin => Functions.Inputs.Origin;

    /// <summary>What looks like a mistake in the case itself.</summary>
    public IEnumerable<string> Warnings => Functions.Inputs.Warnings.Concat(SourceReader.Warnings(Root, Gravity));

    /// <summary>What is worth knowing about the way in which the case was read.</summary>
    public IReadOnlyList<string> Notes { get; private set; } = [];

    /// <summary>The case with every default filled in. The step and the gauges' interval are among them once the run is set up.</summary>
    public TableNode AsRun => Root.AsRun;

    /// <summary>The files that the case is made of.</summary>
    public IEnumerable<string> Inputs => Files.Select(file => file.Path).Prepend(Path);

    protected Section Root { get; }

    protected Scheme Scheme { get; }

    protected Functions Functions { get; }

    protected GroundFiles GroundFiles { get; }

    protected Places Places { get; }

    protected Section this[string name] => sections[name];

    /// <summary>A lenient reading passes over the keys of other models and schemes, for a sweep through several.</summary>
    public static Case Read(TableNode document, string path, bool lenient = false, Team? team = null) =>
        document.Find("domain.y") is not null || GroundFiles.IsOfABasin(document.Find("domain.bed"), System.IO.Path.GetDirectoryName(path) ?? "")
        || (document.Find("domain.x") is null && document.Find("domain.bed.file") is not null && document.Find("boundary.left") is null)
            ? new BasinCase(document, path, lenient, team)
            : team?.IsAlone == false ? throw new InputException(new Place(path), $"this is a channel, which runs on one machine. Run it without mpiexec; it still uses every core.")
            : new ChannelCase(document, path, lenient);

    /// <summary>Reads a case with the assignments of --set and then those of --vary.</summary>
    public static Case Load(string path, IEnumerable<string> overrides, params IReadOnlyList<string> varied) => Load(path, overrides, varied, Team.Alone);

    public static Case Load(string path, IEnumerable<string> overrides, IReadOnlyList<string> varied, Team team)
    {
        TableNode document = TomlReader.Read(path);
        foreach (string assignment in overrides)
            Overrides.Apply(document, assignment);
        foreach (string assignment in varied)
            Overrides.Apply(document, assignment, "--vary");
        return Read(document, path, lenient: varied.Any(assignment => assignment.Split('=')[0] is "model.name" or "scheme.name" or "scheme.filter"), team);
    }

    /// <summary>Whether the user has given a key, by its dotted path.</summary>
    public bool Gives(string key) => document.Find(key) is not null;

    /// <summary>This case for a run that began as another. It keeps that one's sampling of the ground, though the default may have changed.</summary>
    public Case Continuing(TableNode earlier)
    {
        const string Subgrid = "domain.subgrid";
        static string Samples(TableNode asRun) => asRun.Find(Subgrid) switch
        {
            NumberNode count => Invariant($"{count.Value}"),
            TextNode word => word.Value,
            _ => "1",
        };
        if (!Extent.IsBasin || Gives(Subgrid) || Samples(earlier) == Samples(AsRun))
            return this;
        TableNode copy = document.Copy();
        Overrides.Apply(copy, Invariant($"{Subgrid}={Samples(earlier)}"), "--resume");
        Case same = Read(copy, Path, isLenient, Team);
        same.Notes = [Invariant($"the run goes on with subgrid = {Samples(earlier)}, as it began. A new run would take {Samples(AsRun)}.")];
        return same;
    }

    /// <summary>Fills in the keys that choose the step which has been set up.</summary>
    public virtual void NoteStep(string name)
    {
    }

    /// <summary>Sets the run up, which makes the last checks of the case.</summary>
    public CaseRun SetUp(int threads)
    {
        try
        {
            CaseRun run = Begin(new() { StartTime = StartTime, Threads = threads, StatisticsFrom = Output.StatisticsFrom, Team = Team });
            NoteStep(run.Simulation.StepName);
            double duration = EndTime - StartTime, crossing = run.Simulation.CrossingTime;
            if (duration / crossing > Limits.Steps || Math.Max(-StartTime, EndTime) / crossing > 100 * Limits.Steps)
            {
                throw sections["time"].Fault("end",
                    $"a wave crosses a cell in {crossing:G3}, so reaching this time takes more than the limit of {Limits.Steps:G3} steps. Check the units.");
            }
            if (Output is { Instruments: > 0, GaugeInterval: null })
                ChooseGaugeInterval(duration, crossing);
            if (run.Simulation.Budget.Mass == 0 && !Root.Has("rain") && !Root.Has("inflow") && sections["boundary"].AsRun.Entries.Values.All(side => side is TextNode))
                Functions.Inputs.Warn(sections["initial"], $"there is no water at the start, and none can enter. If the bed's values are depths, turn them into levels with scale = {(Extent.IsBasin ? "-1" : "[1, -1]")}.");
            return run;
        }
        catch (SetupException e)
        {
            throw Blame(e);
        }
    }

    protected abstract CaseRun Begin(SimulationOptions options);

    /// <summary>Comes last, since the order in which tables are read settles their dates' origin.</summary>
    protected void ReadMeasured()
    {
        Output = Output.With(Root.Children("measured", Keys.Measured), Functions, Places);
        sections["output"].Keep("gauges", Places.ToNode(Output.Gauges));
    }

    // No wave on the grid is shorter than two cells, so a reading for each cell crossed resolves them all.
    private void ChooseGaugeInterval(double duration, double crossing)
    {
        double wanted = Math.Max(
            Math.Min(crossing, duration / (double.IsFinite(crossing) ? 200 : 5000)),
            2.5 * duration * Output.Instruments / Limits.GaugeReadings
        );
        int power = (int)Math.Floor(Math.Log10(wanted));
        double interval = "521"
            .Select(digit => double.Parse(Invariant($"{digit}e{power}"), CultureInfo.InvariantCulture))
            .FirstOrDefault(round => round <= wanted, wanted);
        Output = Output with { GaugeInterval = sections["output"].Positive("gauge-every", interval) };
    }

    private InputException Blame(SetupException e)
    {
        string message = Extent.Frame.Restate(e.Message);
        if (e.Setting is "rain" or "loss" or "inflows")
            return Root.Fault(e.Setting == "inflows" ? "inflow" : "rain", $"{message}");

        Section initial = sections["initial"];
        (string section, string? key) = e.Setting switch
        {
            "scheme" or "model" => (e.Setting, "name"),
            "arrivalHeight" => ("output", "arrival-height"),
            "connectedTo" => ("initial", "connected-to"),
            "sections" => ("output", "section"),
            "cells" when sections["domain"].Has("cell-size") => ("domain", "cell-size"),
            "amplitude" or "at" or "direction" => ("initial", "solitary"),
            "depth" or "density" when !initial.Has(e.Setting) => ("initial", initial.AsRun.Entries.Keys.First()),
            _ => Keys.HomeOf(e.Setting) is { } home ? (home, e.Setting) : ("initial", null),
        };
        return sections[section].Fault(key, $"{message}");
    }
}
