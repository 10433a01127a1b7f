using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Loads;

/// <summary>A design curve as straight lines between corners, from the highest range down to its cut-off.</summary>
internal sealed record StressCurve(IReadOnlyList<(double RangeMPa, double LogCycles)> Corners)
{
    /// <summary>A spectrum ends here, so a curve that reaches it has no cut-off.</summary>
    private const double LowestMPa = 2.05;

    private const double ReferenceCycles = 2e6;

    public static StressCurve? Of(CountedSpectrum? spectrum) =>
        spectrum?.Curve is { } corners ? new([.. corners.Select(corner => (corner[0], corner[1]))]) : null;

    /// <summary>In the form that a device gives its own.</summary>
    public static double[][] CornersOf(DesignCurve curve)
    {
        var segments = curve.Segments();
        static double[] Corner(DesignSegment segment, double range) =>
            [range, Math.Log10(segment.Cycles) + (segment.Slope * Math.Log10(segment.RangeMPa / range))];
        return [Corner(segments[0], 8192), .. segments.Select(one => Corner(one, Math.Max(2, one.LowestRangeMPa)))];
    }

    public double Life(double rangeMPa)
    {
        if (rangeMPa < Corners[^1].RangeMPa)
            return double.PositiveInfinity;

        var (upper, lower) = Corners.Zip(Corners.Skip(1)).First(segment => rangeMPa >= segment.Second.RangeMPa);
        return Math.Pow(10, lower.LogCycles - (Slope(upper, lower) * Math.Log10(rangeMPa / lower.RangeMPa)));
    }

    public string InWords()
    {
        var segments = Corners.Zip(Corners.Skip(1)).ToList();
        string Words((double RangeMPa, double LogCycles) upper, (double RangeMPa, double LogCycles) lower) =>
            $"a slope of {Slope(upper, lower):0.#}"
            + (
                lower.RangeMPa < LowestMPa
                    ? " below that"
                    : $" down to {lower.RangeMPa:0.#} MPa at {Figures.Life(Math.Pow(10, lower.LogCycles))} cycles"
            );

        var (top, knee) = segments.FirstOrDefault(
            one => one.Second.LogCycles >= Math.Log10(ReferenceCycles),
            segments[^1]
        );
        double strength = Math.Max(
            Corners[^1].RangeMPa,
            knee.RangeMPa * Math.Pow(10, (knee.LogCycles - Math.Log10(ReferenceCycles)) / Slope(top, knee))
        );
        string end = Corners[^1].RangeMPa < LowestMPa ? "with no cut-off" : "and no damage below that";
        string shape =
            segments.Count == 1 && Corners[^1].RangeMPa < LowestMPa
                ? $"a slope of {Slope(top, knee):0.#}"
                : string.Join(", ", segments.Select(one => Words(one.First, one.Second)));
        return $"A range of {strength:0.#} MPa lasts {ReferenceCycles:N0} cycles. It has {shape}, {end}.";
    }

    private static double Slope((double RangeMPa, double LogCycles) upper, (double RangeMPa, double LogCycles) lower) =>
        (lower.LogCycles - upper.LogCycles) / Math.Max(1e-9, Math.Log10(upper.RangeMPa / lower.RangeMPa));
}
