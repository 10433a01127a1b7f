using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.UserFiles;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Reports;
using FatigueMonitor.Station.Messages;

namespace FatigueMonitor.Cli.Printing;

/// <summary>What the HTML report says of a recording.</summary>
internal static class RecordingReport
{
    public static ReportPage Of(string name, Job job, MeasuringPoint point, WholeRecording recording, Assessment assessment)
    {
        var counted = !recording.HasStrains ? null : recording.Counted.Deserialize<PointReport>(JsonSerializerOptions.Web)! with { Model = job.DrivingModel, Limit = job.DamageLimit ?? 1 };
        var page = new ReportPage($"Fatigue report: {name}")
            .Heading("Data quality and warnings")
            .Paragraph($"{recording.Description}. {recording.SkippedFrames:N0} frames were skipped.")
            .Warnings([.. recording.Cautions, .. assessment.Cautions, .. counted is null || assessment.Results.Any(result => result.Model == "hull") ? [] : PlainWords.Warnings(counted)])
            .Heading("Inputs and assumptions")
            .Table([], Inputs(point, assessment))
            .Heading("Damage and life");
        if (counted is null)
        {
            page.Paragraph("The recording has only stresses, so the path and the matrix show their elastic strains.");
        }
        else
        {
            page.Paragraph($"As a device would count it, with open ranges as half cycles: {Figures.Cycles(counted)} Life is to a damage of {counted.Limit}.")
                .Table(["model", "damage", "closed cycles only", "repeats", "running time"], counted.Damage.Select(entry => DamageRow(counted, entry.Key, recording.Seconds)));
        }

        page.Paragraph("By the published models, if the recording repeats end to end, so that every range closes. Life is to a damage of 1.")
            .Table(ModelRows.Header, ModelRows.Of(assessment.Results, recording.Seconds))
            .Detail(PointDetail.Read(recording.Counted.ToJsonString())!);
        return assessment.Results.FirstOrDefault(result => result.ByAngle.Any(plane => plane.Damage > 0)) is { } planes
            ? page.Heading("Damage by plane").Charts([Plots.DamageByAngle(planes.ByAngle)])
            : page;
    }

    private static string[] DamageRow(PointReport point, string model, double? seconds)
    {
        double repeats = point.Limit / point.Damage[model];
        return [model, Figures.Damage(point.Damage[model]), Figures.Damage(point.ClosedDamage[model]), Figures.Life(repeats), Figures.RunningTime(repeats, seconds)];
    }

    private static IEnumerable<string[]> Inputs(MeasuringPoint point, Assessment assessment)
    {
        var material = point.Material;
        var cyclic = material.CyclicCurveAt(0);
        static string Curve(StrainLifeCurve curve) =>
            $"{curve.StrengthCoefficientMPa:0.#} MPa, {curve.StrengthExponent:G4}, {curve.DuctilityCoefficient:G4}, {curve.DuctilityExponent:G4}{(curve.Scatter is { } scatter ? $"; one standard deviation of life is a factor of {Math.Pow(10, scatter):0.00}" : "")}";
        static string OneLine<T>(T settings) => JsonNode.Parse(JsonFile.Write(settings))!.ToJsonString();

        yield return ["material", $"{material.Name}. {material.Source ?? "Its file names no source."}"];
        yield return ["E, G, ν", $"{material.YoungsModulusMPa:N0} MPa, {material.ShearModulus():N0} MPa, {material.PoissonRatio}"];
        yield return ["yield, ultimate", $"{material.YieldStrengthMPa} MPa, {(material.UltimateStrengthMPa is { } ultimate ? $"{ultimate} MPa" : "not given")}"];
        yield return ["σ′f, b, ε′f, c", Curve(material.Axial)];
        yield return ["τ′f, b₀, γ′f, c₀", Curve(material.TorsionCurve()) + (material.Torsion is null ? " (estimated)" : "")];
        yield return ["K′, n′", $"{cyclic.StrengthCoefficientMPa:0} MPa, {cyclic.HardeningExponent:0.###}{(material.Cyclic is null ? " (from the axial curve)" : "")}"];
        yield return ["α", $"{material.Hardening():0.##}{(material.NonProportionalHardening is null || material.NonProportionalHardeningIsEstimate ? " (estimated)" : "")}"];
        yield return ["gauges", $"gate {point.GateMicrostrain} microstrain, transverse sensitivity {point.TransverseSensitivity}"];
        yield return ["notch", point.Notch is null ? "none: the damage is that under the gauges" : OneLine(point.Notch)];
        yield return ["design curve", point.DesignCurve is null ? "none" : OneLine(point.DesignCurve)];
        yield return ["models", assessment.Choices];
    }
}
