using System.Text.Json;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.Html;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class EventKeepingTests : IDisposable
{
    private const double Day = 86_400;

    private readonly StationStore _store = new();

    private IEnumerable<string> Kept => _store.Device.Events.Select(one => $"{one.Loop.Seconds}:{one.Loop.Damage}");

    public void Dispose() => _store.Dispose();

    [TestMethod]
    public void An_event_that_the_board_drops_is_kept_and_a_peak_that_has_moved_is_not()
    {
        _store.Take(0, Reports.Json(100, 0.1));
        _store.Take(1, Detail(101, [(90, 5), (10, 1)]));
        _store.Take(2, Detail(102, [(95, 6), (10, 1.5)]));
        Assert.AreEqual("95:6 10:1.5", string.Join(' ', Kept));

        _store.Take(3, Detail(103, [.. Enumerable.Range(20, 16).Select(second => ((double)second, 7.0))]));
        Assert.EndsWith("95:6 10:1.5", string.Join(' ', Kept));

        // A power cut has made it forget them all.
        _store.Take(4, Reports.Json(90, 0.1, boot: 2));
        _store.Take(5, Detail(91, [(80, 0.5)], boot: 2));
        Assert.HasCount(19, Kept);
    }

    [TestMethod]
    public void Events_are_dated_across_a_night_with_the_power_off_and_say_when_that_cannot_be_done()
    {
        // It was not heard for its first 1,000 s, and then off for a day after 1,102 s.
        _store.Take(0, Reports.Json(1000, 0.1));
        _store.Take(100, Reports.Json(1100, 0.1));
        _store.Take(Day, Reports.Json(1103, 0.1, boot: 2));
        _store.Take(Day + 20, Reports.Json(1123, 0.1, boot: 2));
        _store.Take(Day + 21, Detail(1124, [(500, 4), (1050, 3), (1101, 2), (1110, 1)], boot: 2));

        var start = _store.Device.History.Entries[0].Time;
        var dated = _store.Device.Events.Select(one => ((one.Time - start).TotalSeconds, one.IsTimeKnown));
        CollectionAssert.AreEqual(new[] { (-500.0, false), (50, true), (101, true), (Day + 7, true) }, dated.ToList());
    }

    [TestMethod]
    public void A_detail_that_comes_before_its_ledgers_first_report_goes_to_the_new_run_and_the_old_keeps_its_own()
    {
        _store.Take(0, Reports.Json(100, 0.3));
        _store.Take(1, Detail(101, [(50, 0.2)]));
        _store.Take(2, Detail(5, [(3, 0.01)], ledger: "b"));
        _store.Take(3, Reports.Json(6, 0.01, ledger: "b"));

        var old = StoredDevices.Read(_store.Folder.Root, null, "rig", "1");
        Assert.AreEqual("3:0.01", string.Join(' ', Kept));
        Assert.AreEqual(
            (0.3, 50, 50),
            (
                old.Report.Points[0].GoverningDamage(),
                old.Events[0].Loop.Seconds,
                old.Report.Points[0].Detail!.Events[0].Seconds
            )
        );
        Assert.AreEqual("replaced", old.Run!.State());
    }

    [TestMethod]
    public void A_run_keeps_its_history_after_the_devices_own_has_been_thinned()
    {
        _store.TakeAll(
            Enumerable.Range(1, 100).Select(step => (10.0 * step, Reports.Message(Reports.Json(10 * step, step / 1e3))))
        );
        _store.Take(2000, Reports.Json(1, 0, ledger: "b"));
        _store.Take(100 * Day, Reports.Json(2, 0, ledger: "b"));
        _store.Read(session => session.Execute("DELETE FROM history WHERE series = 1 AND entry NOT LIKE '%:1000,%'"));
        Assert.ContainsSingle(_store.Device.History.Entries.Where(entry => entry.Series == 1));
        Assert.HasCount(100, StoredDevices.Read(_store.Folder.Root, null, "rig", "1").History.Entries);
    }

    [TestMethod]
    public void A_database_of_schema_1_is_reported_on_as_it_is()
    {
        File.Copy(
            Path.Combine(TestData.Repository, "tests", "data", "station", "version-1.db"),
            _store.Folder[Database.FileName]
        );
        Assert.Contains("90 % of the limit is used", DeviceReport.Html(_store.Device, null, null));
        using var database = Database.Open(_store.Folder.Root, null, mayCreate: false);
        Assert.AreEqual(1, database.Read(Schema.VersionOf));
    }

    [TestMethod]
    public void Remaining_life_is_also_given_in_cycles()
    {
        static string Report(int seconds, int cycles, double damage) =>
            JsonSerializer.Serialize(
                new
                {
                    seconds,
                    frames = 100 * seconds,
                    points = new[] { new { cycles, damage = new { hull = damage } } },
                }
            );
        _store.Take(0, Report(100, 500, 0.1));
        _store.Take(100, Report(200, 1500, 0.2));
        Assert.AreEqual(8000, Forecast.Of(_store.State.Trends[0]).RemainingCycles!.Value, 1e-6);
    }

    private static DeviceMessage Detail(
        int seq,
        (double Seconds, double Damage)[] loops,
        int boot = 1,
        string ledger = "a"
    )
    {
        var matrix = new
        {
            columns = 9,
            rangeBin = 0.001,
            meanBin = 0.002,
            cells = Array.Empty<int>(),
        };
        var events = loops.Select(loop => new { seconds = loop.Seconds, damage = loop.Damage });
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                ledger,
                boot,
                seq,
                points = new[] { new { matrix, events } },
            }
        );
        return MessageParser.Parse(json, "rig", "detail")!;
    }
}
