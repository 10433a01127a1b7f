using System.Text;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core.State;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links.Serial;

namespace FatigueMonitor.Tests.Boards;

[TestClass]
public sealed class CommandTests
{
    private static readonly NetworkSettings Network = new()
    {
        WifiName = "plant",
        WifiPassword = "wifi-secret",
        Host = "broker",
        User = "u",
        Password = "broker-secret",
    };

    [TestMethod]
    public void A_status_with_every_member_at_its_longest_fits_its_reply()
    {
        string description = new('d', Setup.LongestDescription);
        var setup = new Setup(new string('i', Setup.LongestId), description, Bench.SetupFor().Profile);
        Array.Fill(setup.Parts, new string('p', Setup.LongestPart));
        Array.Fill(setup.PartKeys, Setup.LargestPartKey);
        foreach (var setting in Enum.GetValues<Setting>().Except([Setting.Model]))
            setup[setting] = Setup.Most(setting);

        var bench = new Bench(new FaultyStorage());
        Assert.IsNull(bench.Board.Monitor.Configure(setup));
        for (int change = 0; change < 4; change++)
            bench.Ledger.Changes.Add(ChangeKind.Calibrate, 1L << 50, 123_456_789_012);

        Assert.AreEqual(description, (string?)bench.Command("status")["description"]);
    }

    [TestMethod]
    public void A_new_profile_keeps_the_damage_and_is_recorded()
    {
        var bench = Bench.Configured().Run(20);
        var before = bench.Report();
        var stainless = Histories.Point with { Material = MaterialLibrary.Find("AISI-304") };
        Assert.Contains(
            "bins",
            bench.Upload(Bench.SetupFor(point: stainless with { RangeBinMicrostrain = 100 }).ToRecord(), "configure")!
        );
        Assert.IsNull(
            bench.Upload(Bench.SetupFor(point: stainless with { RangeBinMicrostrain = 250 }).ToRecord(), "configure")
        );

        var change = bench.Command("status")["changes"]!.AsArray()[^1]!;
        Assert.AreEqual((before.Ledger, before.Points[0].Damage[Model.Hull]), (bench.Report().Ledger, bench.Hull()));
        Assert.AreEqual(("configure", 19), ((string)change["kind"]!, (int)change["seconds"]!));
        Near.Relative(bench.Hull(), (double)change["hull"]!, 1e-3);
    }

    [TestMethod]
    public void A_setup_with_one_wrong_bit_or_an_impossible_table_is_refused()
    {
        var bench = Bench.Configured();
        byte[] record = Bench.SetupFor(id: "other").ToRecord();
        record[700] ^= 4;
        Assert.Contains("refused", bench.Upload(record, "configure")!);

        var impossible = Bench.SetupFor(id: "other");
        impossible.Profile!.Words[Core.Profiles.ProfileLayout.RangeBin] = 0;
        Assert.Contains("refused", bench.Upload(impossible.ToRecord(), "configure")!);
        Assert.AreEqual("bench", bench.Report().Id);
    }

    [TestMethod]
    public void A_reset_needs_the_id_and_archives_the_ledger()
    {
        var bench = Bench.Configured().Run(20);
        var before = bench.Report();
        Assert.IsNotNull(bench.Try("reset") ?? bench.Try("reset Bench"));
        Assert.IsNull(bench.Try("reset bench"));
        Assert.AreEqual(0, bench.Restart().Hull());
        Assert.AreNotEqual(before.Ledger, bench.Report().Ledger);

        Assert.IsNull(bench.Upload(bench.Storage.Flash.Files[$"archive-{before.Ledger}"], "restore bench"));
        Near.Relative(before.Points[0].Damage[Model.Hull], bench.Restart().Hull(), 0.001);
    }

    [TestMethod]
    public void Changes_over_mqtt_are_off_until_allowed_over_serial_and_never_include_the_network()
    {
        var bench = Bench.Configured().Run(2);
        var allowing = new NetworkSettings { AllowsRemoteChanges = true };
        Assert.IsNull(bench.Try("status", bench.Mqtt));
        string[] serialOnly =
        [
            "reset bench",
            "zero",
            "calibrate",
            "raw on",
            "rearm",
            "put 0 00",
            "configure",
            "benchmark",
        ];
        foreach (string command in serialOnly)
            Assert.Contains("only taken over serial", bench.Try(command, bench.Mqtt)!);

        Assert.IsNull(bench.Upload(allowing.ToRecord(), "network"));
        bench = bench.Restart();
        Assert.IsNull(bench.Try("reset bench", bench.Mqtt));
        Assert.Contains("only taken over serial", bench.Upload(allowing.ToRecord(), "network", bench.Mqtt)!);
    }

    [TestMethod]
    public void Passwords_are_in_no_message_and_no_backup()
    {
        var bench = Bench.Configured();
        Assert.IsNull(bench.Upload(Network.ToRecord(), "network"));
        string[] commands =
        [
            "status",
            "detail",
            "report",
            "backup",
            "read network-0 0",
            "read network-1 0",
            "read archive-/../network-0 0",
            "wifi-secret",
        ];
        var replies = commands.Select(command => bench.Command(command).ToJsonString());
        var published = Enum.GetValues<MessageKind>()
            .Select(kind => Encoding.ASCII.GetString(bench.Mqtt.Take(kind) ?? []));
        var otherFiles = bench
            .Storage.Flash.Files.Where(file => !file.Key.StartsWith("network", StringComparison.Ordinal))
            .Select(file => Convert.ToHexStringLower(file.Value));
        string[] said = [.. replies, .. published, .. otherFiles];

        var stored = new ByteWriter(new byte[64]);
        stored.Write("secret");
        string[] forms = ["secret", Convert.ToHexStringLower(stored.Bytes, 1, stored.Position - 1)];
        Assert.Contains(forms[1], Convert.ToHexStringLower(bench.Storage.Flash.Files["network-0"]));
        Assert.IsFalse(said.Any(text => forms.Any(text.Contains)));
    }

    [TestMethod]
    public void Raw_mode_lapses_when_the_host_goes_away_and_shows_in_the_coverage()
    {
        var bench = Bench.Configured().Run(10);
        Assert.IsNull(bench.Try("raw on"));
        Assert.Contains(Warning.Raw, bench.Run(2).Report().Warnings);

        for (int turn = 0; turn < 28 * 4; turn++)
            bench.Run(0.25).Serial.Take(MessageKind.Frames);

        var report = bench.Report();
        Assert.IsEmpty(report.Warnings);
        Assert.AreEqual(0.75, report.Coverage, 0.01);
    }

    [TestMethod]
    public void A_million_random_or_mutated_lines_change_nothing()
    {
        var bench = Bench.Configured().Run(5);
        string[] commands =
        [
            "reset bench",
            "zero",
            "calibrate",
            "rearm",
            "raw on",
            "configure",
            "restore bench",
            "network",
            "put 0 464d53",
            "backup",
            "read ledger-0 0",
            "status",
        ];
        byte[][] valid = Array.ConvertAll(commands, SerialLines.Seal);
        byte[] before = Snapshot(bench);
        bench.Storage.BeforeWrite = (name, _) => Assert.Fail($"{name} was written.");

        var random = new Random(11);
        for (int i = 0; i < 1_000_000; i++)
        {
            byte[] original = valid[random.Next(valid.Length)];
            byte[] line = i % 4 == 0 ? new byte[random.Next(300)] : Mutated(original, random);
            if (i % 4 == 0)
                random.NextBytes(line);

            // The checksum's digits may be in either case, so such a change leaves a true command.
            if (System.Text.Ascii.EqualsIgnoreCase(line, original))
                continue;

            (i % 2 == 0 ? bench.Serial : bench.Mqtt).Deliver(line);
            bench.Board.RunUntilIdle();
        }

        CollectionAssert.AreEqual(before, Snapshot(bench));
        Assert.IsEmpty(bench.Run(1).Report().Warnings);
    }

    [TestMethod]
    public void A_record_that_is_corrupt_behind_a_good_checksum_is_refused_or_counted_on_without_a_crash()
    {
        var source = Bench.Configured();
        double[][] frames = TestData.ReferenceFrames("random-three-gauges");
        source.Load = frame => frames[frame];
        byte[] original = source.Storage.Flash.Files[(string)source.Run(30).Command("backup")["file"]!];
        int[] counts = Histories.Counts(frames);
        var random = new Random(5);
        int refused = 0;
        for (int i = 0; i < 3000; i++)
        {
            byte[] record = [.. original];
            record[random.Next(12, record.Length - 4)] = (byte)random.Next(256);
            Record.Seal(new ByteWriter(record) { Position = record.Length - 4 }, RecordKind.Ledger, 1);
            try
            {
                Ledger.Read(Record.Open(record, record.Length, RecordKind.Ledger)).Engine?.Feed(counts, 3000, 100);
            }
            catch (FormatException)
            {
                refused++;
            }
        }

        Assert.IsGreaterThan(1000, refused);
    }

    private static byte[] Mutated(byte[] original, Random random)
    {
        var line = original.ToList();
        for (int edits = random.Next(1, 4); edits > 0 && line.Count > 0; edits--)
        {
            int at = random.Next(line.Count);
            switch (random.Next(4))
            {
                case 0:
                    line[at] ^= (byte)(1 << random.Next(8));
                    break;
                case 1:
                    line.RemoveAt(at);
                    break;
                case 2:
                    line.Insert(at, (byte)random.Next(256));
                    break;
                default:
                    line.RemoveRange(at, line.Count - at);
                    break;
            }
        }

        return [.. line];
    }

    private static byte[] Snapshot(Bench bench)
    {
        var writer = new ByteWriter(new byte[Record.LongestLength]);
        bench.Ledger.WriteSetup(writer);
        bench.Ledger.WriteState(writer, 0);
        return writer.Bytes;
    }
}
