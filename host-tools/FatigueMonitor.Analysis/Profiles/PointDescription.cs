using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Analysis.Profiles;

/// <summary>A point in one line, such as "S460N, rosette 0,45,90, gate 10, FAT 90". A board stores it, since its tables cannot be read back.</summary>
internal static class PointDescription
{
    private const string Separator = ", ";
    private const int LongestName = 32;

    public static string Of(MeasuringPoint point)
    {
        string?[] parts =
        [
            string.Concat(point.Material.Name.Take(LongestName)).Replace(',', ';'),
            $"rosette {point.Rosette}",
            FormattableString.Invariant($"gate {point.GateMicrostrain:0.##}"),
            point.Notch is not { } notch ? null : "notch " + (notch.StressConcentration is { } factors ? string.Join('/', factors.Select(factor => FormattableString.Invariant($"{factor:0.###}"))) : "by matrix"),
            point.DesignCurve is { } curve ? Curve(curve) : null,
            point.TransverseSensitivity == 0 ? null : FormattableString.Invariant($"Kt {point.TransverseSensitivity:0.####}"),
        ];
        return string.Join(Separator, parts.OfType<string>());
    }

    /// <summary>A device's replies have a fixed size, which escaped characters would outgrow.</summary>
    public static string ForDevice(MeasuringPoint point) =>
        string.Concat(Of(point).Take(Setup.LongestDescription).Select(character => character is >= ' ' and <= '~' and not ('"' or '\\') ? character : '?'));

    /// <summary>The parts of a board's description, its material aside, that the point does not have.</summary>
    public static IEnumerable<string> Differences(string description, MeasuringPoint point) => description.Split(Separator).Skip(1).Except(ForDevice(point).Split(Separator));

    private static string Curve(DesignCurve curve) =>
        (curve.Fat is { } fat ? FormattableString.Invariant($"FAT {fat:0.#}") : $"S-N of {curve.Points?.Count} points")
        + (curve.On == DesignStress.VonMises ? " on von Mises" : "")
        + curve.MeanCorrection switch { MeanCorrection.Goodman => " with Goodman", MeanCorrection.SmithWatsonTopper => " with SWT", _ => "" }
        + (curve.CutOff > 0 ? FormattableString.Invariant($" cut at {curve.CutOff:0.#}") : "");
}
