using FatigueMonitor.Links;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Warnings;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ledgers;
using FatigueMonitor.Station.Parts;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Web;

/// <summary>A device as the API gives it.</summary>
/// <param name="Id">The device's.</param>
/// <param name="Report">Its latest, as it came.</param>
/// <param name="Presence">Whether that is current.</param>
/// <param name="SecondsSinceHeard">Null if it has not been heard.</param>
/// <param name="Used">The largest share of a limit, with what is carried.</param>
/// <param name="Alarms">Those that are active.</param>
/// <param name="Warnings">In words.</param>
/// <param name="Forecasts">One for each point.</param>
/// <param name="PreviousLedger">The last totals of the ledger before, unless that was another part's.</param>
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
    public required Part Part { get; init; }

    /// <summary>Those that hold for it, its own or the station's.</summary>
    public required AlarmLimits Thresholds { get; init; }

    /// <summary>For each point, the damage that the station adds to the report's.</summary>
    public required IEnumerable<double> Carried { get; init; }

    /// <summary>After a ledger that lacks damage: "unanswered", "same-part" or "new-part".</summary>
    public string? LedgerQuestion { get; init; }

    public static DeviceView Of(DeviceRow row, RunningStation station)
    {
        var state = row.State;
        long now = station.Now;
        bool isSettled = state.Carry?.IsSamePart is not null || state.HasRival;
        return new DeviceView(
            row.Id,
            new RawJson(row.ReportJson),
            state.PresenceAt(now, station.Options.Alarms),
            SecondsSinceHeard: (now - state.HeardAt) / 1e3,
            state.Used,
            state.Alarms.Keys,
            Warnings: [.. Doubts.Of(state), .. state.HasWarnings ? WarningText.Of(row.Report()) : []],
            state.Forecasts(),
            PreviousLedger: isSettled ? null : state.Ended.LastOrDefault(entry => entry.Series > state.ClosedSeries)
        )
        {
            Part = state.Part,
            Thresholds = state.Limits(station.Options.Alarms),
            Carried = state.Trends.Select(trend => trend.Carried),
            LedgerQuestion = state.Carry switch
            {
                null => null,
                { IsSamePart: null } => "unanswered",
                { IsSamePart: true } => "same-part",
                _ => "new-part",
            },
        };
    }
}
