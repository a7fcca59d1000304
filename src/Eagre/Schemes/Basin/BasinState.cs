using Eagre.Boundaries;
using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Schemes.Basins;

/// <summary>All that a region's cells hold at one time, as <see cref="State"/> has it for a channel. What a run does not use takes no memory.</summary>
internal sealed class BasinState
{
    private readonly Patchwork layout;
    private readonly Side[] sides;
    private readonly BlockField[] kept;
    private readonly bool[] hasSwitchHalo;
    private readonly bool isStaggered;
    private readonly (int From, int To)[]?[] inUse;

    public BasinState(Region region)
    {
        (layout, isStaggered) = (region.Layout, region.Setup.IsStaggered);
        sides = region.Sides;
        (Flow, Push, Ledger) = (new(layout), [new(layout, Parity.OddInX), new(layout, Parity.OddInY)], new(region));
        (Fade, Viscosity, BreakerAge) = (new(layout), new(layout), new(layout));
        (Pressure, Trend, BroughtAlongY) = (new(layout), new(layout), new(layout));
        Seen = region.Model.SurfaceCorrection > 0 ? new(layout) : Flow.Depth;
        kept = [Flow.Depth, .. Flow.Velocity, .. Push, Fade, Viscosity, BreakerAge, Pressure, Trend, BroughtAlongY];
        Held = region.Setup.Ground.Fine is null ? Flow.Depth : new(layout);
        kept = Held == Flow.Depth ? kept : [Held, .. kept];

        Sheet = region.Setup.HasRainSheets ? new(layout) : null;

        Switches = region.Model.Breaking ? [Fade, Viscosity, BreakerAge] : region.Model.Family?.A > 0 ? [Fade, Viscosity] : [];
        SideVelocities = [.. region.Sides.Where(_ => isStaggered).Select(_ => new BlockField(layout))];
        bool hasPush = isStaggered || region.Model is { HasExtraPressure: true, IsDispersive: false };
        IEnumerable<BlockField> ofSides = SideVelocities.Where((_, side) => region.Sides[side].Stretches.Length > 0);
        WithHalos = [.. Flow.Fields.Append(Held).Distinct(), .. hasPush ? Push : [], .. Switches, .. ofSides, .. Sheet is null ? [] : new[] { Sheet }];

        int blocks = layout.Blocks.Length;
        inUse = new (int, int)[blocks][];
        (IsClear, IsDry, IsSwitched, hasSwitchHalo) = (new bool[blocks], new bool[blocks], new bool[blocks], new bool[blocks]);
    }

    public PlaneFlow Flow { get; }

    public BlockField Seen { get; }

    /// <summary>A cell's volume over its area, less any sheet. It differs from the flow's depth only over fine ground.</summary>
    public BlockField Held { get; }

    /// <summary>The mean depth of the rain that runs over a cell's dry part; null without rain on fine ground.</summary>
    public BlockField? Sheet { get; }

    /// <summary>By axis.</summary>
    public BlockField[] Push { get; }

    /// <summary>In a staggered step, by side, the velocities through its faces. Each is kept at the face's cell.</summary>
    public BlockField[] SideVelocities { get; }

    /// <summary>In a staggered step, the time for which gravity has still to act on the faces' velocities.</summary>
    public double Lag { get; set; }

    public BlockField Fade { get; }

    public BlockField Viscosity { get; }

    public BlockField BreakerAge { get; }

    /// <summary>The last extra pressure that was solved for. With its rate of change, it gives the next solve its guess.</summary>
    public BlockField Pressure { get; }

    public BlockField Trend { get; }

    /// <summary>See <see cref="MatchedLayers"/>.</summary>
    public BlockField BroughtAlongY { get; }

    public BasinLedger Ledger { get; }

    /// <summary>Those of the fade, the viscosity and the breaker age that the model uses.</summary>
    public IShipped[] Switches { get; }

    /// <summary>The fields whose halos a step needs.</summary>
    public IShipped[] WithHalos { get; }

    /// <summary>By block, true if all its own cells are known to hold zeros.</summary>
    public bool[] IsClear { get; }

    /// <summary>By block, whether neither it nor its halo has water, and no side can bring any. It then stays so for a step.</summary>
    public bool[] IsDry { get; }

    /// <summary>By block, false if its fade, viscosity and breaker age are all zero.</summary>
    public bool[] IsSwitched { get; }

    public Switches SwitchesOf(Block block) => new(Fade.Read(block), Viscosity.Read(block), BreakerAge.Read(block));

    /// <summary>For each of a block's rows, the columns from one up to another beyond which it is dry or level, at rest, and as it was a step ago.</summary>
    public Span<(int From, int To)> InUse(Block block) => inUse[block.Number] ??= [.. Enumerable.Repeat((0, block.Width), block.Height)];

    /// <summary>Notes that any of a block's cells may have changed.</summary>
    public void UseAll(Block block) => InUse(block).Fill((0, block.Width));

    public void UseNone(Block block) => InUse(block).Fill((block.Width, 0));

    /// <summary>Notes that some of a block's cells may have changed too.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Use(Block block, Patch part)
    {
        foreach (ref (int From, int To) row in InUse(block)[part.FromY..part.ToY])
            row = (Math.Min(row.From, part.FromX), Math.Max(row.To, part.ToX));
    }

    /// <summary>Makes a block all zeros, unless it is so already.</summary>
    public void Clear(Block block)
    {
        if (IsClear[block.Number])
            return;
        foreach (BlockField field in kept)
            field.Clear(block);
        Seen.Clear(block);
        Sheet?.Clear(block);
        (IsClear[block.Number], IsSwitched[block.Number]) = (true, false);
    }

    /// <summary>Fills a block's halo of the switches, unless that would only put zeros over zeros.</summary>
    public void PullSwitches(Block block)
    {
        bool isNear = false;
        foreach (HaloPiece piece in block.Pieces)
            isNear |= IsSwitched[piece.Source.Number] || !piece.Source.IsOwn;
        if (!isNear && !hasSwitchHalo[block.Number])
            return;
        hasSwitchHalo[block.Number] = isNear;
        Fade.Pull(block);
        Viscosity.Pull(block);
        BreakerAge.Pull(block, 1, 1);
    }

    /// <summary>Gives the faces on the sides the velocities of their cells.</summary>
    public void StartSides()
    {
        foreach ((Side side, BlockField velocities) in sides.Zip(SideVelocities))
        {
            for (int line = 0; line < side.Given.Length && side.Stretches.Length > 0; line++)
            {
                (Block block, int place) = side.Find(line);
                if (block.IsOwn)
                    velocities[block][place] = Flow.Velocity[side.Normal].Read(block)[place];
            }
        }
    }

    /// <summary>Copies all but the flow from another state.</summary>
    public void TakeMemoryOf(BasinState other)
    {
        foreach (Block block in isStaggered ? [] : layout.Own)
        {
            foreach ((BlockField own, BlockField others) in kept.Zip(other.kept).Skip(3).Where(pair => !pair.Second.Read(block).IsUniform))
                others[block].Span.CopyTo(own[block].Span);
        }
        other.IsSwitched.CopyTo(IsSwitched, 0);
        other.hasSwitchHalo.CopyTo(hasSwitchHalo, 0);
        Ledger.Sections.TakeFlowsOf(other.Ledger.Sections);
    }

    /// <summary>After reading, the halos are still to be filled.</summary>
    public void Transfer(Archive archive)
    {
        foreach (BlockField field in kept)
            archive.Transfer(field, layout);
        Ledger.Transfer(archive);
        if (isStaggered)
            TransferStaggered(archive);
        if (!archive.IsReading)
            return;
        Array.Clear(IsClear);
        Array.Clear(IsDry);
        Array.Clear(inUse);
        Array.Fill(hasSwitchHalo, true);
        foreach (Block block in layout.Own)
            IsSwitched[block.Number] = SwitchesOf(block) is not { Fade.IsUniform: true, Viscosity.IsUniform: true, BreakerAge.IsUniform: true };
    }

    private void TransferStaggered(Archive archive)
    {
        if (archive.Version < 3)
        {
            StartSides();
            return;
        }
        double lag = Lag;
        archive.Transfer(ref lag);
        Lag = lag;
        foreach (BlockField field in SideVelocities)
            archive.Transfer(field, layout);
        if (Sheet is not null)
            archive.Transfer(Sheet, layout);
    }
}
