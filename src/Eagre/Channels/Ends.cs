namespace Eagre.Channels;

internal sealed class WallEnd : Boundary;

internal sealed class PeriodicEnd : Boundary;

internal sealed class OpenEnd(Waves? waves) : Boundary
{
    public Waves? Waves => waves;
}

internal sealed class DischargeEnd(Func<double, double> discharge, Func<double, double>? depth) : Boundary
{
    public Func<double, double> DischargeAt => discharge;

    public Func<double, double>? DepthAt => depth;
}

internal sealed class SurfaceEnd(Func<double, double> surface) : Boundary
{
    public Func<double, double> SurfaceAt => surface;
}
