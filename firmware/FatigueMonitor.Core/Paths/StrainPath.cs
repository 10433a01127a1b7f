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

    public readonly int[] U = new int[Capacity];
    public readonly int[] V = new int[Capacity];
    public readonly int[] W = new int[Capacity];

    /// <summary>In ticks. Turning points keep their true times; between them, only the differences mean anything.</summary>
    public readonly long[] Time = new long[Capacity];

    public int Count;

    /// <summary>The time of the next frame.</summary>
    public long Now;

    public int TicksInFrame = 1;

    /// <summary>
    /// Where in its first interval an even sampling of a stretch of time begins. It varies with the stretch, so that
    /// every moment is as likely to be picked as any other however often the stretch is sampled again.
    /// </summary>
    public static long SamplingOffset(long duration) => (duration * (((duration & 0xFFFFFF) * 40503) & 0xFFFF)) >> 16;
}
