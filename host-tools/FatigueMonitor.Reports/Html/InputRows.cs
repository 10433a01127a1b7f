using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Html;

/// <summary>All that a point was counted with, and which of it is estimated.</summary>
internal static class InputRows
{
    /// <param name="counted">Of one point of a recording.</param>
    public static IEnumerable<string[]> Of(Report counted)
    {
        var (source, spectrum) = (counted.Points[0].Source!, counted.Points[0].Detail!.Spectrum);
        string read = $"{AssessmentText.Input(counted)}. {counted.SkippedFrames:N0} frames were skipped.";
        string columns = string.Concat(source.ColumnsRead.Select(column => $" {column}."));
        return
        [
            ["read as", read + columns],
            .. Of(source.Point.Material),
            .. OfPart(source.Point, spectrum),
        ];
    }

    private static IEnumerable<string[]> Of(Material material)
    {
        string moduli =
            $"E {material.YoungsModulusMPa:N0} MPa, "
            + $"G {material.ShearModulus():N0} MPa{(material.ShearModulusMPa is null ? " (from E)" : "")}";
        string strengths = $"yield {material.YieldStrengthMPa} MPa, ultimate {material.UltimateStrength():0.#} MPa";
        var cyclic = material.CyclicCurveAt(0);
        string cyclicCurve = $"K′ {cyclic.StrengthCoefficientMPa:0} MPa, n′ {cyclic.HardeningExponent:0.###}";
        bool isHardeningEstimated =
            material.NonProportionalHardening is null || material.NonProportionalHardeningIsEstimate;

        yield return ["material", $"{material.Name}. {material.Source ?? "Its file names no source."}"];
        yield return ["elastic constants", $"{moduli}, Poisson's ratio {material.PoissonRatio}"];
        yield return ["strength", strengths + Estimated(material.UltimateStrengthMPa is null)];
        yield return ["strain-life curve", Curve(material.Axial) + Estimated(material.IsFromDataSheet)];
        yield return ["the same in torsion", Curve(material.TorsionCurve()) + Estimated(material.Torsion is null)];
        yield return
        [
            "cyclic curve",
            cyclicCurve + (material.Cyclic is null ? " (estimated from the strain-life curve)" : ""),
        ];
        yield return ["out-of-phase hardening", $"α {material.Hardening():0.##}{Estimated(isHardeningEstimated)}"];
    }

    private static IEnumerable<string[]> OfPart(MeasuringPoint point, CountedSpectrum? spectrum)
    {
        string gate = $"gate {point.GateMicrostrain} microstrain";
        yield return ["mean stress", MeanStress(point)];
        yield return ["preload", point.PreloadMPa is { } mpa ? $"σx, σy, τxy = {string.Join(", ", mpa)} MPa" : "none"];
        yield return ["strength factors", StrengthFactors(point)];
        yield return ["gauges", $"{gate}, transverse sensitivity {point.TransverseSensitivity}"];
        yield return
        [
            "notch",
            point.Notch is null ? "none: the damage is that under the gauges" : InWords(point.Notch),
        ];
        yield return
        [
            "design curve",
            point.DesignCurve is null
                ? "none"
                : $"{PointDescription.Of(point.DesignCurve)}. {DetailSections.CurveInWords(spectrum)}",
        ];
        if (point.DesignCurve is { Points: { } points } curve)
        {
            string table = string.Join("; ", points.Select(at => $"{at[1]} MPa at {at[0]:G3} cycles"));
            yield return [curve.Stress == StressMeasure.Range ? "its ranges" : "its amplitudes", table];
        }
    }

    private static string Curve(StrainLifeCurve curve)
    {
        string constants =
            $"strength {curve.StrengthCoefficientMPa:0.#} MPa with exponent {curve.StrengthExponent:G4}, "
            + $"ductility {curve.DuctilityCoefficient:G4} with exponent {curve.DuctilityExponent:G4}";
        return curve.Scatter is { } scatter
            ? $"{constants}; one standard deviation of life is a factor of {Math.Pow(10, scatter):0.00}"
            : constants;
    }

    private static string MeanStress(MeasuringPoint point)
    {
        var material = point.Material;
        string sensitivity = $"{material.MeanSensitivity():0.##}{Estimated(material.MeanStressSensitivity is null)}";
        return point.MeanStress == MeanStressRule.Mamiya
            ? "Mamiya's Eq. 7 as printed"
            : $"FKM's rule, with M {sensitivity}";
    }

    private static string StrengthFactors(MeasuringPoint point)
    {
        if (point.StrengthFactors is not { Count: > 0 } factors)
            return "none";

        string each = string.Join(", ", factors.Select(factor => $"{factor.Key} {factor.Value}"));
        return $"{each}: {point.StrengthFactor():0.###} in all";
    }

    private static string Estimated(bool isEstimate) => isEstimate ? " (estimated)" : "";

    private static string InWords(Notch notch)
    {
        string[] stresses = ["σx", "σy", "τxy"];
        string Sum(IReadOnlyList<double> factors) =>
            string.Join(" + ", factors.Zip(stresses, (factor, stress) => $"{factor} {stress}"));
        var each = notch.StressConcentration is { } factors
            ? factors.Zip(stresses, (factor, stress) => $"{stress} is multiplied by {factor}")
            : notch.Transfer!.Zip(stresses, (row, stress) => $"{stress} there is {Sum(row)}");
        return $"{string.Join("; ", each)}. "
            + $"It {(notch.Neuber ? "yields by Neuber's rule" : "is taken to stay elastic")}.";
    }
}
