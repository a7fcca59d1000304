using Eagre.Channels;
using Eagre.Stepping;

namespace Eagre.Diagnostics;

/// <summary>Looks at the flow now and then, at times that depend on the steps alone, and remembers what deserves a warning.</summary>
internal sealed class Monitor
{
    // A sine wave of 20 cells.
    private const double SharpestBend = 0.05;

    // A smooth front as sharp as this is about five cells wide.
    private const double SingularKink = 0.2;

    // A bore of Saint-Venant has a sharper kink than this, and a wave that the grid only wears down has not.
    private const double BoreKink = 0.3;

    // The share of the waves' energy that the grid may take from a smooth flow.
    private const double MostLoss = 0.05;

    // The share of the largest mode that the highest kept ones may have.
    private const double LargestTail = 1e-4;

    private readonly Setup setup;
    private readonly Solver solver;
    private readonly View view;
    private readonly double firstEnergy, interval;
    private readonly bool keepsEnergy;
    private Memory memory;

    public Monitor(Setup setup, Solver solver)
    {
        (this.setup, this.solver, view) = (setup, solver, new(setup.Grid.Cells));
        solver.Show(solver.Time, view, withPressure: false);
        firstEnergy = view.Contents.Held.Energy;
        keepsEnergy = setup.Model.ConservesEnergy && !setup.Model.Breaking && setup.Manning is null
            && setup.Channel.Left is WallEnd or PeriodicEnd && setup.Channel.Right is WallEnd or PeriodicEnd;

        // Often enough to date an event, and seldom enough to cost little.
        interval = Math.Clamp(setup.Grid.Cells / 128, 16, 256) * setup.Grid.Spacing / setup.WaveSpeedScale;
        Look();
    }

    public void AfterStep()
    {
        if (solver.Time < memory.NextLook)
            return;
        solver.Show(solver.Time, view, withPressure: false);
        Look();
    }

    public IEnumerable<SimulationWarning> Warnings(double time, View now)
    {
        if (memory.Singular is { Found: true } front)
        {
            double lost = Lost(now);
            yield return new(WarningKind.SingularFront, front.Time, front.Position,
                $"a front turned singular at t = {front.Time:G4}, x = {front.Position:G4}: its slope is now limited only by the grid, and it loses energy as a classical shock does. By t = {time:G6} the energy lost is {lost:G3}, {100 * lost / Math.Abs(firstEnergy):G2} % of the total.");
        }

        // A front is sharp for a while before it turns singular, and more cells would not cure that.
        if (memory.Coarse is { Found: true } coarse && !(memory.Singular.Found && coarse.Time > setup.StartTime))
        {
            string cure = coarse.Time > setup.StartTime ? "Use more cells." : "Use more cells or a smoother start.";
            yield return new(WarningKind.UnderResolved, coarse.Time, coarse.Position,
                $"the run is under-resolved from t = {coarse.Time:G4}, near x = {coarse.Position:G4}: the flow has features only a few cells wide, so the result depends on the grid. {cure}");
        }
        else if (memory.Worn is { Found: true } worn)
        {
            yield return new(WarningKind.UnderResolved, worn.Time, worn.Position,
                $"the run is under-resolved: by t = {worn.Time:G4} the grid had taken {100 * MostLoss} % of the waves' energy, which the equations conserve. Use more cells.");
        }
    }

    public void Transfer(Archive archive) => archive.Transfer(ref memory);

    private double Lost(View at) => firstEnergy + at.Totals.Entered.Energy - at.Contents.Held.Energy;

    private void Look()
    {
        (Model model, double time, Roughness now) = (setup.Model, solver.Time, Roughness.Of(setup, view));
        if (Environment.GetEnvironmentVariable("TRACE") == "1") Console.Error.WriteLine($"{time:F2} bend {now.Bend:G3} kink {now.Kink:G3} share {now.FrontShare:G2} tail {solver.Tail:G3} lost {Lost(view):G3} slope {view.Contents.MaxSlope:G3}");
        memory.NextLook = time + interval;
        memory.WaveEnergy = Math.Max(memory.WaveEnergy, now.WaveEnergy);
        bool hasFront = now.FrontShare > 0.5;
        memory.MayDissipate |= now.HasShore || (!model.IsDispersive && hasFront && now.Kink > BoreKink);

        if (model.FormsSingularFronts && hasFront && now.Kink > SingularKink && time > setup.StartTime && Lost(view) > 0)
            memory.Singular.Note(time, now.KinkAt);

        // Bores are meant to be sharp, and a sharp start of a model with bores is too. Only a narrow crest is not.
        bool allowsBores = model.Breaking || !solver.HasPressure;
        if (solver.Tail is double tail ? tail > LargestTail : now.Bend > SharpestBend && !allowsBores)
            memory.Coarse.Note(time, now.BendAt);
        if (keepsEnergy && !memory.MayDissipate && Lost(view) > MostLoss * memory.WaveEnergy + 1e-12 * Math.Abs(firstEnergy))
            memory.Worn.Note(time, now.BendAt);
    }

    private struct Memory
    {
        public double NextLook, WaveEnergy;
        public Finding Singular, Coarse, Worn;
        public bool MayDissipate;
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
