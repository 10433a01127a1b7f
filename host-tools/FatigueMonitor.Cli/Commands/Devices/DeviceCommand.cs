using System.CommandLine;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;

namespace FatigueMonitor.Cli.Commands.Devices;

internal sealed class DeviceCommand : Command
{
    private const string Unloaded = "The part must be unloaded and still.";
    private const string Zero = $"Take the present readings as no strain. {Unloaded}";
    private const string Calibrate = $"Zero, then check the gain against the shunt resistors. {Unloaded}";
    private const string Rearmed = "Rearmed. It trips again if the cause is still there.";

    public DeviceCommand(Terminal terminal)
        : base("device", Help.Text("Set up and look after a board.", "device status --serial /dev/ttyUSB0"))
    {
        Add(new StatusCommand(terminal));
        Add(new ConfigureCommand(terminal));
        Add(new CheckCommand(terminal));
        Add(new PlainChangeCommand(terminal, "zero", Zero, "Zeroed."));
        Add(new PlainChangeCommand(terminal, "calibrate", Calibrate, "Zeroed and calibrated."));
        Add(new PlainChangeCommand(terminal, "rearm", "Close the trip output again.", Rearmed));
        Add(new NetworkCommand(terminal));
        Add(new BackupCommand(terminal));
        Add(new RestoreCommand(terminal));
        Add(new ResetCommand(terminal));
        Add(new BenchmarkCommand(terminal));
    }
}
