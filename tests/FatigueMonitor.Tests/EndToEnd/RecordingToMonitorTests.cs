using System.Text.Json.Nodes;

namespace FatigueMonitor.Tests.EndToEnd;

[TestClass]
public sealed class RecordingToMonitorTests
{
    private const string Cantilever = "recordings/cantilever-rosette-10hz.csv";

    [TestMethod]
    [DataRow(Cantilever)]
    [DataRow("random-three-gauges.csv")]
    public async Task Damage_received_over_serial_equals_analyze(string recording)
    {
        using var cable = await SerialCable.PlugInAsync();
        await AssertReceivedEqualsAnalyzed(recording, ["--serial", cable.BoardEnd], ["--serial", cable.HostEnd]);
    }

    [TestMethod]
    [DataRow(Cantilever)]
    [DataRow("random-tension-torsion.csv")]
    public async Task Damage_received_over_mqtt_equals_analyze(string recording)
    {
        using var broker = await Mosquitto.StartAsync();
        await AssertReceivedEqualsAnalyzed(recording, ["--mqtt", broker.Url], ["--mqtt", broker.Url]);
    }

    [TestMethod]
    public async Task A_monitor_that_comes_late_gets_the_last_report_and_is_told_the_device_is_offline()
    {
        using var broker = await Mosquitto.StartAsync();
        string[] job = ["--input", TestData.Reference("circle.csv"), "--repeat", "10", "--material", "S460N"];
        await FatigueRun.Succeeds(["simulate", .. job, "--mqtt", broker.Url, "--speed", "max", "--id", "late"]);

        await using var monitor = FatigueRun.Start("monitor", "--mqtt", broker.Url, "--json");
        await Eventually.True(
            () => monitor.JsonLines.Count > 0 && monitor.Error.Contains("late is offline"),
            "the stored report and status arrive"
        );
        Assert.AreEqual(400, (int)monitor.JsonLines[0]["frames"]!);
    }

    [TestMethod]
    public async Task A_killed_board_leaves_its_last_will()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var monitor = FatigueRun.Start("monitor", "--mqtt", broker.Url);
        using (Tool.Fatigue("simulate", "--scenario", "rig", "--mqtt", broker.Url))
            await Eventually.True(() => monitor.Output.Contains("rig (synthetic)"), "the rig reports");

        await Eventually.True(() => monitor.Error.Contains("rig is offline"), "the will arrives");
    }

    [TestMethod]
    public async Task Board_and_monitor_both_come_back_after_the_broker_restarts()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var monitor = FatigueRun.Start("monitor", "--mqtt", broker.Url, "--json");
        await using var board = FatigueRun.Start("simulate", "--scenario", "rig", "--mqtt", broker.Url, "--speed", "5");
        await Eventually.True(() => monitor.JsonLines.Count > 1, "reports flow");

        await broker.RestartAsync();
        int before = monitor.JsonLines.Count;
        await Eventually.True(() => monitor.JsonLines.Count > before + 3, "reports flow again");
        Assert.AreEqual(1, (double)monitor.JsonLines[^1]["coverage"]!);
    }

    [TestMethod]
    public async Task A_last_report_that_cannot_be_delivered_is_a_failure()
    {
        string[] job = ["--input", TestData.Reference("circle.csv"), "--material", "S460N"];
        string noBroker = $"mqtt://127.0.0.1:{Tool.FreePort()}";
        var run = await FatigueRun.Start(["simulate", .. job, "--mqtt", noBroker, "--speed", "max"]).EndsWith(1);
        Assert.Contains("could not be sent", run.Error);
    }

    private static async Task AssertReceivedEqualsAnalyzed(string recording, string[] boardLink, string[] hostLink)
    {
        string[] job =
        [
            recording == Cantilever ? TestData.External(recording) : TestData.Reference(recording),
            "--material",
            TestData.ReferenceMaterial,
            "--repeat",
            "3",
        ];
        var analyzed = (await FatigueRun.Succeeds(["analyze", .. job, "--json"])).Json;

        await using var monitor = FatigueRun.Start(["monitor", .. hostLink, "--json"]);
        await Eventually.True(() => monitor.Error.Contains("Listening"), "the monitor listens");
        await FatigueRun.Succeeds(["simulate", "--input", .. job, .. boardLink, "--speed", "max"]);

        string[] members = ["cycles", "damage", "closedDamage", "worstCycle", "hullDamageFrom"];
        bool Equal(JsonNode report) =>
            (long)report["frames"]! == (long)analyzed["frames"]!
            && members.All(member =>
                JsonNode.DeepEquals(report["points"]![0]![member], analyzed["points"]![0]![member])
            );
        await Eventually.True(
            () => monitor.JsonLines is [.., var last] && Equal(last),
            $"the last report equals {analyzed["points"]![0]!["damage"]}"
        );
    }
}
