using Eagre.Domains;
using Eagre.Kernels;

namespace Eagre.Boundaries;

/// <summary>Reads the scheme's own flux of mass at the faces of a basin's sections.</summary>
internal sealed class SectionMeters
{
    private readonly (int Section, double Width)[] meters;
    private readonly HashSet<int> blocks;
    private readonly Team team;
    private readonly double[] fluxes, flows;
    private readonly Dictionary<(int Block, int Axis, int Line), (int Face, int Meter)[]> byLine;

    public SectionMeters(Region region)
    {
        IReadOnlyList<IReadOnlyList<(double X, double Y)>> lines = region.Setup.Options.SectionLines;
        (int Section, MeteredFace At)[] faces =
            [.. lines.SelectMany((line, section) => Lines.Faces(region.Basin, region.Setup.Ground, line).Select(face => (section, face)))];
        for (int section = 0; section < lines.Count; section++)
        {
            Require.That(faces.Any(face => face.Section == section), "sections",
                $"section {section + 1} is shorter than a cell, so it has no face. Make it longer, or use smaller cells.");
        }
        meters = Array.ConvertAll(faces, face => (face.Section, face.At.Share * region.Spacing(Axis.Across(face.At.Axis))));
        (fluxes, flows, team) = (new double[faces.Length], new double[lines.Count], region.Team);
        byLine = faces.Select((face, meter) => Locate(region, face.At, meter)).GroupBy(each => each.Line, each => each.Reading)
            .ToDictionary(line => line.Key, line => line.ToArray());
        blocks = [.. byLine.Keys.Select(line => line.Block)];
    }

    public int Count => flows.Length;

    public bool LieIn(Block block) => blocks.Contains(block.Number);

    public void Read(Tile tile, Block block, int axis, int line)
    {
        if (flows.Length == 0 || !byLine.TryGetValue((block.Number, axis, line), out (int Face, int Meter)[]? own))
            return;
        foreach ((int face, int meter) in own)
            fluxes[meter] = tile.Fluxes.Mass[face];
    }

    /// <summary>Reads a whole block's fluxes of mass along an axis.</summary>
    public void Read(Field mass, Block block, int axis)
    {
        for (int line = 0; line < block.Count(Axis.Across(axis)) && LieIn(block); line++)
        {
            foreach ((int face, int meter) in byLine.GetValueOrDefault((block.Number, axis, line), []))
                fluxes[meter] = mass[Block.Place(axis, face, line)];
        }
    }

    /// <summary>The flow through each section, from what has been read since the last time.</summary>
    public double[] Take()
    {
        Array.Clear(flows);
        team.Merge<double>(fluxes);
        for (int meter = 0; meter < meters.Length; meter++)
            flows[meters[meter].Section] += meters[meter].Width * fluxes[meter];
        Array.Clear(fluxes);
        return flows;
    }

    private static ((int, int, int) Line, (int, int) Reading) Locate(Region region, MeteredFace at, int meter)
    {
        (int axis, int across) = (at.Axis, Axis.Across(at.Axis));
        (int face, int line) = (at.Face + region.Offset(axis), at.Across + region.Offset(across));
        int cell = Math.Min(face, region.Layout.Count(axis) - 1);
        Block block = axis == Axis.X ? region.Layout.At(cell, line) : region.Layout.At(line, cell);
        return ((block.Number, axis, line - block.First(across)), (face - block.First(axis), meter));
    }
}
