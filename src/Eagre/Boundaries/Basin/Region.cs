using Eagre.Domains;
using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>The cells that a basin's finite volumes compute: its own and any absorbing layer outside each side, cut into blocks.</summary>
internal sealed class Region
{
    private readonly Side[][] touching;

    public Region(BasinSetup setup)
    {
        (Setup, Basin, Model, Chart, Layout) = (setup, setup.Basin, setup.Model, setup.Chart, setup.Chart.Layout);
        Sides = [.. setup.Sides.Zip(Chart.Layers).Where(each => !Basin.IsPeriodic(each.First.Normal)).Select(each => new Side(this, each.First, each.Second))];
        Stretches = [.. Sides.SelectMany(side => side.Stretches)];
        touching = [.. Layout.Blocks.SelectMany(block => Enumerable.Range(0, 2).Select(axis => Array.FindAll(Sides, side => side.Normal == axis && side.Touches(block))))];
        IsDriven = [.. Layout.Blocks.Select(block => block.IsOwn && Sides.Any(side => side.Drives(block)))];
        (Terrains, Levels) = new RegionSurvey(this).Run();
        Sections = new(this);
    }

    public BasinSetup Setup { get; }

    public Basin Basin { get; }

    public Model Model { get; }

    public Chart Chart { get; }

    public Patchwork Layout { get; }

    public Team Team => Layout.Team;

    /// <summary>Those that are not periodic.</summary>
    public Side[] Sides { get; }

    public Stretch[] Stretches { get; }

    public SectionMeters Sections { get; }

    /// <summary>By block; only this rank's are there.</summary>
    public BlockTerrain[] Terrains { get; }

    /// <summary>By block, what to add to its terrain's heights.</summary>
    public double[] Levels { get; }

    /// <summary>By block, whether a side can bring water into it.</summary>
    public bool[] IsDriven { get; }

    /// <summary>The number of the basin's first cell along an axis.</summary>
    public int Offset(int axis) => Chart.Offset(axis);

    public double Spacing(int axis) => Basin.Along(axis).Spacing;

    /// <summary>The sides across an axis that a block has work to do for.</summary>
    public Side[] SidesOf(Block block, int axis) => touching[2 * block.Number + axis];

    /// <summary>Whether a cell lies in a layer, behind a part of the side that is not open.</summary>
    public bool IsSolid(int column, int row)
    {
        foreach (Side side in Sides)
        {
            if (side.Normal == Axis.X ? side.IsBehind(column, row) : side.IsBehind(row, column))
                return true;
        }
        return false;
    }

    /// <summary>Has the sides say what their lines are given at a time within a step.</summary>
    public void PrepareSides(double time)
    {
        foreach (Stretch stretch in Stretches)
            stretch.PrepareStage(time);
    }

    /// <summary>Fills a block's halo of a flow, along one axis or all round.</summary>
    public void FillGhosts(Block block, PlaneFlow flow, int? only = null)
    {
        flow.Pull(block, only == Axis.Y ? 0 : Block.Halo, only == Axis.X ? 0 : Block.Halo);
        for (int axis = only ?? 0; axis <= (only ?? 1) && IsDriven[block.Number]; axis++)
        {
            foreach (Side side in SidesOf(block, axis))
                side.Extend(block, flow[block], margin: only is null ? Block.Halo : 0);
        }
    }

    /// <summary>A field of the basin's own cells.</summary>
    public BasinField View(BlockField field) => new(Chart, (row, values) => field.CopyRow(row + Offset(Axis.Y), Offset(Axis.X), values));
}
