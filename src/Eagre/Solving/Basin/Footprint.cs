namespace Eagre.Solving;

/// <summary>Refuses a basin that is too large for the memory, before any of it is made.</summary>
internal static class Footprint
{
    /// <summary>For each rank.</summary>
    public static double Bytes(Model model, long columns, long rows, SimulationOptions options, int subgrid = 1)
    {
        // The fields with a halo, those without one, and the statistics' running sums.
        double fields = !model.HasExtraPressure ? 12 : 35, plain = 3 + (options.StatisticsFrom is null ? 0 : 40);

        // A terrace has two singles in a cell, and three in each of two faces.
        double terraces = Math.Min(subgrid * subgrid, Domains.Terraces.Most) + 3 * Math.Min(subgrid, Domains.Terraces.Most), fine = subgrid > 1 ? 14 + terraces : 0;
        return 8 * ((fields + fine) * Patchwork.Doubles(columns, rows) + plain * columns * rows) / options.Team.Size;
    }

    /// <summary>Returns the bytes.</summary>
    public static double Check(Model model, long columns, long rows, SimulationOptions options, string setting = "cells", int subgrid = 1)
    {
        double cells = (double)columns * rows;
        double bytes = Bytes(model, columns, rows, options, subgrid);
        double available = Available();
        Require.That(bytes <= available, setting,
            $"{columns} by {rows} cells of {model} need about {bytes / 1e9:G3} GB of memory, but there are {available / 1e9:G3} GB. Use larger cells or a smaller basin.");
        Require.That(cells * Math.Max(1, options.StatisticsFrom is null ? 1 : 12.0 / options.Team.Size) <= Array.MaxLength, setting,
            $"{columns} by {rows} cells are more than a run can hold. Use larger cells or a smaller basin.");
        return bytes;
    }

    // Under a limit on its addresses, as from ulimit -v, the runtime reserves only part of them for its heap, and
    // crashes beyond that.
    private static double Available()
    {
        long memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        return GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is long reserved and > 0
            ? Math.Min(memory, reserved)
            : memory;
    }
}
