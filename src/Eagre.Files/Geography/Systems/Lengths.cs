namespace Eagre.Files.Geography;

/// <summary>Units of length, by the names that files give them.</summary>
internal static class Lengths
{
    public const double Foot = 0.3048, SurveyFoot = 1200.0 / 3937;

    /// <summary>The metres in a unit; null if it is not known. A datum may follow it, as in "feet above MSL".</summary>
    public static double? Metres(string? name)
    {
        if (name is null || name.AsSpan().ContainsAny("/^²³-") && !name.Contains("us", StringComparison.OrdinalIgnoreCase))
            return null;
        string[] words = name.Split([' ', '_', '(', ','], StringSplitOptions.RemoveEmptyEntries);
        return Common(name) ?? (words.Length > 0 ? Epsg.LengthCalled(name) ?? Common(words[0]) : null);
    }

    /// <summary>Files and tables round the survey's foot, each in its own way.</summary>
    public static double Exact(double metres) => Math.Abs(metres / SurveyFoot - 1) < 1e-9 ? SurveyFoot : metres;

    /// <summary>A unit of so many metres, as NetCDF names it.</summary>
    public static string Name(double metres) => Exact(metres) switch
    {
        1 => "m",
        1000 => "km",
        Foot => "ft",
        SurveyFoot => "US_survey_foot",
        _ => Invariant($"{metres} m"),
    };

    /// <summary>The reverse of <see cref="Name"/>, which also takes any other name.</summary>
    public static double? OfAxis(string? name) =>
        name?.Split(' ') is [string factor, "m"]
            && double.TryParse(factor, CultureInfo.InvariantCulture, out double metres)
            ? metres
            : Metres(name);

    /// <summary>The metres in one of the units of every day; null for any other name.</summary>
    public static double? Common(string name) =>
        Words.Plain(name).Replace("METER", "METRE", StringComparison.Ordinal) switch
        {
            "M" or "METRE" or "METRES" or "MASL" or "MAMSL" or "MAOD" or "MOD" or "MAHD" => 1,
            "DM" or "DECIMETRE" or "DECIMETRES" => 0.1,
            "CM" or "CENTIMETRE" or "CENTIMETRES" => 0.01,
            "MM" or "MILLIMETRE" or "MILLIMETRES" => 0.001,
            "KM" or "KILOMETRE" or "KILOMETRES" => 1000,
            "INCH" or "INCHES" => Foot / 12,
            "FT" or "FOOT" or "FEET" or "INTERNATIONALFOOT" or "INTERNATIONALFEET" => Foot,
            "USFT" or "FTUS" or "USFOOT" or "USFEET" or "FOOTUS" or "FEETUS" => SurveyFoot,
            "USSURVEYFOOT" or "USSURVEYFEET" or "SURVEYFOOT" or "SURVEYFEET" => SurveyFoot,
            "YD" or "YARDS" => 3 * Foot,
            "FATHOM" or "FATHOMS" => 6 * Foot,
            _ => null,
        };
}
