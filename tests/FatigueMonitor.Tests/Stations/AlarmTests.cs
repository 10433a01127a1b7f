using System.Net;
using System.Text.Json.Nodes;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ingestion;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class AlarmTests
{
    [TestMethod]
    public void Damage_that_hovers_at_the_threshold_raises_one_alarm()
    {
        using var store = new StationStore();
        for (int step = 1; step < 10; step++)
            store.Take(100 * step, Reports.Json(step, step % 3 == 0 ? 0.801 : 0.799));

        Assert.IsNull(Assert.ContainsSingle(store.Alarms(AlarmKind.Damage)).ClearedAt);
        Assert.IsEmpty(store.Alarms(AlarmKind.Spent));
    }

    [TestMethod]
    public void A_loose_wire_raises_one_alarm_that_clears_after_a_calm_minute()
    {
        using var store = new StationStore();
        for (int step = 1; step <= 10; step++)
            store.Take(10 * step, Reports.Json(step, 0, gauge: step % 2 == 1 ? "open" : "ok"));

        Assert.IsNull(Assert.ContainsSingle(store.Alarms(AlarmKind.Sensor)).ClearedAt);
        store.Take(160, Reports.Json(11, 0));
        Assert.IsNotNull(Assert.ContainsSingle(store.Alarms(AlarmKind.Sensor)).ClearedAt);
    }

    [TestMethod]
    [DataRow(0.02, 1, 1)]
    [DataRow(0.009, 0, 1)]
    [DataRow(0.005, 0, 0)]
    public void Rate_and_life_alarms_follow_an_hours_damage(double damage, int rateAlarms, int lifeAlarms)
    {
        using var store = new StationStore();
        store.Take(0, Reports.Json(1, 0));
        store.Take(1, Reports.Json(3601, damage));
        Assert.HasCount(rateAlarms, store.Alarms(AlarmKind.Rate));
        Assert.HasCount(lifeAlarms, store.Alarms(AlarmKind.Life));
    }

    [TestMethod]
    public void Silence_is_raised_once_and_a_repeated_report_does_not_end_it()
    {
        using var store = new StationStore();
        var check = new SilenceCheck("rig");
        store.Take(0, Reports.Json(1, 0));
        store.Take(14, check);
        Assert.IsEmpty(store.Alarms(AlarmKind.Silence));
        store.Take(16, check);
        store.Take(20, Reports.Json(1, 0));
        store.Take(90, Reports.Json(1, 0));
        store.Take(95, check);
        Assert.IsNull(Assert.ContainsSingle(store.Alarms(AlarmKind.Silence)).ClearedAt);
        store.Take(100, Reports.Json(2, 0));
        store.Take(160, Reports.Json(3, 0));
        Assert.IsNotNull(Assert.ContainsSingle(store.Alarms(AlarmKind.Silence)).ClearedAt);
    }

    [TestMethod]
    public async Task Alarms_reach_MQTT_and_the_webhook_and_can_be_acknowledged()
    {
        string url = $"http://127.0.0.1:{Tool.FreePort()}/";
        using var webhook = new HttpListener { Prefixes = { url } };
        webhook.Start();
        await using var station = await LocalStation.StartAsync(
            new StationOptions
            {
                Webhook = url,
                Alarms = new() { SilenceSeconds = 1000 },
            }
        );
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        var notices = await device.ListenAsync("fatigue/rig/alarm");
        await device.SendAsync("rig", Reports.Json(1, 0.9));

        var call = await webhook.GetContextAsync().WaitAsync(TimeSpan.FromMinutes(1));
        using var body = new StreamReader(call.Request.InputStream);
        Assert.Contains("\"kind\":\"damage\"", await body.ReadToEndAsync());
        call.Response.Close();

        var alarm = Assert.ContainsSingle(await station.ListAsync("/api/alarms"));
        (await station.Http.PostAsync($"/api/alarms/{alarm!["id"]}/acknowledge", null)).EnsureSuccessStatusCode();
        Assert.IsNotNull((await station.ListAsync("/api/alarms"))[0]!["acknowledgedAt"]);
        await Eventually.True(() => notices.Count == 2, "both notices are published");
        Assert.Contains("\"event\":\"raised\"", notices.First());
        Assert.Contains("\"event\":\"acknowledged\"", notices.Last());
    }

    [TestMethod]
    public async Task An_acknowledged_alarm_survives_a_restart_and_is_not_raised_again()
    {
        await using var station = await LocalStation.StartAsync(new StationOptions { Time = new SkippingClock() });
        async Task ReportAsync(int seq)
        {
            using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
            Assert.IsTrue(await device.SendAsync("rig", Reports.Json(seq, 0.9)));
        }

        await ReportAsync(1);
        using var answer = await station.Http.PostAsync(
            $"/api/alarms/{(await station.ListAsync("/api/alarms"))[0]!["id"]}/acknowledge",
            null
        );
        await station.RestartAsync();
        await ReportAsync(2);
        var alarm = Assert.ContainsSingle(await station.ListAsync("/api/alarms"))!;
        Assert.IsTrue(JsonNode.DeepEquals(JsonNode.Parse(await answer.Content.ReadAsStringAsync()), alarm));
        Assert.IsNotNull(alarm["acknowledgedAt"]);
        Assert.IsNull(alarm["clearedAt"]);
    }

    [TestMethod]
    public async Task A_webhook_that_fails_is_called_again_even_after_a_restart()
    {
        var clock = new SkippingClock();
        string url = $"http://127.0.0.1:{Tool.FreePort()}/";
        using var webhook = new HttpListener { Prefixes = { url } };
        async Task<string> AnswerAsync(HttpStatusCode status)
        {
            var call = await webhook.GetContextAsync().WaitAsync(TimeSpan.FromMinutes(1));
            using var reader = new StreamReader(call.Request.InputStream);
            string body = await reader.ReadToEndAsync();
            call.Response.StatusCode = (int)status;
            call.Response.Close();
            return body;
        }

        webhook.Start();
        await using var station = await LocalStation.StartAsync(
            new StationOptions
            {
                Webhook = url,
                Time = clock,
                Alarms = new() { SilenceSeconds = 1000 },
            }
        );
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await device.SendAsync("rig", Reports.Json(1, 0.9));
        string notice = await AnswerAsync(HttpStatusCode.InternalServerError);
        clock.Skip(15);
        Assert.AreEqual(notice, await AnswerAsync(HttpStatusCode.Found));
        await station.RestartAsync();
        clock.Skip(15);
        Assert.AreEqual(notice, await AnswerAsync(HttpStatusCode.OK));
        using var session = station.Running.Database.Connect();
        await Eventually.True(() => session.Number("SELECT COUNT(*) FROM outbox") == 0, "nothing is left to deliver");
    }
}
