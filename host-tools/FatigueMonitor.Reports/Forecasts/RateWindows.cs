namespace FatigueMonitor.Reports.Forecasts;

/// <summary>Slides the two windows of a trend along its marks, which are samples kept from the last weeks.</summary>
/// <param name="RecentSeconds">Of running time.</param>
/// <param name="HasLongRun">Otherwise both windows are the recent one.</param>
public sealed record RateWindows(double RecentSeconds = RateWindows.Hour, bool HasLongRun = true)
{
    public const double Hour = 3600;
    public const double Day = 24 * Hour;
    public const double Week = 7 * Day;

    private const double LongestSeconds = 4 * Week;
    private const double StepsInWindow = 12;
    private const double ShortestStepSeconds = 30;

    /// <summary>A young trend slides more often, so that it soon notices that its rig has started.</summary>
    public bool IsDue(DamageTrend trend)
    {
        double step = Math.Max(ShortestStepSeconds, Math.Min(RecentSeconds, trend.LongRun.Seconds) / StepsInWindow);
        return Math.Abs(trend.Latest.Seconds - (trend.SlidAt ?? trend.Older.Seconds)) >= step;
    }

    /// <summary>Gives the trend with its windows moved up, and the marks to keep for the next time.</summary>
    public (DamageTrend Trend, List<DamageSample> Marks) Slide(DamageTrend trend, IReadOnlyList<DamageSample>? kept)
    {
        var latest = trend.Latest;
        var earlier = trend.SlidAt is null || kept is null ? [trend.Older, trend.Newer] : kept;
        var marks = earlier.Where(mark => mark.Seconds < latest.Seconds).Append(latest).Distinct();
        var windows = Thinned([.. marks.Select(mark => new DamageWindow(mark, latest))]);

        var recent = Shortest(windows, window => window.Seconds >= RecentSeconds);
        var longRun = HasLongRun ? LongRun(windows) : recent;
        var slid = trend with { Older = longRun.From, Newer = recent.From, SlidAt = latest.Seconds };
        return (slid, windows.ConvertAll(window => window.From));
    }

    /// <summary>Or the longest, if none is long enough.</summary>
    private static DamageWindow Shortest(List<DamageWindow> windows, Predicate<DamageWindow> isLongEnough) =>
        windows.FindLast(isLongEnough) ?? windows[0];

    /// <summary>Whole weeks, or whole days, hold as many shifts at whatever hour they end.</summary>
    private DamageWindow LongRun(List<DamageWindow> windows)
    {
        double span = Math.Min(LongestSeconds, SinceWorkBegan(windows).Elapsed);
        double whole = span >= Day ? span - (span % (span >= Week ? Week : Day)) : span;
        return Shortest(windows, window => window.Elapsed >= whole);
    }

    /// <summary>The idle time before a rig's start, or a shutdown of a week, says nothing of the work since.</summary>
    private DamageWindow SinceWorkBegan(List<DamageWindow> windows)
    {
        var all = windows[0];

        // One shock would otherwise be a window of its own.
        double least = Math.Min(RecentSeconds, all.Seconds / StepsInWindow);
        var working = Shortest(windows, window => window.Growth > 0.99 * all.Growth && window.Seconds >= least);
        double idle = all.Elapsed - working.Elapsed;
        bool isFirstStart = all.Elapsed < LongestSeconds && idle > 0.1 * all.Elapsed;
        return isFirstStart || idle >= Week ? working : all;
    }

    /// <summary>Leaves about 300, the longest first.</summary>
    private List<DamageWindow> Thinned(List<DamageWindow> windows)
    {
        var longest = Shortest(windows, window =>
            window.Seconds >= RecentSeconds && (!HasLongRun || window.Elapsed >= LongestSeconds)
        );

        (double Spacing, double Place) Slot(DamageWindow window)
        {
            double spacing = window.Elapsed < 2 * Day ? Hour : 3 * Hour;
            bool isKept = window.Seconds <= 2 * RecentSeconds;
            return isKept ? (0, window.From.Seconds) : (spacing, Math.Floor(window.From.Elapsed / spacing));
        }

        return [.. windows.SkipWhile(window => window != longest).DistinctBy(Slot)];
    }
}
