using FatigueMonitor.Analysis.Profiles;

namespace FatigueMonitor.Analysis.Results;

/// <summary>What one point of a recording was counted from.</summary>
/// <param name="Point">As it was counted.</param>
/// <param name="Columns">Their names, in the order of the gauges or stresses.</param>
public sealed record PointSource(MeasuringPoint Point, IReadOnlyList<string> Columns)
{
    /// <summary>In words, unless the columns are simply the gauges' strains.</summary>
    public string? ReadAs { get; init; }

    /// <summary>For each column, in words: what it was taken for, and in which unit.</summary>
    public IReadOnlyList<string> ColumnsRead { get; init; } = [];

    public IReadOnlyList<DamageAt> DamageOverTime { get; init; } = [];

    /// <summary>What was estimated or stood in for.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>What was amiss with the values.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>Of the whole recording, where it has been held in memory.</summary>
    internal Envelope? Envelope { get; init; }

    /// <summary>If one was asked for.</summary>
    public EquivalentRange? EquivalentRange { get; init; }
}
