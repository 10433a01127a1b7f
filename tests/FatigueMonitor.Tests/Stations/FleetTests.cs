using System.Net;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class FleetTests
{
    [TestMethod]
    public async Task Two_stations_share_the_load_and_one_may_die()
    {
        const int Devices = 41;
        await using var postgres = await Postgres.StartAsync();
        using var broker = await Mosquitto.StartAsync();
        using var devices = await Publisher.ConnectAsync(broker.Url);
        await devices.SendAsync("rig-0", Reports.Json(1, 0.1), retain: true);
        await using var survivor = await LocalStation.StartAsync(
            new StationOptions { Database = postgres.Connection, Broker = BrokerUrl.Parse(broker.Url) }
        );
        Assert.AreEqual(
            "unheard",
            (string?)(await survivor.ListWhenAsync("/api/devices", list => list.Count == 1))[0]!["presence"]
        );

        async Task ReportAsync(int seq, double damage)
        {
            for (int id = 0; id < Devices; id++)
                await devices.SendAsync($"rig-{id}", Reports.Json(seq, damage));

            await survivor.ListWhenAsync("/api/devices", list =>
                list.Count(device => (int)device!["report"]!["seq"]! == seq) == Devices
            );
        }

        int port = Tool.FreePort();
        string[] shared = ["--database", postgres.Connection, "--mqtt", broker.Url];
        using (Tool.Fatigue(["serve", .. shared, "--listen", $"127.0.0.1:{port}"]))
        {
            await Eventually.True(() => Tool.IsListening(port), "the second station listens");
            await ReportAsync(2, 0.85);
            await ReportAsync(3, 0.86);
            Assert.IsInRange(Devices / 2, Devices * 3 / 2, survivor.Running.Queue[Outcome.Stored]);
        }

        // The broker may hand a report to the dead station before it notices; the next one makes up for it.
        await devices.SendAsync("rig-0", Reports.Json(4, 0.87));
        await ReportAsync(5, 0.88);
        Assert.AreEqual(
            Devices,
            (await survivor.ListAsync("/api/alarms")).Count(alarm => (string?)alarm!["kind"] == "damage")
        );

        const string Matrix = """{"columns":9,"rangeBin":0.001,"meanBin":0.002,"cells":[[2,3,10,0.5]]}""";
        await devices.SendAsync("rig-0", $$"""{"ledger":"a","points":[{"matrix":{{Matrix}}}]}""", "detail");
        await Eventually.True(
            () => StoredDevices.Read(null, postgres.Connection, "rig-0").Report.Points[0].Detail is not null,
            "the detail is stored"
        );
        Assert.EndsWith(
            "\r\n1,0.002,0.003,-0.002,10,0.5\r\n",
            await survivor.Http.GetStringAsync("/api/devices/rig-0/matrix.csv")
        );
    }

    [TestMethod]
    public async Task A_lost_broker_shows_in_the_health_route_and_is_found_again()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var station = await LocalStation.StartAsync(
            new StationOptions { Broker = BrokerUrl.Parse(broker.Url) }
        );
        Assert.AreEqual("ok", await station.Http.GetStringAsync("/health"));
        Assert.Contains("/api/devices/{id}/history.csv", await station.Http.GetStringAsync("/openapi.json"));
        broker.Stop();
        await Eventually.True(() => station.Running.Problems().Any(), "the loss is noticed");
        Assert.AreEqual(HttpStatusCode.ServiceUnavailable, (await station.Http.GetAsync("/health")).StatusCode);
        await broker.RestartAsync();
        using var device = await Publisher.ConnectAsync(broker.Url);
        await device.SendAsync("rig", Reports.Minimal(1, 0.5), retain: true);
        Assert.AreEqual(
            Reports.Minimal(1, 0.5),
            (await station.ListWhenAsync("/api/devices", list => list.Count == 1))[0]!["report"]!.ToJsonString()
        );
    }

    [TestMethod]
    public async Task A_serial_port_is_opened_when_its_cable_comes_back()
    {
        using var cable = await SerialCable.PlugInAsync();
        await using var station = await LocalStation.StartAsync(new StationOptions { SerialPorts = [cable.HostEnd] });
        await Eventually.True(() => !station.Running.Problems().Any(), "the port is open");
        cable.Unplug();
        await Eventually.True(() => station.Running.Problems().Count() == 1, "the loss is noticed");
        await cable.ReplugAsync();
        await using var board = FatigueRun.Start("simulate", "--scenario", "shaft", "--serial", cable.BoardEnd);
        Assert.AreEqual(
            "live",
            (string?)(await station.ListWhenAsync("/api/devices", list => list.Count == 1))[0]!["presence"]
        );
    }
}
