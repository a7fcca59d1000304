namespace Eagre.Files.Tables;

/// <summary>Which two columns to read, each by name or by number from 1, and how to settle what the table leaves ambiguous.</summary>
internal sealed record TableOptions(IReadOnlyList<object>? Columns = null, char? DecimalMark = null, bool? DayFirst = null);

/// <summary>Two columns of a table, in the file's order, and the count of rows that lacked one. Dates count from the origin.</summary>
internal sealed record TableData(string XName, string YName, double[] X, double[] Y, bool XIsClock, DateTime? Origin, int Incomplete);

/// <summary>Reads two columns from a table as people save it.</summary>
internal static class TableReader
{
    public static TableData Read(string path, TableOptions options) => Parse(TextFile.Read(path, Limits.TableBytes), path, options);

    public static TableData Parse(string text, string path, TableOptions options)
    {
        var layout = new Layout(text, path);
        ((Column x, string xName), (Column y, string yName)) = (Choose(layout, options, 0, path), Choose(layout, options, 1, path));
        List<string> xs = [], ys = [];
        List<int> lines = [];
        (int incomplete, Row? prose, Row? stray, bool hasHeader) = (0, null, null, false);
        foreach (Row row in Cells.Split(text, layout.Separator).Where(row => !row.IsComment))
        {
            (string xCell, string yCell) = (x.Of(row), y.Of(row));
            if (row.Line < layout.FirstLine)
            {
                // A damaged first row of data must not pass for a title.
                bool isHeader = LooksLikeName(xCell) && LooksLikeName(yCell);
                bool isDamaged = !Cells.IsBlank(xCell) && !Cells.IsBlank(yCell) && (hasHeader
                    ? Cells.IsValue(xCell) || Cells.IsValue(yCell) || (xCell + yCell).Any(char.IsDigit)
                    : row.Line == layout.FirstLine - 1 && !LooksLikeName(xCell) && !LooksLikeName(yCell) && (xCell + yCell).Any(char.IsDigit));
                incomplete += hasHeader && (Cells.IsValue(xCell) || Cells.IsValue(yCell)) ? 1 : 0;
                (stray, hasHeader) = (isHeader ? null : stray ?? (isDamaged ? row : null), hasHeader || (isHeader && x.Names.Contains(xCell)));
            }
            else if (LooksLikeName(xCell) && !Cells.IsValue(xCell) && !(xCell.Any(char.IsDigit) && Cells.IsValue(yCell)))
            {
                // Words are a footer if no data follow. A header may be repeated, as on each page of a report.
                prose ??= x.Names.Contains(xCell) ? null : row;
            }
            else if (Cells.IsBlank(xCell) || Cells.IsBlank(yCell) || xCell.Trim('-', '=', '_', '*').Length == 0)
            {
                incomplete += Cells.IsValue(xCell) || Cells.IsValue(yCell) ? 1 : 0;
            }
            else if (prose is not null)
            {
                throw new InputException(new Place(path, prose.Line),
                    $"{Words.Quote(x.Of(prose))} is not a number, and more data follow. Correct it, or start the line with #.");
            }
            else
            {
                xs.Add(xCell);
                ys.Add(yCell);
                lines.Add(row.Line);
            }
        }
        if (stray is not null && (Cells.IsValue(x.Of(stray)) ? y : x).Of(stray) is var cell && !Cells.IsValue(cell))
            throw new InputException(new Place(path, stray.Line), $"{Words.Quote(cell)} is not a number. Correct it, or start the line with #.");
        if (xs.Count == 0)
            throw new InputException(new Place(path), $"no row has numbers in both {xName} and {yName}. Choose other columns.");

        Exception Fault(int row, string problem) => new InputException(new Place(path, lines[row]), $"{problem}");
        bool isClock = !Numbers.CouldBe(xs[0]) && Times.CouldBe(xs[0]);
        var numbers = new Numbers(isClock ? ys : xs.Concat(ys), layout.Separator, options.DecimalMark);
        (double[] first, DateTime? origin) = isClock ? Times.Read(xs, options.DayFirst, Fault) : (Convert(xs, numbers, Fault), null);
        return new(xName, yName, first, Convert(ys, numbers, Fault), isClock, origin, incomplete);
    }

    private static bool LooksLikeName(string cell) =>
        cell.TrimStart('(', '[', '_', '%') is [char first, ..] && char.IsLetter(first) && !Cells.IsBlank(cell);

    private static double[] Convert(List<string> cells, Numbers numbers, Func<int, string, Exception> fault)
    {
        double[] values = new double[cells.Count];
        int i = 0;
        try
        {
            for (; i < values.Length; i++)
                values[i] = numbers.Read(cells[i]);
            return values;
        }
        catch (FormatException e)
        {
            throw fault(i, e.Message);
        }
    }

    private static (Column Column, string Name) Choose(Layout layout, TableOptions options, int which, string path)
    {
        List<Column> all = [.. layout.Columns];
        var place = new Place(path, layout.FirstLine);

        // Of several rows above the data, the header is the nearest that is more than a unit.
        (Column, string) Named(Column column) =>
            (
                column,
                column.Names.FindLast(name => Layout.WithoutUnit(name) is not ("" or "m" or "s" or "cm" or "m/s")) is { } name
                    ? Words.Quote(name)
                    : Invariant($"column {all.IndexOf(column) + 1}")
            );
        switch (options.Columns?[which])
        {
            case int number:
                return number <= all.Count
                    ? Named(all[number - 1])
                    : throw new InputException(place, $"there is no column {number}. Choose from 1 to {all.Count}.");
            case string name:
                Func<string, bool>[] tests =
                [
                    other => other == name,
                    other => Layout.WithoutUnit(other) == name,
                    other => Plain(other) == Plain(name),
                    other => Plain(Layout.WithoutUnit(other)) == Plain(name),
                ];
                List<Column> found = tests
                    .Select(test => all.FindAll(column => column.Names.Exists(other => test(other))))
                    .FirstOrDefault(list => list.Count > 0)
                    ?? [];
                string[] names = [.. all.Select(column => column.Names.LastOrDefault()).OfType<string>()];
                return found.Count == 1 ? Named(found[0]) : throw new InputException(place,
                    $"{(found.Count > 1 ? "several columns are" : "no column is")} called {Words.Quote(name)}. {(found.Count > 1 || names.Length == 0 ? "Choose the columns by number, as in columns = [1, 2]." : Words.Suggest(name, names))}");
            default:
                return all.Where(column => column.HoldsValues).ElementAtOrDefault(which) is { } usual
                    ? Named(usual)
                    : throw new InputException(place, $"fewer than two columns hold numbers. Correct the table, or name the columns.");
        }
    }

    private static string Plain(string name) => string.Concat(name.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();
}
