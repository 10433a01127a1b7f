using System.Text.Json.Nodes;
using FatigueMonitor.Benchmarks.RealTime;
using FatigueMonitor.Core.Damage;

namespace FatigueMonitor.Tests.RealTime;

/// <summary>
/// The whole monitor on a board that is charged for every instruction. The runs are exact counts, not timings.
/// </summary>
[TestClass]
public sealed class KeepingUpTests
{
    private const int Frames = 60_000;

    private static readonly string[] IrregularLoads =
    [
        "bursts",
        "vessel",
        "random-tension-torsion",
        "random-three-gauges",
        "slow-axial-fast-torsion",
    ];

    public static IEnumerable<(string, double, double)> RequiredRuns =>
        from row in SpeedTable.RequiredRows
        from load in SpeedTable.Loads
        select (load, row.Rate, row.Speed);

    /// <summary>
    /// Which loops are picked depends on the timing.
    /// On an irregular load one run is a draw, so five are made at nearly one speed.
    /// </summary>
    [TestMethod]
    [DynamicData(nameof(RequiredRuns))]
    public void No_frame_is_lost_and_the_damage_is_near_an_unlimited_processors(string load, double rate, double speed)
    {
        double[][] frames = SpeedTable.Frames(load);
        int draws = IrregularLoads.Contains(load) ? 5 : 1;
        JsonObject[] reports =
        [
            .. Enumerable
                .Range(0, draws)
                .Select(draw => TimedRun.Of(frames, rate, speed + (100 * draw), Frames / rate).Report),
        ];
        foreach (var report in reports)
        {
            Assert.AreEqual(
                (Frames, 0, 0),
                ((int)report["frames"]!, (int)report["lostFrames"]!, (int)report["skippedFrames"]!)
            );
        }

        AssertMedianInBand(frames, reports);
    }

    [TestMethod]
    [DataRow("shaft", 100.0)]
    [DataRow("bursts", 300.0)]
    public void With_time_to_spare_the_board_equals_analyze_to_the_bit(string load, double rate)
    {
        double[][] frames = SpeedTable.Frames(load);
        var point = TimedRun.Of(frames, rate, 50e6, 20_000 / rate).Report["points"]![0]!;
        var analyzed = Histories.Count(Repeated(frames, 20_000), TimedRun.Point).ToJson();
        foreach (string member in (string[])["cycles", "damage", "closedDamage", "worstCycle", "estimatedShare"])
            Assert.IsTrue(JsonNode.DeepEquals(analyzed[member], point[member]), member);
    }

    [TestMethod]
    [DataRow("shaft")]
    [DataRow("rig")]
    [DataRow("random-three-gauges")]
    public void With_too_little_time_the_coverage_falls_and_the_frames_observed_are_counted_fairly(string load)
    {
        double[][] frames = SpeedTable.Frames(load);
        var report = TimedRun.Of(frames, 300, 130_000, 2 * Frames / 300.0).Report;
        Assert.IsInRange(0.2, 0.8, (double)report["coverage"]!);
        Assert.AreEqual(2 * Frames, (int)report["frames"]! + (int)report["lostFrames"]!);
        Assert.IsGreaterThan(0.9, (double)report["points"]![0]!["estimatedShare"]!);
        AssertMedianInBand(frames, [report]);
    }

    [TestMethod]
    [DataRow(250_000.0, 31_000)]
    [DataRow(100_000.0, 17_000)]
    [DataRow(100_000.0, 31_000)]
    [DataRow(100_000.0, 44_500)]
    public void A_shock_is_assessed_in_full_however_short_the_time(double speed, int at)
    {
        double[][] frames = WithShock(Repeated(SpeedTable.Frames("shaft"), Frames), at, 1);
        var exact = Histories.Count(frames, TimedRun.Point);
        var point = TimedRun.Of(frames, 300, speed, Frames / 300.0).Report["points"]![0]!;

        double shock = exact.Damage() - Histories.Count(Repeated(SpeedTable.Frames("shaft"), Frames)).Damage();
        Assert.IsGreaterThan(exact.Damage() / 2, shock);
        Assert.IsGreaterThan(0.95 * shock, (double)point["damage"]!["hull"]!);
        Near.Relative(
            (double)exact.ToJson()["worstCycle"]!["gammaDev"]!,
            (double)point["worstCycle"]!["gammaDev"]!,
            0.02
        );
    }

    [TestMethod]
    [DataRow(600)]
    [DataRow(1000)]
    [DataRow(5000)]
    public void An_earlier_shock_does_not_hide_a_larger_one(int at)
    {
        double[][] frames = WithShock(WithShock(Repeated(SpeedTable.Frames("shaft"), 18_000), at, 0.8), 13_000, 1);
        var point = TimedRun.Of(frames, 300, 100_000, 60).Report["points"]![0]!;

        // The first does a quarter of the damage, and the second 70 %.
        Assert.IsGreaterThan(0.8 * Histories.Count(frames, TimedRun.Point).Damage(), (double)point["damage"]!["hull"]!);
    }

    [TestMethod]
    public void A_vibration_at_the_mains_frequency_is_counted()
    {
        double[][] frames = Histories.Readings(
            Enumerable.Range(0, 18_000).Select(frame => Histories.Tube(140 * double.SinPi(frame / 3.01), 0))
        );
        var report = TimedRun.Of(frames, 300, 250_000, 60).Report;
        double sn = (double)report["points"]![0]!["damage"]!["sn"]! / (double)report["coverage"]!;
        Near.Relative(Histories.Count(frames, TimedRun.Point).Damage(DamageSum.Sn), sn, 0.1);
    }

    /// <summary>65 µV on the bridge, of which the converter's filter lets 39 % through.</summary>
    [TestMethod]
    public void Mains_hum_on_a_part_at_rest_costs_no_frame()
    {
        var random = new Random(1);
        double Hum(int frame) => 15 * double.CosPi(1.002 * frame);
        double[] shares = [1, 0.8, -0.6];
        double[] Readings(int frame) => [.. shares.Select(share => (share * Hum(frame)) + random.NextDouble())];
        double[][] frames = [.. Enumerable.Range(0, 20_000).Select(Readings)];
        var report = TimedRun.Of(frames, 100, 100_000, 200).Report;
        Assert.AreEqual((0, 50), ((int)report["lostFrames"]!, (int)report["hum"]!["hertz"]!));
    }

    private static IEnumerable<double[]> Repeated(double[][] frames, int count) =>
        Enumerable.Range(0, count).Select(frame => frames[frame % frames.Length]);

    private static double[][] WithShock(IEnumerable<double[]> frames, int at, double size) =>
        [
            .. frames.Select(
                (frame, index) =>
                {
                    double swing = index >= at && index < at + 24 ? size * double.SinPi((index - at) / 12.0) : 0;
                    return new[]
                    {
                        frame[0] + (5000 * swing),
                        frame[1] + (3500 * swing * swing),
                        frame[2] - (1500 * swing),
                    };
                }
            ),
        ];

    private static void AssertMedianInBand(double[][] frames, JsonObject[] reports)
    {
        int played = (int)reports[0]["frames"]! + (int)reports[0]["lostFrames"]!;
        var unlimited = Histories.Count(Repeated(frames, played), TimedRun.Point);
        foreach (var sum in (DamageSum[])[DamageSum.Hull, DamageSum.Itoh, DamageSum.Sn])
        {
            double Damage(JsonObject report) =>
                (double)report["points"]![0]!["damage"]![$"{sum}".ToLowerInvariant()]! / (double)report["coverage"]!;
            double median = reports.Select(Damage).Order().ElementAt(reports.Length / 2);
            Assert.IsInRange(0.9, 1.15, median / unlimited.Damage(sum), $"{sum}");
        }
    }
}
