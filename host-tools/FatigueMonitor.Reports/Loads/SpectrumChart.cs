using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Loads;

/// <summary>The stress spectrum under its S-N curve, and beside it the damage that each range has done.</summary>
internal static class SpectrumChart
{
    /// <summary>Null if no stress has been counted.</summary>
    public static Picture? Of(DamageSources sources, int width, int height)
    {
        if (sources.Bins.Count == 0)
            return null;

        var bins = sources.Bins;
        double lowestOfNote = bins.LastOrDefault(bin => bin.Share > 0.005, bins[0]).RangeMPa;
        var ranges = Axis.FinelyLogarithmic(
            "stress range, MPa",
            Math.Min(bins[0].RangeMPa / 10, lowestOfNote / 1.5),
            2.2 * bins[0].RangeMPa
        );
        int side = Math.Max(90, width / 4);
        double longest = Math.Min(
            1e12,
            sources.Curve?.Life(bins[0].RangeMPa) ?? sources.HullLives.Select(row => row.Cycles).DefaultIfEmpty().Min()
        );
        var cycles = Axis.Logarithmic(
            "cycles",
            [1, 1e7, 3 * bins.Sum(bin => bin.Cycles), 10 * longest],
            (width - side) / 60
        );
        var frame = new Frame(width - side, height) { Left = Chart.MarginOf(ranges), Right = 16 };

        var chart = new Chart("The stress spectrum against the S-N curve", cycles, ranges, frame);
        string curve = DrawCurve(chart, sources);
        chart.Line(Staircase(bins, ranges.First), Ink.Blue, width: 2.5);

        string caption = $"Blue: the cycles counted at each range or above. {curve} {sources.Summary()}";
        return new Picture(
            Chart.Sheet(
                [chart, Shares(sources, ranges, new Frame(side, height) { Left = 10, Right = 14 })],
                columns: 2
            ),
            caption.TrimEnd()
        );
    }

    private static IEnumerable<(double Cycles, double RangeMPa)> Staircase(
        IEnumerable<DamageSources.Bin> bins,
        double floor
    )
    {
        double above = 0;
        foreach (var bin in bins.TakeWhile(bin => bin.RangeMPa >= floor))
        {
            yield return (Math.Max(1, above), bin.RangeMPa);
            yield return (above += bin.Cycles, bin.RangeMPa);
        }

        yield return (above, floor);
    }

    private static string DrawCurve(Chart chart, DamageSources sources)
    {
        bool IsInView((double Cycles, double RangeMPa) at) =>
            at.Cycles >= chart.X.First
            && at.Cycles <= chart.X.Last
            && at.RangeMPa >= chart.Y.First
            && at.RangeMPa <= chart.Y.Last;

        if (sources.Curve is not { } curve)
        {
            var lives = sources.HullLives.Where(IsInView).ToList();
            chart.Dots(lives, Ink.Red);
            return lives.Count > 0 ? "Red: the life that such cycles had by the hull, estimated." : "";
        }

        var ranges = Enumerable
            .Range(0, 241)
            .Select(step => Math.Pow(10, double.Lerp(chart.Y.High, chart.Y.Low, step / 240.0)));
        var points = ranges.Select(range => (Cycles: curve.Life(range), RangeMPa: range)).Where(IsInView).ToList();
        var cutOff = (Cycles: Math.Pow(10, curve.Corners[^1].LogCycles), curve.Corners[^1].RangeMPa);
        chart.Line(IsInView(cutOff) ? [.. points, cutOff, (chart.X.Last, cutOff.RangeMPa)] : points, Ink.Red, width: 2);
        return sources.Model == Model.Sn ? "Red: the design curve." : "Red: the design curve, which does not govern.";
    }

    private static Chart Shares(DamageSources sources, Axis ranges, Frame frame)
    {
        var shares = Axis.Linear("% of damage", 0, 100 * sources.Bins.Max(bin => bin.Share), steps: 2);
        var bare = ranges with { Title = "", Ticks = [.. ranges.Ticks.Select(tick => (tick.Value, ""))] };
        var chart = new Chart("The damage by stress range", shares, bare, frame);
        foreach (var bin in sources.Bins.Where(bin => bin.Share > 0.001))
        {
            string tip =
                $"{bin.RangeMPa:0} MPa: {Figures.Percent(bin.Share)} of the damage, {Figures.Life(bin.Cycles)} cycles";
            chart.Box((0, bin.RangeMPa / 1.035), (100 * bin.Share, bin.RangeMPa * 1.035), Ink.Orange, 0.9, tip);
        }

        return chart;
    }
}
