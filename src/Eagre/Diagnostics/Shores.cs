using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>Reads how far the water has reached from each cell's least and greatest depth.</summary>
internal static class Shores
{
    /// <summary>The highest ground wetted by the body of water, of those with a shore, whose depth has changed most. The last array is work space.</summary>
    public static double? RunUp(Setup setup, double[] shallowest, double[] deepest, double[] wet)
    {
        if (setup.Ground.Ridges is null && Enumerable.Range(0, deepest.Length).All(i => shallowest[i] > setup.Film(i)))
            return null;
        for (int i = 0; i < wet.Length; i++)
            wet[i] = deepest[i] > setup.Film(i) ? deepest[i] : 0;
        int[] ponds = setup.Ground.Ponds(wet);
        (double Change, double Level, bool HasShore)[] all = [.. Enumerable.Repeat((0.0, double.NegativeInfinity, false), ponds.Max() + 1)];
        for (int i = 0; i < wet.Length; i++)
        {
            if (ponds[i] == 0)
                continue;
            bool isEdge = (i > 0 && ponds[i - 1] != ponds[i]) || (i + 1 < wet.Length && ponds[i + 1] != ponds[i]);
            (double change, double level, bool hasShore) = all[ponds[i]];
            all[ponds[i]] = (
                Math.Max(change, deepest[i] - shallowest[i]),
                Math.Max(level, Math.Max(Wetted(setup, deepest, i, -1), Wetted(setup, deepest, i, +1))),
                hasShore || isEdge || shallowest[i] <= setup.Film(i));
        }
        return all.Where(pond => pond.HasShore).OrderBy(pond => pond.Change).Select(pond => (double?)pond.Level).LastOrDefault();
    }

    /// <summary>Whether the surface has reached a level in a cell, or in the next one seawards whose bed is lower.</summary>
    public static bool StoodAt(Setup setup, double[] deepest, int cell, int seaward, double level)
    {
        while (setup.Bed[cell] >= level && (uint)(cell + seaward) < (uint)deepest.Length)
            cell += seaward;
        return setup.Bed[cell] + deepest[cell] > level;
    }

    // Beside a wall in the bed or a ridge, the water wets its face as high as it stands.
    private static double Wetted(Setup setup, double[] deepest, int cell, int towards)
    {
        (double[] z, int face) = (setup.Bed, Math.Max(cell, cell + towards));
        if (face == 0 || face == z.Length)
            return z[cell];
        double crest = setup.Ground.Crest(face);
        bool isWall = crest - z[cell] > setup.Grid.Spacing || setup.Ground.Ridges?[face] > 0;
        return isWall ? Math.Min(z[cell] + deepest[cell], crest) : z[cell];
    }
}
