using Eagre.Boundaries;
using Eagre.Domains;

namespace Eagre.Schemes.Basins;

/// <summary>One thread's work space for a staggered step of a block and a margin round it.</summary>
internal sealed class StaggeredSheet(Region region)
{
    /// <summary>All that a step changes lies within this ring round the water: the cells that it wets, and their faces.</summary>
    public const int Core = WetRows.Changed;

    /// <summary>The passes read a little beyond that, so the early ones fill this ring, with zeros where there is no water.</summary>
    public const int Ring = Core + 2;

    private readonly double waveCrossing = WaveCrossing(region);

    public Region Region => region;

    /// <summary>A face with less water over its crest is closed.</summary>
    public double Film { get; } = region.Setup.LevelFilm / 10;

    public Block Block { get; private set; } = null!;

    public BlockShapes Shapes { get; private set; } = null!;

    /// <summary>The length of the step.</summary>
    public double Dt { get; private set; }

    /// <summary>The time for which gravity and friction act: from the middle of the last step to the middle of this one.</summary>
    public double KickTime { get; private set; }

    /// <summary>The cells' depths above their lowest ground.</summary>
    public Field Depth { get; private set; } = BlockField.Zeros;

    public WetRows Water { get; } = new();

    /// <summary>The cells' mean depths.</summary>
    public Field Held { get; private set; } = BlockField.Zeros;

    /// <summary>The same at the end of the step.</summary>
    public Field NewHeld { get; } = new(Block.FullLength);

    /// <summary>The surface's level; on dry land, that of the lowest ground.</summary>
    public Field Level { get; } = new(Block.FullLength);

    /// <summary>The share of a cell that is under water.</summary>
    public Field Wet { get; } = new(Block.FullLength);

    /// <summary>A first estimate of what the step adds to the mean depths.</summary>
    public Field Gain { get; } = new(Block.FullLength);

    /// <summary>The level at the middle of the step, by that estimate.</summary>
    public Field MiddleLevel { get; } = new(Block.FullLength);

    /// <summary>At each cell's south-west corner, how far the flow there only follows a bank that slants across the cells: from 0 to 1.</summary>
    public Field Slip { get; } = new(Block.FullLength);

    /// <summary>There, the slip times dt ζ/h.</summary>
    public Field Spin { get; } = new(Block.FullLength);

    /// <summary>The share of its outflows that a cell can supply.</summary>
    public Field Allowed { get; } = new(Block.FullLength);

    /// <summary>For the axis at work: how high the water stands over each face's crest.</summary>
    public Field OpenHeight { get; } = new(Block.FullLength);

    /// <summary>For the axis at work: the head over a face that controls the flow, and 0 at any other.</summary>
    public Field ControlHead { get; } = new(Block.FullLength);

    /// <summary>The share of a control's width that its jet fills.</summary>
    public Field Jet { get; } = new(Block.FullLength);

    public AdvectionParts Advection { get; } = new();

    /// <summary>What drains from each cell's sheet of rain in the step.</summary>
    public Field Drained => field ??= new(Block.FullLength);

    /// <summary>The part of that which does not run into the cell's own pool on its way.</summary>
    public Field Passed => field ??= new(Block.FullLength);

    /// <summary>By axis.</summary>
    public StaggeredFaces[] Faces { get; } = [new(), new()];

    /// <summary>Waves are stable while c dt √(1/dx² + 1/dy²) is below 1. This is that root, with a little to spare.</summary>
    public static double WaveCrossing(Region region) => 1.02 * double.Hypot(1 / region.Spacing(Axis.X), 1 / region.Spacing(Axis.Y));

    /// <summary>The part of a patch of cells that lies in the basin.</summary>
    public static Patch Within(Region region, Block block, Patch cells)
    {
        int Clamped(int axis, int place) =>
            region.Layout.IsPeriodic(axis) ? place : Math.Clamp(place, -block.First(axis), region.Layout.Count(axis) - block.First(axis));
        return new(Clamped(Axis.X, cells.FromX), Clamped(Axis.X, cells.ToX), Clamped(Axis.Y, cells.FromY), Clamped(Axis.Y, cells.ToY));
    }

    /// <summary>Where a side or a section needs them, the dry cells are worked on too.</summary>
    public void MoveTo(Block block, BlockShapes shapes, in BasinStep step)
    {
        Block = block;
        Shapes = shapes;
        Dt = step.Dt;
        KickTime = step.From.Lag + step.Dt / 2;
        Depth = step.From.Flow.Depth.Read(block);
        Held = step.From.Held.Read(block);
        Water.Find(block, region.IsDriven[block.Number] || region.Sections.LieIn(block) ? null : Depth);
    }

    /// <summary>The vectors of cells near the water, within a margin of the block.</summary>
    [MethodImpl(AggressiveInlining)]
    public WetRows.Walk CellsBy(int lanes, int margin, int ring = Ring) => Water.By(lanes, Block.Cells(margin), ring);

    /// <summary>The same for the faces across an axis.</summary>
    [MethodImpl(AggressiveInlining)]
    public WetRows.Walk FacesBy(int lanes, int axis, int margin, int ring = Ring) => Water.By(lanes, Block.Faces(axis, margin, margin), ring);

    /// <summary>dt/dx along an axis.</summary>
    public double Ratio(int axis) => Dt / region.Spacing(axis);

    /// <summary>The wet share that a cell needs for each unit of a face's opening, if its waves are to be stable. A whole cell has it.</summary>
    public double Stiffness => region.Setup.Gravity * Dt * Math.Min(Dt, KickTime) * waveCrossing * waveCrossing;
}

/// <summary>The faces across one axis, each at the place of the cell above it. All is for each unit of a face's whole width.</summary>
internal sealed class StaggeredFaces
{
    public Field Area { get; } = new(Block.FullLength);

    public Field Width { get; } = new(Block.FullLength);

    public Field Conveyance { get; } = new(Block.FullLength);

    /// <summary>The share of any push that the face takes up; below 1 on a pool that is too small for it.</summary>
    public Field Response { get; } = new(Block.FullLength);

    /// <summary>The velocity that the last step left.</summary>
    public Field Velocity { get; } = new(Block.FullLength);

    /// <summary>That after gravity and friction have acted.</summary>
    public Field Kicked { get; } = new(Block.FullLength);

    /// <summary>That after half of the step's advection. It moves the water.</summary>
    public Field Middle { get; } = new(Block.FullLength);

    /// <summary>Half of the velocity's limited change from face to face, along the axis.</summary>
    public Field RiseAlong { get; } = new(Block.FullLength);

    public Field RiseAcross { get; } = new(Block.FullLength);

    public Field Flux { get; } = new(Block.FullLength);

    public Field NewVelocity { get; } = new(Block.FullLength);
}

/// <summary>What the advection adds to the velocities of the axis at work: along it, and from the faces below and above.</summary>
internal sealed class AdvectionParts
{
    /// <summary>One over twice the mean depth between a face's centres; 0 on a side and on dry land.</summary>
    public Field OverMass { get; } = new(Block.FullLength);

    public Field Along { get; } = new(Block.FullLength);

    public Field FromBelow { get; } = new(Block.FullLength);

    public Field FromAbove { get; } = new(Block.FullLength);

    /// <summary>How far a face follows the slips at its corners.</summary>
    public Field SlipWeight { get; } = new(Block.FullLength);
}

/// <summary>What the staggered kernels share.</summary>
internal static class BlockRows
{
    /// <summary>Keeps 0/0 from a division.</summary>
    public const double Tiny = 1e-100;

    /// <summary>A block's field as vectors, from its first cell.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Row<V> Cells<V>(this Field field) where V : struct, ILanes<V> => field.Row<V>(Block.Origin);
}
