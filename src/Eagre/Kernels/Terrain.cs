namespace Eagre.Kernels;

/// <summary>The bed under lines of cells as the kernels need it, with ghost cells. They use only its differences, so no datum matters.</summary>
/// <param name="dx">The cells' length along the lines.</param>
/// <param name="cellSize">The least width of a cell.</param>
/// <param name="gravity">0 for a gas.</param>
internal sealed class Terrain(double dx, double cellSize, double gravity)
{
    /// <summary>The dry depth over the width of a cell.</summary>
    public const double DryShare = 1e-10;

    public double Dx => dx;

    public double Gravity => gravity;

    /// <summary>Water shallower than this stands still. Like every threshold, it depends on no water elsewhere.</summary>
    public double DryDepth => DryShare * cellSize;

    /// <summary>Water shallower than this is hydrostatic, which changes no wave that the grid can hold.</summary>
    public double ShallowDepth => 1e-4 * cellSize;

    /// <summary>z at the centres.</summary>
    public Field Height { get; set; } = BlockField.Zeros;

    /// <summary>At the faces: how far the ground between the two centres stands above the higher of them.</summary>
    public Field Ridge { get; set; } = BlockField.Zeros;

    /// <summary>At the faces: the height of the ridge or of the whole cliff that the face is part of.</summary>
    public Field Cliff { get; init; } = BlockField.Zeros;

    /// <summary>At the faces: the part of the bed's change that the extra pressure takes for a step. The rest is a slope.</summary>
    public Field Step { get; init; } = BlockField.Zeros;

    /// <summary>g n².</summary>
    public Field Roughness { get; init; } = BlockField.Zeros;

    public bool HasFriction => !Roughness.IsUniform || Roughness[0] > 0;

    /// <summary>Whether water with this range of depths is far enough from dry for the plain kernels.</summary>
    public bool IsAmple(double least, double greatest) => least > 0.5 * greatest && least > ShallowDepth;
}
