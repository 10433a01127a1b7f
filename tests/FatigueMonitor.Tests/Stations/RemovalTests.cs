using System.Net;
using System.Text.Json.Nodes;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Ingestion;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class RemovalTests
{
    private readonly SkippingClock _clock = new();

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task Only_a_device_that_is_not_live_is_removed_and_nothing_of_it_stays(bool onPostgres)
    {
        await using var postgres = onPostgres ? await Postgres.StartAsync() : null;
        await using var station = await LocalStation.StartAsync(
            new StationOptions
            {
                Time = _clock,
                MostDevices = 2,
                Database = postgres?.Connection,
            }
        );
        using var devices = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        var notices = await devices.ListenAsync("fatigue/rig/alarm");
        await devices.SendAsync("rig", "online", "status", retain: true);
        await devices.SendAsync("rig", Reports.Json(5, 0.9), retain: true);
        await devices.SendAsync("rig", Reports.Detail(), "detail", retain: true);
        Assert.AreEqual(HttpStatusCode.Conflict, (await station.Http.DeleteAsync("/api/devices/rig")).StatusCode);

        _clock.Skip(16);
        await devices.SendAsync("rig-2", Reports.Json(1, 0.1), retain: true);
        Assert.IsFalse(await devices.SendAsync("newcomer", Reports.Json(1, 0.1)));
        await station.ListWhenAsync("/api/alarms", alarms => alarms.Count == 2);
        Assert.AreEqual(HttpStatusCode.NoContent, (await station.Http.DeleteAsync("/api/devices/rig")).StatusCode);
        Assert.AreEqual(HttpStatusCode.NotFound, (await station.Http.DeleteAsync("/api/devices/rig")).StatusCode);
        await Eventually.True(() => notices.Count == 4, "the damage and silence alarms are raised and cleared");
        Assert.AreEqual(2, notices.Count(notice => notice.Contains("\"event\":\"cleared\"")));

        using var session = station.Running.Database.Connect();
        foreach (string table in new[] { "history", "details", "alarms" })
            Assert.AreEqual(0, session.Number($"SELECT COUNT(*) FROM {table} WHERE device = 'rig'"), table);

        Assert.ContainsSingle(await station.ListAsync("/api/devices/rig-2/history"));
        using var watcher = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        var heard = await watcher.ListenAsync("fatigue/#");

        // Sent on the watcher's own connection, this is handled after the subscription's retained messages.
        Assert.IsTrue(await watcher.SendAsync("newcomer", Reports.Json(1, 0.1)));
        await Eventually.True(
            () => heard.Any(message => message.StartsWith("fatigue/newcomer/", StringComparison.Ordinal)),
            "the retained messages are through"
        );
        Assert.AreEqual(
            "fatigue/rig-2/report fatigue/newcomer/report",
            string.Join(' ', heard.Select(message => message.Split(' ')[0]))
        );
    }

    [TestMethod]
    public async Task An_id_that_never_reported_is_listed_and_a_late_will_does_not_bring_it_back()
    {
        await using var station = await LocalStation.StartAsync();
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await device.SendAsync("junk", "online", "status");
        Assert.AreEqual("[\"junk\"]", await station.Http.GetStringAsync("/api/ids"));
        (await station.Http.DeleteAsync("/api/devices/junk")).EnsureSuccessStatusCode();
        await device.SendAsync("junk", "offline", "status", retain: true);
        await await station.Running.Queue.EnqueueAsync(new SilenceCheck("junk"));
        Assert.IsEmpty(await station.ListAsync("/api/ids"));

        var answers = JsonNode.Parse(await station.Http.GetStringAsync("/openapi.json"))!["paths"]![
            "/api/devices/{id}"
        ]!["delete"]!["responses"]!.AsObject();
        CollectionAssert.AreEquivalent(
            new[] { "204", "401", "403", "404", "409", "503" },
            answers.Select(answer => answer.Key).ToArray()
        );
    }

    [TestMethod]
    public async Task The_dashboard_offers_the_export_and_asks_before_it_removes()
    {
        await using var station = await LocalStation.StartAsync(new StationOptions { Time = _clock, MostDevices = 1 });
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await device.SendAsync("rig", Reports.Json(1, 0.25));
        await using var browser = await Browser.OpenAsync(station.Running.DashboardUrl);
        var page = browser.Page;
        await browser.Shows("#problems", "The station is full");
        await page.Locator(".card").PressAsync("Enter");
        await browser.Shows("#title", "Live");
        Assert.IsFalse(await page.Locator("#remove").IsVisibleAsync());

        await device.SendAsync("rig", "offline", "status");
        await page.Locator("#remove").ClickAsync();
        await browser.PhotographAsync("removal");
        await page.Keyboard.PressAsync("Enter");
        Assert.IsFalse(await page.Locator("#removal").IsVisibleAsync(), "Enter alone keeps the device.");

        await page.Locator("#remove").PressAsync("Enter");
        var export = await page.RunAndWaitForDownloadAsync(() =>
            page.Locator("#removal a[href$='history.csv']").PressAsync("Enter")
        );
        Assert.EndsWith(",hull,0.25\r\n", await File.ReadAllTextAsync((await export.PathAsync())!));
        await device.SendAsync("rig", Reports.Json(2, 0.25));
        await page.Locator("#remove-for-good").PressAsync("Enter");
        await browser.Shows("#removal-error", "rig is still reporting");

        await device.SendAsync("rig", "offline", "status");
        await page.Locator("#remove-for-good").PressAsync("Enter");
        await browser.Shows("#devices", "No device has reported yet");
        Assert.IsEmpty(browser.ScriptErrors);
    }
}
