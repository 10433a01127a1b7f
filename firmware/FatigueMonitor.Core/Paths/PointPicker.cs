using FatigueMonitor.Core.Hull;

namespace FatigueMonitor.Core.Paths;

/// <summary>
/// Chooses the few points that can stand for a long stretch of the path: its extremes, for the hull,
/// and points at even steps of time, for f_NP.
/// </summary>
internal sealed class PointPicker
{
    public const int Extreme = 1;

    /// <summary>A mark holds this once for each step of time that fell on its point, so up to 127 steps fit.</summary>
    public const int Sample = 2;

    /// <summary>By index in the path. Whoever reads a mark clears it.</summary>
    public readonly byte[] Marks = new byte[StrainPath.Capacity];

    public void MarkOutline(IncrementalOutline outline, int directions)
    {
        byte[] marks = Marks;
        int[] lowAt = outline.LowAt, highAt = outline.HighAt;
        for (int i = 0; i < directions; i++)
            marks[lowAt[i]] = marks[highAt[i]] = Extreme;
    }

    public void MarkOutline(Outline outline, PointCloud cloud)
    {
        for (int i = 0; i < Outline.AllDirections; i++)
            Marks[cloud.Source[outline.Low[i] & Outline.IndexMask]] = Marks[cloud.Source[outline.High[i] & Outline.IndexMask]] = Extreme;
    }

    /// <summary>Call this after the extremes are marked.</summary>
    public void MarkSamples(StrainPath path, int first, int last, int samples)
    {
        long[] times = path.Time;
        long start = times[first], duration = times[last] - start;
        int next = first + 1;
        for (long step = StrainPath.SamplingOffset(duration), end = duration * samples; step < end; step += duration)
        {
            long time = start + (step / samples);
            while (times[next] <= time)
                next++;

            Marks[next - 1] += Sample;
        }
    }
}
