using System.Net;
using System.Net.Http.Json;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Health;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Notices;
using FatigueMonitor.Station.Storage;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class NoticeTests : IDisposable
{
    private const string Name = "Öl <b>pump</b> \"3\"";

    private readonly SkippingClock _clock = new();
    private readonly TempFolder _folder = new();
    private readonly WebReceiver _webhook = new();

    public void Dispose()
    {
        _webhook.Dispose();
        _folder.Dispose();
    }

    [TestMethod]
    public async Task A_parts_own_threshold_sends_its_name_figures_and_link_by_webhook_and_e_mail()
    {
        string pem = await Certificates.WriteSelfSignedAsync(_folder);
        using var mail = new MailServer(X509Certificate2.CreateFromPemFile(pem, _folder["key.pem"]));
        var options = new StationOptions
        {
            Time = _clock,
            Webhook = _webhook.Url.Replace("://", "://ann:p%40ss@"),
            WebhookHeaders = ["X-Key: k-1"],
            Mail = new($"smtp://station@127.0.0.1:{mail.Port}", ["gone@plant.example", "crew@plant.example"])
            {
                Password = "secret",
                CaFile = pem,
            },
            PublicUrl = "https://station.example/",
        };
        await using var station = await LocalStation.StartAsync(options);
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await device.SendAsync("rig", Reports.Json(1, 0.5999));
        await device.SendAsync("rig", Reports.Json(3601, 0.6));
        await device.SendAsync("other", Reports.Json(1, 0.6));

        await using var browser = await Browser.OpenAsync($"{station.Running.DashboardUrl}/?device=rig");
        await browser.Page.ClickAsync("#edit-part");
        await browser.Page.GetByLabel("Name", new() { Exact = true }).Last.FillAsync(Name);
        await browser.Page.GetByLabel("Place").FillAsync("Hall 2");
        await browser.Page.GetByLabel("Damage, %").FillAsync("55");
        await browser.PhotographAsync("part");
        await browser.Page.GetByText("Save").ClickAsync();
        await browser.Shows("#title h1", Name);
        await Eventually.True(() => !mail.Mails.IsEmpty && !_webhook.Calls.IsEmpty, "both are sent");

        var (headers, body) = _webhook.Calls.First();
        var notice = JsonNode.Parse(body)!;
        Assert.Contains("Basic YW5uOnBAc3M=", headers);
        Assert.Contains("X-Key: k-1", headers);
        Assert.AreEqual((Name, 0.6), ((string?)notice["part"]!["name"], (double)notice["figures"]!["used"]!));
        Assert.AreEqual("https://station.example/?device=rig", (string?)notice["link"]);
        Assert.AreEqual($"[FatigueMonitor] {Name}: damage alarm raised", Assert.ContainsSingle(mail.Mails).Subject);
        Assert.MatchesRegex(
            @"(?s)passed 55 %.*\(rig\), Hall 2.*60 % of the limit.*167 days, until 2026-06-2.*\?device=rig",
            mail.Mails.First().TextBody
        );
        await browser.Shows("#problems", "refuses gone@plant.example");
        Assert.Contains("\"id\":\"rig\"", await station.Http.GetStringAsync("/api/fleet?search=%C3%B6L"));
    }

    [TestMethod]
    [DataRow("""{"name":"a\nBcc: x"}""", "one line")]
    [DataRow("""{"thresholds":{"damage":80}}""", "damage is 80")]
    [DataRow("""{"thresholds":{"damge":0.5}}""", "damge")]
    [DataRow("{", "not valid")]
    public async Task A_bad_part_is_refused_with_its_cause(string json, string cause)
    {
        await using var station = await LocalStation.StartAsync();
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await device.SendAsync("rig", Reports.Json(1, 0.1));
        using var answer = await station.Http.PutAsync(
            "/api/devices/rig/part",
            new StringContent(json, Encoding.UTF8, "application/json")
        );

        Assert.AreEqual(HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Contains(cause, await answer.Content.ReadAsStringAsync());
        Assert.AreEqual(
            HttpStatusCode.NotFound,
            (await station.Http.PutAsJsonAsync("/api/devices/none/part", new { })).StatusCode
        );
    }

    [TestMethod]
    public async Task A_webhook_that_refuses_is_told_of_by_every_other_way_and_stops_the_heartbeat()
    {
        const string Token = "a-token-for-this-test";
        using var watcher = new WebReceiver();
        _webhook.Answer = HttpStatusCode.Unauthorized;
        var options = new StationOptions
        {
            Time = _clock,
            Webhook = $"{_webhook.Url}private",
            Heartbeat = watcher.Url,
            HeartbeatSeconds = 1,
            Token = Token,
            Alarms = new() { SilenceSeconds = 1e6 },
        };
        await using var station = await LocalStation.StartAsync(options);
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        var heard = await device.ListenAsync("fatigue/@station/alarm");
        await Eventually.True(() => watcher.Calls.Count == 1, "the heart beats");
        await device.SendAsync("rig", Reports.Json(1, 0.9));

        await using var browser = await Browser.OpenAsync(
            $"{station.Running.DashboardUrl.Replace("://", $"://x:{Token}@")}/?device=rig"
        );
        await browser.Shows("#problems", "answered 401");
        await SkipUntilAsync(() => !heard.IsEmpty, "the problem is published");
        using var health = await station.Http.GetAsync("/health");
        Assert.AreEqual(
            (HttpStatusCode.ServiceUnavailable, "A problem with the webhook."),
            (health.StatusCode, await health.Content.ReadAsStringAsync())
        );
        Assert.AreEqual("ok", await station.Http.GetStringAsync("/health?intake=true"));
        Assert.MatchesRegex("\"kind\":\"station\".*401", heard.First());
        Assert.DoesNotContain("private", heard.First());
        Assert.ContainsSingle(watcher.Calls);

        _webhook.Answer = HttpStatusCode.OK;
        await SkipUntilAsync(() => heard.Count == 2 && watcher.Calls.Count > 1, "it is over");
        Assert.Contains("\"event\":\"cleared\"", heard.Last());
    }

    [TestMethod]
    public async Task A_database_that_cannot_be_written_is_told_of_without_it()
    {
        await using var postgres = await Postgres.StartAsync();
        await using var station = await LocalStation.StartAsync(
            new StationOptions
            {
                Time = _clock,
                Webhook = _webhook.Url,
                Database = postgres.Connection,
            }
        );
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        const string Full = """
            CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$
                BEGIN RAISE disk_full USING MESSAGE = 'No space left on device'; END $$;
            CREATE TRIGGER full_disk BEFORE INSERT ON devices EXECUTE FUNCTION refuse()
            """;
        station.Running.Database.Read(session => session.Execute(Full));
        var held = device.SendAsync("rig", Reports.Json(1, 0.1));

        await SkipUntilAsync(() => _webhook.Has("No space left"), "the webhook hears of it");
        Assert.Contains("No space left", await (await station.Http.GetAsync("/health")).Content.ReadAsStringAsync());
        station.Running.Database.Read(session => session.Execute("DROP TRIGGER full_disk ON devices"));
        Assert.IsTrue(await held);
        await Eventually.True(() => _webhook.Has("\"cleared\""), "it is over");
    }

    [TestMethod]
    public async Task An_unexpected_error_is_logged_and_is_not_called_malformed()
    {
        await using var station = await LocalStation.StartAsync();
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        station.Running.Database.Read(session =>
            session.Execute("INSERT INTO devices (id, state) VALUES ('rig', '[')")
        );

        Assert.IsFalse(await device.SendAsync("rig", Reports.Json(1, 0.1)));
        Assert.IsTrue(await device.SendAsync("shaft", Reports.Json(1, 0.1)));
        Assert.AreEqual((0, 1), (station.Running.Queue[Outcome.Malformed], station.Running.Queue[Outcome.Failed]));
        Assert.MatchesRegex(
            @"(?s)message of rig failed.*JsonException.* at FatigueMonitor\.Station",
            string.Concat(station.Log)
        );
        Assert.Contains("failed unexpectedly", await station.Http.GetStringAsync("/api/problems"));
    }

    [TestMethod]
    [DataRow(MqttProtocolVersion.V311, false)]
    [DataRow(MqttProtocolVersion.V311, true)]
    [DataRow(MqttProtocolVersion.V500, true)]
    public async Task A_subscriber_that_was_away_gets_the_alarms_however_many_reports_follow(
        MqttProtocolVersion version,
        bool restarts
    )
    {
        string users = _folder.Write("users", "rig:secret\n@scada:its\n");
        await using var station = await LocalStation.StartAsync(
            new StationOptions { Time = _clock, BrokerUsersFile = users }
        );
        string Url(string user) => station.Running.BrokerUrl.Replace("://", $"://{user}@");
        Task<MqttClientConnectResult> ConnectAsync(Publisher client, string user = "%40scada:its")
        {
            var settings = BrokerUrl
                .ClientOptions(BrokerUrl.Parse(Url(user)))
                .WithProtocolVersion(version)
                .WithClientId("scada")
                .WithCleanSession(false);
            return client.Client.ConnectAsync(
                (version == MqttProtocolVersion.V500 ? settings.WithSessionExpiryInterval(86_400) : settings).Build()
            );
        }

        using (var first = new Publisher())
        {
            await ConnectAsync(first);
            await first.Client.SubscribeAsync("fatigue/#", MqttQualityOfServiceLevel.AtLeastOnce);
            await first.Client.DisconnectAsync();
        }

        using (var device = await Publisher.ConnectAsync(Url("rig:secret")))
        {
            await device.SendAsync("rig", Reports.Json(1, 1.2));
            await Eventually.True(() => station.Running.Database.Read(Outbox.Count) == 0, "the alarms are published");
            for (int frames = 0; frames < 300; frames++)
                await device.SendAsync("rig", Reports.Json(1, 1.2));
        }

        if (restarts)
            await station.RestartAsync();
        using Publisher back = new(),
            stranger = new();
        Assert.AreNotEqual(
            MqttClientConnectResultCode.Success,
            (await ConnectAsync(stranger, "rig:secret")).ResultCode
        );
        var heard = back.Listen();
        await ConnectAsync(back);
        await Eventually.True(() => heard.Any(message => message.Contains("\"kind\":\"spent\"")), "it hears of it");

        using var again = await Publisher.ConnectAsync(Url("rig:secret"));
        await again.SendAsync("rig", Reports.Json(2, 1.2, gauge: "open"));
        await Eventually.True(
            () => heard.Any(message => message.Contains("\"kind\":\"sensor\"")),
            "it is still subscribed"
        );
        Assert.AreEqual(3, heard.Count(message => message.Contains("/alarm ")));
        await Eventually.True(
            () => station.Running.Database.Read(session => session.Number("SELECT COUNT(*) FROM missed")) == 0,
            "each is kept only until it is acknowledged"
        );
    }

    [TestMethod]
    public async Task Notices_that_are_always_refused_hold_up_no_other_and_age_alone_loses_none()
    {
        using var database = Database.Open(_folder.Root, null, mayCreate: true);
        using var session = database.Connect();
        foreach (string id in new[] { "refused-1", "refused-2", "refused-3", "welcome" })
        {
            new AlarmTable(["webhook"], () => "").Raise(
                session,
                id,
                AlarmKind.Damage,
                "",
                new DeviceState(),
                _clock.NowMilliseconds()
            );
            _clock.Skip(0.001);
        }

        var target = new Choosy();
        var courier = new Courier(target, database, _clock, new Problems());
        async Task DeliverForAsync(int seconds)
        {
            for (int second = 0; second < seconds; second++, _clock.Skip(1))
                await courier.DeliverStoredAsync(CancellationToken.None);
        }

        _clock.SetBy(8 * 86_400);
        await DeliverForAsync(5);
        Assert.AreEqual((1, 3), (target.Delivered, Outbox.Count(session)));
        await DeliverForAsync(20 * 15);
        Assert.AreEqual((1, 0), (target.Delivered, Outbox.Count(session)));
    }

    private Task SkipUntilAsync(Func<bool> condition, string what) =>
        Eventually.True(
            () =>
            {
                _clock.Skip(0.2);
                return condition();
            },
            what
        );

    private sealed class Choosy : INoticeTarget
    {
        public string Name => "webhook";

        public int Delivered { get; private set; }

        public Task SendAsync(Notice notice, CancellationToken cancellation) =>
            notice.Device == "welcome" ? Task.FromResult(++Delivered) : throw new IOException();
    }
}
