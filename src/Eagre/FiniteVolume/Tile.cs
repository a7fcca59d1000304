namespace Eagre.FiniteVolume;

/// <summary>
/// One thread's work space for a stretch of cells short enough to stay in the cache while the kernels pass over it.
/// Index 0 is the stretch's first cell, and face i is the west face of cell i.
/// </summary>
internal sealed class Tile
{
    /// <summary>The cells in a full tile.</summary>
    public const int Size = 512;

    /// <summary>The cells beyond each end of a tile whose half step it also predicts.</summary>
    public const int Halo = 4;

    public int First { get; set; }

    public int Count { get; set; }

    // What the predictor, the fluxes and the last kernel each fetch for the tile that comes next.
    public Lookahead DuringPrediction { get; set; }
    public Lookahead DuringFluxes { get; set; }
    public Lookahead DuringFinish { get; set; }

    // The flow at the half step, and half its change across each cell.
    public Field Depth { get; } = new(Size);
    public Field Surface { get; } = new(Size);
    public Field Velocity { get; } = new(Size);
    public Field DepthRise { get; } = new(Size);
    public Field SurfaceRise { get; } = new(Size);
    public Field VelocityRise { get; } = new(Size);

    // At the faces. The thrusts are the hydrostatic pressures of the water that the face's west and east cells hold against it.
    public Field MassFlux { get; } = new(Size);
    public Field MomentumFlux { get; } = new(Size);
    public Field WestThrust { get; } = new(Size);
    public Field EastThrust { get; } = new(Size);

    /// <summary>At the faces: the hydrostatic pressure that <see cref="Muting"/> hands to the pressure equation.</summary>
    public Field Handed { get; } = new(Size);

    /// <summary>The pressure equation's rows.</summary>
    public Chain Rows { get; } = new(Size);

    /// <summary>The extra pressure, from cell −1 to cell <see cref="Count"/>.</summary>
    public Field Pressure { get; } = new(Size);

    public BedPressureWork Bed { get; } = new();

    /// <summary>Whether a face, numbered along the whole reach, is one of this tile's own or within a margin of them.</summary>
    public bool Holds(int face, int margin = 0) => face >= First - margin && face <= First + Count + margin;
}
