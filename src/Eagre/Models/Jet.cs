namespace Eagre.Models;

/// <summary>The flow at a point, with the derivatives that a pressure equation may use. For a gas, H is the density.</summary>
internal struct Jet<V> where V : struct, ILanes<V>
{
    public V H, OverH, Hx, Hxx, U, Ux, Uxx;

    /// <summary>u_x², apart from <see cref="Ux"/> so that a grid can choose its own difference for it.</summary>
    public V UxSquared;
}
