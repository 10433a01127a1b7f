using FatigueMonitor.Links;
using FatigueMonitor.Live.Tracking;
using Spectre.Console;

namespace FatigueMonitor.Cli.Printing;

/// <summary>
/// The live view's screen: a row for each point, and their warnings below.
/// The most urgent is on top, since a short screen loses its bottom.
/// </summary>
internal static class DeviceTableView
{
    private static readonly string[] Header =
    [
        "Device",
        "Damage",
        "Rate",
        "Remaining life",
        "f_NP",
        "Cycles",
        "Health",
    ];

    public static Rows Render(IEnumerable<TrackedDevice> devices, IConnection connection)
    {
        var lines = devices.SelectMany(DeviceLine.Of).OrderByDescending(line => line.Health.Rank).ToList();
        var table = new Table().Border(TableBorder.Rounded).ShowRowSeparators().AddColumns(Header);
        foreach (var line in lines)
        {
            string damages = line.Damage.Replace(", ", "\n", StringComparison.Ordinal);
            string[] figures = [line.Name, damages, line.Rate, line.RemainingLife, line.FNp, line.Cycles];
            table.AddRow([.. figures.Select(text => Cell(text)), Cell(line.Health.Word, line.Health.Colour)]);
        }

        var warnings = lines.SelectMany(line => line.Warnings.Select(warning => $"{line.Name}: {warning}")).Distinct();
        string state =
            !connection.IsConnected ? "NOT CONNECTED; trying again"
            : lines.Count == 0 ? "waiting for a device"
            : "connected";
        string status = $"{connection.Name}: {state}, {connection.Dropped} bad messages dropped. Ctrl+C ends.";
        return new Rows([Cell(status), table, .. warnings.Select(warning => Cell(warning, Color.Yellow))]);
    }

    private static Text Cell(string text, Color? colour = null) => new(Terminal.Harmless(text), new Style(colour));
}
