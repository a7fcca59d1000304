using Eagre.Domains;
using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>A stretch with a rating curve for its whole outflow. Each step holds the one level at which that curve and the water agree.</summary>
internal sealed class RatedStretch : Stretch
{
    private readonly Func<double, double> rating, excess;
    private readonly (Point Water, double Bed, double Share)[] edges;
    private readonly Brink[] water;
    private double level, outflow, greatestOutflow;

    public RatedStretch(Side side, Region region, (int From, int To, Boundary Boundary) part) : base(side, region, part)
    {
        (rating, edges) = (((RatingEnd)part.Boundary).SurfaceFor, new (Point, double, double)[To - From]);
        water = new Brink[To];
        excess = flow => flow - OutflowUnder(rating(flow));
        Face = new(new RatingEnd(_ => level), region.Model, side.Inward, hasLayer: false);
    }

    public override void PrepareStep(PlaneFlow flow, double time, double dt)
    {
        Read(flow, water);
        for (int line = From; line < To; line++)
        {
            // Half way to the ghost cell, which a side with a layer lacks.
            Brink last = water[line];
            (Point next, double bedChange) = Side.Layer > 0 ? (new(last.H, last.Inward), 0) : (last.Ghost, last.BedChange);
            edges[line - From] = (new((last.H + next.H) / 2, (last.Inward + next.U) / 2), Side.Bed[line] + bedChange / 2, 1);
            if (Region.Setup.Ground.Fine is null)
                continue;
            (double area, double share, _) = Side.OpeningAt(line, Side.Bed[line] + last.H);
            double depth = area > 0 ? area / share : 0;
            edges[line - From] = (new(depth, last.Inward), Side.Bed[line] + last.H - depth, share);
        }
        outflow = Roots.Bisect(excess, 0, OutflowUnder(double.MinValue), tolerance: 1e-10);
        level = Guard.Checked(rating(outflow), "rating", time);
    }

    public override void AfterStep(PlaneFlow before, PlaneFlow after, double time, double dt) => greatestOutflow = Math.Max(greatestOutflow, outflow);

    public override IEnumerable<SimulationWarning> Warnings(double time) => EndWarnings.BeyondRating(rating, greatestOutflow, time, Guard.Spot);

    public override void Transfer(Archive archive) => archive.Transfer(ref greatestOutflow);

    private double OutflowUnder(double surface)
    {
        double sum = 0;
        foreach ((Point edge, double bed, double share) in edges)
        {
            Point face = Face.WithDepth(edge, Math.Max(0, surface - bed));
            sum += share * Math.Max(0, -face.H * face.U);
        }
        return sum * Width;
    }
}
