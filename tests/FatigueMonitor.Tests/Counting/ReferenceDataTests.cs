using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Loops;

namespace FatigueMonitor.Tests.Counting;

/// <summary>Both implementations against figures from a third, in tests/data/reference.</summary>
[TestClass]
public sealed class ReferenceDataTests
{
    private static readonly JsonNode Expected = JsonNode.Parse(File.ReadAllText(TestData.Reference("expected.json")))!;

    public static IEnumerable<string> Periods => Expected["onePeriod"]!.AsObject().Select(entry => entry.Key);

    public static IEnumerable<string> WholeHistories => Expected["wholeHistory"]!.AsObject().Select(entry => entry.Key);

    [TestMethod]
    [DynamicData(nameof(Periods))]
    public async Task The_engine_counts_one_cycle_a_period_with_the_reference_figures(string name)
    {
        const int Repeats = 400;
        var expected = Expected["onePeriod"]![name]!;
        var point = await Analyze(TestData.Reference(name + ".csv"), "--repeat", $"{Repeats}");

        Near.Relative((double)expected["gammaDev"]!, (double)point["worstCycle"]!["gammaDev"]!, 0.005, "γ_dev");
        Assert.AreEqual((double)expected["fNp"]!, (double)point["worstCycle"]!["fNp"]!, 0.01);
        Near.Relative((double)expected["hullLife"]!, (double)point["worstCycle"]!["life"]!, 0.02, "Life");
        Near.Relative(Repeats / (double)expected["hullLife"]!, (double)point["damage"]!["hull"]!, 0.02, "Hull damage");
        Near.Relative(Repeats / (double)expected["itohLife"]!, (double)point["damage"]!["itoh"]!, 0.02, "Itoh damage");
        Assert.AreEqual(Repeats, (double)point["cycles"]!, 1);
    }

    [TestMethod]
    [DynamicData(nameof(WholeHistories))]
    public async Task The_engine_is_inside_the_band_of_a_whole_history(string name)
    {
        var point = await Analyze(TestData.Reference(name + ".csv"));
        foreach (var (model, band) in Expected["wholeHistory"]![name]!.AsObject())
            Assert.IsInRange((double)band!["low"]!, (double)band["high"]!, (double)point["damage"]![model]!, model);
    }

    [TestMethod]
    [DynamicData(nameof(Periods))]
    public void Double_precision_gives_the_reference_figures_of_a_period(string name)
    {
        var expected = Expected["onePeriod"]![name]!;
        var path = Histories.Axes(TestData.ReferenceFrames(name));
        var loop = LoopAssessment.Of([.. path, path[0]], Histories.Steel);

        Near.Relative((double)expected["gammaDev"]!, loop.GammaDev, 1e-4);
        Near.Relative((double)expected["principalStrainRange"]!, loop.PrincipalStrainRange, 1e-4);
        Near.Relative((double)expected["hullLife"]!, loop.HullLife, 1e-3);
        Near.Relative((double)expected["itohLife"]!, loop.ItohLife, 1e-3);
        Near.Relative(1 / (double?)expected["mamiyaLife"] ?? 0, 1 / loop.MamiyaLife, 1e-3);
        Assert.AreEqual((double)expected["meanStressMPa"]!, loop.MeanStressMPa, 0.02);
        Assert.AreEqual((double)expected["fNp"]!, loop.FNp, 1e-4);
        Assert.AreEqual((double)expected["hydrostaticAmplitudeMPa"]!, loop.HydrostaticAmplitudeMPa, 0.02);
        Assert.AreEqual((double)expected["hydrostaticMeanMPa"]!, loop.HydrostaticMeanMPa, 0.02);
    }

    [TestMethod]
    [DynamicData(nameof(WholeHistories))]
    public void Double_precision_gives_the_reference_damage_of_a_whole_history(string name)
    {
        var expected = Expected["wholeHistory"]![name]!;
        var (hull, itoh) = Histories.ReferenceDamage(TestData.ReferenceFrames(name));
        Near.Relative((double)expected["hull"]!["value"]!, hull, 0.005);
        Near.Relative((double)expected["itoh"]!["value"]!, itoh, 0.01);
    }

    [TestMethod]
    public async Task The_cantilever_recording_has_its_known_damage()
    {
        var point = await Analyze(TestData.External("recordings/cantilever-rosette-10hz.csv"));
        Near.Relative(3.0e-10, (double)point["damage"]!["hull"]!, 0.05);

        using var folder = new TempFolder();
        point = await Analyze(
            TestData.External("recordings/cantilever-rosette-10hz.csv"),
            "--job",
            folder.Write("job.json", """{"meanStress": "mamiya"}""")
        );

        // In double precision.
        Near.Relative(4.843e-8, (double)point["damage"]!["hull"]!, 0.02);
    }

    [TestMethod]
    [DataRow("vessel-head", true)]
    [DataRow("circle", false)]
    [DataRow("shaft-steady-torque", false)]
    public async Task Only_a_load_outside_the_hull_models_range_is_warned_of(string name, bool isOutside)
    {
        string[] job = [TestData.Reference(name + ".csv"), "--material", TestData.ReferenceMaterial];
        var run = await FatigueRun.Succeeds(["analyze", .. job, "--repeat", "5"]);
        Assert.AreEqual(isOutside, run.Error.Contains("hydrostatic"), run.Error);
    }

    private static async Task<JsonNode> Analyze(string file, params string[] more) =>
        (
            await FatigueRun.Succeeds(["analyze", file, "--material", TestData.ReferenceMaterial, "--json", .. more])
        ).Json["points"]![0]!;
}
