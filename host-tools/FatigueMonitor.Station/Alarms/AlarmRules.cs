using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Alarms;

/// <summary>
/// An alarm is raised at once, and cleared only when its figure has been a tenth clear of the limit for a minute.
/// </summary>
internal sealed class AlarmRules(AlarmLimits limits, AlarmTable table)
{
    private const long CalmMilliseconds = 60_000;
    private const double Hysteresis = 0.9;
    private const double ShortestWindowSeconds = 60;

    public long SilenceMilliseconds => (long)(limits.SilenceSeconds * 1000);

    public void OnSilence(Session session, string id, DeviceState state, long now) =>
        Update(session, id, state, now, AlarmKind.Silence, 1);

    public void OnReport(Session session, string id, DeviceState state, Report report, bool hasNewFault, long now)
    {
        void Check(AlarmKind kind, double shareOfLimit) => Update(session, id, state, now, kind, shareOfLimit);

        bool hasFault = report.Points.SelectMany(point => point.Gauges).Any(gauge => gauge != GaugeStatus.Ok);
        Check(AlarmKind.Spent, state.Used);
        Check(AlarmKind.Damage, state.Used / limits.Damage);
        Check(AlarmKind.Sensor, hasFault || hasNewFault ? 1 : 0);
        Update(
            session,
            id,
            state,
            now,
            AlarmKind.Tripped,
            report.Warnings.Contains(Warning.Tripped) ? 1 : 0,
            report.TripCause
        );
        if (state.HeardAt == now)
            Check(AlarmKind.Silence, 0);

        var settled = state.Trends.ConvertAll(Forecast.Of).FindAll(each => each.WindowSeconds >= ShortestWindowSeconds);
        if (settled.Count == 0)
            return;

        Check(AlarmKind.Rate, settled.Max(forecast => forecast.UsedPerHour ?? 0) / limits.DamagePerHour);
        Check(AlarmKind.Life, settled.Max(forecast => limits.LifeHours * 3600 / forecast.RemainingSeconds ?? 0));
    }

    /// <summary>Active alarms are cleared first, so that whoever heard them raised hears them end.</summary>
    public void OnRemoval(Session session, string id, DeviceState state, long now)
    {
        foreach (var active in state.Alarms.Values)
            table.Clear(session, active.Id, now);

        AlarmTable.Delete(session, id);
    }

    private void Update(
        Session session,
        string id,
        DeviceState state,
        long now,
        AlarmKind kind,
        double shareOfLimit,
        string? cause = null
    )
    {
        if (!state.Alarms.TryGetValue(kind, out var active))
        {
            if (shareOfLimit >= 1)
                state.Alarms[kind] = new ActiveAlarm(table.Raise(session, id, kind, Message(kind, cause), now));
        }
        else if (shareOfLimit >= Hysteresis)
        {
            state.Alarms[kind] = active with { CalmSince = null };
        }
        else if (now - active.CalmSince >= CalmMilliseconds)
        {
            table.Clear(session, active.Id, now);
            state.Alarms.Remove(kind);
        }
        else
        {
            state.Alarms[kind] = active with { CalmSince = active.CalmSince ?? now };
        }
    }

    private string Message(AlarmKind kind, string? cause) =>
        kind switch
        {
            AlarmKind.Spent => "The damage has reached its limit.",
            AlarmKind.Damage => $"The damage has passed {100 * limits.Damage:0.###} % of its limit.",
            AlarmKind.Sensor => "A gauge had a fault. No damage is counted during one.",
            AlarmKind.Silence => $"No report for {limits.SilenceSeconds:0.#} s. The damage may be higher than shown.",
            AlarmKind.Rate => $"Damage is growing by over {100 * limits.DamagePerHour:0.###} % of the limit an hour.",
            AlarmKind.Life => $"Under {limits.LifeHours:0.###} hours of life remain at the recent rate.",
            AlarmKind.Tripped => $"It has tripped, because {cause ?? "of the damage or a gauge fault"}.",
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
}
