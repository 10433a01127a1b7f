namespace FatigueMonitor.Reports.Forecasts;

/// <summary>What was counted between two samples of one point.</summary>
public sealed record DamageWindow(DamageSample From, DamageSample To)
{
    private const double ShortestSeconds = 0.5;

    /// <summary>Of running time.</summary>
    public double Seconds => To.Seconds - From.Seconds;

    /// <summary>Null until there are two reports, with some frames counted between them.</summary>
    public double? PerSecond => ObservedSeconds < ShortestSeconds ? null : Growth / ObservedSeconds;

    /// <summary>The share of the running time that was observed.</summary>
    public double Coverage
    {
        get
        {
            double counted = Math.Max(0, To.Counted - From.Counted);
            double missed = To.Missed - From.Missed;
            return missed > 0 ? counted / (counted + missed) : 1;
        }
    }

    /// <summary>Null unless cycles have been counted.</summary>
    internal double? CyclesPerSecond =>
        To.Cycles - From.Cycles is > 0 and var cycles && PerSecond is not null ? cycles / ObservedSeconds : null;

    /// <summary>Open ranges come and go, so the total can dip; the closed damage sets a floor.</summary>
    internal double Growth => Math.Max(0, Math.Max(To.Total - From.Total, To.Closed - From.Closed));

    internal double Elapsed => To.Elapsed - From.Elapsed;

    /// <summary>Of the calendar. Less than a week shows no pattern, so then it is taken to run all the time.</summary>
    internal double RunningShare => Elapsed >= RateWindows.Week && Seconds > 0 ? Seconds / Elapsed : 1;

    /// <summary>Time that was not observed is taken to be like the rest.</summary>
    private double ObservedSeconds => Seconds * Coverage;
}
