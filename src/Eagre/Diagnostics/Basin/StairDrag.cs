using Eagre.Boundaries;
using Eagre.Schemes.Basins;

namespace Eagre.Diagnostics;

/// <summary>
/// The power that a flow loses at steep banks that slant across the cells, and that which the bed's friction takes. The greatest loss in
/// one cell tells where.
/// </summary>
internal readonly record struct StairDrag(double InCorners, double ToFriction, double Worst, int WorstCell)
{
    // Slower water than this Froude number, squared, is hardly flowing, and loses no head that matters.
    private const double Slowest = 1e-3;

    // A sloping bank counts as this share of a sheer one, times its relief. That understates the loss, so that a slanting beach gets no warning.
    private const double OfSlopes = 0.04;

    public static StairDrag Of(BasinSolver solver, BasinState state) =>
        solver.ByBlock(block => state.IsDry[block.Number] ? default : Of(solver.Region, block, state)).Aggregate((all, each) => all.With(each));

    public StairDrag With(StairDrag other) =>
        (other.Worst > Worst ? other : this) with { InCorners = InCorners + other.InCorners, ToFriction = ToFriction + other.ToFriction };

    [MethodImpl(AggressiveOptimization)]
    private static StairDrag Of(Region region, Block block, BasinState state)
    {
        ((Field h, Field u, Field v), Kernels.Terrain terrain) = (state.Flow.Read(block), region.Terrains[block.Number].X);
        (double corners, double friction, double most, int worst, double g) = (0, 0, 0, 0, region.Setup.Gravity);
        foreach (nint index in region.Chart.Inside(block).By(1))
        {
            int i = Block.Origin + (int)index;
            double speed2 = u[i] * u[i] + v[i] * v[i];
            if (h[i] <= terrain.ShallowDepth || speed2 < Slowest * g * h[i])
                continue;
            friction += terrain.Roughness[i] * speed2 * Math.Sqrt(speed2) * Lanes.InverseCubeRoot<Scalar>(h[i]).Value;

            // A wall pushes back on water that runs into it by h c u.
            double share = IsWalled(h, terrain.Height, i, 1) && IsWalled(h, terrain.Height, i, Block.Stride) ? 1 : OfSlopes * Relief(h, i, u[i], v[i]);
            double loss = share * h[i] * Math.Sqrt(g * h[i]) * speed2 / region.Basin.CellSize;
            corners += loss;
            (most, worst) = loss > most ? (loss, (int)index) : (most, worst);
        }
        return new(corners, friction, most, region.Chart.Nearest(block.X + worst % Block.Stride, block.Y + worst / Block.Stride));
    }

    // On one side the ground stands above the water, and on the other it is nearly level.
    private static bool IsWalled(Field h, Field z, int i, int s) => Math.Max(z[i - s], z[i + s]) - z[i] > h[i] && z[i] - Math.Min(z[i - s], z[i + s]) < h[i];

    // The product of the depth's relative changes along both axes, where the flow runs along its contours.
    private static double Relief(Field h, int i, double u, double v)
    {
        double alongX = (h[i + 1] - h[i - 1]) / (2 * h[i]), alongY = (h[i + Block.Stride] - h[i - Block.Stride]) / (2 * h[i]);
        return alongX * u * alongY * v < 0 ? Math.Min(Math.Abs(alongX * alongY), 1) : 0;
    }
}
