namespace Eagre.Files.Rasters;

/// <summary>Closes the seam of a raster that goes round the Earth.</summary>
internal static class Seam
{
    /// <summary>The raster three times over along x, if it spans a turn of so many units; otherwise as it is.</summary>
    public static Raster Closed(Raster raster, double turn)
    {
        double columns = turn / Math.Abs(raster.X.Step);
        int period = (int)Math.Round(columns);

        // A grid of points may repeat its first column at its end.
        if (Math.Abs(columns - period) > 0.01 || raster.X.Count - period is not (0 or 1))
            return raster;
        double span = Math.CopySign(turn, raster.X.Step);
        return raster with
        {
            X = new(raster.X.Edge - span, span / period, 3 * period),
            ReadStored = (window, sink) =>
            {
                for (int start = 0; start < 3 * period; start += period)
                    ReadLap(raster, raster.IsTransposed ? window.Turned : window, start, period, sink);
            },
        };
    }

    // The window's columns are along x, however the raster is stored.
    private static void ReadLap(Raster raster, Window window, int start, int period, RowSink sink)
    {
        Window part = window with
        {
            FromColumn = Math.Max(window.FromColumn - start, 0),
            ToColumn = Math.Min(window.ToColumn - start, period),
        };
        if (part.Columns <= 0)
            return;
        raster.ReadStored(raster.IsTransposed ? part.Turned : part, (row, column, values) =>
        {
            if (!raster.IsTransposed)
                sink(row, column + start, values[..Math.Clamp(period - column, 0, values.Length)]);
            else if (row < period)
                sink(row + start, column, values);
        });
    }
}
