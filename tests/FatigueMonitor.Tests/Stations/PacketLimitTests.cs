using System.Net;
using System.Net.Sockets;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Brokers;
using FatigueMonitor.Station.Ingestion;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class PacketLimitTests
{
    [TestMethod]
    [DataRow("10FFFFFF7F", DisplayName = "256 MB")]
    [DataRow("10FDFF0F", DisplayName = "One byte over")]
    public async Task A_long_packet_is_refused_from_its_header_before_login(string header)
    {
        await using var station = await LocalStation.StartAsync();
        using var client = new TcpClient { NoDelay = true };
        await client.ConnectAsync(IPAddress.Loopback, new Uri(station.Running.BrokerUrl).Port);
        foreach (byte next in Convert.FromHexString(header))
            client.GetStream().WriteByte(next);

        await Eventually.True(
            () => station.Running.Queue[Outcome.Oversized] == 1,
            "it is counted, though no body was sent"
        );
        await Eventually.True(
            () => client.Client.Poll(0, SelectMode.SelectRead) && client.Available == 0,
            "the connection is dropped"
        );
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task A_long_message_is_refused_and_a_very_long_one_ends_only_its_connection(bool overTls)
    {
        using var folder = new TempFolder();
        string? pem = overTls ? await Certificates.WriteSelfSignedAsync(folder) : null;
        await using var station = await LocalStation.StartAsync(
            new StationOptions { CertificateFile = pem, KeyFile = overTls ? folder["key.pem"] : null }
        );
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl, pem);
        using var neighbour = await Publisher.ConnectAsync(station.Running.BrokerUrl, pem);

        // Four bytes of header, 20 of topic, two of packet id and one for no properties.
        const int LongestPayload = PacketLimit.LongestBytes - 27;
        Assert.IsFalse(await device.SendAsync("rig", new string(' ', 65_537)));
        Assert.IsFalse(await device.SendAsync("rig", new string('ÿ', LongestPayload / 2) + " "));
        Assert.IsTrue(await device.SendAsync("rig", Reports.Json(1, 0.1).PadRight(65_536)));
        await Assert.ThrowsAsync<MqttCommunicationException>(() =>
            device.SendAsync("rig", new string(' ', LongestPayload + 1))
        );
        Assert.AreEqual(3, station.Running.Queue[Outcome.Oversized]);
        Assert.IsTrue(await neighbour.SendAsync("shaft", Reports.Json(1, 0.1)));
    }

    [TestMethod]
    public async Task An_outside_broker_holds_back_very_long_packets()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var station = await LocalStation.StartAsync(
            new StationOptions { Broker = BrokerUrl.Parse(broker.Url) }
        );
        using var device = await Publisher.ConnectAsync(broker.Url);
        await device.SendAsync("rig", new string(' ', PacketLimit.LongestBytes));
        await device.SendAsync("rig", new string(' ', 70_000));
        await device.SendAsync("rig", Reports.Json(1, 0.1));
        await station.ListWhenAsync("/api/devices", list => list.Count == 1);
        Assert.AreEqual(1, station.Running.Queue[Outcome.Oversized]);
    }

    [TestMethod]
    public async Task An_outside_broker_without_MQTT_5_is_still_used()
    {
        int port = Tool.FreePort();
        using var broker = new MqttServerFactory().CreateMqttServer(
            new MqttServerOptionsBuilder()
                .WithDefaultEndpoint()
                .WithDefaultEndpointPort(port)
                .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
                .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
                .Build()
        );
        broker.ValidatingConnectionAsync += client =>
        {
            bool isVersion5 = client.ProtocolVersion == MqttProtocolVersion.V500;
            client.ReasonCode = isVersion5
                ? MqttConnectReasonCode.UnsupportedProtocolVersion
                : MqttConnectReasonCode.Success;
            return Task.CompletedTask;
        };
        await broker.StartAsync();
        await using var station = await LocalStation.StartAsync(
            new StationOptions { Broker = BrokerUrl.Parse($"mqtt://127.0.0.1:{port}") }
        );
        await broker.InjectApplicationMessage("fatigue/rig/report", Reports.Json(1, 0.1));
        Assert.AreEqual(
            "live",
            (string?)(await station.ListWhenAsync("/api/devices", list => list.Count == 1))[0]!["presence"]
        );
    }
}
