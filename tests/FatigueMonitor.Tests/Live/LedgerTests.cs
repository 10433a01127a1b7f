using System.Text.Json.Nodes;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Tests.Live;

[TestClass]
public sealed class LedgerTests : IDisposable
{
    private readonly Rig _rig = new();

    public void Dispose() => _rig.Dispose();

    [TestMethod]
    public async Task After_a_kill_a_file_is_counted_on_from_where_it_was_and_its_events_keep_their_times()
    {
        _rig.Append(Rig.Lines[..8001]);
        using (Tool.Fatigue(["live", _rig.Folder["run.csv"], .. _rig.Flags]))
            await Eventually.True(() => IsStored("\"frames\":8000"), "the rows are in the ledger");

        _rig.Append(Rig.Lines[8001..]);
        var live = await FollowAsync(13_000);
        var (expected, report) = (await _rig.AnalyzeAsync(Rig.Lines), live.JsonLines[^1]);
        Assert.AreEqual((2, 130, 1), ((int)report["boot"]!, (double)report["seconds"]!, (double)report["coverage"]!));
        Near.Relative(
            (double)expected["points"]![0]!["damage"]!["hull"]!,
            (double)report["points"]![0]!["damage"]!["hull"]!,
            0.06
        );

        var events = StoredDevices.Read(_rig.Folder["state"], null, "live").Report.Points[0].Detail!.Events;
        Assert.AreEqual((Duty.FirstShock, Duty.SecondShock), (events[0].Seconds, events[1].Seconds));
    }

    [TestMethod]
    public async Task A_file_is_not_counted_twice_after_other_sources_nor_when_it_has_lost_its_end()
    {
        _rig.Append(Rig.Lines[..8001]);
        await FollowAsync(8000);
        string other = _rig.Folder.Write("other.csv", Duty.Text([Rig.Lines[0], .. Rig.Lines[9001..9101]]));
        await using (var live = FatigueRun.Start(["live", other, .. _rig.Flags]))
            await Rig.CountedAsync(live, 8100);

        File.WriteAllText(_rig.Folder["run.csv"], Duty.Text(Rig.Lines[..7001]));
        await using var resumed = FatigueRun.Start(["live", _rig.Folder["run.csv"], .. _rig.Flags]);
        await Rig.CountedAsync(resumed, 8100);
        Assert.Contains("lost its end", resumed.Error);

        // The zeros of the power cut spoil one row, and that is passed over in place of the heading.
        File.AppendAllText(_rig.Folder["run.csv"], new string('\0', 1_200_000));
        _rig.Append(Rig.Lines[8001..8502]);
        await Rig.CountedAsync(resumed, 8600);
    }

    [TestMethod]
    public async Task Another_file_adds_to_the_ledger_and_a_new_curve_prices_the_old_cycles()
    {
        _rig.Append(Rig.Lines[..6001]);
        await FollowAsync(6000);
        File.WriteAllText(_rig.Folder["run.csv"], Duty.Text([Rig.Lines[0], .. Rig.Lines[6001..]]));
        _rig.WriteJob("\"designCurve\": {\"fat\": 90}");
        var live = await FollowAsync(13_000);

        var point = live.JsonLines[^1]["points"]![0]!;
        Assert.AreEqual(("sn", 1), ((string?)point["model"], (int)live.JsonLines[^1]["changeCount"]!));
        Near.Relative(
            (double)(await _rig.AnalyzeAsync(Rig.Lines))["points"]![0]!["damage"]!["sn"]!,
            (double)point["damage"]!["sn"]!,
            0.03
        );
        Assert.Contains("differs from the stored ledger's", live.Error);
    }

    [TestMethod]
    public async Task One_bad_file_costs_nothing_two_are_never_a_silent_zero_and_other_points_are_refused()
    {
        _rig.Append(Rig.Lines[..501]);
        string ledger = (string)(await FollowAsync(500)).JsonLines[^1]["ledger"]!;
        string[] other =
        [
            "live",
            _rig.Folder["run.csv"],
            "--material",
            "S460N",
            "--columns",
            "a,b,c",
            .. _rig.Flags[2..],
        ];
        Assert.Contains("of other points: hub, key<b>way", await FatigueRun.Refuses(other));

        File.AppendAllText(_rig.Folder["state/live-0"], " ");
        Assert.AreEqual(ledger, (string?)(await FollowAsync(500)).JsonLines[^1]["ledger"]);

        File.WriteAllText(_rig.Folder["state/live-0"], "");
        File.WriteAllText(_rig.Folder["state/live-1"], "rubbish");
        Assert.Contains("ledger-lost", (await FollowAsync(500)).JsonLines[^1]["warnings"]!.ToJsonString());
        Assert.AreEqual("rubbish", File.ReadAllText(_rig.Folder["state/damaged-live-1"]));
    }

    [TestMethod]
    public async Task A_stored_live_ledger_of_format_1_opens_whole()
    {
        string stored = Path.Combine(TestData.Repository, "tests", "data", "formats", "live-1");
        Directory.CreateDirectory(_rig.Folder["state"]);
        File.Copy(stored + ".bin", _rig.Folder["state/live-0"]);
        _rig.Append([Rig.Lines[0], Rig.Lines[^1]]);
        var expected = JsonNode.Parse(File.ReadAllText(stored + ".json"))!;
        var report = (await FollowAsync(13_001)).JsonLines[^1];

        Assert.AreEqual((string?)expected["ledger"], (string?)report["ledger"]);
        foreach (var (was, point) in expected["points"]!.AsArray().Zip(report["points"]!.AsArray()))
            Near.Relative((double)was!["damage"]!["hull"]!, (double)point!["damage"]!["hull"]!, 0.06);
    }

    [TestMethod]
    public async Task A_trip_runs_the_command_exits_with_its_own_code_raises_the_alarm_and_holds_until_it_is_rearmed()
    {
        // The first shock takes the hub to 5.8e-6, and nothing before it comes near.
        _rig.WriteJob("\"damageLimit\": 4e-6");
        _rig.Append(Rig.Lines[..4001]);
        string[] stopRig =
        [
            "--exit-on-trip",
            "--on-trip",
            $"echo \"$FATIGUE_ID: $FATIGUE_CAUSE\" >> '{_rig.Folder["stops"]}'",
        ];
        string[] live = ["live", _rig.Folder["run.csv"], .. _rig.Flags, .. stopRig];
        var first = FatigueRun.Start(live);
        await Rig.CountedAsync(first, 4000);
        Assert.IsFalse(File.Exists(_rig.Folder["stops"]));

        _rig.Append(Rig.Lines[4001..4301]);
        await first.EndsWith(3);
        await FatigueRun.Start(live).EndsWith(3);
        CollectionAssert.AreEqual(
            Enumerable.Repeat("live: the damage at hub reached 0.000004", 2).ToList(),
            File.ReadAllLines(_rig.Folder["stops"])
        );
        using (var database = Database.Open(_rig.Folder["state"], null, mayCreate: false))
        {
            Assert.Contains(
                "at hub",
                database.Read(AlarmTable.Open).Single(alarm => alarm.Kind == AlarmKind.Tripped).Message
            );
        }

        _rig.WriteJob("\"damageLimit\": 1");
        await FatigueRun.Start(live).EndsWith(3);
        Assert.DoesNotContain("tripped", (await FollowAsync(4300, [.. stopRig, "--rearm"])).Output);
    }

    [TestMethod]
    public async Task With_tripOnFault_a_stall_trips_and_a_command_that_fails_is_not_passed_over()
    {
        _rig.WriteJob("\"device\": {\"tripOnFault\": true}");
        _rig.Append(Rig.Lines[..101]);
        var live = await FatigueRun
            .Start(["live", _rig.Folder["run.csv"], .. _rig.Flags, "--exit-on-trip", "--on-trip", "exit 7"])
            .EndsWith(3);
        Assert.AreEqual("the rows stopped coming", (string?)live.JsonLines[^1]["tripCause"]);
        Assert.Contains("failed with code 7", live.Error);
    }

    [TestMethod]
    public async Task With_tripOnFault_the_rig_is_stopped_when_its_DAQ_ends()
    {
        _rig.WriteJob("\"device\": {\"tripOnFault\": true}");
        using var live = Tool.Fatigue(["live", "-", .. _rig.Flags, "--on-trip", $"touch '{_rig.Folder["stopped"]}'"]);
        live.Input.Write(Duty.Text(Rig.Lines[..101]));
        live.Input.Close();
        Assert.DoesNotContain("tripped", await live.OutputAsync());
        Assert.IsTrue(File.Exists(_rig.Folder["stopped"]));
    }

    private bool IsStored(string text) =>
        Directory.Exists(_rig.Folder["state"])
        && Directory.GetFiles(_rig.Folder["state"], "live-?").Any(slot => File.ReadAllText(slot).Contains(text));

    private async Task<FatigueRun> FollowAsync(long frames, params string[] flags)
    {
        var live = FatigueRun.Start(["live", _rig.Folder["run.csv"], .. _rig.Flags, .. flags]);
        await using (live)
            await Rig.CountedAsync(live, frames);

        return await live.EndsWith(0);
    }
}
