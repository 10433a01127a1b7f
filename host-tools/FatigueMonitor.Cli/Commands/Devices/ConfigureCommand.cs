using System.CommandLine;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Links.Boards;
using FatigueMonitor.Reports.Text;
using FatigueMonitor.Reports.Warnings;

namespace FatigueMonitor.Cli.Commands.Devices;

internal sealed class ConfigureCommand : DeviceSubcommand
{
    private const string About =
        "Give a board its id, material, rosette and settings. "
        + "The damage so far is kept, and priced again on a new design curve.";

    private readonly JobOptions _job;

    public ConfigureCommand(Terminal terminal)
        : base(terminal, "configure", About, "--job shaft.json") => _job = new JobOptions(this, readsRecording: false);

    protected override bool MayRename => true;

    protected override async Task RunAsync(ParseResult parsed, DeviceClient device, BoardStatus status)
    {
        bool isWholeJob = _job.Given(parsed).Contains("--job");
        var configuration = BoardConfiguration.Of(status, _job.Read(parsed), parsed.GetValue(Id), isWholeJob);
        var setup = configuration.Setup;
        Terminal.Warn(configuration.Cautions);

        var (before, after) = await configuration.SendAsync(device);
        Terminal.Print($"{setup.DeviceId} now counts {setup.Description}.");
        Terminal.Print(SetupChanges.Lines(status.ToSetup(), before, setup, after));
        Terminal.Warn(WarningText.Of(after));
        if (after.Rate is > BoardSpeed.SafeRate and var rate)
        {
            Terminal.Note("Checking that the board keeps up with its rate. This takes up to 20 seconds.");
            Terminal.Warn((await BoardSpeed.MeasureAsync(device)).Warnings(rate));
        }
    }
}
