using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Rainflow;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Core.Damage;

namespace FatigueMonitor.Tests.Rainflow;

/// <summary>The host's counter and the engine against other counters' published results.</summary>
[TestClass]
public sealed class RainflowTests
{
    [TestMethod]
    public void The_astm_cases_of_iamlikeme_rainflow_match()
    {
        foreach (var expected in Cases("iamlikeme_astm.json").AsArray())
        {
            var theirs = expected!
                ["cycles_range_mean_count_start_end"]
                .Deserialize<double[][]>()!
                .Select(cycle => new Cycle(cycle[0], cycle[1], cycle[2]));
            var ours = Count(Series(expected["series"]))
                .Select(cycle => Cycle.Between(cycle.From, cycle.To, cycle.Count));
            CollectionAssert.AreEqual(Totals(theirs), Totals(ours), (string)expected["name"]!);
            AssertEngineCounts(Series(expected["series"]));
        }
    }

    [TestMethod]
    public void The_four_point_cases_of_pylife_match()
    {
        foreach (var expected in Cases("pylife_fourpoint.json").AsArray())
        {
            var cycles = Count(Series(expected!["series"]));
            CollectionAssert.AreEqual(
                Series(expected["values_from"]).Zip(Series(expected["values_to"])).ToList(),
                cycles.Where(IsClosed).Select(cycle => (cycle.From, cycle.To)).ToList()
            );
            CollectionAssert.AreEqual(Series(expected["residuals"]), Residue(cycles));
            AssertEngineCounts(Series(expected["series"]));
        }
    }

    [TestMethod]
    public void The_plateaus_and_gaps_of_pylife_have_its_turning_points()
    {
        foreach (var expected in Cases("pylife_turns_plateau_nan.json").AsArray())
        {
            var cycles = Count(Series(expected!["samples"]));
            var turns = cycles
                .Where(IsClosed)
                .SelectMany(cycle => new[] { cycle.From, cycle.To })
                .Concat(Residue(cycles).Skip(1).SkipLast(1));
            CollectionAssert.AreEquivalent(
                Series(expected["expected_values"]),
                turns.ToList(),
                (string)expected["name"]!
            );
            AssertEngineCounts(Series(expected["samples"]));
        }
    }

    [TestMethod]
    public void The_series_of_rfcnt_match()
    {
        var (small, large) = (Cases("rfcnt_expected.json")["small"]!, Cases("rfcnt_expected.json")["long_series"]!);
        var cycles = Count(Series(small["series"]));
        var theirs = small["from_to_count"]
            .Deserialize<double[][]>()!
            .SelectMany(entry => Enumerable.Repeat((entry[0], entry[1]), (int)entry[2]));
        CollectionAssert.AreEquivalent(
            theirs.ToList(),
            cycles.Where(IsClosed).Select(cycle => (cycle.From, cycle.To)).ToList()
        );
        CollectionAssert.AreEqual(Series(small["residue"]), Residue(cycles));

        // It gates the true values, and then pairs them by their classes.
        double[] series =
        [
            .. File.ReadLines(TestData.External("rainflow/rfcnt_long_series.csv"))
                .Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
        ];
        static double Class(double level) => Math.Floor((level + 2025) / 50);
        double[] turns = [.. LoopCounter.TurningPoints(series, gate: 50).Select(index => series[index])];
        CollectionAssert.AreEqual(Count(turns), Count(series, gate: 50));

        var byClass = Count(Array.ConvertAll(turns, Class));
        Assert.HasCount((int)large["closed_cycles"]!, byClass.Where(IsClosed));
        Near.Relative(
            (double)large["damage_closed"]!,
            byClass.Where(IsClosed).Sum(cycle => Math.Pow(25 * Math.Abs(cycle.To - cycle.From) / 1000, 5) / 1e7),
            1e-4
        );
        CollectionAssert.AreEqual(Array.ConvertAll(Series(large["residue"]), Class), Residue(byClass));
        AssertEngineCounts(series);
    }

    [TestMethod]
    [DataRow("0", 22_347.0)]
    [DataRow("2", 14.5)]
    public async Task The_bridge_recording_has_its_known_cycles(string gate, double count)
    {
        string recording = TestData.External("recordings/bridge-gauge-100hz.csv.zip");
        var run = await FatigueRun.Succeeds("rainflow", recording, "--gate", gate, "--json");
        var cycles = run.Json["cycles"]!.AsArray();
        Assert.AreEqual(count, cycles.Sum(cycle => (double)cycle!["count"]!));
        Assert.AreEqual(10.458, cycles.Max(cycle => (double)cycle!["range"]!), 5e-4);
    }

    [TestMethod]
    public void The_vector_search_in_any_blocks_finds_what_a_plain_counter_finds() =>
        Seeded.Check(Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 3]), 100, input =>
        {
            var random = new Random(input.Item1);
            double[] series =
            [
                .. Histories
                    .Noise(random, random.Next(5000), random.Next(2, 9))
                    .Select(value => random.Next(900) == 0 ? double.NaN : Math.Round(4 * value)),
            ];
            var cycles = new CycleList();
            var counter = new RainflowCounter<CycleList>(input.Item2, cycles);
            foreach (double[] block in series.Chunk(random.Next(1, 3000)))
                counter.Feed(block);

            counter.Finish();
            var plain = LoopCounter
                .Count([.. series.Where(double.IsFinite).Select(value => new AxisPoint(value, 0, 0))], input.Item2)
                .Select(loop =>
                    Cycle.Between(loop.Path.Min(point => point.U), loop.Path.Max(point => point.U), loop.Count)
                );
            CollectionAssert.AreEqual(Totals(plain), Totals(cycles.Cycles));
            Assert.AreEqual(series.Count(double.IsNaN), counter.SkippedSamples);
        });

    [TestMethod]
    public void One_wild_value_is_one_range_and_the_count_goes_on()
    {
        var cycles = Count([0, 1, 0, 1e300, 0, 2, 1, 2, 0, 3]);
        CollectionAssert.AreEqual(
            new[] { (1.0, 0.0), (2.0, 1.0), (0.0, 2.0) },
            cycles.Where(IsClosed).Select(cycle => (cycle.From, cycle.To)).ToArray()
        );
        CollectionAssert.AreEqual(new[] { 0, 1e300, 0, 3 }, Residue(cycles));
    }

    [TestMethod]
    [DataRow(3999, 0, 0, 4)]
    [DataRow(4000, 3999, 1, 4)]
    [DataRow(4000, 4000, 1, 5)]
    [DataRow(4000, -4000, 1, 4)]
    [DataRow(4000, -4001, 1, 3)]
    [DataRow(80_000, 36_000, 19, 8)]
    [DataRow(1 << 28, -(1 << 27), 19, 0)]
    public void A_bin_holds_its_lower_edge_and_nothing_falls_outside_the_matrix(
        int range,
        int mean,
        int row,
        int column
    ) =>
        Assert.AreEqual(
            (row * CycleMatrix.Columns) + column,
            CycleMatrix.Cell(range, mean, Analysis.Profiles.ProfileCompiler.Compile(Histories.Point))
        );

    /// <summary>
    /// The same series as one gauge's strain must give the engine the same count, and the same sum of cubed ranges.
    /// </summary>
    private static void AssertEngineCounts(double[] series)
    {
        double scale = 5000 / Math.Max(1, series.Where(double.IsFinite).Max(Math.Abs));
        var cubeLaw = new Analysis.DesignCurves.DesignCurve { Fat = 100, SlopeAfterKnee = 3 };
        var counter = Histories.Count(
            series.Select(value => new[] { scale * value }),
            Histories.Point with
            {
                Rosette = Rosette.Parse("0"),
                GateMicrostrain = 0,
                DesignCurve = cubeLaw,
            }
        );
        var cycles = Count(series);
        Assert.AreEqual(cycles.Sum(cycle => cycle.Count), (double)counter.ToJson()["cycles"]!, 0.01);
        Near.Relative(
            cycles.Sum(cycle => cycle.Count / cubeLaw.Life(0.2085 * scale * Math.Abs(cycle.To - cycle.From))),
            counter.Damage(DamageSum.Sn),
            0.002
        );
    }

    private static JsonNode Cases(string file) =>
        JsonNode.Parse(File.ReadAllText(TestData.External("rainflow/" + file)))!;

    private static double[] Series(JsonNode? values) =>
        [.. values!.AsArray().Select(value => (double?)value ?? double.NaN)];

    private static bool IsClosed((double From, double To, double Count) cycle) => cycle.Count == 1;

    private static double[] Residue(List<(double From, double To, double Count)> cycles) =>
        [
            .. cycles
                .Where(cycle => !IsClosed(cycle))
                .SelectMany((half, index) => index == 0 ? [half.From, half.To] : new[] { half.To }),
        ];

    /// <summary>ASTM's three-point rule may count as two halves what the four-point rule counts as one cycle.</summary>
    private static List<string> Totals(IEnumerable<Cycle> cycles) =>
        [
            .. cycles
                .GroupBy(cycle => $"{cycle.Range:F9} about {cycle.Mean + 1e-12:F9}")
                .Select(same => $"{same.Key}: {same.Sum(cycle => cycle.Count)}")
                .Order(),
        ];

    private static List<(double From, double To, double Count)> Count(double[] series, double gate = 0)
    {
        var sink = new Levels();
        var counter = new RainflowCounter<Levels>(gate, sink);
        counter.Feed(series);
        counter.Finish();
        return sink.Cycles;
    }

    private sealed class Levels : ICycleSink
    {
        public List<(double From, double To, double Count)> Cycles { get; } = [];

        public void Add(double start, double turn, double count) => Cycles.Add((start, turn, count));
    }
}
