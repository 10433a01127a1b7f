using FatigueMonitor.Analysis;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class HistoryTests
{
    [TestMethod]
    public void Repeated_and_late_reports_change_nothing()
    {
        using var store = new StationStore();
        store.Take(0, Reports.Json(1, 0.1));
        store.Take(10, Reports.Json(3, 0.3));
        Assert.AreEqual(Outcome.Late, store.Take(20, Reports.Json(3, 0.3)));
        Assert.AreEqual(Outcome.Late, store.Take(30, Reports.Json(2, 0.2)));
        CollectionAssert.AreEqual(new[] { 0.1, 0.3 }, store.Damages);
    }

    [TestMethod]
    public void A_restart_slightly_behind_goes_on_in_the_same_series()
    {
        using var store = new StationStore();
        store.Take(0, Reports.Json(100, 0.10));
        store.Take(1, Reports.Json(101, 0.11));
        store.Take(2, Reports.Json(90, 0.09, boot: 2));
        store.Take(3, Reports.Json(102, 0.12));
        CollectionAssert.AreEqual(new[] { 0.10, 0.11, 0.09 }, store.Damages);
        Assert.AreEqual(1, store.Device.History.Entries[^1].Series);
    }

    [TestMethod]
    public void A_replaced_ledger_keeps_its_last_total_and_its_stragglers_are_ignored()
    {
        using var store = new StationStore();
        store.Take(0, Reports.Json(1, 0.4));
        store.Take(1, Reports.Json(2, 0.5));
        store.Take(2, Reports.Json(1, 0.001, ledger: "b"));
        Assert.AreEqual(Outcome.Late, store.Take(3, Reports.Json(3, 0.6)));
        CollectionAssert.AreEqual(new[] { 0.4, 0.5, 0.001 }, store.Damages);
        CollectionAssert.AreEqual(
            new long[] { 1, 1, 2 },
            store.Device.History.Entries.Select(entry => entry.Series).ToArray()
        );
    }

    [TestMethod]
    public void Minimal_reports_are_ordered_by_frames_and_may_start_afresh()
    {
        using var store = new StationStore();
        store.Take(0, Reports.Minimal(9000, 0.5));
        Assert.AreEqual(Outcome.Late, store.Take(10, Reports.Minimal(8000, 0.4)));
        foreach (int step in new[] { 1, 2, 3 })
            store.Take(10 + step, Reports.Minimal(100 * step, step / 100.0));

        CollectionAssert.AreEqual(new[] { 0.5, 0.03 }, store.Damages);
    }

    [TestMethod]
    public void A_clock_set_back_keeps_the_order()
    {
        using var store = new StationStore();
        store.Take(1000, Reports.Json(1, 0.1));
        store.Take(0, Reports.Json(2, 0.2));
        CollectionAssert.AreEqual(new[] { 0.1, 0.2 }, store.Damages);
    }

    [TestMethod]
    public void Old_history_is_thinned_and_keeps_each_ledgers_total()
    {
        // Four reports a day for 100 days, with a new ledger in the middle of a day.
        using var store = new StationStore();
        static string Report(int step) =>
            step <= 50 ? Reports.Json(step, step / 1e3) : Reports.Json(step, step / 1e6, ledger: "b");
        store.TakeAll(Enumerable.Range(1, 400).Select(step => (step * 21_600.0, Reports.Message(Report(step)))));
        Assert.IsInRange((30 * 4) + 70, (30 * 4) + 74, store.Damages.Length);
        Assert.AreEqual(0.05, store.Damages.Max());
        Assert.AreEqual(400 / 1e6, store.Damages[^1]);
    }

    [TestMethod]
    public void Remaining_life_follows_the_recent_rate()
    {
        using var store = new StationStore();
        store.Take(0, Reports.Json(1, 0));
        store.Take(1, Reports.Json(4000, 0.1));
        store.Take(2, Reports.Json(8000, 0.5));
        var forecast = Forecast.Of(store.State.Trends[0]);
        Assert.AreEqual(4000, forecast.WindowSeconds);
        Assert.AreEqual(5000, forecast.RemainingSeconds!.Value, 1e-6);
    }

    [TestMethod]
    public void Time_that_was_not_observed_does_not_lengthen_the_remaining_life()
    {
        using var store = new StationStore();
        store.Take(0, Reports.Json(1, 0));
        const string WithGaps = """
            {"ledger":"a","boot":1,"seq":401,"seconds":401,"frames":20100,"skippedFrames":10000,"lostFrames":20000,
            "points":[{"damage":{"hull":0.1}}]}
            """;
        store.Take(1, WithGaps);
        Assert.AreEqual(900, Forecast.Of(store.State.Trends[0]).RemainingSeconds!.Value, 1e-6);
    }

    [TestMethod]
    public void A_database_of_version_1_is_read_and_carried_on()
    {
        using var store = new StationStore();
        File.Copy(
            Path.Combine(TestData.Repository, "tests", "data", "station", "version-1.db"),
            store.Folder[Database.FileName]
        );
        Assert.AreEqual(Outcome.Late, store.Take(1e9, Reports.Json(1, 0.1)));
        CollectionAssert.AreEqual(new[] { 0.1, 0.9 }, store.Damages);
        store.Take(1e9, Reports.Json(3, 0.95));
        Assert.AreEqual(0.95, store.Damages[^1]);
        Assert.ContainsSingle(store.Alarms(AlarmKind.Damage));
    }

    [TestMethod]
    public void A_database_of_a_later_version_is_refused()
    {
        using var folder = new TempFolder();
        using (var database = Database.Open(folder.Root, null, mayCreate: true))
        using (var session = database.Connect())
            session.Execute("INSERT INTO migrations VALUES (99)");

        Assert.Contains(
            "schema 99",
            Assert.Throws<InputException>(() => Database.Open(folder.Root, null, mayCreate: true)).Message
        );
    }
}
