using System.Text.Json.Nodes;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Links;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Simulator;
using FatigueMonitor.Simulator.Hardware;

namespace FatigueMonitor.Tests.EndToEnd;

/// <summary>The fatigue command against a virtual board, over a real serial line.</summary>
[TestClass]
public sealed class DeviceCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public async Task A_boards_life_from_set_up_to_its_replacement()
    {
        using var cable = await SerialCable.PlugInAsync();
        string[] Device(params string[] words) => ["device", .. words, "--serial", cable.HostEnd];
        async Task<JsonNode> Report() => (await FatigueRun.Succeeds(Device("status", "--json"))).Json["report"]!;
        async Task<double> Hull() => (double)(await Report())["points"]![0]!["damage"]!["hull"]!;

        double worn;
        await using (var board = new RunningBoard(cable.BoardEnd))
        {
            Assert.Contains("no profile", (await FatigueRun.Succeeds(Device("status"))).Error);
            Assert.Contains(
                "next one up is 133.333",
                await FatigueRun.Refuses(Device("configure", "--material", "S460N", "--rate", "128"))
            );
            await FatigueRun.Succeeds(Device("configure", "--material", "S460N", "--id", "pump-3"));
            var check = await FatigueRun.Succeeds(Device("check"));
            Assert.MatchesRegex(@"\n3 +0 µε +0 µε +0.0\d µε .* 100.0 %  good\n", check.Output);
            Assert.Contains("The board's, 10 µε, will do.", check.Output);
            await FatigueRun.Succeeds(Device("calibrate"));

            board.Amplitude = 2000;
            await Task.Delay(300);
            Assert.Contains("load is changing", await FatigueRun.Refuses(Device("zero")));
            var failed = (await FatigueRun.Start(Device("check", "--json")).EndsWith(2)).Json;
            Assert.AreEqual(("bad", null), ((string?)failed["verdict"], (double?)failed["gateToUse"]));
            board.Amplitude = 0;
            await Task.Delay(300);

            await FatigueRun.Succeeds(Device("configure", "--material", "7075-T651"));
            Assert.IsGreaterThan(0, worn = await Hull());
            await FatigueRun.Succeeds(Device("backup", _folder["pump.ledger"]));
            Assert.Contains("exists already", await FatigueRun.Refuses(Device("backup", _folder["pump.ledger"])));
            Assert.Contains("threeGauges", (await FatigueRun.Succeeds(Device("benchmark"))).Output);

            string ledger = (string)(await Report())["ledger"]!;
            Assert.Contains("type that id", await FatigueRun.Refuses(Device("reset")));
            await FatigueRun.Succeeds(Device("reset", "--id", "pump-3"));
            Assert.AreEqual(0, await Hull());
            await FatigueRun.Succeeds(Device("backup", _folder["archived.ledger"], "--archive", ledger));
            Assert.Contains("type that id", await FatigueRun.Refuses(Device("restore", _folder["pump.ledger"])));
        }

        await using var replacement = new RunningBoard(cable.BoardEnd);
        Assert.Contains("not a whole backup", await FatigueRun.Refuses(Device("restore", TestData.ReferenceMaterial)));
        await FatigueRun.Succeeds(Device("restore", _folder["archived.ledger"]));
        Assert.AreEqual(("pump-3", worn), ((string)(await Report())["id"]!, await Hull()));
    }

    [TestMethod]
    public async Task Flags_alone_keep_a_boards_settings_and_cannot_drop_its_notch()
    {
        using var cable = await SerialCable.PlugInAsync();
        await using var board = new RunningBoard(cable.BoardEnd);
        string[] Device(params string[] words) => ["device", .. words, "--serial", cable.HostEnd];
        const string Settings = """{"id": "rig-1", "gaugeFactors": [2.1], "tripDamage": 0.5}""";
        string Job(string more) =>
            _folder.Write("job.json", $$"""{"material": "S460N", {{more}} "device": {{Settings}} }""");

        await FatigueRun.Succeeds(Device("configure", "--job", Job("")));
        await FatigueRun.Succeeds(Device("configure", "--material", "AISI-304", "--gate", "15"));
        string status = (await FatigueRun.Succeeds(Device("status"))).Output;
        string[] settings = ["AISI-304, rosette 0,45,90, gate 15", "factors 2.1, 2.1, 2.1", "at a damage of 0.5"];
        foreach (string kept in settings)
            Assert.Contains(kept, status);

        await FatigueRun.Succeeds(
            Device("configure", "--job", Job("\"notch\": {\"stressConcentration\": [1.8, 1, 1.5]},"))
        );
        Assert.Contains("notch 1.8/1/1.5", await FatigueRun.Refuses(Device("configure", "--material", "S460N")));
        Assert.Contains("is 'rig-1', not 'rig-2'", await FatigueRun.Refuses(Device("zero", "--id", "rig-2")));
        string[] asTube = ["--material", "S460N", "--rosette", "tube"];
        Assert.Contains(
            "rosette 0,45,90",
            await FatigueRun.Refuses(["monitor", "--serial", cable.HostEnd, "--raw", .. asTube])
        );
    }

    [TestMethod]
    public async Task Configuring_shows_the_old_beside_the_new_and_what_governs()
    {
        using var cable = await SerialCable.PlugInAsync();
        await using var board = new RunningBoard(cable.BoardEnd);
        string[] configure = ["device", "configure", "--serial", cable.HostEnd, "--material", "S355"];
        async Task<string> Configure(params string[] flags) =>
            (await FatigueRun.Succeeds([.. configure, .. flags])).Output;

        await Configure("--id", "weld");
        string changes = await Configure("--curve", "DNV-RP-C203:F");
        Assert.MatchesRegex("design curve +none +DNV-RP-C203:F", changes);
        Assert.MatchesRegex("governs +hull +sn", changes);
        Assert.DoesNotMatchRegex("material +S355", changes);
    }

    [TestMethod]
    public async Task A_board_joins_a_broker_with_tls_and_a_password_that_is_never_shown()
    {
        const string Password = "s3cret-word";
        string certificate = await Certificates.WriteSelfSignedAsync(_folder),
            passwords = _folder["passwords"];
        using (var tool = new Tool("mosquitto_passwd", "-c", "-b", passwords, "board", Password))
            await tool.OutputAsync();

        using var broker = await Mosquitto.StartAsync(
            $"certfile {certificate}\nkeyfile {_folder["key.pem"]}\npassword_file {passwords}"
        );
        using var cable = await SerialCable.PlugInAsync();
        await using var board = new RunningBoard(cable.BoardEnd);
        string url = $"mqtts://board:{Password}@127.0.0.1:{broker.Port}";
        Environment.SetEnvironmentVariable("FATIGUE_WIFI_PASSWORD", Password);

        string[] overSerial = ["--serial", cable.HostEnd];
        string[] network = ["--wifi", "plant", "--broker", url, "--broker-ca", certificate];
        string[] overMqtt = ["--mqtt", url, "--mqtt-ca", certificate, "--id", "remote"];
        await FatigueRun.Succeeds(["device", "configure", .. overSerial, "--material", "S460N", "--id", "remote"]);
        var joined = await FatigueRun.Succeeds(["device", "network", .. overSerial, .. network]);
        var status = await FatigueRun.Succeeds(["device", "status", .. overMqtt]);
        var untrusted = await FatigueRun.Start("monitor", "--mqtt", url).EndsWith(1);

        Assert.Contains("changes over MQTT refused", status.Output);
        Assert.Contains("only taken over serial", await FatigueRun.Refuses(["device", "reset", .. overMqtt]));
        Assert.DoesNotContain(Password, joined.Output + joined.Error + status.Output + status.Error + untrusted.Error);
    }

    [TestMethod]
    public async Task Raw_frames_counted_on_the_host_equal_analyze_on_their_recording()
    {
        using var cable = await SerialCable.PlugInAsync();
        await using var board = new RunningBoard(cable.BoardEnd, speed: 4) { Amplitude = 2000 };
        string[] countAndRecord = ["--raw", "--material", "S460N", "--record", _folder["raw.csv"]];
        var monitor = FatigueRun.Start(["monitor", "--serial", cable.HostEnd, .. countAndRecord, "--json"]);
        await using (monitor)
        {
            await Eventually.True(
                () => monitor.JsonLines is [.., var last] && (int)last["frames"]! > 500,
                "the host has counted for a while"
            );
        }

        var report = monitor.JsonLines[^1];
        File.WriteAllLines(
            _folder["counted.csv"],
            File.ReadLines(_folder["raw.csv"]).Take(1 + (int)report["frames"]!).ToList()
        );
        var analyzed = (
            await FatigueRun.Succeeds("analyze", _folder["counted.csv"], "--material", "S460N", "--json")
        ).Json;
        Assert.IsGreaterThan(0, (double)report["points"]![0]!["damage"]!["hull"]!);
        Assert.AreEqual(
            analyzed["points"]![0]!["damage"]!.ToJsonString(),
            report["points"]![0]!["damage"]!.ToJsonString()
        );
    }

    [TestMethod]
    public async Task A_state_folder_adds_up_runs_and_a_corrupt_one_is_never_a_silent_zero()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var monitor = FatigueRun.Start("monitor", "--mqtt", broker.Url, "--json");
        await Eventually.True(() => monitor.Error.Contains("Listening"), "the monitor listens");
        string[] job = [TestData.Reference("random-proportional.csv"), "--material", "S460N"];
        string[] board = ["--mqtt", broker.Url, "--speed", "max", "--state", _folder["state"]];
        Task<FatigueRun> Simulate() => FatigueRun.Succeeds(["simulate", "--input", .. job, .. board]);

        await Simulate();
        await Simulate();
        await Eventually.True(
            () => monitor.JsonLines is [.., var last] && (int)last["frames"]! == 8000,
            "both runs are in the ledger"
        );
        var twice = (await FatigueRun.Succeeds(["analyze", .. job, "--repeat", "2", "--json"])).Json;
        Near.Relative(
            (double)twice["points"]![0]!["closedDamage"]!["hull"]!,
            (double)monitor.JsonLines[^1]["points"]![0]!["closedDamage"]!["hull"]!,
            1e-3
        );

        foreach (string file in Directory.GetFiles(_folder["state"]))
            File.WriteAllText(file, "rubbish");

        Assert.Contains("corrupt", (await Simulate()).Error);
        await Eventually.True(
            () => monitor.JsonLines[^1]["warnings"]!.ToJsonString().Contains("ledger-lost"),
            "the reports say so"
        );
    }

    /// <summary>A board fresh from the factory under an axial load that the test can change.</summary>
    private sealed class RunningBoard : IAsyncDisposable
    {
        private readonly CancellationTokenSource _powerOff = new();
        private readonly Task _running;

        public RunningBoard(string port, double speed = 20) =>
            _running = Task.Factory.StartNew(() => Run(port, speed), TaskCreationOptions.LongRunning);

        public double Amplitude { get; set; }

        public async ValueTask DisposeAsync()
        {
            await _powerOff.CancelAsync();
            await _running;
        }

        private void Run(string portName, double speed)
        {
            Link serial = new(isLocal: true),
                mqtt = new(isLocal: false);
            var playback = new Playback(new VirtualBoard(new MemoryStorage(), isSynthetic: true, serial, mqtt), speed);
            using var port = new HostSerialPort(portName);
            using var client = new HostBrokerClient();
            using var serialThread = new PumpThread(serial, new SerialPump(serial, port));
            using var mqttThread = new PumpThread(mqtt, new BrokerPump(mqtt, client, new SystemClock(), new Random()));
            while (!_powerOff.IsCancellationRequested)
                playback.Play([Amplitude * double.SinPi(playback.Frames / 10.0), 0, 0], _powerOff.Token);
        }
    }
}
