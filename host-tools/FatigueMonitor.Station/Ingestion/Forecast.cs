namespace FatigueMonitor.Station.Ingestion;

/// <summary>A point's outlook, in running time. The rate is null until it is known; the life is also null when it is infinite.</summary>
internal sealed record Forecast(double WindowSeconds, double? UsedPerHour, double? RemainingSeconds);
