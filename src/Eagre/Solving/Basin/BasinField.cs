using Eagre.Domains;

namespace Eagre;

/// <summary>
/// One number for each cell of a basin. Columns count from the west and rows from the south. It is a view of the run's own memory, and so
/// is valid until the run advances.
/// </summary>
public sealed class BasinField
{
    private readonly Chart chart;
    private readonly RowFiller fill;
    private double[]? lastValues;
    private int lastRow = -1;

    internal BasinField(Chart chart, RowFiller fill) => (this.chart, this.fill, Columns, Rows) = (chart, fill, chart.Basin.X.Cells, chart.Basin.Y.Cells);

    /// <summary>Fills a row, with zeros for the cells of other ranks.</summary>
    internal delegate void RowFiller(int row, Span<double> values);

    /// <summary>The cells along x.</summary>
    public int Columns { get; }

    /// <summary>The cells along y.</summary>
    public int Rows { get; }

    /// <summary>The value in one cell. Reading row by row is the fastest.</summary>
    /// <param name="column">From 0 in the west.</param>
    /// <param name="row">From 0 in the south.</param>
    public double this[int column, int row]
    {
        get
        {
            lastValues ??= new double[Columns];
            if (row != lastRow)
                CopyRow(row, lastValues);
            lastRow = row;
            return lastValues[column];
        }
    }

    /// <summary>Copies one row, from west to east.</summary>
    /// <param name="row">From 0 in the south.</param>
    /// <param name="values">Room for <see cref="Columns"/> values.</param>
    public void CopyRow(int row, Span<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(row));
        fill(row, values[..Columns]);
        chart.Team.Merge(values[..Columns]);
    }

    /// <summary>A copy to keep, row after row.</summary>
    public double[] ToArray()
    {
        double[] all = new double[Columns * Rows];
        for (int row = 0; row < Rows; row++)
            CopyRow(row, all.AsSpan(row * Columns, Columns));
        return all;
    }

    /// <summary>The greatest size of any value.</summary>
    internal double Greatest()
    {
        (double[] values, double greatest) = (new double[Columns], 0);
        for (int row = 0; row < Rows; row++)
        {
            fill(row, values);
            greatest = Math.Max(greatest, Math.Max(values.Max(), -values.Min()));
        }
        return chart.Team.Max(greatest);
    }

    internal void CopyOwn(int row, Span<double> values) => fill(row, values);

    /// <summary>This rank's cells, in the order of their numbers.</summary>
    internal IEnumerable<(int Cell, double Value)> Own()
    {
        double[] values = new double[Columns];
        for (int row = 0; row < Rows; row++)
        {
            fill(row, values);
            foreach ((int from, int to) in chart.OwnParts(row))
            {
                for (int column = from; column < to; column++)
                    yield return (row * Columns + column, values[column]);
            }
        }
    }

    /// <summary>The solver's depth as a level. Where it is zero, that is the bed as the user sees it.</summary>
    internal BasinField Above(BasinGround ground) => Select((cell, depth) => depth > 0 ? ground.ShownLevels[cell] + depth : ground.Means[cell]);

    /// <summary>The solver's depth as a cell's volume over its area.</summary>
    internal BasinField Over(BasinGround ground) => ground.Fine is { } fine ? Select(fine.MeanDepth) : this;

    internal BasinField Plus(BasinField other)
    {
        double[] others = new double[Columns];
        return new(chart, (row, values) =>
        {
            fill(row, values);
            other.fill(row, others);
            for (int column = 0; column < Columns; column++)
                values[column] += others[column];
        });
    }

    /// <summary>A function of each cell's number and its value.</summary>
    internal BasinField Select(Func<int, double, double> change) => new(chart, (row, values) =>
    {
        fill(row, values);
        foreach ((int from, int to) in chart.OwnParts(row))
        {
            for (int column = from; column < to; column++)
                values[column] = change(row * Columns + column, values[column]);
        }
    });
}
