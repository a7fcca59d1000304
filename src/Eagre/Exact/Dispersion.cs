namespace Eagre.Exact;

/// <summary>The speeds of small waves on still water.</summary>
/// <param name="PhaseSpeed">The speed of the crests, ω/k.</param>
/// <param name="GroupSpeed">The speed of the energy, dω/dk.</param>
public readonly record struct Dispersion(double PhaseSpeed, double GroupSpeed)
{
    /// <summary>By a model. In the family, c²/(gd) = (1 + b k²d²)/(1 + a k²d²).</summary>
    /// <param name="model">The model.</param>
    /// <param name="wavenumber">k, 2π over the wavelength; 0 or more.</param>
    /// <param name="depth">The still depth d; positive.</param>
    public static Dispersion Of(Model model, double wavenumber, double depth)
    {
        ArgumentNullException.ThrowIfNull(model);
        (double omega, double group) = model.Frequency(Require.AtLeast(0, wavenumber), Require.Positive(depth));
        return new(wavenumber == 0 ? group : omega / wavenumber, group);
    }

    /// <summary>By the full linear theory of water waves: ω² = g k tanh kd.</summary>
    /// <param name="wavenumber">k, 2π over the wavelength; 0 or more.</param>
    /// <param name="depth">The still depth d; positive.</param>
    /// <param name="gravity">The acceleration of gravity; positive.</param>
    public static Dispersion OfFullTheory(double wavenumber, double depth, double gravity)
    {
        double kd = Require.AtLeast(0, wavenumber) * Require.Positive(depth), longWave = Math.Sqrt(Require.Positive(gravity) * depth);
        if (kd == 0)
            return new(longWave, longWave);
        double c = longWave * Math.Sqrt(Math.Tanh(kd) / kd);
        return new(c, c * (0.5 + kd / Math.Sinh(2 * kd)));
    }
}
