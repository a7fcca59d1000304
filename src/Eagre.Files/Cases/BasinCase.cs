using Eagre.Files.Geography;
using Eagre.Files.Results;

namespace Eagre.Files.Cases;

/// <summary>A case in two dimensions.</summary>
internal sealed class BasinCase : Case
{
    private readonly BasinStart start;
    private readonly Field? bed;
    private readonly Areas? outline;
    private readonly bool? staggered;

    public BasinCase(TableNode document, string path, bool lenient = false, Team? team = null) : base(document, path, lenient, team ?? Team.Alone, Extent.OfBasin)
    {
        (Section domain, Section boundary, Frame frame, var fields) = (this["domain"], this["boundary"], Extent.Frame, new Fields(Functions, GroundFiles, Places));
        this["model"].Build(() => Solving.BasinSetup.CheckModel(Model, "name"));
        boundary.Refuse("a basin has the sides west, east, south and north. Use those.", "left", "right");
        (Grid x, Grid y) = (OnPlane(Extent.X, frame.ScaleX), OnPlane(Extent.Y!, frame.ScaleY));
        domain.Build(() => Solving.Footprint.Check(Model, x.Cells, y.Cells, new() { StatisticsFrom = Output.StatisticsFrom, Team = Team }, domain.Has("cell-size") ? "cellSize" : "cells"));

        Field? ground = fields.Optional(domain, "bed"), uplift = this["initial"].Has("uplift") ? fields.Read(this["initial"], "uplift").Or(0) : null;
        bed = uplift is null || ground is null ? ground ?? uplift : ground with { At = (x, y) => ground.At(x, y) + uplift.At(x, y) };
        outline = !domain.Has("outline") ? null : Places.Areas(domain.Peek("outline") is ListNode corners ? AsPolygon(domain, corners) : domain.Child("outline", Keys.Area)).Areas;
        CheckCover(domain);
        Field? manning = fields.Optional(domain, "manning");
        var sampling = new Sampling(domain, Extent, bed, outline, manning);
        Basin = new(x, y)
        {
            Bed = bed is null ? null : fields.OnPlane(bed),
            HasOneLevel = uplift is null && IsOneNumber(domain.Peek("bed")),
            BedBreaks = [.. bed?.Breaks.SelectMany(place => new[] { frame.ScaleX * place, frame.ScaleY * place }) ?? []],
            Subgrid = sampling.Count,
            BedBorders = sampling.BedBorders(x, y),
            ManningBorders = sampling.ManningBorders(x, y),
            MayLackData = HasTerrain,
            DrawnOutline = outline is null ? null : frame.OnPlane(IsOutlined),
            Outline = outline is null && !HasTerrain ? null : frame.OnPlane((x, y) => IsOutlined(x, y) && HasData(x, y)),
            Manning = manning is null ? null : fields.OnPlane(manning),
            Focus = areas => Functions.Inputs.Focusing?.Invoke(Array.ConvertAll(areas, InFiles)),
            West = BoundaryReader.Read(boundary, "west", Functions, frame.ScaleY),
            East = BoundaryReader.Read(boundary, "east", Functions, frame.ScaleY),
            South = BoundaryReader.Read(boundary, "south", Functions, frame.ScaleX),
            North = BoundaryReader.Read(boundary, "north", Functions, frame.ScaleX),
        };
        Basin = SourceReader.AddTo(Basin, Root, Functions, Places, fields);
        start = StartReader.Read(this["initial"], Model, Places, fields, uplift);
        staggered = ReadStaggered(lenient);
        ReadMeasured();
        CheckGauges();
    }

    public Basin Basin { get; }

    /// <summary>Whether the bed comes from a file.</summary>
    public bool HasTerrain => bed?.Files.Length > 0;

    private string Terrain => Words.List(bed!.Files, "and");

    public override void NoteStep(string name)
    {
        if (!Model.HasExtraPressure)
            this["scheme"].Keep("staggered", new FlagNode(name == Solving.StepNames.Staggered));
    }

    protected override CaseRun Begin(SimulationOptions options)
    {
        BasinSimulation run;
        try
        {
            run = new(Model, Basin, start, Scheme, options with
            {
                SectionLines = [.. Output.Sections.Select(line => Array.ConvertAll(line, Extent.Frame.ToPlane))],
                ArrivalHeight = Output.ArrivalHeight,
                Staggered = staggered,
            });
        }
        catch (SetupException e) when (e.Setting == "outline" && HasTerrain && outline is null)
        {
            throw this["domain"].Fault("bed", $"no cell of the domain has data in {Terrain}. Check x and y, and any longest-edge.");
        }
        WarnOfHoles(HasTerrain ? run.Holes.Where(cell => IsOutlined(Centre(cell).X, Centre(cell).Y)) : []);
        return new BasinRun(this, run);
    }

    private static bool IsOneNumber(Node? bed) =>
        bed is NumberNode || (bed is TableNode { Entries.Count: 1 } && bed.Find("value") is NumberNode);

    private static Grid OnPlane(Grid grid, double scale) => Grid.Between(scale * grid.Left, scale * grid.Right, grid.Cells);

    private static Section AsPolygon(Section domain, ListNode corners) =>
        new(new(domain.Kept("outline").Place) { Entries = { ["polygon"] = corners } }, "domain.outline", Keys.Area);

    // Only sv has the choice. A file that makes it may still be run with another model from the command line.
    private bool? ReadStaggered(bool lenient)
    {
        Section scheme = this["scheme"];
        if (scheme.Peek("staggered") is not { } choice)
            return null;
        bool isModelReplaced = lenient || (this["model"].Peek("name") is { Place.IsOption: true } && !choice.Place.IsOption);
        if (!isModelReplaced || !Model.HasExtraPressure)
            return scheme.Flag("staggered", false);
        scheme.AsRun.Entries.Remove("staggered");
        return null;
    }

    private (double X, double Y) Centre(int cell) => (Extent.X.Centre(cell % Extent.X.Cells), Extent.Y!.Centre(cell / Extent.X.Cells));

    private Box InFiles(Domains.Area area) =>
        new(area.West / Extent.Frame.ScaleX, area.East / Extent.Frame.ScaleX, area.South / Extent.Frame.ScaleY, area.North / Extent.Frame.ScaleY);

    private void WarnOfHoles(IEnumerable<int> own)
    {
        if (Team.Min(own.FirstOrDefault(int.MaxValue)) is not (< int.MaxValue and double first))
            return;
        string treatment = Basin.Subgrid > 1 ? "Those narrower than a cell are bridged, and the rest are walls" : "They are walls";
        Functions.Inputs.Warn(this["domain"],
            $"there are holes in {Terrain}, the first near {(Spot)Centre((int)first)}. {treatment}. If that is not meant, fill them with gdal_fillnodata, raise any longest-edge, or put a layer under them: bed = [LEVEL, {{ file = … }}].");
    }

    private bool IsOutlined(double x, double y) => outline is null || outline.Find(x, y) >= 0;

    private bool HasData(double x, double y) => !HasTerrain || !double.IsNaN(bed!.At(x, y));

    // Every cell's centre must be on a raster, unless an outline says where the basin ends.
    private void CheckCover(Section domain)
    {
        if (outline is null && bed?.Cover is Box cover && !cover.Grown(0.5001 * Extent.X.Spacing, 0.5001 * Extent.Y!.Spacing).Holds(Extent.Box))
            throw domain.Fault("bed", $"{Terrain} has {cover}, but the domain has {Extent.Box}. Narrow x and y, put a wider layer under it, or give an outline.");
    }

    private void CheckGauges()
    {
        bool hasPartCells = Basin.HasFineGround && !Model.HasExtraPressure && staggered != false;
        foreach (Spot gauge in Output.Gauges)
        {
            (double x, double y) = Centre(Extent.Y!.CellAt(gauge.Y!.Value) * Extent.X.Cells + Extent.X.CellAt(gauge.X));
            bool isInAnOpenPart = hasPartCells && Basin.IsInside(Extent.Frame.ToPlane(gauge));
            if (!isInAnOpenPart && (!IsOutlined(x, y) || !HasData(x, y)))
                throw this["output"].Fault("gauges", $"the gauge at {gauge} is in a cell {(HasData(x, y) ? "outside the outline" : $"with no data in {Terrain}")}. Move it, or leave it out.");
        }
    }
}
