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
        BlockShapes shapes = ground[block];
        Row<V> pool = Cells(pools), floor = Cells(shapes.Cells.Bases), sheet = Cells(sheets ?? BlockField.Zeros);
        Row<V> relief = Cells(shapes.Sheets?.Relief ?? BlockField.Zeros), areas = Cells(shapes.Sheets?.Area ?? BlockField.Zeros);
        Row<V> drainage = Cells(shapes.Sheets?.Drainage ?? BlockField.Zeros);
        Row<V> mean = Cells(meanLoss.Read(block)), lowest = Cells(lowestLoss.Read(block));
        V datum = region.Setup.Ground.Lowest, mass = 0, potential = 0;
        foreach (nint i in block.Cells().By(V.Count))
        {
            V isInside = (V.Indices < block.Width - i % Block.Stride) & (floor[i] < Terraces.Closed);
            V depth = shapes.Cells.HeightFor(Block.Origin + i, pool[i]);
            V wet = shapes.Cells.Fill(Block.Origin + i, depth).Wet;
            V dry = Lanes.Where(drainage[i] > 0, V.Max(areas[i] - SheetShapes.Covered(wet, depth, relief[i]), 0));

            V soaked = V.Min(dt * mean[i] * dry, sheet[i] + rain * dry);
            V ofSheet = Lanes.Where(isInside, rain * dry - soaked);
            V underPool = dt * UnderPool(wet, shapes.Cells.Fill<V>(Block.Origin + i, 0).Wet, lowest[i], mean[i]);
            if (sheets is not null)
                underPool = V.Min(underPool, V.Max(dt * V.Max(mean[i], lowest[i]) * areas[i] - soaked, 0));
            V ofPool = Lanes.Where(isInside, V.Max(rain * (areas[i] - dry) - underPool, -pool[i]));

            pool[i] += ofPool;
            if (sheets is not null)
                sheet[i] = V.Max(sheet[i] + ofSheet, 0);
            V height = floor[i] - datum;
            mass += ofPool + ofSheet;
            potential += Lanes.Where(isInside, ofPool * (height + depth + 0.5 * ofPool / wet) + ofSheet * height);
        }
        return new(Lanes.Sum(mass), 0, 0, region.Setup.Gravity * Lanes.Sum(potential));
    }

    // The lowest terrace has its own rate, and the others share the rest of the cell's loss.
    [MethodImpl(AggressiveInlining)]
    private static V UnderPool(V wet, V lowestShare, V lowest, V mean)
    {
        V rest = 1 - lowestShare;
        V ofOthers = V.Max(mean - lowest * lowestShare, 0) / rest;
        return V.Select(rest > 1e-3, lowest * lowestShare + ofOthers * (wet - lowestShare), mean * wet);
    }

    [MethodImpl(AggressiveInlining)]
    private static Row<V> Cells(Field field) => field.Row<V>(Block.Origin);
}
