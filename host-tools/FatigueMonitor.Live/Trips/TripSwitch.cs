using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Live.Ledgers;

namespace FatigueMonitor.Live.Trips;

/// <summary>Latches a live device's trip in its ledger, and does what the user asked for at one.</summary>
internal sealed class TripSwitch(LiveOptions options, LiveLedger ledger, ILiveListener listener)
{
    private readonly List<Task> _commands = [];
    private bool _hasStalled;

    public bool IsTripped => ledger.Facts.TripCause is not null;

    /// <summary>Counting is to end.</summary>
    public bool Stops => IsTripped && options.StopsOnTrip;

    /// <summary>A rig must not run on because its monitor was started again.</summary>
    public void RepeatStoredTrip()
    {
        if (ledger.Facts.TripCause is { } cause)
            Act(cause, "The stored ledger is tripped, and stays so until --rearm");
    }

    /// <summary>Gives whether it has tripped just now.</summary>
    public bool Update(bool isStalled)
    {
        // Only the start of a stall trips, so that a rig can be rearmed while it stands still.
        bool stalls = isStalled && !_hasStalled;
        _hasStalled = isStalled;
        if (IsTripped || TripRule.Cause(ledger, stalls) is not { } cause)
            return false;

        ledger.Facts = ledger.Facts with { TripCause = cause };
        Act(cause, "Tripped");
        return true;
    }

    /// <summary>
    /// A DAQ that has crashed looks like one that has finished. Either way, nothing guards the rig any more.
    /// </summary>
    public void NoteEnd()
    {
        if (!IsTripped && options.TripCommand is not null && ledger.Points[0].Setup[Setting.TripsOnFault] == 1)
            Act("the counting has ended", "Running the --on-trip command");
    }

    public void WaitForCommands() => Task.WaitAll(_commands);

    private void Act(string cause, string heading)
    {
        _commands.RemoveAll(command => command.IsCompleted);
        if (options.TripCommand is { } command)
            _commands.Add(TripCommand.RunAsync(command, options.Id, cause, listener));

        listener.Warn($"{heading}: {cause}.");
    }
}
