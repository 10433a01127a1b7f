namespace FatigueMonitor.Reports.History;

/// <summary>One of a device's alarms, for its timeline and its report.</summary>
public sealed record PastAlarm(string Kind, string Message, DateTimeOffset RaisedAt, DateTimeOffset? ClearedAt);
