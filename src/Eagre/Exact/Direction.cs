namespace Eagre;

/// <summary>The way that a wave travels.</summary>
public enum Direction
{
    /// <summary>Towards +x.</summary>
    Right,

    /// <summary>Towards −x.</summary>
    Left,
}
