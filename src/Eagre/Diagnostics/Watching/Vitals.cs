using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>What the <see cref="Watch"/> reads of a run at one time.</summary>
internal struct Vitals
{
    public double Time;

    /// <summary>The energy held, and that which has entered through the sides and from the sources.</summary>
    public double Energy, Entered;

    /// <summary>The part of the energy that depends on slopes.</summary>
    public double InternalEnergy;

    /// <summary>The volume of rain that may have left its sheets on fine ground.</summary>
    public double Gathered;

    public Motion Motion;

    public Stairs Stairs;

    public Reached Reached;

    public BySide<SideWork> Sides;

    /// <summary>The energy that the waves at each side have held, as they arrived.</summary>
    public BySide<double> Incoming;
}
