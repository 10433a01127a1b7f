using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.History;

/// <summary>
/// The damage at which a device's specimens have cracked, which is what a laboratory sets its limit by.
/// </summary>
/// <param name="Model">Of the latest of them. Those judged by another are left out.</param>
/// <param name="Specimens">How many.</param>
/// <param name="Least">Of their damage sums.</param>
/// <param name="GeometricMean">Lives scatter by factors, so this is the typical one.</param>
/// <param name="Most">Of their damage sums.</param>
public sealed record FailureSums(Model Model, int Specimens, double Least, double GeometricMean, double Most)
{
    /// <summary>Null until one has cracked.</summary>
    public static FailureSums? Of(IEnumerable<Run> runs)
    {
        var cracked = runs.Where(run => run.DamageAtFailure is not null).Select(run => run.MostDamaged()!).ToList();
        if (cracked is not [.., { Model: var model }])
            return null;

        double[] sums = [.. cracked.Where(point => point.Model == model).Select(point => point.Damage)];
        return new FailureSums(
            model,
            sums.Length,
            sums.Min(),
            Math.Exp(sums.Average(sum => Math.Log(sum))),
            sums.Max()
        );
    }
}
