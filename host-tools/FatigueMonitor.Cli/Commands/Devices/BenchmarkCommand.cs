using System.CommandLine;
using System.Text.Json;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Station.Devices;

namespace FatigueMonitor.Cli.Commands.Devices;

internal sealed class BenchmarkCommand(Terminal terminal)
    : DeviceSubcommand("benchmark", "Time the engine on the board itself, from a cold start, on four synthetic signals. Counting goes on meanwhile.")
{
    protected override async Task RunAsync(ParseResult parsed, DeviceClient device, JsonElement status)
    {
        terminal.Note("This takes up to two minutes.");
        var reply = await device.ChangeAsync("benchmark");
        foreach (var signal in reply.GetProperty("milliseconds").EnumerateObject())
        {
            double milliseconds = signal.Value.GetDouble();
            string speed = milliseconds == 0 ? "too fast for the board's clock, as on a virtual board" : $"{1000 * reply.GetProperty("frames").GetDouble() / milliseconds:N0} frames a second";
            terminal.Print($"{signal.Name,-14}{speed}");
        }
    }
}
