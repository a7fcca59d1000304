using Eagre.Files.Cases;

namespace Eagre.Files.Results;

/// <summary>What a run will roughly take, judged by its start.</summary>
internal sealed record Forecast(double Bytes, double Steps, double Seconds)
{
    // A flood that is yet to come is taken to have waves of this speed, in metres a second.
    private const double FloodSpeed = 5;

    // What the program holds before any cell.
    private const double OwnBytes = 100e6;

    public static Forecast Of(CaseRun run, int threads)
    {
        (Case setup, Model model) = (run.Case, run.Case.Model);
        BasinSimulation? basin = (run as BasinRun)?.Basin;
        (double cells, double cellSize) = (setup.Extent.Cells, basin?.Basin.CellSize ?? setup.Extent.X.Spacing);
        double wet = run.Depths().Count(depth => depth > 0) / cells, crossing = run.Simulation.CrossingTime;
        if (wet < 0.5 && Units.For(setup.Gravity).Length is not null)
            crossing = Math.Min(crossing, cellSize / FloodSpeed * (double.IsFinite(crossing) ? 5 : 1));
        bool isUnsplit = basin is not null && (model.IsDispersive || basin.IsStaggered);
        double steps = (setup.EndTime - setup.StartTime) / (0.9 * (double.IsFinite(crossing) ? crossing : cellSize)) * (isUnsplit ? 2 : 1);

        // Nanoseconds for each wet cell and step, on one core of a laptop.
        double cost = basin is null ? (model.IsDispersive ? 60 : 15)
            : basin.IsStaggered ? 70
            : model.IsDispersive ? 700
            : model.HasExtraPressure ? 150
            : basin.Basin.Bed is null ? 25 : 80;
        double bytes = basin is null ? 400 * cells
            : Solving.Footprint.Bytes(model, basin.Basin.X.Cells, basin.Basin.Y.Cells, new() { StatisticsFrom = setup.Output.StatisticsFrom }, basin.Basin.SubgridForMemory);
        double workers = Math.Clamp(cells / 16_000, 1, threads);
        return new(OwnBytes + bytes, steps, 1e-9 * cost * steps * cells * (basin?.Basin.Rain is null ? Math.Max(wet, 0.3) : 1) / workers);
    }
}
