using System.CommandLine;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Cli.Commands;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Live;

namespace FatigueMonitor.Cli.Options;

/// <summary>What a live device is called, where its totals go, and what it does at a trip.</summary>
internal sealed class LiveDeviceOptions(Command command)
{
    private const string AtLimit = "Without a tripDamage in the job, it trips at the damage limit.";

    private readonly Option<string> _id = command.AddText("--id NAME", "The device's id. Default: the job's, or live.");
    private readonly Option<string> _state = command.AddText(
        "--state DIR",
        "Keep the ledger here, so that the damage survives a stop or a kill."
    );
    private readonly Option<bool> _exit = command.AddSwitch(
        "--exit-on-trip",
        $"At a trip, exit with code {LiveCommand.TrippedExitCode}. {AtLimit}"
    );
    private readonly Option<string> _onTrip = command.AddText(
        "--on-trip COMMAND",
        $"At a trip, run this in the shell. {AtLimit}"
    );
    private readonly Option<bool> _rearm = command.AddSwitch("--rearm", "Clear a trip that the stored ledger holds.");
    private readonly Option<string> _mqtt = command.AddText(
        "--mqtt URL",
        "Report to this broker, in place of a dashboard of its own. "
            + $"The password is read from {BrokerUrl.PasswordVariable}."
    );
    private readonly Option<string> _ca = command.AddText(
        "--mqtt-ca FILE",
        "The certificate of the authority that signed the broker's."
    );
    private readonly Option<bool> _remote = command.AddSwitch(
        "--allow-remote-changes",
        "Let that broker's users start a new run, and rearm the trip."
    );

    public LiveOptions Read(ParseResult parsed, Job job) =>
        new(parsed.GetValue(_id) ?? job.Device?.Id ?? "live")
        {
            StateFolder = parsed.GetValue(_state),
            StopsOnTrip = parsed.GetValue(_exit),
            TripCommand = parsed.GetValue(_onTrip),
            Rearms = parsed.GetValue(_rearm),
            Broker = parsed.GetValue(_mqtt) is { } url ? BrokerUrl.Parse(url, parsed.GetValue(_ca)) : null,
            AllowsRemoteChanges = parsed.GetValue(_remote),
        };
}
