using Eagre.Exact;

namespace Eagre.Files.Cases;

/// <summary>Reads [initial].</summary>
internal static class StartReader
{
    /// <summary>The start, and the model's exact solution from it on a flat, endless channel if that is known.</summary>
    public static (Start Start, ExactSolution? Exact) Read(Section section, Model model, Grid grid, Functions functions, Func<double, double>? uplift)
    {
        (string kind, ExactSolution? exact) = Kind(section, model, grid);
        Start start = exact?.ToStart() ?? FromProfiles(section, kind, functions, uplift);

        if (section.Has("connected-to"))
            (start, exact) = (section.Build(() => start.ConnectedTo(section.Numbers("connected-to"))), null);

        Section[] solitaries = section.Children("solitary", Keys.Solitary);
        foreach (Section wave in solitaries)
            start = start.WithSolitaryWave(wave.Number("amplitude"), wave.Number("at"), ExactReader.Direction(wave));
        section.RefuseUnused($"a start from {kind}");

        return (start, solitaries switch
        {
            [] => exact is RiemannProblem && model.HasExtraPressure ? null : exact,
            [Section wave] when exact is null => LoneWave(section, kind, wave, model),
            _ => null,
        });
    }

    public static BasinStart Read(Section section, Model model, Places places, Fields fields, Field? uplift)
    {
        (string kind, ExactSolution? exact) = Kind(section, model, places.Extent.X);
        BasinStart start = exact is null ? FromFields(section, kind, fields, places.Extent, uplift) : BasinStart.From(exact);
        if (section.Has("connected-to"))
            start = section.Build(() => start.ConnectedTo(places.Several(section, "connected-to").Select(places.Extent.Frame.ToPlane)));
        foreach (Section wave in section.Children("solitary", Keys.Solitary))
        {
            double degrees = wave.Peek("direction") is TextNode ? wave.Choice("direction") == "left" ? 180 : 0 : wave.Number("direction", 0);
            start = start.WithSolitaryWave(wave.Number("amplitude"), places.Extent.Frame.ToPlane(places.One(wave, "at")), degrees);
        }
        section.RefuseUnused($"a start from {kind}");
        return start;
    }

    // The key that gives the water's level, and the exact solution if it names one.
    private static (string Kind, ExactSolution? Exact) Kind(Section section, Model model, Grid grid)
    {
        string level = model.IsGas ? "density" : "depth";
        string kind = section.OneOf("depth", "surface", "density", "riemann", "front", "periodic") ?? throw section.Fault(level,
            $"this is missing. Give the {level}{(model.IsGas ? "" : " or the surface")} under [initial], as a number, a formula, points or a table.");
        if (kind is "depth" or "surface" or "density" && (kind == "density") != model.IsGas)
            throw section.Fault(kind, $"the model {model} does not use this key. Give the {level} instead.");
        return (kind, kind switch
        {
            "riemann" => ExactReader.Riemann(section.Child(kind, Keys.Riemann), model),
            "front" => ExactReader.Front(section.Child(kind, Keys.Front), model),
            "periodic" => ExactReader.Periodic(section.Child(kind, Keys.Periodic), model, grid.Length),
            _ => null,
        });
    }

    private static BasinStart Still(Section section, string level, Fields fields, Extent extent, Field? uplift)
    {
        // Where a file has no data, the land is dry.
        Field water = fields.Read(section, level);
        if (level != "surface")
        {
            bool isOfARun = EarlierWater.Find(section, level, "h", water, extent) is not null;
            return BasinStart.AtRest(fields.OnPlane(water.Or(0))) with { IsOverWholeCells = isOfARun };
        }
        var earlier = EarlierWater.Find(section, level, "eta", water, extent);
        Field before = (earlier is null ? water : water with { At = earlier.Surface }).Or(-1e300);
        Field surface = uplift is null ? before : new((x, y) => before.At(x, y) + uplift.At(x, y));
        return BasinStart.FilledTo(fields.OnPlane(surface)) with { WasWet = earlier is null ? null : extent.Frame.OnPlane(earlier.Covers) };
    }

    private static BasinStart FromFields(Section section, string level, Fields fields, Extent extent, Field? uplift)
    {
        BasinStart still = Still(section, level, fields, extent, uplift);
        string? motion = section.OneOf("velocity", "discharge");
        if (motion is null || section.Peek(motion) is NumberNode { Value: 0 })
        {
            section.Number(motion ?? "velocity");
            return still;
        }
        (Field x, Field y) = fields.Pair(section, motion);
        return motion == "discharge" ? still.WithDischarge(fields.OnPlane(x), fields.OnPlane(y)) : still.WithVelocity(fields.OnPlane(x), fields.OnPlane(y));
    }

    private static Start FromProfiles(Section section, string level, Functions functions, Func<double, double>? uplift)
    {
        Start still = level == "surface" ? Start.FilledTo(Functions.Sum(functions.Profile(section, level), uplift)!) : Start.AtRest(functions.Profile(section, level));
        return section.OneOf("velocity", "discharge") == "discharge" ? still.WithDischarge(functions.Profile(section, "discharge"))
            : functions.Optional(section, "velocity") is { } velocity ? still.WithVelocity(velocity)
            : still;
    }

    private static SolitaryWave? LoneWave(Section section, string level, Section wave, Model model)
    {
        if (
            section.Peek(level) is not NumberNode depth
            || (section.Peek("velocity") ?? section.Peek("discharge")) is not (null or NumberNode { Value: 0 })
        )
            return null;
        try
        {
            return new(model, depth.Value, wave.Number("amplitude"), wave.Number("at"), ExactReader.Direction(wave));
        }
        catch (SetupException)
        {
            // The wave is not this model's own; or it cannot exist, which setting the run up will report.
            return null;
        }
    }
}
