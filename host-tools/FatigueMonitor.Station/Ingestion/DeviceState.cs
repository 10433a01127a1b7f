using System.Text.Json.Serialization;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ledgers;
using FatigueMonitor.Station.Parts;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>
/// All that is remembered between a device's reports. It lives in the database, so any station can take the next one.
/// </summary>
internal sealed class DeviceState
{
    public Part Part { get; set; } = new();

    public List<string> FormerIds { get; set; } = [];

    public long RenamedAt { get; set; }

    public Position At { get; set; } = new();

    public Position? DetailAt { get; set; }

    public HistoryEntry? Latest { get; set; }

    /// <summary>The running time between the last two reports.</summary>
    public double LastAdvance { get; set; }

    /// <summary>The final totals of the latest series that have ended.</summary>
    public List<HistoryEntry> Ended { get; set; } = [];

    public List<OtherStream> Others { get; set; } = [];

    /// <summary>When a second board was last shown in place of the first.</summary>
    public long SwitchedAt { get; set; }

    public Carry? Carry { get; set; }

    /// <summary>The largest share of a limit among carried points that the device does not report now.</summary>
    public double UnseenUsed { get; set; }

    /// <summary>Null while all that is known is a broker's stored copy.</summary>
    public long? HeardAt { get; set; }

    /// <summary>What the clock said at the latest report. The entry's own time differs after it is set back.</summary>
    public long? ClockAt { get; set; }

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

    /// <summary>Of the limit, when that run was ended.</summary>
    public double? ClosedUsed { get; set; }

    /// <summary>The first series that is of the part now under the gauges, as of the last change of ledger.</summary>
    public long FirstSeries { get; set; }

    /// <summary>The same, with the answer to that change.</summary>
    [JsonIgnore]
    public long PartStart => Carry is { IsSamePart: false } ? Latest!.Series : FirstSeries;

    /// <summary>For the run that the next ledger begins.</summary>
    public string? NextRunName { get; set; }

    /// <summary>The largest share of a limit that is used up, by any board with this id.</summary>
    [JsonIgnore]
    public double Used => Others.Where(other => other.IsRival).Select(other => other.Used).Append(OwnUsed).Max();

    /// <summary>By the shown board, with what it carries.</summary>
    [JsonIgnore]
    public double OwnUsed => Math.Max(UnseenUsed, Largest(trend => trend.Damage / trend.Limit));

    /// <summary>By its ledger alone.</summary>
    [JsonIgnore]
    public double CountedUsed => Largest(trend => trend.Latest.Total / trend.Limit);

    [JsonIgnore]
    public bool HasRival => Others.Exists(other => other.IsRival);

    [JsonIgnore]
    public long? LatestAt => Latest?.Time.ToUnixTimeMilliseconds();

    /// <summary>The stored detail is of the ledger that the stored report is of.</summary>
    [JsonIgnore]
    public bool HasOwnDetail => Latest is not null && DetailAt?.Ledger == At.Ledger;

    [JsonIgnore]
    public bool IsCalledSilent => Alarms.GetValueOrDefault(AlarmKind.Silence) is { CalmSince: null };

    public AlarmLimits Limits(AlarmLimits station) => Part.Thresholds?.Over(station) ?? station;

    public Presence PresenceAt(long now, AlarmLimits station) =>
        IsOffline ? Presence.Offline
        : HeardAt is not { } heardAt ? Presence.Unheard
        : IsStalled || IsCalledSilent || Math.Abs(now - heardAt) > 1000 * Limits(station).SilenceSeconds
            ? Presence.Silent
        : Presence.Live;

    /// <summary>It is one that has been heard under this id, and is not the shown one.</summary>
    public bool HasEnded(string ledger) =>
        ledger != At.Ledger
        && (Ended.Exists(entry => entry.Ledger == ledger) || Others.Exists(other => other.At.Ledger == ledger));

    /// <summary>One for each point.</summary>
    public IEnumerable<Forecast> Forecasts()
    {
        var time = DateTimeOffset.FromUnixTimeMilliseconds(ClockAt ?? LatestAt ?? 0);
        return Trends.Select(trend => Forecast.Of(trend).From(time));
    }

    public void Answer(bool isSamePart)
    {
        Carry = Carry! with { IsSamePart = isSamePart };
        if (!isSamePart)
            LeaveOldPart();
    }

    public void LeaveOldPart() =>
        Alarms = Alarms.ToDictionary(alarm => alarm.Key, alarm => alarm.Value with { IsOfOldPart = true });

    /// <summary>Brings the trends up to the carry.</summary>
    public void ApplyCarry(Report report)
    {
        Trends = [.. Trends.Select((trend, index) => trend with { Carried = Carry?.Of(report, index) ?? 0 })];
        UnseenUsed = Carry?.Unseen(report).Max(point => (double?)point.Prior / point.Limit) ?? 0;
    }

    /// <summary>By rank, and within each the shortest life and then the most damage.</summary>
    public double Urgency()
    {
        double? life = Trends.Min(trend => Forecast.Of(trend).RemainingSeconds);
        return Rank() + (life is { } seconds ? 0.5 + (0.4 / (1 + Math.Log10(1 + seconds))) : 0.4 * Math.Min(1, Used));
    }

    private double Largest(Func<DamageTrend, double> share) =>
        Math.Min(1e18, Trends.Select(share).DefaultIfEmpty().Max());

    /// <summary>Spent or tripped, alarmed, unheard, warned, then the rest.</summary>
    private int Rank() =>
        Used >= 1 || Alarms.ContainsKey(AlarmKind.Tripped) ? 4
        : Alarms.Keys.Any(kind => kind != AlarmKind.Silence) ? 3
        : IsOffline || IsStalled || HeardAt is null || Alarms.Count > 0 ? 2
        : HasWarnings ? 1
        : 0;
}
