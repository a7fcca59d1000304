namespace Eagre.Files.Cases;

/// <summary>Reads one end of [boundary].</summary>
internal static class BoundaryReader
{
    public static Boundary Read(Section section, string side, Functions functions)
    {
        if (section.Peek(side) is not TableNode)
        {
            if (section.Peek(side) is TextNode { Value: string word } && Keys.End.Contains(word))
                throw section.Fault(side, $"this end needs a value. Write {side} = {{ {word} = … }}.");
            return section.Choice(side, ["wall", "open", "periodic"], "wall") switch
            {
                "wall" => Boundary.Wall,
                "open" => Boundary.Open,
                _ => Boundary.Periodic,
            };
        }

        Section end = section.Child(side, Keys.End);
        string? kind = end.OneOf("discharge", "surface", "waves");
        Boundary boundary = kind switch
        {
            "discharge" when end.Has("depth") => Boundary.Inflow(
                functions.Series(end, "discharge"),
                functions.Series(end, "depth", positive: true)
            ),
            "discharge" => Boundary.Discharge(functions.Series(end, "discharge")),
            "surface" => Boundary.Surface(functions.Series(end, "surface")),
            "waves" => Boundary.Wavemaker(ReadWaves(end, functions)),
            _ => throw end.Fault(null, $"this end needs a discharge, a surface or waves. To hold the water's level, give surface."),
        };
        end.RefuseUnused($"an end with a given {kind}");
        return boundary;
    }

    private static Waves ReadWaves(Section end, Functions functions)
    {
        if (end.Peek("waves") is not TableNode table || table.Entries.Keys.Any(Keys.Data.Contains))
            return Waves.Series(functions.Series(end, "waves"));
        Section keys = end.Child("waves", Keys.Waves);
        bool isSea = keys.Has("spectrum");
        if (isSea)
            keys.Choice("spectrum", ["jonswap"]);
        else if (keys.Has("height"))
            throw keys.Fault(
                "height",
                $"regular waves take an amplitude, which is half their height. For a random sea, add spectrum = \"jonswap\"."
            );
        Waves waves = keys.Build(() =>
            isSea
                ? Waves.Jonswap(
                    keys.Number("height"),
                    keys.Number("period"),
                    keys.Integer("seed", int.MinValue, int.MaxValue, 1),
                    keys.Number("gamma", 3.3)
                )
                : Waves.Regular(keys.Number("amplitude"), keys.Number("period"))
        );
        keys.RefuseUnused(isSea ? "a random sea" : "a regular wave");
        return waves;
    }
}
