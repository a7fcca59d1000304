namespace Eagre.Solving;

/// <summary>The energy that the sources have brought.</summary>
/// <param name="Rain">That of the rain, less that of the losses.</param>
/// <param name="Inflows">That of the inflows, less that of the pumps.</param>
/// <param name="Fallen">In a basin, the volume of rain over all its cells.</param>
internal readonly record struct SourceWork(double Rain, double Inflows, double Fallen = 0)
{
    public static SourceWork operator +(SourceWork a, SourceWork b) =>
        new(a.Rain + b.Rain, a.Inflows + b.Inflows, a.Fallen + b.Fallen);

    /// <summary>These and the work of some sides, each under the name that a case gives it.</summary>
    public OrderedDictionary<string, double> ByName(BySide<SideWork> sides, params string[] names)
    {
        OrderedDictionary<string, double> all = [];
        foreach ((int side, string name) in names.Index())
            all[name] = sides[side].Entered;
        all["rain"] = Rain;
        all["inflows"] = Inflows;
        return all;
    }
}
