using System.CommandLine;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;

namespace FatigueMonitor.Cli.Commands;

internal sealed class MonitorCommand : Command
{
    private readonly Option<string> _id = Flags.Text("--id", "NAME", "Show only this device.");
    private readonly Option<double?> _seconds = Flags.Seconds();
    private readonly Option<bool> _json = Flags.Json();

    public MonitorCommand(Terminal terminal)
        : base("monitor", "Watch devices live. When piped, print a line for each report.\n\nExample:\n  fatigue monitor --serial /dev/ttyUSB0")
    {
        var links = new LinkOptions(this);
        Add(_id);
        Add(_seconds);
        Add(_json);
        SetAction(async (parsed, cancellation) =>
        {
            await using var connection = await links.ConnectAsync(parsed, cancellation);
            terminal.Note($"Listening on {connection.Name}.");
            using var deadline = Flags.Deadline(parsed.GetValue(_seconds), cancellation);
            await new LiveView(terminal, connection, parsed.GetValue(_json)) { DeviceId = parsed.GetValue(_id) }.RunAsync(deadline.Token);
        });
    }
}
