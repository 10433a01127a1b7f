namespace FatigueMonitor.Reports.Charts;

/// <summary>The part of a timeline to draw.</summary>
/// <param name="Width">In pixels.</param>
/// <param name="Offset">Of the reader's time zone.</param>
public sealed record HistoryView(int Width, TimeSpan Offset)
{
    /// <summary>Null for all of it.</summary>
    public double? SpanSeconds { get; init; }

    /// <summary>In Unix seconds. Null for the latest entry.</summary>
    public double? End { get; init; }

    /// <summary>All of it, up to the limit and on toward the day when that is reached.</summary>
    public bool ShowsLife { get; init; }
}
