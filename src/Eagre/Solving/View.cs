namespace Eagre.Solving;

/// <summary>The channel's cells at one time, seen in a solver's own fields without a copy.</summary>
internal sealed class View(int cells)
{
    public Field? DepthField { get; set; }

    public Field? VelocityField { get; set; }

    public Field? PressureField { get; set; }

    /// <summary>The share of the extra pressure that is switched off in each cell; null if none is.</summary>
    public Field? FadeField { get; set; }

    /// <summary>The bed, with its ghost cells; null for Fourier series.</summary>
    public Field? BedField { get; set; }

    /// <summary>The ridges at the faces; null for Fourier series.</summary>
    public Field? RidgeField { get; set; }

    /// <summary>g n²; null for Fourier series.</summary>
    public Field? RoughnessField { get; set; }

    /// <summary>The place of the channel's first cell in the fields.</summary>
    public int Offset { get; set; }

    public Contents Contents { get; set; }

    public Totals Totals { get; set; }

    /// <summary>The work of the left end and of the right.</summary>
    public BySide<SideWork> Ends { get; set; }

    /// <summary>Null for Fourier series, which keep no account by end or by source.</summary>
    public SourceWork? Sources { get; set; }

    /// <summary>The volumes that have passed the metered faces.</summary>
    public double[] Volumes { get; set; } = [];

    public ReadOnlySpan<double> Depth => DepthField!.Span.Slice(Offset, cells);

    public ReadOnlySpan<double> Velocity => VelocityField!.Span.Slice(Offset, cells);

    public ReadOnlySpan<double> Pressure => PressureField!.Span.Slice(Offset, cells);

    public double Fade(int cell) => FadeField?[Offset + cell] ?? 0;
}
