namespace FatigueMonitor.Station.Ingestion;

/// <summary>What became of a message. Each is counted in the metrics.</summary>
internal enum Outcome
{
    Stored,
    Late,
    Ignored,
    Malformed,
    Oversized,
    Forbidden,
    OverDeviceLimit,
}
