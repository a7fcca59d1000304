using Eagre.Boundaries;
using Eagre.Kernels;
using Eagre.Models;

namespace Eagre.Schemes.Channels;

/// <summary>
/// The step of second order for models whose waves steepen into fronts, by MUSCL–Hancock (van Leer 1984): predict the half step in each
/// cell, take the fluxes and the extra pressure there, and update. The pressure couples all cells, so the tiles are passed twice.
/// A tile that is level, smooth and far from dry takes the plain kernels, which are the full ones without the terms that vanish there.
/// </summary>
internal sealed class OneStageStepper<V, TFluid, TEquation> : IStepper
    where V : struct, ILanes<V> where TFluid : struct, IFluid where TEquation : struct, IPressureEquation
{
    // Below this many cells, the fields stay in the cache from step to step.
    private const int CellsWorthFetching = 4000;

    // The cells beyond each end of a tile whose half step the full kernels need.
    private const int Halo = 4;

    private readonly Reach reach;
    private readonly Terrain terrain;
    private readonly Tiling tiling;
    private readonly TFluid fluid;
    private readonly TEquation equation;
    private readonly TiledChain<V> chain;
    private readonly FamilyPressure<V, Off>? pressure;
    private readonly Kind[] kinds;
    private readonly Action<Tile> firstPass, secondPass;
    private readonly double strainLimit;
    private readonly bool isWater;
    private Step step;
    private bool onlyPressure;

    public OneStageStepper(Reach reach, Tiling tiling, TFluid fluid, TEquation equation)
    {
        (this.reach, this.tiling, this.fluid, this.equation, terrain) = (reach, tiling, fluid, equation, reach.Terrain);
        (chain, kinds, isWater) = (new(HasPressure ? reach.Cells : 0, tiling.Count), new Kind[tiling.Count], reach.Model.Family is not null);
        pressure = isWater && HasPressure ? new(reach.Model, terrain, reach.Cells) : null;
        (firstPass, secondPass, strainLimit) = (FirstPass, SecondPass, PlainPressure<V>.StrainLimit(reach.Model.Inertia, reach.Dx));
    }

    private enum Kind
    {
        Plain,
        Full,
        Still,
        Dry,
    }

    private static bool HasPressure => TEquation.Kind != PressureKind.None;

    public Outcome Advance(Step step)
    {
        (this.step, onlyPressure) = (step, false);
        foreach (End end in reach.Ends)
            end.Condition?.Prepare(step.Time + step.Dt / 2, step.Time, step.Dt);
        Run();
        step.Ledger.Enter(reach, step.Dt, share: 1, isFirst: true);
        return tiling.Combined();
    }

    public Field SolvePressure(State state, double time, State spare)
    {
        (step, onlyPressure) = (step with { From = state, To = spare, Dt = 0, Extremes = null }, true);
        if (HasPressure)
            Run();
        else
            spare.Push.Span.Clear();
        return spare.Push;
    }

    private void Run()
    {
        tiling.Pass(firstPass);
        if (!HasPressure)
            return;
        chain.SolveHeads();
        if (pressure is not null)
            reach.FillGhosts(pressure.Load, 1);
        tiling.Pass(secondPass, backwards: true);
    }

    [MethodImpl(AggressiveOptimization)]
    private void FirstPass(Tile tile)
    {
        Kind kind = kinds[tile.Number] = Classify(tile);
        if (reach.Cells > CellsWorthFetching)
        {
            (State from, State to, int next) = (step.From, step.To, tile.First + Tile.Size);
            tile.DuringPrediction = step.Extremes?.Ahead(next, from.Depth, from.Velocity, from.Push) ?? default;
            tile.DuringFluxes = chain.Ahead(next, to.Depth, to.Velocity, to.Velocity);
        }
        if (kind == Kind.Dry)
            PassOver(tile);
        else if (kind == Kind.Still)
            Keep(tile);
        else if (kind == Kind.Plain)
            TransportPlain(tile);
        else
            Transport(tile);
        if (!onlyPressure)
        {
            step.Extremes?.Widen<V>(step.From.Depth, step.From.Velocity, tile.First, tile.Count);
            if (pressure is not null)
                step.To.Store(tile, kind != Kind.Plain && Fading<V>.Find(tile, step.From.Flow, step.From.Fade, terrain, reach.Model, step.Dt));
        }
        if (kind is Kind.Dry or Kind.Still)
            return;
        if (HasPressure)
            Reduce(tile, kind);
        else
            Finish(tile, kind);
    }

    [MethodImpl(AggressiveOptimization)]
    private Kind Classify(Tile tile)
    {
        if (!isWater)
            return Kind.Plain;
        (double least, double greatest) = Drying<V>.Range(tile, step.From.Depth);
        if (greatest <= 0 && !reach.EndTouches(tile))
            return Kind.Dry;
        if (!HasPressure && least == greatest && tile.IsLevel && !reach.EndTouches(tile) && IsAtRest(tile))
            return Kind.Still;
        bool[] switched = step.From.IsSwitched;
        bool isFaded = switched[tile.Number] || switched[(tile.Number + 1) % switched.Length] || switched[(tile.Number > 0 ? tile.Number : switched.Length) - 1];
        return terrain.IsAmple(least, greatest) && !isFaded && !terrain.HasFriction && tile.IsLevel ? Kind.Plain : Kind.Full;
    }

    private bool IsAtRest(Tile tile) => step.From.Velocity.IsZero(tile.First - Tile.Halo, tile.Count + 2 * Tile.Halo)
        && (!terrain.HasFriction || step.From.Push.IsZero(tile.First - Tile.Halo, tile.Count + 2 * Tile.Halo));

    // Level water at rest stays so for a step, unless a pressure reaches it from afar.
    private void Keep(Tile tile)
    {
        PassOver(tile);
        double depth = step.From.Depth[tile.First];
        step.To.Depth.Span.Slice(tile.First, tile.Count).Fill(depth);
        tiling.Outcomes[tile.Number] = new(Math.Sqrt(depth * fluid.Stiffness<Scalar>(depth).Value), 0);
    }

    private void PassOver(Tile tile)
    {
        step.To.Push.Span.Slice(tile.First, tile.Count).Clear();
        if (!onlyPressure)
            step.To.Flow.Empty(tile.First, tile.Count);
        tiling.Outcomes[tile.Number] = default;
        chain.LeaveOut(tile.Number);
    }

    [MethodImpl(AggressiveOptimization)]
    private void TransportPlain(Tile tile)
    {
        if (HasPressure)
            Reconstruction<V>.Plain<TFluid, Off>(tile, step.From.Flow, step.From.Push, fluid, step.Dt, reach.Dx, halo: 1);
        else
            Reconstruction<V>.Plain<TFluid, On>(tile, step.From.Flow, step.From.Push, fluid, step.Dt, reach.Dx, halo: 1);
        if (onlyPressure)
            return;
        if (TEquation.Kind == PressureKind.OnVelocity)
            TransportPlain<On>(tile);
        else
            TransportPlain<Off>(tile);
        tiling.Outcomes[tile.Number] = default;
    }

    [MethodImpl(AggressiveOptimization)]
    private void TransportPlain<TOnVelocity>(Tile tile) where TOnVelocity : struct, IFlag
    {
        LimitedFlux<V>.Plain<TFluid, TOnVelocity>(tile, fluid);
        if (reach.EndTouches(tile))
        {
            foreach (End end in reach.Ends)
            {
                end.ImposeFlux(tile, isWhole: true);
                end.Meter.ReadFluxes(tile, new(tile.Middle, 0), isWhole: true);
            }
        }
        reach.Meters.Read(tile);
        OneStageUpdate<V>.TransportPlain<TOnVelocity>(tile, step.From.Flow, step.To.Flow, step.Dt / reach.Dx);
    }

    private void Transport(Tile tile)
    {
        var middle = new Window(tile.Middle, 0);
        Reconstruction<V>.OverBed(tile, step.From.Flow, terrain, -Halo, tile.Count + Halo, HasPressure ? 0 : step.Dt);
        Reconstruction<V>.Advance(tile, step.From.Push, terrain, step.Dt, -Halo, tile.Count + Halo);
        if (onlyPressure)
            return;
        LimitedFlux<V>.OverBed(tile, terrain, tile.Fluxes, -1, tile.Count + 2);
        foreach (End end in reach.Ends)
            end.ImposeFlux(tile, isWhole: false);
        Drying<V>.LimitOutflows(tile, step.From.Depth, middle, step.Dt / reach.Dx, reach.Holding);
        foreach (End end in reach.Ends)
            end.Meter.ReadFluxes(tile, middle, isWhole: false);
        reach.Meters.Read(tile);
        tiling.Outcomes[tile.Number] = new(0, OneStageUpdate<V>.Transport(tile, step.From.Flow, step.To.Flow, terrain, step.Dt));
    }

    [MethodImpl(AggressiveOptimization)]
    private void Reduce(Tile tile, Kind kind)
    {
        if (kind == Kind.Plain)
            PlainPressure<V>.Assemble(tile, fluid, equation, reach.Dx, strainLimit);
        else
            pressure!.Assemble(tile, new(tile.Middle, 0), step.From, step.Dt);
        foreach (End end in reach.Ends)
        {
            if (end.CloseRows(tile))
                tile.Rows.Pin(end.Cell - tile.First, 0);
        }
        chain.Reduce(tile.Number, tile.Rows, tile.First, tile.Count);
    }

    [MethodImpl(AggressiveOptimization)]
    private void SecondPass(Tile tile)
    {
        Kind kind = kinds[tile.Number];
        if (kind == Kind.Dry)
            return;

        // Two tiles ahead, since the next one also needs the last pressure of the one after it.
        if (reach.Cells > CellsWorthFetching)
            tile.DuringFinish = chain.Ahead(tile.First - 2 * Tile.Size, step.To.Depth, step.To.Velocity, step.To.Push);
        chain.Recover(tile.Number, tile.Pressure, tile.Rows.Source);
        foreach (End end in reach.Ends)
            end.ClosePressure(tile);
        var flow = new Window(step.From.Flow, tile.First);
        if (kind == Kind.Full)
            PressureForce<V>.Find<Off>(tile, flow, step.From.Fade, (tile.Pressure, 0), pressure!.Load, reach.Model.Family!.Value, terrain, halo: 0);
        if (onlyPressure)
        {
            Span<double> shown = step.To.Push.Span.Slice(tile.First, tile.Count);
            tile.Pressure.Span[..tile.Count].CopyTo(shown);
            pressure?.ToManual(tile, flow, shown);
            return;
        }
        foreach (End end in reach.Ends)
            end.Meter.ReadPressure(tile, tile.Pressure, 0, holdsChange: false);
        Finish(tile, kind);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Finish(Tile tile, Kind kind)
    {
        double fastest = kind == Kind.Plain
            ? OneStageUpdate<V>.FinishPlain<TFluid, TEquation>(tile, step.To, fluid, step.Dt, reach.Dx)
            : OneStageUpdate<V>.Finish(tile, step.From, step.To, terrain, step.Dt, HasPressure);
        tiling.Outcomes[tile.Number] = tiling.Outcomes[tile.Number] with { FastestWave = fastest };
    }
}
