using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>
/// Rain, losses and inflows, added after each step by their exact volumes. Water that arrives has no momentum; water that leaves takes its own.
/// </summary>
internal sealed class Sources<V> where V : struct, ILanes<V>
{
    private readonly Reach reach;
    private readonly Setup setup;
    private readonly Field loss;
    private readonly Inflow[] inflows;

    public Sources(Reach reach)
    {
        (this.reach, setup, inflows) = (reach, reach.Setup, [.. reach.Setup.Channel.Inflows]);
        loss = setup.Channel.Loss is null ? Field.Uniform(0) : new(reach.Cells);
        if (setup.Channel.Loss is null)
            return;
        double[] rates = setup.Grid.Sample(setup.Channel.Loss, "loss");
        if (Array.FindIndex(rates, rate => rate < 0) is >= 0 and int i)
            throw new SetupException("loss", Invariant($"the loss is negative at x = {setup.Grid.Centre(i):G6}, but must be 0 or more."));
        rates.CopyTo(reach.Inside(loss));
    }

    /// <summary>Adds what arrives in a step to the flow at its end, and to the work. Returns what entered, and the fastest wave in the cells that changed.</summary>
    public (Amounts Entered, double FastestWave) Apply(Flow flow, double time, double dt, ref SourceWork work)
    {
        (Amounts entered, double fastest) = (default, 0);
        void Add((Amounts Entered, double FastestWave) part) => (entered, fastest) = (entered + part.Entered, Math.Max(fastest, part.FastestWave));

        double rain = setup.Channel.Rain is null ? 0 : Guard("rain", setup.Grid.Left).Mean(setup.Channel.Rain, "rain", time, dt, least: 0);
        for (int first = 0; first < setup.Grid.Cells && (rain > 0 || !loss.IsUniform); first += Tile.Size)
            Add(Pour<V>(flow, reach.Offset + first, Math.Min(Tile.Size, setup.Grid.Cells - first), rain * dt, dt));
        double ofRain = entered.Energy;
        foreach (Inflow inflow in inflows)
        {
            double depth = Guard("inflows", inflow.At).Mean(inflow.Flow, "inflow", time, dt) * dt / reach.Dx;
            Add(Pour<Scalar>(flow, reach.Offset + setup.Grid.CellAt(inflow.At), 1, depth, lossTime: 0));
        }
        work += new SourceWork(reach.Dx * ofRain, reach.Dx * (entered.Energy - ofRain));
        return (reach.Dx * entered, fastest);
    }

    private SeriesGuard Guard(string setting, double x) => new(setting, "", x, setup.StartTime);

    [MethodImpl(AggressiveOptimization)]
    private (Amounts Entered, double FastestWave) Pour<W>(Flow flow, int first, int count, double depth, double lossTime) where W : struct, ILanes<W>
    {
        Row<W> h = flow.Depth.Row<W>(first), u = flow.Velocity.Row<W>(first), losses = loss.Row<W>(first), z = reach.Terrain.Height.Row<W>(first);
        W g = reach.Terrain.Gravity, fastG = g * (setup.Model.SpeedFactor * setup.Model.SpeedFactor), dry = reach.Terrain.DryDepth;
        W mass = 0, momentum = 0, energy = 0, fastest = 0;
        for (nint i = 0; i < count; i += W.Count)
        {
            W isInside = W.Indices < count - i, before = h[i], q = before * u[i];
            W after = W.Select(isInside, W.Max(before + (depth - lossTime * losses[i]), 0), before), gained = after - before;
            W velocity = W.Select(gained > 0, q / W.Max(after, dry), W.Select(isInside, Lanes.Where(after > dry, u[i]), u[i]));
            mass += gained;
            momentum += Lanes.Where(isInside, after * velocity - q);
            energy += Lanes.Where(isInside, g * gained * (z[i] - setup.Datum + 0.5 * (before + after)) + 0.5 * (after * velocity * velocity - q * u[i]));
            fastest = W.Max(fastest, Lanes.Where(isInside, Drying<W>.WaveSpeed(new(after, velocity), z, i, fastG, dry)));
            (h[i], u[i]) = (after, velocity);
        }
        return (new(Lanes.Sum(mass), Lanes.Sum(momentum), Lanes.Sum(energy)), Lanes.Greatest(fastest));
    }
}
