namespace Eagre.Kernels;

/// <summary>The depth and both velocities in one block, or what stands in their place.</summary>
internal readonly record struct BlockFlow(Field Depth, Field U, Field V)
{
    public const int Count = 3;

    public BlockFlow(int length) : this(new(length), new(length), new(length))
    {
    }

    /// <summary>Each of the fields in turn.</summary>
    public Field this[int k] => k == 0 ? Depth : Velocity(k - 1);

    public Field Velocity(int axis) => axis == Axis.X ? U : V;

    /// <summary>The flow along an axis.</summary>
    public Flow Along(int axis) => new(Depth, Velocity(axis));
}

/// <summary>The depth and both velocities over a plane.</summary>
internal sealed class PlaneFlow(Patchwork layout)
{
    public BlockField Depth { get; } = new(layout);

    /// <summary>By axis.</summary>
    public BlockField[] Velocity { get; } = [new(layout, Parity.OddInX), new(layout, Parity.OddInY)];

    public IShipped[] Fields => field ??= [Depth, .. Velocity];

    public BlockFlow this[Block block] => new(Depth[block], Velocity[Axis.X][block], Velocity[Axis.Y][block]);

    /// <summary>The block's flow, without making its fields.</summary>
    public BlockFlow Read(Block block) => new(Depth.Read(block), Velocity[Axis.X].Read(block), Velocity[Axis.Y].Read(block));

    public void Pull(Block block, int depthX = Block.Halo, int depthY = Block.Halo)
    {
        Depth.Pull(block, depthX, depthY);
        Velocity[Axis.X].Pull(block, depthX, depthY);
        Velocity[Axis.Y].Pull(block, depthX, depthY);
    }

    public void Clear(Block block)
    {
        Depth.Clear(block);
        Velocity[Axis.X].Clear(block);
        Velocity[Axis.Y].Clear(block);
    }
}

/// <summary>The bed under one block, as each axis sees it. A level block has uniform fields, with a height of zero.</summary>
internal sealed record BlockTerrain(Terrain X, Terrain Y, bool IsLevel)
{
    public Terrain this[int axis] => axis == Axis.X ? X : Y;
}
