using System.Diagnostics;

namespace Eagre.Cli;

/// <summary>Where a command talks: results to standard output; notes, progress, warnings and errors to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive, CancellationToken interruption)
{
    private const int BarWidth = 30, LogMilliseconds = 20_000;

    private readonly Lock speaking = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private (long Milliseconds, double Share)? firstProgress;
    private long nextBar = 200;
    private int barLength;

    public TextWriter Output => output;

    public TextWriter Errors => error;

    public CancellationToken Interruption => interruption;

    /// <summary>The ranks that run the command. Only their leader has a terminal that shows anything.</summary>
    public Numerics.Team Team { get; init; } = Numerics.Team.Alone;

    /// <summary>Whether to leave out all but warnings and errors.</summary>
    public bool IsQuiet { get; set; }

    public void Say(FormattableString line) => Write(IsQuiet ? null : output, Invariant(line));

    public void Note(string line) => Write(IsQuiet ? null : error, line);

    public void Warn(string message) => Write(error, "warning: " + message);

    public void Fail(string message) => Write(error, "error: " + message);

    /// <summary>Rows in aligned columns. Numbers get four digits.</summary>
    public void Table(IEnumerable<IEnumerable<object?>> rows)
    {
        string[][] cells =
        [
            .. rows.Select(row =>
                row.Select(cell => cell is double number ? Invariant($"{number:G4}").Replace('E', 'e') : Invariant($"{cell}")).ToArray()
            ),
        ];
        int[] widths = [.. cells[0].Select((_, column) => cells.Max(row => row[column].Length))];
        foreach (string[] row in cells)
            Say($"{string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()}");
    }

    /// <summary>Draws a bar on a terminal, ten times a second at most. A log gets a line now and then.</summary>
    public void Progress(double share)
    {
        if (!IsQuiet && clock.ElapsedMilliseconds >= nextBar)
            DrawBar(share);
    }

    private void DrawBar(double share)
    {
        lock (speaking)
        {
            long now = clock.ElapsedMilliseconds;
            (long since, double from) = firstProgress ??= (now, share);
            double seconds = (now - since) / 1000.0 * (1 - share) / (share - from);
            string left =
                !(share > from) || seconds > 1e7 ? ""
                : seconds < 100 ? Invariant($"{seconds:F0} s left")
                : seconds < 6000 ? Invariant($"{seconds / 60:F0} min left")
                : Invariant($"{seconds / 3600:F1} h left");
            string bar = Invariant($"[{new string('#', (int)(BarWidth * share)).PadRight(BarWidth, '.')}] {100 * share,3:F0} %  {left}");
            if (!isInteractive)
            {
                if (left != "")
                    error.WriteLine(bar);
                nextBar = now + Math.Max(LogMilliseconds, now / 10);
                return;
            }
            error.Write("\r" + bar.PadRight(barLength));
            (barLength, nextBar) = (Math.Max(barLength, bar.Length), now + 100);
        }
    }

    private void Write(TextWriter? writer, string line)
    {
        lock (speaking)
        {
            if (barLength > 0)
                error.Write($"\r{new string(' ', barLength)}\r");
            barLength = 0;
            writer?.WriteLine(line);
        }
    }
}
