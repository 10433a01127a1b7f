using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Events;

/// <summary>Tells which end of a range is its peak, and how long the load stayed near it.</summary>
internal static class PeakFinder
{
    private const int Samples = 8;

    /// <summary>An end within 1/16 of the range from no strain is the part at rest.</summary>
    private const int RestBits = 4;

    /// <summary>
    /// The end with the greater strain, unless the other is a shock against the usual load.
    /// The greater one is then just the highest ripple, at any time at all.
    /// </summary>
    public static int Peak(StrainPath path, Profile profile, int axis, int first, int far)
    {
        int[] own = path.Axis(axis);
        int greater = Square(path, profile, first) > Square(path, profile, far) ? first : far,
            lesser = first + far - greater;
        if (Distance(own[lesser], 0) <= Distance(own[first], own[far]) >> RestBits)
            return greater;

        int usual = Mean(path, own, first, far);
        return Distance(own[lesser], usual) > 2 * Distance(own[greater], usual) ? lesser : greater;
    }

    /// <summary>
    /// The ticks for which the axis stayed within three quarters of the range from its peak.
    /// Thinning leaves a brief peak no time of its own, so it is never less than so many frames.
    /// </summary>
    public static int Reach(StrainPath path, int axis, int peak, int otherEnd, int newest, int leastFrames)
    {
        int[] own = path.Axis(axis);
        int level = own[otherEnd] + ((own[peak] - own[otherEnd]) >> 2),
            start = peak,
            end = peak;
        bool isAbove = own[peak] > level;
        while (start > 0 && own[start - 1] > level == isAbove)
            start--;

        while (end < newest && own[end] > level == isAbove)
            end++;

        long ticks = path.Time[end] - path.Time[start],
            least = leastFrames * path.TicksInFrame;
        return (int)(
            ticks < least ? least
            : ticks < int.MaxValue ? ticks
            : int.MaxValue
        );
    }

    private static int Distance(int from, int to) => to < from ? from - to : to - from;

    private static long Square(StrainPath path, Profile profile, int point)
    {
        int[] words = profile.Words;
        long u = path.U[point] + words[ProfileLayout.Preload];
        long v = path.V[point] + words[ProfileLayout.Preload + 1];
        long w = path.W[point] + words[ProfileLayout.Preload + 2];
        return (u * u) + (v * v) + (w * w);
    }

    private static int Mean(StrainPath path, int[] own, int first, int far)
    {
        long start = path.Time[first],
            duration = path.Time[far] - start,
            sum = 0;
        if (duration < Samples * path.TicksInFrame)
            return (own[first] + own[far]) >> 1;

        for (int sample = 0; sample < Samples; sample++)
            sum += own[first = path.PointAt(start + (duration * ((2 * sample) + 1) / (2 * Samples)), first, far)];

        return (int)(sum / Samples);
    }
}
