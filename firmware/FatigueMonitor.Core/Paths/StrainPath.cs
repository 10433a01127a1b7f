namespace FatigueMonitor.Core.Paths;

/// <summary>
/// The strain history on the three axes, in counts, back to the oldest open turning point.
/// All three counters index into it. A point stands for the time until the next point.
/// </summary>
internal sealed class StrainPath
{
    /// <summary>
    /// Three full stacks cut the path into 3 × (30 + 1) segments, and the coarsest compaction leaves
    /// 8 points of each, so at least 215 are always free after one.
    /// </summary>
    public const int Capacity = 960;

    public const int TicksInUnevenFrame = 16;

    public readonly int[] U = new int[Capacity];
    public readonly int[] V = new int[Capacity];
    public readonly int[] W = new int[Capacity];

    /// <summary>
    /// In ticks. Turning points keep their true times; between them, only the differences mean anything.
    /// </summary>
    public readonly long[] Time = new long[Capacity];

    public int Count;

    /// <summary>From this index on, no point has been left out.</summary>
    public int ThinnedUntil;

    /// <summary>The time of the next frame.</summary>
    public long Now;

    public int TicksInFrame = 1;

    public int[] Axis(int axis) =>
        axis == 0 ? U
        : axis == 1 ? V
        : W;

    /// <summary>The point that stands for a time, which lies from one point's up to a later point's.</summary>
    public int PointAt(long time, int from, int before)
    {
        // Most points are one frame apart, so the first guess is usually right.
        long[] times = Time;
        long guess = from + (time - times[from]);
        for (int at = guess < before ? (int)guess : before - 1; before - from > 1; at = (from + before) >> 1)
        {
            if (times[at] > time)
                before = at;
            else if (times[at + 1] > time)
                return at;
            else
                from = at + 1;
        }

        return from < before ? from : before - 1;
    }

    /// <summary>Fills a list with the points that stand for so many even steps of time through a stretch.</summary>
    public void Sample(int first, int last, int samples, short[] points)
    {
        long start = Time[first],
            duration = Time[last] - start,
            step = SamplingOffset(duration);
        for (int sample = 0; sample < samples; sample++, step += duration)
            points[sample] = (short)(first = PointAt(start + (step / samples), first, last));
    }

    /// <summary>
    /// Where in its first interval an even sampling of a stretch of time begins. It varies with the stretch, so that
    /// every moment is as likely to be picked as any other however often the stretch is sampled again.
    /// </summary>
    public static long SamplingOffset(long duration) => (duration * (((duration & 0xFFFFFF) * 40503) & 0xFFFF)) >> 16;
}
