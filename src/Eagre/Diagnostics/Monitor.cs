using Eagre.Domains;
using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>Looks at the flow now and then, at times that depend on the steps alone, and remembers what deserves a warning.</summary>
internal sealed class Monitor
{
    // A front is singular once it is only a dozen cells sharp and loses this share of the energy that a classical shock would.
    // Unlike the slope, that rate is the same on every grid.
    private const double SingularKink = 0.15, SingularLoss = 0.3;

    // A bore of Saint-Venant has a sharper kink than this, and a wave that the grid only wears down has not.
    private const double BoreKink = 0.3;

    // The share of the waves' energy that the grid may take from a smooth flow.
    private const double MostLoss = 0.05;

    // The share of the largest mode that the highest kept ones may have.
    private const double LargestTail = 1e-4;

    private readonly Setup setup;
    private readonly Solver solver;
    private readonly View view;
    private readonly ChannelWatch watch;
    private readonly double firstEnergy, interval, sharpestBend;
    private readonly bool isUnforced, keepsEnergy;
    private Memory memory;

    // The sharpest bend of the surface that has been found too sharp.
    private double worstBend;
    private bool hasOverturned;

    public Monitor(Setup setup, Solver solver)
    {
        (this.setup, this.solver, view) = (setup, solver, new(setup.Grid.Cells));
        solver.Show(solver.Time, view, withPressure: false);
        watch = new(setup, solver);
        firstEnergy = view.Contents.Held.Energy;
        isUnforced = setup.Channel is { Left: WallEnd or PeriodicEnd, Right: WallEnd or PeriodicEnd, HasSources: false };
        keepsEnergy = setup.Model.ConservesEnergy && isUnforced && !setup.Model.Breaking && !setup.HasFriction;

        // That of a sine wave with the fewest cells, as a share of its range.
        sharpestBend = 1 - Math.Cos(2 * Math.PI / solver.CellsInAWave);

        // Often enough to date an event, and seldom enough to cost little.
        interval = Math.Clamp(setup.Grid.Cells / 128, 16, 256) * setup.Grid.Spacing / setup.WaveSpeedScale;
        Look();
    }

    public void AfterStep()
    {
        watch.AfterStep();
        if (solver.Time < memory.LastLook + interval)
            return;
        solver.Show(solver.Time, view, withPressure: false);
        Look();
    }

    public IEnumerable<SimulationWarning> Warnings(double time, View now)
    {
        if (memory.Singular is { Found: true } front)
        {
            double lost = Lost(now);
            yield return new(
                WarningKind.SingularFront,
                front.Time,
                front.Position,
                $"a front turned singular at t = {front.Time:G4}, x = {front.Position:G4}: its slope is now limited only by the grid, and it loses energy as a classical shock does. By t = {time:G6} the energy lost is {lost:G3}, {100 * lost / (Math.Abs(now.Contents.Held.Energy) + lost):G2} % of the total."
            );
        }

        // The monitor's own findings say the same of a worn wave, and come sooner.
        foreach (SimulationWarning warning in watch.Warnings(now, time, withWear: !memory.Singular.Found && !memory.Coarse.Found && !memory.Worn.Found))
            yield return warning;

        // A front is sharp for a while before it turns singular, and more cells would not cure that.
        if (memory.Coarse is { Found: true } coarse && !(memory.Singular.Found && coarse.Time > setup.StartTime))
        {
            yield return new(
                WarningKind.UnderResolved,
                coarse.Time,
                coarse.Position,
                $"the run is under-resolved from t = {coarse.Time:G4}, near x = {coarse.Position:G4}: the flow has features only a few cells wide, so the result depends on the grid. {Cure(coarse)}"
            );
        }
        else if (memory.Worn is { Found: true } worn)
        {
            yield return new(
                WarningKind.UnderResolved,
                worn.Time,
                worn.Position,
                $"the run is under-resolved: by t = {worn.Time:G4} the grid had taken {100 * MostLoss} % of the waves' energy, which the equations conserve. Use more cells."
            );
        }
    }

    public void Transfer(Archive archive)
    {
        archive.Transfer(ref memory);
        watch.Transfer(archive, new() { Time = memory.Fed.Time, X = memory.Fed.Position, Y = double.NaN, Found = memory.Fed.Found });
        if (archive.Version == 1)
        {
            worstBend = memory.Range;
            return;
        }
        archive.Transfer(ref worstBend);
        archive.Skip(archive.Version == 2 ? 1 : 0);
        archive.Transfer(ref hasOverturned);
    }

    // More cells cure neither a jump in the start nor a wave that overturns.
    private string Cure(Finding coarse)
    {
        double dx = setup.Grid.Spacing, from = Math.Max(coarse.Position - 1.5 * dx, setup.Grid.Centre(0));
        if (coarse.Time == setup.StartTime && setup.Start.JumpsBetween(from, Math.Min(coarse.Position + 1.5 * dx, setup.Grid.Centre(setup.Grid.Cells - 1))))
            return $"The start jumps there, which no grid resolves for {setup.Model}. Smooth it, with a tanh for example.";
        if (hasOverturned)
            return "The waves are steep enough to break, and would be so on any grid. Switch breaking on.";
        return coarse.Time > setup.StartTime ? "Use more cells." : "Use more cells or a smoother start.";
    }

    private double Lost(View at) => firstEnergy + at.Totals.Entered.Energy - at.Contents.Held.Energy;

    private void Look()
    {
        (Model model, double time, Roughness now) = (setup.Model, solver.Time, Roughness.Of(setup, view));
        double lost = Lost(view), lossRate = (lost - memory.Lost) / (time - memory.LastLook);
        (memory.LastLook, memory.Lost, memory.WaveEnergy) = (time, lost, Math.Max(memory.WaveEnergy, now.WaveEnergy));

        hasOverturned |= now.IsOverturning;
        memory.Range = Math.Max(memory.Range, now.Range);
        if (model.FormsSingularFronts && now.Kink > SingularKink && time > setup.StartTime && lossRate > SingularLoss * ShockLossRate(now.Front))
            memory.Singular.Note(time, setup.Grid.Centre(now.Front));
        memory.MayDissipate |= now.HasShore || memory.Singular.Found || (!model.HasExtraPressure && now.Kink > BoreKink);

        // A model with bores is meant to have sharp fronts, so there only a narrow crest in the start counts.
        bool isCoarse = solver.Tail is double tail ? tail > LargestTail
            : model.HasExtraPressure && !model.Breaking ? now.Bend > sharpestBend * memory.Range || now.IsOverturning
            : time == setup.StartTime && HasNarrowCrest(now.Range);

        // A sharp ripple that came before the waves proper is forgotten.
        if (solver.Tail is null && memory.Coarse.Time > setup.StartTime && worstBend < 0.1 * sharpestBend * memory.Range)
            memory.Coarse = default;
        if (isCoarse)
        {
            memory.Coarse.Note(time, now.BendAt);
            worstBend = Math.Max(worstBend, now.Bend);
        }
        if (keepsEnergy && !memory.MayDissipate && lost > MostLoss * memory.WaveEnergy + 1e-12 * Math.Abs(firstEnergy))
            memory.Worn.Note(time, now.BendAt);
        watch.Look(view);
    }

    // g c Δh³/4, with Δh taken across the front and its tails. A mere ripple is no front.
    private double ShockLossRate(int front)
    {
        double h = view.Depth[front], tails = 3 * Math.Sqrt(setup.Model.Inertia) * h / setup.Grid.Spacing;
        int span = 8 + (int)Math.Min(tails, setup.Grid.Cells),
            west = Math.Max(front - span, 0),
            east = Math.Min(front + span, setup.Grid.Cells - 1);
        double jump = Math.Min(Math.Abs(Surface(west) - Surface(east)), h);
        return jump > 0.02 * memory.Range ? Math.Pow(setup.Model.WaveSpeed(h) * jump, 3) / (4 * h) : double.PositiveInfinity;
    }

    // A crest or trough that falls away on both sides within two cells, as a sine wave of 16 cells does.
    private bool HasNarrowCrest(double range)
    {
        for (int i = 2; i < setup.Grid.Cells - 2 && range > 0; i++)
        {
            double west = Surface(i) - Surface(i - 2), east = Surface(i) - Surface(i + 2);
            bool isWet = view.Depth[i - 2] > range && view.Depth[i] > range && view.Depth[i + 2] > range;
            if (isWet && west * east > 0 && Math.Min(Math.Abs(west), Math.Abs(east)) > 0.15 * range)
                return true;
        }
        return false;
    }

    private double Surface(int cell) => view.Depth[cell] + setup.Bed[cell];

    // Checkpoints hold it as it lies. FirstWaveEnergy and Fed are those of format 2, before the watch.
    private struct Memory
    {
#pragma warning disable CS0649 // Only a checkpoint sets those two.
        public double LastLook, Lost, WaveEnergy, FirstWaveEnergy, Range;
        public Finding Singular, Coarse, Worn, Fed;
        public bool MayDissipate;
#pragma warning restore CS0649
    }

    private struct Finding
    {
        public double Time, Position;
        public bool Found;

        public void Note(double time, double position)
        {
            if (!Found)
                (Time, Position, Found) = (time, position, true);
        }
    }
}
