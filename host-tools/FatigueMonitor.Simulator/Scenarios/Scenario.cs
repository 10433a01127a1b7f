using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Analysis.UserFiles;
using FatigueMonitor.Recordings;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Simulator.Scenarios;

/// <summary>A synthetic load for one of the monitor's uses. None of it was measured.</summary>
/// <param name="Name">As typed after --scenario.</param>
/// <param name="Job">The settings that suit it, which the user's own override.</param>
/// <param name="Microstrain">By time in seconds and Poisson's ratio.</param>
public sealed record Scenario(string Name, Job Job, Func<double, double, PlaneStrain> Microstrain)
{
    public const double DefaultRate = 100;

    private const double NoiseMicrostrain = 0.5;

    private static readonly DesignCurve Weld = new() { Fat = 90 };

    public static IReadOnlyList<Scenario> All { get; } =
    [
        new("shaft", new Job { Material = "S460N" }, Shaft),
        new("vessel", new Job { Material = "S460N", DesignCurve = Weld }, Vessel),
        new("rig", new Job { Material = "AISI-304" }, Rig),
    ];

    public static Scenario Find(string name) =>
        All.FirstOrDefault(scenario => scenario.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw UnknownScenario(name);

    /// <summary>Under a multiple of its load.</summary>
    public Scenario Scaled(double factor)
    {
        PlaneStrain Times(PlaneStrain strain) => new(factor * strain.X, factor * strain.Y, factor * strain.Shear);
        return this with { Microstrain = (seconds, poissonRatio) => Times(Microstrain(seconds, poissonRatio)) };
    }

    /// <summary>What the point's gauges read, with a little noise, for ever. The same every time.</summary>
    public IEnumerable<double[]> Frames(MeasuringPoint point, double rate)
    {
        var random = new Random(1);
        for (long frame = 0; ; frame++)
        {
            var strain = Microstrain(frame / rate, point.Material.PoissonRatio);
            double[] readings = point.Rosette.Readings(strain);
            yield return Array.ConvertAll(readings, reading => Normal.Sample(random, reading, NoiseMicrostrain));
        }
    }

    /// <summary>The same for the gauges of all of a job's points, which have the same strains under them.</summary>
    public IEnumerable<FrameBlock> Blocks(Job job, double rate)
    {
        const int FramesInBlock = 256;
        var points = job.EachPoint().Select(point => Frames(point.ToMeasuringPoint(), rate));
        var frames = points.Aggregate(
            (earlier, next) => earlier.Zip(next, (first, second) => (double[])[.. first, .. second])
        );
        return frames
            .Chunk(FramesInBlock)
            .Select(block => new FrameBlock(block.SelectMany(frame => frame).ToArray(), block[0].Length));
    }

    /// <summary>
    /// Each minute it runs up to 240 rpm under steady torque, bending once a turn, then stops and rests.
    /// </summary>
    private static PlaneStrain Shaft(double seconds, double poissonRatio)
    {
        const double TurnsPerSecond = 4;
        const double Ramp = 3;
        const double Stop = 50;
        const double Period = 60;
        double time = seconds % Period;
        double rising = Math.Min(time, Ramp);
        double falling = Math.Clamp(time - Stop, 0, Ramp);
        double load = (rising - falling) / Ramp;
        double rampSeconds = ((rising * rising) - (falling * falling)) / (2 * Ramp);
        double turns = TurnsPerSecond * (rampSeconds + Math.Clamp(time - Ramp, 0, Stop));
        double amplitude = 200 + (load * (850 + (100 * double.SinPi(seconds / 9))));
        double bending = amplitude * double.SinPi(2 * turns);
        return new PlaneStrain(bending, -poissonRatio * bending, 1400 * load);
    }

    /// <summary>
    /// A thin cylinder, with x along it, filled and emptied every 12 seconds to a pressure that varies.
    /// </summary>
    private static PlaneStrain Vessel(double seconds, double poissonRatio)
    {
        const double Period = 12;
        double fill = Math.Clamp(0.5 - (0.7 * double.CosPi(2 * seconds / Period)), 0, 1);
        double peak = 1100 + (150 * Math.Sin(2.4 * Math.Floor(seconds / Period)));
        double ripple = 15 * double.SinPi(3 * seconds);
        double hoop = fill * (peak + ripple);
        return new PlaneStrain(hoop * (0.5 - poissonRatio), hoop * (1 - (poissonRatio / 2)), 0);
    }

    /// <summary>A tube in tension and torsion 90° apart at 2 Hz, brought up over the first two seconds.</summary>
    private static PlaneStrain Rig(double seconds, double poissonRatio)
    {
        double amplitude = 1500 * Math.Min(1, seconds / 2);
        var (sin, cos) = double.SinCosPi(4 * seconds);
        return new PlaneStrain(amplitude * cos, -poissonRatio * amplitude * cos, Math.Sqrt(3) * amplitude * sin);
    }

    private static InputException UnknownScenario(string name)
    {
        var names = All.Select(scenario => scenario.Name).ToList();
        return new($"Unknown scenario '{name}'.{Suggestion.For(name, names)} Use {string.Join(", ", names)}.");
    }
}
