using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Recordings;
using FatigueMonitor.Recordings.Timing;

namespace FatigueMonitor.Live.Counting;

/// <summary>
/// All that frames change in a ledger. It can be copied, to go back to if they turn out to be misread.
/// </summary>
internal sealed class LiveCount(IReadOnlyList<TimedCounter> counters, IReadOnlyList<GaugeWatch> watches)
{
    private FrameClock _clock;

    public IReadOnlyList<TimedCounter> Counters => counters;

    public IReadOnlyList<GaugeWatch> Watches => watches;

    public FrameClock Clock
    {
        get => _clock;
        init => _clock = value;
    }

    public long Frames => counters[0].Counter.Frames;

    /// <summary>Those that would have filled the gaps.</summary>
    public double LostFrames { get; set; }

    /// <summary>How many of the source's frames are behind it.</summary>
    public long Position { get; set; }

    public static LiveCount Of(IReadOnlyList<LivePoint> points) =>
        new([.. points.Select(point => point.NewCounter())], [.. points.Select(point => new GaugeWatch(point.Gauges))]);

    public double RunningSeconds(double rate) => _clock.HasStarted ? _clock.Seconds + (1 / rate) : 0;

    public void Add(FrameBlock block, double rate)
    {
        var start = _clock;
        int first = 0;
        foreach (var (counter, watch) in counters.Zip(watches))
        {
            _clock = start;
            Add(block, rate, first, counter, watch);
            first += counter.Counter.Point.Rosette.Gauges;
        }

        Position += block.Count;
    }

    /// <summary>For time that went by with no frames, and that no time column shows.</summary>
    public void Pause(double seconds, double rate)
    {
        if (!_clock.HasStarted)
            return;

        _clock.Seconds += seconds;
        LostFrames += seconds * rate;
    }

    public LiveCount Copy() =>
        new([.. counters.Select(counter => counter.Copy())], [.. watches.Select(watch => watch.Copy())])
        {
            Clock = _clock,
            LostFrames = LostFrames,
            Position = Position,
        };

    private void Add(FrameBlock block, double rate, int first, TimedCounter counter, GaugeWatch watch)
    {
        Span<double> readings = stackalloc double[counter.Counter.Point.Rosette.Gauges];
        var values = block.Values.Span;
        for (int frame = 0, at = first; at < values.Length; frame++, at += block.Channels)
        {
            for (int gauge = 0; gauge < readings.Length; gauge++)
                readings[gauge] = watch.Check(gauge, values[at + gauge], rate);

            counter.Add(readings, block.Step(frame), _clock.Advance(block, frame, rate));
        }
    }
}
