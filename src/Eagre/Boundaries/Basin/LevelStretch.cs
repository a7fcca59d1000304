using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Boundaries;

/// <summary>
/// A stretch with a given level. A river enters it already moving, and so does a tide that fills the basin. But water that only goes round,
/// in at one place and out at another on the same level, must gain its speed from that level. Otherwise it would bring kinetic energy
/// for nothing, and the circuit would drive itself.
/// </summary>
internal sealed class LevelStretch : Stretch
{
    // The water may approach this much faster than uniform flow would have it, since no section is quite uniform.
    private const double Allowance = 1.25;

    private readonly GivenLevel? waves;
    private readonly Brink[] water;

    // By line, the velocity of uniform flow over the stretch's mean one, or 1 if that is more.
    private readonly double[] profile;
    private double level, inflow, area;

    public LevelStretch(Side side, Region region, (int From, int To, Boundary Boundary) part) : base(side, region, part)
    {
        waves = region.Model.IsDispersive ? new(region.Model) : null;
        water = new Brink[To];
        profile = new double[To];
    }

    private Func<double, double> Series => ((SurfaceEnd)Boundary).SurfaceAt;

    public override void PrepareStep(PlaneFlow flow, double time, double dt)
    {
        Read(flow, water);
        level = Guard.Checked(Series(time), "surface", time);
        inflow = 0;
        area = 0;
        double conveyance = 0;
        for (int line = From; line < To; line++)
        {
            double h = water[line].H;
            profile[line] = Math.Cbrt(h * h) / Math.Max(Side.Given[line].Manning, FineSurvey.LeastManning);
            inflow += Width * h * water[line].Inward;
            area += Width * h;
            conveyance += Width * h * profile[line];
        }
        for (int line = From; line < To; line++)
            profile[line] = conveyance > 0 ? Math.Max(profile[line] * area / conveyance, 1) : 1;
    }

    public override void PrepareStage(double time)
    {
        double now = Guard.Checked(Series(time), "surface", time);
        double approach = Allowance * MeanApproach();
        (double Surface, double Pressure) ofWaves = default;
        for (int line = From; line < To; line++)
        {
            if (waves is not null && (line == From || Side.Bed[line] != Side.Bed[line - 1]))
                ofWaves = waves.At(Series, Guard.StartTime, time, now, Math.Max(0, now - Side.Bed[line]));
            ref Outside given = ref Side.Given[line];
            given.Level = now + ofWaves.Surface;
            given.Pressure = ofWaves.Pressure;
            given.Approach = approach * profile[line];
        }
    }

    // Its own mean inward velocity, as far as that stays in the basin or can fall to a lower level.
    private double MeanApproach()
    {
        if (inflow <= 0)
            return 0;
        double net = 0, entering = 0, lowest = level;
        foreach (Stretch stretch in Region.Stretches)
        {
            if (stretch is not LevelStretch other)
                continue;
            net += other.inflow;
            entering += Math.Max(other.inflow, 0);
            lowest = Math.Min(lowest, other.level);
        }
        double own = inflow / area;
        double ofFall = Math.Sqrt(2 * Region.Setup.Gravity * (level - lowest));
        return Math.Min(own, Math.Max(own * net / entering, ofFall));
    }
}
