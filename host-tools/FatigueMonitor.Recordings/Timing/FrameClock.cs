namespace FatigueMonitor.Recordings.Timing;

/// <summary>Gives each frame its time from the first, with any gaps.</summary>
/// <param name="Seconds">Of the latest frame.</param>
/// <param name="HasStarted">There has been one.</param>
public record struct FrameClock(double Seconds, bool HasStarted)
{
    /// <summary>Moves on to a frame of a block. Where the block does not say how far, the rate does.</summary>
    public double Advance(in FrameBlock block, int frame, double rate)
    {
        double interval = block.Interval(frame);
        if (HasStarted)
            Seconds += interval >= 0 ? interval : 1 / rate;

        HasStarted = true;
        return Seconds;
    }
}
