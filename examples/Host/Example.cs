using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Strains;

// The engine in a .NET program: a thousand cycles of tension and torsion, 90° apart, in microstrain.
var counter = new DamageCounter(new MeasuringPoint(MaterialLibrary.Find("S460N")) { Rosette = Rosette.Tube });
for (int frame = 0; frame <= 40_000; frame++)
    counter.Add([2000 * double.CosPi(frame / 20.0), 3464 * double.SinPi(frame / 20.0)]);

Console.WriteLine($"{1000 / counter.Damage():0} cycles to a crack");
