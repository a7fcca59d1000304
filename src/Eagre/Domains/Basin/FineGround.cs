namespace Eagre.Domains;

/// <summary>The ground within the cells of one rank's blocks.</summary>
internal sealed class FineGround
{
    private readonly Chart chart;
    private readonly FineSurvey survey;
    private readonly BlockShapes?[] shapes;

    // Where each cell's water gathers, as a sample; and the level above which that is one with all the rest of the cell.
    private readonly CellField anchors, tops;

    /// <summary>The shapes are kept only if a step is to work on them.</summary>
    public FineGround(Chart chart, bool keepsShapes)
    {
        (this.chart, survey, shapes) = (chart, new(chart), new BlockShapes?[chart.Layout.Blocks.Length]);
        (Means, Bases, anchors, tops, Crests) = (new(chart), new(chart), new(chart), new(chart), [new(chart), new(chart)]);
        foreach (int cell in chart.OwnCells)
            Means[cell] = Bases[cell] = double.NaN;
        foreach (Block block in chart.Layout.Own)
        {
            List<int> cells = [];
            BlockShapes found = survey.Run(block, (cell, own) =>
            {
                cells.Add(cell);
                (Means[cell], anchors[cell], tops[cell]) = (own.Mean, own.Anchor, own.Access.Max());
                HasFeatures |= !own.IsPlain;
            });
            foreach (int cell in cells)
            {
                int place = chart.Find(cell).Place;
                (Bases[cell], Crests[Axis.X][cell], Crests[Axis.Y][cell]) = (found.Cells.Bases[place], found.Faces[Axis.X].Bases[place], found.Faces[Axis.Y].Bases[place]);
            }
            shapes[block.Number] = keepsShapes ? found : null;
        }
        Means.Share();
        Bases.Share();
        HasFeatures = chart.Team.Any(HasFeatures);
    }

    /// <summary>Each cell's mean level; NaN in a wall.</summary>
    public CellField Means { get; }

    /// <summary>The level of each cell's lowest part; NaN in a wall.</summary>
    public CellField Bases { get; }

    /// <summary>By axis, the level at which water first passes each of this rank's cells' lower face.</summary>
    public CellField[] Crests { get; }

    /// <summary>Whether any cell has features that its mean would lose.</summary>
    public bool HasFeatures { get; private set; }

    public BlockShapes this[Block block] => shapes[block.Number]!;

    /// <summary>Where a cell's water gathers, and the level above which that is one with all the rest of the cell.</summary>
    public ((double X, double Y) At, double Top) Anchor(int cell)
    {
        (double X, double Y) at = CellSurvey.PlaceOf(chart.Basin, cell, (int)anchors[cell]);
        return (chart.Basin.Outline?.Invoke(at.X, at.Y) == false ? chart.Basin.Centre(cell) : at, tops[cell]);
    }

    /// <summary>A cell's volume over its area, at a height above its base.</summary>
    public double MeanDepth(int cell, double height) => chart.Find(cell) is var (block, place) ? this[block].Cells.Fill<Scalar>(place, height).Mean.Value : 0;

    /// <summary>The inverse of <see cref="MeanDepth"/>.</summary>
    public double HeightFor(int cell, double meanDepth) => chart.Find(cell) is var (block, place) ? this[block].Cells.HeightFor<Scalar>(place, meanDepth).Value : 0;

    /// <inheritdoc cref="FineSurvey.Owner"/>
    public int Owner(int cell, (double X, double Y) place) => survey.Owner(cell, place);
}
