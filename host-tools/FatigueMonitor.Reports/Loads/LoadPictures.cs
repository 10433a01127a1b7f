using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Reports.Charts;

namespace FatigueMonitor.Reports.Loads;

/// <summary>What one point's damage is made of, for its page. What its device has not sent is null.</summary>
public sealed record LoadPictures(Picture? Spectrum, Picture? Matrix, Picture? Loop)
{
    private const int Height = 330;

    /// <summary>Its largest stress range, in MPa.</summary>
    public double? LargestRangeMPa { get; init; }

    /// <summary>Which ranges do the damage, in words.</summary>
    public string? Summary { get; init; }

    /// <param name="point">With its detail, if there is one.</param>
    /// <param name="width">Of each picture, in pixels.</param>
    /// <param name="byCount">The matrix shows cycles, and not damage.</param>
    public static LoadPictures Of(PointReport point, int width, bool byCount)
    {
        if (point.Detail is not { } detail)
            return new(null, null, null);

        var sources = new DamageSources(point, detail);
        var matrix = HeatMap.Of(sources, point, detail.Matrix, new Frame(width, Height), byCount);
        return new(SpectrumChart.Of(sources, width, Height), matrix, LoopOf(detail.WorstLoop, width))
        {
            LargestRangeMPa = sources.Bins is [var top, ..] ? top.RangeMPa + top.Spread : null,
            Summary = sources.Summary(),
        };
    }

    /// <summary>From its points [u, v, w]. Null if it has too few.</summary>
    public static Picture? LoopOf(double[][]? loop, int width)
    {
        const string Caption = "The strain path, seen square on to the largest face of its hull (dashed).";
        if (loop is not { Length: > 1 })
            return null;

        int plot = Math.Min(300, width - 90);
        var frame = new Frame(plot + 90, plot + 50) { Left = 66 };
        AxisPoint[] path = Array.ConvertAll(loop, at => new AxisPoint(at[0], at[1], at[2]));
        return new Picture(Chart.Sheet([Plots.LoopInHull(path, frame)[0]], columns: 1), Caption);
    }
}
