using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Ledgers;

/// <summary>A board that is given another id keeps its ledger, by which the station knows it again.</summary>
internal static class Renaming
{
    private const int MostFormerIds = 8;

    /// <summary>The tables whose rows name their device.</summary>
    private static readonly string[] Tables = ["details", "history", "marks", "changes", "alarms", "events", "runs"];

    /// <summary>Empty for a ledger id that is not random, which other devices may have by chance.</summary>
    public static string KeyOf(Report report) =>
        report.Ledger.Length == 16 && report.Ledger.All(char.IsAsciiHexDigit) ? report.Ledger : "";

    /// <summary>The device that has a report's ledger under another id.</summary>
    public static DeviceRow? Namesake(Session session, Report report) =>
        KeyOf(report) is { Length: > 0 } key ? DeviceTable.LastOfLedger(session, key) : null;

    /// <summary>What a report's ledger carries under another id, whose history has not come along.</summary>
    public static Carry? CarryElsewhere(Session session, Report report)
    {
        if (KeyOf(report) == "")
            return null;

        var ofRivals = DeviceTable
            .WithDuplicates(session)
            .SelectMany(row => row.State.Others)
            .Where(other => other.At.Ledger == report.Ledger);
        var namesake = Namesake(session, report) is { } row && row.Id != report.Id ? row : null;
        return namesake?.State.Carry ?? ofRivals.Select(other => other.Carry).FirstOrDefault();
    }

    /// <summary>
    /// A new id is a change of setup, or else the board was stopped to be given it.
    /// Where two boards have shared the old one, nothing says whose its history is.
    /// </summary>
    public static bool GoesOnFrom(DeviceRow earlier, Report report, AlarmLimits limits, long now)
    {
        var last = earlier.Report();
        bool hasStopped = earlier.State.PresenceAt(now, limits) != Presence.Live;
        bool isLater = Position.Of(report).IsAfter(Position.Of(last));
        return isLater && !earlier.State.HasRival && (report.ChangeCount > last.ChangeCount || hasStopped);
    }

    /// <summary>Gives the device's state under its new id, which has not reported before.</summary>
    public static DeviceState? Move(Session session, string from, string to, long now)
    {
        if (DeviceTable.Lock(session, from) is not { } state)
            return null;

        DeviceTable.Delete(session, to);
        session.Execute("UPDATE devices SET id = @to WHERE id = @from", new { from, to });
        foreach (string table in Tables)
            session.Execute($"UPDATE {table} SET device = @to WHERE device = @from", new { from, to });

        state.FormerIds = [.. state.FormerIds.Except([to]).TakeLast(MostFormerIds - 1), from];
        state.RenamedAt = now;
        return state;
    }
}
