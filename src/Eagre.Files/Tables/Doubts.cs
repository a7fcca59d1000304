namespace Eagre.Files.Tables;

/// <summary>Finds what a table holds that is more likely a slip than meant, and that the user must settle.</summary>
internal static class Doubts
{
    private const int MostGroups = 20;

    private static readonly double[] Codes = [-999999, -99999, -32768, -32767, -9999, -9999.9, -999.9, -999, -99.9, -99, 99, 99.9, 999, 999.9, 9999, 32767, 99999];

    public static bool CouldBeACode(double value) => Math.Abs(value) > 1e30 || (Math.Abs(value) >= 99 && Codes.Contains(value));

    /// <summary>A value that is a usual code for no data, and lies far from all the rest; null if there is none.</summary>
    public static double? Code(IEnumerable<double> values)
    {
        (double greatest, double? code) = (double.NegativeInfinity, null);
        foreach (double value in values)
        {
            if (CouldBeACode(value))
                code = Math.Abs(value) > Math.Abs(code ?? 0) ? value : code;
            else if (!double.IsNaN(value))
                greatest = Math.Max(greatest, Math.Abs(value));
        }
        return Math.Abs(code ?? 0) > 1e30 || (greatest > 0 && Math.Abs(code ?? 0) > (code < -900 ? 3 : 10) * greatest) ? code : null;
    }

    /// <summary>A column whose few values part rows with repeated places or times into series that have none; null if there is no such column.</summary>
    public static (Column Column, string[] Values)? Stack(IEnumerable<Column> others, IReadOnlyList<Row> rows, double[] x)
    {
        if (3 * x.Distinct().Count() > 2 * x.Length)
            return null;
        foreach (Column column in others)
        {
            IGrouping<string, int>[] groups = [.. Enumerable.Range(0, x.Length).GroupBy(i => column.Of(rows[i]))];
            if (groups.Length <= MostGroups && groups.All(group => group.Count() > 1 && 10 * group.Select(i => x[i]).Distinct().Count() >= 9 * group.Count()))
                return (column, [.. groups.Select(group => group.Key)]);
        }
        return null;
    }

    /// <summary>
    /// Where a profile that runs one way turns back a little, under a steep face, as at a recurved wall. Those points are moved onto the face,
    /// so that the profile keeps its order. Returns the first such place; null if there is none, or if the rows are merely out of order.
    /// </summary>
    public static double? Overhang(double[] x, double[] y)
    {
        (int sense, double length) = (x[^1] > x[0] ? 1 : -1, Math.Abs(x[^1] - x[0]));
        (double[] held, double? first) = ([.. x], null);
        for (int i = 1; i < x.Length; i++)
        {
            if (sense * (x[i] - held[i - 1]) >= 0)
                continue;
            if (Math.Abs(x[i] - held[i - 1]) > 0.05 * length || (first is null && Math.Abs(y[i] - y[i - 1]) < 0.5 * Math.Abs(x[i] - x[i - 1])))
                return null;
            (held[i], first) = (held[i - 1], first ?? held[i - 1]);
        }
        held.CopyTo(x, 0);
        return first;
    }
}
