namespace Eagre.Domains;

/// <summary>The cells of which a part lies outside the outline, or has no data.</summary>
internal sealed class PartCells(Chart chart)
{
    private readonly CellField kinds = new(chart), xs = new(chart), ys = new(chart);

    [Flags]
    private enum Kind
    {
        Whole = 0,
        Part = 1,
        LacksData = 2,
        ReachesASide = 4,
    }

    public bool Has(int cell) => Is(cell, Kind.Part);

    public bool LacksData(int cell) => Is(cell, Kind.LacksData);

    /// <summary>Whether the part that is outside lies along a side of the basin.</summary>
    public bool ReachesASide(int cell) => Is(cell, Kind.ReachesASide);

    /// <inheritdoc cref="CellSamples.PlaceInside"/>
    public Xy PlaceInside(int cell) => Has(cell) ? new Xy(xs[cell], ys[cell]) : chart.Basin.Centre(cell);

    public void Note(CellSamples samples)
    {
        Kind kind = Kind.Part | (samples.LacksData ? Kind.LacksData : Kind.Whole);
        for (int way = 0; way < Way.Count; way++)
        {
            if (chart.Neighbour(samples.Cell, way / 2, way % 2 * 2 - 1) >= 0)
                continue;
            for (int place = 0; place < samples.Count; place++)
            {
                if (double.IsNaN(samples.Levels[samples.Lattice.OnEdge(way, (place + 0.5) / samples.Count)]))
                    kind |= Kind.ReachesASide;
            }
        }
        kinds[samples.Cell] = (int)kind;
        (xs[samples.Cell], ys[samples.Cell]) = samples.PlaceInside();
    }

    public void Share()
    {
        kinds.Share();
        xs.Share();
        ys.Share();
    }

    private bool Is(int cell, Kind kind) => ((Kind)kinds[cell]).HasFlag(kind);
}
