using Eagre.Files.Tables;

namespace Eagre.Files.Cases;

/// <summary>
/// A header's units are never converted, but a case with units of its own is told the scale that would do so.
/// </summary>
internal static class UnitAdvice
{
    private const double MillimetresPerHour = 1e-3 / 3600;

    /// <summary>For a table whose numbers have been scaled already.</summary>
    public static void Give(Section data, Inputs inputs, TableData table, double[] scale)
    {
        if (inputs.Unit is not double metres)
            return;

        // No second column holds times, and "depth (h)" names a symbol.
        HeaderUnit? second = table.YUnit is { Length: > 0 } unit ? unit : null;
        double[] wanted = [Wanted(scale[0], table.XUnit?.In(metres)), Wanted(scale[1], second?.In(metres))];
        if (data.IsUnder("mm-per-hour") && second is { Length: 1, Time: 0 })
        {
            OfRainDepths(data, inputs, table, scale, wanted[0], second.Factor);
            return;
        }
        if (data.IsUnder("mm-per-hour") || data.IsUnder("loss-mm-per-hour"))
            wanted[1] = Wanted(scale[1], second is { Length: 1, Time: -1 } ? second.Factor / MillimetresPerHour : null);
        if (!wanted.SequenceEqual(scale))
        {
            string names = Words.List(new[] { table.XName, table.YName }.Where((_, k) => wanted[k] != scale[k]), "and");
            inputs.Warn(data,
                $"the units of {names} are not the case's, and have not been converted. Add scale = [{wanted[0]:G6}, {wanted[1]:G6}].");
        }
    }

    /// <summary>For the column of levels among scattered points.</summary>
    public static void GiveForLevels(Section layer, Inputs inputs, Rasters.Scatter points)
    {
        double scale = Wanted(1, points.ValueUnit is { Length: 1, Time: 0 } unit ? unit.Factor / inputs.Unit : null);
        if (scale != 1 && !layer.Has("scale"))
        {
            inputs.Warn(layer,
                $"the unit of {points.ValueName} is not the case's, and has not been converted. Add scale = {scale:G6}.");
        }
    }

    // A scale that the user has given is taken to be meant.
    private static double Wanted(double scale, double? factor) =>
        Math.Abs(scale) == 1 && factor is double own && Math.Abs(own - 1) > 1e-4 ? scale * own : scale;

    // A depth becomes a rate only over its interval, which a scale can do only if all the intervals are alike.
    private static void OfRainDepths(
        Section data, Inputs inputs, TableData table, double[] scale, double timeScale, double metres)
    {
        double[] times = [.. table.X.Select(time => time * timeScale / scale[0]).Order()];
        double[] intervals = [.. times.Zip(times.Skip(1), (earlier, later) => later - earlier)];
        string problem = $"{table.YName} is a depth, but mm-per-hour takes a rate";
        bool isRunningTotal = table.Y.Length > 2 && table.Y[^1] > table.Y[0] && table.Y.Order().SequenceEqual(table.Y);
        if (isRunningTotal || intervals is not [> 0 and double interval, ..]
            || intervals.Any(other => Math.Abs(other / interval - 1) > 0.01))
        {
            string rise = isRunningTotal ? "If it is a running total, take each row's rise. " : "";
            inputs.Warn(data,
                $"{problem}. {rise}Divide each depth by its interval, and name that column \"rain (mm/h)\".");
            return;
        }

        // A storm may have been scaled up or down on purpose.
        double wanted = metres / interval / MillimetresPerHour;
        double share = scale[1] / wanted;
        if (timeScale != scale[0] || (scale[1] == 1 ? Math.Abs(share - 1) > 1e-4 : share is < 0.5 or > 2))
            inputs.Warn(data,
                $"{problem}. For the rain in each {interval:G6} s, give scale = [{timeScale:G6}, {wanted:G6}].");
    }
}
