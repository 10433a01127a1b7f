using FatigueMonitor.Links.Messages;
using FatigueMonitor.Station.Ledgers;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>Finds each device of one batch its row: its own, the one it had under another id, or a new one.</summary>
internal sealed class Places(Session session, StationOptions options, long now)
{
    private const long StragglerMilliseconds = 5000;

    private long? _taken;

    /// <summary>The former ids of the devices that have been renamed.</summary>
    public List<string> GivenUp { get; } = [];

    /// <summary>Gives no state, and the reason, for a device that gets no row.</summary>
    public (DeviceState? State, Outcome Refusal) Lock(string id, IReadOnlyList<DeviceMessage> signsOfLife)
    {
        var state = DeviceTable.Lock(session, id);
        if (state?.Latest is not null || signsOfLife.Count == 0)
            return (state, Outcome.Ignored);

        var first = signsOfLife.OfType<ReportMessage>().FirstOrDefault();
        if (first?.Report is { } report && Renaming.Namesake(session, report) is { } earlier)
        {
            if (
                Renaming.GoesOnFrom(earlier, report, options.Alarms, now)
                && Renaming.Move(session, earlier.Id, id, now) is { } moved
            )
            {
                GivenUp.Add(earlier.Id);
                return (moved, Outcome.Ignored);
            }

            // A broker may still have its last report under the old id.
            bool isOld = first.IsRetained || Math.Abs(now - earlier.State.RenamedAt) < StragglerMilliseconds;
            if (isOld && earlier.State.FormerIds.Contains(id) && earlier.State.At.IsAfter(Position.Of(report)))
                return (null, Outcome.Late);
        }

        if (state is null && (_taken ??= DeviceTable.CountPlaces(session)) < options.MostDevices)
        {
            _taken += DeviceTable.AddPlace(session, id);
            state = DeviceTable.Lock(session, id);
        }

        return (state, Outcome.OverDeviceLimit);
    }
}
