using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Core.Damage;

namespace FatigueMonitor.Analysis.Jobs;

/// <summary>
/// How a point is judged: by which figure, against which limit, and with how much damage from earlier service.
/// </summary>
internal sealed record Verdict(DamageModel Model, double Limit, int PriorDamagePpm)
{
    private const double MostPriorDamage = 8;
    private const string NoCurve = "The job has the model sn but no designCurve. Add one, such as {\"fat\": 90}.";

    public double PriorDamage => PriorDamagePpm / 1e6;

    public DamageSum Figure => DamageSum.Hull + (int)Model;

    /// <summary>
    /// A design curve governs unless the job names another model. Prior damage is rounded up, as a board holds it.
    /// </summary>
    public static Verdict Of(Job job, MeasuringPoint point)
    {
        double prior = point.PriorDamage;
        if (prior is not (>= 0 and <= MostPriorDamage))
            throw BadPrior(prior);

        var model = job.Model ?? (point.DesignCurve is null ? DamageModel.Hull : DamageModel.Sn);
        if (model == DamageModel.Sn && point.DesignCurve is null)
            throw new InputException(NoCurve);

        return new Verdict(model, job.DamageLimit ?? 1, (int)Math.Ceiling(Math.Round(prior * 1e6, 3)));
    }

    private static InputException BadPrior(double prior) =>
        new(
            FormattableString.Invariant($"The priorDamage is {prior}, but must be from 0 to {MostPriorDamage}. ")
                + "It is Miner's sum, so write 40 % as 0.4."
        );
}
