using System.Text.Json.Nodes;
using FatigueMonitor.Core.Damage;

namespace FatigueMonitor.Benchmarks.RealTime;

/// <summary>Timed runs of 60,000 frames on every load, against an unlimited processor.</summary>
internal static class SpeedTable
{
    private const int FramesInRun = 60_000;

    public static readonly (double Speed, double Rate)[] RequiredRows = [(100_000, 100), (250_000, 300)];

    public static readonly string[] Loads =
    [
        "shaft",
        "vessel",
        "rig",
        "bursts",
        "noisyProportional",
        "noisyOutOfPhase",
        "random-proportional",
        "random-tension-torsion",
        "random-three-gauges",
        "ring-down",
        "shaft-slow-torque",
        "slow-axial-fast-torsion",
        "axial",
        "torsion",
        "in-phase",
        "ellipse-45",
        "circle",
        "square",
        "three-dimensional",
        "compressive-mean",
        "tensile-mean",
        "shaft-steady-torque",
        "vessel-head",
        "vessel-wall",
    ];

    public static double[][] Frames(string load) =>
        Workloads.Microstrain(Workloads.OtherNames.Contains(load) ? load : Workloads.ReferenceFile(load + ".csv"));

    /// <summary>For each load: its coverage, and by what share the damage of the frames observed is off.</summary>
    public static JsonObject Measure(double speed, double rate)
    {
        KeyValuePair<string, JsonNode?> Row(string load) => new(load, Measure(Frames(load), speed, rate));
        return new JsonObject(Loads.AsParallel().AsOrdered().Select(Row));
    }

    private static JsonObject Measure(double[][] frames, double speed, double rate)
    {
        var report = TimedRun.Of(frames, rate, speed, FramesInRun / rate).Report;
        var unlimited = Histories.Count(
            Enumerable.Range(0, FramesInRun).Select(frame => frames[frame % frames.Length]),
            TimedRun.Point
        );
        double coverage = (double)report["coverage"]!;
        double Error(string model, DamageSum sum) =>
            Math.Round(((double)report["points"]![0]!["damage"]![model]! / coverage / unlimited.Damage(sum)) - 1, 3);
        return new JsonObject
        {
            ["coverage"] = coverage,
            ["hull"] = Error("hull", DamageSum.Hull),
            ["itoh"] = Error("itoh", DamageSum.Itoh),
            ["sn"] = Error("sn", DamageSum.Sn),
        };
    }
}
