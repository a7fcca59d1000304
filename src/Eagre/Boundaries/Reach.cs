using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>The cells that the finite volumes compute: the channel's own, any absorbing layer outside each end, and their ghosts.</summary>
internal sealed class Reach
{
    public Reach(Setup setup)
    {
        (Setup, Model, Dx, IsPeriodic) = (setup, setup.Model, setup.Grid.Spacing, setup.Channel.IsPeriodic);
        Offset = AbsorbingLayer.CellsFor(Model, Dx, setup.Channel.Left, setup.LeftWater.Depth, "left");
        int after = AbsorbingLayer.CellsFor(Model, Dx, setup.Channel.Right, setup.RightWater.Depth, "right");
        Cells = Offset + setup.Grid.Cells + after;
        Field bed = setup.IsFlat ? Field.Uniform(setup.Datum) : new(Cells);
        Left = new(setup, bed, Cells, +1, Offset);
        Right = new(setup, bed, Cells, -1, after);
        Ends = [Left, Right];
        if (!setup.IsFlat)
        {
            Spread(setup.Bed, bed);
            FillGhosts(bed, 1);
            Left.ExtendBed();
            Right.ExtendBed();
        }
        (Terrain, IsLevel) = Survey(bed, Ridges());
        Meters = new([.. setup.Sections.Concat(setup.Crests.Select(bank => bank.Face)).Select(face => Offset + face)], Cells);
    }

    public Setup Setup { get; }

    public Model Model { get; }

    public int Cells { get; }

    /// <summary>The number of the channel's first cell.</summary>
    public int Offset { get; }

    public double Dx { get; }

    public bool IsPeriodic { get; }

    public Terrain Terrain { get; }

    /// <summary>By tile: see <see cref="Tile.IsLevel"/>.</summary>
    public bool[] IsLevel { get; }

    public End Left { get; }

    public End Right { get; }

    public End[] Ends { get; }

    public Meters Meters { get; }

    /// <summary>The cells that hold water of their own, which the ghosts of an end do not.</summary>
    public (int From, int To) Holding => IsPeriodic ? (-Tile.Halo, Cells + Tile.Halo) : (0, Cells);

    /// <summary>Copies values of the channel's cells into a field, and continues the last ones through the layers.</summary>
    public void Spread(ReadOnlySpan<double> values, Field field)
    {
        field.Span[..Offset].Fill(values[0]);
        values.CopyTo(field.Span[Offset..]);
        field.Span[(Offset + values.Length)..].Fill(values[^1]);
    }

    /// <summary>The part of a field that lies in the channel.</summary>
    public Span<double> Inside(Field field) => field.Span.Slice(Offset, Setup.Grid.Cells);

    /// <summary>Whether a tile has work to do for an end.</summary>
    public bool EndTouches(Tile tile) => Left.Touches(tile) || Right.Touches(tile);

    /// <summary>Continues a field round a ring, or mirrors it (parity +1 or −1) at both ends.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void FillGhosts(Field field, double parity)
    {
        // Outwards, so that a reach shorter than its ghosts copies ghosts that are already filled.
        for (int k = 0; k < Tile.Halo && !field.IsUniform; k++)
        {
            field[-1 - k] = IsPeriodic ? field[Cells - 1 - k] : parity * field[k];
            field[Cells + k] = IsPeriodic ? field[k] : parity * field[Cells - 1 - k];
        }
    }

    public void FillGhosts(Flow flow)
    {
        FillGhosts(flow.Depth, 1);
        FillGhosts(flow.Velocity, -1);
        Left.Extend(flow);
        Right.Extend(flow);
    }

    public void FillSwitchGhosts(State state)
    {
        FillGhosts(state.Fade, 1);
        FillGhosts(state.Viscosity, 1);
        FillGhosts(state.BreakerAge, 1);
    }

    public void FillGhosts(State state)
    {
        FillGhosts(state.Flow);
        FillGhosts(state.Push, -1);
        FillSwitchGhosts(state);
        Left.ExtendPush(state.Push);
        Right.ExtendPush(state.Push);
    }

    private (Terrain, bool[]) Survey(Field bed, Field ridges)
    {
        var survey = new Survey(bed, ridges, Cells, Dx);
        bool feelsBed = !bed.IsUniform && Model.Family?.A > 0;
        var terrain = new Terrain(Dx, Dx, Model.Family?.Gravity ?? 0)
        {
            Height = bed,
            Ridge = ridges,
            Roughness = Roughness(),
            Step = feelsBed ? new(Cells + 1) : Field.Uniform(0),
            Cliff = feelsBed ? new(Cells + 1) : Field.Uniform(0),
        };
        if (feelsBed)
        {
            survey.FindSteps(terrain.Step, IsPeriodic);
            survey.FindCliffs(terrain.Cliff);
        }
        bool IsLevel(int tile) => survey.IsLevel(tile * Tile.Size, Math.Min((tile + 1) * Tile.Size, Cells));
        return (terrain, [.. Enumerable.Range(0, Tile.Needed(Cells)).Select(IsLevel)]);
    }

    private Field Ridges()
    {
        if (Setup.Ground.Ridges is not { } ridges)
            return Field.Uniform(0);
        var field = new Field(Cells + 1);
        for (int face = 0; face < ridges.Length; face++)
        {
            if (ridges[face] > 0)
                field[Offset + face] = ridges[face];
        }
        for (int k = 1; k <= Tile.Halo; k++)
        {
            field[-k] = IsPeriodic ? field[Cells - k] : Left.IsWall ? field[k] : 0;
            field[Cells + k] = IsPeriodic ? field[k] : Right.IsWall ? field[Cells - k] : 0;
        }
        return field;
    }

    // The layers have no friction.
    private Field Roughness()
    {
        if (Setup.TakeManning() is not { } manning)
            return Field.Uniform(0);
        double gravity = Model.Family!.Value.Gravity;
        if (Cells == manning.Length && manning.Min() == manning.Max())
            return Field.Uniform(gravity * manning[0] * manning[0]);
        var field = new Field(Cells);
        for (int i = 0; i < manning.Length; i++)
            field[Offset + i] = gravity * manning[i] * manning[i];
        return field;
    }
}
