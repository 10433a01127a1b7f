using System.Collections.Concurrent;
using System.Data.Common;
using FatigueMonitor.Links;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Events;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>Turns a batch of messages into state, history and alarms, in one transaction.</summary>
internal sealed class Ingestor(Database database, StationOptions options, AlarmTable alarms)
{
    /// <summary>Devices whose rows something else has held for too long, and which are not waited for again.</summary>
    private readonly ConcurrentDictionary<string, bool> _locked = [];

    /// <summary>With the id that a device has given up.</summary>
    public event Action<string>? Renamed;

    public ICollection<string> LockedIds => _locked.Keys;

    public Outcome[] Ingest(IReadOnlyList<DeviceMessage> messages, long now)
    {
        while (true)
        {
            if (TryIngest(messages, now) is { } outcomes)
                return outcomes;
        }
    }

    /// <summary>After a person has changed the state of a device, whose row the session has locked.</summary>
    public void Reconsider(Session session, DeviceRow device, long now)
    {
        var update = new DeviceUpdate(session, device.Id, device.State, alarms, options, now);
        update.Reconsider(clearsAtOnce: true);
        update.Save();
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
        if (state.PresenceAt(now, options.Alarms) == Presence.Live)
            return Removal.StillLive;

        // Whoever heard its alarms raised hears them end.
        foreach (var active in state.Alarms.Values)
            alarms.Clear(session, active.Id, state, now);
        AlarmTable.Delete(session, id);
        HistoryTable.Delete(session, id);
        MarkTable.Delete(session, id);
        ChangeTable.Delete(session, id);
        EventTable.Delete(session, id);
        RunTable.Delete(session, id);
        DeviceTable.Delete(session, id);
        session.Commit();
        _locked.TryRemove(id, out _);
        return Removal.Removed;
    }

    /// <summary>A last will or a silence check must not bring back a device that has been removed.</summary>
    private static bool IsSignOfLife(DeviceMessage message) =>
        message is not (StatusMessage { IsOnline: false } or SilenceCheck or TraceMessage);

    /// <summary>Null if it has to be tried again, without waiting for one device.</summary>
    private Outcome[]? TryIngest(IReadOnlyList<DeviceMessage> messages, long now)
    {
        var outcomes = new Outcome[messages.Count];
        using var session = database.Connect().Begin();
        var places = new Places(session, options, now);

        // Every station locks devices in the same order, so none can deadlock.
        var byDevice = messages.Index().GroupBy(message => message.Item.DeviceId);
        foreach (var ofDevice in byDevice.OrderBy(device => device.Key, StringComparer.Ordinal))
        {
            try
            {
                Ingest(session, places, ofDevice, outcomes, now);
            }
            catch (DbException error) when (Database.IsLockTimeout(error) && _locked.TryAdd(ofDevice.Key, true))
            {
                return null;
            }
        }

        session.Commit();
        places.GivenUp.ForEach(id => Renamed?.Invoke(id));
        return outcomes;
    }

    private void Ingest(
        Session session,
        Places places,
        IGrouping<string, (int Index, DeviceMessage Item)> messages,
        Outcome[] outcomes,
        long now
    )
    {
        string id = messages.Key;
        var (state, refusal) = IsStillLocked(session, id)
            ? (null, Outcome.Locked)
            : places.Lock(id, [.. messages.Select(message => message.Item).Where(IsSignOfLife)]);

        var update = state is null ? null : new DeviceUpdate(session, id, state, alarms, options, now);
        foreach (var (index, message) in messages)
            outcomes[index] = update?.Apply(message) ?? refusal;
        update?.Save();
    }

    private bool IsStillLocked(Session session, string id) =>
        _locked.ContainsKey(id) && (DeviceTable.IsLocked(session, id) || !_locked.TryRemove(id, out _));
}
