using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Models;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Core.Damage;

namespace FatigueMonitor.Analysis.Laboratory;

/// <summary>
/// One test: a period of what the point's gauges read in microstrain, and how many such periods it lasted.
/// </summary>
internal sealed record LabTest(
    string Name,
    string Kind,
    MeasuringPoint Point,
    double ObservedLife,
    IReadOnlyList<double[]> Period
)
{
    private const int Periods = 40;

    public Material Material => Point.Material;

    public Prediction Predict(CancellationToken cancellation = default)
    {
        var counter = new DamageCounter(Point);
        (double Hull, double Itoh) Play()
        {
            foreach (double[] frame in Enumerable.Repeat(Period, Periods).SelectMany(frames => frames))
                counter.Add(frame);

            return (counter.Damage(DamageSum.ClosedHull), counter.Damage(DamageSum.ClosedItoh));
        }

        // The difference of two equal runs has no first or last half cycle in it.
        var (first, second) = (Play(), Play());
        var lives = new Dictionary<string, double>
        {
            ["engine-hull"] = Periods / (second.Hull - first.Hull),
            ["engine-itoh"] = Periods / (second.Itoh - first.Itoh),
        };
        var block = LoadBlock.Of(Point, [.. Period.SelectMany(frame => frame)], hasStrains: true, hasStresses: false);
        var assessor = new Assessor(block, new ModelOptions(), cancellation);
        foreach (var result in Assessor.Models.Select(assessor.Assess).Where(result => result.Lacks is null))
            lives[result.Model.Name] = result.Life;

        // At a notch the load is uniaxial, and the baseline has no rule for yielding.
        if (Point.Notch is null)
            lives["one-direction"] = OneDirection.Life(block);

        return new Prediction(this, lives, weight => assessor.HullNp(weight).Life);
    }
}
