using Eagre.Stepping;

namespace Eagre.FiniteVolume;

/// <summary>
/// The wave in an absorbing layer that will have a given height at the channel's end, by the model's own linear theory. The record is
/// taken a block of time at once: a window around the block is Fourier transformed, each frequency is shifted to a row of stations,
/// and the results are interpolated. Blocks are counted from the start, so the wave does not depend on the steps or on the run's length.
/// </summary>
internal sealed class IncomingWave
{
    // Samples in a window, and in the block at its middle. The slowest waves cross the layer well within the rest.
    private const int Window = 4096, Block = 1024, Lead = (Window - Block) / 2;

    // In units of the dispersive length and of the time in which the fastest wave covers it.
    private const double StationGap = 0.2, SampleGap = 0.125;

    // The model is no good for shorter waves; they are faded out between these wavenumbers.
    private const double FullUpTo = 3.2, NoneFrom = 4.5;

    private readonly Waves waves;
    private readonly double start, depth, interval, gap, boundHarmonic, boundSpeed;
    private readonly Fourier fourier = Fourier.Create<Lanes128>(Window);
    private readonly double[] wavenumbers = new double[Window / 2], gains = new double[Window / 2], speeds = new double[Window / 2];
    private readonly Field record = new(Window), spectrum = new(Window), shifted = new(Window);

    // By station, then by sample from the one before the block; and by station at the present time.
    private readonly double[][] heights, discharges;
    private readonly double[] heightNow, dischargeNow, quadrature = new double[Block + 3];
    private long block = -1;

    public IncomingWave(Waves waves, Setup setup, Point still, double length)
    {
        Model model = setup.Model;
        double scale = AbsorbingLayer.DispersiveLength(model, still.H), longWave = model.Frequency(0, still.H).GroupSpeed;
        (this.waves, start, depth) = (waves, setup.StartTime, still.H);
        (interval, gap) = (SampleGap * scale / (longWave * model.SpeedFactor + Math.Abs(still.U)), StationGap * scale);
        int stations = (int)(length / gap) + 4;
        heights = [.. Enumerable.Range(0, stations).Select(_ => new double[Block + 3])];
        discharges = [.. Enumerable.Range(0, stations).Select(_ => new double[Block + 3])];
        (heightNow, dischargeNow) = (new double[stations], new double[stations]);

        // A current against the waves stops those whose group speed it matches.
        double shortest = Roots.Bisect(k => 0.05 * longWave - model.Frequency(k, depth).GroupSpeed - still.U, 0, NoneFrom / scale);
        double Wavenumber(double omega) => Roots.Bisect(k => model.Frequency(k, depth).Omega + k * still.U - omega, 0, shortest);
        if (waves is { Amplitude: > 0, Period: double period })
        {
            // A harmonic above a quarter of the wave would put a hump in its trough: Stokes' theory has failed there.
            double k = Wavenumber(2 * Math.PI / period), most = 0.25 / waves.Amplitude;
            (boundHarmonic, boundSpeed) = (
                Math.Clamp(model.Family!.Value.BoundHarmonic(k, depth), -most, most),
                model.Frequency(k, depth).Omega / k
            );
        }
        for (int j = 0; j < Window / 2; j++)
        {
            double k = j == 0 ? 0 : Wavenumber(2 * Math.PI * j / (Window * interval));
            double fade = Math.Clamp((k / shortest * NoneFrom - FullUpTo) / (NoneFrom - FullUpTo), 0, 1);
            (wavenumbers[j], gains[j], speeds[j]) = (k, fade > 0.999 ? 0 : Taper(1 - fade), k > 0 ? model.Frequency(k, depth).Omega / k : longWave);
        }
    }

    /// <summary>The shortest period that a layer passes whole, in still water.</summary>
    public static double ShortestPeriod(Model model, double depth) =>
        2 * Math.PI / model.Frequency(FullUpTo / AbsorbingLayer.DispersiveLength(model, depth), depth).Omega;

    [MethodImpl(AggressiveOptimization)]
    public void MoveTo(double time)
    {
        double sample = (time - start) / interval;
        if ((long)(sample / Block) != block)
            Load((long)(sample / Block));
        for (int s = 0; s < heights.Length; s++)
            (heightNow[s], dischargeNow[s]) = (Cubic(heights[s], sample - block * Block), Cubic(discharges[s], sample - block * Block));
    }

    /// <summary>The height and the inward velocity at a distance outside the end. The wave carries no mean discharge, as in a flume.</summary>
    [MethodImpl(AggressiveInlining)]
    public (double Height, double Velocity) At(double distance)
    {
        double station = distance / gap, height = Cubic(heightNow, station);
        return (height, Cubic(dischargeNow, station) / double.MaxNative(depth + height, depth / 4));
    }

    // Lagrange interpolation in values whose first stands at position −1.
    [MethodImpl(AggressiveInlining)]
    private static double Cubic(double[] values, double position)
    {
        int i = (int)position;
        double t = position - i;
        return (t * (t - 1) * ((t + 1) * values[i + 3] - (t - 2) * values[i]) * (1.0 / 3)
            + (t + 1) * (t - 2) * ((t - 1) * values[i + 1] - t * values[i + 2])) * 0.5;
    }

    private static double Taper(double share) => (1 - Math.Cos(Math.PI * Math.Min(share, 1))) / 2;

    private void Load(long number)
    {
        block = number;
        double held = 0;
        for (int n = 0; n < Window; n++)
        {
            double height = waves.HeightAt(start + (number * Block - Lead + n) * interval, start);
            held = double.IsFinite(height) ? height : held;
            record[n] = held * Taper(Math.Min(n, Window - n) / (Lead / 3.0));
        }
        fourier.Forward(record, spectrum);
        for (int s = 0; s < heights.Length; s++)
        {
            Shift((s - 1) * gap, 0, heights[s], asDischarge: false);
            Shift((s - 1) * gap, 0, discharges[s], asDischarge: true);
            if (boundHarmonic != 0)
                AddBoundHarmonic(s);
        }
    }

    // A² cos 2θ = (A cos θ)² − (A sin θ)²
    private void AddBoundHarmonic(int station)
    {
        Shift((station - 1) * gap, Math.PI / 2, quadrature, asDischarge: false);
        for (int n = 0; n < quadrature.Length; n++)
        {
            double second = boundHarmonic * (heights[station][n] * heights[station][n] - quadrature[n] * quadrature[n]);
            heights[station][n] += second;
            discharges[station][n] += boundSpeed * second;
        }
    }

    // A component e^(iωt) at the end is e^(i(ωt + k distance)) outside it, and carries the discharge cη.
    [MethodImpl(AggressiveOptimization)]
    private void Shift(double distance, double phase, double[] samples, bool asDischarge)
    {
        shifted.Span.Clear();
        for (int j = 0; j < Window / 2 && gains[j] > 0; j++)
        {
            (double sin, double cos) = Math.SinCos(wavenumbers[j] * distance + phase);
            double gain = gains[j] * (asDischarge ? speeds[j] : 1), re = spectrum[j], im = j == 0 ? 0 : spectrum[Window / 2 + j];
            (shifted[j], shifted[Window / 2 + j]) = (gain * (re * cos - im * sin), gain * (re * sin + im * cos));
        }
        fourier.Inverse(shifted, record);
        record.Span.Slice(Lead - 1, samples.Length).CopyTo(samples);
    }
}
