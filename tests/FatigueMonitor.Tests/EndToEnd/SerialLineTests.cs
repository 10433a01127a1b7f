using System.Text;
using FatigueMonitor.Links.Serial;

namespace FatigueMonitor.Tests.EndToEnd;

[TestClass]
public sealed class SerialLineTests
{
    [TestMethod]
    public async Task Corrupt_cut_and_over_long_lines_are_dropped_and_counted_and_the_next_is_read()
    {
        using var cable = await SerialCable.PlugInAsync();
        await using var monitor = FatigueRun.Start("monitor", "--serial", cable.HostEnd, "--json");
        await Eventually.True(() => monitor.Error.Contains("Listening"), "the monitor listens");

        using var board = new HostSerialPort(cable.BoardEnd);
        string[] bad =
        [
            Line(100).Replace("0.25", "0.15") + "\n",
            Line(101)[..60] + "\n",
            new string('x', 200_000) + "\n",
            Line(102)[..60],
            Sealed("""{"id":"a","frames":"x"}""") + "\n",
        ];
        foreach (var (index, line) in bad.Index())
        {
            byte[] bytes = Encoding.ASCII.GetBytes(line + Line(index + 1) + "\r\n");
            board.Write(bytes, bytes.Length);
        }

        await Eventually.True(
            () => monitor.JsonLines.Count == 5 && monitor.Error.Contains("5 corrupt, cut or over-long"),
            "five are read and five dropped"
        );
        CollectionAssert.AreEqual(
            new[] { 1, 2, 3, 4, 5 },
            monitor.JsonLines.Select(report => (int)report["seq"]!).ToArray()
        );
    }

    [TestMethod]
    public async Task The_live_view_gives_the_rate_and_remaining_life_and_keeps_a_devices_text_as_text()
    {
        using var cable = await SerialCable.PlugInAsync();
        await using var piped = FatigueRun.Start("monitor", "--serial", cable.HostEnd);
        await Eventually.True(() => piped.Error.Contains("Listening"), "the monitor listens");

        // A tenth of the life in a minute, with a half left.
        using var board = new HostSerialPort(cable.BoardEnd);
        byte[] bytes = Encoding.ASCII.GetBytes(Line(1, "0.4") + "\n" + Line(61, "0.5", "[red]\\u001b[2J") + "\n");
        board.Write(bytes, bytes.Length);
        await Eventually.True(
            () => piped.Output.Contains("rate: 6.000/h  remaining life: 5 min at the rate of the last 60 s"),
            "the rate shows"
        );
        Assert.Contains("'[red]?[2J'", piped.Output);
    }

    private static string Sealed(string json) => Encoding.ASCII.GetString(SerialLines.Seal(json));

    private static string Line(int second, string damage = "0.25", string gauge = "ok")
    {
        string point = $$"""{"damage":{"hull":{{damage}}},"gauges":["{{gauge}}"]}""";
        string progress = $"\"seq\":{second},\"seconds\":{second},\"frames\":0";
        return Sealed($$"""{"v":1,"type":"report","id":"a",{{progress}},"points":[{{point}}]}""");
    }
}
