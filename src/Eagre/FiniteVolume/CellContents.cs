using Eagre.Diagnostics;
using Eagre.Models;

namespace Eagre.FiniteVolume;

/// <summary>
/// Sums what the channel's cells hold. Slopes are taken across the faces, where a difference is of second order.
/// Hydrostatic water has no internal energy.
/// </summary>
internal static class CellContents
{
    [MethodImpl(AggressiveOptimization)]
    public static Contents Measure(Reach reach, State state, bool hasHydrostaticCells)
    {
        (Model model, Field h, Field u, Field z) = (reach.Model, state.Depth, state.Velocity, reach.Bed);
        (int first, int last) = (reach.Offset, reach.Offset + reach.Setup.Grid.Cells);
        Family? onBed = reach.Setup.IsFlat ? null : model.Family;
        double overDx = 1 / reach.Dx, inner = 0, steepest = 0;
        for (int f = first; f <= last; f++)
        {
            double zx = (z[f] - z[f - 1]) * overDx, least = double.MinNative(h[f - 1], h[f]);
            if (least <= reach.ShallowDepth + Math.Abs(zx) * reach.Dx)
                continue;
            double depth = (h[f - 1] + h[f]) / 2, etaX = (h[f] - h[f - 1]) * overDx + zx, ux = (u[f] - u[f - 1]) * overDx;
            double energy = model.InternalEnergy(depth, etaX, ux) + (onBed?.BedEnergy(depth, (u[f - 1] + u[f]) / 2, ux, zx) ?? 0);
            if (!hasHydrostaticCells || (state.Muted[f - 1] != 0 && state.Muted[f] != 0))
                inner += f == first || f == last ? energy / 2 : energy;
            steepest = double.MaxNative(steepest, Math.Abs(etaX));
        }
        return Contents.Of(reach.Setup, reach.Inside(h), reach.Inside(u), inner * reach.Dx, steepest);
    }
}
