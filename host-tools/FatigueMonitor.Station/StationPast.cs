using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Parts;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station;

/// <summary>
/// Gives a station messages as if they had come at earlier times, all in one transaction. The demo uses it.
/// </summary>
public sealed class StationPast(RunningStation station) : IDisposable
{
    private readonly Session _session = station.Database.Connect().Begin();

    public void Take(DateTimeOffset time, DeviceMessage message)
    {
        DeviceTable.AddPlace(_session, message.DeviceId);
        var state = DeviceTable.Lock(_session, message.DeviceId)!;
        var update = new DeviceUpdate(
            _session,
            message.DeviceId,
            state,
            station.Alarms,
            station.Options,
            time.ToUnixTimeMilliseconds()
        );
        update.Apply(message);
        update.Save();
    }

    /// <summary>
    /// A test rig's specimens are meant to be used up, so their rate and life are no cause for alarm.
    /// </summary>
    public void Describe(string id, string name, string place, bool isTestRig)
    {
        DeviceTable.AddPlace(_session, id);
        var state = DeviceTable.Lock(_session, id)!;
        state.Part = new Part
        {
            Name = name,
            Place = place,
            Thresholds = isTestRig ? new(DamagePerHour: 100, LifeHours: 0) : null,
        };
        DeviceTable.SetState(_session, id, state);
        DeviceTable.SetSearchText(_session, id, state.Part);
    }

    /// <summary>Names the present run, and with an outcome ends it.</summary>
    public void LabelRun(string id, string name, RunOutcome? outcome)
    {
        var row = DeviceTable.Find(_session, id)!;
        var book = new RunBook(_session, row);
        if (outcome is not null)
        {
            book.EndPresent(row.State.Latest!.Time);
            row.State.ClosedSeries = book.Present;
            DeviceTable.SetState(_session, id, row.State);
        }

        RunTable.SetLabel(_session, id, book.Present, name, outcome);
    }

    /// <summary>Alarms that are over are taken to have been seen, and no notice of the past is sent.</summary>
    public void Commit()
    {
        _session.Execute("UPDATE alarms SET acknowledged_at = cleared_at; DELETE FROM outbox");
        _session.Commit();
    }

    public void Dispose() => _session.Dispose();
}
