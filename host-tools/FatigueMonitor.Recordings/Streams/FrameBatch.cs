namespace FatigueMonitor.Recordings.Streams;

/// <summary>The frames that a live source has just given.</summary>
/// <param name="First">The number of the first, from the source's start.</param>
/// <param name="Frames">Valid until the next batch.</param>
/// <param name="GapSeconds">By how much the gaps in its time have grown.</param>
public readonly record struct FrameBatch(long First, FrameBlock Frames, double GapSeconds = 0)
{
    /// <summary>Later rows may show that these were misjudged.</summary>
    public bool IsProvisional { get; init; }

    /// <summary>It takes the place of all provisional batches since the last that was not.</summary>
    public bool Replaces { get; init; }
}
