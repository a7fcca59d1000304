using Eagre.Kernels;
using Eagre.Solving;

namespace Eagre.Boundaries;

/// <summary>
/// One side of a region. Each line of cells that runs up to it ends as a channel does: at a mirror, or at the <see cref="EndFace"/> of
/// a <see cref="Stretch"/>. If the side has a layer, an open stretch ends behind it, and behind the rest the layer is solid ground.
/// Lines and cells are counted in the region.
/// </summary>
internal sealed class Side
{
    private readonly Region region;
    private readonly Stretch?[] ofLine;
    private readonly Domains.Terraces? lastFaces;
    private readonly int outerCell, innerCell;

    public Side(Region region, SideSetup setup, int layer)
    {
        (this.region, Setup, Layer) = (region, setup, layer);
        (int cells, int lines) = (region.Layout.Count(Normal), region.Layout.Count(Tangent));
        outerCell = Inward > 0 ? 0 : cells - 1;
        innerCell = outerCell + Inward * layer;
        (ofLine, Given, Crossings) = (new Stretch?[lines], new Outside[lines], new Crossing[lines]);
        Bed = [.. Enumerable.Range(0, lines).Select(line => region.Setup.Ground.Level(setup.Cell(OwnLine(line))))];
        if (region.Setup.Ground.Fine is { } fine && setup.Stretches.Length > 0)
        {
            (Domains.Terraces?, int) LastFace((Block Block, int Place) cell) => (cell.Block.IsOwn ? fine[cell.Block].Faces[Normal] : null, cell.Place + FaceOf(0) * Block.Step(Normal));
            lastFaces = Domains.Terraces.Gathered(region.Team, [.. Enumerable.Range(0, lines).Select(Find).Select(LastFace)]);
        }
        Stretches = [.. setup.Stretches.Select(part => Stretch.Of(this, region, part))];
        foreach (Stretch stretch in Stretches)
        {
            for (int line = stretch.From; line < stretch.To; line++)
                ofLine[line] = region.Setup.Ground.IsWall(setup.Cell(OwnLine(line))) ? null : stretch;
        }
        Meter = new(region, this, innerCell);
    }

    public SideSetup Setup { get; }

    /// <summary>The axis across the side.</summary>
    public int Normal => Setup.Normal;

    public int Tangent => Axis.Across(Normal);

    public int Inward => Setup.Inward;

    /// <summary>The cells of the absorbing layer, along each line.</summary>
    public int Layer { get; }

    public Stretch[] Stretches { get; }

    public SideMeter Meter { get; }

    /// <summary>By line, the bed in the basin's last cell.</summary>
    public double[] Bed { get; }

    /// <summary>By line, for the coming stage.</summary>
    public Outside[] Given { get; }

    /// <summary>By line, in the last stage; only this rank's lines are there.</summary>
    public Crossing[] Crossings { get; }

    /// <summary>The line of the basin itself that is nearest to one of the region's.</summary>
    public int OwnLine(int line) => Math.Clamp(line - region.Offset(Tangent), 0, Setup.Along.Cells - 1);

    /// <summary>Over fine ground, the wet part of a line's last face under a level.</summary>
    public Domains.Opening<double> OpeningAt(int line, double level) => lastFaces!.Under(line, level);

    public bool IsBehind(int cell, int line) => (innerCell - cell) * Inward > 0 && ofLine[line] is not OpenStretch;

    /// <summary>Whether a block holds a last cell of a line, or has one in its halo.</summary>
    public bool Touches(Block block) => IsNear(block, outerCell) || IsNear(block, innerCell);

    /// <summary>Whether a block has part of the layer, or a stretch that can bring water in.</summary>
    public bool Drives(Block block) => (Touches(block) || LayerIn(block) is (int from, int to) && from < to)
        && Enumerable.Range(-Block.Halo, block.Count(Tangent) + 2 * Block.Halo).Any(line => StretchAt(block, line) is not null);

    /// <summary>The cells along a block's lines that lie in the layer, from one up to another.</summary>
    public (int From, int To) LayerIn(Block block)
    {
        (int from, int to) = Inward > 0 ? (0, Layer) : (innerCell + 1, outerCell + 1);
        return (Math.Max(from - block.First(Normal), 0), Math.Min(to - block.First(Normal), block.Count(Normal)));
    }

    /// <summary>How many cells of the layer lie between the basin and one of a block's cells; below zero in the basin.</summary>
    public int Outwards(Block block, int cell) => (innerCell - block.First(Normal) - cell) * Inward - 1;

    /// <summary>The stretch at one of a block's lines, which may be in its halo; null at a wall.</summary>
    public Stretch? StretchAt(Block block, int line) => ofLine[region.Layout.Image(Tangent, block.First(Tangent) + line).Cell];

    /// <summary>The block and the place in it of the basin's last cell on a line.</summary>
    public (Block Block, int Place) Find(int line) => Normal == Axis.X ? region.Layout.Find(innerCell, line) : region.Layout.Find(line, innerCell);

    public void ExtendBed(Block block, Field z)
    {
        for (int line = -Block.Halo; line < block.Count(Tangent) + Block.Halo; line++)
            Ghosts(block, line)?.ExtendBed(z);
    }

    /// <summary>Replaces the mirrored ghost cells of a flow, on a block's lines and those within a margin.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Extend(Block block, BlockFlow flow, int margin)
    {
        (Terrain terrain, Field u, Field v) = (region.Terrains[block.Number].X, flow.Velocity(Normal), flow.Velocity(Tangent));
        for (int line = -margin; line < block.Count(Tangent) + margin; line++)
        {
            if (Ghosts(block, line) is not { } ghosts)
                continue;
            ghosts.Extend(flow.Along(Normal), terrain.Height, terrain.DryDepth);

            // Water that enters brings the drift of the water outside. With that from inside, it would bring kinetic energy for nothing.
            int own = region.Layout.Image(Tangent, block.First(Tangent) + line).Cell;
            ghosts.Continue(v, Inward * u[ghosts.Cell] > 0 ? ofLine[own]!.SteadyDrift(own) : v[ghosts.Cell]);
        }
    }

    public void ExtendPush(Block block, Field push)
    {
        for (int line = 0; line < block.Count(Tangent); line++)
        {
            if (Ghosts(block, line) is { } ghosts)
                ghosts.Continue(push, push[ghosts.Cell]);
        }
    }

    /// <summary>The last cell of a block's line, counted in the block; null at a wall.</summary>
    public int? LastCell(Block block, int line) => ofLine[block.First(Tangent) + line] switch
    {
        null => null,
        OpenStretch => outerCell - block.First(Normal),
        _ => innerCell - block.First(Normal),
    };

    /// <summary>Keeps the centred fluxes, whose stencils would reach beyond it, from the faces near a line's end.</summary>
    public bool MarkRough(Tile tile, Block block, int line)
    {
        if (LastCell(block, line) is not int cell || FaceOf(cell) is var face && (face < -3 || face > tile.Count + 3))
            return false;
        tile.Centred.Marks[face] = 1;
        return true;
    }

    /// <summary>Sets the fluxes through a line's last face, and narrows the range of the tile's cells that hold water of their own.</summary>
    public void ImposeFlux(Tile tile, Block block, int line, bool isWhole, ref (int From, int To) holding)
    {
        (int? last, int own) = (LastCell(block, line), block.First(Tangent) + line);
        int cell = last ?? outerCell - block.First(Normal);
        holding = Inward > 0 ? (Math.Max(holding.From, tile.First + cell), holding.To) : (holding.From, Math.Min(holding.To, tile.First + cell + 1));
        if (cell < -1 || cell > tile.Count)
            return;
        if (last is null)
            tile.Fluxes.Mass[FaceOf(cell)] = 0;
        else if (ofLine[own]!.Face.Impose(tile, cell, Bed[own], Given[own], isWhole) is var crossing && cell >= 0 && cell < tile.Count)
            Crossings[own] = crossing;
    }

    /// <summary>Takes from the solid cell behind a line's end what has flowed out into it.</summary>
    public void Seal(Tile tile, Block block, int line, Flow flow, Field carried)
    {
        if (Layer > 0 && LastCell(block, line) - Inward is int solid && solid >= 0 && solid < tile.Count)
            (flow.Depth[tile.First + solid], flow.Velocity[tile.First + solid], carried[tile.First + solid]) = (0, 0, 0);
    }

    /// <summary>Cuts the pressure's link across each line's last face, and gives the last cell its pressure.</summary>
    public void Pin(Block block, PressureRows rows, Field fade, Field pressure)
    {
        for (int line = 0; line < block.Count(Tangent); line++)
        {
            if (LastCell(block, line) is not int cell || cell < -3 || cell > block.Count(Normal) + 2)
                continue;
            (int face, int place, int step) = (Block.Place(Normal, FaceOf(cell), line), Block.Place(Normal, cell, line), Block.Step(Normal));
            (rows[Normal].Conductance[face], rows[Normal].Weight[face], rows[Normal].Weight[face + Inward * step]) = (0, 0, 0);
            if (cell >= 0 && cell < block.Count(Normal))
                (rows.Compliance[place], pressure[place]) = (0, (1 - fade[place]) * Given[block.First(Tangent) + line].Pressure);
        }
    }

    /// <summary>The most cells that a wave at the side crosses in a unit of time, in the last stage.</summary>
    public double FastestRate()
    {
        double fastest = 0;
        foreach (Stretch stretch in Stretches)
        {
            foreach (Crossing crossing in Crossings.AsSpan(stretch.From..stretch.To))
                fastest = Math.Max(fastest, crossing.FastestWave);
        }
        return fastest / region.Spacing(Normal);
    }

    /// <summary>The outer face of a last cell.</summary>
    public int FaceOf(int cell) => Inward > 0 ? cell : cell + 1;

    private bool IsNear(Block block, int cell) => cell >= block.First(Normal) - Block.Halo && cell < block.First(Normal) + block.Count(Normal) + Block.Halo;

    private Extension? Ghosts(Block block, int line)
    {
        int cell = outerCell - block.First(Normal), room = Math.Min(Inward > 0 ? cell + Block.Halo : block.Count(Normal) + Block.Halo - 1 - cell, Block.Halo);
        bool endsOutside = StretchAt(block, line) is { } stretch && (Layer == 0 || stretch is OpenStretch);
        return endsOutside && room > 0 ? new(Block.Place(Normal, cell, line), Inward * Block.Step(Normal), room) : null;
    }
}
