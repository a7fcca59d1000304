namespace Eagre.Numerics;

/// <summary>A plane of cells cut into blocks, which ranks share. Beyond an edge it goes on periodically, or as its mirror image.</summary>
internal sealed class Patchwork
{
    private readonly int[] counts;
    private readonly bool[] isPeriodic;
    private readonly int blocksInARow;
    private readonly Dictionary<(int X, int Y), Route> halos = [];

    /// <summary>The last argument gives each block its rank.</summary>
    public Patchwork(int columns, int rows, bool isPeriodicX, bool isPeriodicY, Team team, Func<Block[], int[]> share)
    {
        (counts, isPeriodic, blocksInARow, Team) = ([columns, rows], [isPeriodicX, isPeriodicY], Needed(columns), team);
        Blocks = [.. Enumerable.Range(0, blocksInARow * Needed(rows)).Select(Make)];
        foreach ((Block block, int owner) in Blocks.Zip(share(Blocks)))
            (block.Pieces, block.Owner, block.IsOwn) = ([.. Pieces(block)], owner, owner == team.Rank);
        Own = Array.FindAll(Blocks, block => block.IsOwn);
        Border = Array.FindAll(Own, block => !Array.TrueForAll(block.Pieces, piece => piece.Source.IsOwn));
        Interior = [.. Own.Except(Border)];
    }

    public Team Team { get; }

    /// <summary>All of them, row by row.</summary>
    public Block[] Blocks { get; }

    /// <summary>This rank's.</summary>
    public Block[] Own { get; }

    /// <summary>Those of its own whose halos need another rank.</summary>
    public Block[] Border { get; }

    public Block[] Interior { get; }

    /// <summary>The doubles in one field over a plane of a given size, halos included.</summary>
    public static double Doubles(double columns, double rows) =>
        Math.Ceiling(columns / Block.Size) * Block.Stride * (rows + Math.Ceiling(rows / Block.Size) * 2 * Block.Halo + 7);

    public int Count(int axis) => counts[axis];

    public bool IsPeriodic(int axis) => isPeriodic[axis];

    /// <summary>The block that holds a cell.</summary>
    public Block At(int column, int row) => Blocks[row / Block.Size * blocksInARow + column / Block.Size];

    /// <summary>The block that holds a cell, and the cell's place in its fields.</summary>
    public (Block Block, int Place) Find(int column, int row) => (At(column, row), Block.Place(Axis.X, column % Block.Size, row % Block.Size));

    /// <summary>The blocks that a row passes through.</summary>
    public ReadOnlySpan<Block> Along(int row) => Blocks.AsSpan(row / Block.Size * blocksInARow, blocksInARow);

    /// <summary>The cell that one beyond an edge stands for, and −1 if it is a mirror image.</summary>
    public (int Cell, int Sense) Image(int axis, int cell)
    {
        int count = counts[axis], period = isPeriodic[axis] ? count : 2 * count;
        int folded = (cell % period + period) % period;
        return folded < count ? (folded, 1) : (period - 1 - folded, -1);
    }

    /// <summary>What brings each rank the cells of others that its halos need, to some depths.</summary>
    public Route Halos(int depthX = Block.Halo, int depthY = Block.Halo)
    {
        if (!halos.TryGetValue((depthX, depthY), out Route? route))
            halos[(depthX, depthY)] = route = new(Team, Team.IsAlone ? [] : HaloShipments(depthX, depthY));
        return route;
    }

    /// <summary>Gives every rank each block's item from that block's rank, so that all can add them up in the same order.</summary>
    public T[] Merge<T>(T[] byBlock) where T : unmanaged
    {
        foreach (Block block in Team.IsAlone ? [] : Blocks)
            byBlock[block.Number] = block.IsOwn ? byBlock[block.Number] : default;
        Team.Merge<T>(byBlock);
        return byBlock;
    }

    private IEnumerable<Shipment> HaloShipments(int depthX, int depthY) =>
        from block in Blocks
        from piece in block.Pieces
        let x = piece.X.Within(depthX, block.Width)
        let y = piece.Y.Within(depthY, block.Height)
        where x.Count > 0 && y.Count > 0
        select new Shipment(piece.Source, new(x.Lowest, x.Lowest + x.Count, y.Lowest, y.Lowest + y.Count), piece.Source.Owner, block.Owner);

    private static int Needed(int cells) => (cells + Block.Size - 1) / Block.Size;

    private Block Make(int number)
    {
        (int x, int y) = (number % blocksInARow * Block.Size, number / blocksInARow * Block.Size);
        return new(number, x, y, Math.Min(Block.Size, counts[Axis.X] - x), Math.Min(Block.Size, counts[Axis.Y] - y));
    }

    private IEnumerable<HaloPiece> Pieces(Block block) =>
        from y in Runs(block, Axis.Y)
        from x in Runs(block, Axis.X)
        where !(x.Start == 0 && y.Start == 0)
        select new HaloPiece(At(x.Source, y.Source), x with { Source = x.Source % Block.Size }, y with { Source = y.Source % Block.Size });

    // The block's own cells are one run, which starts at 0.
    private List<HaloRun> Runs(Block block, int axis)
    {
        var runs = new List<HaloRun>();
        for (int i = -Block.Halo; i < block.Count(axis) + Block.Halo; i++)
        {
            int cell = block.First(axis) + i;
            (int source, int sense) = Image(axis, cell);
            bool continues = i != 0 && i != block.Count(axis) && runs is [.., HaloRun last]
                && last.Sense == sense && last.Source + sense * last.Count == source && last.Source / Block.Size == source / Block.Size;
            if (continues)
                runs[^1] = runs[^1] with { Count = runs[^1].Count + 1 };
            else
                runs.Add(new(i, 1, source, sense, IsBeyond: source != cell && !isPeriodic[axis]));
        }
        return runs;
    }
}
