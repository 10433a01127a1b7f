namespace FatigueMonitor.Station.Ingestion;

/// <summary>What came of asking to remove a device.</summary>
internal enum Removal
{
    Removed,
    Unknown,
    StillLive,
}
