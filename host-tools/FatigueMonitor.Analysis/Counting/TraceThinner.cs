using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Analysis.Counting;

/// <summary>One frame near an event, in microstrain.</summary>
internal readonly record struct TracedFrame(double Seconds, ReadOnlyMemory<float> Readings);

/// <summary>Makes a trace that fits a message, and still has every gauge's peaks.</summary>
internal static class TraceThinner
{
    private const int MostKeptWhole = 400;
    private const int Parts = 100;

    public static StrainTrace Of(List<TracedFrame> frames, double peakSeconds)
    {
        var gauges = Enumerable.Range(0, frames[0].Readings.Length);
        var indices = Enumerable.Range(0, frames.Count);
        float Reading(int index, int gauge) => frames[index].Readings.Span[gauge];
        IEnumerable<int> Extremes(int[] part)
        {
            var lowest = gauges.Select(gauge => part.MinBy(at => Reading(at, gauge)));
            var highest = gauges.Select(gauge => part.MaxBy(at => Reading(at, gauge)));
            return lowest.Union(highest).Order();
        }

        var parts = indices.Chunk((frames.Count / Parts) + 1);
        int[] kept = [.. frames.Count <= MostKeptWhole ? indices : parts.SelectMany(Extremes)];
        double[] seconds = Array.ConvertAll(kept, at => Math.Round(frames[at].Seconds - peakSeconds, 6));
        double?[] Readings(int gauge) => Array.ConvertAll(kept, at => Rounded(Reading(at, gauge)));
        return new StrainTrace(seconds, [.. gauges.Select(Readings)]);
    }

    private static double? Rounded(float microstrain) =>
        Math.Abs(microstrain) <= RangeGuard.FullScaleMicrostrain ? Math.Round(microstrain, 1) : null;
}
