using Eagre.Domains;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>Reads what a channel's boundary gives for each stage, at an end that is neither a wall nor periodic.</summary>
internal sealed class EndCondition(Boundary boundary, Setup setup, int inward, OpenSea? sea, AbsorbingLayer? layer)
{
    private readonly GivenLevel? givenLevel = boundary is SurfaceEnd && setup.Model.IsDispersive ? new(setup.Model) : null;
    private readonly SeriesGuard guard = SeriesGuard.AtEnd(setup, inward);
    private Outside given = new() { Manning = inward > 0 ? setup.EndManning.Left : setup.EndManning.Right };

    public EndFace Face { get; } = new(boundary, setup.Model, inward, layer is not null);

    public ref readonly Outside Given => ref given;

    public Boundary Boundary => boundary;

    public bool IsRated => boundary is RatingEnd;

    /// <summary>Reads the boundary's series at a time within a step. A discharge is the mean over the step, so its volume is exact.</summary>
    public void Prepare(double time, double stepStart, double stepLength)
    {
        bool isNewStep = time == stepStart || !setup.Model.IsDispersive;
        switch (boundary)
        {
            case DischargeEnd end when isNewStep:
                given.Discharge = (end.IsInward ? 1 : inward) * guard.Checked(Piecewise.Mean(end.DischargeAt, stepStart, stepLength), "discharge", time);
                given.Depth = end.DepthAt is null ? 0 : guard.Checked(end.DepthAt(stepStart + stepLength / 2), "depth", time, least: 0);
                break;
            case SurfaceEnd end:
                double level = guard.Checked(end.SurfaceAt(time), "surface", time), still = Math.Max(0, level - setup.Bed[inward > 0 ? 0 : ^1]);
                (double own, given.Pressure) = givenLevel?.At(end.SurfaceAt, setup.StartTime, time, level, still) ?? default;
                given.Level = level + own;
                break;
            case OpenEnd when layer is null:
                (given.Level, given.Current, given.Wave) = (sea!.SurfaceAt(time), sea.Current, sea.WaveAt(time));
                break;

            // The layer damps what enters at its far end, so that need not follow the stages.
            case OpenEnd when isNewStep:
                (given.Level, given.Current) = (sea!.SurfaceAt(time), sea.Current);
                (given.Wave, given.WaveVelocity) = layer!.OuterWave(stepStart + stepLength / 2);
                break;
        }
    }
}
