using Eagre.Boundaries;
using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Schemes.Basins;

/// <summary>
/// A face on a side with a level outside it, in a staggered step. The half cell behind it has a momentum of its own:
/// (dx/2) u_t = g (η_outside − η) − Z (u − u_sea), less friction and the kinetic energy that the water gains. The impedance Z is c/cos θ on
/// an open side, and 0 at a given level. It acts on the mean of the old and the new velocity, so it can only take energy.
/// </summary>
internal static class SeaFace
{
    [MethodImpl(AggressiveOptimization)]
    public static SidePassage Pass(StaggeredSheet sheet, Side side, SideFace at)
    {
        double g = sheet.Region.Setup.Gravity;
        Terraces shapes = sheet.Shapes.Faces[side.Normal];
        StaggeredFaces faces = sheet.Faces[side.Normal];
        ref readonly Outside given = ref side.Given[at.Line];
        bool isOpen = at.Stretch is OpenStretch;
        double level = sheet.Level[at.Cell];
        double outside = Math.Max(given.Level + given.Wave, shapes.Bases[at.Face]);
        double top = Math.Max(level, outside);
        Opening<double> full = shapes.Under(at.Face, top);
        if (full.Area <= sheet.Film * full.Width || full.Area == 0)
            return default;

        double bed = top - full.Area / full.Width;
        double WaveSpeed(double surface) => Math.Sqrt(g * Math.Max(surface - bed, 0));
        double speedInside = WaveSpeed(level), speedOutside = WaveSpeed(outside);
        double old = side.Inward * faces.Velocity[at.Face];
        double inner = side.Inward * faces.Kicked[at.Face + side.Inward * Block.Step(side.Normal)];
        double sea = isOpen ? given.Current + given.WaveVelocity + 2 * (speedOutside - WaveSpeed(given.Level)) : 0;
        double impedance = isOpen ? (speedInside + speedOutside) / (2 * (1 - given.Slant)) : 0;

        // As between two cells, a small pool gets more inertia.
        double pool = level > shapes.Bases[at.Face] ? sheet.Wet[at.Cell] : 1;
        double halfCell = sheet.Region.Spacing(side.Normal) / 2;
        double inertia = Math.Max(sheet.Stiffness * full.Area / pool, 1) * halfCell / (sheet.KickTime + BlockRows.Tiny);
        double carried = Math.Max(0, -(old + inner) / 2);
        double linear = inertia + impedance / 2 + carried;
        double push = inertia * old + g * (outside - level) + impedance * (sea - old / 2) + carried * inner;
        double drag = g * halfCell * Math.Pow(full.Area / full.Conveyance, 2);
        double u = Solve(linear, drag, push);
        if (given.Approach is double approach && u > approach)
            u = Solve(linear, drag + 0.5, push + approach * approach / 2);

        // Only the waves from upstream reach a supercritical flow.
        if (isOpen && sea > speedOutside)
            u = sea;
        else if (isOpen && -inner > speedInside && speedInside > 0)
            u = inner;
        double upstream = u < 0 ? level : isOpen ? Math.Max(level, (level + outside) / 2) : outside;
        Opening<double> opening = upstream == top ? full : shapes.Under(at.Face, upstream);
        if (opening.Area == 0)
            return default;
        double speed = Math.Sqrt(g * opening.Area / opening.Width);
        u = Math.Clamp(u, -MostOutflow(speed, Math.Max(-inner, 0)), Math.Max(speed, sea));
        return new(opening.Area, u, new Point(speedInside * speedInside / g, inner), Math.Abs(u) + speed);
    }

    // The root of linear u + square |u| u = push.
    private static double Solve(double linear, double square, double push)
    {
        double undamped = push / linear;
        return 2 * undamped / (1 + Math.Sqrt(1 + 4 * square * Math.Abs(undamped) / linear));
    }

    // The velocity in the water's own depth that carries the critical flow for its energy; or its own, if that is supercritical.
    private static double MostOutflow(double waveSpeed, double approach)
    {
        double froude = approach / waveSpeed;
        double criticalShare = (2 + froude * froude) / 3;
        return froude > 1 ? approach : waveSpeed * criticalShare * Math.Sqrt(criticalShare);
    }
}
