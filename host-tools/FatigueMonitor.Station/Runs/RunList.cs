using FatigueMonitor.Reports.History;

namespace FatigueMonitor.Station.Runs;

/// <summary>A device's runs, oldest first, and what its cracked specimens say of its limit.</summary>
public sealed record RunList(IReadOnlyList<Run> Runs, FailureSums? AtFailure);
