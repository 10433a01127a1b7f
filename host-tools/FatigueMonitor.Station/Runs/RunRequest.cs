using FatigueMonitor.Reports.History;

namespace FatigueMonitor.Station.Runs;

/// <summary>The body of a request about a run. Each route needs only some of it.</summary>
public sealed record RunRequest(string? Name = null, RunOutcome? Outcome = null);
