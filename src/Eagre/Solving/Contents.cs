using Eagre.Models;

namespace Eagre.Solving;

/// <summary>Mass, momentum and energy, or their rates.</summary>
internal readonly record struct Amounts(double Mass, double Momentum, double Energy)
{
    public static Amounts operator +(Amounts a, Amounts b) => new(a.Mass + b.Mass, a.Momentum + b.Momentum, a.Energy + b.Energy);

    public static Amounts operator *(double factor, Amounts a) => new(factor * a.Mass, factor * a.Momentum, factor * a.Energy);

    /// <summary>The fluxes at a point whose discharge is q. That of energy is q (u²/2 + gz + (potential + p + P + I)/h) + b g h³η_x u_x.</summary>
    public static Amounts Flux(Model model, double q, double h, double u, double z, double extraPressure, double etaX, double ux)
    {
        double pressure = model.Pressure(h) + extraPressure;
        if (q == 0 || h <= 0)
            return new(q, pressure, q * (model.Family?.Gravity ?? 0) * z);
        double head = u * u / 2 + (model.Family?.Gravity ?? 0) * z + (model.Fluid.Potential(h) + pressure + model.InternalEnergy(h, etaX, ux)) / h;
        return new(q, q * u + pressure, q * head + model.SlopeEnergyFlux(h, etaX, ux));
    }
}

/// <summary>What a run has added up since its start. Undrawn mass is outflow that an end asked for in vain.</summary>
internal readonly record struct Totals(Amounts Entered, double ClippedMomentum, double UndrawnMass);

/// <summary>What the channel holds at one time.</summary>
internal readonly record struct Contents(Amounts Held, double InternalEnergy, double MaxSlope)
{
    /// <summary>Adds up the cells, given the parts that need a scheme's own derivatives.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Contents Of(Setup setup, ReadOnlySpan<double> h, ReadOnlySpan<double> u, double internalEnergy, double maxSlope)
    {
        // In short runs, so that rounding stays far below the 1e-12 to which mass is kept.
        const int Run = 256;
        (Gas? gas, double halfG, double[] z) = (setup.Model.Fluid as Gas?, setup.Model.Pressure(1), setup.Bed);
        Amounts all = default;
        for (int first = 0; first < h.Length; first += Run)
        {
            double mass = 0, momentum = 0, energy = 0;
            for (int i = first, end = Math.Min(first + Run, h.Length); i < end; i++)
            {
                double q = h[i] * u[i], eta = h[i] + (z[i] - setup.Datum);
                mass += h[i];
                momentum += q;
                energy += 0.5 * q * u[i] + (gas is { } law ? law.Potential(h[i]) : halfG * eta * eta);
            }
            all += new Amounts(mass, momentum, energy);
        }
        return new(setup.Grid.Spacing * all + new Amounts(0, 0, internalEnergy), internalEnergy, maxSlope);
    }
}
