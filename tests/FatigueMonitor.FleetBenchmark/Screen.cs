using System.Text.Json;
using Microsoft.Playwright;

namespace FatigueMonitor.FleetBenchmark;

/// <summary>The fleet page in Chromium, noting the frame in which each card's damage changes.</summary>
internal sealed class Screen(IPlaywright driver, IBrowser chromium, IPage page) : IAsyncDisposable
{
    private const string Watch = """
        () => {
          const latest = new Map();
          window.changes = [];
          new MutationObserver(() => requestAnimationFrame(() => {
            for (const card of document.querySelectorAll(".card")) {
              const id = card.querySelector("h2").textContent;
              const damage = parseFloat(card.querySelector(".big").textContent) / 100;
              if (latest.get(id) !== damage) changes.push([id, damage, Date.now()]);
              latest.set(id, damage);
            }
          })).observe(document.getElementById("devices"), { subtree: true, childList: true, characterData: true });
        }
        """;

    public static async Task<Screen> OpenAsync(string path, string url)
    {
        var driver = await Playwright.CreateAsync();
        string[] offline =
        [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        var chromium = await driver.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = offline });
        var page = await chromium.NewPageAsync();
        await page.GotoAsync($"{url}/?view=cards");
        await page.EvaluateAsync(Watch);
        return new Screen(driver, chromium, page);
    }

    public async Task<ILookup<string, (double Damage, double At)>> ShownAsync() =>
        JsonElement
            .Parse(await page.EvaluateAsync<string>("JSON.stringify(changes)"))
            .EnumerateArray()
            .ToLookup(change => change[0].GetString()!, change => (change[1].GetDouble(), change[2].GetDouble()));

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        driver.Dispose();
    }
}
