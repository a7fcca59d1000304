using Eagre.Domains;

namespace Eagre.Diagnostics;

/// <summary>An open end or stretch that sends waves in, over a width and in a depth at the start.</summary>
internal sealed class Wavemaker(OpenEnd end, double width, double firstDepth, double bed, double startTime, double gravity)
{
    /// <summary>
    /// The most energy that its waves bring in a unit of time. A long wave of height a carries g c a², and a shorter one
    /// less. For regular waves or a sea, a is that of a high crest.
    /// </summary>
    public double Power(double time)
    {
        Waves waves = end.Waves!;
        double height = waves.Period is null
            ? Math.Abs(waves.HeightAt(time, startTime))
            : Math.Max(waves.Amplitude, waves.SeaHeight / 2);
        double depth = end.MeanSurfaceAt?.Invoke(time) - bed ?? firstDepth;
        double power = width * gravity * Math.Sqrt(gravity * (depth + height)) * height * height;
        return double.IsFinite(power) ? power : 0;
    }
}
