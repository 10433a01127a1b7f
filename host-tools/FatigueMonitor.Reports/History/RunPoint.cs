using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.History;

/// <summary>One point's cycles and governing damage in a run.</summary>
public sealed record RunPoint(string? Name, Model Model, double Limit, double Cycles, double Damage)
{
    /// <summary>The part of that damage which the station has carried over from an earlier ledger.</summary>
    public double Carried { get; init; }
}
