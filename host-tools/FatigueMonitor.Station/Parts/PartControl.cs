using FatigueMonitor.Analysis;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Parts;

/// <summary>Takes what people say of one device's part, and brings its alarms in line at once.</summary>
internal sealed class PartControl(RunningStation station, string id)
{
    /// <summary>Each change gives the device as it then is, or null if there is none.</summary>
    /// <exception cref="InputException">The part is not valid.</exception>
    public DeviceRow? Describe(Part part) =>
        Change(
            (session, state) =>
            {
                state.Part = part.Checked();
                DeviceTable.SetSearchText(session, id, state.Part);
            }
        );

    /// <summary>Says whether the present ledger is of the same part as the one before. It can be corrected.</summary>
    /// <exception cref="RunRefusal">There is nothing to answer.</exception>
    public DeviceRow? Answer(bool isSamePart) =>
        Change(
            (_, state) =>
            {
                if (state.Carry is null)
                    throw new RunRefusal($"The ledger of {id} lacks no damage that the station knows of.");
                state.Answer(isSamePart);
            }
        );

    private DeviceRow? Change(Action<Session, DeviceState> change)
    {
        using var session = station.Database.Connect().Begin();
        if (!Setup.IsValidId(id) || DeviceTable.Lock(session, id) is not { Latest: not null } state)
            return null;

        var row = DeviceTable.Find(session, id)! with { State = state };
        change(session, state);
        station.Ingestor.Reconsider(session, row, station.Now);
        session.Commit();
        return row;
    }
}
