using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Tests.Stations;

namespace FatigueMonitor.Tests.Live;

[TestClass]
public sealed class SourceTests : IDisposable
{
    private readonly Rig _rig = new();

    public void Dispose() => _rig.Dispose();

    [TestMethod]
    public async Task A_pipe_is_shown_row_by_row_stalls_and_ends_with_the_totals_of_analyze()
    {
        await using var station = await LocalStation.StartAsync();
        using var live = Tool.Fatigue("live", "-", "--job", _rig.Job, "--mqtt", station.Running.BrokerUrl, "--json");
        Task<JsonArray> ShownAsync(Func<JsonNode, bool> condition) =>
            station.ListWhenAsync("/api/devices", list => list is [{ } one] && condition(one));

        live.Input.Write(Duty.Text(Rig.Lines[..2]));
        var first = (await ShownAsync(device => (int)device["report"]!["frames"]! == 1))[0]!;
        Assert.AreEqual("live hub", $"{first["id"]} {first["report"]!["points"]![0]!["name"]}");

        var stalled = (await ShownAsync(device => device["warnings"]!.ToJsonString().Contains("stopped coming")))[0]!;
        Assert.AreEqual("silent", (string?)stalled["presence"]);

        string[] lines = [.. Rig.Lines[..3001], .. Rig.Lines[4001..]];
        live.Input.Write(Duty.Text(lines[2..]));
        live.Input.Close();
        var last = JsonNode.Parse((await live.OutputAsync()).TrimEnd().Split('\n')[^1])!;
        var stored = (await ShownAsync(device => (string?)device["presence"] == "offline"))[0]!["report"]!;
        Assert.AreEqual(Rig.Totals(await _rig.AnalyzeAsync(lines)), Rig.Totals(last));
        Assert.AreEqual(Rig.Totals(last), Rig.Totals(stored));
        Assert.AreEqual((1000, 130), ((int)last["lostFrames"]!, (double)last["seconds"]!));
        Assert.AreEqual(12 / 13.0, (double)last["coverage"]!, 1e-9);
    }

    [TestMethod]
    public async Task A_growing_file_is_followed_and_a_half_written_line_is_waited_for()
    {
        _rig.Append(Rig.Lines[..3000]);
        File.AppendAllText(_rig.Folder["run.csv"], Rig.Lines[3000][..^3]);
        var live = FatigueRun.Start(["live", _rig.Folder["run.csv"], .. _rig.Flags]);
        await using (live)
        {
            await Rig.CountedAsync(live, 2999);
            _rig.Append([Rig.Lines[3000][^3..], .. Rig.Lines[3001..]]);
            await Rig.CountedAsync(live, 13_000);
        }

        await live.EndsWith(0);
        Assert.AreEqual(Rig.Totals(await _rig.AnalyzeAsync(Rig.Lines)), Rig.Totals(live.JsonLines[^1]));
        Assert.Contains("a is the gauge at 0°", live.Error);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public async Task A_file_that_is_begun_anew_is_counted_from_its_top(bool isRenamed)
    {
        string path = _rig.Folder["run.csv"];
        _rig.Append(Rig.Lines[..501]);
        await using var live = FatigueRun.Start(["live", path, .. _rig.Flags]);
        await Rig.CountedAsync(live, 500);
        if (isRenamed)
            File.Move(path, _rig.Folder["run.1.csv"]);

        File.WriteAllText(path, Duty.Text([Rig.Lines[0], .. Rig.Lines[501..1501]]));
        await Rig.CountedAsync(live, 1500);
        Assert.Contains("has been replaced", live.Error);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public async Task A_file_that_is_written_again_with_more_rows_has_only_those_counted(bool isRenamed)
    {
        string path = _rig.Folder["run.csv"];
        _rig.Append(Rig.Lines[..4001]);
        await using var live = FatigueRun.Start(["live", path, .. _rig.Flags]);
        await Rig.CountedAsync(live, 4000);
        if (isRenamed)
        {
            File.Move(_rig.Folder.Write("run.tmp", Duty.Text(Rig.Lines[..5001])), path, overwrite: true);
        }
        else
        {
            File.WriteAllText(path, "");
            await Task.Delay(200);
            _rig.Append(Rig.Lines[..5001]);
        }

        _rig.Append(Rig.Lines[5001..6001]);
        await Rig.CountedAsync(live, 6000);
        Assert.AreEqual(Rig.Totals(await _rig.AnalyzeAsync(Rig.Lines[..6001])), Rig.Totals(live.JsonLines[^1]));
    }

    [TestMethod]
    public async Task A_serial_port_that_prints_rows_is_counted_also_after_its_cable_comes_back()
    {
        using var cable = await SerialCable.PlugInAsync();
        string[] job =
        [
            "--material",
            "S460N",
            "--rosette",
            "0",
            "--rate",
            "80",
            "--data",
            _rig.Folder["data"],
            "--port",
            "0",
            "--json",
        ];
        await using var live = FatigueRun.Start(["live", "--serial", cable.HostEnd, "--baud", "57600", .. job]);
        await Eventually.True(() => live.Error.Contains("Dashboard"), "the port is open");

        // As an Arduino does, it never stops for a listener, who may come in the middle of a row.
        async Task PrintUntilAsync(Func<bool> condition)
        {
            using var arduino = new HostSerialPort(cable.BoardEnd);
            byte[] greeting = "49000\r\nHX711 ready\r\n"u8.ToArray();
            byte[] cycle = "1000\r\n-1000\r\n"u8.ToArray();
            arduino.Write(greeting, greeting.Length);
            await Eventually.True(
                () =>
                {
                    arduino.Write(cycle, cycle.Length);
                    return condition();
                },
                "its rows are counted"
            );
        }

        await PrintUntilAsync(() => Rig.FramesOf(live) > 50);
        cable.Unplug();
        await Eventually.True(() => live.Output.Contains("stalled"), "the loss is noticed");
        long before = Rig.FramesOf(live);
        await cable.ReplugAsync();
        await PrintUntilAsync(() => Rig.FramesOf(live) > before + 50);

        var report = live.JsonLines[^1];
        Assert.AreEqual(((int)report["frames"]! - 1) / 2.0, (double)report["points"]![0]!["cycles"]!, 2);
        Assert.AreEqual(1000e-6, (double)report["points"]![0]!["extremes"]![0]!["max"]!);
        Assert.IsLessThan(0.9, (double)report["coverage"]!);
    }

    [TestMethod]
    public async Task A_board_whose_cable_is_pulled_still_ends_and_says_that_its_last_report_is_lost()
    {
        using var cable = await SerialCable.PlugInAsync();
        var board = FatigueRun.Start("simulate", "--scenario", "rig", "--serial", cable.BoardEnd, "--seconds", "3");
        await Eventually.True(() => board.Error.Contains("plays"), "the port is open");
        cable.Unplug();
        await Eventually.True(() => board.Error.Contains("could not be sent"), "it has given up");
    }

    [TestMethod]
    public async Task A_board_on_the_port_is_put_in_raw_mode()
    {
        using var cable = await SerialCable.PlugInAsync();
        await using var board = FatigueRun.Start(
            "simulate",
            "--scenario",
            "rig",
            "--serial",
            cable.BoardEnd,
            "--speed",
            "3"
        );
        string[] flags = ["--material", "AISI-304", "--data", _rig.Folder["data"], "--port", "0", "--json"];
        await using var live = FatigueRun.Start(["live", "--serial", cable.HostEnd, .. flags]);
        await Eventually.True(() => Rig.FramesOf(live) > 1000, "the board's frames are counted");

        // After its first two seconds, the scenario is a circle of 1,500 µε at 2 Hz.
        var (earlier, report) = (live.JsonLines.First(line => (int)line["frames"]! > 300), live.JsonLines[^1]);
        double Growth(Func<JsonNode, JsonNode?> member) => (double)member(report)! - (double)member(earlier)!;
        Assert.IsTrue((bool)report["synthetic"]!);
        Assert.AreEqual(Growth(line => line["frames"]) / 50, Growth(line => line["points"]![0]!["cycles"]), 2);
        Assert.AreEqual(1500e-6, (double)report["points"]![0]!["extremes"]![0]!["max"]!, 5e-6);
    }

    [TestMethod]
    [DataRow("Give one source")]
    [DataRow("does not exist", "nothing.csv")]
    [DataRow("cannot be opened", "--serial", "/dev/no-such-port")]
    [DataRow("--baud is for a serial port", "-", "--baud", "9600")]
    [DataRow("cannot be a device's id", "-", "--id", "a/b")]
    [DataRow("which --mqtt replaces", "-", "--mqtt", "mqtt://127.0.0.1:1")]
    public async Task A_bad_command_line_is_refused_before_anything_is_made(string cause, params string[] words)
    {
        Assert.Contains(cause, await FatigueRun.Refuses(["live", .. words, .. _rig.Flags]));
        Assert.IsFalse(Directory.Exists(_rig.Folder["state"]));
    }

    [TestMethod]
    public async Task Every_command_takes_a_job_of_several_points()
    {
        string[] lines = Rig.Lines[..4500];
        var analyzed = await _rig.AnalyzeAsync(lines);
        string[] job = [_rig.Folder["whole.csv"], "--job", _rig.Job];

        await using var station = await LocalStation.StartAsync();
        await FatigueRun.Succeeds([
            "simulate",
            "--input",
            .. job,
            "--mqtt",
            station.Running.BrokerUrl,
            "--speed",
            "max",
        ]);
        Assert.AreEqual(Rig.Totals(analyzed), Rig.Totals((await station.ListAsync("/api/devices"))[0]!["report"]!));

        var assessed = (await FatigueRun.Succeeds(["assess", .. job, "--model", "hull", "--json"])).Json;
        var alone = (await FatigueRun.Succeeds(["assess", .. job, "--model", "hull", "--point", "2", "--json"])).Json;
        Assert.AreEqual("hub", (string?)assessed["name"]);
        Assert.AreEqual(alone.ToJsonString(), assessed["points"]![1]!.ToJsonString());

        await FatigueRun.Succeeds(["analyze", .. job, "--matrix", _rig.Folder["matrix.csv"]]);
        Assert.MatchesRegex(
            "(?s)damage,name\n.*,hub\n.*,\"'key<b>way\"\n",
            File.ReadAllText(_rig.Folder["matrix.csv"])
        );

        await FatigueRun.Succeeds(["report", .. job, "--model", "hull", "--output", _rig.Folder["page.html"]]);
        Assert.MatchesRegex(
            "(?s)Verdict.*Evidence: hub<.*41.30 s.*Evidence: key&lt;b&gt;way<",
            File.ReadAllText(_rig.Folder["page.html"])
        );
        Assert.Contains("class CompiledProfile2", (await FatigueRun.Succeeds("profile", "--job", _rig.Job)).Output);
        Assert.Contains("It has hub, key<b>way", await FatigueRun.Refuses(["analyze", .. job, "--point", "rim"]));
    }

    [TestMethod]
    public async Task Details_too_long_for_one_message_reach_the_station_in_parts()
    {
        const int Points = 24;
        var points = Enumerable.Range(0, Points).Select(point => new { name = $"p{point}", columns = "1,2,3" });
        string job = _rig.Folder.Write("many.json", JsonSerializer.Serialize(new { material = "S460N", points }));
        await using var station = await LocalStation.StartAsync();
        using var listener = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        var details = await listener.ListenAsync("fatigue/+/detail");
        string[] input = ["--input", TestData.Reference("random-three-gauges.csv"), "--job", job];
        await FatigueRun.Succeeds(["simulate", .. input, "--mqtt", station.Running.BrokerUrl, "--speed", "max"]);

        var cells = await station.ListAsync("/api/devices/virtual/matrix");
        Assert.HasCount(Points, cells.DistinctBy(cell => (int)cell!["point"]!));
        await Eventually.True(() => details.Any(detail => detail.Contains("[null,")), "a part is heard");
    }
}
