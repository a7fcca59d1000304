namespace Eagre.Domains;

/// <summary>The ground within the cells of one rank's blocks.</summary>
internal sealed class FineGround
{
    private readonly Chart chart;
    private readonly FineSurvey survey;
    private readonly BlockShapes?[] shapes;

    // Of each cell that is not plain: its count of samples, its anchor, and the level above which all its water is one.
    private readonly CellField counts, anchors, tops;

    /// <summary>The shapes are kept only if a step is to work on them.</summary>
    public FineGround(Chart chart, bool keepsShapes)
    {
        this.chart = chart;
        survey = new(chart, isForAStep: keepsShapes);
        shapes = new BlockShapes?[chart.Layout.Blocks.Length];
        counts = new(chart);
        anchors = new(chart);
        tops = new(chart);
        Means = new(chart);
        Bases = new(chart);
        Crests = [new(chart), new(chart)];
        Parts = new(chart);
        foreach (int cell in chart.OwnCells)
        {
            Means[cell] = double.NaN;
            Bases[cell] = double.NaN;
        }
        foreach (Block block in chart.Layout.Own)
        {
            BlockShapes found = Survey(block);
            shapes[block.Number] = keepsShapes ? found : null;
        }
        Means.Share();
        Bases.Share();
        Parts.Share();
        HasFeatures = chart.Team.Any(HasFeatures);
    }

    /// <summary>Each cell's mean level; NaN in a wall.</summary>
    public CellField Means { get; }

    /// <summary>The level of each cell's lowest part; NaN in a wall.</summary>
    public CellField Bases { get; }

    /// <summary>By axis, the level at which water first passes each of this rank's cells' lower face.</summary>
    public CellField[] Crests { get; }

    /// <summary>The cells that are not whole, though they are no walls.</summary>
    public PartCells Parts { get; }

    /// <summary>Whether any whole cell has features that its mean would lose.</summary>
    public bool HasFeatures { get; private set; }

    public BlockShapes this[Block block] => shapes[block.Number]!;

    /// <summary>Whether one of this rank's cells is taken as level.</summary>
    public bool IsPlain(int cell) => counts[cell] == 0;

    /// <summary>
    /// Where a cell's water gathers, and the level above which that is one with all the rest of the cell.
    /// </summary>
    public (Xy At, double Top) Anchor(int cell)
    {
        if (IsPlain(cell))
            return (Parts.PlaceInside(cell), Means[cell]);
        Xy at = chart.Basin.PlaceIn(cell, new SampleLattice((int)counts[cell]).ShareOf((int)anchors[cell]));
        return (chart.Basin.IsInside(at) ? at : Parts.PlaceInside(cell), tops[cell]);
    }

    /// <summary>The area that a cell's water can cover, over that of the cell.</summary>
    public double Share(int cell) =>
        chart.Find(cell) is var (block, place) ? this[block].Cells.Fill<Scalar>(place, Terraces.Closed).Wet.Value : 0;

    /// <summary>A cell's volume over its area, at a height above its base.</summary>
    public double MeanDepth(int cell, double height) =>
        chart.Find(cell) is var (block, place) ? this[block].Cells.Fill<Scalar>(place, height).Mean.Value : 0;

    /// <summary>The inverse of <see cref="MeanDepth"/>.</summary>
    public double HeightFor(int cell, double meanDepth) =>
        chart.Find(cell) is var (block, place) ? this[block].Cells.HeightFor<Scalar>(place, meanDepth).Value : 0;

    /// <summary>The cell whose water stands at a place, which lies in a given cell that is no wall.</summary>
    public int Owner(int cell, Xy place) => survey.Owners(cell, [place])[0];

    /// <inheritdoc cref="FineSurvey.Owners"/>
    public int[] Owners(int cell, Xy[] places) => survey.Owners(cell, places);

    /// <summary>The faces that a section meters, in the same order on any ranks.</summary>
    public IEnumerable<MeteredFace> Faces(IReadOnlyList<(double X, double Y)> line) =>
        chart.Team.Gather(survey.Faces(line)).OrderBy(face => (face.Axis, face.Face, face.Across, face.Share));

    private BlockShapes Survey(Block block)
    {
        List<int> cells = [];
        BlockShapes found = survey.Run(block, (cell, own) =>
        {
            cells.Add(cell);
            Note(cell, own);
        });
        foreach (int cell in cells)
        {
            int place = chart.Find(cell).Place;
            Bases[cell] = found.Cells.Bases[place];
            for (int axis = 0; axis < 2; axis++)
                Crests[axis][cell] = found.Faces[axis].Bases[place];
        }
        return found;
    }

    private void Note(int cell, CellSurvey own)
    {
        Means[cell] = own.Mean;
        if (!own.Samples.IsWhole || own.Samples.LacksData)
            Parts.Note(own.Samples);
        if (own.IsPlain)
            return;
        counts[cell] = own.Count;
        anchors[cell] = own.Anchor;
        tops[cell] = own.Top;
        HasFeatures |= own.Samples.IsWhole;
    }
}
