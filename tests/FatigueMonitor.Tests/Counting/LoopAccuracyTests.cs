using CsCheck;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using static FatigueMonitor.Benchmarks.Histories;

namespace FatigueMonitor.Tests.Counting;

/// <summary>Each of the engine's short cuts, against double precision.</summary>
[TestClass]
public sealed class LoopAccuracyTests
{
    [TestMethod]
    [DataRow(true, 0.01)]
    [DataRow(false, 0.02)]
    public void The_hull_of_any_polygon_is_found(bool isPlanar, double tolerance) =>
        Seeded.Check(Gen.Int[0, 99_999], 150, seed =>
        {
            var random = new Random(seed);
            double Any() => random.Next(-2000, 2000);
            var corners = Enumerable
                .Range(0, random.Next(3, 10))
                .Select(_ => isPlanar ? Tube(Any(), 2 * Any()) : new PlaneStrain(Any(), Any(), 2 * Any()))
                .ToArray();
            double[][] frames = Readings(Periodic(Polygon(corners), corners.Length * random.Next(3, 20), 4));

            AssertWorstCycleIsATrueOne(frames, tolerance);
        });

    [TestMethod]
    [DataRow(20.37, 1.0)]
    [DataRow(333.3, 1.0)]
    [DataRow(1500.0, 0.0)]
    public void A_circle_reads_the_same_at_any_frame_rate(double framesInCycle, double noise)
    {
        var random = new Random(1);
        static PlaneStrain Circle(double phase) => Tube(2000 * double.CosPi(2 * phase), 3464 * double.SinPi(2 * phase));
        double[][] frames =
        [
            .. Readings(Enumerable.Range(0, (int)(100 * framesInCycle)).Select(frame => Circle(frame / framesInCycle)))
                .Select(frame => Array.ConvertAll(frame, reading => reading + (noise * (random.NextDouble() - 0.5)))),
        ];

        Near.Relative(
            100 / LoopAssessment.Of(Axes(Readings(Periodic(Circle, 200, 1))), Steel).HullLife,
            Count(frames).Damage(),
            0.04
        );
        AssertWorstCycleIsATrueOne(frames[..(int)(6 * framesInCycle)], 0.01);
    }

    [TestMethod]
    public void A_short_life_follows_a_change_from_a_cross_to_a_diamond_with_the_same_outline()
    {
        var point = Point with { Material = Analysis.Materials.MaterialLibrary.Find("304") };
        PlaneStrain[] corners = [Tube(5000, 0), Tube(0, 8660), Tube(-5000, 0), Tube(0, -8660)];
        double[][] frames = Readings(
            Periodic(Polygon([.. corners.SelectMany(corner => new[] { corner, default })]), 40, 20)
                .Concat(Periodic(Polygon(corners), 40, 150))
        );
        Near.Relative(ReferenceDamage(frames, point).Itoh, Count(frames, point).Damage(DamageSum.Itoh), 0.1);
    }

    [TestMethod]
    public void A_rig_that_changes_its_path_inside_the_same_box_is_followed()
    {
        Func<double, PlaneStrain>[] blocks =
        [
            phase => Tube(1500 * double.SinPi(2 * phase), 2600 * double.SinPi(2 * phase)),
            phase => Tube(1500 * double.SinPi(2 * phase), 2600 * double.CosPi(2 * phase)),
            Polygon(Tube(1500, 2600), Tube(-1500, 2600), Tube(-1500, -2600), Tube(1500, -2600)),
            Polygon(Tube(700, 1200), Tube(-700, 1200), Tube(-700, -1200), Tube(700, -1200)),
        ];
        int[] periods = [1500, 1000, 150, 6000];

        var counter = Count([]);
        foreach (var (block, count) in blocks.Zip(periods))
        {
            var period = LoopAssessment.Of(Axes(Readings(Periodic(block, 24, 1))), Steel);
            var (hull, itoh) = (counter.Damage(), counter.Damage(DamageSum.Itoh));
            foreach (double[] frame in Readings(Periodic(block, 24, count)))
                counter.Add(frame);

            Near.Relative(count / period.HullLife, counter.Damage() - hull, 0.06, "Hull damage");
            Near.Relative(count / period.ItohLife, counter.Damage(DamageSum.Itoh) - itoh, 0.12, "Itoh damage");
        }
    }

    [TestMethod]
    public void Estimates_of_small_loops_do_not_drift_over_a_long_run()
    {
        double[][] pass = TestData.ReferenceFrames("random-three-gauges");
        var (twice, thrice) = (ReferenceDamage([.. pass, .. pass]), ReferenceDamage([.. pass, .. pass, .. pass]));

        var counter = Count(Enumerable.Repeat(pass, 300).SelectMany(frames => frames));
        Near.Relative(twice.Hull + (298 * (thrice.Hull - twice.Hull)), counter.Damage(), 0.05, "Hull damage");
        Near.Relative(
            twice.Itoh + (298 * (thrice.Itoh - twice.Itoh)),
            counter.Damage(DamageSum.Itoh),
            0.1,
            "Itoh damage"
        );
    }

    [TestMethod]
    public void A_ring_down_that_fills_the_stacks_does_not_spoil_what_follows()
    {
        double[][] ring = Readings(
            Enumerable
                .Range(0, 2000)
                .Select(frame => Tube(6000 * Math.Exp(-frame / 4000.0) * double.SinPi(frame / 10.0), 0))
        );
        double[][] after = Readings(
            Noise(new Random(3), 30_000, 4)
                .Zip(Noise(new Random(4), 30_000, 40), (fast, slow) => Tube((200 * fast) + (400 * slow), 0))
        );

        var counter = Count(ring);
        double before = counter.Damage();
        Assert.IsGreaterThan(0, (int)counter.ToJson()["earlyClosures"]!);
        Near.Relative(ReferenceDamage(ring).Hull, before, 0.02);
        static double Gain(double[][] first, double[][] then) =>
            Count([.. first, .. then]).Damage(DamageSum.ClosedItoh) - Count(first).Damage(DamageSum.ClosedItoh);
        Near.Relative(Gain(after, after), Gain([.. ring, .. after], after), 0.05);
    }

    [TestMethod]
    public void An_overload_adds_no_bias_and_says_how_much_was_estimated()
    {
        var ratios = Enumerable
            .Range(0, 24)
            .Select(seed =>
            {
                double[][] frames = RandomHistory(seed, 20_000);
                var engine = new Engine(ProfileCompiler.Compile(Point)) { Overloaded = true };
                engine.Feed(Counts(frames), 0, frames.Length);
                Assert.IsGreaterThan(0, engine.Tally.Capped(DamageSum.Overload));
                return Math.ScaleB(engine.Tally.Capped(DamageSum.ClosedHull), -FixedPoint.DamageBits)
                    / Count(frames).Damage(DamageSum.ClosedHull);
            });
        Near.Relative(1, ratios.Average(), 0.04);
    }

    [TestMethod]
    [DataRow(8, 1.0)]
    [DataRow(12, 0.0)]
    public void Damage_from_cycles_of_under_ten_frames_is_reported(int framesInCycle, double share)
    {
        var counter = Count(Readings(Periodic(phase => Tube(2000 * double.CosPi(2 * phase), 0), framesInCycle, 200)));
        Assert.AreEqual(share, counter.Damage(DamageSum.Undersampled) / counter.Damage(), 0.01);
    }

    /// <summary>Several loops may be all but equally bad, so the engine's worst must match any one of those.</summary>
    private static void AssertWorstCycleIsATrueOne(double[][] frames, double tolerance)
    {
        var worst = Count(frames).ToJson()["worstCycle"]!;

        // f_NP jumps where two peaks tie, so the loops are taken on both sides of any tie.
        var loops = (
            from loop in LoopCounter.Count(Axes(frames), 1e-5)
            from stretch in (double[])[0.999, 1.001]
            select LoopAssessment.Of(Array.ConvertAll(loop.Path, point => point with { W = stretch * point.W }), Steel)
        ).ToList();
        var nearlyWorst = loops.Where(loop => loop.HullLife <= 1.15 * loops.Min(other => other.HullLife));
        var described = nearlyWorst.Select(loop => $"{loop.GammaDev:G4}, {loop.FNp:F3}").Distinct();
        Assert.IsTrue(
            nearlyWorst.Any(loop =>
                Math.Abs(((double)worst["gammaDev"]! / loop.GammaDev) - 1) <= tolerance
                && Math.Abs((double)worst["fNp"]! - loop.FNp) <= 0.03
            ),
            $"{worst.ToJsonString()} is none of {string.Join("; ", described)}"
        );
    }
}
