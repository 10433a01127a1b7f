using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Station.Ingestion;

namespace FatigueMonitor.Station.Ledgers;

/// <summary>
/// Reports under a device's id that are not the shown ones: an earlier ledger's, or a second board's.
/// </summary>
/// <param name="At">Of its latest report.</param>
/// <param name="Seconds">Its running time.</param>
/// <param name="HeardAt">When that came.</param>
internal sealed record OtherStream(Position At, double Seconds, long HeardAt)
{
    /// <summary>Of its limit, with what it carries.</summary>
    public double Used { get; init; }

    public Carry? Carry { get; init; }

    /// <summary>Of all its points, by <see cref="ReportOrder.DamageOf(DamageSample)"/>.</summary>
    public double Damage { get; init; }

    /// <summary>Where the shown stream once was. A mere copy of it has as much damage when it gets there.</summary>
    public DamageSample? Milestone { get; init; }

    public bool HasTripped { get; init; }

    /// <summary>Its reports that have advanced since it was last shown, or quiet.</summary>
    public int Returns { get; init; }

    /// <summary>Those of them since the shown stream's latest, which was at <see cref="ShownAt"/>.</summary>
    public int InARow { get; init; }

    public Position? ShownAt { get; init; }

    /// <summary>An earlier stream has come back and taken its place. If it comes back too, there are two.</summary>
    public bool WasOusted { get; init; }

    /// <summary>It is a second board that reports now.</summary>
    public bool IsRival { get; init; }
}
