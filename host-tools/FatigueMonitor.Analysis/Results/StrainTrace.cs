using System.Text.Json.Serialization;
using FatigueMonitor.Core;

namespace FatigueMonitor.Analysis.Results;

/// <summary>The strains around an event.</summary>
/// <param name="Seconds">From its peak.</param>
/// <param name="Microstrain">By gauge, a reading for each of those times, or null where it is missing.</param>
public sealed record StrainTrace(double[] Seconds, double?[][] Microstrain)
{
    /// <summary>Frames that are still to come will add to it.</summary>
    [JsonIgnore]
    public bool IsGrowing { get; init; }

    internal bool IsWellFormed() =>
        Seconds.Length > 0
        && Seconds.All(seconds => Math.Abs(seconds) < 1e12)
        && Microstrain.Length is > 0 and <= Engine.Gauges
        && Microstrain.All(gauge => gauge?.Length == Seconds.Length && gauge.All(IsReading));

    private static bool IsReading(double? microstrain) => Math.Abs(microstrain ?? 0) < 1e9;
}
