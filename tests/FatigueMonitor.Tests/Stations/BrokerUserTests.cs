using System.Text;
using FatigueMonitor.Analysis;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Security;
using MQTTnet;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class BrokerUserTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public async Task An_operator_reads_everything_and_sends_commands_but_cannot_report()
    {
        await using var station = await StartAsync();
        using var device = await Publisher.ConnectAsync(Url(station, "rig:secret"));
        using var watcher = await Publisher.ConnectAsync(Url(station, "%40anna:hers"));
        var commands = await device.ListenAsync("fatigue/rig/command");
        var heard = await watcher.ListenAsync("#");

        foreach (string type in new[] { "report", "status", "detail", "reply", "alarm" })
            Assert.IsFalse(await watcher.SendAsync("rig", Reports.Json(1, 0), type), type);

        Assert.IsFalse(await device.SendAsync("rig", "reset rig", "command"));
        Assert.AreEqual(6, station.Running.Queue[Outcome.Forbidden]);
        Assert.IsTrue(await watcher.SendAsync("rig", "status", "command"));
        Assert.IsTrue(await device.SendAsync("rig", Reports.Json(1, 0.9)));
        await Eventually.True(
            () => heard.Count == 3 && !commands.IsEmpty,
            "the command, the report and its alarm are heard"
        );
        CollectionAssert.AreEquivalent(
            new[] { "fatigue/rig/command", "fatigue/rig/report", "fatigue/rig/alarm" },
            heard.Select(message => message.Split(' ')[0]).ToArray()
        );
        Assert.AreEqual("fatigue/rig/command status", Assert.ContainsSingle(commands));
    }

    [TestMethod]
    public async Task An_operator_cannot_take_a_devices_place_on_the_broker()
    {
        await using var station = await StartAsync();
        using Publisher device = new(),
            other = new();
        Task<MqttClientConnectResult> ConnectAsync(Publisher client, string user) =>
            client.Client.ConnectAsync(
                BrokerUrl.ClientOptions(BrokerUrl.Parse(Url(station, user))).WithClientId("rig").Build()
            );

        await ConnectAsync(device, "rig:secret");
        Assert.AreEqual(
            MqttClientConnectResultCode.BadUserNameOrPassword,
            (await ConnectAsync(other, "%40anna:hers")).ResultCode
        );
        Assert.IsTrue(await device.SendAsync("rig", Reports.Json(1, 0)));
    }

    [TestMethod]
    public async Task The_commands_work_with_an_operators_account_and_explain_a_devices()
    {
        await using var station = await StartAsync();
        await using var board = FatigueRun.Start("simulate", "--scenario", "rig", "--mqtt", Url(station, "rig:secret"));
        await station.ListWhenAsync("/api/devices", list => list.Count == 1);
        Assert.Contains(
            "frames a second",
            (
                await FatigueRun.Succeeds("device", "status", "--id", "rig", "--mqtt", Url(station, "%40anna:hers"))
            ).Output
        );
        Assert.Contains(
            "may not read",
            (
                await FatigueRun.Start("monitor", "--seconds", "1", "--mqtt", Url(station, "rig:secret")).EndsWith(1)
            ).Error
        );
    }

    [TestMethod]
    [DataRow("utf-8", "# Bay 1\r\nrig:Größe: 1#x\r\n")]
    [DataRow("utf-16", "rig:Größe: 1#x")]
    [DataRow("utf-8", " rig : Größe: 1#x\t\n \n")]
    public async Task A_password_is_read_as_it_was_meant(string encoding, string text)
    {
        File.WriteAllText(_folder["users"], text, Encoding.GetEncoding(encoding));
        var users = BrokerUsers.Read(_folder["users"]);
        Assert.IsTrue(await users.AdmitsAsync("rig", "Größe: 1#x"));
        Assert.IsFalse(await users.AdmitsAsync("rig", "Größe"));
    }

    [TestMethod]
    public void A_password_in_a_legacy_code_page_is_refused_and_not_repeated()
    {
        File.WriteAllText(_folder["users"], "# Größe 1\nrig:Größe\n", Encoding.Latin1);
        Assert.AreEqual(
            $"Line 2 of {_folder["users"]} is not UTF-8. Save the file as UTF-8.",
            Assert.Throws<InputException>(() => BrokerUsers.Read(_folder["users"])).Message
        );
    }

    private static string Url(LocalStation station, string user) =>
        station.Running.BrokerUrl.Replace("://", $"://{user}@", StringComparison.Ordinal);

    private Task<LocalStation> StartAsync() =>
        LocalStation.StartAsync(
            new StationOptions
            {
                BrokerUsersFile = _folder.Write("users", "rig:secret\n@anna:hers\n"),
                Alarms = new() { SilenceSeconds = 1000 },
            }
        );
}
