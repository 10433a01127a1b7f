namespace FatigueMonitor.Reports.Forecasts;

/// <summary>A trend in a few figures, for a small picture.</summary>
/// <param name="Seconds">Of the calendar that it covers.</param>
/// <param name="Growth">The share of the limit that was used in that time.</param>
/// <param name="Percents">Of that growth, at even steps.</param>
public sealed record TrendOutline(double Seconds, double Growth, IReadOnlyList<int> Percents)
{
    private const int Steps = 28;

    /// <summary>From a trend's marks, the oldest first.</summary>
    public static TrendOutline Of(DamageTrend trend, IReadOnlyList<DamageSample> marks)
    {
        var whole = new DamageWindow(marks[0], marks[^1]);
        int Percent(int step)
        {
            double at = marks[0].Elapsed + (whole.Elapsed * step / Steps);
            var (before, after) = (
                marks.Last(mark => mark.Elapsed <= at),
                marks.FirstOrDefault(mark => mark.Elapsed > at)
            );
            double part = after is null ? 0 : (at - before.Elapsed) / (after.Elapsed - before.Elapsed);
            double total = double.Lerp(before.Total, (after ?? before).Total, part);
            return whole.Growth > 0 ? (int)Math.Clamp(100 * (total - marks[0].Total) / whole.Growth, 0, 100) : 0;
        }

        return new(
            Math.Round(whole.Elapsed),
            whole.Growth / trend.Limit,
            [.. Enumerable.Range(0, Steps + 1).Select(Percent)]
        );
    }
}
