namespace Eagre.Models;

/// <summary>Saint-Venant (1871): the member a = b = 0 of the family.</summary>
internal sealed class SaintVenantModel(string name, double gravity) : Model<Water, NoExtraPressure>(name, new(gravity), default)
{
    internal override Family? Family => new(0, 0, gravity);

    internal override bool ConservesEnergy => true;
}

/// <summary>P = 0.</summary>
internal readonly struct NoExtraPressure : IPressureEquation
{
    public static PressureKind Kind => PressureKind.None;

    public V Compliance<V>(in Jet<V> at) where V : struct, ILanes<V> => 1;

    public V Source<V>(in Jet<V> at) where V : struct, ILanes<V> => 0;
}
