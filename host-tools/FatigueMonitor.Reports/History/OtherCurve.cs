using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Loads;

namespace FatigueMonitor.Reports.History;

/// <summary>
/// A design curve to judge a stored device by, in place of its own. What is null is left as the device has it.
/// </summary>
public sealed record OtherCurve(DesignCurve Curve, double? StrengthFactor, double? Limit, double? PriorDamage)
{
    private const string NoCurve =
        "Of a stored device, only the design curve can be changed, and the job has none. Add a designCurve.";

    /// <summary>
    /// For each of a device's points: the job's point of the same name, or its only one, or that in the same place.
    /// </summary>
    public static List<OtherCurve> Of(Job job, Report device)
    {
        var given = job.EachPoint();
        PointSettings For(PointReport point, int index)
        {
            var named = given.FirstOrDefault(one => one.Name is not null && one.Name == point.Name);
            var placed =
                given.Count == 1 ? given[0]
                : given.Count == device.Points.Count ? given[index]
                : null;
            bool hasOtherName = placed?.Name is not null && point.Name is not null;
            return named ?? (hasOtherName ? null : placed) ?? throw NoSuchPoint(point.Label(index));
        }

        return [.. device.Points.Select((point, index) => Of(job, For(point, index)))];
    }

    private static OtherCurve Of(Job job, PointSettings settings)
    {
        var curve = settings.DesignCurve ?? throw new InputException(NoCurve);
        var point = settings.ToProvisionalPoint();
        double? strengthFactor = settings.StrengthFactors is null ? null : point.StrengthFactor();
        double? prior = settings.PriorDamage is null ? null : Verdict.Of(job, point).PriorDamage;
        return new OtherCurve(curve, strengthFactor, job.DamageLimit, prior);
    }

    /// <summary>
    /// The point with its spectrum priced on this curve, which governs. Damage that is in no spectrum stays as it was.
    /// </summary>
    internal PointReport Judge(PointReport point, CountedSpectrum spectrum)
    {
        double prior = PriorDamage ?? point.PriorDamage;
        var curve = Curve with { StrengthFactor = StrengthFactor ?? spectrum.StrengthFactor };
        var damage = point.Damage.Keys.ToDictionary(model => model, model => prior + point.CountedDamage(model));
        damage[Model.Sn] = prior + spectrum.SnOutside + spectrum.Damage(curve);

        var warnings = point.Warnings.Except([Warning.Outweighed, Warning.BeyondFit]);
        bool isOutweighed = damage.Values.Max() - prior > 10 * (damage[Model.Sn] - prior);
        return point with
        {
            Model = Model.Sn,
            Limit = Limit ?? point.Limit,
            PriorDamage = prior,
            Detail = point.Detail! with
            {
                Spectrum = spectrum with
                {
                    Curve = StressCurve.CornersOf(curve),
                    StrengthFactor = curve.StrengthFactor,
                },
            },
            Damage = damage,
            ClosedDamage = new Dictionary<Model, double>(),
            Warnings = isOutweighed ? [.. warnings, Warning.Outweighed] : [.. warnings],
        };
    }

    internal IEnumerable<string> Cautions(PointReport point, CountedSpectrum spectrum)
    {
        yield return Repriced(point, spectrum);
        if (spectrum.On != Curve.On || spectrum.MeanCorrection != Curve.MeanCorrection)
            yield return OtherStress(spectrum);

        if (spectrum.Cycles() < (0.9 * point.Cycles) - 100 || spectrum.SnOutside > 0)
            yield return Incomplete(spectrum);
    }

    private static InputException NoSuchPoint(string label) =>
        new($"The job has no point for the device's {label}. Give it the device's points, or none.");

    private static string OtherStress(CountedSpectrum spectrum) =>
        $"The spectrum is of the device's own stress ({spectrum.On}, mean correction {spectrum.MeanCorrection}). "
        + "The curve asks for another, which cannot be applied backward.";

    private static string Incomplete(CountedSpectrum spectrum) =>
        $"The earliest cycles are in no spectrum. They count with their old sn damage, {spectrum.SnOutside:G3}, "
        + "so the true figure may be much higher.";

    private string Repriced(PointReport point, CountedSpectrum spectrum) =>
        $"The sn figure is worked out from the device's stress spectrum on {PointDescription.Of(Curve)}, "
        + $"with a strength factor of {StrengthFactor ?? spectrum.StrengthFactor:0.###}. "
        + $"The device itself is still judged by {point.Model}, at {point.GoverningDamage():G4}.";
}
