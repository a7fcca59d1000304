using Eagre.Boundaries;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>One thread's work space for a block.</summary>
internal sealed class Bench(Region region)
{
    private readonly Terrain[] inView = [.. Enumerable.Range(0, 2).Select(axis => new Terrain(region.Spacing(axis), region.Basin.CellSize, region.Setup.Gravity))];

    public Tile Tile { get; } = new();

    /// <summary>For what the other axis makes of the same row.</summary>
    public Tile OtherTile { get; } = new();

    public LineView View { get; } = new();

    /// <summary>A field of the block's own: the drag, or the water that may leave along an axis.</summary>
    public Field Spare { get; } = new(Block.FullLength);

    /// <summary>By axis, the rates at which the fluxes along it change the depth and the discharges.</summary>
    public BlockFlow[] Rates => field ??= [new(Block.FullLength), new(Block.FullLength)];

    public PlanePressureWork Pressure => field ??= new();

    /// <summary>Brings a band of a block's lines into view, and returns the terrain under them.</summary>
    public Terrain Look(Block block, int axis, int firstLine)
    {
        View.MoveTo(block, axis, firstLine);
        Terrain own = region.Terrains[block.Number][axis];
        (inView[axis].Height, inView[axis].Ridge) = (View.In(own.Height), View.In(own.Ridge));
        return inView[axis];
    }
}

/// <summary>One time step of a basin: from a state at a time, for a time dt. If extremes are given, they take in the state that it starts from.</summary>
internal readonly record struct BasinStep(BasinState From, BasinState To, double Time, double Dt, BasinExtremes? Extremes);

/// <summary>A way to take a step over a whole region.</summary>
internal interface IBasinStepper
{
    /// <summary>Null for a model without an extra pressure.</summary>
    IBasinPressure? Pressure { get; }

    /// <summary>Fills the new state but for its halos, and enters what crossed the sides in its ledger. False if the flow was no longer finite.</summary>
    bool Advance(BasinStep step);
}
