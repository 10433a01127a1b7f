using System.Globalization;
using System.Text.RegularExpressions;
using FatigueMonitor.Recordings.Columns;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Timing;

/// <summary>The unit of a column of time: as stated, or as its name or its size shows.</summary>
internal static partial class TimeUnit
{
    /// <summary>Seconds since 1970 in 2001 and in 2096.</summary>
    private const double EarliestEpoch = 1e9,
        LatestEpoch = 4e9;

    /// <summary>A spreadsheet's days in 2000 and in 2100.</summary>
    private const double EarliestDay = 36_526,
        LatestDay = 73_051;

    /// <summary>Frames a second.</summary>
    private const double Fastest = 1e6,
        Slowest = 1e-4;

    private const string Spelt = "(?i:milli|micro|nano|minute|hour)(?=[sS])";
    private const string Abbreviated = "(?:(?<![A-Za-z])(?i:[muµμn]s(?:ec)?)|(?<=[a-z])[MUN][sS](?:ec)?)(?![A-Za-z])";

    /// <summary>Null if nothing tells, and seconds must be assumed.</summary>
    public static double? Seconds(Column time) =>
        time.Kind == CellKind.Clock ? 1
        : (Unit.Of(time) ?? Unit.Parse(time.Heading)) is { Quantity: Quantity.Time } unit ? unit.Scale
        : ByName(time.Heading) ?? BySize(time);

    /// <summary>A warning, if no strain is likely to have been logged at this rate.</summary>
    /// <param name="rate">The recording's own.</param>
    /// <param name="time">The column that it follows from, if any.</param>
    public static string? Doubt(double rate, Column? time)
    {
        bool isAssumed = time is not null && Seconds(time) is null;
        bool mayBeDays = isAssumed && rate > 500 && time!.Sample is [> EarliestDay and < LatestDay, ..];
        bool isTooSlow = (isAssumed && rate < 0.99) || (rate < Slowest && time?.Kind != CellKind.Clock);
        bool isDoubtful = rate > Fastest || isTooSlow || mayBeDays;
        if (!isDoubtful)
            return null;

        string cause = isAssumed
            ? $"'{time!.Name}' has no unit and was taken as seconds, which gives"
            : "The recording's own time gives";
        string remedy = isAssumed ? "state its unit, as in time (ms), or give --rate" : "give --rate";
        return $"{cause} {rate:G4} frames a second. If that is wrong, so is every time and life: {remedy}.";
    }

    private static double? ByName(string heading)
    {
        var groups = UnitWord().Match(heading).Groups;
        int ticks = groups["ticks"].Success ? int.Parse(groups["ticks"].Value, CultureInfo.InvariantCulture) : 1;
        return ticks
            * groups["unit"].Value.ToLowerInvariant() switch
            {
                "minute" => 60,
                "hour" => 3600,
                "micro" or ['u' or 'µ' or 'μ', ..] => 1e-6,
                ['m', ..] => 1e-3,
                ['n', ..] => 1e-9,
                _ => (double?)null,
            };
    }

    private static double? BySize(Column time) =>
        ((double[])[1, 1e-3, 1e-6, 1e-9])
            .Cast<double?>()
            .FirstOrDefault(scale =>
                time.Sample is [var first, ..] && first * scale is >= EarliestEpoch and < LatestEpoch
            );

    /// <summary>As in timeMs, TIME_US, millis(), ElapsedMinutes and Time (10 ms).</summary>
    [GeneratedRegex($@"(?:(?<=[(\[])(?<ticks>10{{1,3}}) ?)?(?<unit>{Spelt}|{Abbreviated})")]
    private static partial Regex UnitWord();
}
