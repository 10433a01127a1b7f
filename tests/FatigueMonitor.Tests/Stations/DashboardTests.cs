using System.Text.RegularExpressions;
using FatigueMonitor.Station;

namespace FatigueMonitor.Tests.Stations;

[TestClass]
public sealed partial class DashboardTests
{
    [TestMethod]
    public async Task The_demo_fills_the_device_page_and_a_stopped_station_is_plain()
    {
        var demo = FatigueRun.Start("demo");
        await Eventually.True(() => Address().IsMatch(demo.Error), "the demo prints its address");
        await using var browser = await Browser.OpenAsync(Address().Match(demo.Error).Value);
        var page = browser.Page;
        await using (demo)
        {
            await browser.Shows(".card:first-child", "Crusher drive shaft");
            await browser.Shows(".card:first-child .trend", "in 28 days");
            await browser.Shows(".card:first-child", "Runs out");
            await browser.PhotographAsync("fleet-of-demo");

            await page.Locator(".card[href$='=vessel']").PressAsync("Enter");
            await browser.Shows("#figures", "by the design curve FAT 90");
            foreach (string part in new[] { "prior damage", "■", "◆", "switched off", "on to the limit", "% each day" })
                await browser.Shows("#history", part);
            await browser.Shows("#spectrum", "Red: the design curve.");
            await browser.Shows("#matrix", "Shares of the governing damage");
            Assert.DoesNotContain("hull", await page.Locator("#figures").InnerTextAsync());
            await page.GetByText("By count").PressAsync("Enter");
            await browser.Shows("#matrix", "the more cycles");

            await page.GotoAsync(page.Url.Replace("vessel", "shaft"));
            await browser.Shows("#figures .big", "92.");
            await browser.Shows("#figures .big", "MPa");
            await browser.Shows("#history", "▲");
            await browser.PhotographAsync("dashboard");
            await page.Locator("#events button").First.PressAsync("Enter");
            await browser.Shows("#event-loop svg", "µε");

            var report = await page.RunAndWaitForPopupAsync(() => page.ClickAsync("#report-link"));
            Assert.MatchesRegex(
                @"^92\.\d % of the limit is used, by the design curve FAT 80",
                await report.InnerTextAsync(".verdict")
            );
            await report.CloseAsync();

            await page.ClickAsync("#enter-full-screen");
            await browser.Shows("#wall .huge", "92.");
            Assert.IsGreaterThan(200, (await page.Locator(".huge").BoundingBoxAsync())!.Height);
            await page.ClickAsync("#leave-full-screen");
            await page.WaitForFunctionAsync("!document.fullscreenElement");

            await browser.TurnIntoDarkPhoneAsync();
            await browser.PhotographAsync("phone");
            var (alarms, title) = (
                await page.Locator("#alarms").BoundingBoxAsync(),
                await page.Locator("#title").BoundingBoxAsync()
            );
            Assert.IsLessThan(title!.Y, alarms!.Y);
            await page.WaitForFunctionAsync(
                "[...document.querySelectorAll('section')].every(card => card.scrollWidth <= card.clientWidth)"
            );
        }

        await browser.Shows("#problems", "out of date");
        Assert.IsFalse(await page.Locator(".badge.good").IsVisibleAsync());
        Assert.IsEmpty(browser.ScriptErrors);
    }

    [TestMethod]
    public async Task The_fleet_is_in_order_of_urgency_and_outside_text_stays_text()
    {
        await using var station = await LocalStation.StartAsync(
            new StationOptions { Alarms = new() { SilenceSeconds = 1000 } }
        );
        using var devices = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        await using var browser = await Browser.OpenAsync(station.Running.DashboardUrl);
        await browser.Shows("#devices", "No device has reported yet");
        await devices.SendAsync("a-minimal", Reports.Minimal(100, 0.3));
        await devices.SendAsync("b-warned", Reports.Json(1, 0.2, warning: "<b>bold</b>"));
        await devices.SendAsync("c-gone", Reports.Json(1, 0.1));
        await devices.SendAsync("c-gone", "offline", "status");
        await devices.SendAsync("d-worn", Reports.Json(1, 0.9));

        await browser.Shows(".card.bad", "Alarm: damage");
        await browser.Shows(".card.stale", "Offline");
        await browser.Shows(".card .warning", "<b>bold</b>");
        CollectionAssert.AreEqual(
            new[] { "d-worn", "c-gone", "b-warned", "a-minimal" },
            (await browser.Page.Locator(".card h2").AllTextContentsAsync()).ToArray()
        );
        await browser.Shows("#alarms button");
        await browser.PhotographAsync("fleet");
        await browser.Page.Locator("#alarms button").PressAsync("Enter");
        await browser.Shows("#alarms", "Acknowledged");

        await browser.Page.GetByText("Table").ClickAsync();
        await browser.Shows("#devices tr.bad", "90 %");
        await browser.Page.GetByText("a-minimal").ClickAsync();
        await browser.Shows("#figures", "0.3 of 1");
        await devices.SendAsync(
            "a-minimal",
            """{"rate":100,"first":0,"counts":"000010000020800000000640fff9c0000000000c80fff380000320"}""",
            "frames"
        );
        await browser.Shows("#strains canvas");
        await browser.PhotographAsync("minimal");
        Assert.IsEmpty(browser.ScriptErrors);
    }

    [GeneratedRegex(@"http://\S+(?=\s)")]
    private static partial Regex Address();
}
