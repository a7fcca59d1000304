using Eagre.Exact;
using Eagre.Files.Results;

namespace Eagre.Files.Cases;

/// <summary>A case in one dimension.</summary>
internal sealed class ChannelCase : Case
{
    private readonly Start start;

    public ChannelCase(TableNode document, string path, bool lenient = false) : base(document, path, lenient, Team.Alone, (domain, _) => Extent.OfChannel(domain))
    {
        (Section domain, Section boundary) = (this["domain"], this["boundary"]);
        boundary.Refuse("a channel has the ends left and right. Use those, or make the case a basin with y under [domain].", "west", "east", "south", "north");
        Func<double, double>? uplift = this["initial"].Has("uplift") ? Functions.Profile(this["initial"], "uplift") : null;
        Channel = new(Extent.X)
        {
            Bed = Functions.Sum(Functions.Optional(domain, "bed"), uplift),
            Manning = Functions.Optional(domain, "manning"),
            Left = BoundaryReader.Read(boundary, "left", Functions),
            Right = BoundaryReader.Read(boundary, "right", Functions),
        };
        Channel = SourceReader.AddTo(Channel, Root, Functions, Places);
        (start, ExactSolution? exact) = StartReader.Read(this["initial"], Model, Extent.X, Functions, uplift);
        bool isPlain = Channel is { Bed: null, Manning: null, Rain: null, Inflows: [] } && !Model.Breaking;
        Exact = isPlain ? exact : null;
        this["scheme"].Refuse("only a basin has this key. Remove it.", "staggered");
        ReadMeasured();
    }

    public Channel Channel { get; }

    /// <summary>The exact solution from this start, if the bed allows one. It knows nothing of the ends.</summary>
    public ExactSolution? Exact { get; }

    protected override CaseRun Begin(SimulationOptions options) =>
        new ChannelRun(this, new(Model, Channel, start, Scheme, options with { Sections = [.. Output.Sections.Select(line => line[0].X)] }));
}
