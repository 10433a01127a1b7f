using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Tests.Stations;

/// <summary>Whatever happens to a board's ledger or its id, a worn part stays worn.</summary>
[TestClass]
public sealed class LedgerLossTests : IDisposable
{
    private const string Real = "5f0c9a7e31b2d4c8";

    private readonly StationStore _store = new();

    public void Dispose() => _store.Dispose();

    [TestMethod]
    [DataRow(true, 1, "b", 1, DisplayName = "On two cables, the worn one first")]
    [DataRow(false, 1, "b", 1, DisplayName = "The fresh one first")]
    [DataRow(true, 4, "b", 1, DisplayName = "Taking turns on a broker")]
    [DataRow(false, 4, "b", 1, DisplayName = "Taking turns, the fresh one first")]
    [DataRow(true, 1, "a", 2, DisplayName = "A copy of its ledger, started later")]
    [DataRow(true, 4, "a", 1, DisplayName = "A copy with the same boot number")]
    [DataRow(false, 1, "a", 1, DisplayName = "The same, the copy first")]
    public void Of_two_boards_with_one_id_the_worse_is_shown(bool isWornFirst, int turn, string ledger, int boot)
    {
        DeviceMessage Report(int second) =>
            Reports.Message(
                (second / turn % 2 == 0) == isWornFirst
                    ? Reports.Json(90_000 + second, 1.19)
                    : Reports.Json(1 + second, 0.0001, ledger, boot)
            );

        _store.TakeAll(Enumerable.Range(0, 200).Select(second => ((double)second, Report(second))));

        // Where the copy is heard first, the worn one looks like a leap in its damage.
        string rate = ledger == "a" && !isWornFirst ? "rate " : "";
        Assert.AreEqual($"damage duplicate life {rate}spent", _store.Active);
        Assert.AreEqual(1.19, _store.State.Used, 1e-9);
        Assert.AreEqual(1.19, _store.Device.Report.Points[0].GoverningDamage(), 1e-9);
        Assert.IsLessThanOrEqualTo(5, _store.State.Latest!.Series);
        Assert.IsNull(Assert.ContainsSingle(_store.Alarms(AlarmKind.Spent)).ClearedAt);

        // The fresh one is given an id of its own.
        _store.TakeAll(
            Enumerable
                .Range(20, 20)
                .Select(step => (10.0 * step, Reports.Message(Reports.Json(90_000 + (10 * step), 1.19))))
        );
        Assert.AreEqual($"damage life {rate}spent", _store.Active);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void Two_copies_of_one_ledger_that_are_seconds_apart_are_told_by_their_damage(bool isWornBehind)
    {
        string Report(int second, bool isWorn) => Reports.Json(second, second * (isWorn ? 0.02 : 1e-5));
        for (int second = 6; second <= 65; second++)
        {
            _store.Take(second, Report(second, !isWornBehind));
            _store.Take(second + 0.5, Report(second - 5, isWornBehind));
        }

        Assert.Contains("duplicate", _store.Active);
        Assert.AreEqual(isWornBehind ? 1.2 : 1.3, _store.State.Used, 1e-9);
        Assert.IsLessThanOrEqualTo(2, _store.State.Latest!.Series);
    }

    [TestMethod]
    public void A_second_board_does_not_erase_what_the_first_carries()
    {
        _store.Take(0, Reports.Json(90_000, 1.19));
        for (int second = 10; second < 200; second += second < 20 ? 1 : 10)
        {
            _store.Take(second, Reports.Json(5000 + second, 0.1, boot: 2));
            if (second is > 12 and < 19)
                _store.Take(second + 0.5, Reports.Json(700 + second, 0.001, "b"));
        }

        Assert.AreEqual(1.19, _store.State.Used, 1e-9);
        Assert.MatchesRegex("^damage ledger .*spent$", _store.Active);
    }

    [TestMethod]
    public void A_second_board_that_wears_out_and_stops_is_not_forgotten()
    {
        for (int second = 1; second < 300; second += second < 30 ? 1 : 10)
        {
            _store.Take(second, Reports.Json(9000 + second, 0.3));
            if (second < 30)
                _store.Take(second + 0.5, Reports.Json(700 + second, second < 20 ? 0.1 : 1.19, "b"));
        }

        Assert.AreEqual(1.19, _store.State.Used, 1e-9);
        Assert.IsNull(Assert.ContainsSingle(_store.Alarms(AlarmKind.Spent)).ClearedAt);
    }

    [TestMethod]
    public void A_ledger_keeps_what_it_carries_under_an_id_that_was_taken()
    {
        _store.Take(0, Reports.Json(500, 0.001, "c"));
        _store.Take(0, Reports.Message(Reports.Json(90_000, 1.19), "old"));
        _store.Take(10, Reports.Message(Reports.Json(1, 0, Real, warning: "ledger-lost"), "old"));
        _store.Take(100, Reports.Json(2, 0, Real, boot: 2));

        Assert.AreEqual(1.19, _store.State.Used, 1e-9);
    }

    [TestMethod]
    public void A_ledger_that_could_have_counted_all_its_damage_in_the_gap_is_added()
    {
        _store.Take(0, Reports.Json(1000, 0.6));
        _store.Take(5000, Reports.Json(2000, 0.61, "b"));

        Assert.AreEqual(1.21, _store.State.Used, 1e-9);
    }

    [TestMethod]
    public void One_board_on_two_links_is_no_duplicate()
    {
        for (int second = 5; second < 30; second++)
        {
            _store.Take(second, Reports.Json(second, second < 15 ? 0.1 : 0.2));
            Assert.AreEqual(Outcome.Late, _store.Take(second + 0.5, Reports.Json(second - 3, second < 18 ? 0.1 : 0.2)));
        }

        Assert.AreEqual("", _store.Active);
    }

    [TestMethod]
    [DataRow(1, 0.0, "b", "ledger-lost", 1.29, DisplayName = "A lost ledger")]
    [DataRow(1, 0.01, "b", "", 1.30, DisplayName = "A reset, first heard with some damage")]
    [DataRow(5000, 0.4, "b", "", 1.29, DisplayName = "An older backup")]
    [DataRow(5000, 0.4, "a", "", 1.29, DisplayName = "An older copy of the board's files")]
    public void A_ledger_that_lacks_damage_clears_no_alarm(
        int seq,
        double damage,
        string ledger,
        string warning,
        double expected
    )
    {
        _store.Take(0, Reports.Json(90_000, 1.19));
        for (int step = 0; step <= 10; step++)
        {
            _store.Take(
                20 + (30 * step),
                Reports.Json(seq + (30 * step), damage + (0.01 * step), ledger, boot: 2, warning: warning)
            );
        }

        Assert.AreEqual("damage ledger life rate spent", _store.Active);
        Assert.AreEqual(expected, _store.State.Used, 1e-9);
        Assert.AreEqual(expected, _store.Device.Report.Points[0].GoverningDamage(), 1e-9);
    }

    [TestMethod]
    public void A_backup_that_makes_up_for_a_lost_ledger_ends_the_question_and_prior_damage_is_not_counted_twice()
    {
        _store.Take(0, Reports.Json(90_000, 0.5));
        _store.Take(10, Reports.Json(1, 0, "b", warning: "ledger-lost"));
        _store.Take(
            11,
            """{"ledger":"b","boot":1,"seq":2,"frames":200,"points":[{"priorDamage":0.3,"damage":{"hull":0.3}}]}"""
        );
        Assert.AreEqual(("ledger", 0.5), (_store.Active, _store.State.Used));

        _store.Take(20, Reports.Json(89_990, 0.4999, "c"));
        Assert.AreEqual(("", 0.4999), (_store.Active, _store.State.Used));
    }

    [TestMethod]
    public void A_board_that_has_lost_its_setup_too_keeps_its_damage()
    {
        _store.Take(0, Reports.Json(90_000, 1.19));
        foreach (int seq in new[] { 1, 100 })
        {
            _store.Take(
                seq,
                $$"""{"ledger":"b","seq":{{seq}},"frames":0,"warnings":["unconfigured","storage"],"points":[]}"""
            );
        }

        Assert.AreEqual("damage ledger spent storage unconfigured", _store.Active);

        _store.Take(200, Reports.Json(200, 0.01, "b"));
        Assert.AreEqual(1.2, _store.State.Used, 1e-9);
    }

    [TestMethod]
    [DataRow(970, 0.5, 1, "")]
    [DataRow(10, 0.1, 2, "ledger")]
    public void A_restart_from_an_old_checkpoint_under_the_same_boot_number_is_believed(
        int seq,
        double damage,
        int series,
        string alarms
    )
    {
        _store.Take(0, Reports.Json(1000, 0.5));
        foreach (int step in new[] { 0, 1, 2 })
            Assert.AreEqual(Outcome.Late, _store.Take(0.1, Reports.Json(900 + step, 0.45)), "A burst is no restart.");
        foreach (int step in new[] { 0, 1, 2, 3 })
            _store.Take(5 + step, Reports.Json(seq + step, damage));

        Assert.AreEqual((seq + 3, series), (_store.State.At.Seq, _store.State.Latest!.Series));
        Assert.AreEqual((alarms, 0.5), (_store.Active, _store.State.Used));
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public async Task The_page_asks_whether_it_is_the_same_part(bool isSame)
    {
        await using var station = await LocalStation.StartAsync(new StationOptions { Time = new SkippingClock() });
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await device.SendAsync("rig", Reports.Json(90_000, 1.19));
        Assert.AreEqual(
            HttpStatusCode.Conflict,
            (await station.Http.PostAsJsonAsync("/api/devices/rig/ledger", new { samePart = false })).StatusCode
        );
        await device.SendAsync("rig", Reports.Json(1, 0.01, "b", warning: "ledger-lost"));
        await using var browser = await Browser.OpenAsync($"{station.Running.DashboardUrl}/?device=rig");
        browser.Page.Dialog += (_, dialog) => dialog.AcceptAsync();

        await browser.Shows("#figures .big", "120 %");
        await browser.PhotographAsync("ledger-question");
        await browser.Page.GetByText(isSame ? "keep its damage" : "A new part", new() { Exact = !isSame }).ClickAsync();
        await browser.Shows("#ledger", "No, ");
        await station.RestartAsync();

        var shown = (await station.ListAsync("/api/devices"))[0]!;
        Assert.AreEqual(isSame ? 1.2 : 0.01, (double)shown["used"]!, 1e-9);
        Assert.AreEqual(isSame ? """["spent","damage"]""" : "[]", shown["alarms"]!.ToJsonString());
        Assert.AreEqual(0.01, (double)shown["report"]!["points"]![0]!["damage"]!["hull"]!);
        Assert.IsEmpty(browser.ScriptErrors);
    }

    [TestMethod]
    public async Task A_board_that_is_renamed_keeps_its_history_and_its_part()
    {
        using var cable = await SerialCable.PlugInAsync();
        await using var station = await LocalStation.StartAsync(new StationOptions { SerialPorts = [cable.HostEnd] });
        await using var board = FatigueRun.Start("simulate", "--scenario", "rig", "--serial", cable.BoardEnd);
        await station.ListWhenAsync("/api/devices", list => list.Count == 1);
        (
            await station.Http.PutAsJsonAsync("/api/devices/rig/part", new { name = "Left arm" })
        ).EnsureSuccessStatusCode();
        var first = (await station.ListAsync("/api/devices/rig/history"))[0];

        await FatigueRun.Succeeds(
            "device",
            "configure",
            "--serial",
            cable.HostEnd,
            "--id",
            "arm-1",
            "--material",
            "AISI-304"
        );

        var renamed = await station.ListWhenAsync("/api/devices", list =>
            list is [{ } one] && (string?)one["id"] == "arm-1"
        );
        Assert.AreEqual("Left arm", (string?)renamed[0]!["part"]!["name"]);
        Assert.IsTrue(JsonNode.DeepEquals(first, (await station.ListAsync("/api/devices/arm-1/history"))[0]));
    }

    [TestMethod]
    public void The_last_report_under_an_old_id_does_not_bring_it_back_and_a_live_device_is_not_taken_over()
    {
        _store.Take(0, Reports.Message(Reports.Json(10, 0.9, Real), "old"));
        _store.Take(100, Reports.Json(11, 0.9, Real, boot: 2));
        Assert.AreEqual(Outcome.Late, _store.Take(101, Reports.Message(Reports.Json(10, 0.9, Real), "old")));
        _store.Take(102, Reports.Message(Reports.Json(50, 0.1, Real, boot: 2), "other"));

        Assert.AreEqual("other rig", string.Join(' ', _store.Read(DeviceTable.Places)));
        Assert.HasCount(2, _store.Damages);
        Assert.ContainsSingle(_store.Alarms(AlarmKind.Damage));

        // It was a copy that went on under the new id, and the original is still at work.
        Assert.AreEqual(Outcome.Stored, _store.Take(200, Reports.Message(Reports.Json(12, 1.3, Real), "old")));
    }
}
