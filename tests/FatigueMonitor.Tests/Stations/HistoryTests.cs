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
    [DataRow(false)]
    [DataRow(true)]
    public async Task Old_history_is_thinned_and_keeps_each_ledgers_total(bool onPostgres)
    {
        // An entry each 10 s for 11 hours, with a new ledger in the middle of a minute.
        const int Entries = 3960;
        await using var postgres = onPostgres ? await Postgres.StartAsync() : null;
        using var folder = new TempFolder();
        using var database = Database.Open(onPostgres ? null : folder.Root, postgres?.Connection, mayCreate: true);
        using var session = database.Connect().Begin();
        for (int step = 0; step < Entries; step++)
        {
            HistoryTable.Add(
                session,
                "rig",
                new(DateTimeOffset.FromUnixTimeSeconds(10 * step), step <= 62 ? 1 : 2, "", step, [])
            );
        }

        HistoryTable.Thin(session, "rig", 10_000L * Entries);

        var lastOfMinutes = Enumerable.Range(1, 540).Select(minute => (6L * minute) - 1);
        var newest = Enumerable.Range(3238, 722).Select(step => (long)step);
        var kept = session.Query<long>("SELECT at / 10000 FROM history ORDER BY at");
        CollectionAssert.AreEqual(lastOfMinutes.Union(newest).Append(62).Order().ToList(), kept);
    }

    [TestMethod]
    public void Years_of_history_stay_within_their_bound()
    {
        using var store = new StationStore();
        store.TakeAll(
            Enumerable.Range(1, 4400).Select(step => (step * 21_600.0, Reports.Message(Reports.Json(step, step / 1e5))))
        );

        var entries = store.Device.History.Entries;
        Assert.IsInRange(2800, 3600, entries.Count);
        Assert.IsLessThanOrEqualTo(
            30,
            entries.Zip(entries.Skip(1), (one, next) => (next.Time - one.Time).TotalDays).Max()
        );
        Assert.IsLessThanOrEqualTo(120, entries[0].Seconds);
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

        store.Take(1e9 + 1, Reports.Json(1, 0, "b"));
        Assert.AreEqual(0.95, store.State.Used);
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
