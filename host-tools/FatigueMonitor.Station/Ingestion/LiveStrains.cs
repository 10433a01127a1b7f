using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.RawMode;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>
/// The last frames of boards in raw mode, and of each point that a computer counts. They are never stored.
/// </summary>
internal sealed class LiveStrains(TimeProvider time)
{
    private const int MostKept = 256;
    private const int MostValues = 1000 * Engine.Gauges;

    private static readonly TimeSpan LongestRawAge = TimeSpan.FromSeconds(5);

    /// <summary>Forty points take ten seconds to have their turns.</summary>
    private static readonly TimeSpan LongestTraceAge = TimeSpan.FromSeconds(15);

    private readonly Dictionary<string, (RawFrames Frames, RawDecoder Decoder, long At)> _raw = [];
    private readonly Dictionary<(string Id, int Point), (StrainTrace Strains, long At)> _traces = [];

    public void Add(RawMessage message)
    {
        string id = message.DeviceId;
        lock (_raw)
        {
            var decoder = _raw.GetValueOrDefault(id).Decoder ?? new RawDecoder();
            if (decoder.Decode(message) is not { } block)
                return;

            // A gap starts the trace afresh, so that its time axis stays true.
            double[] earlier = Of(id) is { } known && known.End == block.First ? known.Microstrain : [];
            double[] values = [.. earlier.Concat(block.Microstrain).TakeLast(MostValues)];
            var frames = new RawFrames(block.End - (values.Length / Engine.Gauges), block.Rate, values);
            _raw[id] = (frames, decoder, time.GetTimestamp());
            if (_raw.Count > MostKept)
                _raw.Remove(_raw.MinBy(trace => trace.Value.At).Key);
        }
    }

    public void Add(TraceMessage message)
    {
        lock (_traces)
        {
            _traces[(message.DeviceId, message.Point)] = (message.Strains, time.GetTimestamp());
            if (_traces.Count > MostKept)
                _traces.Remove(_traces.MinBy(trace => trace.Value.At).Key);
        }
    }

    public RawFrames? Of(string id)
    {
        lock (_raw)
            return _raw.TryGetValue(id, out var raw) && time.GetElapsedTime(raw.At) < LongestRawAge ? raw.Frames : null;
    }

    /// <summary>From either source, ending at time 0. The point is from 0.</summary>
    public StrainTrace? TraceOf(string id, int point)
    {
        lock (_traces)
        {
            if (_traces.TryGetValue((id, point), out var trace) && time.GetElapsedTime(trace.At) < LongestTraceAge)
                return trace.Strains;
        }

        if (Of(id) is not { Count: > 0 } raw)
            return null;

        TracedFrame FrameAt(int frame) =>
            new(
                frame / raw.Rate,
                raw.Microstrain.Skip(Engine.Gauges * frame).Take(Engine.Gauges).Select(value => (float)value).ToArray()
            );
        return TraceThinner.Of([.. Enumerable.Range(0, raw.Count).Select(FrameAt)], (raw.Count - 1) / raw.Rate);
    }
}
