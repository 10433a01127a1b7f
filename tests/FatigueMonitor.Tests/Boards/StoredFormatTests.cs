using System.Text.Json.Nodes;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Tests.Boards;

/// <summary>Every later version must open these files. Never write them again.</summary>
[TestClass]
public sealed class StoredFormatTests
{
    private static readonly string Folder = Path.Combine(TestData.Repository, "tests", "data", "formats");

    [TestMethod]
    public void A_ledger_of_format_1_opens_whole_and_counts_on()
    {
        var storage = new FaultyStorage();
        storage.Flash.Files["ledger-0"] = File.ReadAllBytes(Path.Combine(Folder, "ledger-1.bin"));
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "ledger-1.json")))!;
        var bench = new Bench(storage);
        var (report, status) = (bench.Report(), bench.Command("status"));
        bench.Command("detail");
        var detail = JsonNode.Parse(bench.Serial.Take(MessageKind.Detail))!["points"]![0]!;

        Assert.AreEqual(((string)expected["report"]!["ledger"]!, (long)expected["report"]!["frames"]!), (report.Ledger, report.Frames));
        foreach (string model in (string[])["hull", "itoh", "sn"])
        {
            Assert.AreEqual((double)expected["report"]!["points"]![0]!["closedDamage"]![model]!, report.Points[0].ClosedDamage[model]);
            Near.Relative((double)expected["report"]!["points"]![0]!["damage"]![model]!, report.Points[0].Damage[model], 0.02);
        }

        foreach (string member in (string[])["id", "description", "settings", "gains", "changes"])
            Assert.IsTrue(JsonNode.DeepEquals(expected["status"]![member], status[member]), member);

        Assert.IsTrue(JsonNode.DeepEquals(expected["extremes"], detail["extremes"]));
        Near.Relative(report.Points[0].Cycles, detail["matrix"]!["cells"]!.AsArray().Sum(cell => (double)cell![2]!), 0.005);
        Assert.IsGreaterThan(report.Points[0].Damage["hull"], bench.Run(10).Hull());
    }

    [TestMethod]
    public void A_job_and_a_material_of_format_1_are_read_as_they_were()
    {
        var job = Analysis.Jobs.Job.Read(Path.Combine(Folder, "job-1.json"));
        var setup = Analysis.Profiles.SetupCompiler.Compile(job.Device!.Id!, job.ToMeasuringPoint(), job);
        var stored = Device.Ledgers.LedgerBackup.Check(File.ReadAllBytes(Path.Combine(Folder, "ledger-1.bin")));
        foreach (var setting in Enum.GetValues<Device.Ledgers.Setting>())
            Assert.AreEqual(stored[setting], setup[setting], $"{setting}");

        // A power function's last bit may differ from one system to the next.
        foreach (var (before, now) in stored.Profile!.Words.Zip(setup.Profile!.Words))
            Assert.AreEqual(before, now, 1.0);
    }
}
