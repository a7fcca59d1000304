using Eagre.Diagnostics;

namespace Eagre.Stepping;

/// <summary>The channel's cells at one time, seen in a solver's own fields without a copy.</summary>
internal sealed class View(int cells)
{
    public Field? DepthField { get; set; }

    public Field? VelocityField { get; set; }

    public Field? PressureField { get; set; }

    /// <summary>The place of the channel's first cell in the fields.</summary>
    public int Offset { get; set; }

    public Contents Contents { get; set; }

    public Totals Totals { get; set; }

    public ReadOnlySpan<double> Depth => DepthField!.Span.Slice(Offset, cells);

    public ReadOnlySpan<double> Velocity => VelocityField!.Span.Slice(Offset, cells);

    public ReadOnlySpan<double> Pressure => PressureField!.Span.Slice(Offset, cells);
}
