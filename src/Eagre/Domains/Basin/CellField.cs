namespace Eagre.Domains;

/// <summary>
/// One number for each cell of a basin, by the cell's number. A rank sets its own cells. Once all have shared them, it can also read those
/// in its halos, and those along the basin's sides. Zeros take no memory.
/// </summary>
internal sealed class CellField(Chart chart)
{
    private readonly BlockField values = new(chart.Layout);
    private readonly int columns = chart.Basin.X.Cells, rows = chart.Basin.Y.Cells;

    // The south and north rows, and then the west and east columns.
    private double[]? rim;

    public double this[int cell]
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            (Block block, int place) = chart.Find(cell);
            return !block.IsOwn && PlaceOnRim(cell) is int onRim ? rim![onRim] : values.Read(block)[place];
        }
        set
        {
            (Block block, int place) = chart.Find(cell);
            if (value != 0 || !values.Read(block).IsUniform)
                values[block][place] = value;
        }
    }

    /// <summary>This rank's values.</summary>
    public IEnumerable<double> Own => chart.OwnCells.Select(cell => this[cell]);

    /// <summary>A shared field with a value for each cell.</summary>
    public static CellField Of(Chart chart, Func<int, double> value)
    {
        var field = new CellField(chart);
        foreach (int cell in chart.OwnCells)
            field[cell] = value(cell);
        field.Share();
        return field;
    }

    /// <summary>Any cell's value, for all ranks at once.</summary>
    public double Fetch(int cell) => chart.Team.Max(chart.IsOwn(cell) ? this[cell] : double.NegativeInfinity);

    /// <summary>One of the basin's rows, with zeros for the cells of other ranks.</summary>
    public void CopyRow(int row, Span<double> target) => values.CopyRow(row + chart.Offset(Axis.Y), chart.Offset(Axis.X), target);

    public void Share()
    {
        if (chart.Team.IsAlone)
            return;
        chart.Layout.Halos().Ship(values);
        rim = new double[2 * (columns + rows)];
        IEnumerable<int> inRows = Enumerable.Range(0, columns).SelectMany(column => new[] { column, (rows - 1) * columns + column });
        IEnumerable<int> inColumns = Enumerable.Range(0, rows).SelectMany(row => new[] { row * columns, (row + 1) * columns - 1 });
        foreach (int cell in inRows.Concat(inColumns).Where(chart.IsOwn))
            rim[PlaceOnRim(cell)!.Value] = this[cell];
        chart.Team.Merge<double>(rim);
    }

    private int? PlaceOnRim(int cell)
    {
        (int row, int column) = Math.DivRem(cell, columns);
        return row == 0 ? column
            : row == rows - 1 ? columns + column
            : column == 0 ? 2 * columns + row
            : column == columns - 1 ? 2 * columns + rows + row
            : null;
    }
}
