using System.Text.Json.Nodes;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Storage;
using FatigueMonitor.Tests.Live;
using Microsoft.Playwright;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class RunTests : IDisposable
{
    private const string Specimen = "S1 <img src=x>";

    private readonly Rig _rig = new();

    public void Dispose() => _rig.Dispose();

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task A_finished_specimen_keeps_its_totals_matrix_and_events_and_can_be_reported(bool isFleet)
    {
        await using var postgres = isFleet ? await Postgres.StartAsync() : null;
        using var broker = isFleet ? await Mosquitto.StartAsync() : null;
        var options = new StationOptions
        {
            Database = postgres?.Connection,
            Broker = broker is null ? null : BrokerUrl.Parse(broker.Url),
        };
        await using var station = await LocalStation.StartAsync(options);
        await using var live = await StartRigAsync(station, "--allow-remote-changes");
        string[] at = ["--station", station.Running.DashboardUrl];

        Assert.Contains("has not ended", await FatigueRun.Refuses(["run", "start", "S2", .. at]));
        await FatigueRun.Succeeds(["run", "label", "1", "--name", Specimen, .. at]);
        var ended = await FatigueRun.Succeeds(["run", "end", "cracked", "--next", "S2", .. at]);
        _rig.Append(Rig.Lines[9001..]);
        var device = (await station.ListWhenAsync("/api/devices", list => (int)list[0]!["report"]!["frames"]! == 4000))[
            0
        ]!;
        Assert.IsNull(device["previousLedger"]);
        Assert.AreEqual(1, (double)device["report"]!["coverage"]!, "The change of specimen is no gap of the next.");
        Assert.Contains("already", await FatigueRun.Refuses(["run", "label", "2", "--name", Specimen, .. at]));

        double atFailure = (double)(await _rig.AnalyzeAsync(Rig.Lines[..8001]))["points"]![0]!["damage"]!["hull"]!;
        var listed = (await FatigueRun.Succeeds(["run", "list", "--json", .. at])).Json;
        Assert.MatchesRegex("(?s)damage sum at failure is 5.*e-6 by hull at hub.*S2, is running", ended.Output);
        Assert.AreEqual(atFailure, (double)listed["runs"]![0]!["damageAtFailure"]!);
        Assert.AreEqual(atFailure, (double)listed["atFailure"]!["least"]!);

        var cells = await station.ListAsync("/api/devices/live/runs/1/matrix");
        var worst = (await station.ListAsync("/api/devices/live/runs/1/events"))[0]!;
        Near.Relative(
            atFailure,
            cells.Where(cell => (int)cell!["point"]! == 1).Sum(cell => (double)cell!["hullDamage"]!),
            0.001
        );
        Assert.AreEqual((1, Duty.FirstShock), ((int)worst["point"]!, (double)worst["seconds"]!));

        string[] store = isFleet
            ? ["--database", postgres!.Connection]
            : ["--data", station.Running.Options.DataFolder!];
        await FatigueRun.Succeeds([
            "report",
            "--device",
            "live",
            "--run",
            Specimen,
            .. store,
            "--output",
            _rig.Folder["S1.html"],
        ]);
        Assert.MatchesRegex(
            @"(?s)S1 &lt;img.*\(cracked\).*Evidence: hub.*Strains at.*Cycle matrix",
            File.ReadAllText(_rig.Folder["S1.html"])
        );
        Assert.Contains(
            "1 (S1 <img src=x>), 2 (S2)",
            await FatigueRun.Refuses(["report", "--device", "live", "--run", "S3", .. store])
        );
    }

    [TestMethod]
    public async Task A_device_that_refuses_remote_changes_keeps_its_damage_and_the_refusal_says_what_to_do()
    {
        await using var station = await LocalStation.StartAsync();
        await using var live = await StartRigAsync(station);
        string[] at = ["--station", station.Running.DashboardUrl];
        await FatigueRun.Succeeds(["run", "end", "stopped", .. at]);
        Assert.Contains("--allow-remote-changes", await FatigueRun.Refuses(["run", "start", "S2", .. at]));
        Assert.Contains("Use cracked, run-out, stopped", await FatigueRun.Refuses(["run", "end", "broken", .. at]));

        string events = await station.Http.GetStringAsync("/api/devices/live/runs/1/events");
        _rig.Append(Rig.Lines[8001..]);
        await station.ListWhenAsync("/api/devices", list => (int)list[0]!["report"]!["frames"]! == 13_000);
        await station.ListWhenAsync("/api/devices", list => (string?)list[0]!["presence"] == "silent");
        Assert.AreEqual(events, await station.Http.GetStringAsync("/api/devices/live/runs/1/events"));
        Assert.Contains(
            "has gone on counting since this run ended",
            await station.Http.GetStringAsync("/api/devices/live/runs/1/report")
        );
        Assert.Contains(
            "key<b>way",
            (await FatigueRun.Succeeds("device", "status", "--mqtt", station.Running.BrokerUrl, "--id", "live")).Output
        );
    }

    [TestMethod]
    public async Task Of_loops_that_share_a_time_the_most_damaging_is_kept()
    {
        static string InTens(string line, int row) => $"{row / 1000 * 10}{line[line.IndexOf(',')..]}";
        string[] lines = [Rig.Lines[0], .. Rig.Lines[1..8001].Select(InTens)];
        _rig.Append(lines);
        await using var station = await LocalStation.StartAsync();
        await using var live = FatigueRun.Start([
            "live",
            _rig.Folder["run.csv"],
            "--job",
            _rig.Job,
            "--mqtt",
            station.Running.BrokerUrl,
        ]);
        await station.ListWhenAsync("/api/devices", list => list is [{ } one] && (string?)one["presence"] == "silent");

        var worst = (await _rig.AnalyzeAsync(lines))["points"]![0]!["events"]![0]!;
        var stored = (await station.ListAsync("/api/devices/live/runs/1/events"))[0]!;
        Near.Relative((double)worst["damage"]!, (double)stored["damage"]!, 1e-6);
    }

    [TestMethod]
    public async Task A_board_on_the_stations_serial_port_gets_its_runs_too()
    {
        using var cable = await SerialCable.PlugInAsync();
        await using var station = await LocalStation.StartAsync(new StationOptions { SerialPorts = [cable.HostEnd] });
        await using var board = FatigueRun.Start(
            "simulate",
            "--scenario",
            "rig",
            "--serial",
            cable.BoardEnd,
            "--speed",
            "3"
        );
        await station.ListWhenAsync("/api/devices", list => list is [{ } one] && (int)one["report"]!["frames"]! > 600);

        await FatigueRun.Succeeds("run", "end", "run-out", "--next", "S2", "--station", station.Running.DashboardUrl);
        var runs = JsonNode.Parse(await station.Http.GetStringAsync("/api/devices/rig/runs"))!["runs"]!;
        Assert.AreEqual("run-out S2", $"{runs[0]!["outcome"]} {runs[1]!["name"]}");
        Assert.IsNotEmpty(await station.ListAsync("/api/devices/rig/runs/1/events"));
    }

    [TestMethod]
    public async Task In_the_browser_an_event_opens_its_strains_and_a_run_is_ended_started_and_laid_over_the_last()
    {
        await using var station = await LocalStation.StartAsync();
        await using var live = await StartRigAsync(station, "--allow-remote-changes");
        await using var browser = await Browser.OpenAsync($"{station.Running.DashboardUrl}/?device=live");
        var page = browser.Page;
        Task PressAsync(string name) => page.GetByRole(AriaRole.Button, new() { Name = name }).First.ClickAsync();
        await browser.Shows("#points", Rig.Markup);
        await browser.Shows("#title", "Stalled");
        await browser.PhotographAsync("live");
        await browser.Shows("#events tbody tr", "MPa");
        await Eventually.True(
            () =>
                StoredDevices.Read(station.Running.Options.DataFolder, null, "live").Events[0].Loop.Strains is not null,
            "its strains have come"
        );
        await page.Locator("#events button").First.ClickAsync();
        await browser.Shows("#event-strains .u-legend", "Gauge 3");

        await PressAsync("End this run");
        await page.SelectOptionAsync("#run-outcome", "cracked");
        await PressAsync("Confirm");
        await browser.Shows("#at-failure", "from one specimen");
        await browser.PhotographAsync("run-ended");
        await PressAsync("Start the next run");
        await page.FillAsync("#run-name", Specimen);
        await PressAsync("Confirm");
        await browser.Shows("#run-state", Specimen);

        _rig.Append(Rig.Lines[8001..]);
        await browser.Shows("#events-of", Specimen);
        await browser.Shows("#events tbody tr", "MPa");
        await browser.Shows("#strains .u-legend", "Gauge 3");
        await browser.Shows("#overlay-chart .u-legend", "Run 1 (cracked)");
        await browser.Shows("#overlay-chart .u-legend", Specimen);
        await browser.TurnIntoDarkPhoneAsync();
        await browser.PhotographAsync("runs-phone");
        Assert.AreEqual(0, await page.Locator("main img, #points b").CountAsync());
        Assert.IsEmpty(browser.ScriptErrors);
    }

    /// <summary>It has counted the first shock, and waits for more rows.</summary>
    private async Task<FatigueRun> StartRigAsync(LocalStation station, params string[] flags)
    {
        _rig.Append(Rig.Lines[..8001]);
        var live = FatigueRun.Start([
            "live",
            _rig.Folder["run.csv"],
            "--job",
            _rig.Job,
            "--mqtt",
            station.Running.BrokerUrl,
            .. flags,
        ]);
        await station.ListWhenAsync("/api/devices", list =>
            list is [{ } one] && (int)one["report"]!["frames"]! == 8000
        );
        return live;
    }
}
