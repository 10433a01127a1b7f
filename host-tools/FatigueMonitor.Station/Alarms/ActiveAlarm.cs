namespace FatigueMonitor.Station.Alarms;

/// <summary>A raised alarm, and since when its cause has been gone.</summary>
internal sealed record ActiveAlarm(string Id, long? CalmSince = null)
{
    /// <summary>Of a rate that has raised it. The rate of a much shorter time cannot clear it.</summary>
    public double WindowSeconds { get; init; }

    /// <summary>The part has been replaced since, so the new one's rate need not be known to clear it.</summary>
    public bool IsOfOldPart { get; init; }
}
