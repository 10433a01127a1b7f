using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Tests.Boards;

[TestClass]
public sealed class PowerLossTests
{
    [TestMethod]
    public void A_checkpoint_cut_at_any_byte_leaves_the_one_before()
    {
        var bench = Bench.Configured().Run(100);
        var (before, name, bytes) = Assert.ContainsSingle(Writes(bench, () => bench.Run(45)));
        var (old, whole) = (State(before), State(bench.Storage));
        Assert.IsGreaterThan(old.Hull, whole.Hull);

        for (int cut = 0; cut < bytes.Length; cut++)
        {
            // A file system may truncate the file first, or write over it in place.
            Assert.AreEqual(old, State(With(before, name, bytes[..cut])), $"Truncated at {cut}.");
            byte[] overwritten = [.. bytes[..cut], .. before.Flash.Files[name].Skip(cut)];
            Assert.AreEqual(
                overwritten.SequenceEqual(bytes) ? whole : old,
                State(With(before, name, overwritten)),
                $"Overwritten to {cut}."
            );
        }
    }

    [TestMethod]
    public void A_profile_change_cut_at_any_byte_is_made_whole_or_not_at_all()
    {
        var bench = Bench.Configured().Run(50);
        var aluminium = Bench.SetupFor(
            point: Histories.Point with
            {
                Material = MaterialLibrary.Find("7075-T651"),
                RangeBinMicrostrain = 250,
            }
        );
        var old = State(bench.Storage);
        var writes = Writes(bench, () => Assert.IsNull(bench.Upload(aluminium.ToRecord(), "configure")));
        var changed = State(bench.Storage);
        Assert.StartsWith("7075", changed.Description);
        Assert.IsGreaterThan(old.Hull, changed.Hull);

        foreach (var (index, (before, name, bytes)) in writes.Index())
        {
            for (int cut = 0; cut < bytes.Length; cut++)
            {
                Assert.AreEqual(
                    index == 0 ? old : changed,
                    State(With(before, name, bytes[..cut])),
                    $"{name} cut at {cut}."
                );
            }
        }
    }

    [TestMethod]
    public void A_thousand_restarts_each_lose_under_a_minute_and_no_more_than_that_minutes_damage()
    {
        double[][] period = [.. Enumerable.Range(0, 25).Select(frame => Bench.Rig(frame))];
        var random = new Random(7);
        var bench = Bench.Configured();
        bench.Load = frame => period[frame % 25];
        double perSecond =
            Histories.Count(Enumerable.Repeat(period, 4000).SelectMany(frames => frames)).Damage() / 1000;
        for (int restart = 0; restart < 1000; restart++)
        {
            var before = bench.Run(random.Next(1, 70)).Report();
            bench = bench.Restart();
            var after = bench.Report();
            Assert.IsInRange(0, 60, before.RunningSeconds() - after.RunningSeconds());
            Assert.IsInRange(
                -perSecond,
                60 * perSecond,
                before.Points[0].Damage[Model.Hull] - after.Points[0].Damage[Model.Hull]
            );
            Assert.AreEqual((before.Ledger, before.Boot + 1), (after.Ledger, after.Boot));
        }

        Near.Relative(perSecond * bench.Report().RunningSeconds(), bench.Hull(), 0.01);
    }

    [TestMethod]
    public void A_board_that_is_only_ever_on_briefly_keeps_most_of_its_damage_and_shows_the_loss()
    {
        var (steady, cut) = (Bench.Configured(), Bench.Configured());
        foreach (int seconds in Enumerable.Range(4, 40))
        {
            steady.Run(seconds);
            cut = cut.Run(seconds).Restart();
        }

        double kept = cut.Hull() / steady.Hull();
        Assert.IsGreaterThan(0.7, kept);
        Assert.AreEqual(kept, cut.Report().Coverage, 0.05);
    }

    [TestMethod]
    public void A_range_that_is_open_across_a_restart_closes_as_one_cycle()
    {
        // Up in two steps with the power cut between them, then down.
        static double[] Pressure(long frame) => [0, 400 * Level(frame), 800 * Level(frame)];
        static double Level(long frame) =>
            Math.Clamp(frame / 2000.0, 0, 1)
            + Math.Clamp((frame - 6000) / 500.0, 0, 1)
            - (2 * Math.Clamp((frame - 7000) / 500.0, 0, 1));
        var (steady, cut) = (Bench.Configured(), Bench.Configured());
        steady.Load = cut.Load = Pressure;

        Near.Relative(steady.Run(80).Hull(), cut.Run(50).Restart().Run(30).Hull(), 1e-6);
    }

    [TestMethod]
    public void An_irregular_residue_comes_back_with_nearly_the_same_damage()
    {
        double[][] frames = TestData.ReferenceFrames("random-three-gauges");
        var bench = Bench.Configured();
        bench.Load = frame => frames[frame % 4000];
        Assert.IsNull(bench.Run(38).Try("backup"));
        Near.Relative(bench.Hull(), bench.Restart().Hull(), 0.02);
    }

    [TestMethod]
    public void A_full_disk_is_reported_counting_goes_on_and_the_last_good_slot_is_left_alone()
    {
        var bench = Bench.Configured().Run(50);
        var saved = State(bench.Storage);
        bench.Storage.FailsToWrite = _ => true;

        Assert.Contains(Warning.Storage, bench.Run(200).Report().Warnings);
        Assert.AreEqual(saved, State(bench.Storage));
        Assert.Contains("nothing was changed", bench.Upload(Bench.SetupFor(id: "other").ToRecord(), "configure")!);
        Assert.Contains("nothing was changed", bench.Try("reset bench")!);
        Assert.AreEqual(("bench", 1.0), (bench.Report().Id, bench.Report().Coverage));

        bench.Storage.FailsToWrite = _ => false;
        Assert.IsEmpty(bench.Run(6).Report().Warnings);
        Assert.IsGreaterThan(5 * saved.Hull, State(bench.Storage).Hull);
    }

    [TestMethod]
    public void A_read_that_fails_once_does_not_cost_the_ledger()
    {
        var storage = Bench.Configured().Run(100).Storage;
        var expected = State(storage);
        storage.ReadsToFail = 2;
        Assert.AreEqual(expected.Hull, new Bench(storage).Ledger.Engine!.Tally.Capped(DamageSum.Hull));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void With_every_slot_bad_it_says_so_for_good_under_a_new_ledger_id(bool isSpareBadToo)
    {
        var bench = Bench.Configured().Run(100);
        string ledger = bench.Report().Ledger;
        var spoiled = bench.Storage.Flash.Files.Where(file => isSpareBadToo || file.Key != "spare");
        foreach (var (_, bytes) in spoiled)
            bytes[200] ^= 1;

        var restarted = bench.Restart().Run(50).Restart();
        var report = restarted.Report();
        Assert.AreNotEqual(ledger, report.Ledger);
        Assert.Contains(Warning.LedgerLost, report.Warnings);
        Assert.HasCount(isSpareBadToo ? 0 : 1, report.Points);
        CollectionAssert.AreEqual(
            bench.Storage.Flash.Files["ledger-0"],
            restarted.Storage.Flash.Files["damaged-ledger-0"]
        );
    }

    [TestMethod]
    public void A_new_board_reports_no_damage_figure_at_all()
    {
        var bench = new Bench(new FaultyStorage()).Run(3);
        Assert.AreEqual(Warning.Unconfigured, Assert.ContainsSingle(bench.Report().Warnings));
        Assert.IsEmpty(bench.Report().Points);
        Assert.IsFalse(bench.Board.IsRunningPermitted);
    }

    [TestMethod]
    public void The_longest_ledger_and_the_longest_messages_fit_their_buffers()
    {
        var point = Histories.Point with
        {
            DesignCurve = new()
            {
                Fat = 112.5,
                On = Analysis.DesignCurves.DesignStress.VonMises,
                CutOff = 45.5,
            },
            Notch = new() { StressConcentration = [1.001, 1.001, 1.001] },
            TransverseSensitivity = -0.0123,
            Material = Histories.Steel with { Name = new string('m', 99) },
        };
        var bench = new Bench(new FaultyStorage());
        string longestId = new('i', Setup.LongestId);
        var setup = Bench.SetupFor(new() { Device = new() { JumpLimit = 100_000 } }, point, longestId);
        Assert.IsNull(bench.Board.Monitor.Configure(setup));

        static double Fading(long frame, int gauge) =>
            49_000 * (1 - (frame / 4000.0)) * Math.Sin((frame * 0.06) + (2 * gauge));
        bench.Load = frame => [Fading(frame, 0), Fading(frame, 1), Fading(frame, 2)];
        bench.Run(15);

        // A thousand years at the top rate stays under these.
        var (ledger, tally) = (bench.Ledger, bench.Ledger.Engine!.Tally);
        Array.Fill(tally.Matrix.CellCycles, long.MaxValue / 1024);
        Array.Fill(tally.Matrix.CellDamage, long.MaxValue / 4);
        Array.Fill(tally.Wholes, 1L << 40);
        ledger.Boots = ledger.Sequence = ledger.Faults = ledger.LostFrames = ledger.Engine!.Frames = 1L << 46;
        for (int change = 0; change < 4; change++)
            ledger.Changes.Add(ChangeKind.Configure, 1L << 55, 1L << 62);

        Assert.IsNull(
            bench.Try("detail")
                ?? bench.Try("status")
                ?? bench.Try("backup")
                ?? bench.Try("read ledger-0 0")
                ?? bench.Try("raw on")
        );
        Assert.IsGreaterThan(1e12, bench.Run(1).Restart().Hull());
    }

    private static List<(FaultyStorage Before, string Name, byte[] Bytes)> Writes(Bench bench, Action action)
    {
        var writes = new List<(FaultyStorage, string, byte[])>();
        bench.Storage.BeforeWrite = (name, bytes) => writes.Add((bench.Storage.Copy(), name, bytes));
        action();
        return writes;
    }

    private static FaultyStorage With(FaultyStorage storage, string name, byte[] file)
    {
        var copy = storage.Copy();
        copy.Flash.Files[name] = file;
        return copy;
    }

    private static (long Id, string Description, long Hull, bool FollowsLoss) State(FaultyStorage storage)
    {
        var ledger = new Bench(storage.Copy()).Ledger;
        return (ledger.Id, ledger.Setup.Description, ledger.Engine!.Tally.Capped(DamageSum.Hull), ledger.FollowsLoss);
    }
}
