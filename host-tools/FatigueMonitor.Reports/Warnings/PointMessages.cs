using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.Warnings;

/// <summary>The words for what may be wrong with one point's figures.</summary>
internal static class PointMessages
{
    public const string ItohUnderBiaxialTension =
        "Under biaxial tension the Itoh figure is far too low, up to a hundredfold, "
        + "since it omits the strain through the thickness.";

    private static readonly Dictionary<Warning, Func<PointReport, string>> Messages = new()
    {
        [Warning.Outweighed] = Outweighed,
        [Warning.Hydrostatic] = point =>
            $"{Share(point, Warning.Hydrostatic)} is from loops ruled by hydrostatic stress, "
            + "outside the range that the model was fitted on. For vessels and welds use a design S-N curve.",
        [Warning.OutOfPhase] = _ =>
            "Much of the sn damage is from loads out of phase, of which the curve sees only the widest swing. "
            + "Welds fail sooner so: give the designCurve \"on\": \"hull\".",
        [Warning.BeyondFit] = _ =>
            "Most of the damage is from cycles beyond the lives that the material's curves were fitted on. "
            + "The curves are extrapolated there, and life may be many times too long.",
        [Warning.Yield] = point =>
            $"{Peak(point)} is above the yield strength. "
            + "A permanent set under the gauges reads as a mean, and residual stress is not followed.",
        [Warning.Ultimate] = point =>
            $"{Peak(point)} is above the yield and the ultimate strength. "
            + "Check the unit, the material and the notch; if they are right, the part yields far.",
        [Warning.Overload] = point =>
            $"{Share(point, Warning.Overload)} was estimated from a sample of the cycles, "
            + "while the board was short of time. That adds a few per cent of scatter, and no bias.",
        [Warning.Undersampled] = point =>
            $"{Share(point, Warning.Undersampled)} is from cycles of under 10 frames, "
            + "whose peaks were probably missed. Raise the frame rate.",
    };

    private static readonly Dictionary<GaugeStatus, string> Faults = new()
    {
        [GaugeStatus.Open] = "is open: look for a broken wire or gauge",
        [GaugeStatus.Shorted] = "is shorted: look for touching wires or moisture",
        [GaugeStatus.Saturated] = "reads beyond ±50,000 microstrain",
        [GaugeStatus.Stuck] = "has a converter that repeats one value",
        [GaugeStatus.Jump] = "jumped further than strain can: check its bond, then zero it",
        [GaugeStatus.Missing] = "has no number in its rows",
        [GaugeStatus.ConverterFault] = "has a converter that is not working",
    };

    public static string Of(Warning warning, PointReport point) =>
        Messages.TryGetValue(warning, out var message) ? message(point) : DeviceMessages.Unknown(warning);

    public static string GaugeFault(int gauge, GaugeStatus status)
    {
        string fault = Faults.GetValueOrDefault(status, $"reports '{status}'");
        return $"Gauge {gauge} {fault}. No damage is counted while that lasts.";
    }

    private static string Share(PointReport point, Warning cause)
    {
        double whole = Math.Max(point.CountedDamage(Model.Hull), double.Epsilon);
        return $"{Math.Min(100, 100 * point.HullDamageFrom.GetValueOrDefault(cause) / whole):0} % of the hull damage";
    }

    private static string Peak(PointReport point) =>
        point.PeakStressMPa is { } mpa
            ? $"The peak stress, {mpa:N0} MPa if taken as elastic,"
            : "The peak stress, taken as elastic,";

    private static string Outweighed(PointReport point)
    {
        var other = point.Damage.MaxBy(model => model.Value).Key;
        double times = point.CountedDamage(other) / point.CountedDamage(point.Model);
        string howMuch = times < 1e6 ? $"{times:N0} times as much damage" : "damage where it has next to none";
        return $"The {point.Model} figure governs, but it is under a tenth of another: {other} has {howMuch}. "
            + $"Unless you know that {other} does not apply, let it govern.";
    }
}
