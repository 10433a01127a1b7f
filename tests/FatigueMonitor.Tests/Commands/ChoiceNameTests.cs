namespace FatigueMonitor.Tests.Commands;

[TestClass]
public sealed class ChoiceNameTests
{
    private const string Corrections = "none, goodman, smith-watson-topper";
    private const string Bridges = "quarter, half, full, half-poisson, full-poisson";
    private const string Stresses = "principal, von-mises, tresca, hull";

    [TestMethod]
    public async Task AnUnknownMeanCorrectionListsTheChoices()
    {
        string job = Path.Combine(TestData.Repository, "tests", "data", "misreads", "unknown-name.json");

        Assert.EndsWith(
            $"has \"gerber\" for 'designCurve.meanCorrection'. The choices are: {Corrections}.",
            await Refusal(job)
        );
    }

    [TestMethod]
    [DataRow("""{"model": "miner"}""", "model", "hull, itoh, sn")]
    [DataRow("""{"model": 1}""", "model", "hull, itoh, sn")]
    [DataRow("""{"model": "1"}""", "model", "hull, itoh, sn")]
    [DataRow("""{"model": ""}""", "model", "hull, itoh, sn")]
    [DataRow("""{"model": ["hull"]}""", "model", "hull, itoh, sn")]
    [DataRow("""{"meanStress": "morrow"}""", "meanStress", "fkm, mamiya")]
    [DataRow("""{"designCurve": {"stress": "peak"}}""", "designCurve.stress", "range, amplitude")]
    [DataRow("""{"designCurve": {"on": null}}""", "designCurve.on", Stresses)]
    [DataRow("""{"designCurve": {"on": "von-mises, tresca"}}""", "designCurve.on", Stresses)]
    [DataRow("""{"device": {"frontEnd": "hx711"}}""", "device.frontEnd", "ad4130, ads1220")]
    [DataRow("""{"device": {"bridges": ["half", "third"]}}""", "device.bridges", Bridges)]
    [DataRow("""{"device": {"bridges": ["half, full"]}}""", "device.bridges", Bridges)]
    [DataRow("""{"channels": {"2": {"bridge": "third"}}}""", "channels.2.bridge", Bridges)]
    [DataRow("""{"points": [{}, {"meanStress": "morrow"}]}""", "points.meanStress", "fkm, mamiya")]
    [DataRow("""{"points": [{"designCurve": {"on": "shear"}}]}""", "points.designCurve.on", Stresses)]
    public async Task AWrongChoiceNamesItsKeyAndListsTheChoices(string json, string key, string choices)
    {
        using var folder = new TempFolder();

        Assert.EndsWith($"for '{key}'. The choices are: {choices}.", await Refusal(folder.Write("job.json", json)));
    }

    [TestMethod]
    public async Task AChoiceThatMayBeLeftOutMayBeNull()
    {
        using var folder = new TempFolder();
        string job = folder.Write("job.json", """{"material": "S460N", "model": null}""");

        var run = await FatigueRun.Succeeds("assess", TestData.Reference("axial.csv"), "--job", job, "--json");

        Assert.AreEqual("hull", (string?)run.Json["governing"]);
    }

    private static Task<string> Refusal(string job) =>
        FatigueRun.Refuses("analyze", TestData.Reference("axial.csv"), "--job", job);
}
