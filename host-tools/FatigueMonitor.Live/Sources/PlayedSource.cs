using System.Diagnostics;
using FatigueMonitor.Recordings;
using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Live.Sources;

/// <summary>Plays frames that are all there already, at a multiple of real time.</summary>
public sealed class PlayedSource(IEnumerable<FrameBlock> blocks, double rate, double speed) : IFrameSource
{
    private readonly IEnumerator<FrameBlock> _blocks = blocks.GetEnumerator();
    private readonly Stopwatch _time = new();
    private FrameBlock _rest = new(default, 1);
    private long _frames;

    public SourceState State { get; private set; } = new(rate) { IsPlayed = true };

    public IEnumerable<FrameBatch> Read(TimeSpan patience)
    {
        _time.Start();
        if (_rest.Count == 0)
        {
            State = State with { HasEnded = !_blocks.MoveNext() };
            if (State.HasEnded)
                return [];

            // As on a virtual board, a frame follows the one before at the rate, whatever the file's time says.
            _rest = _blocks.Current with { Intervals = default };
        }

        if (FramesDue() < _rest.Count)
            Thread.Sleep(patience);

        int count = (int)Math.Clamp(FramesDue(), 0, _rest.Count);
        var batch = new FrameBatch(_frames, _rest.Slice(0, count));
        _rest = _rest.Slice(count, _rest.Count - count);
        _frames += count;
        return [batch];
    }

    public void Dispose() => _blocks.Dispose();

    private double FramesDue() =>
        double.IsFinite(speed) ? (_time.Elapsed.TotalSeconds * speed * rate) - _frames : speed;
}
