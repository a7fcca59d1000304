using Eagre.Boundaries;
using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Schemes.Basins;

/// <summary>
/// Which axis a split step sweeps first. In smooth water the two take turns, which is of second order (Strang 1968). But two sweeps in a row
/// along one axis make an oblique bore overshoot by a tenth. So from the first bore on, which is of first order anyway, one axis leads.
/// </summary>
internal sealed class SweepOrder<V>(Region region, Workers workers) where V : struct, ILanes<V>
{
    private const int StepsBetweenLooks = 8;

    // At a bore, the surface's third difference passes this share of its variation over five faces, by this share of the depth.
    private const double BoreShare = 0.3, LeastBore = 0.002;

    // The longer axis leads, so that exchanging x and y changes nothing.
    private readonly int leader = region.Layout.Count(Axis.Y) > region.Layout.Count(Axis.X) ? Axis.Y : Axis.X;
    private Action<Block, int>? look;
    private BasinState? state;
    private long steps;
    private bool hasBore;

    public int First => hasBore || steps % 2 == 0 ? leader : Axis.Across(leader);

    /// <summary>Takes note of the state after so many steps.</summary>
    public void Follow(BasinState now, long stepsTaken)
    {
        (state, steps) = (now, stepsTaken);
        if (hasBore || steps % StepsBetweenLooks != 0 || region.Model.HasExtraPressure)
            return;
        workers.Pass(region.Layout.Own, look ??= Look);
        hasBore = region.Team.Any(hasBore);
    }

    public void Transfer(Archive archive)
    {
        archive.Transfer(ref steps);
        archive.Transfer(ref hasBore);
    }

    private void Look(Block block, int worker)
    {
        if (!state!.IsDry[block.Number] && (HasBore(block, Axis.X) || HasBore(block, Axis.Y)))
            hasBore = true;
    }

    // A face counts where the flow converges, away from shores and steps.
    [MethodImpl(AggressiveOptimization)]
    private bool HasBore(Block block, int axis)
    {
        (Terrain terrain, nint s) = (region.Terrains[block.Number][axis], Block.Step(axis));
        Row<V> h = state!.Flow.Depth.Row<V>(block), u = state.Flow.Velocity[axis].Row<V>(block), z = terrain.Height.Row<V>(Block.Origin);
        foreach (nint f in block.Cells().By(V.Count))
        {
            V third = V.Abs(Stencil.Rise(h, z, f - s, s) + Stencil.Rise(h, z, f + s, s) - 2 * Stencil.Rise(h, z, f, s));
            if (!V.Any(third > LeastBore * h[f]))
                continue;
            V variation = 0, relief = 0, least = h[f - 3 * s];
            for (nint face = f - 2 * s; face <= f + 2 * s; face += s)
            {
                variation += V.Abs(Stencil.Rise(h, z, face, s));
                relief += V.Abs(Stencil.Change(z, face, s));
                least = V.Min(least, h[face]);
            }
            V isOpenWater = (least > 4 * relief + terrain.ShallowDepth) & (V.Indices < block.Width - f % Block.Stride);
            if (V.Any(isOpenWater & (u[f] < u[f - s]) & (third > BoreShare * variation + LeastBore * h[f])))
                return true;
        }
        return false;
    }
}
