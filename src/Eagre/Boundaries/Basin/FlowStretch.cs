using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Boundaries;

/// <summary>
/// A stretch with a given discharge, or with a whole flow. That is shared out as uniform flow would be, by depth^(5/3)/n, under one level:
/// the mean level of the water there, or, if that is too low to pass the flow, the critical one. So it enters a dry valley at the bottom.
/// </summary>
internal sealed class FlowStretch : Stretch
{
    private readonly DischargeEnd end;
    private readonly Func<double, double> excessCapacity;
    private readonly Brink[] water;
    private readonly double lowest;
    private readonly bool isRough;
    private double whole;

    public FlowStretch(Side side, Region region, (int From, int To, Boundary Boundary) part) : base(side, region, part)
    {
        (end, excessCapacity, lowest) = ((DischargeEnd)part.Boundary, ExcessCapacity, side.Bed[From..To].Min());
        water = new Brink[To];
        isRough = Enumerable.Range(From, To - From).All(line => side.Given[line].Manning > 0 || side.Bed[line] > region.Setup.Ground.Highest);
    }

    public override void PrepareStep(PlaneFlow flow, double time, double dt)
    {
        whole = Guard.Checked(Piecewise.Mean(end.DischargeAt, time, dt), end.IsInward ? "flow" : "discharge", time);
        double jet = end.DepthAt is null ? 0 : Guard.Checked(end.DepthAt(time + dt / 2), "depth", time, least: 0);
        Span<Outside> given = Side.Given.AsSpan(From..To);
        if (!end.IsInward)
        {
            foreach (ref Outside each in given)
                (each.Discharge, each.Depth) = (Side.Inward * whole, jet);
            return;
        }

        Read(flow, water);
        double level = jet > 0 ? lowest + jet : Level(), conveyance = 0;
        for (int line = From; line < To; line++)
        {
            double depth = whole < 0 ? water[line].H : Math.Max(0, level - Side.Bed[line]);
            Side.Given[line].Depth = jet > 0 ? depth : 0;
            conveyance += Side.Given[line].Discharge = Region.Setup.Ground.Fine is null
                ? Math.Pow(depth, 5.0 / 3) / (isRough && depth > 0 ? Side.Given[line].Manning : 1)
                : Side.OpeningAt(line, Side.Bed[line] + depth).Conveyance;
        }

        // A face's crest may stand above its cell's lowest ground.
        if (conveyance == 0)
            conveyance = given[Side.Bed.AsSpan(From..To).IndexOf(lowest)].Discharge = 1;
        foreach (ref Outside each in given)
            each.Discharge = whole / Width * (each.Discharge / conveyance);
    }

    private double Level()
    {
        double area = 0, moment = 0;
        for (int line = From; line < To; line++)
        {
            double h = water[line].H;
            (area, moment) = (area + h, moment + h * (Side.Bed[line] - lowest + h));
        }
        double rise = area > 0 ? moment / area : 0;
        if (ExcessCapacity(rise) < 0)
            rise = Roots.Bisect(excessCapacity, rise, Math.Cbrt(whole * whole / (Width * Width * Region.Setup.Gravity)));
        return lowest + rise;
    }

    // What critical flow passes under a level above the lowest bed, beyond the flow.
    private double ExcessCapacity(double rise)
    {
        double sum = 0;
        for (int line = From; line < To; line++)
        {
            double depth = Math.Max(0, rise - (Side.Bed[line] - lowest));
            sum += depth * Math.Sqrt(depth);
        }
        return sum * Math.Sqrt(Region.Setup.Gravity) * Width - whole;
    }
}
