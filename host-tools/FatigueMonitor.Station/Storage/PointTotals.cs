namespace FatigueMonitor.Station.Storage;

/// <summary>One rosette's cycles, and its damage by model.</summary>
public sealed record PointTotals(double Cycles, IReadOnlyDictionary<string, double> Damage);
