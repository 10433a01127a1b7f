using System.Net;
using System.Security.Cryptography.X509Certificates;
using FatigueMonitor.Analysis;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Storage;
using MQTTnet;
using MQTTnet.Exceptions;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class SafetyTests
{
    private const string Token = "a-token-for-this-test";

    [TestMethod]
    public void An_address_beyond_loopback_needs_a_token_and_broker_users()
    {
        var open = new StationOptions { Listen = "0.0.0.0:8080" };
        foreach (var options in new[] { open, open with { Token = Token }, open with { BrokerUsersFile = "users" } })
        {
            Assert.Contains(
                "other computers",
                Assert.Throws<InputException>(() => OptionsCheck.Require(options)).Message
            );
        }

        var guarded = open with { Token = Token, BrokerUsersFile = "users" };
        Assert.AreEqual(IPAddress.Any, OptionsCheck.Require(guarded).Address);
    }

    [TestMethod]
    [DataRow("--listen", "8080")]
    [DataRow("--webhook", "nowhere")]
    [DataRow("--database", "nonsense")]
    [DataRow("--tls-key", "key.pem")]
    public async Task A_bad_setting_is_named(string flag, string value) =>
        Assert.Contains(flag, await FatigueRun.Refuses("serve", flag, value));

    [TestMethod]
    [DataRow("Authorization", "Bearer wrong", HttpStatusCode.Unauthorized)]
    [DataRow("Authorization", "Basic eDphLXRva2VuLWZvci10aGlzLXRlc3Q=", HttpStatusCode.OK)]
    [DataRow("Host", "other.example", HttpStatusCode.Forbidden)]
    [DataRow("Host", "localhost", HttpStatusCode.OK)]
    [DataRow("Origin", "http://other.example", HttpStatusCode.Forbidden)]
    [DataRow("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task Token_host_and_origin_are_checked(string header, string value, HttpStatusCode expected)
    {
        await using var station = await LocalStation.StartAsync(new StationOptions { Token = Token });
        var headers = station.Http.DefaultRequestHeaders;
        headers.Add("Authorization", $"Bearer {Token}");
        headers.Remove(header);
        headers.Add(header, value);
        Assert.AreEqual(expected, (await station.Http.GetAsync("/api/devices")).StatusCode);
    }

    [TestMethod]
    public async Task Over_TLS_a_device_needs_its_password_and_publishes_only_as_itself()
    {
        using var folder = new TempFolder();
        string pem = await Certificates.WriteSelfSignedAsync(folder);
        using var certificate = X509CertificateLoader.LoadCertificateFromFile(pem);
        await using var station = await LocalStation.StartAsync(
            new StationOptions
            {
                CertificateFile = pem,
                KeyFile = folder["key.pem"],
                BrokerUsersFile = folder.Write("users", "# Bay 1\r\nrig:secret\r\nshaft:other\r\n"),
            }
        );
        string Url(string user) =>
            station.Running.BrokerUrl.Replace("mqtts://", $"mqtts://{user}@", StringComparison.Ordinal);

        using var stranger = await Publisher.ConnectAsync(Url("rig:other"), pem);
        Assert.IsFalse(stranger.Client.IsConnected);
        using var device = await Publisher.ConnectAsync(Url("rig:secret"), pem);
        Assert.IsTrue(await device.SendAsync("rig", Reports.Json(1, 0)));
        Assert.IsFalse(await device.SendAsync("shaft", Reports.Json(1, 0)));
        Assert.AreEqual(
            MqttClientSubscribeResultCode.NotAuthorized,
            (await device.Client.SubscribeAsync("fatigue/#")).Items.Single().ResultCode
        );

        using var https = new HttpClient(
            new HttpClientHandler
            {
                ServerCertificateCustomValidationCallback = (_, served, _, _) => certificate.Equals(served),
            }
        );
        Assert.StartsWith("https://", station.Running.DashboardUrl);
        Assert.Contains("fatigue_devices 1\n", await https.GetStringAsync($"{station.Running.DashboardUrl}/metrics"));
    }

    [TestMethod]
    public async Task Bad_messages_and_too_many_ids_are_counted_and_stop_nothing()
    {
        await using var station = await LocalStation.StartAsync(new StationOptions { MostDevices = 3 });
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        string[] badMessages =
        [
            "{",
            "[]",
            "null",
            Reports.Minimal(1, 0).ToUpperInvariant(),
            Reports.Json(1, -1),
            """{"frames":1,"points":[null]}""",
            new string(' ', 70_000),
        ];
        foreach (string bad in badMessages)
            Assert.IsFalse(await device.SendAsync("rig-0", bad));

        for (int id = 0; id < 10; id++)
            await device.SendAsync($"rig-{id}", Reports.Json(1, 0.1));

        await device.SendAsync("rig-2", Reports.Json(2, 0.2));
        string metrics = await station.Http.GetStringAsync("/metrics");
        string[] expected =
        [
            "\"malformed\"} 6\n",
            "\"oversized\"} 1\n",
            "\"over_device_limit\"} 7\n",
            "fatigue_damage_ratio{device=\"rig-2\"} 0.2\n",
        ];
        foreach (string line in expected)
            Assert.Contains(line, metrics);

        Assert.AreEqual("rig-2", (string?)(await station.ListAsync("/api/devices"))[0]!["id"]);
    }

    [TestMethod]
    public async Task Outside_text_stays_text_in_SQL_and_spreadsheets()
    {
        await using var station = await LocalStation.StartAsync();
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await device.SendAsync("rig", Reports.Json(1, 0.25, ledger: "=1+1,\"');--"));
        Assert.EndsWith(
            ",1,\"'=1+1,\"\"');--\",1,1,0,hull,0.25\r\n",
            await station.Http.GetStringAsync("/api/devices/rig/history.csv")
        );
        Assert.Contains("\"devices\":[]", await station.Http.GetStringAsync("/api/fleet?search=%25"));
        Assert.Contains("\"id\":\"rig\"", await station.Http.GetStringAsync("/api/fleet?search=RI"));
    }

    [TestMethod]
    public async Task Killing_the_station_loses_nothing_that_it_acknowledged()
    {
        using var folder = new TempFolder();
        int port = Tool.FreePort();
        long[] acknowledged = new long[8];
        async Task PublishAsync(int index)
        {
            using var device = await Publisher.ConnectAsync($"mqtt://127.0.0.1:{port}");
            while (await device.SendAsync($"rig-{index}", Reports.Json(acknowledged[index] + 1, 0.1)))
                acknowledged[index]++;
        }

        Task publishing;
        using (Tool.Fatigue("serve", "--data", folder.Root, "--listen", "127.0.0.1:0", "--broker-port", $"{port}"))
        {
            await Eventually.True(() => Tool.IsListening(port), "the station listens");
            publishing = Task.WhenAll(Enumerable.Range(0, acknowledged.Length).Select(PublishAsync));
            await Eventually.True(() => acknowledged.Min() > 30, "reports flow");
        }

        await Assert.ThrowsAsync<MqttCommunicationException>(() => publishing);
        foreach (var (index, seq) in acknowledged.Index())
            Assert.IsInRange(seq, seq + 1, StoredDevices.Read(folder.Root, null, $"rig-{index}")!.Report.Seq);
    }
}
