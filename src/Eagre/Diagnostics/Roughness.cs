using Eagre.Stepping;

namespace Eagre.Diagnostics;

/// <summary>How close the surface's finest features are to the width of a cell, in open water.</summary>
/// <param name="Bend">The surface's greatest second difference.</param>
/// <param name="BendAt">Where that is.</param>
/// <param name="Range">The surface's highest level less its lowest.</param>
/// <param name="Front">The cell of the steepest compressive front.</param>
/// <param name="Kink">That front's greatest second difference over its first; of order 1 at a cusp. Zero if it is minor, or at a shore.</param>
/// <param name="WaveEnergy">The energy beyond that of level water in uniform motion, roughly.</param>
/// <param name="HasShore">Whether any cell is not open water.</param>
internal readonly record struct Roughness(double Bend, double BendAt, double Range, int Front, double Kink, double WaveEnergy, bool HasShore)
{
    [MethodImpl(AggressiveOptimization)]
    public static Roughness Of(Setup setup, View view)
    {
        ReadOnlySpan<double> h = view.Depth, u = view.Velocity, z = setup.Bed;
        double open = 0.02 * setup.DepthScale, meanU = view.Contents.Held.Momentum / view.Contents.Held.Mass;
        double low = double.PositiveInfinity, high = double.NegativeInfinity, bend = 0, steepest = 0, front = 0;
        double sum = 0, squares = 0, kinetic = 0, level = h[h.Length / 2] + z[h.Length / 2];
        int bendAt = 0, frontAt = 0, counted = 0;
        for (int i = 1; i < h.Length - 1; i++)
        {
            if (double.MinNative(h[i - 1], h[i + 1]) < open + 4 * Math.Abs(z[i + 1] - z[i - 1]) || h[i] < open)
                continue;
            double eta = h[i] + z[i], west = eta - (h[i - 1] + z[i - 1]), east = h[i + 1] + z[i + 1] - eta, slope = Math.Abs(west + east) / 2;
            (low, high, steepest) = (double.MinNative(low, eta), double.MaxNative(high, eta), double.MaxNative(steepest, slope));
            if (Math.Abs(east - west) > bend)
                (bend, bendAt) = (Math.Abs(east - west), i);
            if (slope > front && u[i + 1] < u[i - 1])
                (front, frontAt) = (slope, i);
            sum += eta - level;
            squares += (eta - level) * (eta - level);
            kinetic += h[i] * (u[i] - meanU) * (u[i] - meanU);
            counted++;
        }

        // Ripples this small are rounding.
        bool hasShore = counted < h.Length - 2;
        if (!(high - low > 1e-9 * setup.DepthScale))
            return default(Roughness) with { HasShore = hasShore };
        double kink = 0;
        for (int i = Math.Max(1, frontAt - 8); i <= Math.Min(h.Length - 2, frontAt + 8); i++)
            kink = Math.Max(kink, Math.Abs(h[i - 1] + z[i - 1] - 2 * (h[i] + z[i]) + h[i + 1] + z[i + 1]));
        for (int i = Math.Max(0, frontAt - 16); i <= Math.Min(h.Length - 1, frontAt + 16); i++)
            kink = h[i] < open ? 0 : kink;
        double stiffness = setup.Model.Fluid.Stiffness<Scalar>(setup.DepthScale).Value;
        double energy = (kinetic + stiffness * (squares - sum * sum / counted)) / 2 * setup.Grid.Spacing + view.Contents.InternalEnergy;
        return new(bend, setup.Grid.Centre(bendAt), high - low, frontAt, front > steepest / 4 ? kink / front : 0, energy, hasShore);
    }
}
