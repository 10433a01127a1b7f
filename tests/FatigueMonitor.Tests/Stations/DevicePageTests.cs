using FatigueMonitor.Station;
using Microsoft.Playwright;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed class DevicePageTests
{
    private const double Day = 86_400;

    private readonly SkippingClock _clock = new();

    [TestMethod]
    public async Task Years_of_history_can_be_zoomed_by_mouse_and_by_keyboard()
    {
        await using var station = await StartAsync();
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);

        // From 2026-01-05: a report each 15 days for 1,500 days, and then one a minute for two hours.

        long seconds = 0;
        foreach (double step in Enumerable.Repeat(15 * Day, 100).Concat(Enumerable.Repeat(60.0, 120)))
        {
            _clock.Skip(step);
            seconds += (long)step;
            await device.SendAsync("rig", Reports.Json(seconds, seconds / (3000 * Day)));
        }

        await using var browser = await OpenAsync(station);
        var page = browser.Page;
        Task PressAsync(string name) => page.GetByRole(AriaRole.Button, new() { Name = name }).PressAsync("Enter");
        await browser.Shows("#history", "on to the limit on 2034-03-2");
        await PressAsync("All");
        await browser.Shows("#shown-span", "2026-01-20 09:00:00 to 2030-02-13 11:00:00");
        await browser.PhotographAsync("years");

        // The last hour takes the damage from 0.5000139 to 0.5000278.
        await PressAsync("Hour");
        await browser.Shows("#shown-span", "2030-02-13 10:00:00 to 2030-02-13 11:00:00");
        await browser.Shows("#history svg[aria-label*='from 50.0012 to 50.0028 %']");
        await browser.PhotographAsync("hour");

        await PressAsync("Year");
        await PressAsync("Earlier");
        await PressAsync("Earlier");
        await PressAsync("Day");
        await browser.Shows("#shown-span", "2029-02-12 11:00:00 to 2029-02-13 11:00:00");
        await browser.Shows("#history svg[aria-label*='from 37.']");
        await browser.PhotographAsync("thinned-day");

        await PressAsync("All");
        await browser.Shows("#history svg[aria-label*='from 0 to']");
        var plot = (await page.Locator("#history svg").BoundingBoxAsync())!;
        await page.Mouse.MoveAsync(plot.X + (0.3f * plot.Width), plot.Y + 50);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(plot.X + (0.6f * plot.Width), plot.Y + 50, new() { Steps = 5 });
        await page.Mouse.UpAsync();
        await browser.Shows("#shown-span", " to 2028-0");
        string dragged = await page.Locator("#shown-span").InnerTextAsync();
        Assert.StartsWith("2027-0", dragged);
        Assert.AreEqual(0, await page.Locator("#spans [aria-pressed=true]").CountAsync());

        // A new report leaves the view where it was put.
        _clock.Skip(60);
        await device.SendAsync("rig", Reports.Json(seconds + 60, 0.51));
        await device.SendAsync("rig", Reports.Detail(description: "the next refresh"), "detail");

        await browser.Shows("#description", "the next refresh");
        Assert.AreEqual(dragged, await page.Locator("#shown-span").InnerTextAsync());
        await page.Locator("#history svg").DblClickAsync();
        await browser.Shows("#shown-span", "2026-01-20 09:00:00 to 2030-02-13 11:01:00");
        Assert.IsEmpty(browser.ScriptErrors);
    }

    [TestMethod]
    public async Task Ten_years_of_history_are_shown_over_a_slow_link()
    {
        await using var station = await StartAsync();
        using (var past = new StationPast(station.Running))
        {
            // As many entries as thinning ever leaves.
            foreach (int day in Enumerable.Range(1, 3650))
            {
                past.Take(
                    _clock.GetUtcNow().AddDays(day - 3650),
                    Reports.Message(Reports.Json(86_400 * day, day / 5e3))
                );
            }

            past.Commit();
        }

        await using var browser = await Browser.OpenAsync("about:blank");
        var link = await browser.Page.Context.NewCDPSessionAsync(browser.Page);
        long bytes = 0;
        link.Event("Network.loadingFinished").OnEvent += (_, done) =>
            Interlocked.Add(ref bytes, (long)done!.Value.GetProperty("encodedDataLength").GetDouble());
        await link.SendAsync("Network.enable");
        await link.SendAsync(
            "Network.emulateNetworkConditions",
            new()
            {
                ["offline"] = false,
                ["latency"] = 100,
                ["downloadThroughput"] = 100_000,
                ["uploadThroughput"] = 100_000,
            }
        );
        await browser.Page.GotoAsync($"{station.Running.DashboardUrl}/?device=rig");

        await browser.Shows("#history", "% each month");
        await browser.Shows("#figures", "3.7 years");
        Assert.IsLessThan(150_000, Interlocked.Read(ref bytes), "With all of its scripts.");
        Assert.AreEqual("", await browser.Page.InnerTextAsync("#problems"));
    }

    [TestMethod]
    public async Task Each_point_has_its_own_figures_and_a_warning_names_its_point()
    {
        await using var station = await StartAsync();
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await device.SendAsync("rig", TwoPoints(100, 0.1, 0.2));
        _clock.Skip(600);
        await device.SendAsync("rig", TwoPoints(700, 0.1, 0.25));
        await device.SendAsync("rig", Reports.Detail(""), "detail");
        await using var browser = await OpenAsync(station);
        await browser.Shows("#points [aria-current=true]", "Point 2: 50 %");
        await browser.Shows("#warnings", "Point 2: Gauge 3 is open");
        await browser.Shows("#health", "Fault: open");
        await browser.Shows("#figures", "by the design");
        CollectionAssert.AreEqual(new[] { "50 %", "50 min", "Not reported" }, await HeadlinesAsync(browser));
        await browser.PhotographAsync("points");

        await browser.Page.GetByText("Point 1: 10 %").PressAsync("Enter");
        await browser.Shows("#matrix text", "100 %");
        CollectionAssert.AreEqual(new[] { "10 %", "Not falling", "Not reported" }, await HeadlinesAsync(browser));
        Assert.DoesNotContain("Fault", await browser.Page.Locator("#health").InnerTextAsync());

        await browser.Page.GotoAsync($"{station.Running.DashboardUrl}/?device=rig&point=9");
        await browser.Shows("#points [aria-current=true]", "Point 2");
        Assert.IsEmpty(browser.ScriptErrors);
    }

    [TestMethod]
    public async Task A_new_ledger_and_a_silent_device_are_plain()
    {
        await using var station = await StartAsync();
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        (int Seq, double Damage, string Ledger)[] reports =
        [
            (1, 0.1, "a"),
            (86_400, 0.3, "a"),
            (172_800, 0.6, "a"),
            (1, 0.0, "b"),
            (86_400, 0.02, "b"),
        ];
        foreach (var (seq, damage, ledger) in reports)
        {
            _clock.Skip(Day);
            await device.SendAsync("rig", Reports.Json(seq, damage, ledger));
        }

        await device.SendAsync("rig", Reports.Detail("b", "<b>S355</b>, rosette 0,45,90"), "detail");
        await using var browser = await OpenAsync(station);
        await browser.Shows("#description", "<b>S355</b>, rosette 0,45,90");
        await browser.Shows(
            "#warnings",
            "replaced after 2026-01-08 09:00:00. The one before ended at Prismatic hull 0.6."
        );
        CollectionAssert.AreEqual(new[] { "62 %", "19 days", "Not reported" }, await HeadlinesAsync(browser));
        await browser.PhotographAsync("new-ledger");
        _clock.Skip(3 * Day);
        await browser.Shows("#alarms", "No report for");
        await browser.Shows(".stale #title", "Silent, last heard 3.0 days ago");
        Assert.AreEqual("Unknown", (await HeadlinesAsync(browser))[1]);
        Assert.DoesNotContain("Working", await browser.Page.Locator("#health").InnerTextAsync());
        await browser.TurnIntoDarkPhoneAsync();
        await browser.PhotographAsync("silent-phone");

        // The page draws the matrix anew for the phone, so the cell is found and measured in one step.
        var width = await browser.Page.WaitForFunctionAsync(
            "() => document.querySelector('#matrix rect')?.getBoundingClientRect().width"
        );
        Assert.IsInRange(200, 375, await width.JsonValueAsync<double>(), "One cell fills its card.");
        Assert.IsEmpty(browser.ScriptErrors);
    }

    [TestMethod]
    public async Task Keyboard_focus_stays_on_its_device_and_its_alarm_when_the_lists_change()
    {
        await using var station = await StartAsync();
        using var devices = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await devices.SendAsync("rig", Reports.Json(1, 0.1));
        await using var browser = await Browser.OpenAsync(station.Running.DashboardUrl);
        await browser.Page.Locator(".card").FocusAsync();
        await devices.SendAsync("worn", Reports.Json(1, 0.9));
        await browser.Shows(".card:nth-child(2):focus", "rig");

        await browser.Page.Locator("#alarms button").FocusAsync();
        _clock.Skip(1);
        await devices.SendAsync("newer", Reports.Json(1, 0.9));
        await browser.Shows("#alarms .row:first-child", "newer");
        await browser.Page.Keyboard.PressAsync("Enter");
        await browser.Shows("#alarms :focus", "Acknowledged");
        var alarms = await station.ListAsync("/api/alarms");
        var acknowledged = Assert.ContainsSingle(alarms.Where(alarm => alarm!["acknowledgedAt"] is not null))!;
        Assert.AreEqual("worn", (string?)acknowledged["device"]);
    }

    private static async Task<string[]> HeadlinesAsync(Browser browser) =>
        [.. await browser.Page.Locator("#figures .big").AllTextContentsAsync()];

    private static string TwoPoints(int seconds, double first, double second) =>
        $$"""
            {"frames":{{100 * seconds}},"points":[
              {"damage":{"hull":{{first}}},"fNp":0.11,"gauges":["ok","ok","ok"]},
              {"damage":{"sn":{{second}},"hull":0.01},"model":"sn","limit":0.5,"fNp":0.22,"gauges":["ok","ok","open"]}]}
            """;

    private static Task<Browser> OpenAsync(LocalStation station) =>
        Browser.OpenAsync($"{station.Running.DashboardUrl}/?device=rig");

    private Task<LocalStation> StartAsync() => LocalStation.StartAsync(new StationOptions { Time = _clock });
}
