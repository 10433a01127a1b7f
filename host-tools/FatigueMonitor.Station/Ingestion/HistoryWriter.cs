using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Events;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>Adds a report to a device's history, which stays in order whatever the computer's clock does.</summary>
internal sealed class HistoryWriter(Session session, string id, DeviceState state, long now)
{
    private const long KeepEveryMilliseconds = 5000;
    private const long ThinEveryMilliseconds = 600_000;
    private const long LeastSetBackMilliseconds = 60_000;
    private const long Day = 86_400_000;
    private const int EndedKept = 16;

    /// <summary>A clock that has lost its battery shows an earlier date than this.</summary>
    private static readonly long EarliestTrueTime = new DateTimeOffset(
        2020,
        1,
        1,
        0,
        0,
        0,
        TimeSpan.Zero
    ).ToUnixTimeMilliseconds();

    /// <param name="report">The device's latest.</param>
    /// <param name="isAfresh">It begins a series.</param>
    /// <param name="isBreak">The totals on both sides of it are worth keeping, as at a restart.</param>
    public void Add(Report report, bool isAfresh, bool isBreak)
    {
        if (state.ClockAt - now > LeastSetBackMilliseconds)
            UndoJumpAhead();

        var previous = state.Latest;
        isBreak |= isAfresh;
        if (previous is not null && (isBreak || now - (state.ClockAt ?? state.LatestAt) >= KeepEveryMilliseconds))
            HistoryTable.Add(session, id, previous);
        if (isAfresh)
            state.Ended = [.. state.Ended.TakeLast(EndedKept - 1), previous!];

        // After the clock is set back, the entries' times go on at half speed until it has caught up.
        long passed = now - (state.ClockAt ?? now);
        long at = Math.Max(now, (state.LatestAt ?? 0) + Math.Max(1, passed / 2));
        long series = (previous?.Series ?? 1) + (isAfresh ? 1 : 0);
        var time = DateTimeOffset.FromUnixTimeMilliseconds(at);
        PointTotals[] totals = [.. report.Points.Select(point => new PointTotals(point.Cycles, point.Damage))];
        state.Latest = new HistoryEntry(time, series, report.Ledger, report.RunningSeconds(), totals);
        state.ClockAt = now;
        if (isBreak || at - state.KeptAt >= KeepEveryMilliseconds)
            Keep(state.Latest, at);
    }

    /// <summary>Entries from the future that fit the gap before them were made while the clock was ahead.</summary>
    private void UndoJumpAhead()
    {
        HistoryTable.Add(session, id, state.Latest!);
        long latest = state.LatestAt!.Value;
        var (lastPast, firstFuture) = HistoryTable.Around(session, id, now);
        long shift = latest - now + 1;
        bool fits = lastPast is null
            ? latest - firstFuture < Day && now > EarliestTrueTime
            : firstFuture - shift > lastPast;
        if (!fits)
            return;

        HistoryEntry Redated(HistoryEntry entry) =>
            entry.Time.ToUnixTimeMilliseconds() > now
                ? entry with
                {
                    Time = entry.Time.AddMilliseconds(-shift),
                }
                : entry;

        foreach (var entry in HistoryTable.TakeOutAfter(session, id, now))
            HistoryTable.Add(session, id, Redated(entry));
        EventTable.MoveBack(session, id, now, shift);
        state.Ended = state.Ended.ConvertAll(Redated);
        state.Latest = Redated(state.Latest!);
        state.KeptAt = latest - shift;
    }

    private void Keep(HistoryEntry entry, long at)
    {
        HistoryTable.Add(session, id, entry);

        // Each device has its own moment for thinning, so that a fleet's does not fall in one batch.
        long phase = id.Aggregate(0L, (hash, letter) => (hash + letter) * 7919 % ThinEveryMilliseconds);
        if (state.KeptAt > 0 && (at + phase) / ThinEveryMilliseconds != (state.KeptAt + phase) / ThinEveryMilliseconds)
            HistoryTable.Thin(session, id, at);
        state.KeptAt = at;
    }
}
