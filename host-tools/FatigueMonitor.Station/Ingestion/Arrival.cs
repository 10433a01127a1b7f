namespace FatigueMonitor.Station.Ingestion;

/// <summary>What a report is to the history so far.</summary>
internal enum Arrival
{
    Next,
    Late,
    Afresh,

    /// <summary>Of a second board with the same id, which is not shown.</summary>
    Rival,

    /// <summary>Of such a board, which is shown from now on.</summary>
    WorseRival,
}
