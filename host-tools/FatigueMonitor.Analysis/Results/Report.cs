using System.Text.Json.Serialization;

namespace FatigueMonitor.Analysis.Results;

/// <summary>
/// What has been counted, by a device or from a recording. Its members are those of docs/protocol.md, of which only the
/// frames and each point's damage are essential.
/// </summary>
public sealed record Report
{
    public string Id { get; init; } = "";

    public string Ledger { get; init; } = "";

    public long Boot { get; init; }

    public long Seq { get; init; }

    /// <summary>Changes of setup or zero so far. One may move the damage at a stroke.</summary>
    public long ChangeCount { get; init; }

    public bool Synthetic { get; init; }

    public double? Rate { get; init; }

    /// <summary>The ledger's running time.</summary>
    public double? Seconds { get; init; }

    public required long Frames { get; init; }

    public long SkippedFrames { get; init; }

    public long LostFrames { get; init; }

    public double Coverage { get; init; } = 1;

    public double Load { get; init; }

    public Hum? Hum { get; init; }

    /// <summary>In words. A board gives none.</summary>
    public string? TripCause { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public required IReadOnlyList<PointReport> Points { get; init; }

    /// <summary>Only a recording has one.</summary>
    [JsonIgnore]
    public RecordingSource? Source { get; init; }

    /// <summary>The running time, worked out from the frames where the report does not give it.</summary>
    public double RunningSeconds() => Seconds ?? Math.Min(1e12, Frames / (Rate is > 0 ? Rate.Value : 100));
}
