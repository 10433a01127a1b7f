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

    /// <summary>Of a second board with the same id.</summary>
    Duplicate,

    /// <summary>Something else holds its device's row.</summary>
    Locked,

    /// <summary>The station met an error of its own.</summary>
    Failed,
}
