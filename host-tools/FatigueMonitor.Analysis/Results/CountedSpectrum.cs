using System.Text.Json.Serialization;
using FatigueMonitor.Analysis.DesignCurves;

namespace FatigueMonitor.Analysis.Results;

/// <summary>The spectrum of design stress ranges as docs/protocol.md specifies it.</summary>
/// <param name="On">The stress that the ranges are of.</param>
/// <param name="MeanCorrection">The correction that they have had.</param>
/// <param name="StrengthFactor">What the counter's own curve was multiplied by.</param>
/// <param name="Bins">Each has a mean range in MPa, half the width of its spread, and cycles.</param>
/// <param name="SnOutside">The damage of cycles that are in no bin.</param>
public sealed record CountedSpectrum(
    DesignStress On,
    MeanCorrection MeanCorrection,
    double StrengthFactor,
    double[][] Bins,
    double SnOutside
)
{
    /// <summary>A bin's spread is taken at so many even steps.</summary>
    private const int Steps = 32;

    /// <summary>
    /// The corners of the counter's own design curve, if it has one and says so: a range in MPa, and the decimal
    /// logarithm of its life. They run from the highest range down to the cut-off.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[][]? Curve { get; init; }

    internal bool IsWellFormed() =>
        (Curve is null || (Curve.Length > 1 && Curve.All(corner => corner is [> 0 and < 1e5, > -1e4 and < 1e4])))
        && this is { StrengthFactor: > 0 and <= 1, SnOutside: >= 0 and < 1e18 }
        && Bins.All(bin => bin is [>= 0 and < 1e5, >= 0 and < 1e5, >= 0 and < 1e18]);

    public double Cycles() => Bins.Sum(bin => bin[2]);

    public double Damage(DesignCurve curve)
    {
        var segments = curve.Segments();
        return Bins.Sum(bin => Damage(bin, range => DesignCurve.Life(segments, range)));
    }

    public EquivalentRange EquivalentRange(EquivalentLoad load) =>
        new(load.Slope, load.Cycles, load.Range(Sum(load.Weight)));

    /// <summary>Of one bin, by a range's life in cycles.</summary>
    internal static double Damage(double[] bin, Func<double, double> life) =>
        Ranges(mean: bin[0], spread: bin[1]).Sum(range => bin[2] / Steps / Math.Max(0.5, life(range)));

    private double Sum(Func<double, double, double> byRangeAndCycles) =>
        Bins.Sum(bin => Ranges(mean: bin[0], spread: bin[1]).Sum(range => byRangeAndCycles(range, bin[2] / Steps)));

    private static IEnumerable<double> Ranges(double mean, double spread) =>
        Enumerable.Range(0, Steps).Select(step => Math.Max(0, mean + (spread * ((2 * step) + 1 - Steps) / Steps)));
}
