using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Forecasts;

namespace FatigueMonitor.Reports.History;

/// <summary>What a station has kept of one device.</summary>
/// <param name="Report">The latest. Its points have the latest detail of the same ledger, if there is one.</param>
/// <param name="Description">What the device is configured for, if it has said so.</param>
/// <param name="History">Its totals over time.</param>
/// <param name="Trends">One for each point.</param>
public sealed record DeviceRecord(
    Report Report,
    string? Description,
    DamageHistory History,
    IReadOnlyList<DamageTrend> Trends
)
{
    /// <summary>Of the part, if somebody has given it one.</summary>
    public string? Name { get; init; }

    public string? Place { get; init; }

    public string? Notes { get; init; }

    /// <summary>Each point's own setup, where the device gives one.</summary>
    public IReadOnlyList<string?> PointDescriptions { get; init; } = [];

    /// <summary>Those of its time, the latest first.</summary>
    public IReadOnlyList<PastAlarm> Alarms { get; init; } = [];

    public IReadOnlyList<SetupChange> Changes { get; init; } = [];

    /// <summary>The totals hold the damage of the earlier ledgers in its history.</summary>
    public bool KnowsEarlierLedgers { get; init; }

    /// <summary>What the station itself warns of.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>That all this is of.</summary>
    public Run? Run { get; init; }

    /// <summary>
    /// The highest governing damage of an ended run's ledger, if that is still the device's and has grown.
    /// </summary>
    public double? LaterDamage { get; init; }

    /// <summary>The most damaging first.</summary>
    public IReadOnlyList<DatedEvent> Events { get; init; } = [];

    public string? DescriptionOf(int point) => PointDescriptions.ElementAtOrDefault(point) ?? Description;
}
