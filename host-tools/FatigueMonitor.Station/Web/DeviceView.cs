using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Messages;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Web;

/// <summary>A device as the API gives it. Presence is live, offline, silent, or unheard while only a broker's stored copy is known.</summary>
internal sealed record DeviceView(
    string Id, RawJson Report, string Presence, double? SecondsSinceHeard, double Used, IEnumerable<string> Alarms, IEnumerable<string> Warnings, IEnumerable<Forecast> Forecasts, HistoryEntry? PreviousLedger)
{
    public static DeviceView Of(DeviceRow row, double silenceSeconds)
    {
        var state = row.State;
        double? age = (RunningStation.Now - state.HeardAt) / 1e3;
        string presence = state.IsOffline ? "offline" : age is not { } seconds ? "unheard" : Math.Abs(seconds) > silenceSeconds ? "silent" : "live";
        return new DeviceView(
            row.Id, new RawJson(row.ReportJson), presence, age, state.Used, state.Alarms.Keys,
            state.HasWarnings ? PlainWords.Warnings(row.Message().Report!) : [], state.Trends.Select(trend => trend.Forecast()), state.Ended.LastOrDefault());
    }
}
