using System.Text.Json.Serialization;
using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.Forecasts;

/// <summary>
/// How one point's governing damage grows, in the device's own running time, so that no clock needs to be right.
/// Three samples are few enough to store with each report; <see cref="RateWindows"/> slides the first two.
/// </summary>
/// <param name="Model">That governs.</param>
/// <param name="Limit">Of its damage.</param>
/// <param name="Older">Where the long-run window starts.</param>
/// <param name="Newer">Where the recent window starts.</param>
/// <param name="Latest">Where both end.</param>
public sealed record DamageTrend(Model Model, double Limit, DamageSample Older, DamageSample Newer, DamageSample Latest)
{
    /// <summary>The device's, at the latest sample.</summary>
    public long ChangeCount { get; init; }

    /// <summary>Damage that the part is known to have, and that its ledger lacks.</summary>
    public double Carried { get; init; }

    /// <summary>The running time at which the windows last slid. Null if they have not yet.</summary>
    public double? SlidAt { get; init; }

    [JsonIgnore]
    public double Damage => Latest.Total + Carried;

    [JsonIgnore]
    public DamageWindow LongRun => new(Older, Latest);

    [JsonIgnore]
    public DamageWindow Recent => new(Newer, Latest);

    /// <summary>Each point's trend after a report, before which the device was off for so many seconds.</summary>
    public static List<DamageTrend> After(Report report, IReadOnlyList<DamageTrend> trends, double rest = 0) =>
        [.. report.Points.Select((point, index) => Next(trends.ElementAtOrDefault(index), report, point, rest))];

    private static DamageTrend Next(DamageTrend? trend, Report report, PointReport point, double rest)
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
            Rested = (trend?.Latest.Rested ?? 0) + rest,
        };

        // A new curve or prior damage moves the total at a stroke, and a new material the rate.
        // A new id or zero does neither.
        bool isUnmoved =
            Math.Abs(sample.Total - trend?.Latest.Total ?? 0) <= 0.002 * sample.Total
            && !report.Warnings.Contains(Warning.EarlierSetup);
        bool isSameSetup = trend?.Model == point.Model && (trend.ChangeCount == report.ChangeCount || isUnmoved);
        if (!isSameSetup || sample.Seconds < trend!.Older.Seconds)
        {
            return new DamageTrend(point.Model, point.Limit, sample, sample, sample)
            {
                ChangeCount = report.ChangeCount,
            };
        }

        var newer = sample.Seconds < trend.Newer.Seconds ? sample : trend.Newer;
        return trend with { Limit = point.Limit, ChangeCount = report.ChangeCount, Newer = newer, Latest = sample };
    }
}
