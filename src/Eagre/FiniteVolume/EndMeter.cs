using Eagre.Diagnostics;

namespace Eagre.FiniteVolume;

/// <summary>Reads what crosses the face at an end of the channel during a step.</summary>
internal sealed class EndMeter(Model model, int face, int inward, double dx)
{
    private double mass, momentum, pressure, h, eta, u, hx, ux;

    public int Face => face;

    /// <summary>The rates at which mass, momentum and energy entered in the last step.</summary>
    public Amounts Rates => inward * (Amounts.Flux(model, mass, h, u, eta - h, pressure, hx, ux) with { Momentum = momentum + pressure });

    public void ReadFluxes(Tile tile, Field surface)
    {
        if (!IsMine(tile))
            return;
        int f = face - tile.First;
        (mass, momentum) = (tile.MassFlux[f], tile.MomentumFlux[f]);
        (h, eta, u) = (Mean(tile.Depth, f), Mean(surface, f), Mean(tile.Velocity, f));
        (hx, ux) = ((surface[f] - surface[f - 1]) / dx, (tile.Velocity[f] - tile.Velocity[f - 1]) / dx);
    }

    public void ReadPressure(Tile tile)
    {
        if (IsMine(tile))
            pressure = Mean(tile.Pressure, face - tile.First);
    }

    private static double Mean(Field field, int f) => (field[f - 1] + field[f]) / 2;

    // The tile that holds the cell inside the face.
    private bool IsMine(Tile tile) => (uint)(face - (inward > 0 ? 0 : 1) - tile.First) < (uint)tile.Count;
}
