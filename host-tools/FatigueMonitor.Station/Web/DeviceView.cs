using FatigueMonitor.Links;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Warnings;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Web;

/// <summary>A device as the API gives it.</summary>
internal sealed record DeviceView(
    string Id,
    RawJson Report,
    Presence Presence,
    double? SecondsSinceHeard,
    double Used,
    IEnumerable<AlarmKind> Alarms,
    IEnumerable<string> Warnings,
    IEnumerable<Forecast> Forecasts,
    HistoryEntry? PreviousLedger
)
{
    public static DeviceView Of(DeviceRow row, RunningStation station)
    {
        var state = row.State;
        long now = station.Now;
        return new DeviceView(
            row.Id,
            new RawJson(row.ReportJson),
            state.PresenceAt(now, station.Options.Alarms.SilenceSeconds),
            SecondsSinceHeard: (now - state.HeardAt) / 1e3,
            state.Used,
            state.Alarms.Keys,
            Warnings: state.HasWarnings ? WarningText.Of(row.Report()) : [],
            state.Trends.Select(Forecast.Of),
            PreviousLedger: state.Ended.LastOrDefault(entry => entry.Series > state.ClosedSeries)
        );
    }
}
