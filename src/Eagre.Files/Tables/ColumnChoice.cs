using System.Text.RegularExpressions;

namespace Eagre.Files.Tables;

/// <summary>What a table is read for, which settles its columns where the user has not.</summary>
internal enum Purpose
{
    /// <summary>Any function.</summary>
    Curve,

    /// <summary>A function of x.</summary>
    Profile,

    /// <summary>A function of time.</summary>
    Series,

    /// <summary>x and y.</summary>
    Places,

    /// <summary>x, y and a value.</summary>
    Levels,
}

/// <summary>Finds a table's columns by the user's names or numbers, or else by their own names and contents.</summary>
internal static partial class ColumnChoice
{
    public static Column[] Choose(Layout layout, TableOptions options, string path) =>
        options.Columns is { } given ? [.. given.Select(each => Find(layout, each, path))] : Usual(layout, options.Purpose, path);

    /// <summary>By its name, with or without its unit, or by its number from 1.</summary>
    public static Column Find(Layout layout, object wanted, string path)
    {
        (List<Column> all, var place) = ([.. layout.Columns], new Place(path, layout.FirstLine));
        if (wanted is not string name)
            return all.ElementAtOrDefault((int)wanted - 1) ?? throw new InputException(place, $"there is no column {wanted}. Choose from 1 to {all.Count}.");
        Func<string, bool>[] tests =
        [
            other => other == name,
            other => Layout.WithoutUnit(other) == name,
            other => Plain(other) == Plain(name),
            other => Plain(Layout.WithoutUnit(other)) == Plain(name),
        ];
        List<Column> found = tests.Select(test => all.FindAll(column => column.Names.Exists(other => test(other)))).FirstOrDefault(list => list.Count > 0) ?? [];
        string[] names = [.. all.Select(column => column.Names.LastOrDefault()).OfType<string>()];
        string cure = found.Count > 1 || names.Length == 0 ? "Choose the columns by number, as in columns = [1, 2]." : Words.Suggest(name, names);
        return found is [Column only] ? only : throw new InputException(place, $"{(found.Count > 1 ? "several columns are" : "no column is")} called {Words.Quote(name)}. {cure}");
    }

    private static Column[] Usual(Layout layout, Purpose purpose, string path)
    {
        (List<Column> all, int count) = ([.. layout.Columns.Where(column => column.HoldsValues)], purpose == Purpose.Levels ? 3 : 2);
        if (all.Count < count)
        {
            string cure = count == 2 ? "Correct the table, or name the columns." : "Give x, y and a value in each row; or, for a bare matrix, add its spacing.";
            throw new InputException(new Place(path, layout.FirstLine), $"fewer than {(count == 2 ? "two" : "three")} columns hold numbers. {cure}");
        }
        Column? Named(Regex names) => all.Find(column => column.Names.Exists(names.IsMatch));
        (Column? x, Column? y, Column? z) = (Named(XName()), Named(YName()), Named(LevelName()));
        if (purpose is Purpose.Places or Purpose.Levels)
        {
            // E and N are an easting and a northing only as a pair, since n may be Manning's.
            if ((x is null || y is null) && Named(ShortEasting()) is { } east && Named(ShortNorthing()) is { } north)
                (x, y) = (east, north);
            if (x is not null && y is not null && x != y)
                return count == 2 ? [x, y] : [x, y, z ?? OnlyValue(layout, [.. all.Except([x, y])], x, y, path)];
        }

        // GeoClaw's movements of the bed have the time first.
        if (all.Count > count && (IsIndex(layout, all, purpose) || path.EndsWith(".tt1", StringComparison.Ordinal)))
            all.RemoveAt(0);
        if (purpose == Purpose.Levels && all.Count > count)
            all = [.. all[..2], .. WithoutIndices(layout, all[2..])];
        if (purpose is Purpose.Places or Purpose.Levels
            && (all[0] == y || all[1] == x || (count == 3 && all[..2].Contains(z!))))
        {
            string example = count == 2
                ? "x and y, as in columns = [2, 1]"
                : "x, y and the value, as in columns = [2, 1, 3]";
            throw new InputException(new Place(path, layout.FirstLine),
                $"the first columns are {layout.NameOf(all[0])} and {layout.NameOf(all[1])}, which do not look like x and y. Give those of {example}.");
        }
        bool IsTime(Column column) => layout.Sample.Any(row => Times.CouldBe(column.Of(row)) && !Numbers.CouldBe(column.Of(row)));
        if (count == 2 && !IsTime(all[0]) && (IsTime(all[1]) || (purpose == Purpose.Series && all[1] == Named(TimeName()))))
            return [all[1], all.Skip(2).FirstOrDefault(column => IsTime(all[1]) && !IsTime(column)) ?? all[0]];
        return count == 2 && all[0] == x && all[1] == y && z is not null ? [x, z] : count == 3 && all.Count > 5 && z is null
            ? throw new InputException(new Place(path, layout.FirstLine), $"there are {all.Count} columns. Give columns = [1, 2, 3] for x, y and the value; or, for a bare matrix, its spacing.")
            : [.. all.Take(count)];
    }

    // With no telling name, the value must be the one column that is left.
    private static Column OnlyValue(Layout layout, List<Column> others, Column x, Column y, string path)
    {
        List<Column> values = WithoutIndices(layout, others);
        if (values is [Column only] && !only.Names.Exists(IndexName().IsMatch))
            return only;
        string choices = Words.List(values.Take(10).Select(layout.NameOf));
        throw new InputException(new Place(path, layout.FirstLine),
            $"it is not clear which column holds the values. If it is {choices}, say so, as in columns = [{layout.NameOf(x)}, {layout.NameOf(y)}, {layout.NameOf(values[^1])}].");
    }

    // All of them, if none would be left.
    private static List<Column> WithoutIndices(Layout layout, List<Column> columns)
    {
        List<Column> left = columns.FindAll(column => !column.Names.Exists(IndexName().IsMatch) && !Counts(layout, column));
        return left.Count > 0 ? left : columns;
    }

    private static bool Counts(Layout layout, Column column) =>
        Enumerable.Range(0, 2)
            .Any(from => layout.Sample.Index().All(row => column.Of(row.Item) == Invariant($"{row.Index + from}")));

    // A first column that only counts the rows. Among points it needs no name to say so.
    private static bool IsIndex(Layout layout, List<Column> all, Purpose purpose)
    {
        bool isNamedSo = all[0].Names.Count == 0 ? all[1].Names.Count > 0 : all[0].Names.Exists(IndexName().IsMatch);
        return purpose is Purpose.Places or Purpose.Levels
            ? isNamedSo || Counts(layout, all[0])
            : isNamedSo && (all[0].Names.Count > 0 || Counts(layout, all[0]));
    }

    private static string Plain(string name) => string.Concat(name.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();

    [GeneratedRegex(@"^(coord\w*.|(point|utm|pos)[_ .]?)?(x(.?coord\w*)?|east(ings?)?|lng|lon(g|gitude)?|rechts(wert)?|ost|este)(\W|_|$)", RegexOptions.IgnoreCase)]
    private static partial Regex XName();

    [GeneratedRegex(@"^(coord\w*.|(point|utm|pos)[_ .]?)?(y(.?coord\w*)?|north(ings?)?|lat(itude)?|hoch(wert)?|nord|norte)(\W|_|$)", RegexOptions.IgnoreCase)]
    private static partial Regex YName();

    [GeneratedRegex(@"^(utm[_ .]?)?e(\W|_|$)", RegexOptions.IgnoreCase)]
    private static partial Regex ShortEasting();

    [GeneratedRegex(@"^(utm[_ .]?)?n(\W|_|$)", RegexOptions.IgnoreCase)]
    private static partial Regex ShortNorthing();

    [GeneratedRegex(@"^(point_)?(z|rl|ele|elev(ation)?|level|bed|height|depth|alt(itude)?)(\W|_|$)", RegexOptions.IgnoreCase)]
    private static partial Regex LevelName();

    [GeneratedRegex(@"^(t|time)(\W|_|$)", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(index|(ogc_|orig_)?[fgo]?id_?|objectid(_1)?|(point|pt)([ _]?(id|no))?|unnamed: 0)$", RegexOptions.IgnoreCase)]
    private static partial Regex IndexName();
}
