using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.Warnings;

/// <summary>Why a device has tripped, in words to follow "because".</summary>
public static class TripCause
{
    /// <summary>A board names no cause, but it has only two.</summary>
    public static string Of(Report report)
    {
        if (report.TripCause is { } cause)
            return cause;

        var gauges = report.Points.SelectMany(point => point.Gauges.Index());
        if (gauges.FirstOrDefault(gauge => gauge.Item != GaugeStatus.Ok) is { Item: { } fault } faulty)
            return $"gauge {faulty.Index + 1} has a fault ({fault}), unless its damage had tripped it before";

        const string ByDamage = "its damage has reached the trip level";
        return report.Points.All(point => point.Faults == 0) ? ByDamage : $"{ByDamage}, or a gauge had a fault";
    }
}
