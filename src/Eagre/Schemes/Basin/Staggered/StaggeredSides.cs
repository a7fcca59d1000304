using Eagre.Boundaries;
using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>The faces on a basin's sides, in a staggered step. Each is the end of a rectangular channel with the face's wet area and width.</summary>
internal static class StaggeredSides
{
    /// <summary>
    /// Gives the water that enters through a side a velocity, so that it need not gain it. That is the slowest of the next three faces, or a
    /// jet would draw energy from a level outside without end.
    /// </summary>
    public static void Continue(StaggeredSheet sheet, Side side)
    {
        (Field u, int s, int inward) = (sheet.Faces[side.Normal].Velocity, side.Inward * Block.Step(side.Normal), side.Inward);
        for (int line = -2; line < sheet.Block.Count(side.Tangent) + 2; line++)
        {
            if (LastCell(sheet, side, line, margin: 2) is not int cell)
                continue;
            int f = Block.Place(side.Normal, side.FaceOf(cell), line);
            double next = inward * u[f + s], slowest = Math.Min(next, Math.Min(inward * u[f + 2 * s], inward * u[f + 3 * s]));
            u[f] = inward * (next > 0 ? Math.Max(slowest, 0) : next);
        }
    }

    /// <summary>Sets the fluxes through a side, once those between the cells are known.</summary>
    public static void Impose(StaggeredSheet sheet, Side side, double dt)
    {
        (Block block, StaggeredFaces faces) = (sheet.Block, sheet.Faces[side.Normal]);
        for (int line = -1; line <= block.Count(side.Tangent); line++)
        {
            if (LastCell(sheet, side, line, margin: 1) is not int cell)
                continue;
            (int f, int own) = (Block.Place(side.Normal, side.FaceOf(cell), line), block.First(side.Tangent) + line);
            (double area, Crossing crossing) = Cross(sheet, side, line, Block.Place(side.Normal, cell, line), dt);
            (faces.NewArea[f], faces.NewFlux[f]) = (area, side.Inward * crossing.Inflow);
            if (IsOwn(block, side, cell, line))
                side.Crossings[own] = crossing;
        }
    }

    /// <summary>Tells the side's meter what has crossed it.</summary>
    public static void Meter(StaggeredSheet sheet, Side side)
    {
        (Block block, StaggeredFaces faces, double g) = (sheet.Block, sheet.Faces[side.Normal], sheet.Region.Setup.Gravity);
        for (int line = 0; line < block.Count(side.Tangent) && side.Stretches.Length > 0; line++)
        {
            if (side.LastCell(block, line) is not int cell || !IsOwn(block, side, cell, line))
                continue;
            (int f, int own) = (Block.Place(side.Normal, side.FaceOf(cell), line), block.First(side.Tangent) + line);
            double mass = faces.NewFlux[f], u = mass / (faces.NewArea[f] + double.Epsilon), level = sheet.Level[Block.Place(side.Normal, cell, line)];
            side.Meter.Note(own, mass, mass * u + g * faces.NewArea[f] * side.Crossings[own].Edge.H / 2, u * u / 2 + g * (level - sheet.Region.Setup.Ground.Lowest));
            if (side.StretchAt(block, line) is FlowStretch)
                side.Crossings[own] = side.Crossings[own] with { Shortfall = Math.Max(0, side.Inward * mass - side.Given[own].Discharge) };
        }
    }

    // That of a line which ends at a stretch, if it lies within a margin of the block.
    private static int? LastCell(StaggeredSheet sheet, Side side, int line, int margin)
    {
        (Block block, int own) = (sheet.Block, sheet.Block.First(side.Tangent) + line);
        int cell = (side.Inward > 0 ? 0 : sheet.Region.Layout.Count(side.Normal) - 1) - block.First(side.Normal);
        bool isLine = (uint)own < (uint)side.Given.Length || sheet.Region.Layout.IsPeriodic(side.Tangent);
        return cell >= -margin && cell < block.Count(side.Normal) + margin && isLine && side.StretchAt(block, line) is not null ? cell : null;
    }

    private static bool IsOwn(Block block, Side side, int cell, int line) => (uint)cell < (uint)block.Count(side.Normal) && (uint)line < (uint)block.Count(side.Tangent);

    private static (double Area, Crossing Crossing) Cross(StaggeredSheet sheet, Side side, int line, int i, double dt)
    {
        int own = sheet.Region.Layout.Image(side.Tangent, sheet.Block.First(side.Tangent) + line).Cell;
        (Stretch stretch, double g) = (side.StretchAt(sheet.Block, line)!, sheet.Region.Setup.Gravity);
        (Outside given, bool isGivenFlow) = (side.Given[own], stretch is FlowStretch);
        double top = Math.Max(sheet.Level[i], stretch.Boundary is SurfaceEnd or OpenEnd ? given.Level + Math.Max(0, given.Wave) : double.MinValue);
        Opening<double> opening = sheet.Shapes.Faces[side.Normal].Under(i + side.FaceOf(0) * Block.Step(side.Normal), top);
        if (opening.Area <= sheet.Film * opening.Width && !(isGivenFlow && given.Discharge > 0))
            return default;

        double width = opening.Area > 0 ? opening.Width : 1, depth = opening.Area / width, bed = top - depth, h = Math.Max(0, sheet.Level[i] - bed);
        var inside = new Point(h, h > sheet.Film ? InwardVelocity(sheet, side, i, h * width, Math.Sqrt(g * h)) : 0);
        given.Discharge /= width;
        given.Manning = depth > 0 ? opening.Area * Math.Cbrt(depth * depth) / opening.Conveyance : given.Manning;
        Point face = stretch.Face.OnFace(given, inside, bed);

        // A small pool must not overshoot the level outside within one step.
        double speed = Math.Sqrt(g * face.H), pool = sheet.Shapes.Cells.Fill<Scalar>(i, top - sheet.Shapes.Cells.Bases[i]).Wet.Value;
        double response = Math.Min(1, pool * sheet.Region.Spacing(side.Normal) / (dt * speed * width + double.Epsilon));
        double inflow = !isGivenFlow ? width * double.Lerp(inside.H * inside.U, face.H * face.U, response)
            : given.Discharge >= 0 ? side.Given[own].Discharge
            : width * face.H * face.U;
        return (width * face.H, new(inside, inflow, Math.Abs(face.U) + speed, 0));
    }

    // That which would keep the last cell's volume; but a supercritical flow has its own.
    private static double InwardVelocity(StaggeredSheet sheet, Side side, int i, double area, double waveSpeed)
    {
        (StaggeredFaces normal, StaggeredFaces along) = (sheet.Faces[side.Normal], sheet.Faces[side.Tangent]);
        (int inner, int next) = (side.Inward > 0 ? i + Block.Step(side.Normal) : i, i + Block.Step(side.Tangent));
        double own = side.Inward * normal.NewVelocity[inner];
        if (Math.Abs(own) > waveSpeed)
            return own;

        // A face on another side has no velocity, and does not count.
        double aside = along.NewVelocity[next] * along.NewArea[next] - along.NewVelocity[i] * along.NewArea[i];
        double leaving = own * normal.NewArea[inner] + aside * sheet.Region.Spacing(side.Normal) / sheet.Region.Spacing(side.Tangent);
        return Math.Clamp(leaving / area, -waveSpeed, waveSpeed);
    }
}
