using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.Warnings;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ledgers;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Web;

/// <summary>
/// As much of a device as the fleet page shows. Its point is the most damaged, and its forecast the shortest.
/// </summary>
internal sealed record PartSummary(
    string Id,
    string? Name,
    string? Place,
    Presence Presence,
    double? SecondsSinceHeard,
    double? Used
)
{
    public required IEnumerable<AlarmKind> Alarms { get; init; }

    public required IEnumerable<string> Warnings { get; init; }

    public required IEnumerable<Forecast> Forecasts { get; init; }

    public Model? Model { get; init; }

    public string? Point { get; init; }

    public bool IsStalled { get; init; }

    public bool IsSynthetic { get; init; }

    public static PartSummary Of(DeviceRow row, RunningStation station)
    {
        var (state, report) = (row.State, row.Report());
        var worst = report.Points.MaxBy(point => point.GoverningDamage() / point.Limit);
        var presence = state.PresenceAt(station.Now, station.Options.Alarms);
        double? used = worst is null && state.Used == 0 ? null : state.Used;
        double? age = presence == Presence.Live ? null : (station.Now - state.HeardAt) / 1e3;
        return new PartSummary(row.Id, state.Part.Name, state.Part.Place, presence, age, used)
        {
            Alarms = state.Alarms.Keys,
            Warnings = [.. Doubts.Of(state), .. state.HasWarnings ? WarningText.OnVerdict(report) : []],
            Forecasts = state.Forecasts().OrderBy(forecast => forecast.RemainingSeconds ?? double.MaxValue).Take(1),
            Model = worst?.Model,
            Point = worst?.Name,
            IsStalled = state.IsStalled,
            IsSynthetic = report.Synthetic,
        };
    }
}
