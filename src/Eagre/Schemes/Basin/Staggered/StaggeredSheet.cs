using Eagre.Boundaries;
using Eagre.Domains;

namespace Eagre.Schemes.Basins;

/// <summary>One thread's work space for a staggered step of a block and a margin round it.</summary>
internal sealed class StaggeredSheet(Region region)
{
    public Region Region => region;

    /// <summary>A face with less water over its crest is closed.</summary>
    public double Film { get; } = region.Setup.LevelFilm / 10;

    public Block Block { get; private set; } = null!;

    public BlockShapes Shapes { get; private set; } = null!;

    /// <summary>The cells' depths above their lowest ground.</summary>
    public Field Depth { get; private set; } = BlockField.Zeros;

    /// <summary>Open faces lie within one cell of it. Each pass works on the ring that the later ones read.</summary>
    public WetRows Water { get; } = new();

    /// <summary>The cells' mean depths.</summary>
    public Field Held { get; private set; } = BlockField.Zeros;

    /// <summary>The surface's level; on dry land, that of the lowest ground.</summary>
    public Field Level { get; } = new(Block.FullLength);

    /// <summary>The share of a cell that is under water.</summary>
    public Field Wet { get; } = new(Block.FullLength);

    /// <summary>At each cell's south-west corner, how far the flow there only follows a bank that slants across the cells: from 0 to 1.</summary>
    public Field Slip { get; } = new(Block.FullLength);

    /// <summary>The share of its outflows that a cell can supply.</summary>
    public Field Allowed { get; } = new(Block.FullLength);

    /// <summary>By axis.</summary>
    public StaggeredFaces[] Faces { get; } = [new(), new()];

    /// <summary>The part of a patch of cells that lies in the basin.</summary>
    public static Patch Within(Region region, Block block, Patch cells)
    {
        int Clamped(int axis, int place) =>
            region.Layout.IsPeriodic(axis) ? place : Math.Clamp(place, -block.First(axis), region.Layout.Count(axis) - block.First(axis));
        return new(Clamped(Axis.X, cells.FromX), Clamped(Axis.X, cells.ToX), Clamped(Axis.Y, cells.FromY), Clamped(Axis.Y, cells.ToY));
    }

    /// <summary>Where a side or a section needs them, the dry cells are worked on too.</summary>
    public void MoveTo(Block block, BlockShapes shapes, BasinState state)
    {
        (Block, Shapes, Depth, Held) = (block, shapes, state.Flow.Depth.Read(block), state.Held.Read(block));
        Water.Find(block, region.IsDriven[block.Number] || region.Sections.LieIn(block) ? null : Depth);
    }
}

/// <summary>The faces across one axis, each at the place of the cell above it. All is for each unit of a face's whole width.</summary>
internal sealed class StaggeredFaces
{
    public Field Area { get; } = new(Block.FullLength);

    public Field Width { get; } = new(Block.FullLength);

    public Field Conveyance { get; } = new(Block.FullLength);

    public Field Velocity { get; } = new(Block.FullLength);

    public Field Flux { get; } = new(Block.FullLength);

    public Field NewArea { get; } = new(Block.FullLength);

    public Field NewVelocity { get; } = new(Block.FullLength);

    public Field NewFlux { get; } = new(Block.FullLength);
}
