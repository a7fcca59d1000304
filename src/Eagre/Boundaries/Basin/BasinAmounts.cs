using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>A basin's mass, momentum and energy, or their rates.</summary>
internal readonly record struct BasinAmounts(double Mass, double MomentumX, double MomentumY, double Energy)
{
    public static BasinAmounts operator +(BasinAmounts a, BasinAmounts b) =>
        new(a.Mass + b.Mass, a.MomentumX + b.MomentumX, a.MomentumY + b.MomentumY, a.Energy + b.Energy);

    public static BasinAmounts operator *(double factor, BasinAmounts a) => new(factor * a.Mass, factor * a.MomentumX, factor * a.MomentumY, factor * a.Energy);
}

/// <summary>What has entered, the momentum that was clipped, and the outflow that a side has asked for in vain.</summary>
internal readonly record struct Tally(BasinAmounts Entered = default, double Clipped = 0, double Undrawn = 0)
{
    public static Tally operator +(Tally a, Tally b) => new(a.Entered + b.Entered, a.Clipped + b.Clipped, a.Undrawn + b.Undrawn);
}

/// <summary>What has crossed a basin's sides and its sections up to one state. Each block keeps its own tally, so a step needs no sum over the ranks.</summary>
internal sealed class BasinLedger(Region region)
{
    // By block, then by side.
    private readonly BySide<SideWork>[] work = new BySide<SideWork>[region.Layout.Blocks.Length];
    private readonly SourceWork[] sources = new SourceWork[region.Layout.Blocks.Length];

    public Tally[] ByBlock { get; } = new Tally[region.Layout.Blocks.Length];

    public SectionLog Sections { get; } = new(region.Sections.Count);

    public Tally Total() => region.Layout.Merge(ByBlock).Aggregate((sum, each) => sum + each);

    public ref SourceWork SourcesIn(Block block) => ref sources[block.Number];

    public SourceWork Sources() => region.Layout.Merge(sources).Aggregate((sum, each) => sum + each);

    /// <summary>The work of each side.</summary>
    public BySide<SideWork> Sides()
    {
        BySide<SideWork> all = default;
        foreach (BySide<SideWork> own in region.Layout.Merge(work))
        {
            for (int side = 0; side < BySide<SideWork>.Count; side++)
                all[side] += own[side];
        }
        return all;
    }

    /// <summary>Begins a step from another ledger.</summary>
    public void CarryOver(BasinLedger before)
    {
        foreach (Block block in region.Layout.Own)
        {
            ByBlock[block.Number] = before.ByBlock[block.Number];
            sources[block.Number] = before.sources[block.Number];
            if (region.IsDriven[block.Number])
                work[block.Number] = before.work[block.Number];
        }
        before.Sections.Volumes.CopyTo(Sections.Volumes, 0);
    }

    /// <summary>Enters what the sides and the sections read in one stage, which stands for a span of time.</summary>
    public void Enter(BlockField pressure, double span, bool isFirst)
    {
        foreach (Side side in region.Sides)
            side.Meter.Enter(pressure, span, ByBlock, work);
        Sections.Enter(region.Sections.Take(), span, isFirst);
    }

    public void Transfer(Archive archive)
    {
        archive.Transfer<Tally>(region.Layout.Merge(ByBlock));
        Sections.Transfer(archive);
        if (archive.Version < 3)
            return;
        archive.Transfer<BySide<SideWork>>(region.Layout.Merge(work));
        archive.Transfer<SourceWork>(region.Layout.Merge(sources));
    }
}
