namespace Eagre.Files.Cases;

/// <summary>Reads [model] and [scheme].</summary>
internal static class ModelReader
{
    /// <summary>Each model's name, and how to make it from its keys and gravity.</summary>
    public static readonly OrderedDictionary<string, Func<Section, double, Model>> Models = new()
    {
        ["sv"] = (_, g) => Model.SaintVenant(g),
        ["rsv"] = (keys, g) => Model.RegularisedSaintVenant(keys.Number("epsilon"), g),
        ["sgn"] = (_, g) => Model.SerreGreenNaghdi(g),
        ["isgn"] = (keys, g) => Model.ImprovedSerreGreenNaghdi(keys.Number("beta"), g),
        ["coastal"] = (keys, g) => Model.Coastal(keys.Flag("breaking", true), g),
        ["gsgn"] = (keys, g) => Model.GeneralisedSerreGreenNaghdi(keys.Number("beta1"), keys.Number("beta2"), g),
        ["euler"] = (keys, _) => Model.RegularisedEuler(keys.Number("epsilon"), keys.Number("gamma"), keys.Number("kappa")),
        ["igr"] = (keys, g) => Model.InformationGeometric(keys.Number("alpha"), g),
        ["leray"] = (keys, g) => Model.Leray(
            keys.Choice("form") == "velocity" ? LerayForm.Velocity : LerayForm.Momentum,
            keys.Number("epsilon"), keys.Number("depth"), g),
        ["viscous"] = (keys, g) => Model.Viscous(keys.Number("viscosity"), g),
    };

    /// <summary>A lenient reading passes over the keys of other models, for a sweep through several.</summary>
    public static (Model Model, double Gravity) Read(Section section, bool lenient = false)
    {
        string name = section.Choice("name");
        double gravity = section.Positive("gravity");
        Model model = section.Build(() => Models[name](section, gravity));
        if ((model.IsDispersive || (section.Has("breaking") && !lenient)) && section.Flag("breaking", model.Breaking))
            model = section.Build(model.WithBreaking);
        if (!lenient)
            section.RefuseUnused($"the model {name}");
        return (model, gravity);
    }

    public static Scheme ReadScheme(Section section, bool lenient)
    {
        bool isSpectral = section.Choice("name") == "spectral";
        bool isFiltered = isSpectral && section.Choice("filter") == "erfc-log";
        Scheme scheme = section.Build(() =>
            !isSpectral ? Scheme.FiniteVolume(section.Number("courant"))
            : isFiltered ? Scheme.Spectral(SpectralFilter.ErfcLog, section.Integer("filter-order"), section.Number("tolerance"))
            : Scheme.Spectral(SpectralFilter.TwoThirds, tolerance: section.Number("tolerance")));
        if (section.Has("staggered") && !isSpectral)
            section.Flag("staggered", false);
        if (!lenient)
            section.RefuseUnused(
                !isSpectral ? "the finite-volume scheme"
                : isFiltered ? "the spectral scheme"
                : "the spectral scheme with the two-thirds rule"
            );
        return scheme;
    }
}
