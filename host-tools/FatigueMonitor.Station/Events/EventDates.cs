using FatigueMonitor.Reports.History;

namespace FatigueMonitor.Station.Events;

/// <summary>Dates a moment of a ledger's running time, by the reports that came before and after it.</summary>
internal static class EventDates
{
    /// <summary>A report so many seconds from the moment dates it, whatever happened on its other side.</summary>
    private const double NearSeconds = 10;

    /// <summary>
    /// If the two clocks differ by more than this between two reports, the device was off for a while.
    /// </summary>
    private const double MostDriftSeconds = 120;

    /// <param name="seconds">Of running time.</param>
    /// <param name="series">The ledger's history, oldest first.</param>
    public static (DateTimeOffset Time, bool IsKnown) Of(double seconds, IReadOnlyList<HistoryEntry> series)
    {
        var before = series.TakeWhile(entry => entry.Seconds < seconds).LastOrDefault();
        var after = series.FirstOrDefault(entry => entry.Seconds >= seconds);
        if (after is null)
            return (before!.Time, true);

        double age = after.Seconds - seconds;
        var latest = after.Time.AddSeconds(-Math.Min(age, after.Time.ToUnixTimeSeconds()));
        if (before is null)
            return (latest, age <= NearSeconds);

        double timeOff = (after.Time - before.Time).TotalSeconds - (after.Seconds - before.Seconds);
        if (timeOff > MostDriftSeconds && seconds - before.Seconds < Math.Min(age, NearSeconds))
            return (before.Time.AddSeconds(seconds - before.Seconds), true);

        // A recording that is played fast has more running time than has gone by.
        return (latest > before.Time ? latest : before.Time, timeOff <= MostDriftSeconds || age <= NearSeconds);
    }
}
