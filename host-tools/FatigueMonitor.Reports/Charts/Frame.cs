namespace FatigueMonitor.Reports.Charts;

/// <summary>A chart's size, and the margins around its plot, in pixels.</summary>
internal sealed record Frame(int Width, int Height)
{
    public int Left { get; init; } = 56;

    public int Top { get; init; } = 10;

    public int Right { get; init; } = 24;

    public int Bottom { get; init; } = 40;

    public bool HasTitle { get; init; }
}
