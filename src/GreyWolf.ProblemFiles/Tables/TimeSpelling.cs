using System.Globalization;
using System.Text.RegularExpressions;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads dates, durations and times of day.</summary>
internal static partial class TimeSpelling
{
    private const string Clock = @"(?<clock>-?[0-9]{1,6}:[0-5][0-9](?::[0-5][0-9])?(?:[.,][0-9]+)?(?:\s?[AP]M)?)";
    private const string Time =
        $@"(?:(?:T|,?\s+){Clock}\s?(?:Z|UTC|(?<zone>[+-][0-9]{{2}}):?(?<zoneMinutes>[0-9]{{2}})?)?)?";
    private const int SecondsPerHour = 3600;

    public static CellKind? Kind(string text)
    {
        if (Duration().IsMatch(text))
            return CellKind.Duration;
        return (Moment(text, dayFirst: true) ?? Moment(text, dayFirst: false)) is null ? null : CellKind.Date;
    }

    /// <summary>Whether a duration such as 1:30 has no seconds, and so might also be minutes and seconds.</summary>
    public static bool IsHoursAndMinutes(string text) =>
        text.AsSpan().Count(':') == 1 && !text.AsSpan().ContainsAny('.', ',');

    /// <summary>The seconds in a cell of the kind <see cref="CellKind.Duration"/>.</summary>
    public static double Seconds(string text)
    {
        bool isTwelveHour = text[^1] is 'M' or 'm';
        string digits = (isTwelveHour ? text[..^2] : text).Trim('-').Trim().Replace(',', '.');
        double seconds = digits
            .Split(':')
            .Aggregate(0.0, (sum, part) => 60 * sum + double.Parse(part, CultureInfo.InvariantCulture));
        if (IsHoursAndMinutes(text))
            seconds *= 60;
        if (isTwelveHour)
            seconds = seconds % (12 * SecondsPerHour) + (text[^2] is 'P' or 'p' ? 12 * SecondsPerHour : 0);
        return text[0] == '-' ? -seconds : seconds;
    }

    /// <summary>The time since the year 1 began, or null. The order of day and month matters only for 01/02/2024 and 01-02-2024.</summary>
    public static TimeSpan? Moment(string text, bool dayFirst)
    {
        Match match = Date().Match(text);
        if (!match.Success)
            return null;
        int day = Part("day") ?? Part(dayFirst ? "first" : "second") ?? 1;
        int month = Part("month") ?? Part(dayFirst ? "second" : "first") ?? MonthOfName(match.Groups["name"].Value);
        int year = Part("year") ?? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(Part("shortYear")!.Value);
        if (year < 1 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
            return null;

        double seconds = match.Groups["clock"].Success ? Seconds(match.Groups["clock"].Value) : 0;
        int zoneSign = match.Groups["zone"].Value.StartsWith('-') ? -1 : 1;
        seconds -= SecondsPerHour * (Part("zone") ?? 0) + zoneSign * 60 * (Part("zoneMinutes") ?? 0);
        return new TimeSpan(new DateTime(year, month, day).Ticks + (long)Math.Round(seconds * TimeSpan.TicksPerSecond));

        int? Part(string name) =>
            match.Groups[name] is { Success: true } part
                ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture)
                : null;
    }

    private static int MonthOfName(string name) =>
        1
        + Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, month =>
            month.StartsWith(name, StringComparison.OrdinalIgnoreCase)
        );

    [GeneratedRegex($@"\A{Clock}\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Duration();

    [GeneratedRegex(
        $$"""
            \A(?:
                (?<year>[0-9]{4}) [-/.] (?<month>[0-9]{1,2}) [-/.] (?<day>[0-9]{1,2})
              | (?<year>[12][0-9]{3}) - (?<month>[0-9]{2})
              | (?<day>[0-9]{1,2}) \. (?<month>[0-9]{1,2}) \. (?<year>[0-9]{4})
              | (?<day>[0-9]{2}) \. (?<month>[0-9]{2}) \. (?<shortYear>[0-9]{2})
              | (?<first>[0-9]{1,2}) [-/] (?<second>[0-9]{1,2}) [-/] (?<year>[0-9]{4})
              | (?<first>[0-9]{1,2}) / (?<second>[0-9]{1,2}) / (?<shortYear>[0-9]{2})
              | (?<day>[0-9]{1,2}) [-\s] (?<name>[a-z]{3,9}) [-\s] (?:(?<year>[0-9]{4})|(?<shortYear>[0-9]{2}))
              | (?<name>[a-z]{3,9}) \s (?<day>[0-9]{1,2}) ,?\s (?<year>[0-9]{4})
            ){{Time}}\z
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Date();
}
