using FatigueMonitor.Links.Messages;

namespace FatigueMonitor.Live.Sources;

/// <summary>What a source knows of itself just now.</summary>
/// <param name="Rate">Frames a second.</param>
public sealed record SourceState(double Rate)
{
    public bool IsRateAssumed { get; init; }

    public bool IsUnitInDoubt { get; init; }

    public bool HasEnded { get; init; }

    /// <summary>It is a recording that is played, so a wait between its frames is no gap.</summary>
    public bool IsPlayed { get; init; }

    /// <summary>Why it may be giving nothing.</summary>
    public string? Obstacle { get; init; }

    /// <summary>The latest report of the board that it streams from.</summary>
    public ReportMessage? Board { get; init; }
}
