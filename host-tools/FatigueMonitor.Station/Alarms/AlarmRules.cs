using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.Warnings;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Alarms;

/// <summary>
/// One device's alarms at one moment.
/// Each is raised at once, and cleared only when its figure has been a tenth clear of the limit for a minute.
/// </summary>
internal sealed class AlarmRules(
    Session session,
    string id,
    DeviceState state,
    AlarmLimits limits,
    AlarmTable table,
    long now
)
{
    private const long CalmMilliseconds = 60_000;
    private const double Hysteresis = 0.9;
    private const double ShortestWindowSeconds = 60;

    /// <summary>Every start misses a moment, which is much of a ledger's first seconds.</summary>
    private const double LeastMissedSeconds = 5;

    private Report? _report;
    private bool _clearsAtOnce;

    public void OnSilence() => Update(AlarmKind.Silence, isCause: true);

    public void OnReport(Report report, bool hasNewFault, bool isSignOfLife)
    {
        Review(report, clearsAtOnce: false);
        Update(AlarmKind.Sensor, HasFault(report) || hasNewFault);

        Update(AlarmKind.Storage, report.Warnings.Contains(Warning.Storage));
        Update(AlarmKind.Unconfigured, report.Warnings.Contains(Warning.Unconfigured));
        if (isSignOfLife)
            Update(AlarmKind.Silence, isCause: false);
    }

    /// <summary>Those that also rest on what the station knows, and on what people have told it.</summary>
    public void Review(Report report, bool clearsAtOnce)
    {
        (_report, _clearsAtOnce) = (report, clearsAtOnce);
        Update(AlarmKind.Spent, state.Used);
        Update(AlarmKind.Damage, state.Used / limits.Damage);
        Update(AlarmKind.Duplicate, state.HasRival);
        bool hasRivalTripped = state.Others.Exists(other => other is { IsRival: true, HasTripped: true });
        Update(AlarmKind.Tripped, report.Warnings.Contains(Warning.Tripped) || hasRivalTripped);
        Update(AlarmKind.Ledger, state.Carry is { IsSamePart: null });
        Update(AlarmKind.Coverage, MissedShare(report) / (1 - limits.Coverage + 1e-9));

        var forecasts = state.Trends.ConvertAll(Forecast.Of);
        UpdateByRate(AlarmKind.Rate, forecasts.ConvertAll(forecast => forecast.Recent!), recent =>
            recent.UsedPerHour!.Value / limits.DamagePerHour
        );
        UpdateByRate(AlarmKind.Life, forecasts, forecast => limits.LifeHours * 3600 / forecast.RemainingSeconds ?? 0);
    }

    private static bool HasFault(Report report) =>
        report.Points.SelectMany(point => point.Gauges).Any(gauge => gauge != GaugeStatus.Ok);

    /// <summary>Of the whole ledger, or of the recent window, which after years the whole would hide.</summary>
    private double MissedShare(Report report)
    {
        static double Missed(double coverage, double seconds) =>
            (1 - coverage) * seconds >= LeastMissedSeconds ? 1 - coverage : 0;

        var recent = state.Trends.FirstOrDefault()?.Recent;
        double lately = recent?.Seconds >= ShortestWindowSeconds ? Missed(recent.Coverage, recent.Seconds) : 0;
        return report.Points.Count == 0 ? 0 : Math.Max(lately, Missed(report.Coverage, report.RunningSeconds()));
    }

    /// <summary>A rate that is unknown, or that a fault keeps low, can raise an alarm but not clear it.</summary>
    private void UpdateByRate(AlarmKind kind, List<Forecast> forecasts, Func<Forecast, double> shareOfLimit)
    {
        var known = forecasts.FindAll(one => one is { WindowSeconds: >= ShortestWindowSeconds, UsedPerHour: not null });
        double share = known.Select(shareOfLimit).DefaultIfEmpty().Max();
        double window = Math.Min(RateWindows.Day, forecasts.Select(one => one.WindowSeconds).DefaultIfEmpty().Min());

        bool isBlind = HasFault(_report!) || _report!.Warnings.Contains(Warning.Raw) || forecasts.Count == 0;
        var active = state.Alarms.GetValueOrDefault(kind);
        bool isLongEnough = known.Count == forecasts.Count && window >= 0.9 * (active?.WindowSeconds ?? 0);
        bool isSure = !isBlind && (isLongEnough || active?.IsOfOldPart == true);
        Update(kind, isSure ? share : Math.Max(share, Hysteresis), isSure);
        if (share >= 1)
            state.Alarms[kind] = state.Alarms[kind] with { WindowSeconds = window, IsOfOldPart = false };
    }

    private void Update(AlarmKind kind, bool isCause) => Update(kind, isCause ? 1 : 0);

    private void Update(AlarmKind kind, double shareOfLimit, bool isSure = true)
    {
        if (!state.Alarms.TryGetValue(kind, out var active))
        {
            if (shareOfLimit >= 1)
                state.Alarms[kind] = new ActiveAlarm(table.Raise(session, id, kind, Message(kind), state, now));
            return;
        }

        // The clock may have been set back.
        long calmSince = Math.Min(now, active.CalmSince ?? now);
        bool isSettled = (_clearsAtOnce && isSure) || kind is AlarmKind.Ledger;
        if (shareOfLimit >= (isSettled && kind != AlarmKind.Spent ? 1 : Hysteresis))
        {
            state.Alarms[kind] = active with { CalmSince = null };
        }
        else if (isSettled || now - calmSince >= CalmMilliseconds)
        {
            table.Clear(session, active.Id, state, now);
            state.Alarms.Remove(kind);
        }
        else
        {
            state.Alarms[kind] = active with { CalmSince = calmSince };
        }
    }

    private string Message(AlarmKind kind) =>
        kind switch
        {
            AlarmKind.Spent => "The damage has reached its limit.",
            AlarmKind.Damage => $"The damage has passed {100 * limits.Damage:0.###} % of its limit.",
            AlarmKind.Sensor => "A gauge had a fault. No damage is counted during one.",
            AlarmKind.Silence => $"No report for {limits.SilenceSeconds:0.#} s. The damage may be higher than shown.",
            AlarmKind.Rate => $"Damage is growing by over {100 * limits.DamagePerHour:0.###} % of the limit an hour.",
            AlarmKind.Life => $"Under {limits.LifeHours:0.###} hours of life remain.",
            AlarmKind.Tripped when !_report!.Warnings.Contains(Warning.Tripped) =>
                "The second board with this id has tripped.",
            AlarmKind.Tripped => $"It has tripped, because {TripCause.Of(_report!)}.",
            AlarmKind.Duplicate => "Two boards report under this id. The worse is shown; give each its own id.",
            AlarmKind.Ledger => "Its ledger was lost or replaced. Say on its page whether the part is the same.",
            AlarmKind.Storage => "It cannot store its ledger, so a power cut would lose damage.",
            AlarmKind.Unconfigured => "It is not configured, and counts nothing.",
            AlarmKind.Coverage => $"Under {100 * limits.Coverage:0.#} % of its time is observed, so damage is missed.",
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
}
