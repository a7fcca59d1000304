using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>Reads the scheme's own flux of mass at some faces.</summary>
internal sealed class Meters
{
    private readonly int[] faces;
    private readonly int[][] byTile;

    public Meters(int[] faces, int cells)
    {
        (this.faces, Flows) = (faces, new double[faces.Length]);
        ILookup<int, int> owners = Enumerable.Range(0, faces.Length).ToLookup(meter => Math.Min(faces[meter], cells - 1) / Tile.Size);
        byTile = [.. Enumerable.Range(0, Tile.Needed(cells)).Select(tile => owners[tile].ToArray())];
    }

    /// <summary>What each meter has read since they were cleared.</summary>
    public double[] Flows { get; }

    public void Read(Tile tile)
    {
        foreach (int meter in byTile[tile.Number])
            Flows[meter] = tile.Fluxes.Mass[faces[meter] - tile.First];
    }
}

/// <summary>What has crossed the ends and the metered faces up to one state.</summary>
internal sealed class Ledger(int meters)
{
    private Totals totals;
    private BySide<SideWork> ends;
    private SourceWork sources;

    public ref SourceWork Sources => ref sources;

    public ref Totals Totals => ref totals;

    /// <summary>The work of the left end and of the right.</summary>
    public BySide<SideWork> Ends => ends;

    public SectionLog Sections { get; } = new(meters);

    /// <summary>For each end, how the water just inside its face differed from its last cell in that step.</summary>
    public Point[] EdgeOffsets { get; } = new Point[2];

    /// <summary>Begins a step from another ledger.</summary>
    public void CarryOver(Ledger before)
    {
        totals = before.totals;
        ends = before.ends;
        sources = before.sources;
        before.Sections.Volumes.CopyTo(Sections.Volumes, 0);
        Array.Clear(EdgeOffsets);
    }

    /// <summary>Enters what the reach's ends and meters read in one stage, which stands for a share of a step.</summary>
    public void Enter(Reach reach, double dt, double share, bool isFirst)
    {
        double undrawn = 0, span = dt * share;
        for (int side = 0; side < 2 && !reach.IsPeriodic; side++)
        {
            End end = reach.Ends[side];
            Amounts rates = end.Meter.Rates;
            totals = totals with { Entered = totals.Entered + span * rates };
            if (end.Condition is { } condition)
                ends[side] += end.Meter.Work(condition, rates.Energy).Over(span);
            undrawn += span * end.Crossing.Shortfall;
            EdgeOffsets[side] = new(EdgeOffsets[side].H + share * end.Crossing.Edge.H, EdgeOffsets[side].U + share * end.Crossing.Edge.U);
        }
        totals = totals with { UndrawnMass = totals.UndrawnMass + undrawn };

        Sections.Enter(reach.Meters.Flows, span, isFirst);
        Array.Clear(reach.Meters.Flows);
    }

    /// <summary>Turns the mean edges that the stages have entered into offsets from the cells.</summary>
    public void Close(Reach reach, Flow from, Flow to)
    {
        for (int side = 0; side < 2; side++)
        {
            (Point edge, Point before, Point after) = (EdgeOffsets[side], reach.Ends[side].LastCell(from), reach.Ends[side].LastCell(to));
            EdgeOffsets[side] = new(edge.H - (before.H + after.H) / 2, edge.U - (before.U + after.U) / 2);
        }
    }

    public void Transfer(Archive archive)
    {
        Sections.Transfer(archive);
        archive.Transfer<Point>(EdgeOffsets);
        if (archive.Version < 3)
            return;
        archive.Transfer<SideWork>(ends);
        archive.Transfer(ref sources);
    }
}
