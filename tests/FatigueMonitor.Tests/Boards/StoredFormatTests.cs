using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Profiles;
using FatigueMonitor.Core.State;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Tests.Boards;

/// <summary>Every later version must open these files. Never write them again.</summary>
[TestClass]
public sealed class StoredFormatTests
{
    private static readonly string Folder = Path.Combine(TestData.Repository, "tests", "data", "formats");

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void A_stored_ledger_opens_whole_and_counts_on(int format)
    {
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, $"ledger-{format}.json")))!;
        var bench = BootFrom($"ledger-{format}.bin");
        var (report, status) = (bench.Report(), bench.Command("status"));
        bench.Command("detail");
        var detail = JsonNode.Parse(bench.Serial.Take(MessageKind.Detail))!["points"]![0]!;

        Assert.AreEqual(
            ((string)expected["report"]!["ledger"]!, (long)expected["report"]!["frames"]!),
            (report.Ledger, report.Frames)
        );
        foreach (string model in (string[])["hull", "itoh", "sn"])
        {
            Assert.AreEqual(
                (double)expected["report"]!["points"]![0]!["closedDamage"]![model]!,
                report.Points[0].ClosedDamage[new(model)]
            );
            Near.Relative(
                (double)expected["report"]!["points"]![0]!["damage"]![model]!,
                report.Points[0].Damage[new(model)],
                0.02
            );
        }

        foreach (string member in (string[])["id", "description", "gains", "changes"])
            Assert.IsTrue(JsonNode.DeepEquals(expected["status"]![member], status[member]), member);

        Assert.StartsWith(
            expected["status"]!["settings"]!.ToJsonString().TrimEnd(']'),
            status["settings"]!.ToJsonString()
        );
        Assert.AreEqual(format == 1, report.Warnings.Contains(Warning.Outdated));

        Assert.IsTrue(JsonNode.DeepEquals(expected["extremes"], detail["extremes"]));
        Near.Relative(
            report.Points[0].Cycles,
            detail["matrix"]!["cells"]!.AsArray().Sum(cell => (double)cell![2]!),
            0.005
        );
        Assert.IsGreaterThan(report.Points[0].Damage[Model.Hull], bench.Run(10).Hull());
    }

    [TestMethod]
    public void A_ledger_of_format_1_keeps_its_totals_through_a_checkpoint_and_a_new_profile()
    {
        var bench = BootFrom("ledger-1.bin");
        var before = bench.Report().Points[0];
        bench.Load = Bench.Rest;
        bench = bench.Restart();
        CollectionAssert.AreEquivalent(before.ClosedDamage.ToList(), bench.Report().Points[0].ClosedDamage.ToList());

        Assert.IsNull(bench.Upload(JobOfFormat1().ToRecord(), "configure"));
        var after = bench.Restart().Report();
        CollectionAssert.AreEqual(new[] { Warning.EarlierSetup }, after.Warnings.ToList());
        foreach (var (model, damage) in before.Damage)
            Near.Relative(damage, after.Points[0].Damage[model], 0.01, model.Name);
    }

    [TestMethod]
    public void A_ledger_of_format_2_keeps_its_parts_and_its_spectrum()
    {
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "ledger-2.json")))!;
        var bench = BootFrom("ledger-2.bin");
        Assert.IsTrue(JsonNode.DeepEquals(expected["status"]!["parts"], bench.Command("status")["parts"]));

        bench.Command("detail");
        static double Cubes(JsonNode spectrum) =>
            spectrum["bins"]!.AsArray().Sum(bin => Math.Pow((double)bin![0]!, 3) * (double)bin[2]!);
        Near.Relative(
            Cubes(expected["spectrum"]!),
            Cubes(JsonNode.Parse(bench.Serial.Take(MessageKind.Detail))!["points"]![0]!["spectrum"]!),
            0.02
        );
    }

    [TestMethod]
    public void A_section_that_a_later_version_adds_is_passed_over()
    {
        var engine = new Engine(Bench.SetupFor().Profile!);
        var writer = new ByteWriter(new byte[100]);
        long[] numbers = [99, 2, long.MaxValue, -5, (int)Section.PeakStress, 1, 1234, (int)Section.End, 77];
        foreach (long number in numbers)
            writer.Write(number);

        var reader = new ByteReader(writer.Bytes, 0, writer.Position);
        SectionState.Read(engine.Accumulator, reader);
        Assert.AreEqual((1234, 77), (engine.Accumulator.Peak.Carried, reader.ReadLong()));
    }

    [TestMethod]
    public void Profile_words_of_format_1_count_by_the_equation_as_printed()
    {
        string printed = File.ReadAllText(Path.Combine(Folder, "profile-1.txt")).Split('{')[2].Split('}')[0];
        var words = printed.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var engine = new Engine(new Profile(Array.ConvertAll(words, int.Parse)));
        int[] period = Histories.Counts(TestData.ReferenceFrames("tensile-mean"));
        for (int cycle = 0; cycle < 400; cycle++)
            engine.Feed(period, 0, period.Length / 3);

        var reference = JsonNode.Parse(File.ReadAllText(TestData.Reference("expected.json")))!;
        var expected = reference["onePeriod"]!["tensile-mean"]!;
        Assert.IsTrue(engine.Profile.IsOutdated);
        Near.Relative(
            400 / (double)expected["mamiyaLife"]!,
            Math.ScaleB(engine.Tally.Capped(DamageSum.Hull), -FixedPoint.DamageBits),
            0.02
        );
    }

    [TestMethod]
    public void A_job_and_a_material_of_format_1_are_read_as_they_were()
    {
        var setup = JobOfFormat1();
        var stored = Device.Ledgers.LedgerBackup.Check(File.ReadAllBytes(Path.Combine(Folder, "ledger-1.bin")));
        foreach (var setting in Enum.GetValues<Device.Ledgers.Setting>())
            Assert.AreEqual(stored[setting], setup[setting], $"{setting}");

        // A power function's last bit may differ from one system to the next.
        var words = stored.Profile!.Words.Zip(setup.Profile!.Words).Take(stored.Profile.Length).Skip(1);
        foreach (var (before, now) in words)
            Assert.AreEqual(before, now, 1.0);
    }

    internal static Bench BootFrom(string ledger)
    {
        var storage = new FaultyStorage();
        storage.Flash.Files["ledger-0"] = File.ReadAllBytes(Path.Combine(Folder, ledger));
        return new Bench(storage);
    }

    private static Device.Ledgers.Setup JobOfFormat1()
    {
        var job = Analysis.Jobs.Job.Read(Path.Combine(Folder, "job-1.json"));
        return Analysis.Profiles.SetupCompiler.Compile(job.Device!.Id!, job.ToMeasuringPoint(), job);
    }
}
