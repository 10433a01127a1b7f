using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Analysis.Counting;

/// <summary>
/// The frames around the moments that may yet be events, with their times. An engine has a bounded number of such
/// moments, so this is bounded too. Moments are named by the engine's clock, in sixteenths of a frame.
/// </summary>
internal sealed class FrameMemory(int gauges)
{
    private const int ChunkFrames = 256;
    private const int LeastReach = 128;
    private const int MostReach = 2048;
    private const double ReachSeconds = 0.5;

    private readonly List<Chunk> _chunks = [];
    private readonly Stack<Chunk> _spare = new();
    private long _frames;

    /// <summary>The frames kept on each side of a moment.</summary>
    private int _reach = LeastReach;

    /// <summary>Whether it is time for <see cref="KeepAround"/>.</summary>
    public bool IsDue => _frames % (4 * ChunkFrames) == 0;

    public void Add(long moment, double seconds, ReadOnlySpan<double> microstrain)
    {
        int at = (int)(_frames % ChunkFrames);
        if (at == 0)
            BeginChunk();

        var chunk = _chunks[^1];
        chunk.Moments[at] = moment;
        chunk.Seconds[at] = seconds;
        for (int gauge = 0; gauge < gauges; gauge++)
            chunk.Readings[(gauges * at) + gauge] = (float)microstrain[gauge];

        chunk.Count = at + 1;
        _frames++;
    }

    /// <summary>Forgets all but the latest frames, and those around these moments.</summary>
    public void KeepAround(IEnumerable<long> moments)
    {
        List<long> wanted = [.. moments.Select(FrameAt).OfType<long>(), _frames - _reach, _frames - (3 * _reach)];
        bool IsWanted(Chunk chunk) =>
            wanted.Exists(frame => frame + _reach >= chunk.First && frame - _reach < chunk.First + ChunkFrames);

        foreach (var chunk in _chunks.FindAll(chunk => !IsWanted(chunk)))
        {
            _chunks.Remove(chunk);
            if (!chunk.IsShared)
                _spare.Push(chunk);
        }
    }

    public double? SecondsAt(long moment) => FrameAt(moment) is { } frame ? SecondsOf(frame) : null;

    /// <summary>Null for a moment that it has not seen.</summary>
    public StrainTrace? Around(long moment)
    {
        if (FrameAt(moment) is not { } peak)
            return null;

        var frames = Between(peak - _reach, peak + _reach);
        return TraceThinner.Of(frames, SecondsOf(peak)) with { IsGrowing = peak + _reach >= _frames };
    }

    /// <summary>The last few seconds, ending at time 0. Null before the first frame.</summary>
    public StrainTrace? Latest() =>
        _frames == 0 ? null : TraceThinner.Of(Between(_frames - (4 * _reach), _frames), SecondsOf(_frames - 1));

    /// <summary>The two share every chunk that is full, and so will not change.</summary>
    public FrameMemory Copy()
    {
        var copy = new FrameMemory(gauges) { _frames = _frames, _reach = _reach };
        foreach (var chunk in _chunks)
        {
            chunk.IsShared = chunk.Count == ChunkFrames;
            copy._chunks.Add(chunk.IsShared ? chunk : chunk.Copy());
        }

        return copy;
    }

    private List<TracedFrame> Between(long first, long last)
    {
        var frames = new List<TracedFrame>();
        foreach (var chunk in _chunks)
        {
            long end = Math.Min(chunk.Count, last + 1 - chunk.First);
            for (long at = Math.Max(0, first - chunk.First); at < end; at++)
                frames.Add(new TracedFrame(chunk.Seconds[at], chunk.Readings.AsMemory(gauges * (int)at, gauges)));
        }

        return frames;
    }

    private void BeginChunk()
    {
        if (_chunks is [.., var full])
        {
            double framesInReach = ReachSeconds * ChunkFrames / (full.Seconds[^1] - full.Seconds[0]);
            _reach = Math.Max(_reach, (int)Math.Min(framesInReach, MostReach));
        }

        if (!_spare.TryPop(out var chunk))
            chunk = new Chunk(new long[ChunkFrames], new double[ChunkFrames], new float[gauges * ChunkFrames]);

        chunk.First = _frames;
        _chunks.Add(chunk);
    }

    private long? FrameAt(long moment)
    {
        var chunk = _chunks.FindLast(chunk => chunk.Moments[0] <= moment);
        int at = chunk is null ? -1 : Array.BinarySearch(chunk.Moments, 0, chunk.Count, moment);
        return at < 0 ? null : chunk!.First + at;
    }

    private double SecondsOf(long frame) =>
        _chunks.FindLast(chunk => chunk.First <= frame)!.Seconds[frame % ChunkFrames];

    private sealed class Chunk(long[] moments, double[] seconds, float[] readings)
    {
        public long[] Moments => moments;

        public double[] Seconds => seconds;

        public float[] Readings => readings;

        public long First { get; set; }

        public int Count { get; set; }

        public bool IsShared { get; set; }

        public Chunk Copy() => new([.. moments], [.. seconds], [.. readings]) { First = First, Count = Count };
    }
}
