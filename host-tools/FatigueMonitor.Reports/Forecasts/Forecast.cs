using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.Forecasts;

/// <summary>
/// A point's outlook, in running time. The dashboard, the terminal, alarms and reports all take it from here.
/// </summary>
/// <param name="WindowSeconds">What the rate was taken over.</param>
/// <param name="UsedPerHour">As a share of the limit. Null until it is known.</param>
/// <param name="RemainingSeconds">Null while the rate is not known, and while no damage is being done.</param>
public sealed record Forecast(double WindowSeconds, double? UsedPerHour, double? RemainingSeconds)
{
    private const double LatestDateSeconds = 1000 * 365.25 * RateWindows.Day;

    /// <summary>Those that would be counted in the remaining time, if they go on as in the window.</summary>
    public double? RemainingCycles { get; init; }

    /// <summary>The share of the calendar for which the device has been switched on.</summary>
    public double RunningShare { get; init; } = 1;

    /// <summary>Null if it is over 1,000 years away, or the limit is reached already.</summary>
    public DateTimeOffset? RunsOutAt { get; init; }

    /// <summary>The same at the recent rate, which itself has none.</summary>
    public Forecast? Recent { get; init; }

    /// <summary>At the long-run rate.</summary>
    public static Forecast Of(DamageTrend trend) => Of(trend, scale: 1, trend.Limit, trend.Damage);

    /// <summary>With its date, from the time of the latest report.</summary>
    public Forecast From(DateTimeOffset time) =>
        RemainingSeconds / RunningShare is > 0 and < LatestDateSeconds and var seconds
            ? this with
            {
                RunsOutAt = time.AddSeconds(Math.Round(seconds)),
            }
            : this;

    /// <summary>
    /// For a figure other than the trend's, taken to grow in proportion to the damage that each has counted.
    /// </summary>
    /// <param name="trend">Of the point as the device judges it.</param>
    /// <param name="reported">That point.</param>
    /// <param name="judged">The same, or priced on another curve.</param>
    /// <param name="model">One of its figures.</param>
    internal static Forecast Of(DamageTrend trend, PointReport reported, PointReport judged, Model model)
    {
        double counted = judged.CountedDamage(model);
        double followed = reported.CountedDamage(trend.Model);
        return Of(trend, counted == followed ? 1 : counted / followed, judged.Limit, judged.Damage[model]);
    }

    /// <summary>At the mean rate of all the time that the ledger has observed.</summary>
    internal static Forecast AtMeanRate(Report report, PointReport point, Model model)
    {
        double observed = report.Coverage * report.RunningSeconds();
        double counted = point.CountedDamage(model);
        return At(counted == 0 ? 0 : Finite(counted / observed), observed, point.Limit, point.Damage[model]);
    }

    private static Forecast Of(DamageTrend trend, double scale, double limit, double damage)
    {
        Forecast Over(DamageWindow window)
        {
            var forecast = At(Finite(scale * window.PerSecond), window.Seconds, limit, damage);
            double? cycles = Finite(forecast.RemainingSeconds * window.CyclesPerSecond);
            return forecast with { RemainingCycles = cycles, RunningShare = window.RunningShare };
        }

        return Over(trend.LongRun) with
        {
            Recent = Over(trend.Recent),
        };
    }

    private static Forecast At(double? perSecond, double windowSeconds, double limit, double damage)
    {
        double remaining = RemainingLife.Of(limit, damage, perSecond ?? 0);
        return new Forecast(windowSeconds, Finite(3600 * perSecond / limit), Finite(remaining));
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
