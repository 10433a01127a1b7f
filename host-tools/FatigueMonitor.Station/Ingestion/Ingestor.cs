using FatigueMonitor.Links;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Events;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>Turns a batch of messages into state, history and alarms, in one transaction.</summary>
internal sealed class Ingestor(Database database, StationOptions options, AlarmRules alarms)
{
    public Outcome[] Ingest(IReadOnlyList<DeviceMessage> messages, long now)
    {
        var outcomes = new Outcome[messages.Count];
        using var session = database.Connect().Begin();
        long? places = null;

        // Every station locks devices in the same order, so none can deadlock.
        var byDevice = messages.Index().GroupBy(message => message.Item.DeviceId);
        foreach (var ofDevice in byDevice.OrderBy(device => device.Key, StringComparer.Ordinal))
        {
            string id = ofDevice.Key;
            var state = DeviceTable.Lock(session, id);
            bool wantsPlace = ofDevice.Any(message => IsSignOfLife(message.Item));
            if (state is null && wantsPlace && (places ??= DeviceTable.CountPlaces(session)) < options.MostDevices)
            {
                places += DeviceTable.AddPlace(session, id);
                state = DeviceTable.Lock(session, id);
            }

            var update = state is null ? null : new DeviceUpdate(session, id, state, alarms, options, now);
            var refusal = wantsPlace ? Outcome.OverDeviceLimit : Outcome.Ignored;
            foreach (var (index, message) in ofDevice)
                outcomes[index] = update?.Apply(message) ?? refusal;

            update?.Save();
        }

        session.Commit();
        return outcomes;
    }

    /// <summary>
    /// Forgets all about a device that is not live.
    /// The lock keeps a report from slipping in between the check and the deletion.
    /// </summary>
    public Removal Remove(string id, long now)
    {
        using var session = database.Connect().Begin();
        if (DeviceTable.Lock(session, id) is not { } state)
            return Removal.Unknown;

        if (state.PresenceAt(now, options.Alarms.SilenceSeconds) == Presence.Live)
            return Removal.StillLive;

        alarms.OnRemoval(session, id, state, now);
        HistoryTable.Delete(session, id);
        EventTable.Delete(session, id);
        RunTable.Delete(session, id);
        DeviceTable.Delete(session, id);
        session.Commit();
        return Removal.Removed;
    }

    /// <summary>A last will or a silence check must not bring back a device that has been removed.</summary>
    private static bool IsSignOfLife(DeviceMessage message) =>
        message is not (StatusMessage { IsOnline: false } or SilenceCheck or TraceMessage);
}
