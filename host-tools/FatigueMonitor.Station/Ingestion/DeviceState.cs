using System.Text.Json.Serialization;
using FatigueMonitor.Links;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Alarms;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>
/// All that is remembered between a device's reports. It lives in the database, so any station can take the next one.
/// </summary>
internal sealed class DeviceState
{
    private const int ReportsToBelieve = 3;

    public Position At { get; set; } = new();

    public Position? DetailAt { get; set; }

    public HistoryEntry? Latest { get; set; }

    /// <summary>The final totals of the latest series that have ended.</summary>
    public List<HistoryEntry> Ended { get; set; } = [];

    /// <summary>Null while all that is known is a broker's stored copy.</summary>
    public long? HeardAt { get; set; }

    public bool IsOffline { get; set; }

    /// <summary>Its last report said that its stream had stopped.</summary>
    public bool IsStalled { get; set; }

    public bool HasWarnings { get; set; }

    public long KeptAt { get; set; }

    public long Faults { get; set; }

    public List<DamageTrend> Trends { get; set; } = [];

    public Dictionary<AlarmKind, ActiveAlarm> Alarms { get; set; } = [];

    /// <summary>The latest series whose run has been given an outcome. Those up to it were other parts.</summary>
    public long ClosedSeries { get; set; }

    /// <summary>For the run that the next ledger begins.</summary>
    public string? NextRunName { get; set; }

    public Position? Doubted { get; set; }

    public int DoubtedInARow { get; set; }

    /// <summary>The largest share of a limit that is used up.</summary>
    [JsonIgnore]
    public double Used =>
        Math.Min(1e18, Trends.Select(trend => trend.Latest.Total / trend.Limit).DefaultIfEmpty().Max());

    [JsonIgnore]
    public long? LatestAt => Latest?.Time.ToUnixTimeMilliseconds();

    /// <summary>The stored detail is of the ledger that the stored report is of.</summary>
    [JsonIgnore]
    public bool HasOwnDetail => Latest is not null && DetailAt?.Ledger == At.Ledger;

    public Presence PresenceAt(long now, double silenceSeconds) =>
        IsOffline ? Presence.Offline
        : HeardAt is not { } heardAt ? Presence.Unheard
        : IsStalled || Math.Abs(now - heardAt) > 1000 * silenceSeconds ? Presence.Silent
        : Presence.Live;

    public bool HasEnded(string ledger) => ledger != At.Ledger && Ended.Exists(entry => entry.Ledger == ledger);

    public Arrival Place(Position position)
    {
        if (Latest is null || position.IsAfter(At) || (position == At && position.Seq == 0))
            return Arrival.Next;

        bool isSameLedger = position.Ledger == At.Ledger;
        if (isSameLedger && position.Seq > 0)
            return Arrival.Late;

        if (!isSameLedger && !HasEnded(position.Ledger))
            return Arrival.Afresh;

        // An earlier ledger, or fewer frames with no sequence number: a straggler, unless the device keeps going from
        // there.
        if (position != Doubted)
        {
            DoubtedInARow = Doubted is not null && position.IsAfter(Doubted) ? DoubtedInARow + 1 : 1;
            Doubted = position;
        }

        return DoubtedInARow >= ReportsToBelieve ? Arrival.Afresh : Arrival.Late;
    }

    public void MoveTo(Position position)
    {
        At = position;
        Doubted = null;
        DoubtedInARow = 0;
    }

    /// <summary>By rank, and within each the shortest life and then the most damage.</summary>
    public double Urgency()
    {
        double? life = Trends.Min(trend => Forecast.Of(trend).RemainingSeconds);
        return Rank() + (life is { } seconds ? 0.5 + (0.4 / (1 + Math.Log10(1 + seconds))) : 0.4 * Used);
    }

    /// <summary>Spent, alarmed, unheard, warned, then the rest.</summary>
    private int Rank() =>
        Used >= 1 ? 4
        : Alarms.Keys.Any(kind => kind != AlarmKind.Silence) ? 3
        : IsOffline || IsStalled || HeardAt is null || Alarms.Count > 0 ? 2
        : HasWarnings ? 1
        : 0;
}
