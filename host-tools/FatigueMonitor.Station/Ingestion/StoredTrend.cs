using FatigueMonitor.Station.Messages;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>A trend small enough to store with each report, so that it outlives a station. The rate runs from the older sample to the latest.</summary>
internal sealed record StoredTrend(string Model, double Limit, Sample Older, Sample Newer, Sample Latest)
{
    private const double ShortestWindowSeconds = 0.5;

    public static StoredTrend Next(StoredTrend? trend, double seconds, PointReport point, double windowSeconds)
    {
        var sample = new Sample(seconds, point.DrivingDamage(), point.ClosedDamage.GetValueOrDefault(point.Model));
        if (trend is null || trend.Model != point.Model || seconds < trend.Older.Seconds)
            return new StoredTrend(point.Model, point.Limit, sample, sample, sample);

        return seconds - trend.Newer.Seconds >= windowSeconds
            ? new StoredTrend(point.Model, point.Limit, trend.Newer, sample, sample)
            : trend with { Limit = point.Limit, Newer = seconds < trend.Newer.Seconds ? sample : trend.Newer, Latest = sample };
    }

    public Forecast Forecast()
    {
        // Open ranges come and go, so the total can dip; the closed damage sets a floor.
        double window = Latest.Seconds - Older.Seconds;
        double? perSecond = window < ShortestWindowSeconds ? null : Math.Max(0, Math.Max(Latest.Total - Older.Total, Latest.Closed - Older.Closed)) / window;
        return new Forecast(window, Finite(3600 * perSecond / Limit), Latest.Total >= Limit ? 0 : Finite((Limit - Latest.Total) / perSecond));
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
