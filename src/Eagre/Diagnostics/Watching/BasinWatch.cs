using Eagre.Boundaries;
using Eagre.Domains;
using Eagre.Kernels;
using Eagre.Schemes.Basins;
using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>Reads a basin for its <see cref="Watch"/>.</summary>
internal sealed class BasinWatch : IWatched
{
    private readonly BasinSetup setup;
    private readonly BasinSolver solver;
    private readonly Region region;
    private readonly Watch watch;
    private readonly (int Side, Wavemaker Wavemaker)[] wavemakers;
    private BySide<double> incoming;
    private double lastStep;

    public BasinWatch(BasinSolver solver)
    {
        this.solver = solver;
        region = solver.Region;
        setup = region.Setup;
        watch = new(this);
        lastStep = solver.Time;
        wavemakers =
        [
            .. from side in region.Sides
               from part in side.Setup.Stretches
               where part.Boundary is OpenEnd { Waves: not null }
               select (side.Meter.Number, WavemakerOn(side.Setup, part)),
        ];
    }

    public Model Model => setup.Model;

    public bool HasFriction => setup.Roughest.Value > 0;

    public double StartTime => setup.StartTime;

    public double CrossingTime => Math.Max(setup.Basin.X.Length, setup.Basin.Y.Length) / Model.WaveSpeed(setup.DepthScale);

    public string CureForStairs => Model.HasExtraPressure || setup.IsStaggered
        ? "Lay the grid along the walls that matter, or use more cells."
        : "Use the staggered step (scheme.staggered = true), which lets the water slip along them, or lay the grid along them.";

    public Spot SpotOf(long cell) => setup.Basin.Centre((int)cell);

    public string NameOf(int side) => setup.Sides[side].Name + " side";

    public Spot SpotOn(int side, long line) => setup.Sides[side].SpotOf((int)line);

    public void AfterStep()
    {
        incoming = IncomingBy(solver.Time);
        lastStep = solver.Time;
    }

    /// <inheritdoc cref="Watch.Look"/>
    public void Look(in Vitals now) => watch.Look(now);

    /// <inheritdoc cref="Watch.Warnings"/>
    public List<SimulationWarning> Warnings(in Vitals now, bool withWear, bool withStairs) =>
        watch.Warnings(now, withWear, withStairs);

    /// <summary>Every rank must call it.</summary>
    public Vitals Read(BasinState state, double time)
    {
        solver.WidenExtremes();
        Sums all = solver.ByBlock(block => Lanes.WidestBits < 256 ? Sum<Lanes128>(block, state) : Sum<Lanes256>(block, state))
            .Aggregate((sum, each) => sum.With(each));
        Peak fastest = all.Reached.Fastest;

        // The staggered step loses nothing in the corners, and the others so much that little moves there.
        Stairs stairs = all.Stairs.Times(setup.Basin.CellArea);
        return new()
        {
            Time = time,
            Energy = all.Contents.Held.Energy,
            Entered = state.Ledger.Total().Entered.Energy,
            InternalEnergy = all.Contents.InternalEnergy,
            Gathered = state.Sheet is null ? 0 : state.Ledger.Sources().Fallen - setup.Basin.CellArea * all.Sheets,
            Motion = all.Motion.Times(setup.Basin.CellArea),
            Stairs = setup.IsStaggered ? stairs with { Drag = 0 } : stairs with { Kinetic = 0 },
            Reached = all.Reached with { Fastest = fastest with { Value = Math.Sqrt(fastest.Value) } },
            Sides = state.Ledger.Sides(),
            Incoming = IncomingBy(time),
        };
    }

    /// <inheritdoc cref="Watch.Transfer"/>
    public void Transfer(Archive archive, Finding earlierGain)
    {
        watch.Transfer(archive, earlierGain);
        if (archive.Version >= 3)
            archive.Transfer<double>(incoming);
        lastStep = solver.Time;
    }

    // As if the whole stretch were as deep as its deepest line.
    private Wavemaker WavemakerOn(SideSetup side, (int From, int To, Boundary Boundary) part)
    {
        int deepest = Enumerable.Range(part.From, part.To - part.From).MaxBy(line => side.Depths[line]);
        double width = (part.To - part.From) * side.Along.Spacing, bed = setup.Ground.Level(side.Cell(deepest));
        return new((OpenEnd)part.Boundary, width, side.Depths[deepest], bed, setup.StartTime, setup.Gravity);
    }

    private BySide<double> IncomingBy(double time)
    {
        BySide<double> all = incoming;
        foreach ((int side, Wavemaker wavemaker) in wavemakers)
            all[side] += (time - lastStep) * wavemaker.Power(time);
        return all;
    }

    private Sums Sum<V>(Block block, BasinState state) where V : struct, ILanes<V>
    {
        BlockFlow flow = state.Flow.Read(block);
        Terrain terrain = region.Terrains[block.Number].X;
        Patch inside = region.Chart.Inside(block);
        var cells = new MovingCells(flow.Depth, state.Held.Read(block), flow.U, flow.V, terrain.Height,
            terrain.Ridge, region.Terrains[block.Number].Y.Ridge, terrain.Roughness,
            setup.Gravity, setup.Basin.X.Spacing, setup.Basin.Y.Spacing);
        Field least = solver.Extremes.Read(ExtremeKind.LeastDepth, block);
        Field greatest = solver.Extremes.Read(ExtremeKind.GreatestDepth, block);
        Field speed2 = solver.Extremes.Read(ExtremeKind.Speed, block);
        Field sheet = state.Sheet?.Read(block) ?? BlockField.Zeros;
        double sheets = 0;
        Motion motion = default;
        Stairs stairs = default;
        Reached reached = Reached.Nothing;
        bool mayHaveStairs = !region.Terrains[block.Number].IsLevel;
        for (int y = inside.FromY; y < inside.ToY && inside.FromX < inside.ToX && !greatest.IsUniform; y++)
        {
            int place = Block.Place(Axis.X, inside.FromX, y), count = inside.ToX - inside.FromX;
            int firstCell = region.Chart.Nearest(block.X + inside.FromX, block.Y + y);
            motion = motion.With(Motion.Of<V>(cells, place, count, firstCell));
            for (int i = place; i < place + count && !sheet.IsUniform; i++)
                sheets += sheet[i];
            if (mayHaveStairs)
                stairs = stairs.With(Stairs.Of<V>(cells, place, count, firstCell));
            reached = reached.With(Reached.Of<V>(least, greatest, speed2, terrain.Height, place, count, firstCell));
        }
        BasinContents contents = BasinContents.Of<V>(region, block, state, withSlopes: Model.HasExtraPressure);
        return new(contents, motion, stairs, reached.Raised(region.Levels[block.Number]), sheets);
    }

    private readonly record struct Sums(BasinContents Contents, Motion Motion, Stairs Stairs, Reached Reached, double Sheets)
    {
        public Sums With(in Sums other) => new(
            Contents.With(other.Contents),
            Motion.With(other.Motion),
            Stairs.With(other.Stairs),
            Reached.With(other.Reached),
            Sheets + other.Sheets);
    }
}
