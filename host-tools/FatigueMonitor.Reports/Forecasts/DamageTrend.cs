using System.Text.Json.Serialization;
using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.Forecasts;

/// <summary>
/// The recent rate of one point's governing damage, in the device's own running time, so that no clock needs to be
/// right. It runs from the older sample to the latest. Three samples are few enough to store with each report.
/// </summary>
public sealed record DamageTrend(Model Model, double Limit, DamageSample Older, DamageSample Newer, DamageSample Latest)
{
    private const double ShortestWindowSeconds = 0.5;

    /// <summary>The device's, at the latest sample.</summary>
    public long ChangeCount { get; init; }

    [JsonIgnore]
    public double WindowSeconds => Latest.Seconds - Older.Seconds;

    /// <summary>Null until there are two reports, with some frames counted between them.</summary>
    [JsonIgnore]
    public double? PerSecond => ObservedSeconds < ShortestWindowSeconds ? null : Growth / ObservedSeconds;

    /// <summary>Null unless cycles have been counted in the window.</summary>
    [JsonIgnore]
    public double? CyclesPerSecond =>
        Latest.Cycles - Older.Cycles is > 0 and var cycles && PerSecond is not null ? cycles / ObservedSeconds : null;

    /// <summary>Open ranges come and go, so the total can dip; the closed damage sets a floor.</summary>
    private double Growth => Math.Max(0, Math.Max(Latest.Total - Older.Total, Latest.Closed - Older.Closed));

    /// <summary>Time that was not observed is taken to be like the rest.</summary>
    private double ObservedSeconds
    {
        get
        {
            double counted = Math.Max(0, Latest.Counted - Older.Counted);
            double missed = Latest.Missed - Older.Missed;
            return missed > 0 ? WindowSeconds * counted / (counted + missed) : WindowSeconds;
        }
    }

    /// <summary>Each point's trend after a report. The window grows to between one and two spans.</summary>
    public static List<DamageTrend> After(Report report, IReadOnlyList<DamageTrend> trends, double spanSeconds) =>
        [.. report.Points.Select((point, index) => Next(trends.ElementAtOrDefault(index), report, point, spanSeconds))];

    private static DamageTrend Next(DamageTrend? trend, Report report, PointReport point, double spanSeconds)
    {
        var sample = new DamageSample(
            report.RunningSeconds(),
            Total: point.GoverningDamage(),
            Closed: point.ClosedDamage.GetValueOrDefault(point.Model),
            Counted: (double)report.Frames - report.SkippedFrames,
            Missed: (double)report.SkippedFrames + report.LostFrames
        )
        {
            Cycles = point.Cycles,
        };

        // A new curve or prior damage moves the total at a stroke, which is no rate.
        bool isSameSetup = trend?.Model == point.Model && trend.ChangeCount == report.ChangeCount;
        if (!isSameSetup || sample.Seconds < trend!.Older.Seconds)
        {
            return new DamageTrend(point.Model, point.Limit, sample, sample, sample)
            {
                ChangeCount = report.ChangeCount,
            };
        }

        trend = trend with { Limit = point.Limit, Latest = sample };
        if (sample.Seconds - trend.Newer.Seconds >= spanSeconds)
            return trend with { Older = trend.Newer, Newer = sample };

        return sample.Seconds < trend.Newer.Seconds ? trend with { Newer = sample } : trend;
    }
}
