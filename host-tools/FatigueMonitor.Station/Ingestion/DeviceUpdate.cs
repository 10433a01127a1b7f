using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Warnings;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Events;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>Applies one batch's messages to one device, whose row is locked meanwhile.</summary>
internal sealed class DeviceUpdate(
    Session session,
    string id,
    DeviceState state,
    AlarmRules alarms,
    StationOptions options,
    long now
)
{
    private const long KeepEveryMilliseconds = 5000;
    private const long ThinEveryMilliseconds = 600_000;
    private const int EndedKept = 16;

    private string? _reportJson;

    /// <summary>When the silence alarm falls due, unless it is raised already.</summary>
    private long? SilentAt =>
        state.Alarms.GetValueOrDefault(AlarmKind.Silence) is { CalmSince: null }
            ? null
            : (state.HeardAt ?? state.LatestAt) + alarms.SilenceMilliseconds;

    public Outcome Apply(DeviceMessage message)
    {
        switch (message)
        {
            case ReportMessage report:
                return TakeReport(report);
            case DetailMessage detail:
                return TakeDetail(detail);
            case TraceMessage trace:
                return TakeTrace(trace);
            case StatusMessage status:
                state.IsOffline = !status.IsOnline;
                return Outcome.Stored;
            case SilenceCheck when SilentAt <= now:
                alarms.OnSilence(session, id, state, now);
                return Outcome.Stored;
            default:
                return Outcome.Ignored;
        }
    }

    public void Save() => DeviceTable.Update(session, id, state, SilentAt, _reportJson);

    private Outcome TakeDetail(DetailMessage message)
    {
        if (Position.Of(message) is not { } position)
            return Outcome.Malformed;

        if (state.HasEnded(position.Ledger) || state.DetailAt?.IsAfter(position) == true)
            return Outcome.Late;

        bool isOfSameLedger = state.DetailAt?.Ledger == position.Ledger;
        if (state.HasOwnDetail && !isOfSameLedger && DeviceTable.LatestDetail(session, id) is { } last)
            RunTable.KeepDetail(session, id, state.Latest!.Series, last.Json.GetRawText());

        state.DetailAt = position;
        var whole = message.IsPart && isOfSameLedger ? message.Over(DeviceTable.LatestDetail(session, id)) : message;
        DeviceTable.SetDetail(session, id, whole.Json.GetRawText());
        if (state.HasOwnDetail)
            new EventIntake(session, id, state).Take(message);

        return Outcome.Stored;
    }

    private Outcome TakeTrace(TraceMessage trace)
    {
        bool isOfPresentLedger = state.Latest is not null && trace.Ledger == state.At.Ledger;
        return isOfPresentLedger && EventTable.TrySetStrains(session, state.Latest!.Series, trace)
            ? Outcome.Stored
            : Outcome.Ignored;
    }

    private Outcome TakeReport(ReportMessage message)
    {
        var report = message.Report;
        var position = Position.Of(report);
        var arrival = state.Place(position);
        if (arrival == Arrival.Late)
            return Outcome.Late;

        long faults = report.Points.Select(point => point.Faults).DefaultIfEmpty().Max();
        bool hasNewFault = state.Latest is not null && arrival == Arrival.Next && faults > state.Faults;
        bool hadOwnDetail = state.HasOwnDetail;
        if (arrival == Arrival.Afresh)
            ChangeRun();

        AddToHistory(report, isAfresh: arrival == Arrival.Afresh);
        state.MoveTo(position);
        state.IsStalled = report.Warnings.Contains(Warning.Stalled);
        state.Faults = faults;
        state.HasWarnings = WarningText.Of(report).Any();
        state.Trends = DamageTrend.After(
            report,
            arrival == Arrival.Afresh ? [] : state.Trends,
            options.RateWindowSeconds
        );
        if (!message.IsRetained)
        {
            state.HeardAt = now;
            state.IsOffline = false;
        }

        alarms.OnReport(session, id, state, report, hasNewFault, now);
        _reportJson = message.Json.GetRawText();

        // A detail that came before its ledger's first report could not be dated until now.
        if (
            state.HasOwnDetail
            && (!hadOwnDetail || arrival == Arrival.Afresh)
            && DeviceTable.LatestDetail(session, id) is { } detail
        )
        {
            new EventIntake(session, id, state).Take(detail);
        }

        return Outcome.Stored;
    }

    /// <summary>A run that nobody has ended is kept as its ledger left it.</summary>
    private void ChangeRun()
    {
        long series = state.Latest!.Series;
        if (RunTable.EndingOf(session, id, series) is null)
        {
            new RunBook(
                session,
                new DeviceRow(id, state, _reportJson ?? DeviceTable.Find(session, id)!.ReportJson)
            ).EndPresent(state.Latest.Time);
        }

        if (state.NextRunName is { } name)
            RunTable.SetLabel(session, id, series + 1, name, null);

        state.NextRunName = null;
    }

    private void AddToHistory(Report report, bool isAfresh)
    {
        var previous = state.Latest;
        bool isBreak = isAfresh || report.Boot != state.At.Boot;
        if (previous is not null && (isBreak || now - state.LatestAt >= KeepEveryMilliseconds))
            HistoryTable.Add(session, id, previous);

        if (isAfresh)
            state.Ended = [.. state.Ended.TakeLast(EndedKept - 1), previous!];

        // Entries stay in order even if this computer's clock is set back.
        long at = Math.Max(now, (state.LatestAt ?? 0) + 1);
        long series = (previous?.Series ?? 1) + (isAfresh ? 1 : 0);
        var time = DateTimeOffset.FromUnixTimeMilliseconds(at);
        PointTotals[] totals = [.. report.Points.Select(point => new PointTotals(point.Cycles, point.Damage))];
        state.Latest = new HistoryEntry(time, series, report.Ledger, report.RunningSeconds(), totals);
        if (isBreak || at - state.KeptAt >= KeepEveryMilliseconds)
            Keep(state.Latest, at);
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
