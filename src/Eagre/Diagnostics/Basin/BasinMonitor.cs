using Eagre.Domains;
using Eagre.Schemes.Basins;
using Eagre.Solving;

namespace Eagre.Diagnostics;

/// <summary>Looks at a basin every so many steps, as <see cref="Monitor"/> looks at a channel, and remembers what deserves a warning.</summary>
internal sealed class BasinMonitor
{
    private const int StepsBetweenLooks = 50;

    // A front is singular once it is a few cells sharp, and the run loses this share of its waves' energy.
    private const double SingularKink = 0.15, SingularLoss = 0.002;

    // A bore of Saint-Venant has a sharper kink than this, and a wave that the grid only wears down has not.
    private const double BoreKink = 0.3;

    // The share of the waves' energy that the grid may take from a smooth flow.
    private const double MostLoss = 0.05;

    // The share of friction's work that the corners of banks may add.
    private const double MostDrag = 0.3;

    private readonly BasinSetup setup;
    private readonly BasinSolver solver;
    private readonly BasinWatch watch;
    private readonly double firstEnergy, sharpestBend;
    private readonly bool keepsEnergy;
    private Memory memory;
    private StairDrag drag;

    public BasinMonitor(BasinSetup setup, BasinSolver solver)
    {
        (this.setup, this.solver, Model model) = (setup, solver, setup.Model);
        watch = new(solver);
        firstEnergy = solver.Measure(solver.Show(solver.Time)).Held.Energy;
        keepsEnergy = model.ConservesEnergy && !model.Breaking && setup.Roughest.Value == 0 && !setup.Basin.HasSources && solver.Region.Stretches.Length == 0;

        // That of a sine wave with the fewest cells, as a share of its range.
        sharpestBend = 1 - Math.Cos(2 * Math.PI / Marcher.CellsForAWave(model));
        Look();
    }

    public void AfterStep()
    {
        watch.AfterStep();
        if (solver.Steps % StepsBetweenLooks == 0)
            Look();
    }

    public IEnumerable<SimulationWarning> Warnings(BasinState state, double time)
    {
        if (memory.Singular is { Found: true } front)
        {
            yield return new(WarningKind.SingularFront, front.Time, front.Spot,
                $"a front turned singular by t = {front.Time:G4}, near {front.Spot:G4}: its slope is now limited only by the grid, and it loses energy as a classical shock does.");
        }
        bool isDragged = drag.InCorners > MostDrag * drag.ToFriction;
        if (isDragged)
        {
            Spot corner = setup.Basin.Centre(drag.WorstCell);
            string otherwise = setup.Model.HasExtraPressure ? " For long waves or a flow, sv's staggered step has no such drag." : "";
            yield return new(WarningKind.UnderResolved, solver.Time, corner,
                $"steep banks that slant across the cells, as near {corner:G7}, add much to the drag of friction, so the flow between them is too slow. {watch.CureForStairs}{otherwise}");
        }
        bool isWearTold = memory.Singular.Found || memory.Coarse.Found || memory.Worn.Found || isDragged;
        foreach (SimulationWarning warning in watch.Warnings(watch.Read(state, time), withWear: !isWearTold, withStairs: !isDragged))
            yield return warning;
        if (memory.Coarse is { Found: true } coarse && !(memory.Singular.Found && coarse.Time > setup.StartTime))
        {
            string cure = memory.HasOverturned ? "The waves are steep enough to break, and would be so on any grid. Switch breaking on."
                : coarse.Time > setup.StartTime ? "Use more cells."
                : memory.StartJumps ? $"The start jumps there, which no grid resolves for {setup.Model}. Smooth it, with a tanh for example."
                : "Use more cells or a smoother start.";
            yield return new(WarningKind.UnderResolved, coarse.Time, coarse.Spot,
                $"the run is under-resolved from t = {coarse.Time:G4}, near {coarse.Spot:G4}: the flow has features only a few cells wide, so the result depends on the grid. {cure}");
        }
        else if (memory.Worn is { Found: true } worn)
        {
            yield return new(WarningKind.UnderResolved, worn.Time, worn.Spot,
                $"the run is under-resolved: by t = {worn.Time:G4} the grid had taken {100 * MostLoss} % of the waves' energy, which the equations conserve. Use more cells.");
        }
    }

    public void Transfer(Archive archive)
    {
        archive.Transfer(ref memory);
        archive.Transfer(ref drag);
        watch.Transfer(archive, memory.Fed);
    }

    private void Look()
    {
        BasinState state = solver.Show(solver.Time);
        Vitals vitals = watch.Read(state, solver.Time);
        if (!setup.IsStaggered)
            LookAtSurface(state, vitals);
        watch.Look(vitals);
    }

    private void LookAtSurface(BasinState state, in Vitals vitals)
    {
        Model model = setup.Model;
        BasinRoughness now = BasinRoughness.Of(solver, state);
        double time = vitals.Time, lost = firstEnergy + vitals.Entered - vitals.Energy;
        bool isStart = time == setup.StartTime;
        if (setup.Roughest.Value > 0 && !setup.Ground.IsFlat && !isStart)
            drag = drag.With(StairDrag.Of(solver, state));
        memory.WaveEnergy = Math.Max(memory.WaveEnergy, now.WaveEnergy + vitals.InternalEnergy);
        memory.Range = Math.Max(memory.Range, now.Range);
        memory.HasOverturned |= now.IsOverturning;
        memory.StartJumps |= isStart && now.Kink > 0.9;

        bool isSingular = model.FormsSingularFronts && !isStart && now.Kink > SingularKink && lost > SingularLoss * memory.WaveEnergy;
        memory.Singular.Note(isSingular, time, now.BendAt);
        memory.MayDissipate |= now.HasShore || memory.Singular.Found || (!model.HasExtraPressure && now.Kink > BoreKink);

        // A model with bores is meant to have sharp fronts, and a sharp ripple that came before the waves proper is forgotten.
        bool isCoarse = model.HasExtraPressure && !model.Breaking && (now.Bend > sharpestBend * memory.Range || now.IsOverturning);
        if (memory.Coarse.Time > setup.StartTime && memory.WorstBend < 0.1 * sharpestBend * memory.Range)
            memory.Coarse = default;
        memory.Coarse.Note(isCoarse, time, now.BendAt);
        memory.WorstBend = Math.Max(memory.WorstBend, isCoarse ? now.Bend : 0);
        memory.Worn.Note(keepsEnergy && !memory.MayDissipate && lost > MostLoss * memory.WaveEnergy + 1e-12 * Math.Abs(firstEnergy), time, now.BendAt);
    }

    // Checkpoints hold it as it lies. GivenEnergy and Fed are those of format 2, before the watch.
    private struct Memory
    {
#pragma warning disable CS0649 // Only a checkpoint sets those two.
        public double WaveEnergy, GivenEnergy, Range, WorstBend;
        public Finding Singular, Coarse, Worn, Fed;
        public bool MayDissipate, HasOverturned, StartJumps;
#pragma warning restore CS0649
    }
}
