using Eagre.Boundaries;
using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>The faces on a basin's sides, in a staggered step. Each is the end of a rectangular channel with the face's wet area and width.</summary>
internal static class StaggeredSides
{
    private const int Margin = StaggeredKick<Scalar>.Margin;

    /// <summary>Gives a side's faces the velocities that the last step left, which the state keeps at their cells.</summary>
    public static void Recall(StaggeredSheet sheet, Side side, Field kept)
    {
        foreach (SideFace at in new SideFaces(sheet, side, Margin))
            sheet.Faces[side.Normal].Velocity[at.Face] = kept[at.Cell];
    }

    /// <summary>Sets the openings and the velocities on a side, once those between the cells are known.</summary>
    public static void Kick(StaggeredSheet sheet, Side side)
    {
        StaggeredFaces faces = sheet.Faces[side.Normal];
        foreach (SideFace at in new SideFaces(sheet, side, Margin))
        {
            bool hasSea = at.Stretch.Boundary is SurfaceEnd or OpenEnd && double.IsFinite(side.Given[at.Line].Level);
            SidePassage passage = hasSea ? SeaFace.Pass(sheet, side, at) : Pass(sheet, side, at);
            faces.Area[at.Face] = passage.Area;
            faces.Kicked[at.Face] = side.Inward * passage.Velocity;
            if (at.IsOwn)
                side.Crossings[at.Line] = new(passage.Inside, passage.Area * passage.Velocity, passage.FastestWave, 0);
        }
    }

    /// <summary>Gives the faces beyond a side the velocity along it of the water that enters.</summary>
    public static void BringDrift(StaggeredSheet sheet, Side side)
    {
        StaggeredFaces along = sheet.Faces[side.Tangent];
        foreach (SideFace at in new SideFaces(sheet, side, margin: 1))
        {
            int outside = at.Cell - side.Inward * Block.Step(side.Normal);
            double drift = side.Given[at.Line].Drift(along.Kicked[at.Cell]);
            along.Kicked[outside] = drift;
            along.Middle[outside] = drift;
        }
    }

    /// <summary>Tells the side's meter what has crossed it, and keeps its velocities.</summary>
    public static void Meter(StaggeredSheet sheet, Side side, BlockField kept)
    {
        StaggeredFaces faces = sheet.Faces[side.Normal];
        double g = sheet.Region.Setup.Gravity;
        foreach (SideFace at in new SideFaces(sheet, side, margin: 0))
        {
            double mass = faces.Flux[at.Face];
            double u = faces.Kicked[at.Face];
            double thrust = g * faces.Area[at.Face] * side.Crossings[at.Line].Edge.H / 2;
            double head = u * u / 2 + g * (sheet.Level[at.Cell] - sheet.Region.Setup.Ground.Lowest);
            side.Meter.Note(at.Line, mass, mass * u + thrust, head);
            kept[sheet.Block][at.Cell] = u;
            if (at.Stretch is not FlowStretch)
                continue;
            double shortfall = Math.Max(0, side.Inward * mass - side.Given[at.Line].Discharge);
            side.Crossings[at.Line] = side.Crossings[at.Line] with { Shortfall = shortfall };
        }
    }

    // A given flow, an outlet, or dry land beyond an open side.
    private static SidePassage Pass(StaggeredSheet sheet, Side side, SideFace at)
    {
        double g = sheet.Region.Setup.Gravity;
        Outside given = side.Given[at.Line];
        bool isGivenFlow = at.Stretch is FlowStretch;
        Opening<double> opening = sheet.Shapes.Faces[side.Normal].Under(at.Face, sheet.Level[at.Cell]);
        if (opening.Area <= sheet.Film * opening.Width && !(isGivenFlow && given.Discharge > 0))
            return default;

        double width = opening.Area > 0 ? opening.Width : 1;
        double depth = opening.Area / width;
        var inside = new Point(depth, depth > sheet.Film ? InwardVelocity(sheet, side, at.Cell, opening.Area, Math.Sqrt(g * depth)) : 0);
        given.Discharge /= width;
        given.Manning = depth > 0 ? opening.Area * Math.Cbrt(depth * depth) / opening.Conveyance : given.Manning;
        Point face = at.Stretch.Face.OnFace(given, inside, sheet.Level[at.Cell] - depth);

        // A small pool must not overshoot the level that an outlet asks for within one step.
        double speed = Math.Sqrt(g * face.H);
        double response = Math.Min(1, sheet.Wet[at.Cell] / (sheet.Ratio(side.Normal) * speed * width + double.Epsilon));
        double discharge = !isGivenFlow ? Math.Min(0, double.Lerp(inside.H * inside.U, face.H * face.U, response))
            : given.Discharge >= 0 ? given.Discharge
            : face.H * face.U;
        return face.H > 0 ? new(width * face.H, discharge / face.H, inside, Math.Abs(face.U) + speed) : default;
    }

    // That which would keep the last cell's volume; but a supercritical flow has its own.
    private static double InwardVelocity(StaggeredSheet sheet, Side side, int cell, double area, double waveSpeed)
    {
        StaggeredFaces normal = sheet.Faces[side.Normal], along = sheet.Faces[side.Tangent];
        int inner = side.Inward > 0 ? cell + Block.Step(side.Normal) : cell;
        int next = cell + Block.Step(side.Tangent);
        double own = side.Inward * normal.Kicked[inner];
        if (Math.Abs(own) > waveSpeed)
            return own;

        // A face on another side does not count, so that the order of the sides does not matter.
        double Aside(int face) => Math.Max(sheet.Level[face], sheet.Level[face - Block.Step(side.Tangent)]) < Terraces.Closed
            ? along.Kicked[face] * along.Area[face]
            : 0;
        double aspect = sheet.Region.Spacing(side.Normal) / sheet.Region.Spacing(side.Tangent);
        double leaving = own * normal.Area[inner] + (Aside(next) - Aside(cell)) * aspect;
        return Math.Clamp(leaving / area, -waveSpeed, waveSpeed);
    }
}

/// <summary>What passes a face on a side: its wet area, the inward velocity, the water inside, and the speed of the fastest wave.</summary>
internal readonly record struct SidePassage(double Area, double Velocity, Point Inside, double FastestWave);

/// <summary>The end of one of the region's lines at a stretch: the places of its face and its last cell in a block, which may own them.</summary>
internal readonly record struct SideFace(Stretch Stretch, int Line, int Face, int Cell, bool IsOwn);

/// <summary>The ends of a side's lines that are no walls, within a margin of a sheet's block.</summary>
internal struct SideFaces
{
    private readonly Side side;
    private readonly Block block;
    private readonly Patchwork layout;
    private readonly int cell, end;
    private int line;

    public SideFaces(StaggeredSheet sheet, Side side, int margin)
    {
        this.side = side;
        block = sheet.Block;
        layout = sheet.Region.Layout;
        cell = (side.Inward > 0 ? 0 : layout.Count(side.Normal) - 1) - block.First(side.Normal);
        bool isNear = side.Stretches.Length > 0 && cell >= -margin && cell < block.Count(side.Normal) + margin;
        Patch cells = StaggeredSheet.Within(sheet.Region, block, block.Cells(margin));
        line = (side.Tangent == Axis.X ? cells.FromX : cells.FromY) - 1;
        end = !isNear ? line : side.Tangent == Axis.X ? cells.ToX : cells.ToY;
    }

    public SideFace Current { get; private set; }

    public readonly SideFaces GetEnumerator() => this;

    [MethodImpl(AggressiveOptimization)]
    public bool MoveNext()
    {
        while (++line < end)
        {
            if (side.StretchAt(block, line) is not { } stretch)
                continue;
            int inRegion = layout.Image(side.Tangent, block.First(side.Tangent) + line).Cell;
            bool isOwn = (uint)cell < (uint)block.Count(side.Normal) && (uint)line < (uint)block.Count(side.Tangent);
            Current = new(stretch, inRegion, Block.Place(side.Normal, side.FaceOf(cell), line), Block.Place(side.Normal, cell, line), isOwn);
            return true;
        }
        return false;
    }
}
