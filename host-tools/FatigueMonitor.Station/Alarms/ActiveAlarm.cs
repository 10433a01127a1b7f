namespace FatigueMonitor.Station.Alarms;

/// <summary>A raised alarm, and since when its cause has been gone.</summary>
internal sealed record ActiveAlarm(string Id, long? CalmSince = null);
