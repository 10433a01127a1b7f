namespace FatigueMonitor.Reports.Forecasts;

/// <summary>
/// The governing damage, with and without open ranges, at a running time; and the frames counted and missed by then.
/// </summary>
public sealed record DamageSample(double Seconds, double Total, double Closed, double Counted = 0, double Missed = 0)
{
    /// <summary>Null in a sample that an earlier version stored.</summary>
    public double? Cycles { get; init; }

    /// <summary>The seconds so far for which the device was switched off, over nights and weekends.</summary>
    public double Rested { get; init; }

    /// <summary>Running time and rests together, which follow the calendar.</summary>
    internal double Elapsed => Seconds + Rested;
}
