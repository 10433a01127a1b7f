using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Models;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Core.Damage;

namespace FatigueMonitor.Analysis.Laboratory;

/// <summary>One tension-torsion test: a period of axial and engineering shear microstrain, and the cycles that it lasted.</summary>
internal sealed record LabTest(string Name, string Kind, Material Material, double ObservedLife, IReadOnlyList<double[]> Period)
{
    private const int Periods = 40;

    public Prediction Predict(CancellationToken cancellation = default)
    {
        var point = new MeasuringPoint(Material) { Rosette = Rosette.Tube };
        var counter = new DamageCounter(point);
        (double Hull, double Itoh) Play()
        {
            foreach (double[] frame in Enumerable.Repeat(Period, Periods).SelectMany(frames => frames))
                counter.Add(frame);

            return (counter.Damage(DamageSum.ClosedHull), counter.Damage(DamageSum.ClosedItoh));
        }

        // The difference of two equal runs has no first or last half cycle in it.
        var (first, second) = (Play(), Play());
        var lives = new Dictionary<string, double> { ["engine-hull"] = Periods / (second.Hull - first.Hull), ["engine-itoh"] = Periods / (second.Itoh - first.Itoh) };
        var block = LoadBlock.Of(point, Period, hasStrains: true, hasStresses: false);
        var assessor = new Assessor(block, new ModelOptions(), cancellation);
        foreach (var result in Assessor.Names.Select(assessor.Assess).Where(result => result.Lacks is null))
            lives[result.Model] = result.Life;

        lives["one-direction"] = OneDirection.Life(block);
        return new Prediction(this, lives, weight => assessor.HullNp(weight).Life);
    }
}
