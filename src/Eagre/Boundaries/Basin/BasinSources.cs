using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Boundaries;

/// <summary>A basin's rain, losses and inflows, added after each step as the channel's <see cref="Sources{V}"/> are.</summary>
internal sealed class BasinSources<V> where V : struct, ILanes<V>
{
    private readonly Region region;
    private readonly Basin basin;
    private readonly BlockField loss;
    private readonly FineRain<V>? fine;
    private readonly double[] volumes;
    private readonly (int Place, int Inflow, double Share)[][] byBlock;
    private readonly SeriesGuard rainGuard;
    private double rain, dt;

    public BasinSources(Region region)
    {
        (this.region, basin, loss, volumes) = (region, region.Basin, new(region.Layout), new double[region.Basin.Inflows.Count]);
        rainGuard = new("rain", "", basin.Centre(0), region.Setup.StartTime);
        fine = region.Setup.Ground.Fine is { } ground ? new(region, ground) : null;
        foreach (int cell in basin.Loss is null || fine is not null ? [] : region.Chart.OwnCells)
        {
            double rate = region.Setup.Ground.IsWall(cell) ? 0 : basin.LossAt(region.Setup.Ground.PlaceInside(cell));
            (Block block, int place) = region.Chart.Find(cell);
            loss[block][place] = rate;
        }
        ILookup<int, (int, int, double)> owners = basin.Inflows
            .SelectMany((inflow, number) => CellsOf(inflow).Select(each => (At: region.Chart.Find(each.Cell), number, each.Share)))
            .ToLookup(each => each.At.Block.Number, each => (each.At.Place, each.number, each.Share));
        byBlock = Array.ConvertAll(region.Layout.Blocks, block => owners[block.Number].ToArray());
    }

    /// <summary>Reads what arrives in a step.</summary>
    public void Prepare(double time, double dt)
    {
        (this.dt, rain) = (dt, basin.Rain is null ? 0 : dt * rainGuard.Mean(basin.Rain, "rain", time, dt, least: 0));
        for (int k = 0; k < volumes.Length; k++)
            volumes[k] = dt * (rainGuard with { Setting = "inflows", Spot = basin.Inflows[k].Line[0] }).Mean(basin.Inflows[k].Flow, "inflow", time, dt);
    }

    /// <summary>Whether a block may gain water in this step, even if it is dry.</summary>
    public bool Feeds(Block block) => rain > 0 || byBlock[block.Number].Length > 0;

    /// <summary>Returns what entered a block, and adds to its work. Only fine ground has sheets of rain.</summary>
    public BasinAmounts Apply(Block block, BlockFlow flow, Field? sheets, ref Solving.SourceWork work)
    {
        (BasinAmounts entered, Patch inside) = (default, region.Chart.Inside(block));
        bool isSpread = rain > 0 || basin.Loss is not null;
        if (isSpread && fine is not null)
            entered = fine.Apply(block, flow.Depth, sheets, rain, dt);
        for (int y = inside.FromY; y < inside.ToY && isSpread && fine is null; y++)
            entered += Pour<V>(block, flow, Block.Place(Axis.X, inside.FromX, y), inside.ToX - inside.FromX, rain, dt);
        double ofRain = entered.Energy;
        foreach ((int place, int inflow, double share) in byBlock[block.Number])
        {
            double before = flow.Depth[place];
            entered += Pour<Scalar>(block, flow, place, 1, share * volumes[inflow] / basin.CellArea, lossTime: 0);
            entered += new BasinAmounts(0, 0, 0, Lift(block, place, before, flow.Depth[place]));
        }
        double fallen = rain * Math.Max(inside.ToX - inside.FromX, 0) * Math.Max(inside.ToY - inside.FromY, 0);
        work += new Solving.SourceWork(basin.CellArea * ofRain, basin.CellArea * (entered.Energy - ofRain), basin.CellArea * fallen);
        return basin.CellArea * entered;
    }

    // The staggered step drives the flow by the level after the pouring, so there an inflow brings the energy of that level.
    private double Lift(Block block, int place, double before, double after)
    {
        if (!region.Setup.IsStaggered)
            return 0;
        double depth = region.Setup.Ground.Fine?[block].Cells.HeightFor<Scalar>(place, after).Value ?? after;
        return region.Setup.Gravity * (after - before) * (depth - (before + after) / 2);
    }

    private (int Cell, double Share)[] CellsOf(BasinInflow inflow)
    {
        BasinGround ground = region.Setup.Ground;
        (int Cell, double Share)[] cells = Lines.Cells(region.Chart, ground, inflow.Line, "inflows", "the inflow");
        return cells.Length > 0 ? cells : [(ground.CellAt(inflow.Line[0], "inflows", "the inflow"), 1)];
    }

    [MethodImpl(AggressiveOptimization)]
    private BasinAmounts Pour<W>(Block block, BlockFlow flow, int first, int count, double depth, double lossTime) where W : struct, ILanes<W>
    {
        Terrain terrain = region.Terrains[block.Number].X;
        Row<W> h = flow.Depth.Row<W>(first), u = flow.U.Row<W>(first), v = flow.V.Row<W>(first);
        Row<W> losses = loss.Read(block).Row<W>(first), z = terrain.Height.Row<W>(first);
        W g = terrain.Gravity, dry = terrain.DryDepth, datum = region.Setup.Ground.Lowest - region.Levels[block.Number];
        W highest = region.Setup.Ground.Highest - region.Levels[block.Number], mass = 0, momentumX = 0, momentumY = 0, energy = 0;
        for (nint i = 0; i < count; i += W.Count)
        {
            W isInside = Lanes.Unless(z[i] > highest, W.Indices < count - i), before = h[i];
            W after = W.Select(isInside, W.Max(before + (depth - lossTime * losses[i]), 0), before), gained = Lanes.Where(isInside, after - before);
            W kept = W.Select(gained > 0, before / W.Max(after, dry), W.Select(isInside, Lanes.Where(after > dry, (W)1), 1));
            W moving = Lanes.Where(isInside, after * kept - before), speed2 = u[i] * u[i] + v[i] * v[i];
            mass += gained;
            momentumX += Lanes.Where(isInside, moving * u[i]);
            momentumY += Lanes.Where(isInside, moving * v[i]);
            energy += Lanes.Where(isInside, g * gained * (z[i] - datum + 0.5 * (before + after)) + 0.5 * speed2 * (after * kept * kept - before));
            (h[i], u[i], v[i]) = (after, kept * u[i], kept * v[i]);
        }
        return new(Lanes.Sum(mass), Lanes.Sum(momentumX), Lanes.Sum(momentumY), Lanes.Sum(energy));
    }
}
