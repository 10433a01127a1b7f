using System.Text.Json.Serialization;

namespace FatigueMonitor.Analysis.Results;

/// <summary>One of the most damaging loops.</summary>
/// <param name="Seconds">When it had its peak: in a ledger's running time, or from the start of a recording.</param>
/// <param name="Damage">By the governing figure.</param>
/// <param name="RangeMPa">Of the stress that the spectrum is of. An outdated profile gives none.</param>
public sealed record LoopEvent(double Seconds, double Damage, double? RangeMPa = null)
{
    /// <summary>Only a host that has counted the frames has them.</summary>
    [JsonIgnore]
    public StrainTrace? Strains { get; init; }

    internal bool IsWellFormed() =>
        this is { Seconds: >= 0 and < 1e12, Damage: >= 0 and < 1e18, RangeMPa: null or (>= 0 and < 1e5) };
}
