using Eagre.Domains;

namespace Eagre.Boundaries;

/// <summary>Rain and losses over fine ground. Each acts on a cell's pool by the area that this covers, and on its sheet by the rest.</summary>
internal sealed class FineRain<V> where V : struct, ILanes<V>
{
    private readonly Region region;
    private readonly FineGround ground;

    // The loss over a whole cell, and that where its water gathers.
    private readonly BlockField meanLoss, lowestLoss;

    public FineRain(Region region, FineGround ground)
    {
        this.region = region;
        this.ground = ground;
        meanLoss = new(region.Layout);
        lowestLoss = new(region.Layout);
        Basin basin = region.Basin;
        var lattice = new SampleLattice(basin.Subgrid);
        foreach (int cell in basin.Loss is null ? [] : region.Chart.OwnCells.Where(cell => !region.Setup.Ground.IsWall(cell)))
        {
            double lowest = basin.LossAt(ground.Anchor(cell).At);
            IEnumerable<Xy> places = Enumerable.Range(0, lattice.Size).Select(sample => basin.PlaceIn(cell, lattice.ShareOf(sample)));
            (Block block, int place) = region.Chart.Find(cell);
            meanLoss[block][place] = places.Where(basin.IsInside).Select(basin.LossAt).DefaultIfEmpty(lowest).Average();
            lowestLoss[block][place] = lowest;
        }
    }

    /// <summary>Lets a depth of rain fall on a block, and its losses act for a time. Returns what entered a unit of area.</summary>
    [MethodImpl(AggressiveOptimization)]
    public BasinAmounts Apply(Block block, Field pools, Field? sheets, double rain, double dt)
    {
        Terraces cells = ground[block].Cells;
        Row<V> pool = Cells(pools), floor = Cells(cells.Bases);
        V datum = region.Setup.Ground.Lowest, mass = 0, potential = 0;
        bool hasLoss = region.Basin.Loss is not null;
        foreach (nint i in block.Cells().By(V.Count))
        {
            V isInside = (V.Indices < block.Width - i % Block.Stride) & (floor[i] < Terraces.Closed);
            V depth = cells.HeightFor(Block.Origin + i, pool[i]);
            V wet = cells.Fill(Block.Origin + i, depth).Wet;
            V area = sheets is null ? cells.Fill<V>(Block.Origin + i, Terraces.Closed).Wet : Cells(ground[block].Sheets!.Area)[i];
            (V dry, V soaked) = sheets is null ? (0, 0) : OnSheet(block, sheets, i, depth, wet, rain, dt);
            V lost = hasLoss ? UnderPool(block, i, wet, area, soaked, dt) : 0;

            V ofSheet = Lanes.Where(isInside, rain * dry - soaked);
            V ofPool = Lanes.Where(isInside, V.Max(rain * (area - dry) - lost, -pool[i]));
            V height = floor[i] - datum;
            pool[i] += ofPool;
            mass += ofPool + ofSheet;
            potential += Lanes.Where(isInside, ofPool * (height + depth + 0.5 * ofPool / wet) + ofSheet * height);
        }
        return new(Lanes.Sum(mass), 0, 0, region.Setup.Gravity * Lanes.Sum(potential));
    }

    [MethodImpl(AggressiveInlining)]
    private static Row<V> Cells(Field field) => field.Row<V>(Block.Origin);

    // Returns the area that a sheet has, and what has soaked away from it.
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private (V Area, V Soaked) OnSheet(Block block, Field sheets, nint i, V depth, V wet, double rain, double dt)
    {
        SheetShapes shapes = ground[block].Sheets!;
        Row<V> sheet = Cells(sheets);
        V covered = SheetShapes.Covered(wet, depth, Cells(shapes.Relief)[i]);
        V dry = Lanes.Where(Cells(shapes.Drainage)[i] > 0, V.Max(Cells(shapes.Area)[i] - covered, 0));
        V fed = sheet[i] + rain * dry;
        V soaked = V.Min(dt * Cells(meanLoss.Read(block))[i] * dry, fed);
        sheet[i] = fed - soaked;
        return (dry, soaked);
    }

    // The lowest terrace has its own rate, and the others share the rest of the cell's loss. A level cell's pool and its sheet overlap,
    // but together they lose no more than the whole cell can.
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private V UnderPool(Block block, nint i, V wet, V area, V soaked, double dt)
    {
        V mean = Cells(meanLoss.Read(block))[i], lowest = Cells(lowestLoss.Read(block))[i];
        V lowestShare = ground[block].Cells.Fill<V>(Block.Origin + i, 0).Wet;
        V rest = 1 - lowestShare;
        V ofOthers = V.Max(mean - lowest * lowestShare, 0) / rest;
        V rate = V.Select(rest > 1e-3, lowest * lowestShare + ofOthers * (wet - lowestShare), mean * wet);
        return V.Min(dt * rate, V.Max(dt * V.Max(mean, lowest) * area - soaked, 0));
    }
}
