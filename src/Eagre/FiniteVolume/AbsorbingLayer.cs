using Eagre.Channels;
using Eagre.Stepping;

namespace Eagre.FiniteVolume;

/// <summary>
/// A flat stretch outside an open end of a dispersive model, whose waves have no one speed that a condition at a point could absorb.
/// After each step it draws both Riemann invariants towards the still water, plus any incoming wave. That reflects no long wave, and the
/// pull grows gently enough outwards to reflect little of the short ones.
/// </summary>
internal sealed class AbsorbingLayer
{
    private const double LengthInDepths = 12;

    // The integral of the rate across the layer, in units of √(gd): a long wave decays by this many e-folds each way.
    private const double Strength = 5;

    // On a grid as coarse as this, waves are not dispersive.
    private const int FewestCells = 4;

    private readonly Point still;
    private readonly int outerCell, inward, cells;
    private readonly double dx, fullRate;
    private readonly IncomingWave? wave;

    /// <summary>The still water's velocity is positive inwards.</summary>
    public AbsorbingLayer(Reach reach, Waves? waves, Point still, int outerCell, int inward, int cells)
    {
        (this.still, this.outerCell, this.inward, this.cells, dx) = (still, outerCell, inward, cells, reach.Dx);
        fullRate = 3 * Strength * reach.Model.SpeedFactor * Math.Sqrt(reach.Model.Family!.Value.Gravity * still.H) / (cells * dx);
        if (waves is not null)
            wave = new(waves, reach.Setup, still, cells * dx);
    }

    /// <summary>The cells of the layer outside an end; none if it needs no layer.</summary>
    public static int CellsFor(Setup setup, Boundary boundary, int endCell, string side)
    {
        if (boundary is not OpenEnd || !setup.Model.IsDispersive)
            return 0;
        double cells = Math.Ceiling(LengthInDepths * DispersiveLength(setup.Model, setup.Depth[endCell]) / setup.Grid.Spacing - 1e-6);
        Require.That(cells <= Grid.MaxCells, side,
            $"the absorbing layer of {LengthInDepths} depths outside this end would take {cells} cells. Use wider cells, or a wall.");
        return cells < FewestCells ? 0 : (int)cells;
    }

    /// <summary>The length below which waves feel dispersion: the depth for sgn.</summary>
    public static double DispersiveLength(Model model, double depth) =>
        depth * Math.Sqrt(3 * Math.Max(model.Family!.Value.A, model.Family.Value.B));

    /// <summary>The incoming wave's height and inward velocity at the layer's far end.</summary>
    public (double Height, double Velocity)? OuterWave(double time)
    {
        wave?.MoveTo(time);
        return wave?.At(cells * dx);
    }

    /// <summary>Puts in the layer the wave that is about to enter, but for the last cells, so that it joins the start smoothly.</summary>
    public void Fill(State state, double time) => Relax(state, time, 400 / fullRate);

    /// <summary>Relaxes the layer for a time dt that ends at the given time.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Relax(State state, double time, double dt)
    {
        wave?.MoveTo(time);
        double stillRoot = Math.Sqrt(still.H), overCells = 1.0 / cells, strength = fullRate * dt;
        for (int k = 0; k < cells; k++)
        {
            int i = outerCell + inward * k;
            double outward = cells - k - 0.5, pull = strength * (outward * overCells) * (outward * overCells), share = pull / (1 + pull);
            (double height, double velocity) = wave?.At(outward * dx) ?? (0, 0);
            double root = Math.Sqrt(state.Depth[i]), target = height == 0 ? stillRoot : Math.Sqrt(double.MaxNative(still.H + height, 0));
            double change = share * (target - root);
            state.Depth[i] = double.MaxNative(state.Depth[i] + change * (2 * root + change), 0);
            state.Velocity[i] += share * (inward * (still.U + velocity) - state.Velocity[i]);
        }
    }
}
