using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Links.Boards;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Tests.Stations;

/// <summary>What it takes to leave a station running for years.</summary>
[TestClass]
public sealed class ServiceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public async Task After_a_power_cut_it_starts_before_its_broker_and_its_database()
    {
        await using var postgres = await Postgres.StartAsync();
        using var broker = await Mosquitto.StartAsync();
        await postgres.CrashAsync();
        broker.Stop();

        await using var station = await LocalStation.StartAsync(
            new StationOptions { Database = postgres.Connection, Broker = BrokerUrl.Parse(broker.Url) }
        );
        Assert.Contains("FatigueMonitor", await station.Http.GetStringAsync("/"));
        Assert.MatchesRegex(
            "(?s)The database cannot.*The broker mqtt",
            await (await station.Http.GetAsync("/health")).Content.ReadAsStringAsync()
        );
        Assert.HasCount(2, station.Log);

        await broker.RestartAsync();
        using var device = await Publisher.ConnectAsync(broker.Url);
        await device.SendAsync("rig", Reports.Json(1, 0.9), retain: true);
        await postgres.ResumeAsync();
        await Eventually.True(() => !station.Running.Problems().Any(), "both are found");
        await station.ListWhenAsync("/api/alarms", list => list.Count == 1);
    }

    [TestMethod]
    public async Task A_wrong_user_or_database_ends_it_with_the_cause()
    {
        await using var postgres = await Postgres.StartAsync();
        using var broker = await Mosquitto.StartAsync("allow_anonymous false");
        async Task<string> ErrorAsync(params string[] flags) =>
            (await FatigueRun.Start(["serve", "--listen", "127.0.0.1:0", .. flags]).EndsWith(1)).Error;

        Assert.Contains("NotAuthorized", await ErrorAsync("--data", _folder.Root, "--mqtt", broker.Url));
        Assert.Contains(
            "\"nobody\" does not exist",
            await ErrorAsync("--database", $"{postgres.Connection};Username=nobody", "--mqtt", broker.Url)
        );
    }

    [TestMethod]
    [DataRow(true, DisplayName = "A frozen station")]
    [DataRow(false, DisplayName = "Another program")]
    public async Task One_transaction_that_hangs_does_not_stop_the_fleet(bool isStation)
    {
        await using var postgres = await Postgres.StartAsync();
        await using var station = await LocalStation.StartAsync(new StationOptions { Database = postgres.Connection });
        using var devices = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await devices.SendAsync("held", Reports.Json(1, 0.1));
        using var frozen = station.Running.Database.Connect().Begin();
        if (!isStation)
            frozen.Execute("SET LOCAL idle_in_transaction_session_timeout = 0");
        DeviceTable.Lock(frozen, "held");

        await devices.SendAsync("held", Reports.Json(2, 0.1));
        Assert.IsTrue(await devices.SendAsync("free", Reports.Json(1, 0.1)));
        if (!isStation)
        {
            Assert.Contains("has locked held", await station.Http.GetStringAsync("/api/problems"));
            frozen.Commit();
        }

        for (int seq = 3; !await devices.SendAsync("held", Reports.Json(seq, 0.1)); seq++)
            await Task.Delay(seq < 300 ? 200 : throw new AssertFailedException("It stays locked."));
        Assert.AreEqual("ok", await station.Http.GetStringAsync("/health"));
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public async Task The_manuals_Mosquitto_rules_work_and_rules_that_leave_the_station_deaf_are_told_of(bool isWhole)
    {
        string manual = File.ReadAllText(Path.Combine(TestData.Repository, "docs", "running-a-station.md"));
        string rules = isWhole
            ? manual.Split("```").Single(block => block.Contains("pattern readwrite"))
            : "pattern readwrite fatigue/%u/#\n";
        using var broker = await Mosquitto.StartAsync($"allow_anonymous true\nacl_file {_folder.Write("acl", rules)}");
        string Url(string user) => broker.Url.Replace("://", $"://{user}:x@");
        await using var station = await LocalStation.StartAsync(
            new StationOptions { Broker = BrokerUrl.Parse(Url("station")) }
        );
        using var device = await Publisher.ConnectAsync(Url("rig"));
        var alarms = await device.ListenAsync("fatigue/rig/alarm");

        Assert.IsFalse(await device.SendAsync("shaft", Reports.Json(1, 0)));
        Assert.IsTrue(await device.SendAsync("rig", Reports.Json(1, 0.9)));
        await Eventually.True(
            () => isWhole ? !alarms.IsEmpty : station.Log.Any(line => line.Contains("passes nothing on")),
            "it hears, or says why not"
        );
    }

    [TestMethod]
    public async Task TLS_sends_its_chain_and_takes_up_a_renewed_certificate()
    {
        string first = Certificates.WriteChain(_folder, "first");
        var options = new StationOptions { CertificateFile = _folder["chain.pem"], KeyFile = _folder["key.pem"] };
        await using var station = await LocalStation.StartAsync(options);

        // A program of its own has not seen the intermediate.
        async Task ServesAsync(string root)
        {
            foreach (string url in new[] { station.Running.BrokerUrl, station.Running.DashboardUrl })
            {
                using var client = new Tool(
                    "openssl",
                    "s_client",
                    "-connect",
                    new Uri(url).Authority,
                    "-CAfile",
                    root,
                    "-verify_return_error"
                );
                client.Input.Close();
                Assert.Contains("Verification: OK", await client.OutputAsync());
            }
        }

        await ServesAsync(first);
        _folder.Write("chain.pem", "half written");
        await Eventually.True(() => station.Running.Problems().Any(), "the bad file is noticed");
        await ServesAsync(first);
        string second = Certificates.WriteChain(_folder, "second");
        await Eventually.True(() => !station.Running.Problems().Any(), "the new one is read");
        await ServesAsync(second);
    }

    [TestMethod]
    public async Task Passwords_are_hashed_beside_plain_ones_and_a_running_station_takes_up_new_users()
    {
        // PBKDF2-HMAC-SHA256 of "passwd" with the salt "salt" and one round, from RFC 7914, section 11.
        const string Known =
            "$pbkdf2-sha256$1$73616c74$55ac046e56e3089fec1691c22544b605f94185216dde0465e68b9d57c20dacbc";
        string users = _folder.Write("users", $"# Bay 1\nrig:plain\nrfc:{Known}\n");
        await using var station = await LocalStation.StartAsync(new StationOptions { BrokerUsersFile = users });
        async Task<bool> IsAdmittedAsync(string user)
        {
            using var client = await Publisher.ConnectAsync(station.Running.BrokerUrl.Replace("://", $"://{user}@"));
            return client.Client.IsConnected;
        }

        Assert.Contains("plain passwords", Assert.ContainsSingle(station.Log));
        await FatigueRun.Succeeds("station", "hash-users", users);
        string password = (await FatigueRun.Succeeds("station", "add-user", users, "shaft")).Output.Trim();
        await Eventually.True(() => IsAdmittedAsync($"shaft:{password}").Result, "the new user is admitted");

        Assert.MatchesRegex(@"\A# Bay 1\n(\w+:\$pbkdf2\S+\n){3}\z", File.ReadAllText(users));
        Assert.IsTrue(await IsAdmittedAsync("rig:plain") && await IsAdmittedAsync("rfc:passwd"));
        Assert.IsFalse(
            await IsAdmittedAsync("rig:wrong") || await IsAdmittedAsync($"rfc:{Uri.EscapeDataString(Known)}")
        );
    }

    [TestMethod]
    [DataRow(false, false)]
    [DataRow(false, true)]
    [DataRow(true, false)]
    public async Task A_backup_of_a_running_station_goes_whole_into_another_that_runs(
        bool fromPostgres,
        bool toPostgres
    )
    {
        await using var postgres = fromPostgres || toPostgres ? await Postgres.StartAsync() : null;
        var options = new StationOptions { Time = new SkippingClock() };
        await using var source = await LocalStation.StartAsync(
            options with
            {
                Database = fromPostgres ? postgres!.Connection : null,
            }
        );
        await using var target = await LocalStation.StartAsync(
            options with
            {
                Database = toPostgres ? postgres!.Connection : null,
            }
        );
        using var device = await Publisher.ConnectAsync(source.Running.BrokerUrl);
        using var other = await Publisher.ConnectAsync(target.Running.BrokerUrl);
        await device.SendAsync("rig", Reports.Json(1, 0.5));
        await device.SendAsync("rig", Reports.Json(100, 0.9, boot: 2));
        await device.SendAsync("rig", Reports.Detail(), "detail");
        await device.SendAsync("rig", Reports.Json(1, 0, "b"));
        await source.Http.PutAsJsonAsync("/api/devices/rig/part", new { name = "Left arm" });
        await other.SendAsync("shaft", Reports.Json(1, 0.1));

        string[] restore = ["station", "restore", _folder["monday.db"], .. target.StoreFlags];
        await FatigueRun.Succeeds(["station", "backup", _folder["monday.db"], .. source.StoreFlags]);
        Assert.Contains(
            "exists already",
            await FatigueRun.Refuses(["station", "backup", _folder["monday.db"], .. source.StoreFlags])
        );
        Assert.Contains("--replace", await FatigueRun.Refuses(restore));
        string saved = (await FatigueRun.Succeeds([.. restore, "--replace"]))
            .Output.Split("saved in ")[1]
            .Trim()
            .TrimEnd('.');

        foreach (
            string route in new[] { "devices", "alarms?device=rig", "devices/rig/history", "devices/rig/runs/1/matrix" }
        )
        {
            Assert.IsTrue(
                JsonNode.DeepEquals(await source.ListAsync($"/api/{route}"), await target.ListAsync($"/api/{route}")),
                route
            );
        }

        await FatigueRun.Succeeds("station", "restore", saved, "--data", _folder["before"]);
        Assert.AreEqual(0.1, StoredDevices.Read(_folder["before"], null, "shaft").Report.Points[0].GoverningDamage());

        File.WriteAllBytes(_folder["cut.db"], File.ReadAllBytes(_folder["monday.db"])[..20_000]);
        Assert.Contains(
            "not a whole backup",
            await FatigueRun.Refuses(["station", "restore", _folder["cut.db"], "--replace", .. target.StoreFlags])
        );
    }

    [TestMethod]
    public async Task Under_systemd_it_reads_its_settings_file_and_says_when_it_is_ready()
    {
        int port = Tool.FreePort();
        string settings = _folder["station.json"];
        await FatigueRun.Succeeds("init", "station", "--output", settings);
        File.WriteAllText(settings, File.ReadAllText(settings).Replace("// \"token\"", "\"brokerPort\": 0, \"token\""));
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(_folder["notify"]));
        string program = Path.Combine(AppContext.BaseDirectory, "fatigue.dll");
        using var service = new Tool(
            "env",
            $"NOTIFY_SOCKET={_folder["notify"]}",
            "dotnet",
            program,
            "serve",
            "--settings",
            settings,
            "--listen",
            $"127.0.0.1:{port}"
        );

        byte[] said = new byte[64];
        Assert.AreEqual(
            "READY=1",
            Encoding.ASCII.GetString(said, 0, await systemd.ReceiveAsync(said).WaitAsync(TimeSpan.FromMinutes(1)))
        );
        using var http = new HttpClient();
        Assert.AreEqual(
            HttpStatusCode.Unauthorized,
            (await http.GetAsync($"http://127.0.0.1:{port}/api/ids")).StatusCode
        );
        Assert.IsTrue(File.Exists(Path.Combine(_folder["fatigue-data"], Database.FileName)));
        await FatigueRun.Succeeds("station", "backup", _folder["copy.db"], "--settings", settings);

        using var stop = new Tool("kill", $"{service.Id}");
        await service.OutputAsync();
    }

    [TestMethod]
    [DataRow("""{"alarmDamge": 0.5}""", "Did you mean 'alarmDamage'")]
    [DataRow("""{"alarmDamage": 80}""", "from 0.000001 to 1")]
    [DataRow("""{"listen": ["a", "b"]}""", "'listen' must be one")]
    [DataRow("""{"mailTo": "crew@plant.example"}""", "needs both")]
    [DataRow("""{"smtp": "smtp://127.0.0.1:1", "mailTo": "crew"}""", "not one e-mail address")]
    [DataRow("""{"webhook": "http://127.0.0.1:1", "webhookHeader": "A: b\r\nC: d"}""", "Name: value")]
    public async Task A_bad_settings_file_names_the_cause(string json, string cause) =>
        Assert.Contains(cause, await FatigueRun.Refuses("serve", "--settings", _folder.Write("station.json", json)));

    [TestMethod]
    public async Task A_station_shares_its_port_and_closes_it_when_the_cable_is_pulled()
    {
        using var cable = await SerialCable.PlugInAsync();
        string terminal = File.ResolveLinkTarget(cable.HostEnd, returnFinalTarget: true)!.FullName;
        using var station = Tool.Fatigue(
            "serve",
            "--serial",
            cable.HostEnd,
            "--data",
            _folder.Root,
            "--listen",
            "127.0.0.1:0",
            "--broker-port",
            "0"
        );
        bool IsHeld() =>
            new DirectoryInfo($"/proc/{station.Id}/fd")
                .GetFiles()
                .Any(file => file.LinkTarget?.Split(' ')[0] == terminal);
        await Eventually.True(IsHeld, "the station holds the port");
        await using (FatigueRun.Start("simulate", "--scenario", "shaft", "--serial", cable.BoardEnd))
        {
            await FatigueRun.Succeeds("device", "backup", _folder["ledger"], "--serial", terminal);
            Assert.AreEqual("shaft", BackupFile.Read(_folder["ledger"]).DeviceId);
            Assert.IsGreaterThan(0, StoredDevices.Read(_folder.Root, null, "shaft").Report.Seq);
        }

        cable.Unplug();
        await Eventually.True(() => !IsHeld(), "it lets go, so that the cable gets its name again");
        Assert.Contains("/dev/serial/by-id", PortNames.Advice("/dev/ttyUSB7")!);
    }

    [TestMethod]
    public async Task Faults_of_a_board_have_alarms_and_metrics_and_a_tripped_one_comes_first()
    {
        await using var station = await LocalStation.StartAsync(new StationOptions { Time = new SkippingClock() });
        using var devices = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await devices.SendAsync("a", Reports.Json(1, 0.9, warning: "storage"));
        await devices.SendAsync("b", """{"frames":6000,"coverage":0.4,"points":[{"damage":{"hull":0}}]}""");
        await devices.SendAsync("c", Reports.Json(1, 0.1, warning: "tripped"));

        string metrics = await station.Http.GetStringAsync("/metrics");
        string[] expected =
        [
            "storage_failing{device=\"a\"} 1",
            "coverage_ratio{device=\"b\"} 0.4",
            "kind=\"coverage\"} 1",
            "tripped{device=\"c\"} 1",
        ];
        foreach (string line in expected)
            Assert.Contains(line, metrics);
        Assert.Contains(
            "because its damage has reached",
            (await station.ListAsync("/api/devices"))[0]!["warnings"]!.ToJsonString()
        );
    }

    [TestMethod]
    public async Task The_description_has_the_token_and_each_routes_failures()
    {
        await using var station = await LocalStation.StartAsync();
        var description = JsonNode.Parse(await station.Http.GetStringAsync("/openapi.json"))!;

        Assert.AreEqual("""[{"bearer":[]},{"basic":[]}]""", description["security"]!.ToJsonString());
        Assert.AreEqual("[]", description["paths"]!["/health"]!["get"]!["security"]!.ToJsonString());
        var answers = description["paths"]!["/api/alarms/{id}/acknowledge"]!["post"]!["responses"]!.AsObject();
        Assert.AreEqual("200 401 403 404 503", string.Join(' ', answers.Select(answer => answer.Key).Order()));
    }
}
