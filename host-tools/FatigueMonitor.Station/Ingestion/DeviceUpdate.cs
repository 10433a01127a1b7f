using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.Warnings;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Events;
using FatigueMonitor.Station.Ledgers;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>Applies one batch's messages to one device, whose row is locked meanwhile.</summary>
internal sealed class DeviceUpdate(
    Session session,
    string id,
    DeviceState state,
    AlarmTable alarmTable,
    StationOptions options,
    long now
)
{
    /// <summary>A longer stop than a long weekend is a shutdown, and no part of the machine's pattern.</summary>
    private const double LongestRestSeconds = 4 * RateWindows.Day;

    private const double ShortestRestSeconds = 120;

    /// <summary>Of the limit. A rig may run on a little after its run is ended.</summary>
    private const double LargestAfterEnd = 0.05;

    private readonly AlarmRules _alarms = new(session, id, state, state.Limits(options.Alarms), alarmTable, now);
    private string? _reportJson;

    /// <summary>When the silence alarm falls due, unless it is raised already.</summary>
    private long? SilentAt =>
        state.IsCalledSilent
            ? null
            : (state.HeardAt ?? state.ClockAt ?? state.LatestAt)
                + (long)(1000 * state.Limits(options.Alarms).SilenceSeconds);

    private double SecondsSinceLatest => (now - (state.ClockAt ?? state.LatestAt ?? now)) / 1e3;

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
            case SilenceCheck:
                CheckSilence();
                return Outcome.Stored;
            default:
                return Outcome.Ignored;
        }
    }

    /// <summary>For when something other than a report has changed what the alarms rest on.</summary>
    public void Reconsider(bool clearsAtOnce)
    {
        var report = Shown().Report();
        state.ApplyCarry(report);
        _alarms.Review(report, clearsAtOnce);
    }

    public void Save() => DeviceTable.Update(session, id, state, SilentAt, _reportJson);

    private DeviceRow Shown() => new(id, state, _reportJson ?? DeviceTable.Find(session, id)!.ReportJson);

    private void CheckSilence()
    {
        // The clock has been set back, so the silence is counted from now.
        if (state.HeardAt > now)
            state.HeardAt = now;
        if (SilentAt <= now)
            _alarms.OnSilence();
    }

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
        {
            new EventIntake(session, id, state).Take(message);
            ChangeTable.Describe(session, state.Latest!.Series, message);
        }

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
        var order = new ReportOrder(state, message.Report, state.Limits(options.Alarms), now);
        var arrival = order.Place(message.IsRetained);
        if (arrival == Arrival.Late)
            return Outcome.Late;
        if (arrival == Arrival.Rival)
        {
            Reconsider(clearsAtOnce: false);
            return Outcome.Duplicate;
        }

        bool isFirstOfLedger = state.Latest is null || arrival != Arrival.Next;
        var own = order.OwnCarry ?? (isFirstOfLedger ? Renaming.CarryElsewhere(session, message.Report) : null);
        if (state.Latest is null)
            state.Carry = own;
        if (arrival != Arrival.Next)
        {
            var last = Shown();
            ChangeRun(last);
            state.FirstSeries = arrival == Arrival.WorseRival ? state.Latest!.Series + 1 : state.PartStart;
            state.Carry = arrival == Arrival.WorseRival ? order.OwnCarry : CarryOver(last, message.Report, own);
        }

        if (isFirstOfLedger && state.Carry is null && message.Report.Warnings.Contains(Warning.LedgerLost))
            state.Carry = new Carry("", []);

        Show(message, isAfresh: arrival != Arrival.Next);
        return Outcome.Stored;
    }

    private void Show(ReportMessage message, bool isAfresh)
    {
        var report = message.Report;
        var position = Position.Of(report);
        long faults = report.Points.Select(point => point.Faults).DefaultIfEmpty().Max();
        bool hasNewFault = state.Latest is not null && !isAfresh && faults > state.Faults;
        bool hadOwnDetail = state.HasOwnDetail;

        // Its details will have stepped back too.
        bool isStepBack = state.At.IsAfter(position);
        if (isStepBack && hadOwnDetail)
            state.DetailAt = new Position(position.Ledger);

        // A state that an earlier version stored has no clock, and no ledger in its column.
        if (isAfresh || state.ClockAt is null)
            DeviceTable.SetLedger(session, id, Renaming.KeyOf(report));

        var before = state.Latest;
        bool isChanged = !isAfresh && state.Trends is [var trend, ..] && report.ChangeCount > trend.ChangeCount;
        FollowTrends(report, isAfresh);
        bool isBreak = isStepBack || isChanged || report.Boot != state.At.Boot;
        new HistoryWriter(session, id, state, now).Add(report, isAfresh, isBreak);
        if (isChanged)
        {
            ChangeTable.Add(
                session,
                id,
                before!.Series,
                report.ChangeCount,
                new(state.Latest!.Time, before.Points, state.Latest.Points)
            );
        }

        state.At = position;
        state.IsStalled = report.Warnings.Contains(Warning.Stalled);
        state.Faults = faults;
        state.HasWarnings = WarningText.Of(report).Any();
        if (!message.IsRetained)
        {
            state.HeardAt = now;
            state.IsOffline = false;
        }

        _alarms.OnReport(report, hasNewFault, isSignOfLife: !message.IsRetained);
        _reportJson = message.Json.GetRawText();

        // A detail that came before its ledger's first report could not be dated until now.
        if (state.HasOwnDetail && (!hadOwnDetail || isAfresh) && DeviceTable.LatestDetail(session, id) is { } detail)
            new EventIntake(session, id, state).Take(detail);
    }

    private void FollowTrends(Report report, bool isAfresh)
    {
        state.LastAdvance = isAfresh ? 0 : Math.Max(0, report.RunningSeconds() - state.Latest?.Seconds ?? 0);
        double off = SecondsSinceLatest - state.LastAdvance;
        double rest = off is >= ShortestRestSeconds and <= LongestRestSeconds ? off : 0;
        state.Trends = DamageTrend.After(report, isAfresh ? [] : state.Trends, rest);
        state.ApplyCarry(report);
        if (state.Trends.Exists(options.RateWindows.IsDue))
            state.Trends = MarkTable.Slide(session, id, state.Trends, options.RateWindows);
    }

    /// <summary>A run that nobody has ended is kept as its ledger left it.</summary>
    private void ChangeRun(DeviceRow last)
    {
        long series = state.Latest!.Series;
        if (RunTable.EndingOf(session, id, series) is null)
            new RunBook(session, last).EndPresent(state.Latest.Time);
        if (state.NextRunName is { } name)
            RunTable.SetLabel(session, id, series + 1, name, null);
        state.NextRunName = null;
    }

    /// <summary>
    /// A run that was given an outcome was another part's, and hands nothing on, unless that part has gone on working.
    /// </summary>
    private Carry? CarryOver(DeviceRow row, Report first, Carry? own)
    {
        bool hasGoneOn =
            state.OwnUsed > state.ClosedUsed + LargestAfterEnd
            || (first.Ledger == state.At.Ledger && first.Ledger != "");
        if (state.ClosedSeries >= state.Latest!.Series && !hasGoneOn)
        {
            state.LeaveOldPart();
            return own;
        }

        // A ledger that has run for longer than it has had time to, holds a backup.
        var last = row.Report();
        bool isNewlyLost = first.Warnings.Contains(Warning.LedgerLost) && !last.Warnings.Contains(Warning.LedgerLost);
        bool isYoung = first.RunningSeconds() <= SecondsSinceLatest + 5;

        bool beganAtZero =
            (first.Ledger != last.Ledger || first.Ledger == "") && own is null && (isNewlyLost || isYoung);
        var carry = Carry.Between(last, state.Carry, first, beganAtZero);
        return carry is null ? own : carry with { Before = own is null ? null : own with { Before = null } };
    }
}
