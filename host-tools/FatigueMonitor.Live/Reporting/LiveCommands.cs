using FatigueMonitor.Device.Commands;
using FatigueMonitor.Live.Ledgers;
using FatigueMonitor.Live.Sources;

namespace FatigueMonitor.Live.Reporting;

/// <summary>Answers those of a board's commands that a live device can carry out.</summary>
internal sealed class LiveCommands(LiveOptions options, LiveLedger ledger, LiveMessages messages, LiveReporter reporter)
{
    private const string NotRemote =
        "this command is only taken over MQTT if fatigue live was started with --allow-remote-changes";

    private const string NoBoard = "it counts on a computer, which takes its setup from its job";

    public LiveMessage Answer(Command command, SourceState source)
    {
        string verb = command.Verb;
        if (verb == "status")
            return messages.Status();

        if (verb is "report" or "detail")
        {
            reporter.Request(withDetail: verb == "detail");
            return messages.Reply(verb, null);
        }

        // Only a plain word is echoed: a garbled line could hold anything.
        if (verb is not ("reset" or "rearm"))
        {
            return messages.Reply(verb.All(char.IsAsciiLetterLower) ? verb : "", NoBoard);
        }

        return messages.Reply(verb, Refusal(command) ?? Change(command, source));
    }

    private string? Refusal(Command command) =>
        !command.HasValidChecksum ? "this command needs a valid checksum"
        : !command.Link.IsLocal && !options.AllowsRemoteChanges ? NotRemote
        : command.Verb == "reset" && command.Word(1) != options.Id ? LedgerChanges.WrongId
        : null;

    private string? Change(Command command, SourceState source)
    {
        if (command.Verb == "rearm")
        {
            ledger.Facts = ledger.Facts with { TripCause = null };
            ledger.Save();
        }
        else
        {
            reporter.Report(source, withDetail: true, isLast: true);
            if (!ledger.TryReset())
                return "the ledger cannot be archived; nothing was changed";

            reporter.Forget();
        }

        reporter.Request(withDetail: true);
        return null;
    }
}
