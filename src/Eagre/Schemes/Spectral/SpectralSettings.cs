using Eagre.Domains;
using Eagre.Solving;
using MathNet.Numerics;

namespace Eagre.Schemes.Spectral;

internal readonly record struct SpectralSettings(SpectralFilter Filter, double FilterOrder, double Tolerance)
{
    private const int FewestCells = 16, MostCells = 1 << 20;

    /// <summary>The Erfc-Log filter of Boyd (1996) at θ = |k|/k_max.</summary>
    public double ErfcLog(double theta)
    {
        double v = theta - 0.5;
        return theta <= 0 ? 1 : theta >= 1 ? 0
            : SpecialFunctions.Erfc(Math.Sign(v) * Math.Sqrt(-FilterOrder * Math.Log(1 - 4 * v * v))) / 2;
    }

    /// <summary>Refuses, by name, what Fourier series cannot represent. The bed's smoothness is checked where it is transformed.</summary>
    public static void Check(Setup setup, double[] depths)
    {
        const string Cure = "Use the finite-volume scheme.";
        int cells = setup.Grid.Cells, below = 1 << int.Log2(cells);
        int nearest = Math.Clamp(cells - below < 2 * below - cells ? below : 2 * below, FewestCells, MostCells);
        Require.That(cells == nearest, "cells",
            $"the spectral scheme needs a power of two from {FewestCells} to {MostCells}, not {cells}. The nearest is {nearest}.");
        Require.That(!setup.HasFriction, "manning", $"the spectral scheme has no friction. {Cure}");
        Require.That(setup.Model.SurfaceCorrection == 0, "scheme", $"the spectral scheme cannot run {setup.Model}. Use isgn, or the finite-volume scheme.");
        Require.That(!setup.Channel.HasSources, "scheme", $"the spectral scheme has no rain, losses or inflows. {Cure}");
        Require.That(setup.Sections.Length == 0, "scheme", $"the spectral scheme has no faces at which to meter a section. {Cure}");
        Require.That(!setup.Model.Breaking, "breaking", $"the spectral scheme has no breaking. {Cure}");
        foreach ((Boundary end, string side) in new[] { (setup.Channel.Left, "left"), (setup.Channel.Right, "right") })
            Require.That(
                end is WallEnd or PeriodicEnd or OpenEnd { Waves: null },
                side,
                $"the spectral scheme takes only wall, open and periodic ends. {Cure}"
            );
        if (Array.IndexOf(depths, 0.0) is >= 0 and int dry)
            throw new SetupException(
                "scheme",
                Invariant($"the spectral scheme cannot run on dry land, as at x = {setup.Grid.Centre(dry):G6}. {Cure}")
            );
    }
}
