using System.Net;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Ingestion;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class OutageTests
{
    [TestMethod]
    public async Task Reports_wait_out_a_PostgreSQL_crash_unacknowledged_and_none_is_lost()
    {
        var clock = new SkippingClock();
        await using var postgres = await Postgres.StartAsync();
        await using var station = await LocalStation.StartAsync(
            new StationOptions { Database = postgres.Connection, Time = clock }
        );
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        using var neighbour = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await device.SendAsync("rig", Reports.Json(1, 0.1));
        await using var browser = await Browser.OpenAsync(station.Running.DashboardUrl);
        await browser.Shows(".card", "Live");

        await postgres.CrashAsync();
        clock.Skip(10);
        Task<bool>[] held =
        [
            device.SendAsync("rig", Reports.Json(2, 0.9)),
            neighbour.SendAsync("shaft", Reports.Json(1, 0.2)),
        ];
        await Eventually.True(() => station.Running.Problems().ToList() is [_], "the outage is noticed");
        Assert.AreEqual(HttpStatusCode.ServiceUnavailable, (await station.Http.GetAsync("/health")).StatusCode);
        Assert.AreEqual(
            HttpStatusCode.ServiceUnavailable,
            (await station.Http.DeleteAsync("/api/devices/rig")).StatusCode
        );
        await browser.Shows("#problems", "The database cannot be");
        Assert.IsFalse(held.Any(sending => sending.IsCompleted));

        await postgres.ResumeAsync();
        Assert.IsTrue((await Task.WhenAll(held)).All(isAccepted => isAccepted));
        await browser.Shows("body:not(.lost) .card", "Alarm: damage");
        Assert.AreEqual("ok", await station.Http.GetStringAsync("/health"));
        Assert.AreEqual(3, station.Running.Queue[Outcome.Stored]);
        CollectionAssert.AreEqual(
            new[] { 0.1, 0.9 },
            (await station.ListAsync("/api/devices/rig/history"))
                .Select(entry => (double)entry!["points"]![0]!["damage"]!["hull"]!)
                .ToArray()
        );
    }

    [TestMethod]
    public async Task Devices_are_not_blamed_for_the_silence_of_an_outage()
    {
        var clock = new SkippingClock();
        await using var postgres = await Postgres.StartAsync();
        await using var station = await LocalStation.StartAsync(
            new StationOptions { Database = postgres.Connection, Time = clock }
        );
        using var devices = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        var watch = station.Running.Silence;
        await devices.SendAsync("slow", Reports.Json(1, 0.1));
        await devices.SendAsync("dead", Reports.Json(1, 0.1));

        await postgres.CrashAsync();
        var held = devices.SendAsync("rig", Reports.Json(1, 0.1));
        await Eventually.True(() => station.Running.Problems().ToList() is [_], "the outage is noticed");
        clock.Skip(600);
        await postgres.ResumeAsync();
        await held;

        // The others have backed off meanwhile, for up to 375 s.
        await watch.CheckAsync(CancellationToken.None);
        Assert.IsEmpty(await station.ListAsync("/api/alarms"));
        await devices.SendAsync("rig", Reports.Json(2, 0.1));
        clock.Skip(1);
        await devices.SendAsync("rig", Reports.Json(3, 0.1));
        clock.Skip(380);
        await watch.CheckAsync(CancellationToken.None);
        Assert.AreEqual("rig", (string?)Assert.ContainsSingle(await station.ListAsync("/api/alarms"))!["device"]);
        await devices.SendAsync("slow", Reports.Json(2, 0.1));
        clock.Skip(12);
        await watch.CheckAsync(CancellationToken.None);
        var alarms = await station.ListAsync("/api/alarms");
        Assert.AreEqual("dead rig", string.Join(' ', alarms.Select(alarm => (string?)alarm!["device"]).Order()));
    }
}
