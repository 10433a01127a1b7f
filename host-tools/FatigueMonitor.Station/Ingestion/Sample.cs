namespace FatigueMonitor.Station.Ingestion;

/// <summary>The driving damage, with and without open ranges, at a running time.</summary>
internal sealed record Sample(double Seconds, double Total, double Closed);
