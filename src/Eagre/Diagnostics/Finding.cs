using Eagre.Domains;

namespace Eagre.Diagnostics;

/// <summary>When and where something was first found. Checkpoints hold it as it lies in memory.</summary>
internal struct Finding
{
    public double Time, X, Y;
    public bool Found;

    public readonly Spot Spot => new(X, double.IsNaN(Y) ? null : Y);

    public void Note(bool holds, double time, Spot at)
    {
        if (!holds || Found)
            return;
        Time = time;
        X = at.X;
        Y = at.Y ?? double.NaN;
        Found = true;
    }
}
