namespace Eagre.Files.Cases;

/// <summary>Every key that a case may have. The JSON Schema and the manual are tested against these lists.</summary>
internal static class Keys
{
    public static readonly string[] Root = ["model", "domain", "boundary", "initial", "scheme", "time", "output", "measured"];
    public static readonly string[] Model =
    [
        "name",
        "gravity",
        "epsilon",
        "beta",
        "beta1",
        "beta2",
        "gamma",
        "kappa",
        "alpha",
        "form",
        "depth",
        "viscosity",
        "breaking",
    ];
    public static readonly string[] Domain = ["x", "cells", "bed", "manning"];
    public static readonly string[] Boundary = ["left", "right"];
    public static readonly string[] Initial = ["depth", "surface", "density", "velocity", "discharge", "solitary", "periodic", "front", "riemann"];
    public static readonly string[] Scheme = ["name", "courant", "filter", "filter-order", "tolerance"];
    public static readonly string[] Time = ["start", "end"];
    public static readonly string[] Output = ["every", "times", "gauges", "gauge-every"];

    public static readonly string[] Data = ["points", "file", "columns", "scale", "offset", "decimal", "dates"];
    public static readonly string[] Measured = [.. Data, "field", "at", "time", "label"];
    public static readonly string[] End = ["discharge", "depth", "surface", "waves"];
    public static readonly string[] Waves = ["amplitude", "period", "spectrum", "height", "seed", "gamma"];

    public static readonly string[] Solitary = ["amplitude", "at", "direction"];
    public static readonly string[] Periodic = ["depth", "amplitude", "wavelength", "period", "at", "direction", "peaks"];
    public static readonly string[] Front = ["left", "right", "velocity", "at"];
    public static readonly string[] Riemann = ["left", "right", "left-velocity", "right-velocity", "at"];

    /// <summary>The section in which a stray key belongs, if any.</summary>
    public static string? HomeOf(string key) =>
        new[] { Model, Domain, Boundary, Initial, Scheme, Time, Output }.Zip(Root).OrderBy(pair => pair.Second != "initial")
            .Where(pair => pair.First.Contains(key)).Select(pair => pair.Second).FirstOrDefault();
}
