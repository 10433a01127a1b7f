using FatigueMonitor.Station.Alarms;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class RemainingLifeTests
{
    private const double Hour = 3600;
    private const double Day = 24 * Hour;

    [TestMethod]
    [DataRow(7, 0, true, DisplayName = "Every day")]
    [DataRow(7, 17, true, DisplayName = "Fitted after a shift")]
    [DataRow(5, 0, true, DisplayName = "Five days a week")]
    [DataRow(5, 113, true, DisplayName = "Fitted on a Friday evening")]
    [DataRow(5, 9, false, DisplayName = "The board is switched off with the machine")]
    public void A_machine_that_works_in_shifts_gets_its_date_at_any_hour(int workdays, int firstHour, bool isAlwaysOn)
    {
        // Each hour's damage scatters by half. The mean would spend it in 120 days.
        const int StepsInHour = 3;
        double perDay = 1.0 / 120;
        double perHour = perDay * 7 / workdays / 8;
        var random = new Random(firstHour);
        using var store = new StationStore();
        (double running, double damage, int checks) = (0, 0, 0);

        for (int hour = firstHour; hour < firstHour + (36 * 24); hour++)
        {
            bool isWorking = hour % 24 is >= 9 and < 17 && hour / 24 % 7 < workdays;
            double rate = isWorking ? perHour * (0.5 + random.NextDouble()) : 0;
            if (!isWorking && !isAlwaysOn)
                continue;

            var reports = Enumerable
                .Range(1, StepsInHour)
                .Select(step =>
                    (
                        (hour + ((double)step / StepsInHour)) * Hour,
                        Reports.Message(
                            Reports.Json((long)(running += Hour / StepsInHour), damage += rate / StepsInHour)
                        )
                    )
                );
            store.TakeAll(reports);
            if (hour < firstHour + (14 * 24))
                continue;

            var state = store.State;
            var forecast = state.Forecasts().Single();
            Near.Relative((1 - damage) / perDay, (forecast.RunsOutAt!.Value - state.Latest!.Time).TotalDays, 0.15);
            Near.Relative(
                (1 - damage) / (isAlwaysOn ? perDay / 24 : perHour),
                forecast.RemainingSeconds!.Value / Hour,
                0.15
            );
            Assert.AreEqual(rate, forecast.Recent!.UsedPerHour!.Value, 1e-12);
            checks++;
        }

        Assert.IsGreaterThan(100, checks);
        Assert.IsEmpty(store.Alarms(AlarmKind.Life));
        Assert.IsLessThan(60_000, store.Read(session => session.Number("SELECT LENGTH(marks) FROM marks")));
    }

    [TestMethod]
    public void The_life_alarm_of_a_shift_machine_is_raised_once_and_stays()
    {
        using var store = new StationStore();
        double damage = 0.3;
        double After(int step) => damage += step / 4 % 24 < 8 ? 0.04 / 32 : 0;
        store.TakeAll(
            Enumerable
                .Range(0, 17 * 96)
                .Select(step => (900.0 * step, Reports.Message(Reports.Json(1 + (900 * step), After(step)))))
        );

        // The first shift alone is a rig with 140 hours left; the first night puts that right.
        var alarms = store.Alarms(AlarmKind.Life);
        Assert.HasCount(2, alarms);
        Assert.IsNull(alarms[0].ClearedAt);
        Assert.AreEqual(10.5, (alarms[0].RaisedAt - alarms[1].RaisedAt).TotalDays, 1);
    }

    [TestMethod]
    [DataRow(0.0, 120.0)]
    [DataRow(600.0, 600.0)]
    [DataRow(3 * Day, 2 * Hour)]
    [DataRow(40 * Day, 2 * Hour)]
    public void A_rig_that_has_just_started_gets_its_life(double idle, double worked)
    {
        const double PerSecond = 1e-6;
        using var store = new StationStore();
        var waiting = Enumerable.Range(0, 20).Select(step => idle * step / 20);
        var working = Enumerable.Range(0, 61).Select(step => idle + (worked * step / 60));
        store.TakeAll(
            waiting
                .Concat(working)
                .Select(second =>
                    (second, Reports.Message(Reports.Json(1 + (long)second, PerSecond * Math.Max(0, second - idle))))
                )
        );

        Near.Relative((1 / PerSecond) - worked, store.State.Forecasts().Single().RemainingSeconds!.Value, 0.1);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void An_open_gauge_clears_neither_life_nor_rate(bool countsSkipped)
    {
        using var store = new StationStore();
        store.Take(0, Reports.Json(1, 0));
        store.Take(600, Reports.Json(600, 0.1));
        for (int second = 1200; second < 30 * Hour; second += 1200)
        {
            int skipped = countsSkipped ? 100 * (second - 600) : 0;
            store.Take(
                second,
                $$"""
                {"ledger":"a","boot":1,"seq":{{second}},"frames":{{100 * second}},"skippedFrames":{{skipped}},
                "points":[{"damage":{"hull":0.1},"gauges":["open"]}]}
                """
            );
        }

        Assert.AreEqual($"{(countsSkipped ? "coverage " : "")}life rate sensor", store.Active);
    }

    [TestMethod]
    [DataRow(0.2, 7200.0)]
    [DataRow(0.3, 0.0)]
    public void A_new_id_or_zero_keeps_the_window_and_a_new_curve_does_not(double damage, double window)
    {
        using var store = new StationStore();
        store.Take(0, Reports.Json(1, 0.1));
        store.Take(3600, Reports.Json(3601, 0.2));
        store.Take(7200, Reports.Json(7201, damage).Replace("{\"ledger", "{\"changeCount\":1,\"ledger"));

        Assert.AreEqual(window, store.State.Forecasts().Single().WindowSeconds);
    }

    [TestMethod]
    public void A_window_that_is_given_holds_for_the_life_too()
    {
        using var store = new StationStore { Options = new() { RateWindows = new(4000, HasLongRun: false) } };
        store.Take(0, Reports.Json(1, 0));
        store.Take(1, Reports.Json(4000, 0.1));
        store.Take(2, Reports.Json(8000, 0.5));

        var forecast = store.State.Forecasts().Single();
        Assert.AreEqual(4000, forecast.WindowSeconds);
        Assert.AreEqual(5000, forecast.RemainingSeconds!.Value, 1e-6);
    }
}
