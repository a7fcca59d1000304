namespace Eagre.Domains;

/// <summary>
/// How rain runs off the dry parts of a block's cells, and of one ring round them. It lies there as a sheet of a mean depth s, apart from
/// the cell's pool, and drains as a kinematic wave at the rate k s^(5/3). A cell with one sample has no sheet.
/// </summary>
internal sealed class SheetShapes(Block block)
{
    /// <summary>k.</summary>
    public Field Drainage { get; } = new(block.Length);

    /// <summary>By <see cref="Way"/>, the share that goes on as a sheet in the next cell. The rest has gathered, and joins the pool.</summary>
    public Field[] Onwards { get; } = [.. Enumerable.Range(0, Way.Count).Select(_ => new Field(block.Length))];

    /// <summary>The share of a stream from a pool above that spreads into the sheet again.</summary>
    public Field Spreading { get; } = new(block.Length);

    /// <summary>How deep the pool must be to cover the cell's lowest terrace, which is not truly level.</summary>
    public Field Relief { get; } = new(block.Length);

    /// <summary>The area that belongs to a cell, over that of a whole one.</summary>
    public Field Area { get; } = new(block.Length);

    /// <summary>
    /// The area that a pool truly covers, from its terraces' wet share and its depth. A thin pool takes little, or one sheet would be
    /// split into two slow ones.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static V Covered<V>(V wet, V depth, V relief) where V : struct, ILanes<V>
    {
        V drowned = V.Select(depth < relief, depth / relief, 1);
        return wet * drowned * drowned * drowned;
    }
}
