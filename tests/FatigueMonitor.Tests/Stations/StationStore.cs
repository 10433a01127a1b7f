using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Tests.Stations;

/// <summary>
/// A real SQLite store, fed by hand at chosen times. It is opened afresh for each step, as after a restart.
/// </summary>
internal sealed class StationStore : IDisposable
{
    public const long Start = 1_700_000_000_000;

    public StationOptions Options { get; init; } = new();

    public TempFolder Folder { get; } = new();

    public DeviceRecord Device => StoredDevices.Read(Folder.Root, null, "rig")!;

    public double[] Damages =>
        [
            .. Read(session => HistoryTable.Read(session, "rig", State))
                .Entries.Select(entry => entry.Points[0].Damage[Model.Hull]),
        ];

    public DeviceState State => Read(session => DeviceTable.Find(session, "rig")!.State);

    public List<Alarm> Alarms(AlarmKind kind) =>
        Read(session => AlarmTable.Of(session, "rig").FindAll(alarm => alarm.Kind == kind));

    public string Active => string.Join(' ', State.Alarms.Keys.Select(kind => kind.Word()).Order());

    public Outcome Take(double second, string report) => Take(second, Reports.Message(report));

    public Outcome Take(double second, DeviceMessage message) => TakeAll([(second, message)]);

    public Outcome TakeAll(IEnumerable<(double Second, DeviceMessage Message)> messages)
    {
        using var database = Database.Open(Folder.Root, null, mayCreate: true);
        var ingestor = new Ingestor(database, Options, new AlarmTable(["mqtt"], () => ""));
        return messages
            .SelectMany(timed => ingestor.Ingest([timed.Message], Start + (long)(1000 * timed.Second)))
            .ToList()[^1];
    }

    public void Dispose() => Folder.Dispose();

    public T Read<T>(Func<Session, T> read)
    {
        using var database = Database.Open(Folder.Root, null, mayCreate: false);
        using var session = database.Connect();
        return read(session);
    }
}
