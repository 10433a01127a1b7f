namespace FatigueMonitor.Station.Ingestion;

/// <summary>What a report is to the history so far.</summary>
internal enum Arrival
{
    Next,
    Late,
    Afresh,
}
