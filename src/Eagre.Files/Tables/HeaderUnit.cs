using System.Text.RegularExpressions;
using Eagre.Files.Geography;

namespace Eagre.Files.Tables;

/// <summary>The unit at the end of a column's name, such as "rain (mm/h)" or "z_ft".</summary>
/// <param name="Factor">Its size in metres and seconds.</param>
/// <param name="Length">Its power of length.</param>
/// <param name="Time">Its power of time.</param>
internal sealed partial record HeaderUnit(double Factor, int Length, int Time)
{
    /// <summary>That in a column's name, or alone in a row under its name; null if it has none that is known.</summary>
    public static HeaderUnit? Of(Column column) => column.Names.Index().Reverse()
        .Select(name => Parse(name.Item) ?? (name.Index > 0 ? Parse($"({name.Item})") : null))
        .FirstOrDefault(unit => unit is not null);

    /// <summary>Its size in seconds and in a unit of length of so many metres.</summary>
    public double In(double metres) => Factor / Math.Pow(metres, Length);

    private static HeaderUnit? Parse(string name)
    {
        Match match = AtTheEnd().Match(name);
        string unit = match.Groups["unit"].Value.ToUpperInvariant();
        bool isBracketed = match.Groups["bracket"].Success;
        HeaderUnit? head = unit switch
        {
            "CFS" or "CUSECS" => new(Math.Pow(Lengths.Foot, 3), 3, -1),
            "CUMECS" => new(1, 3, -1),
            "FPS" => new(Lengths.Foot, 1, -1),
            "L" when match.Groups["per"].Success => new(1e-3, 3, 0),
            "IN" when isBracketed || match.Groups["per"].Success => new(Lengths.Foot / 12, 1, 0),
            _ when Seconds(unit) is double seconds => new(seconds, 0, 1),
            _ when Lengths.Common(unit) is double metres => Power(metres, match.Groups["power"].Value),
            _ => null,
        };
        if (head is null || !match.Groups["per"].Success)
            return head;
        double count = match.Groups["count"].Success
            ? double.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture)
            : 1;
        return count * Seconds(match.Groups["per"].Value.ToUpperInvariant()) is double span and > 0
            ? new(head.Factor / span, head.Length, head.Time - 1)
            : null;
    }

    private static HeaderUnit Power(double metres, string mark)
    {
        int power = mark switch { "2" or "²" => 2, "3" or "³" => 3, _ => 1 };
        return new(Math.Pow(metres, power), power, 0);
    }

    private static double? Seconds(string unit) => unit switch
    {
        "S" or "SEC" or "SECS" or "SECOND" or "SECONDS" => 1,
        "MIN" or "MINS" or "MINUTE" or "MINUTES" => 60,
        "H" or "HR" or "HRS" or "HOUR" or "HOURS" => 3600,
        "D" or "DAY" or "DAYS" => 86400,
        _ => null,
    };

    [GeneratedRegex(
        """
        ((?<bracket>[(\[（［])|_) \s* (?<unit>[a-z]+) \^?(?<power>[23²³])?
        ( (\s*/\s*|[\s_]per[\s_]) (?<count>[0-9]{1,4})? \s* (?<per>[a-z]+) | [\s.·](?<per>[a-z]+)\^?-1 | _(?<per>s|h|hr) )?
        \s* [)\]）］]? $
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex AtTheEnd();
}
