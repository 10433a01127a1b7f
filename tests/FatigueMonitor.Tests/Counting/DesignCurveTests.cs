using System.Globalization;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Core.Damage;
using MathNet.Numerics.RootFinding;
using static FatigueMonitor.Benchmarks.Histories;

namespace FatigueMonitor.Tests.Counting;

[TestClass]
public sealed class DesignCurveTests
{
    private const double Modulus = 208_500;

    private static readonly DesignCurve Fat90 = new() { Fat = 90 };

    [TestMethod]
    [DataRow(90.0, 2e6)]
    [DataRow(180.0, 2.5e5)]
    [DataRow(52.632, 1e7)]
    [DataRow(26.316, 3.2e8)]
    public void A_fat_class_has_slope_three_then_five(double range, double life) =>
        Near.Relative(life, Life(Fat90, phase => Stress(Swing(phase, 0, range), 0, 0)), 0.005);

    /// <summary>
    /// The circles teach the engine that a range is well under its box's diagonal, which would put the lines under the
    /// cut-off.
    /// </summary>
    [TestMethod]
    public void Small_cycles_just_over_a_cut_off_count_after_a_rotating_load()
    {
        var curve = new DesignCurve { Fat = 90, CutOff = 52.6 };
        var counter = Count(
            Readings(Periodic(phase => Tube(900 * double.SinPi(2 * phase), 1600 * double.CosPi(2 * phase)), 24, 20)),
            Point with
            {
                DesignCurve = curve,
            }
        );
        double before = counter.Damage(DamageSum.Sn);
        var random = new Random(5);
        double[] ranges = [.. Enumerable.Range(0, 60_000).Select(_ => 20 + (42 * random.NextDouble()))];
        foreach (double[] frame in Readings(ranges.SelectMany(range => new[] { Stress(0, 0, 0), Stress(range, 0, 0) })))
            counter.Add(frame);

        Near.Relative(
            ranges.Where(range => range >= 52.6).Sum(range => Math.Pow(range / 90, 3) / 2e6),
            counter.Damage(DamageSum.Sn) - before,
            0.05
        );
    }

    [TestMethod]
    [DataRow(StressMeasure.Range, 1)]
    [DataRow(StressMeasure.Amplitude, 2)]
    public void Six_segments_pass_through_their_points_and_are_straight_between(StressMeasure measure, int toRange)
    {
        double[][] points =
        [
            [1e2, 900],
            [1e3, 500],
            [1e4, 260],
            [1e5, 140],
            [1e6, 86],
            [1e8, 70],
            [1e10, 55],
        ];
        var curve = new DesignCurve { Points = points, Stress = measure };
        foreach (var (high, low) in points.Zip(points.Skip(1)))
        {
            Near.Relative(low[0], Life(curve, phase => Stress(Swing(phase, 0, toRange * low[1]), 0, 0)), 0.01);
            Near.Relative(
                Math.Sqrt(high[0] * low[0]),
                Life(curve, phase => Stress(Swing(phase, 0, toRange * Math.Sqrt(high[1] * low[1])), 0, 0)),
                0.01
            );
        }
    }

    [TestMethod]
    public void Cycles_under_the_cut_off_do_no_damage()
    {
        var curve = Fat90 with { CutOff = 40 };
        Assert.AreEqual(double.PositiveInfinity, Life(curve, phase => Stress(Swing(phase, 0, 39.9), 0, 0)));
        Near.Relative(
            1e7 * Math.Pow(52.632 / 40.1, 5),
            Life(curve, phase => Stress(Swing(phase, 0, 40.1), 0, 0)),
            0.005
        );
    }

    [TestMethod]
    [DataRow(DesignStress.Principal, 200.0)]
    [DataRow(DesignStress.VonMises, 173.205)]
    [DataRow(DesignStress.Tresca, 200.0)]
    [DataRow(DesignStress.Hull, 173.205)]
    public void A_cylinder_has_its_hoop_or_its_von_mises_range(DesignStress on, double range) =>
        Near.Relative(
            2e6 * Math.Pow(90 / range, 3),
            Life(Fat90 with { On = on }, phase => Stress(Swing(phase, 50, 100), Swing(phase, 100, 200), 0)),
            0.005
        );

    /// <summary>
    /// At 90°, von Mises stress is constant when τ = σ/√3; and when τ = σ, the plane that sees most has an amplitude of
    /// τ²/√(τ² − σ²/4).
    /// </summary>
    [TestMethod]
    [DataRow(DesignStress.Principal, 230.94)]
    [DataRow(DesignStress.VonMises, 200.0)]
    public void Out_of_phase_the_range_is_between_the_worst_two_moments(DesignStress on, double range)
    {
        double shear = on == DesignStress.VonMises ? 100 / Math.Sqrt(3) : 100;
        Near.Relative(
            2e6 * Math.Pow(90 / range, 3),
            Life(Fat90 with { On = on }, phase =>
                Stress(100 * double.CosPi(2 * phase), 0, shear * double.SinPi(2 * phase))
            ),
            0.02
        );
    }

    [TestMethod]
    public void In_torsion_trescas_range_is_twice_the_shear() =>
        Near.Relative(
            2e6,
            Life(Fat90 with { On = DesignStress.Tresca }, phase => Stress(0, 0, Swing(phase, 0, 45))),
            0.005
        );

    /// <summary>The box around an ellipse has the diagonal √(Δσ² + 3·Δτ²), whatever the phase.</summary>
    [TestMethod]
    [DataRow(0.0)]
    [DataRow(0.25)]
    [DataRow(0.5)]
    public void The_hulls_range_takes_in_torsion_at_any_phase(double lag)
    {
        double life = Life(Fat90 with { On = DesignStress.Hull }, phase =>
            Stress(Swing(phase, 0, 160), 0, 40 * double.CosPi((2 * phase) - lag))
        );
        Near.Relative(2e6 * Math.Pow(90 / Math.Sqrt((160 * 160) + (3 * 80 * 80)), 3), life, 0.02);
    }

    [TestMethod]
    public void A_table_of_32_points_is_followed()
    {
        double[][] points =
        [
            .. Enumerable
                .Range(0, 32)
                .Select(i => new[] { Math.Pow(10, 2 + (i / 4.0)), 40 + (1500 * Math.Pow(0.82, i)) }),
        ];
        var curve = new DesignCurve { Points = points, Stress = StressMeasure.Range };
        foreach (double[] point in points.Where((_, i) => i % 5 == 1))
            Near.Relative(point[0], Life(curve, phase => Stress(Swing(phase, 0, point[1]), 0, 0)), 0.02);
    }

    [TestMethod]
    public void Every_named_curve_has_the_lives_of_its_standard()
    {
        var rows = File.ReadLines(TestData.External("design-curves.csv")).Skip(1).Select(line => line.Split(','));
        foreach (string[] row in rows)
        {
            double Number(int column) =>
                row[column] == "" ? double.PositiveInfinity : double.Parse(row[column], CultureInfo.InvariantCulture);
            string sea =
                row[1].Contains("cathodic") ? ":cathodic"
                : row[1].Contains("free") ? ":free-corrosion"
                : "";
            var curve = new DesignCurve { Standard = $"{row[0].Split(':')[0]}:{row[2]}{sea}" };
            foreach (double range in (double[])[12, 31, 77, 310])
            {
                double steep = Math.Pow(10, Number(4)) / Math.Pow(range, Number(3));
                double life = steep <= Number(5) ? steep : Math.Pow(10, Number(7)) / Math.Pow(range, Number(6));
                Near.Relative(life > Number(8) ? 0 : 1 / life, 1 / curve.Life(range), 0.001, curve.Standard);
            }
        }
    }

    [TestMethod]
    [DataRow("DNV-RP-C203:F", 100.0, 716_143.0)]
    [DataRow("EN1993-1-9:71", 71.0, 2e6)]
    [DataRow("EN1993-1-9:71", 28.8, 9.9e7)]
    public void The_engine_counts_on_a_named_curve(string name, double range, double life) =>
        Near.Relative(
            life,
            Life(new DesignCurve { Standard = name }, phase => Stress(Swing(phase, 0, range), 0, 0)),
            0.01
        );

    [TestMethod]
    [DataRow(MeanCorrection.Goodman, DesignStress.Principal, 160.0, 200 / 0.75)]
    [DataRow(MeanCorrection.Goodman, DesignStress.VonMises, 160.0, 200 / 0.75)]
    [DataRow(MeanCorrection.Goodman, DesignStress.Principal, -160.0, 200.0)]
    [DataRow(MeanCorrection.SmithWatsonTopper, DesignStress.Principal, 300.0, 400.0)]
    [DataRow(MeanCorrection.SmithWatsonTopper, DesignStress.VonMises, -75.0, 100.0)]
    [DataRow(MeanCorrection.None, DesignStress.Principal, 300.0, 200.0)]
    public void A_mean_stress_is_corrected_as_asked(
        MeanCorrection correction,
        DesignStress on,
        double mean,
        double equivalentRange
    ) =>
        Near.Relative(
            2e6 * Math.Pow(90 / equivalentRange, 3),
            Life(Fat90 with { MeanCorrection = correction, On = on }, phase => Stress(0, Swing(phase, mean, 200), 0)),
            0.005
        );

    [TestMethod]
    public void An_irregular_history_matches_the_largest_range_of_every_loop()
    {
        double[][] frames = RandomHistory(2, 2000);
        static double Range(AxisPoint change) =>
            Modulus / (1.3 * Math.Sqrt(2)) * (double.Hypot(change.U, change.V) + (Math.Sqrt(3) * Math.Abs(change.W)));
        double expected = LoopCounter
            .Count(Axes(frames), 1e-5)
            .Sum(loop => loop.Count * loop.Share / Fat90.Life(loop.Path.Max(a => loop.Path.Max(b => Range(a - b)))));
        Near.Relative(expected, Count(frames, Point with { DesignCurve = Fat90 }).Damage(DamageSum.Sn), 0.05);
    }

    [TestMethod]
    [DataRow(60.0)]
    [DataRow(200.0)]
    [DataRow(400.0)]
    public void A_notch_yields_by_neubers_rule(double nominalAmplitude)
    {
        const double Kt = 3,
            Hardening = 0.0975 / 0.483;
        static double Strain(double stress) => (stress / Modulus) + (0.142 * Math.Pow(stress / 1005, 1 / Hardening));
        double stress = Brent.FindRoot(
            stress => (stress * Strain(stress)) - (Math.Pow(Kt * nominalAmplitude, 2) / Modulus),
            1,
            2000,
            1e-9
        );
        double life = Math.Pow(stress / 1005, 1 / -0.0975) / 2;

        var notched = Point with
        {
            Notch = new Notch { StressConcentration = [Kt, 1, 1] },
            DesignCurve = Fat90,
        };
        var counter = Count(
            Readings(Periodic(phase => Stress(Swing(phase, 0, 2 * nominalAmplitude), 0, 0), 40, 100)),
            notched
        );
        Near.Relative(100 / life, counter.Damage(), 0.02, "Hull damage");
        Near.Relative(100 / life, counter.Damage(DamageSum.Itoh), 0.02, "Itoh damage");
        Near.Relative(
            100 / Fat90.Life(2 * Kt * nominalAmplitude),
            counter.Damage(DamageSum.Sn),
            0.005,
            "Design curves take the elastic stress, which"
        );
    }

    [TestMethod]
    public void A_transfer_matrix_can_turn_tension_into_shear()
    {
        var point = Point with
        {
            Notch = new Notch
            {
                Transfer =
                [
                    [0, 0, 0],
                    [0, 0, 0],
                    [2, 0, 0],
                ],
                Neuber = false,
            },
        };
        double atNotch = Count(Readings(Periodic(phase => Stress(Swing(phase, 0, 300), 0, 0), 40, 20)), point).Damage();
        Near.Relative(20 / LifeEquation.Mamiya(Steel, 300 * 2.6 / Modulus, 0), atNotch, 0.01);
    }

    [TestMethod]
    public void A_curve_that_could_be_misread_is_refused()
    {
        string Refusal(DesignCurve curve) =>
            Assert
                .ThrowsExactly<InputException>(() => ProfileCompiler.Compile(Point with { DesignCurve = curve }))
                .Message;
        Assert.Contains(
            "ranges or amplitudes",
            Refusal(
                new DesignCurve
                {
                    Points =
                    [
                        [1e4, 300],
                        [1e6, 90],
                    ],
                }
            )
        );
        Assert.Contains(
            "[cycles, MPa]",
            Refusal(
                new DesignCurve
                {
                    Points =
                    [
                        [300, 1e4],
                        [90, 1e6],
                    ],
                    Stress = StressMeasure.Range,
                }
            )
        );
        Assert.Contains("FAT class is a stress range", Refusal(Fat90 with { Stress = StressMeasure.Amplitude }));
        Assert.Contains(
            "give only on and meanCorrection",
            Refusal(new DesignCurve { Standard = "EN1993-1-9:71", CutOff = 20 })
        );
        Assert.Contains("Did you mean 'EN1993-1-9:71'", Refusal(new DesignCurve { Standard = "EN1993-1-9:72" }));
    }

    private static double Swing(double phase, double mean, double range) =>
        mean + (range / 2 * double.CosPi(2 * phase));

    private static PlaneStrain Stress(double x, double y, double shear) =>
        new(1e6 * (x - (0.3 * y)) / Modulus, 1e6 * (y - (0.3 * x)) / Modulus, 2.6e6 * shear / Modulus);

    private static double Life(DesignCurve curve, Func<double, PlaneStrain> path)
    {
        var point = new MeasuringPoint(Steel with { UltimateStrengthMPa = 640 }) { DesignCurve = curve };
        return 400 / Count(Readings(Periodic(path, 60, 400)), point).Damage(DamageSum.Sn);
    }
}
