using System.CommandLine;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Links.Boards;

namespace FatigueMonitor.Cli.Commands.Devices;

internal sealed class ResetCommand(Terminal terminal) : DeviceSubcommand(terminal, "reset", About, "--id shaft-1")
{
    private const string About =
        "Start again from no damage, for a new part. The id must be typed out, and the old ledger is archived.";

    protected override async Task RunAsync(ParseResult parsed, DeviceClient device, BoardStatus status)
    {
        string id = ConfirmedId(parsed, status);

        // So that a station on the same broker keeps the old ledger as it ends.
        await device.QueryAsync("detail");
        await device.FreshReportAsync();
        await device.ChangeAsync($"reset {id}");
        Terminal.Print(Done(status.Ledger));
        if (status.ToSetup()[Setting.PriorDamagePpm] is > 0 and var ppm)
            Terminal.Warn(PriorStays(ppm / 1e6));
    }

    private static string Done(string oldLedger) =>
        $"The damage is zero again. Fetch the old ledger with: fatigue device backup FILE --archive {oldLedger}";

    private static string PriorStays(double prior) =>
        $"The setup's prior damage of {prior} still counts. For a new part, configure the board without it.";
}
