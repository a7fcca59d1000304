using System.Runtime.InteropServices;

namespace Eagre.Domains;

/// <summary>The surveys of the cells at work. Each is made when it is first asked for, and depends on nothing but the basin.</summary>
/// <param name="basin">The basin.</param>
/// <param name="hasPartCells">Whether a cell may be open in part. If not, one is a wall where its centre and most of it are outside.</param>
internal sealed class Surveys(Basin basin, bool hasPartCells)
{
    private readonly Dictionary<int, Dictionary<int, Entry>> rows = [];

    public Basin Basin => basin;

    /// <summary>Null in a wall, and beyond a side.</summary>
    public CellSurvey? this[Site site] => At(site).Survey;

    /// <summary>Frees the rows before one.</summary>
    public void ForgetBefore(int row)
    {
        foreach (int old in rows.Keys.Where(known => known < row))
            rows.Remove(old);
    }

    public void Clear() => rows.Clear();

    /// <summary>Null beyond a side.</summary>
    public CellSamples? Samples(Site site) => At(site).Samples;

    /// <summary>Of a cell that is no wall.</summary>
    public CellRoughness Roughness(Site site) => At(site).Roughness ??= new(basin, this[site]!);

    /// <summary>For each of a cell's pockets, the way to the neighbour whose water reaches it before the cell's own does, if any.</summary>
    public int?[] Takers(Site site) =>
        At(site).Takers ??= Array.ConvertAll(this[site]?.Pockets ?? [], pocket => Taker(site, pocket));

    /// <summary>The cell whose water stands at a place, which lies in a given cell that is no wall.</summary>
    public Site Owner(Site site, Xy place)
    {
        CellSurvey own = this[site]!;
        int sample = own.Samples.SampleAt(place);
        int pocket = Array.FindIndex(own.Pockets, each => each.Contains(sample));
        return pocket >= 0 && Takers(site)[pocket] is int way ? site.Beside(way) : site;
    }

    private Entry At(Site site)
    {
        Dictionary<int, Entry> row = CollectionsMarshal.GetValueRefOrAddDefault(rows, site.Row, out _) ??= [];
        return CollectionsMarshal.GetValueRefOrAddDefault(row, site.Column, out _) ??= Survey(site);
    }

    private Entry Survey(Site site)
    {
        int Wrapped(int axis, int cells) => basin.IsPeriodic(axis) ? (site.Along(axis) % cells + cells) % cells : site.Along(axis);
        int column = Wrapped(Axis.X, basin.X.Cells);
        int row = Wrapped(Axis.Y, basin.Y.Cells);
        if ((uint)column >= (uint)basin.X.Cells || (uint)row >= (uint)basin.Y.Cells)
            return new();
        int cell = row * basin.X.Cells + column;
        var samples = new CellSamples(basin, cell, basin.BedBorders?.Count(cell, basin.Subgrid) ?? basin.Subgrid);
        bool isOpen = samples.Share > 0 && (hasPartCells || samples.Share > 0.5 || basin.IsOutlined(cell));
        return new() { Samples = samples, Survey = isOpen ? new(basin, samples) : null };
    }

    private int? Taker(Site site, List<int> pocket)
    {
        CellSurvey own = this[site]!;
        double level = pocket.Min(own.Access);
        int? taker = null;
        for (int way = 0; way < Way.Count; way++)
        {
            if (this[site.Beside(way)] is not { } other)
                continue;
            foreach (int sample in pocket.Where(sample => own.Lattice.Beside(sample, way) < 0))
            {
                double along = own.Lattice.ShareOf(sample).Along(Axis.Across(way / 2));
                double reached = Math.Max(own.Level(sample), other.Access(other.Lattice.OnEdge(Way.Back(way), along)));
                if (reached >= level)
                    continue;
                level = reached;
                taker = way;
            }
        }
        return taker;
    }

    private sealed class Entry
    {
        public CellSamples? Samples { get; init; }

        public CellSurvey? Survey { get; init; }

        public CellRoughness? Roughness { get; set; }

        public int?[]? Takers { get; set; }
    }
}
