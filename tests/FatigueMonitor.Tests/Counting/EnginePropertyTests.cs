using CsCheck;
using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Rainflow;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Device.Protocol;
using static FatigueMonitor.Benchmarks.Histories;

namespace FatigueMonitor.Tests.Counting;

[TestClass]
public sealed class EnginePropertyTests
{
    [TestMethod]
    public void Any_split_into_blocks_and_any_reading_on_the_way_gives_the_same_bits() =>
        Seeded.Check(Gen.Int[0, 9999], 20, seed =>
        {
            int[] frames =
                seed % 4 == 0
                    ? Counts(TestData.ReferenceFrames("random-proportional"))
                    : Counts(RandomHistory(seed, 4000));
            Engine whole = NewEngine(),
                split = NewEngine();
            whole.Feed(frames, 0, 4000);
            var random = new Random(seed);
            for (int first = 0, count; first < 4000; first += count)
            {
                split.Feed(frames, first, count = Math.Min(random.Next(0, 70), 4000 - first));
                if (random.Next(3) == 0)
                    split.RefreshResidue();

                if (random.Next(20) == 0)
                    split.Save(new byte[Engine.LongestState]);
            }

            Assert.AreEqual(Printed(whole), Printed(split));
            CollectionAssert.AreEqual(whole.Tally.Fractions, split.Tally.Fractions);
        });

    [TestMethod]
    public void Closed_damage_never_falls_and_never_exceeds_the_total() => Seeded.Check(Gen.Int[0, 9999], 10, seed =>
        {
            int[] frames = Counts(RandomHistory(seed, 3000));
            var engine = NewEngine();
            long hull = 0,
                itoh = 0;
            for (int frame = 0; frame < 3000; frame++)
            {
                engine.Feed(frames, frame, 1);
                engine.RefreshResidue();
                Assert.IsGreaterThanOrEqualTo(hull, hull = engine.Tally.Capped(DamageSum.ClosedHull));
                Assert.IsGreaterThanOrEqualTo(itoh, itoh = engine.Tally.Capped(DamageSum.ClosedItoh));
                Assert.IsGreaterThanOrEqualTo(hull, engine.Tally.Capped(DamageSum.Hull));
            }

            Assert.IsGreaterThan(0, hull);
        });

    [TestMethod]
    public void Proportional_loading_equals_astm_rainflow_with_miners_sum() =>
        Seeded.Check(Gen.Select(Gen.Int[0, 9999], Gen.Double[-1, 1], Gen.Double[-2, 2], Gen.Int[0, 3]), 12, input =>
        {
            var (seed, lateral, shear, material) = input;
            var point = new MeasuringPoint(MaterialLibrary.BuiltIn[material]) { GateMicrostrain = 0 };
            double[] load = [.. Noise(new Random(seed), 3000).Select(value => 900 * value)];
            double[][] Frames(params double[] levels) =>
                Readings(levels.Select(level => new PlaneStrain(level, lateral * level, shear * level)));

            var cycles = new CycleList();
            var astm = new RainflowCounter<CycleList>(0, cycles);
            astm.Feed(load);
            astm.Finish();
            LoopAssessment Assess(Cycle cycle)
            {
                double[][] ends = Frames(cycle.Mean - (cycle.Range / 2), cycle.Mean + (cycle.Range / 2));
                return LoopAssessment.Of(Axes(ends, point), point.Material);
            }

            var lives = cycles.Cycles.Select(cycle => (cycle.Count, Loop: Assess(cycle))).ToList();

            var counter = Count(Frames(load), point);
            Near.Relative(lives.Sum(life => life.Count / life.Loop.HullLife), counter.Damage(), 0.015, "Hull damage");
            Near.Relative(
                lives.Sum(life => life.Count / life.Loop.ItohLife),
                counter.Damage(DamageSum.Itoh),
                0.015,
                "Itoh damage"
            );
            Near.Relative(lives.Sum(life => life.Count), (double)counter.ToJson()["cycles"]!, 0.005, "The count");
        });

    [TestMethod]
    [DataRow("line")]
    [DataRow("ellipse")]
    [DataRow("rectangle")]
    public void Turning_the_rosette_changes_nothing(string shape) =>
        Seeded.Check(
            Gen.Select(Gen.Double[0, 180], Gen.Double[1200, 3000], Gen.Double[1000, 4000], Gen.Double[0.1, 0.9]),
            15,
            input =>
            {
                var (turn, axial, shear, phase) = input;
                double lead = shape == "line" ? 0 : phase;
                Func<double, PlaneStrain> path =
                    shape == "rectangle"
                        ? Polygon(Tube(axial, shear), Tube(-axial, shear), Tube(-axial, -shear), Tube(axial, -shear))
                        : time => Tube(axial * double.SinPi(2 * time), shear * double.SinPi((2 * time) + lead));
                var period = LoopAssessment.Of(Axes(Readings(Periodic(path, 48, 1))), Steel);

                // The gauges are turned, and the engine is not told.
                var counter = Count(Readings(Periodic(path, 48, 200), Rosette.FromAngles(turn, turn + 45, turn + 90)));
                Near.Relative(200 / period.HullLife, counter.Damage(), 0.025, "Hull damage");
                Near.Relative(200 / period.ItohLife, counter.Damage(DamageSum.Itoh), 0.04, "Itoh damage");
                Near.Relative(period.GammaDev, (double)counter.ToJson()["worstCycle"]!["gammaDev"]!, 0.01, "γ_dev");
            }
        );

    [TestMethod]
    public void Irregular_histories_stay_within_the_damage_of_two_percent_of_strain() =>
        Seeded.Check(Gen.Int[0, 9999], 8, seed =>
        {
            double[][] frames = RandomHistory(seed, 3000);
            var (hull, itoh) = ReferenceDamage(frames);
            var counter = Count(frames);

            // Damage grows at least as the fourth power of strain here, and Itoh's band is twice the hull's.
            Near.Relative(hull, counter.Damage(), 0.08, "Hull damage");
            Near.Relative(itoh, counter.Damage(DamageSum.Itoh), 0.16, "Itoh damage");
        });

    [TestMethod]
    public void Full_scale_input_does_not_overflow()
    {
        string[] layouts = ["0,45,90", "0,60,120", "0,20,40", "10,55,145"];
        Seeded.Check(Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 3].Select(index => layouts[index])), 12, input =>
        {
            var (seed, layout) = input;
            var random = new Random(seed);
            var point = Point with { Rosette = Rosette.Parse(layout), Material = MaterialLibrary.BuiltIn[seed % 4] };
            double Reading() =>
                random.Next(3) == 0 ? random.Next(-50_000, 50_001) : 50_000 * ((2 * random.Next(2)) - 1);
            double[][] frames = [.. Enumerable.Range(0, 300).Select(_ => new[] { Reading(), Reading(), Reading() })];

            var counter = Count(frames, point);
            Assert.AreEqual(0, counter.SkippedFrames());
            Near.Relative(ReferenceDamage(frames, point).Hull, counter.Damage(), 0.08);
        });
    }

    [TestMethod]
    public void No_history_of_steps_spikes_and_rests_upsets_the_totals() =>
        Seeded.Check(Gen.Int[0, 999_999], 400, seed =>
        {
            var random = new Random(seed);
            var engine = NewEngine(
                Point with
                {
                    GateMicrostrain = random.Next(3) * 10,
                    Material = MaterialLibrary.BuiltIn[random.Next(4)] with { UltimateStrengthMPa = 700 },
                    Notch = random.Next(3) == 0 ? new() { StressConcentration = [9, 1, 9] } : null,
                    DesignCurve =
                        random.Next(2) == 0
                            ? new()
                            {
                                Fat = 90,
                                On = (DesignStress)random.Next(4),
                                MeanCorrection = (MeanCorrection)random.Next(3),
                            }
                            : null,
                }
            );
            int[] frame = new int[3];
            for (int run = 0; run < 30; run++)
            {
                int scale = 1 << random.Next(1, 21),
                    kind = random.Next(4),
                    length = random.Next(1, 200);
                int[] direction = [random.Next(-8, 9), random.Next(-8, 9), random.Next(-8, 9)];
                engine.Accumulator.Pace.Ask(
                    seed % 3 == 0 && random.Next(10) != 0 ? 0 : random.Next(4) * random.Next(1, 36)
                );
                if (random.Next(4) == 0)
                    engine.Save(new byte[Engine.LongestState]);

                for (int step = 0; step < length; step++)
                {
                    double ring = scale * Math.Exp(-step / 90.0) / 8;
                    for (int gauge = 0; gauge < 3; gauge++)
                    {
                        frame[gauge] = kind switch
                        {
                            0 => random.Next(-scale, scale),
                            1 => Math.Clamp(frame[gauge] + (direction[gauge] * scale / 4096), -900_000, 900_000),
                            2 => (int)(ring * direction[gauge] * Math.Sin(step * 1.1)),
                            _ => (int)(ring * direction[gauge] * Math.Sin((step * 0.9) + gauge)),
                        };
                    }

                    engine.Feed(frame, 0, 1);
                }

                engine.RefreshResidue();
            }

            engine.RecomputeResidue();
            var tally = engine.Tally;
            Assert.IsTrue(tally.Wholes.All(whole => whole >= 0));
            Assert.AreEqual(tally.Cycles, tally.Matrix.CellCycles.Sum());
            Assert.AreEqual(
                Sum(tally, DamageSum.Hull),
                Enumerable
                    .Range(0, Tally.FNpClasses)
                    .Aggregate(Int128.Zero, (sum, i) => sum + Sum(tally, DamageSum.FirstFNpClass + i))
            );

            byte[] state = new byte[Engine.LongestState];
            Assert.AreEqual(
                tally.Capped(DamageSum.ClosedHull),
                Engine.Restore(engine.Profile, state, engine.Save(state)).Tally.Capped(DamageSum.ClosedHull)
            );
        });

    [TestMethod]
    public void A_billion_tiny_cycles_still_add_up()
    {
        const long Cycles = 1_000_000_000,
            Tiny = 577;
        var tally = new Tally();
        tally.Add(DamageSum.Hull, (1L << FixedPoint.DamageBits) - 1000);
        for (long cycle = 0; cycle < Cycles; cycle++)
            tally.Add(DamageSum.Hull, Tiny);

        // 577 units are 1.0009e-15, the least damage that a cycle can do.
        Assert.AreEqual(1, tally.Whole(DamageSum.Hull));
        Assert.AreEqual((Cycles * Tiny) - 1000, tally.Fraction(DamageSum.Hull));
    }

    private static Int128 Sum(Tally tally, DamageSum sum) =>
        ((Int128)tally.Whole(sum) << FixedPoint.DamageBits) + tally.Fraction(sum);

    private static Engine NewEngine(MeasuringPoint? point = null) => new(ProfileCompiler.Compile(point ?? Point));

    private static string Printed(Engine engine)
    {
        engine.RecomputeResidue();
        return System.Text.Encoding.ASCII.GetString(EngineJson.Point(engine, 3, DamageSum.Hull, 0));
    }
}
