namespace FatigueMonitor.Station.Alarms;

/// <summary>When alarms are raised. Damage is a share of each point's own limit, and hours are running time.</summary>
public sealed record AlarmLimits
{
    public double Damage { get; init; } = 0.8;

    public double DamagePerHour { get; init; } = 0.01;

    public double LifeHours { get; init; } = 168;

    public double SilenceSeconds { get; init; } = 15;

    /// <summary>The least share of the running time that must be observed.</summary>
    public double Coverage { get; init; } = 0.9;
}
