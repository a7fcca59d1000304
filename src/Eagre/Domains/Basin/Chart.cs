namespace Eagre.Domains;

/// <summary>
/// Where a basin's cells lie on the blocks, which also hold any absorbing layer outside each side. A cell's number counts row by row in the
/// basin itself; a column or a row counts on the blocks.
/// </summary>
internal sealed class Chart
{
    // The cells around a block in which its survey reads the bed.
    private const int SurveyReach = 11;

    private readonly int columns, rows, offsetX, offsetY;

    /// <summary>The layers are the cells beyond the west, east, south and north. The ranks get blocks of about the same weight.</summary>
    public Chart(Basin basin, int[] layers, Team team, Func<Block, double> weight)
    {
        (Basin, Layers, columns, rows, offsetX, offsetY) = (basin, layers, basin.X.Cells, basin.Y.Cells, layers[0], layers[2]);
        Layout = new(
            layers[0] + columns + layers[1], layers[2] + rows + layers[3], basin.IsPeriodic(Axis.X), basin.IsPeriodic(Axis.Y),
            team, blocks => Partition.Of(blocks, team.Size, weight));
        if (!team.IsAlone)
            basin.Focus?.Invoke(Array.ConvertAll(Layout.Own, Surroundings));
    }

    public Basin Basin { get; }

    public int[] Layers { get; }

    public Patchwork Layout { get; }

    public Team Team => Layout.Team;

    /// <summary>This rank's cells, in the order of their numbers.</summary>
    public IEnumerable<int> OwnCells
    {
        get
        {
            for (int row = 0; row < rows; row++)
            {
                foreach ((int from, int to) in OwnParts(row))
                {
                    for (int cell = row * columns + from, end = row * columns + to; cell < end; cell++)
                        yield return cell;
                }
            }
        }
    }

    /// <summary>The column or the row of the basin's first cell.</summary>
    public int Offset(int axis) => axis == Axis.X ? offsetX : offsetY;

    /// <summary>This rank's parts of one of the basin's rows, each from one of the basin's columns up to another.</summary>
    public (int From, int To)[] OwnParts(int row) =>
        [.. Layout.Along(row + offsetY).ToArray().Where(block => block.IsOwn).Select(block => (From: Clamped(block.X), To: Clamped(block.X + block.Width)))];

    /// <summary>The part of a block that lies in the basin itself.</summary>
    public Patch Inside(Block block)
    {
        int Within(int axis, int cell) => Math.Clamp(Offset(axis) + cell - block.First(axis), 0, block.Count(axis));
        return new(Within(Axis.X, 0), Within(Axis.X, columns), Within(Axis.Y, 0), Within(Axis.Y, rows));
    }

    /// <summary>The number of the basin's cell that is nearest to a column and a row.</summary>
    public int Nearest(int column, int row) => Math.Clamp(row - offsetY, 0, rows - 1) * columns + Math.Clamp(column - offsetX, 0, columns - 1);

    public Spot SpotOf(int column, int row) => Basin.Centre(Nearest(column, row));

    /// <summary>A cell's block, and its place in that.</summary>
    [MethodImpl(AggressiveInlining)]
    public (Block Block, int Place) Find(int cell)
    {
        (int row, int column) = Math.DivRem(cell, columns);
        return Layout.Find(column + offsetX, row + offsetY);
    }

    public bool IsOwn(int cell) => Find(cell).Block.IsOwn;

    /// <summary>The next cell along an axis, forwards (+1) or backwards; −1 beyond a side that is not periodic.</summary>
    public int Neighbour(int cell, int axis, int towards)
    {
        (int place, int step, int count) = axis == Axis.X ? (cell % columns, 1, columns) : (cell / columns, columns, rows);
        return (uint)(place + towards) < (uint)count ? cell + towards * step : Layout.IsPeriodic(axis) ? cell - towards * (count - 1) * step : -1;
    }

    private int Clamped(int column) => Math.Clamp(column - offsetX, 0, columns);

    private Area Surroundings(Block block)
    {
        double Face(int axis, int cell) => Basin.Along(axis).Face(Math.Clamp(block.First(axis) + cell - Offset(axis), 0, Basin.Along(axis).Cells));
        return new(Face(Axis.X, -SurveyReach), Face(Axis.X, block.Width + SurveyReach), Face(Axis.Y, -SurveyReach), Face(Axis.Y, block.Height + SurveyReach));
    }
}

/// <summary>A rectangle of a basin's plane.</summary>
internal readonly record struct Area(double West, double East, double South, double North);
