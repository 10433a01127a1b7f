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
    /// <summary>Those that would be counted in the remaining time, if they go on as in the window.</summary>
    public double? RemainingCycles { get; init; }

    /// <summary>At the recent rate.</summary>
    public static Forecast Of(DamageTrend trend) =>
        At(trend.PerSecond, trend.WindowSeconds, trend.Limit, trend.Latest.Total).WithCyclesOf(trend);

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
        double? rate = counted == followed ? trend.PerSecond : Finite(trend.PerSecond * counted / followed);
        return At(rate, trend.WindowSeconds, judged.Limit, judged.Damage[model]).WithCyclesOf(trend);
    }

    /// <summary>At the mean rate of all the time that the ledger has observed.</summary>
    internal static Forecast AtMeanRate(Report report, PointReport point, Model model)
    {
        double observed = report.Coverage * report.RunningSeconds();
        double counted = point.CountedDamage(model);
        return At(counted == 0 ? 0 : Finite(counted / observed), observed, point.Limit, point.Damage[model]);
    }

    private static Forecast At(double? perSecond, double windowSeconds, double limit, double damage)
    {
        double remaining = RemainingLife.Of(limit, damage, perSecond ?? 0);
        return new Forecast(windowSeconds, Finite(3600 * perSecond / limit), Finite(remaining));
    }

    private Forecast WithCyclesOf(DamageTrend trend) =>
        this with
        {
            RemainingCycles = Finite(RemainingSeconds * trend.CyclesPerSecond),
        };

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
