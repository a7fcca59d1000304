namespace Eagre.Files.Results;

/// <summary>The files that show where a run ended.</summary>
internal static class FinalFiles
{
    public const string FlowName = "final.csv", EnvelopeName = "envelope.csv";

    public static void WriteFlow(ResultFolder folder, Simulation run)
    {
        bool isGas = run.Model.IsGas;
        Csv.Write(folder, FlowName, isGas ? "x,rho,u,p,extra_pressure" : "x,h,u,eta,z,extra_pressure", run.Grid.Cells, (csv, i) =>
        {
            (double p, double x, double h, double u, double z) = (
                run.ExtraPressure[i],
                run.Grid.Centre(i),
                run.Depth[i],
                run.Velocity[i],
                run.Bed[i]
            );
            if (isGas)
                csv.Row(x, h, u, run.Model.Pressure(h), p);
            else
                csv.Row(x, h, u, h + z, z, p);
        });
    }

    /// <summary>Returns the run-up, if there is a shore.</summary>
    public static double? WriteEnvelope(ResultFolder folder, Simulation run)
    {
        Envelope seen = run.GetEnvelope();
        Csv.Write(folder, EnvelopeName, run.Model.IsGas ? "x,rho_min,rho_max,speed_max" : "x,eta_min,eta_max,speed_max", run.Grid.Cells,
            (csv, i) => csv.Row(run.Grid.Centre(i), seen.LowestSurface[i], seen.HighestSurface[i], seen.GreatestSpeed[i]));
        return seen.RunUp;
    }
}
