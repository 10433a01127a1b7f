namespace FatigueMonitor.Recordings.Timing;

/// <summary>Gives each frame its time from the first, with any gaps.</summary>
/// <param name="Seconds">Of the latest frame.</param>
/// <param name="HasStarted">There has been one.</param>
public record struct FrameClock(double Seconds, bool HasStarted)
{
    private double _lastInterval;

    /// <summary>Moves on to a frame of a block. Where the block does not say how far, the rate does.</summary>
    public double Advance(in FrameBlock block, int frame, double rate)
    {
        double interval = block.Interval(frame);
        if (HasStarted)
            Seconds += Advance(interval, 1 / rate);

        _lastInterval = interval;

        HasStarted = true;
        return Seconds;
    }

    /// <summary>The step after a lone wrong time takes back what that added.</summary>
    private readonly double Advance(double interval, double usual)
    {
        if (TimeAxis.IsThereAndBack(_lastInterval, interval, usual))
            return interval < 0 ? interval : usual;

        return interval >= 0 ? interval : usual;
    }
}
