using Eagre.Stepping;

namespace Eagre.FiniteVolume;

/// <summary>The cells that the finite volumes compute: the channel's own, and any absorbing layer outside each end.</summary>
internal sealed class Reach
{
    /// <summary>The ghost cells beyond each end: a tile's halo, the limiter's stencil, and two to spare.</summary>
    public const int Ghosts = Tile.Halo + 4;

    public Reach(Setup setup)
    {
        Setup = setup;
        Model = setup.Model;
        Dx = setup.Grid.Spacing;
        IsPeriodic = setup.Channel.IsPeriodic;

        // Rounding leaves about 1e-16 depths of noise, and the shallowest flow of interest is far above either threshold.
        DryDepth = 1e-9 * setup.DepthScale;
        ShallowDepth = 1e-5 * setup.DepthScale;

        Muting = new(Model.Family ?? default, Dx);
        StrainLimit = Model.Inertia > 0 ? 1 / (Math.Sqrt(Model.Inertia) * Dx) : 1e100;

        int n = setup.Grid.Cells, after = AbsorbingLayer.CellsFor(setup, setup.Channel.Right, n - 1, "right");
        Offset = AbsorbingLayer.CellsFor(setup, setup.Channel.Left, 0, "left");
        Cells = Offset + n + after;
        Bed = new(Cells);
        Spread(setup.Bed, Bed);
        Left = new(this, setup.Channel.Left, +1, Offset);
        Right = new(this, setup.Channel.Right, -1, after);
        FillGhosts(Bed, 1);
        Left.ExtendBed();
        Right.ExtendBed();
    }

    public Setup Setup { get; }

    public Model Model { get; }

    public int Cells { get; }

    /// <summary>The number of the channel's first cell.</summary>
    public int Offset { get; }

    public double Dx { get; }

    public bool IsPeriodic { get; }

    /// <summary>Water shallower than this stands still.</summary>
    public double DryDepth { get; }

    /// <summary>Water shallower than this is hydrostatic.</summary>
    public double ShallowDepth { get; }

    public Muting Muting { get; }

    /// <summary>
    /// The most u_x²/g that the pressure equation is given. A jump in u has infinite internal energy; this lets one cell raise P by no more
    /// than gh². It grows like 1/dx, so no flow of finite energy feels it on a fine grid.
    /// </summary>
    public double StrainLimit { get; }

    /// <summary>The bed above its lowest point.</summary>
    public Field Bed { get; }

    public End Left { get; }

    public End Right { get; }

    /// <summary>Copies values of the channel's cells into a field, and continues the last ones through the layers.</summary>
    public void Spread(ReadOnlySpan<double> values, Field field)
    {
        field.Span[..Offset].Fill(values[0]);
        values.CopyTo(field.Span[Offset..]);
        field.Span[(Offset + values.Length)..].Fill(values[^1]);
    }

    /// <summary>The part of a field that lies in the channel.</summary>
    public Span<double> Inside(Field field) => field.Span.Slice(Offset, Setup.Grid.Cells);

    /// <summary>False for the ghost cells of an end, which supply whatever flows in.</summary>
    public bool HoldsWater(int cell) => IsPeriodic || (cell >= 0 && cell < Cells);

    /// <summary>Continues a field round a ring, or mirrors it (parity +1 or −1) at both ends.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void FillGhosts(Field field, double parity)
    {
        // Outwards, so that a reach shorter than its ghosts copies ghosts that are already filled.
        for (int k = 0; k < Ghosts; k++)
        {
            field[-1 - k] = IsPeriodic ? field[Cells - 1 - k] : parity * field[k];
            field[Cells + k] = IsPeriodic ? field[k] : parity * field[Cells - 1 - k];
        }
    }

    public void FillGhosts(State state)
    {
        FillGhosts(state.Depth, 1);
        FillGhosts(state.Velocity, -1);
        FillGhosts(state.Push, -1);
        if (state.Muted.Length > 0)
            FillGhosts(state.Muted, 1);
        Left.Extend(state);
        Right.Extend(state);
    }

    public void ImposeFluxes(Tile tile, Field surface, Field surfaceRise)
    {
        Left.ImposeFlux(tile, surface, surfaceRise);
        Right.ImposeFlux(tile, surface, surfaceRise);
    }

    public void MeterFluxes(Tile tile, Field surface)
    {
        Left.Meter.ReadFluxes(tile, surface);
        Right.Meter.ReadFluxes(tile, surface);
    }
}
