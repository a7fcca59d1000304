namespace Eagre.Files;

/// <summary>The limits on input, far above real use. The case file's manual lists them.</summary>
internal static class Limits
{
    public const int CaseBytes = 2 << 20;
    public const int TableBytes = 256 << 20;
    public const int RasterValues = 400_000_000;
    public const int RasterBlockBytes = 1 << 30;
    public const int UnpackedBytes = 1 << 30;
    public const int Points = 50_000_000;
    public const int Snapshots = 100_000;
    public const double FieldsBytes = 100e9;
    public const int Gauges = 1000;
    public const double GaugeReadings = 50e6;
    public const int Records = 1000;
    public const int FormulaNesting = 100;
    public const int FormulaLength = 100_000;
    public const double Steps = 1e11;
}
