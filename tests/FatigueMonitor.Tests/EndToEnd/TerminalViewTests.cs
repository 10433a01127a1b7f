using FatigueMonitor.Tests.Stations;

namespace FatigueMonitor.Tests.EndToEnd;

[TestClass]
public sealed class TerminalViewTests
{
    [TestMethod]
    public async Task On_a_short_screen_the_header_and_the_worst_part_stay_and_that_is_never_ok()
    {
        const string TwoPoints = """{"frames":1,"points":[{"damage":{"hull":0.1}},{"damage":{"hull":1.2}}]}""";
        await using var station = await LocalStation.StartAsync();
        using var devices = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        for (int index = 0; index < 30; index++)
            await devices.SendAsync($"fine-{index}", Stations.Reports.Json(1, 0.1), retain: true);
        await devices.SendAsync("tripped", Stations.Reports.Json(1, 0.1, warning: "tripped"), retain: true);
        await devices.SendAsync("worn", TwoPoints, retain: true);

        string monitor =
            $"dotnet {Path.Combine(AppContext.BaseDirectory, "fatigue.dll")} "
            + $"monitor --seconds 3 --mqtt {station.Running.BrokerUrl}";
        using var terminal = new Tool(
            "env",
            "TERM=xterm",
            "script",
            "--quiet",
            "--return",
            "--command",
            $"stty rows 20 cols 160; {monitor}",
            "/dev/null"
        );
        string output = await terminal.OutputAsync();

        // The last picture is left whole for scrolling back, so this is the one before it.
        string screen = output.Split("bad messages dropped")[^2];
        Assert.MatchesRegex("(?s)Device.*Health.*tripped.*TRIPPED.*worn #1.*LIMIT.*worn #2.*LIMIT", screen);
        Assert.IsLessThanOrEqualTo(21, screen.Split('\n').Length);
    }
}
