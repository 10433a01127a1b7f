using FatigueMonitor.Recordings;
using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Live.Counting;

/// <summary>Counts a source's batches, and takes back the provisional ones that it replaces.</summary>
internal sealed class Intake(LiveCount count)
{
    /// <summary>By the frame that ended each, the pauses since the mark. The source does not know of them.</summary>
    private readonly SortedDictionary<long, double> _pauses = [];

    /// <summary>As it was before the first provisional batch.</summary>
    private LiveCount? _mark;

    private double[] _lastFrame = [];

    public LiveCount Count { get; private set; } = count;

    /// <summary>The frames that the source has given, counted or passed over.</summary>
    public long Given { get; private set; }

    /// <summary>
    /// How many of a batch's frames are new. A DAQ that has frozen may repeat its last row, time and all.
    /// </summary>
    public long NewsIn(FrameBatch batch)
    {
        var frames = batch.Frames;
        int first = (int)Math.Clamp(Given - batch.First, 0, frames.Count);
        for (int frame = first; frame < frames.Count; frame++)
        {
            if (frames.Interval(frame) != 0 || !frames[frame].SequenceEqual(_lastFrame))
                return frames.Count - first;
        }

        return 0;
    }

    /// <param name="batch">Frames before the count's position are in it already.</param>
    /// <param name="rate">The source's.</param>
    /// <param name="pauseSeconds">How long the source had stalled before the new frames.</param>
    public void Take(FrameBatch batch, double rate, double pauseSeconds)
    {
        int firstNew = (int)(Given - batch.First);
        if (
            pauseSeconds > 0
            && firstNew >= 0
            && firstNew < batch.Frames.Count
            && !(batch.Frames.Interval(firstNew) >= 0)
        )
        {
            _pauses[Given] = pauseSeconds;
        }

        if (batch.Replaces && _mark is not null)
            Count = _mark.Copy();
        else if (batch.IsProvisional)
            _mark ??= Count.Copy();

        Add(batch, rate);
        Given = batch.First + batch.Frames.Count;
        if (batch.Frames.Count > 0)
            _lastFrame = [.. batch.Frames[batch.Frames.Count - 1]];

        if (!batch.IsProvisional)
            Settle();
    }

    /// <summary>Goes on with another count from the same place in the source.</summary>
    public void Replace(LiveCount fresh)
    {
        fresh.Position = Count.Position;
        Count = fresh;
        Settle();
    }

    private static double GapsIn(FrameBlock block, double rate) =>
        Math.Max(0, block.Intervals.ToArray().Where(interval => interval >= 0).Sum(interval => interval - (1 / rate)));

    /// <summary>Without those in frames that are counted already, or before a ledger's first.</summary>
    private double OwnGapSeconds(FrameBatch batch, double rate)
    {
        int passed = (int)(Count.Position - batch.First) + (Count.Clock.HasStarted ? 0 : 1);
        if (passed == 0)
            return batch.GapSeconds;

        passed = Math.Min(passed, batch.Frames.Count);
        return Math.Min(batch.GapSeconds, GapsIn(batch.Frames.Slice(passed, batch.Frames.Count - passed), rate));
    }

    private void Settle()
    {
        _mark = null;
        _pauses.Clear();
    }

    private void Add(FrameBatch batch, double rate)
    {
        long end = batch.First + batch.Frames.Count;
        FrameBlock Until(long position) =>
            batch.Frames.Slice((int)(Count.Position - batch.First), (int)(position - Count.Position));
        if (Count.Position > end)
            return;

        Count.LostFrames = Math.Max(0, Count.LostFrames + (OwnGapSeconds(batch, rate) * rate));
        foreach (var (position, seconds) in _pauses.Where(pause => pause.Key >= Count.Position && pause.Key < end))
        {
            Count.Add(Until(position), rate);
            Count.Pause(seconds, rate);
        }

        Count.Add(Until(end), rate);
    }
}
