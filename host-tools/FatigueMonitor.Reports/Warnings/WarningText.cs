using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.Warnings;

/// <summary>Picks the warnings that a report calls for, in words that say what to do about each.</summary>
public static class WarningText
{
    private const double LeastCoverage = 0.99;
    private const double MostLoad = 0.9;

    public static IEnumerable<string> Of(Report report) => Of(report, Of);

    /// <summary>Without those about a figure that does not govern.</summary>
    public static IEnumerable<string> OnVerdict(Report report) => Of(report, OnVerdict);

    public static IEnumerable<string> OnVerdict(PointReport point) =>
        Of(point).Where(warning => point.Model == Model.Itoh || warning != PointMessages.ItohUnderBiaxialTension);

    /// <summary>Those that bear on all of its points.</summary>
    public static IEnumerable<string> OfDevice(Report report)
    {
        foreach (var warning in report.Warnings)
            yield return Of(warning, report);

        if (report.Coverage < LeastCoverage)
        {
            yield return DeviceMessages.LowCoverage(report.Coverage);

            // A board that is short of time is always busy, and loses only precision, until it loses frames.
            if (report.Load > MostLoad)
                yield return DeviceMessages.Busy;
        }
    }

    public static IEnumerable<string> Of(PointReport point)
    {
        var faults = point.Gauges.Index().Where(gauge => gauge.Item != GaugeStatus.Ok);
        var ofGauges = faults.Select(gauge => PointMessages.GaugeFault(gauge.Index + 1, gauge.Item));
        return ofGauges.Concat(point.Warnings.SelectMany(warning => Of(warning, point)));
    }

    private static IEnumerable<string> Of(Report report, Func<PointReport, IEnumerable<string>> ofPoint)
    {
        var ofPoints =
            from point in report.Points.Index()
            from warning in ofPoint(point.Item)
            select report.Points.Count > 1 ? $"At {point.Item.Label(point.Index)}: {warning}" : warning;
        return OfDevice(report).Concat(ofPoints);
    }

    private static string Of(Warning warning, Report report) =>
        report switch
        {
            { Hum: { } hum } when warning == Warning.Hum => DeviceMessages.Hum(hum),
            _ when warning == Warning.Tripped => $"It has tripped, because {TripCause.Of(report)}.",
            _ => DeviceMessages.Of(warning),
        };

    private static IEnumerable<string> Of(Warning warning, PointReport point)
    {
        if (warning == Warning.Hydrostatic)
            return OfHydrostaticStress(point);

        bool isOutdone = warning == Warning.Yield && point.Warnings.Contains(Warning.Ultimate);
        return isOutdone ? [] : [PointMessages.Of(warning, point)];
    }

    /// <summary>A design curve is the remedy, so it needs no warning.</summary>
    private static IEnumerable<string> OfHydrostaticStress(PointReport point)
    {
        if (point.Model == Model.Sn)
            yield break;

        if (point.Model != Model.Itoh)
            yield return PointMessages.Of(Warning.Hydrostatic, point);

        yield return PointMessages.ItohUnderBiaxialTension;
    }
}
