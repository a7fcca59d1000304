using System.Runtime.InteropServices;

namespace Eagre.Domains;

/// <summary>
/// Surveys the ground within a basin's cells, block by block: what each cell holds, and how each face opens. The part
/// of a cell that a bank cuts off belongs to the neighbour on that side.
/// </summary>
internal sealed class FineSurvey
{
    /// <summary>Stands for no friction.</summary>
    public const double LeastManning = 1e-9;

    private readonly Chart chart;
    private readonly Surveys surveys;
    private readonly ThroatFaces throats;
    private readonly FaceSurvey faces;
    private readonly bool hasSheets;
    private readonly List<double> levels = [];
    private readonly List<Terraces.Weight> weights = [];

    /// <summary>Unless a step is to work on the shapes, only the crests count.</summary>
    public FineSurvey(Chart chart, bool isForAStep)
    {
        this.chart = chart;
        surveys = new(chart.Basin, isForAStep);
        throats = new(surveys);
        faces = new(surveys, throats, isForAStep);
        hasSheets = isForAStep && chart.Basin.HasRainOnFineBed;
    }

    /// <summary>Surveys a block, and shows each of its own cells that is no wall, by its number.</summary>
    public BlockShapes Run(Block block, Action<int, CellSurvey> show)
    {
        var shapes = new BlockShapes(block) { Sheets = hasSheets ? new(block) : null };
        Patch all = block.Cells(BlockShapes.SetMargin);
        Patch own = chart.Inside(block);
        var origin = new Site(block.X - chart.Offset(Axis.X), block.Y - chart.Offset(Axis.Y));
        bool[] isPlain = new bool[block.Length];
        for (int y = all.FromY; y < all.ToY; y++)
        {
            for (int x = all.FromX; x < all.ToX; x++)
            {
                Site site = origin.Moved(x, y);
                int place = Block.Place(Axis.X, x, y);
                SetCell(shapes.Cells, place, site);
                isPlain[place] = surveys[site]?.IsPlain == true;
                if (hasSheets && x >= -1 && x <= block.Width && y >= -1 && y <= block.Height)
                    SheetRouting.Set(surveys, site, shapes, place);
                if (x > all.FromX)
                    faces.Set(shapes, Axis.X, place, site);
                if (y > all.FromY)
                    faces.Set(shapes, Axis.Y, place, site);
                if (x >= own.FromX && x < own.ToX && y >= own.FromY && y < own.ToY && surveys[site] is { } survey)
                    show(survey.Samples.Cell, survey);
            }
        }
        surveys.Clear();
        throats.Clear();
        StairSlants.Set(chart.Basin, block, shapes, cell => isPlain[cell]);
        return shapes;
    }

    /// <summary>The cell whose water stands at each of some places, which lie in a given cell that is no wall.</summary>
    public int[] Owners(int cell, Xy[] places)
    {
        var site = Site.Of(chart.Basin, cell);
        return Array.ConvertAll(places, place => surveys[surveys.Owner(site, place)]!.Samples.Cell);
    }

    /// <summary>The faces of this rank's cells that a section meters.</summary>
    public MeteredFace[] Faces(IReadOnlyList<(double X, double Y)> line)
    {
        MeteredFace[] found = [.. new SectionSurvey(surveys, line).Faces(chart.IsOwn)];
        surveys.Clear();
        return found;
    }

    private void SetCell(Terraces cells, int place, Site site)
    {
        if (surveys[site] is not { } own)
            return;
        levels.Clear();
        weights.Clear();
        for (int north = -1; north <= 1; north++)
        {
            for (int east = -1; east <= 1; east++)
                AddPockets(site.Moved(east, north), owner: site);
        }
        if (own.IsPlain && levels.Count == 0)
        {
            cells.SetLevel(place, own.Mean);
            return;
        }
        for (int sample = 0; sample < own.Lattice.Size; sample++)
        {
            if (own.PocketOf(sample) < 0)
                Add(own, sample);
        }
        cells.Set(place, CollectionsMarshal.AsSpan(levels), CollectionsMarshal.AsSpan(weights));
    }

    private void AddPockets(Site site, Site owner)
    {
        if (surveys[site] is not { } survey)
            return;
        for (int pocket = 0; pocket < survey.Pockets.Length; pocket++)
        {
            if (surveys.Owners(site)[pocket] == owner)
                survey.Pockets[pocket].ForEach(sample => Add(survey, sample));
        }
    }

    private void Add(CellSurvey survey, int sample)
    {
        double level = survey.IsPlain ? survey.Mean : survey.Samples.Levels[sample];
        if (double.IsNaN(level))
            return;
        levels.Add(level);
        weights.Add(new(1.0 / survey.Lattice.Size, 0));
    }
}
