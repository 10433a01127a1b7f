using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.UserFiles;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.Html;
using FatigueMonitor.Reports.Loads;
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
            "Verdict",
            "Warnings",
            "Time history",
            "Most damaging loops",
            "Stress spectrum",
            "Strain path",
            "Cycle matrix",
            "The other models",
            "Damage by plane",
        ];
        CollectionAssert.AreEqual(headings, (await browser.Page.Locator("h2").AllInnerTextsAsync()).ToArray());
        await browser.Shows("td", Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(recording))));
        string shown = await browser.Page.Locator("tr:has(th:text-is('point 1')) td").Nth(1).InnerTextAsync();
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
    [DataRow("A4")]
    [DataRow("Letter")]
    public async Task A_welds_first_page_stands_alone_and_has_only_what_bears_on_its_curve(string paper)
    {
        await FatigueRun.Succeeds(
            "report",
            TestData.FieldDuty("vessel"),
            "--material",
            "S355",
            "--fat",
            "90",
            "--rate",
            "1",
            "--output",
            Page
        );
        await using var browser = await Browser.OpenAsync(new Uri(Page).AbsoluteUri);
        await browser.Page.PdfAsync(new() { Path = _store.Folder["report.pdf"], Format = paper });
        using var reader = new Tool("pdftotext", "-layout", _store.Folder["report.pdf"], "-");
        string[] pages = (await reader.OutputAsync()).Split('\f');

        Assert.MatchesRegex(
            @"(?s)of the limit is used, by the design curve FAT 90.*years.*Prepared by.*Checked by",
            pages[0]
        );
        Assert.DoesNotMatchRegex("carpinteri|mamiya|estimated from|Evidence", pages[0]);
        Assert.MatchesRegex("(?s)Stress spectrum.*Strain path.*Cycle matrix", pages[2]);
        await browser.Shows("td", "90 MPa lasts 2,000,000 cycles. It has a slope of 3 down to 52.6 MPa");
    }

    [TestMethod]
    public void A_board_that_was_off_for_three_quarters_of_the_time_is_not_called_observed()
    {
        for (int day = 0; day < 8; day++)
        {
            _store.Take(86_400 * day, Stations.Reports.Json(1 + (21_600 * day), day / 10.0, boot: 1 + day));
            _store.Take(
                (86_400 * day) + 21_599,
                Stations.Reports.Json(21_600 * (day + 1), (day + 1) / 10.0, boot: 1 + day)
            );
        }

        _store.Take(86_400 * 8, Stations.Reports.Json(1 + (21_600 * 8), 0.8, boot: 9));
        string page = DeviceReport.Html(_store.Device, null, null);
        Assert.MatchesRegex(
            "(?s)25 % was observed.*switched off for 75 % of the period.*Gaps.*18 h.*Alarms.*passed 80 %",
            page
        );
    }

    [TestMethod]
    [DataRow("""{"fat": 90}""")]
    [DataRow("""{"standard": "EN1993-1-9:71"}""")]
    [DataRow("""{"standard": "DNV-RP-C203:F"}""")]
    [DataRow("""{"points": [[1e3, 900], [1e5, 300], [1e6, 280]], "stress": "range", "cutOff": 250}""")]
    public void The_curve_that_an_engine_sends_is_the_jobs(string json)
    {
        var curve = JsonFile.Read<DesignCurve>(_store.Folder.Write("curve.json", json), "curve");
        var point = Histories
            .Count(TestData.ReferenceFrames("axial"), Histories.Point with { DesignCurve = curve })
            .ToJson();
        double[][] corners = point["spectrum"]!["curve"].Deserialize<double[][]>()!;

        foreach (var (upper, lower) in corners.Zip(corners.Skip(1)))
            Near.Relative(curve.Life(Math.Sqrt(upper[0] * lower[0])), Math.Pow(10, (upper[1] + lower[1]) / 2), 0.02);
        Assert.IsTrue(corners[^1][0] < 2.05 || double.IsInfinity(curve.Life(0.99 * corners[^1][0])));
    }

    [TestMethod]
    public void The_matrix_is_shaded_by_the_design_curve_where_that_governs()
    {
        // By FAT 90, 1,000 cycles of 210 MPa do as much as 27,000 of 70. The hull gives nearly all to the large ones.
        static IEnumerable<double[]> Cycles(int count, double microstrain) =>
            Enumerable
                .Range(0, 2 * count)
                .Select(step => step % 2 * microstrain)
                .Select(strain => new[] { strain, 0.35 * strain, -0.3 * strain });
        var point = Histories.Point with
        {
            Material = MaterialLibrary.Find("S355"),
            DesignCurve = new() { Fat = 90 },
        };
        var result = Histories
            .Count([.. Cycles(1000, 1000), .. Cycles(27_000, 1000 / 3.0)], point)
            .Result(Verdict.Of(new Job(), point));
        var pictures = LoadPictures.Of(result, 500, byCount: false);

        var shares = Regex
            .Matches(pictures.Matrix!.Svg, @">([\d.]+) %<title")
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
        Assert.HasCount(2, shares.Where(share => Math.Abs(share - 50) < 0.5));
        Assert.AreEqual(210, pictures.LargestRangeMPa!.Value, 1);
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
            "52.5 % of the limit is used, by the prismatic hull. Remaining life: 114 min",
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
        Assert.Contains("Remaining life: 7 h, until", File.ReadAllText(Page));
    }

    [TestMethod]
    public async Task A_stored_device_is_judged_on_another_curve_from_its_spectrum()
    {
        double[][] frames = TestData.Frames(TestData.FieldDuty("bursts"));
        _store.Take(0, Stations.Reports.Json(10, 0.004));
        TakeDetail(Histories.Count(frames).ToJson().ToJsonString());
        string[] device = ["--device", "rig", "--data", _store.Folder.Root];
        await FatigueRun.Succeeds(["report", .. device, "--fat", "40", "--output", Page]);

        string shown = Regex
            .Match(File.ReadAllText(Page), "point 1</th><td.*?</td><td.*?>([0-9.e-]+)<")
            .Groups[1]
            .Value;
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
        Assert.Contains("40 % of the limit", File.ReadAllText(Page));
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
