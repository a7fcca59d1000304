using Eagre.Domains;
using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>
/// A part of a side with one boundary that is no wall. It reads that boundary's series, and says what each of its lines is given. This
/// one serves as it is where each line decides for itself: at an outfall, and at a normal depth.
/// </summary>
internal class Stretch
{
    public Stretch(Side side, Region region, (int From, int To, Boundary Boundary) part)
    {
        // At a corner it goes on along the next side's layer, unless it has a whole flow to share out.
        bool goesOn = part.Boundary is not (DischargeEnd { IsInward: true } or RatingEnd);
        (Side, Region, Boundary, int offset) = (side, region, part.Boundary, region.Offset(side.Tangent));
        From = goesOn && part.From == 0 ? 0 : offset + part.From;
        To = goesOn && part.To == side.Setup.Along.Cells ? side.Given.Length : offset + part.To;
        Guard = new(side.Setup.Name, $" on the {side.Setup.Name} side", side.Setup.SpotOf((part.From + part.To) / 2), region.Setup.StartTime);
        Face = new(Boundary, region.Model, side.Inward, side.Layer > 0);
        for (int line = From; line < To; line++)
            side.Given[line].Manning = region.Setup.Manning(side.Setup.Cell(side.OwnLine(line)));
    }

    /// <summary>Its first line.</summary>
    public int From { get; }

    /// <summary>The line after its last.</summary>
    public int To { get; }

    public Boundary Boundary { get; }

    public EndFace Face { get; protected init; }

    /// <summary>Its middle.</summary>
    public Spot Spot => Guard.Spot;

    protected Side Side { get; }

    protected Region Region { get; }

    protected SeriesGuard Guard { get; }

    /// <summary>The width of a line.</summary>
    protected double Width => Region.Spacing(Side.Tangent);

    public static Stretch Of(Side side, Region region, (int From, int To, Boundary Boundary) part) => part.Boundary switch
    {
        OpenEnd => new OpenStretch(side, region, part),
        DischargeEnd => new FlowStretch(side, region, part),
        SurfaceEnd => new LevelStretch(side, region, part),
        RatingEnd => new RatedStretch(side, region, part),
        _ => new Stretch(side, region, part),
    };

    /// <summary>The velocity along the side outside a line. It never changes, so a state's ghosts follow from the state alone.</summary>
    public virtual double SteadyDrift(int line) => 0;

    /// <summary>Takes note of the flow at the start, which has its ghosts.</summary>
    public virtual void Begin(PlaneFlow start)
    {
    }

    /// <summary>Says what the lines are given for a whole step from a flow.</summary>
    public virtual void PrepareStep(PlaneFlow flow, double time, double dt)
    {
    }

    /// <summary>Says what the lines are given at a time within the step.</summary>
    public virtual void PrepareStage(double time)
    {
    }

    /// <summary>Follows a step that has been taken, and that ends at a time.</summary>
    public virtual void AfterStep(PlaneFlow before, PlaneFlow after, double time, double dt)
    {
    }

    public virtual IEnumerable<SimulationWarning> Warnings(double time) => [];

    public virtual void Transfer(Archive archive)
    {
    }

    /// <summary>Reads a flow along the stretch, for every rank, into an array that is indexed by line.</summary>
    protected void Read(PlaneFlow flow, Brink[] brinks)
    {
        (int outwards, int along) = (-Side.Inward * Block.Step(Side.Normal), Block.Step(Side.Tangent));
        for (int line = From; line < To; line++)
        {
            (Block block, int i) = Side.Find(line);
            brinks[line] = default;
            if (!block.IsOwn)
                continue;
            (BlockFlow own, Field z) = (flow.Read(block), Region.Terrains[block.Number].X.Height);
            (Field h, Field u, Field v) = (own.Depth, own.Velocity(Side.Normal), own.Velocity(Side.Tangent));
            brinks[line] = new(h[i], Side.Inward * u[i], v[i], h[i - along] * v[i - along] - h[i + along] * v[i + along])
            {
                Ghost = new(h[i + outwards], Side.Inward * u[i + outwards]),
                BedChange = z[i + outwards] - z[i],
            };
        }
        Region.Team.Merge(brinks.AsSpan(From..To));
    }
}

/// <summary>The water in the basin's last cell on a line.</summary>
/// <param name="H">Its depth.</param>
/// <param name="Inward">Its velocity inwards.</param>
/// <param name="Along">Its velocity along the side.</param>
/// <param name="Converging">The discharge along the side on the line before, less that on the line after.</param>
internal readonly record struct Brink(double H, double Inward, double Along, double Converging)
{
    /// <summary>The water in the next cell outwards.</summary>
    public Point Ghost { get; init; }

    /// <summary>How much higher the bed is there.</summary>
    public double BedChange { get; init; }
}
