using System.Globalization;
using System.Text.RegularExpressions;
using FatigueMonitor.Analysis.UserFiles;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Tests.Models;
using FatigueMonitor.Tests.Stations;

namespace FatigueMonitor.Tests.Commands;

[TestClass]
public sealed class ReportTests : IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private readonly StationStore _store = new();

    private string Page => _store.Folder["report.html"];

    public void Dispose() => _store.Dispose();

    [TestMethod]
    public async Task A_recordings_report_shows_its_figures_and_pictures_in_a_browser_and_fetches_nothing()
    {
        string material = _store.Folder.Write("steel.json", JsonFile.Write(Histories.Steel with { Name = Markup }));
        string recording = _store.Folder.Write(
            "run.csv",
            File.ReadAllText(TestData.Reference("random-tension-torsion.csv")) + "1,NaN,1\n"
        );
        await FatigueRun.Succeeds("report", recording, "--material", material, "--output", Page);

        await using var browser = await Browser.OpenAsync(new Uri(Page).AbsoluteUri);
        string[] headings =
        [
            "Data quality and warnings",
            "Inputs and assumptions",
            "Damage and life",
            "Most damaging loops",
            "Strain path",
            "Cycle matrix",
            "Damage by plane",
        ];
        CollectionAssert.AreEqual(headings, (await browser.Page.Locator("h2").AllInnerTextsAsync()).ToArray());
        string shown = await browser.Page.Locator("tr:has(th:text-is('hull')) td").First.InnerTextAsync();
        Near.Relative(
            Histories.ReferenceDamage(TestData.ReferenceFrames("random-tension-torsion")).Hull,
            double.Parse(shown, CultureInfo.InvariantCulture),
            0.03
        );
        await browser.Shows("td", Markup);
        await browser.Shows(".warning", "line 4002");
        Assert.AreEqual(0, await browser.Page.Locator("img, script, link, [src], [href]").CountAsync());
        await browser.PhotographAsync("report");
    }

    [TestMethod]
    public async Task A_recording_of_stresses_is_reported_too()
    {
        using var tube = new Specimen(Specimen.SheetSteel);
        string[] load = tube.Arguments("sx,sy,txy", Specimen.Round([0, 0, 0], [125, 250, 0]))[1..];
        await FatigueRun.Succeeds(["report", .. load, "--unit", "MPa", "--output", Page]);
        Assert.Contains("188 MPa fully reversed", File.ReadAllText(Page));
        Assert.Contains("Cycle matrix", File.ReadAllText(Page));
    }

    [TestMethod]
    public async Task A_stored_devices_report_gives_its_totals_with_those_of_a_lost_ledger()
    {
        _store.Take(0, Stations.Reports.Json(10, 0.4, ledger: "old"));
        _store.Take(10, Stations.Reports.Json(1800, 0.125));
        _store.Take(20, Stations.Reports.Json(3600, 0.25, gauge: "open"));
        TakeDetail(Histories.Count(TestData.ReferenceFrames("circle")).ToJson().ToJsonString());
        await FatigueRun.Succeeds("report", "--device", "rig", "--data", _store.Folder.Root, "--output", Page);

        string page = File.ReadAllText(Page);
        string[] contents =
        [
            "<td>0.525</td>",
            "<td>114 min</td>",
            "lost or replaced, and has only 25 %",
            "Gauge 1 is open",
            "&lt;img",
            "Strain path",
            "Cycle matrix",
            "Strain by plane",
        ];
        foreach (string expected in contents)
            Assert.Contains(expected, page);
    }

    [TestMethod]
    public async Task A_stored_devices_remaining_life_is_the_dashboards()
    {
        // A tenth of the limit in 100 hours, and then as much again in each of two hours.
        _store.Take(0, Stations.Reports.Json(360_000, 0.1));
        _store.Take(10, Stations.Reports.Json(363_600, 0.2));
        _store.Take(20, Stations.Reports.Json(367_200, 0.3));
        await FatigueRun.Succeeds("report", "--device", "rig", "--data", _store.Folder.Root, "--output", Page);

        Assert.AreEqual(7 * 3600, Forecast.Of(_store.State.Trends[0]).RemainingSeconds!.Value, 1e-6);
        Assert.Contains("<td>7 h</td><td>9.9 days</td>", File.ReadAllText(Page));
    }

    [TestMethod]
    public async Task A_stored_device_is_judged_on_another_curve_from_its_spectrum()
    {
        double[][] frames = TestData.Frames(TestData.FieldDuty("bursts"));
        _store.Take(0, Stations.Reports.Json(10, 0.004));
        TakeDetail(Histories.Count(frames).ToJson().ToJsonString());
        string[] device = ["--device", "rig", "--data", _store.Folder.Root];
        await FatigueRun.Succeeds(["report", .. device, "--fat", "40", "--output", Page]);

        string shown = Regex.Match(File.ReadAllText(Page), "<th[^>]*>sn[^<]*</th><td>([^<]+)").Groups[1].Value;
        double direct = Histories
            .Count(frames, Histories.Point with { DesignCurve = new() { Fat = 40 } })
            .Damage(Core.Damage.DamageSum.Sn);
        Near.Relative(direct, double.Parse(shown, CultureInfo.InvariantCulture), 0.05);
    }

    [TestMethod]
    [DataRow("""{"worstLoop": [[1], [2]]}""")]
    [DataRow("""{"worstLoop": "none", "matrix": {"cells": [[0, 0, 1, 1]]}}""")]
    public async Task A_malformed_detail_costs_only_the_pictures(string point)
    {
        _store.Take(0, Stations.Reports.Json(10, 0.4));
        TakeDetail(point);
        await FatigueRun.Succeeds("report", "--device", "rig", "--data", _store.Folder.Root, "--output", Page);
        Assert.Contains("<td>0.400</td>", File.ReadAllText(Page));
        Assert.Contains("no cycle matrix or strain path", File.ReadAllText(Page));
    }

    [TestMethod]
    public async Task A_report_that_cannot_be_written_names_the_cause()
    {
        _store.Take(0, Stations.Reports.Json(10, 0.4));
        string recording = _store.Folder.Write("run.csv", "1,2,3\n");
        Assert.Contains(
            "Did you mean 'rig'",
            await FatigueRun.Refuses("report", "--device", "rigg", "--data", _store.Folder.Root, "--output", Page)
        );
        Assert.Contains(
            "--material is for a recording",
            await FatigueRun.Refuses("report", "--device", "rig", "--material", "S460N")
        );
        Assert.Contains("nothing to report on", await FatigueRun.Refuses("report"));
        Assert.Contains(
            "is not a .html file",
            await FatigueRun.Refuses("report", recording, "--material", "S460N", "--output", recording)
        );
    }

    private void TakeDetail(string point)
    {
        string json = $$"""{"ledger":"a","boot":1,"seq":3600,"description":"{{Markup}}","points":[{{point}}]}""";
        _store.Take(30, MessageParser.Parse(System.Text.Encoding.UTF8.GetBytes(json), "rig", "detail")!);
    }
}
