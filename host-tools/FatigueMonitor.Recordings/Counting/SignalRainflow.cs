using FatigueMonitor.Analysis.Rainflow;
using FatigueMonitor.Recordings.Timing;

namespace FatigueMonitor.Recordings.Counting;

/// <summary>Counts the cycles of a recording's one column.</summary>
public static class SignalRainflow
{
    /// <summary>Gives the number of samples that were missing.</summary>
    public static long Count(Recording recording, IReadingMonitor monitor, double gate, ICycleSink sink)
    {
        var counter = new RainflowCounter<ICycleSink>(gate, sink);
        foreach (var block in monitor.Follow(recording))
            counter.Feed(block.Values.Span);

        counter.Finish();
        return counter.SkippedSamples;
    }

    /// <summary>Tells of each cycle its two turning points, timed from the recording's start, and its count.</summary>
    public static void CountTimed(
        Recording recording,
        IReadingMonitor monitor,
        double gate,
        Action<TimedLevel, TimedLevel, double> onCycle
    )
    {
        var counter = new TimedRainflowCounter(gate, onCycle);
        var clock = new FrameClock();
        foreach (var block in monitor.Follow(recording))
        {
            double rate = recording.Rate;
            for (int frame = 0; frame < block.Count; frame++)
                counter.Add(new TimedLevel(block[frame][0], clock.Advance(block, frame, rate)));
        }

        counter.Finish();
    }
}
